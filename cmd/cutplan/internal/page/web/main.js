// Joins the parts of the page.
import { wireCut } from "./cut.js";
import { button, byId, data } from "./dom.js";
import { applyChanges, wholeJob } from "./edits.js";
import { adoptOldForm } from "./firstpage.js";
import { wireIntake } from "./intake.js";
import { isKept, jobId, onChange, onPlanKept, openDraft, openJob, wireJobs } from "./jobs.js";
import { complain, dismiss, drawNotices, wireNotices } from "./notice.js";
import { drawPlan, wirePlan } from "./plan.js";
import { drawRack, wireRack } from "./rack.js";
import { readNow, readSoon } from "./reading.js";
import { followJob, isSearching, makePlan, wireSearch } from "./search.js";
import { drawSettings, wireSettings } from "./settings.js";
import { drawShelf, wireShelf } from "./shelf.js";
import { drawTables, wireTables } from "./tables.js";

const typingPauseMs = 450;

// The example that is open and untouched: its name and its job.
let example;
let planPause;

function drawExamples() {
  if (example && (example.job !== jobId() || isKept())) {
    example = undefined;
    history.replaceState(null, "", location.href.split("#")[0]);
  }
  for (const each of byId("examples").querySelectorAll("button")) each.setAttribute("aria-current", each.value === example?.name);
}

function redraw(typing) {
  followJob();
  drawShelf();
  drawNotices();
  drawExamples();
  drawSettings();
  drawRack();
  drawTables();
  readSoon(typing ? typingPauseMs : 0);
  clearTimeout(planPause);
  const showPlan = () => isSearching() || drawPlan();
  if (typing) planPause = setTimeout(showPlan, typingPauseMs / 2);
  else showPlan();
}

// solve makes the plan, or leads to what stands in its way.
async function solve() {
  const id = jobId();
  const view = await readNow();
  if (id !== jobId()) return;
  if (!view.problem && !view.lacks) {
    dismiss();
    return makePlan();
  }
  const obstacle = byId("problem") ?? document.querySelector(`#${view.lacks}-step .editor`) ?? byId("stock-add");
  obstacle.focus({ preventScroll: true });
  obstacle.scrollIntoView({ block: "center" });
}

// followAddress opens the example that the address names, or else the planner's own job.
function followAddress() {
  const name = new URLSearchParams(location.hash.slice(1)).get("example");
  const found = data.examples.find((each) => each.name === name?.toLowerCase());
  example = undefined;
  if (!found) {
    openJob();
    if (name) complain(`There is no example called “${name}”. Choose one above.`);
    return;
  }
  openDraft(found.form);
  example = { name: found.name, job: jobId() };
  drawExamples();
  solve();
}

function exampleButton({ name, label }) {
  const open = () => {
    history.replaceState(null, "", `#example=${name}`);
    followAddress();
  };
  return button(label, open, { value: name });
}

byId("examples").append(...data.examples.map(exampleButton));
byId("version").textContent = `cutplan ${data.version}`;
byId("solve").onclick = solve;
byId("cut-less").onclick = () => {
  applyChanges("cutting what can be cut", [{ source: wholeJob, flag: "best-effort", values: ["true"] }]);
  solve();
};
addEventListener("hashchange", followAddress);
for (const wire of [wireJobs, wireNotices, wireSettings, wireShelf, wireTables, wireRack, wireIntake, wirePlan, wireSearch, wireCut])
  wire();
onChange(redraw);
onPlanKept(drawShelf);
onPlanKept(drawNotices);
adoptOldForm().then(followAddress);
