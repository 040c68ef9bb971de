// Has the form read after each change, and shows what was understood.
import { byId, make, refill, setBusy, tell } from "./dom.js";
import { setView, sourcesOf } from "./edits.js";
import { desk } from "./engine.js";
import { formOf, jobId, keepLayouts, layouts } from "./jobs.js";
import { drawProblem } from "./problem.js";
import { setIn } from "./settings.js";
import { drawTables } from "./tables.js";

// answered moves the keyboard on from a button that is about to go.
async function answered() {
  await readNow();
  (document.querySelector("#problem :is(button, input, select)") ?? byId("solve")).focus({ preventScroll: true });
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
  byId("own-stock").hidden = !view.ownStock;
  byId("stock-entry").hidden = Boolean(view.ownStock);
  byId("sheet-fields").hidden = !view.sheets && setIn("sheet-fields").length === 0;
  for (const flag of ["kerf", "trim"]) byId(`set-${flag}`).placeholder = (!formOf().settings[flag] && view[flag]) || "";
  tell("supply", view.supply);
  drawTables();
  drawProblem(view.problem, answered);
  drawRemarks(view);
  tell("summary", view.problem ? "One thing needs your answer first." : (nextSteps[view.lacks] ?? view.summary));
}

let edits = 0;
let drawn = { edits: -1 };
let reading;
let pause;

// readSoon waits for a pause in the typing.
export function readSoon(delayMs) {
  edits++;
  setBusy("reading", true);
  clearTimeout(pause);
  pause = setTimeout(readNow, delayMs);
}

async function readLatest() {
  const at = edits;
  const slow = setTimeout(() => tell("summary", "Reading…"), 500);
  const failed = (error) => ({ problem: { step: "list", text: error.message } });
  const view = await desk.ask({ op: "read", form: formOf(), layouts: layouts() }).catch(failed);
  clearTimeout(slow);
  if (at !== edits) return;
  drawn = { edits, view };
  keepLayouts(view.layouts);
  const sources = sourcesOf().map(({ name, text, data }) => ({ name, text, data }));
  setView(view, jobId(), sources);
  drawView(view);
  setBusy("reading", false);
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
