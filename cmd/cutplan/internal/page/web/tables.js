// Shows each source in its step: its name, a grid for each sheet that is read, and the answers about it.
import { arrange, button, byId, data, make, refill } from "./dom.js";
import { applyChanges, editText, sheetsOf, sourcesOf, viewOf } from "./edits.js";
import { desk } from "./engine.js";
import { Grid } from "./grid.js";
import { change, formOf, jobId, keepLayouts, layouts } from "./jobs.js";
import { complain, report } from "./notice.js";
import { removeStock, workbookStock } from "./rack.js";
import { isBlank, letter } from "./rows.js";
import { chip, field, fill } from "./settings.js";
import { typist } from "./typing.js";

// The elements last from one drawing to the next, by key, so that they keep the keyboard and their scrolling.
let parts = new Map();
let oldParts;

function part(key, create) {
  const id = `${jobId()}/${key}`;
  parts.set(id, oldParts.get(id) ?? create());
  return parts.get(id);
}

function roleMenu(grid, number, col) {
  const { role, why } = grid.columns[col];
  const assign = async ({ target }) => {
    try {
      applyChanges("the column's role", (await desk.ask({ op: "assign", form: formOf(), number, column: col, flag: target.value })) ?? []);
    } catch (error) {
      complain(error.message);
    }
  };
  const roles = grid.stock ? data.stockRoles : data.listRoles;
  const keys = {
    id: `role-${number}-${letter(col)}`,
    title: why ? `${role.label}: ${why}` : role.label,
    disabled: grid.byHeaders,
    onchange: assign,
    "aria-label": `What column ${letter(col)} holds`,
    class: /^(Not used|Choose)/.test(role.label) && "unused",
  };
  const options = (role.value ? roles : [role, ...roles]).map(({ value, label }) => make("option", { value, disabled: !value }, label));
  const menu = make("select", keys, options);
  menu.value = role.value;
  return menu;
}

// gridsOf says how a source's sheets were read. Until one has been, all are shown.
function gridsOf(n) {
  const sheets = sheetsOf(n) ?? [];
  const rowsOf = (grid) => sheets.find(({ name = "" }) => name === grid.sheet)?.rows;
  const all = (viewOf(n)?.grids ?? []).map((grid, number) => ({ ...grid, number, rows: rowsOf(grid) }));
  const read = all.filter((grid) => grid.source === n && grid.rows);
  return read.length > 0 ? read : sheets.map(({ name = "", rows }) => ({ sheet: name, stock: n > 0, rows, header: 1 }));
}

// sheetElements are a sheet's grid and, if the reader has rearranged it, a second one that shows how.
function sheetElements(n, grid, title, later) {
  const side = grid.stock ? "stock" : "list";
  const key = `${n}/${side}/${grid.sheet}`;
  const label = grid.sheet ? `${title}, sheet ${grid.sheet}` : title;
  const marks = { ...grid, label, menu: (col) => roleMenu(grid, grid.number, col) };
  const editable = part(key, () => new Grid(typist(n, grid.sheet, side)));
  const caption = (text) => part(`${key}/${text}`, () => make("p", { class: "hint" }, text));
  const elements = [grid.sheet && caption(`Worksheet “${grid.sheet}”`), editable.element];
  if (!grid.arranged) {
    later.push(() => editable.show(grid.rows, marks));
    return elements;
  }
  const asRead = part(`${key}/read`, () => new Grid());
  later.push(() => editable.show(grid.rows, { label, header: 0, fault: grid.fault && { row: grid.fault.row, column: -1 } }));
  later.push(() => asRead.show(grid.arranged.rows, { ...marks, label: `${label}, as read`, header: 0, unread: [], fault: undefined }));
  return [...elements, caption("It is read as this table:"), asRead.element];
}

function removeList(title) {
  change(`removing ${title}`, ({ job }) => {
    job.list = structuredClone(data.blank.bars);
  });
  report(`${title} is removed. The stock and the settings stay.`);
}

function titleBar(n, title) {
  const remove = () => (n === 0 ? removeList(title) : removeStock(n - 1, title));
  const keys = { class: "plain", "aria-label": `Remove ${title}` };
  const create = () => make("p", { class: "file" }, make("b", {}, title), button("Remove", remove, keys));
  return part(`${n}/title/${title}`, create);
}

// A JSON job, or a file that could not be split into cells, is mended as text.
function textBox(source, title) {
  const keys = { id: "list-text", rows: 10, wrap: "off", spellcheck: "false", "aria-label": `Text of ${title}` };
  const box = part("text", () => make("textarea", { ...keys, oninput: ({ target }) => editText(target.value) }));
  if (box.value !== source.text.replace(/\r\n?/g, "\n")) box.value = source.text;
  return box;
}

async function takeBack(n, flag) {
  keepLayouts(await desk.ask({ op: "forget", form: formOf(), number: n, layouts: layouts() }).catch(() => ""));
  applyChanges("taking an answer back", [{ source: n, flag }]);
  byId("solve").focus({ preventScroll: true });
}

function answerList(n, title) {
  const list = part(`${n}/said`, () => make("ul", { class: "said", "aria-label": `Your answers about ${title}` }));
  const said = viewOf(n)?.sources?.[n].said ?? [];
  if (list.dataset.said !== JSON.stringify(said))
    refill(
      list,
      said.map(({ flag, text }) => chip(text, () => takeBack(n, flag))),
    );
  list.dataset.said = JSON.stringify(said);
  return list;
}

function readingControls(n, groups, split) {
  const applies = ({ group, flag }) => groups.includes(group) && !(split && ["separator", "encoding"].includes(flag));
  const create = () => {
    const fields = data.controls.filter(applies).map((control) => field(control, `set-${n || ""}${control.flag}`, n));
    return make("details", {}, make("summary", {}, "Not read as you meant?"), make("div", { class: "fields" }, fields));
  };
  const details = part(`${n}/reading/${groups}/${split}`, create);
  fill(details, n);
  return details;
}

// addSource adds a source's elements to those of the two steps. A workbook may have sheets in both.
function addSource(steps, source, n, later) {
  const title = viewOf(n)?.sources?.[n].title ?? (source.name || (n === 0 ? "Cut list" : "Stock"));
  const own = n === 0 ? steps.list : steps.stock;
  const [blank, grids] = [isBlank(source), gridsOf(n)];
  if (n > 0 && blank && workbookStock().length > 0 && !sourcesOf()[0].answers?.["stock-sheet"]) return;
  own.push(titleBar(n, title));
  own.at(-1).lastChild.hidden = blank && (n === 0 || sourcesOf().length === 2);
  own.at(-1).hidden = own.at(-1).lastChild.hidden && !source.name;
  for (const grid of grids) steps[grid.stock ? "stock" : "list"].push(...sheetElements(n, grid, title, later));
  if (n === 0 && grids.length === 0 && source.text !== undefined && (viewOf(n) || oldParts.has(`${jobId()}/text`)))
    own.push(textBox(source, title));
  const groups = n > 0 ? ["stock"] : ["list", ...(grids.some((grid) => grid.stock) ? ["stock"] : [])];
  own.push(answerList(n, title), !blank && !viewOf(n)?.ownStock && readingControls(n, groups, Boolean(source.sheets)));
}

export function drawTables() {
  [oldParts, parts] = [parts, new Map()];
  const steps = { list: [], stock: [] };
  const later = []; // a grid must be in the page before it can scroll
  for (const [n, source] of sourcesOf().entries()) addSource(steps, source, n, later);
  for (const side of ["list", "stock"]) arrange(byId(`${side}-sources`), steps[side].filter(Boolean));
  for (const show of later) show();
  const { list } = formOf();
  const isTemplate = (kind) => JSON.stringify(list.sheets[0].rows[0]) === JSON.stringify(data.blank[kind].sheets[0].rows[0]);
  byId("shape").hidden = !isBlank(list);
  for (const choice of byId("shape").querySelectorAll("button")) choice.ariaPressed = isBlank(list) && isTemplate(choice.value);
  byId("stock-add").hidden = formOf().stock.some((table) => !table.name && table.sheets) && workbookStock().length === 0;
}

export function wireTables() {
  for (const choice of byId("shape").querySelectorAll("button")) {
    choice.onclick = () =>
      change("the kind of list", ({ job, rack }) => {
        job.list = structuredClone(data.blank[choice.value]);
        if (rack.tables.every(isBlank)) rack.tables = [structuredClone(choice.value === "panels" ? data.blank.sheets : data.blank.stock)];
      });
  }
}
