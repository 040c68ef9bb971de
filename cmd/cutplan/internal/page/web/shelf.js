// The bar of jobs: open, name, copy, delete and save one, and undo.
import { byId, download, make, quoted } from "./dom.js";
import { desk } from "./engine.js";
import { nextStep } from "./history.js";
import { addJob, change, deleteJob, formOf, isKept, jobId, jobOf, keptJobs, openDraft, openJob, planOf, undo } from "./jobs.js";
import { complain, dismiss, report } from "./notice.js";
import { isStale } from "./plan.js";

export function drawShelf() {
  const { name } = jobOf();
  const ids = keptJobs();
  const options = ids.map((id) => make("option", { value: id }, jobOf(id).name || "No name"));
  const unkept = make("option", { value: jobId(), disabled: true }, ids.length > 0 ? `Your jobs (${ids.length})…` : "No jobs yet");
  byId("jobs").replaceChildren(...(isKept() ? options : [unkept, ...options]));
  byId("jobs").value = jobId();
  byId("jobs").disabled = ids.length === 0;
  if (byId("job-name").value !== name) byId("job-name").value = name;
  byId("job-delete").disabled = !isKept();
  for (const [id, back] of Object.entries({ undo: true, redo: false })) {
    byId(id).disabled = !nextStep(back);
    byId(id).title = nextStep(back) ? `${byId(id).textContent} ${nextStep(back).label}` : "";
  }
  document.title = `${name} – cutplan`;
}

function rename({ target }) {
  const edit = ({ job }) => {
    job.name = target.value;
  };
  change("the new name", edit, { run: "name" });
}

function copy() {
  const { name } = jobOf();
  addJob({ ...formOf(), name: `${name}, copy`, plan: planOf() }, "the copy");
  report(`This is a copy of ${quoted(name)}, with its own stock.`);
}

function remove() {
  const { name } = jobOf();
  deleteJob();
  report(`${quoted(name)} is deleted.`);
}

async function save() {
  const [form, kept] = [formOf(), planOf()];
  const plan = kept && { plan: kept.plan, stopped: kept.stopped, form: isStale() ? kept.form : undefined };
  const stem = form.name.replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || "job";
  try {
    download(`${stem.slice(0, 60)}.cutplan.json`, await desk.ask({ op: "save", job: { ...form, plan } }));
  } catch (error) {
    complain(`The job was not saved: ${error.message}`);
  }
}

function travel(back) {
  dismiss();
  if (nextStep(back)) undo(back);
}

// Every field writes to its job at once, so the job's undo takes the place of the field's own.
function undoByKey(event) {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key) || event.target.closest?.("form")) return;
  event.preventDefault();
  travel(key === "z" && !event.shiftKey);
}

export function wireShelf() {
  byId("jobs").onchange = ({ target }) => openJob(target.value);
  byId("job-name").oninput = rename;
  byId("job-new").onclick = () => {
    openDraft();
    byId("job-name").select();
  };
  byId("job-copy").onclick = copy;
  byId("job-delete").onclick = remove;
  byId("job-save").onclick = save;
  byId("undo").onclick = () => travel(true);
  byId("redo").onclick = () => travel(false);
  addEventListener("keydown", undoByKey);
}
