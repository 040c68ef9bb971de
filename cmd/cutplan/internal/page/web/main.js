// Joins the parts of the page.
import { byId, data, make, tell } from "./dom.js";
import { clearPlan, makePlan, markStale, wirePlan } from "./plan.js";
import { readNow, readSoon } from "./reading.js";
import { drawSettings } from "./settings.js";
import { drawSources, wireSources } from "./sources.js";
import { openExample, openForm, store, storedForm } from "./store.js";

const typingPauseMs = 450;

// The user's own job, while it is cleared or an example's list stands in its place.
let own;
let exampleList;

store.onChange = (redraw) => {
  if (redraw) {
    drawSources();
    drawSettings();
  }
  for (const button of byId("examples").querySelectorAll("button")) button.setAttribute("aria-current", button.value === store.example);
  if (store.example) [own, exampleList] = [own ?? storedForm(), store.form.list];
  else if (store.form.list !== exampleList) own = undefined;
  tell("back", own && "Back to my own job");
  markStale();
  readSoon(redraw ? 0 : typingPauseMs);
};

// solve makes the plan, or leads to what stands in its way.
async function solve() {
  const view = await readNow();
  if (!view.problem && !view.lacks) return makePlan();
  const step = byId(`${view.lacks}-step`);
  const obstacle = byId("problem") ?? step.querySelector(":is(textarea, input):not([hidden])") ?? byId("stock-add");
  obstacle.focus({ preventScroll: true });
  obstacle.scrollIntoView({ block: "center" });
}

// followAddress opens the example that the address names, or else the user's own job.
function followAddress() {
  const name = new URLSearchParams(location.hash.slice(1)).get("example");
  const example = data.examples.find((each) => each.name === name?.toLowerCase());
  if (example) {
    clearPlan();
    tell("notice");
    openExample(example);
    solve();
  } else {
    if (store.example) clearPlan();
    openForm(storedForm() ?? (store.example ? undefined : store.form));
    if (name) tell("notice", `There is no example called “${name}”. Choose one above.`);
  }
}

function exampleButton({ name, label }) {
  const open = () => {
    history.replaceState(null, "", `#example=${name}`);
    followAddress();
  };
  return make("button", { type: "button", value: name, onclick: open }, label);
}

byId("examples").append(...data.examples.map(exampleButton));
byId("version").textContent = `cutplan ${data.version}`;
byId("solve").onclick = solve;
byId("clear").onclick = () => {
  const cleared = own ?? storedForm();
  clearPlan();
  openForm();
  own = cleared;
  tell("back", own && "Undo");
};
byId("back").onclick = () => {
  clearPlan();
  openForm(own);
  byId("clear").focus();
};
addEventListener("hashchange", followAddress);
wireSources();
wirePlan();
clearPlan();
followAddress();
