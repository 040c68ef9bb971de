// What the keys and the clipboard do to a sheet. This is the owner of its Grid.
import { editRows, sheetsOf, sourcesOf } from "./edits.js";
import { appendRows, takeTable } from "./intake.js";
import { jobId } from "./jobs.js";
import { report } from "./notice.js";
import { blockOf, cellText, isBlank, setBlock, setCell, startsWithDigit } from "./rows.js";

// Lines that have no tabs, but several things each: Post, 2310, 4 or 4 x 2310.
const looseLine = /[,;|]|\d\s*[x×@]\s*\d|\d +\d/;

// followHeader keeps an answer about the header's row true when a row comes or goes above it.
function followHeader({ answers }, flag, row, shift) {
  const header = Number(answers?.[flag]?.[0]);
  if (shift < 0 && header === row + 1) delete answers[flag];
  else if (header > row) answers[flag] = [`${header + shift}`];
}

// kindOf tells a table with headers, or lines for the reader to take apart, from cells that go where they are put.
function kindOf(block) {
  const [first, ...rest] = block;
  if (block.every((cells) => cells.length === 1)) return block.some(([line]) => looseLine.test(line)) ? "lines" : "cells";
  const isHeader = (cells) => cells.filter(Boolean).length > 1 && !cells.some(startsWithDigit);
  return isHeader(first) && rest.some((cells) => cells.some(startsWithDigit)) ? "table" : "cells";
}

// fitsHeaders reports whether a block has a name first, and ends with the quantity.
function fitsHeaders([first], headers) {
  return !startsWithDigit(first[0]) && cellText(headers[first.length - 1]) === "Quantity";
}

export function typist(n, sheetName, side) {
  const edit = (label, apply, run) => editRows(label, n, sheetName, apply, run);
  const headerFlag = side === "stock" ? "stock-header-row" : "header-row";
  const pasteCells = (row, col, block) => {
    let overwritten;
    edit("the paste", (rows) => {
      overwritten = setBlock(rows, row, col, block);
    });
    if (overwritten > 0) report(`The paste has overwritten cells in ${overwritten} row${overwritten === 1 ? "" : "s"}.`);
  };
  return {
    type: (row, col, text) => edit("the typing", (rows) => setCell(rows, row, col, text), `${n}/${sheetName}/${row}/${col}`),
    insert: (row) =>
      edit("inserting a row", (rows, source) => {
        rows.splice(row, 0, { cells: [] });
        followHeader(source, headerFlag, row, 1);
      }),
    remove: (row) =>
      edit("deleting a row", (rows, source) => {
        rows.splice(row, 1);
        delete rows[row]?.merged;
        followHeader(source, headerFlag, row, -1);
      }),
    toggle: (row) =>
      edit("leaving a row out", (rows) => {
        rows[row].out = rows[row].out ? undefined : "asked";
      }),
    // paste reports whether it has dealt with the text. One cell is left to the field.
    paste(row, col, text) {
      if (/^\s*\{\s*"/.test(text)) {
        takeTable({ text }, side); // a JSON job
        return true;
      }
      const block = blockOf(text);
      if (block.length === 1 && block[0].length === 1) return false;
      const kind = kindOf(block);
      const blank = isBlank(sourcesOf()[n]);
      const headers = sheetsOf(n)[0].rows[0]?.cells ?? [];
      const unsure = n === 0 && col === 0 && block[0].length > 1 && !fitsHeaders(block, headers);
      const sizes = side === "stock" && block.every(([line]) => !/[,;|]/.test(line)); // such as 2440 x 1220
      if (kind === "table" && side === "list" && !blank && row > 0) appendRows(jobId(), { text });
      else if (kind === "table" || (blank && ((kind === "lines" && !sizes) || unsure))) takeTable({ text }, side);
      else pasteCells(row, col, block);
      return true;
    },
  };
}
