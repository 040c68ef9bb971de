// Edits to the rows of a sheet, as package cells describes it. A cell is a text, or an object with what a workbook said of it.

export const cellText = (cell = "") => (typeof cell === "string" ? cell : (cell.shown ?? cell.text));
export const isFilled = (row) => row.cells.some((cell) => cellText(cell).trim());
export const startsWithDigit = (text) => /^\s*\d/.test(text);

// isBlank tells a source with nothing in it but headers.
export function isBlank({ sheets }) {
  if (sheets?.length !== 1) return false;
  const { rows } = sheets[0];
  const first = rows.find(isFilled);
  return first === rows.findLast(isFilled) && !first?.cells.map(cellText).some(startsWithDigit);
}

export function letter(col) {
  const last = String.fromCharCode(65 + (col % 26));
  return col < 26 ? last : letter(Math.floor(col / 26) - 1) + last;
}

function reach(rows, n) {
  while (rows.length <= n) rows.push({ cells: [] });
  return rows[n];
}

export function setCell(rows, n, col, text) {
  const row = reach(rows, n);
  while (row.cells.length <= col) row.cells.push("");
  row.cells[col] = text;
  row.merged = row.merged?.filter((other) => other !== col);
  if (row.out === "faulty" || !isFilled(row)) delete row.out; // it is mended, or no longer the row that was left out
}

// setBlock writes cells from a corner, as a spreadsheet does. It returns how many rows it has overwritten.
export function setBlock(rows, top, left, block) {
  let overwritten = 0;
  block.forEach((texts, n) => {
    const row = reach(rows, top + n);
    if (texts.some((_, col) => cellText(row.cells[left + col]))) overwritten++;
    if (left === 0 && texts.length > 1) delete row.out;
    for (const [col, text] of texts.entries()) setCell(rows, top + n, left + col, text);
  });
  return overwritten;
}

// A cell is in quotes if it holds a line break or a tab. Any other quote is a mark for inches.
const pastedCell = /"((?:[^"]|"")*)"(?=[\t\n]|$)|[^\t\n]*/y;

// blockOf splits what a spreadsheet has put on the clipboard.
export function blockOf(pasted) {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const block = [[]];
  for (let at = 0; at <= text.length; at++) {
    pastedCell.lastIndex = at;
    const [whole, inQuotes] = pastedCell.exec(text);
    block.at(-1).push(inQuotes?.replaceAll('""', '"') ?? whole);
    at += whole.length;
    if (text[at] === "\n") block.push([]);
  }
  return block;
}
