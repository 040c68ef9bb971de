// Shows how the form was read: its tables, its questions and its warnings.
import { byId, data, make, refill, tell } from "./dom.js";
import { desk } from "./engine.js";
import { field, setIn, valuesOf } from "./settings.js";
import { setFlags, store } from "./store.js";

// answered applies a change whose button is about to go, and moves the keyboard on.
async function answered(change) {
  setFlags(change);
  await readNow();
  (document.querySelector("#problem :is(button, input, select)") ?? byId("solve")).focus({ preventScroll: true });
}

function roleMenu(grid, n, column) {
  const { role, letter, header, why, index } = column;
  const assign = async ({ target }) => {
    try {
      setFlags(await desk.ask({ op: "assign", form: store.form, grid: n, column: index, flag: target.value }));
    } catch (error) {
      tell("notice", error.message);
    }
  };
  const options = role.value ? grid.roles : [role, ...grid.roles];
  const menu = make(
    "select",
    {
      id: `role-${n}-${letter}`,
      title: why ? `${role.label}: ${why}` : role.label,
      onchange: assign,
      "aria-label": `What column ${letter}${header && `, ${header},`} holds`,
      class: /^(Not used|Choose)/.test(role.label) && "unused",
    },
    options.map(({ value, label }) => make("option", { value, disabled: !value }, label)),
  );
  menu.value = role.value;
  return menu;
}

function gridRow(grid, row) {
  const cells = (row.cells ?? []).map((text, n) => make("td", { class: row.fault === grid.columns[n].index && "fault" }, text));
  const kind = `${row.kind ?? ""} ${row.fault === -1 ? "fault" : ""}`;
  return make("tr", { class: kind, title: row.kind === "unread" && "Not read" }, make("th", { scope: "row" }, `${row.number}`), cells);
}

function gridBox(grid, n) {
  const heads = (grid.columns ?? []).map((column) => make("th", { scope: "col" }, grid.roles ? roleMenu(grid, n, column) : column.letter));
  const rows = (grid.rows ?? []).map((row) => gridRow(grid, row));
  const table = make("table", {}, make("thead", {}, make("tr", {}, make("td"), heads)), make("tbody", {}, rows));
  return make(
    "div",
    { class: "grid" },
    make("p", { class: "hint" }, grid.roles ? `${grid.title}: each menu says how its column is read` : grid.title),
    make("div", { id: `grid-${n}`, class: "scroller", tabindex: 0, role: "group", "aria-label": grid.title }, table),
    grid.more > 0 && make("p", { class: "hint" }, `Rows not shown here: ${grid.more}`),
  );
}

function drawGrids(grids) {
  const places = [...document.querySelectorAll(".scroller")].map(({ id, scrollLeft, scrollTop }) => [id, scrollLeft, scrollTop]);
  const boxes = grids.map(gridBox);
  refill(
    byId("list-grids"),
    boxes.filter((_, n) => !grids[n].stock),
  );
  refill(
    byId("stock-grids"),
    boxes.filter((_, n) => grids[n].stock),
  );
  for (const [id, left, top] of places) byId(id)?.scrollTo(left, top);
  const fault = document.querySelector(".grid .fault");
  const scroller = fault?.closest(".scroller");
  scroller?.scrollTo(fault.offsetLeft - scroller.clientWidth / 3, fault.offsetTop - scroller.clientHeight / 2);
}

// settlers are the controls that a problem names, if they are out of sight.
function settlers(flags) {
  const controls = data.controls.filter(({ flag }) => flags.includes(flag) && byId(`set-${flag}`).closest("details:not([open]), [hidden]"));
  const apply = (event) => {
    event.preventDefault();
    answered(Object.fromEntries(controls.map(({ flag }) => [flag, valuesOf(byId(`ask-${flag}`))])));
  };
  const fields = make(
    "div",
    { class: "fields" },
    controls.map((control) => field(control, `ask-${control.flag}`)),
  );
  return controls.length > 0 && make("form", { onsubmit: apply }, fields, make("button", {}, "Use this"));
}

function drawProblem(problem) {
  byId("problem")?.remove();
  for (const input of document.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  if (!problem) return;
  const { step, place, text, choices = [], flags = [], stockRow } = problem;
  const buttons = choices.map(({ label, change }) => make("button", { type: "button", onclick: () => answered(change) }, label));
  const doubt = choices.length > 1;
  byId(`${step}-problem`).append(
    make(
      "div",
      { id: "problem", class: doubt ? "problem doubt" : "problem", tabindex: -1 },
      make("h3", {}, doubt ? "Which do you mean?" : "This needs a look"),
      make("p", { class: "hint" }, place),
      make("p", {}, text),
      settlers(flags),
      buttons.length > 0 && make("p", { class: "buttons" }, buttons),
    ),
  );
  if (step === "saw") byId(`set-${flags[0]}`)?.setAttribute("aria-invalid", true);
  for (const input of byId(`stock-size-${stockRow}`)?.parentElement.querySelectorAll("input") ?? [])
    input.setAttribute("aria-invalid", true);
}

function saidItem({ flag, text }) {
  const undo = { type: "button", class: "plain", "aria-label": `Take back: ${text}`, onclick: () => answered({ [flag]: [] }) };
  return make("li", {}, text, make("button", undo, "×"));
}

function drawRemarks({ warnings = [], notes = [] }) {
  const open = byId("notes")?.open;
  const items = notes.map((note) => make("li", {}, note));
  refill(byId("remarks"), [
    ...warnings.map((text) => make("p", { class: "warning" }, make("b", {}, "Check: "), text)),
    notes.length > 0 &&
      make("details", { id: "notes", open }, make("summary", { id: "notes-title" }, "What was read"), make("ul", {}, items)),
  ]);
}

const nextSteps = { list: "First add the pieces to cut.", stock: "Now add the stock to cut from." };

function drawView(view) {
  const { grids = [], said = [], problem } = view;
  byId("own-stock").hidden = !view.ownStock;
  byId("stock-entry").hidden = view.ownStock;
  byId("sheet-fields").hidden = !view.sheets && setIn("sheet-fields") === 0;
  byId("list-reading").hidden = view.ownStock || view.lacks === "list";
  byId("stock-reading").hidden = (store.form.stockFiles.length === 0 && !store.form.list.data) || view.ownStock;
  for (const flag of ["kerf", "trim"]) byId(`set-${flag}`).placeholder = (!store.form.settings[flag] && view[flag]) || "";
  byId("more-count").textContent = setIn("more") ? `(${setIn("more")} set)` : "";
  drawGrids(grids);
  drawProblem(problem);
  refill(byId("list-said"), said.filter((s) => !s.stock).map(saidItem));
  refill(byId("stock-said"), said.filter((s) => s.stock).map(saidItem));
  drawRemarks(view);
  byId("summary").textContent = problem ? "One thing needs your answer first." : (nextSteps[view.lacks] ?? view.summary);
}

let edits = 0;
let drawn = { edits: -1 };
let reading;
let pause;

// readSoon waits for a pause in the typing.
export function readSoon(delayMs) {
  edits++;
  byId("input").setAttribute("aria-busy", true);
  clearTimeout(pause);
  pause = setTimeout(readNow, delayMs);
}

async function readLatest() {
  const at = edits;
  const slow = setTimeout(() => tell("summary", "Reading…"), 500);
  const failed = (error) => ({ problem: { step: "list", text: error.message }, ownStock: false });
  const view = await desk.ask({ op: "read", form: store.form }).catch(failed);
  clearTimeout(slow);
  if (at !== edits) return;
  drawn = { edits, view };
  drawView(view);
  byId("input").setAttribute("aria-busy", false);
}

// readNow resolves to the view of the form as it stands. One reading runs at a time.
export async function readNow() {
  while (drawn.edits !== edits) {
    reading ??= readLatest().finally(() => {
      reading = undefined;
    });
    await reading;
  }
  return drawn.view;
}
