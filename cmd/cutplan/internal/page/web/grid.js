// A grid to type in. Only the rows in view are drawn, and one field moves from cell to cell, so its size costs nothing.
import { arrange, button, make, refill } from "./dom.js";
import { cellText, isFilled, letter } from "./rows.js";

const rowHeight = 30;
const numberWidth = 44;
const leastWidth = 102;
const mostWidth = 220;
const letterWidth = 7.5;
const spareWidth = 44;
const rowsInView = 12; // at most, as the style has it
const rowsBeyond = 5;
const mostColumns = 200;
const sampledRows = 200;

function rowElement({ n, texts, faultyCol, kinds }) {
  const keys = { role: "row", "data-row": n, class: kinds.join(" "), title: kinds.includes("unread") && "This row is left out" };
  const cells = texts.map((text, col) => make("div", { role: "cell", "data-col": col, class: col === faultyCol && "fault" }, text));
  return make("div", keys, make("div", { class: "number", role: "rowheader" }, `${n + 1}`), cells);
}

// A Grid tells its owner of each edit: type, paste, insert, remove and toggle. Without an owner it is only to be read.
export class Grid {
  #owner;
  #rows = [];
  #marks = {};
  #widths = [];
  #headKey;
  #drawn = new Map(); // the rows in view, by all that they show
  #row;
  #col = 0;
  #homeCol; // where a run of Tabs began, to which Enter returns

  #head = make("div", { class: "grid-head", role: "row" });
  #window = make("div", { class: "grid-rows", role: "rowgroup" });
  #editor = make("input", { class: "editor", autocomplete: "off", spellcheck: "false", enterkeyhint: "next" });
  #body = make("div", { class: "grid-body" }, this.#window);
  #scroller = make("div", { class: "scroller", role: "table" }, this.#head, this.#body);
  #toggle = button("Leave out", () => this.#act("toggle"), { class: "plain toggle" });
  #tools = make("p", { class: "tools" });
  #where = make("span", { class: "hint" });
  element = make("div", { class: "grid" }, this.#scroller);

  constructor(owner) {
    this.#owner = owner;
    this.#scroller.addEventListener("scroll", () => this.#drawRows());
    if (!owner) return;
    this.#tools.append(
      this.#where,
      button("Insert above", () => this.#act("insert"), { class: "plain insert", title: "Ctrl+Enter" }),
      button("Delete", () => this.#act("remove"), { class: "plain remove", title: "Ctrl+Delete" }),
      this.#toggle,
    );
    this.#body.append(this.#editor);
    this.element.append(this.#tools);
    this.#window.addEventListener("mousedown", (event) => this.#press(event));
    this.#editor.addEventListener("keydown", (event) => this.#key(event));
    this.#editor.addEventListener("input", () => owner.type(this.#row, this.#col, this.#editor.value));
    this.#editor.addEventListener("focus", () => this.#reveal());
    this.#editor.addEventListener("paste", (event) => {
      if (owner.paste(this.#row, this.#col, event.clipboardData.getData("text/plain"))) event.preventDefault();
    });
  }

  // show draws rows. The marks are a Grid of package page, with a label, and a function that makes a column's menu.
  show(rows, marks) {
    const newFault = marks.fault && JSON.stringify(marks.fault) !== JSON.stringify(this.#marks.fault);
    this.#rows = rows;
    this.#marks = { ...marks, unread: new Set(marks.unread) };
    this.#scroller.ariaLabel = marks.label;
    this.#measure();
    this.#row = Math.min(this.#row ?? marks.header ?? 1, this.#height() - 1);
    this.#col = Math.min(this.#col, this.#widths.length - 1);
    this.#body.style.height = `${this.#height() * rowHeight}px`;
    if (newFault && !this.element.contains(document.activeElement)) {
      [this.#row, this.#col] = [marks.fault.row - 1, Math.max(0, marks.fault.column)];
      this.#scroller.scrollTo(this.#left(this.#col) - this.#scroller.clientWidth / 2, (this.#row - 3) * rowHeight);
    }
    this.#drawHead();
    this.#drawRows();
    this.#placeEditor();
  }

  // There is always an empty row to add to.
  #height() {
    return this.#rows.length + (this.#owner && (this.#rows.length === 0 || isFilled(this.#rows.at(-1))) ? 1 : 0);
  }

  #left(col) {
    return this.#widths.slice(0, col).reduce((sum, width) => sum + width, numberWidth);
  }

  // The columns keep their widths while they are typed in. The last is empty, to add to.
  #measure() {
    let count = 1;
    for (const { cells } of this.#rows) count = Math.max(count, cells.findLastIndex(Boolean) + 1);
    count = Math.min(count, mostColumns);
    const spare = this.#owner ? [spareWidth] : [];
    if (document.activeElement === this.#editor && count + spare.length === this.#widths.length) return;
    const sample = this.#rows.slice(0, sampledRows).filter(({ cells }) => cells.filter(Boolean).length > 1);
    const longest = (col) => Math.max(0, ...sample.map(({ cells }) => cellText(cells[col]).length));
    this.#widths = [
      ...Array.from({ length: count }, (_, col) => Math.min(mostWidth, Math.max(leastWidth, 16 + letterWidth * longest(col)))),
      ...spare,
    ];
    this.#scroller.style.setProperty("--columns", [numberWidth, ...this.#widths].map((width) => `${width}px`).join(" "));
  }

  #drawHead() {
    const { columns = [], menu, label, number } = this.#marks;
    const key = JSON.stringify([columns, this.#widths.length, label, number]);
    if (key === this.#headKey) return;
    this.#headKey = key;
    const head = (_, col) => make("div", { role: "columnheader" }, make("span", {}, letter(col)), columns[col] && menu(col));
    refill(this.#head, [make("div", { class: "number", role: "columnheader", "aria-label": "Row" }), ...this.#widths.map(head)]);
  }

  #drawRows() {
    const first = Math.max(0, Math.floor(this.#scroller.scrollTop / rowHeight) - rowsBeyond);
    const end = Math.min(this.#height(), first + rowsInView + 2 * rowsBeyond);
    const drawn = new Map();
    for (let n = first; n < end; n++) {
      const look = this.#lookOf(n);
      const key = JSON.stringify(look);
      drawn.set(key, this.#drawn.get(key) ?? rowElement(look));
    }
    this.#drawn = drawn;
    this.#window.style.paddingTop = `${first * rowHeight}px`;
    arrange(this.#window, [...drawn.values()]);
  }

  #lookOf(n) {
    const { cells = [], out } = this.#rows[n] ?? {};
    const { header, unread, fault } = this.#marks;
    const faultyCol = fault?.row === n + 1 ? fault.column : undefined;
    const kinds = {
      header: header === n + 1,
      unread: out || unread.has(n + 1) || n + 1 < header,
      fault: faultyCol < 0,
      current: this.#owner && n === this.#row,
    };
    const texts = this.#widths.map((_, col) => cellText(cells[col]));
    return { n, texts, faultyCol, kinds: Object.keys(kinds).filter((name) => kinds[name]) };
  }

  #placeEditor() {
    const row = this.#rows[this.#row];
    const text = cellText(row?.cells[this.#col]).replace(/[\r\n]/g, " ");
    const header = cellText(this.#rows[(this.#marks.header ?? 1) - 1]?.cells[this.#col]) || `column ${letter(this.#col)}`;
    if (this.#editor.value !== text) this.#editor.value = text;
    this.#editor.ariaLabel = `${this.#marks.label}, row ${this.#row + 1}, ${header}${row?.out ? ", left out" : ""}`;
    const { style } = this.#editor;
    style.translate = `${this.#left(this.#col)}px ${this.#row * rowHeight}px`; // by top and left, Firefox may leave it where it was
    style.width = `${Math.max(this.#widths[this.#col], document.activeElement === this.#editor ? leastWidth : 0)}px`;
    this.#where.textContent = `Row ${this.#row + 1}:`;
    this.#toggle.textContent = row?.out ? "Put back" : "Leave out";
  }

  #reveal() {
    this.#placeEditor();
    this.#editor.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#drawRows();
  }

  #go(row, col) {
    this.#row = Math.max(0, Math.min(row, this.#height() - 1));
    this.#col = Math.max(0, Math.min(col, this.#widths.length - 1));
    this.#editor.focus({ preventScroll: true });
    this.#reveal();
    this.#editor.select();
  }

  #press(event) {
    const row = event.target.closest("[data-row]");
    if (!row) return;
    event.preventDefault();
    this.#homeCol = undefined;
    this.#go(Number(row.dataset.row), Number(event.target.dataset.col ?? 0));
  }

  #act(what) {
    if (this.#row < this.#rows.length) this.#owner[what](this.#row);
    this.#go(this.#row, this.#col);
  }

  // tab gives the cell after or before this one. From the grid's first cell, and from the end of its empty row, Tab leaves it.
  #tab(back) {
    const [row, col] = [this.#row, this.#col];
    const last = Math.max(0, this.#widths.length - 2);
    if (back && col > 0) return [row, col - 1];
    if (back) return row > 0 && [row - 1, last];
    this.#homeCol ??= col;
    if (col < last) return [row, col + 1];
    this.#homeCol = 0;
    return row < this.#height() - 1 && [row + 1, 0];
  }

  #destination({ key, shiftKey, ctrlKey, metaKey }) {
    if (key === "Tab") return this.#tab(shiftKey);
    const [row, col] = [this.#row, this.#col];
    const { selectionStart, selectionEnd, value } = this.#editor;
    const [atStart, atEnd] = [selectionStart === 0 && !shiftKey, selectionEnd === value.length && !shiftKey];
    const far = ctrlKey || metaKey;
    const page = Math.floor(this.#scroller.clientHeight / rowHeight) - 2;
    const to = {
      Enter: [row + (shiftKey ? -1 : 1), this.#homeCol ?? col],
      ArrowDown: [far ? Infinity : row + 1, col],
      ArrowUp: [far ? 0 : row - 1, col],
      PageDown: [row + page, col],
      PageUp: [row - page, col],
      ArrowLeft: atStart && [row, col - 1],
      ArrowRight: atEnd && [row, col + 1],
    }[key];
    if (to) this.#homeCol = undefined;
    return to;
  }

  #key(event) {
    if (event.isComposing || event.altKey) return;
    const action = (event.ctrlKey || event.metaKey) && { Enter: "insert", Delete: "remove" }[event.key];
    const to = !action && this.#destination(event);
    if (action) this.#act(action);
    else if (to) this.#go(...to);
    else if (event.key === "F2") this.#editor.setSelectionRange(this.#editor.value.length, this.#editor.value.length);
    else if (event.key === "Escape") this.#tools.querySelector("button").focus();
    else return;
    event.preventDefault();
  }
}
