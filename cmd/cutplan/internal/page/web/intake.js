// Where a dropped file or a pasted table goes. None takes the place of what is there, unless the planner says so.
import { busily, byId, data, quoted, toBase64 } from "./dom.js";
import { desk } from "./engine.js";
import { addJob, change, formOf, isKept, jobId, jobOf, layouts, untitled } from "./jobs.js";
import { complain, report } from "./notice.js";
import { addStock, hasStock, shareRack } from "./rack.js";
import { isBlank } from "./rows.js";
import { describe } from "./settings.js";

const textBytes = 500_000;

const stemOf = (name) => name?.replace(/\.[^.]*$/, "") || untitled;

async function sourceOf(file) {
  if (file.size > data.maxFileBytes) throw new Error(`it is larger than ${data.maxFileBytes >> 20} MiB`);
  if (file.size === 0) throw new Error("it is empty");
  const bytes = new Uint8Array(await file.arrayBuffer());
  try {
    if (bytes.length < textBytes && !bytes.includes(0)) {
      return { name: file.name, text: new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes) };
    }
  } catch {
    // The reader works out other encodings.
  }
  return { name: file.name, data: toBase64(bytes) };
}

// setList gives a job another list. If that was opened as a job of its own, instead names it.
function setList(id, list, label, instead) {
  const edit = ({ job }) => {
    job.list = list;
    if (job.name.startsWith(untitled) && list.name) job.name = stemOf(list.name);
  };
  change(label, edit, { id, instead });
}

export async function appendRows(id, source, instead) {
  const before = JSON.stringify(formOf(id).list);
  try {
    const list = await busily(() => desk.ask({ op: "append", form: formOf(id), source }));
    if (before !== JSON.stringify(formOf(id).list)) throw new Error("the list has changed meanwhile");
    setList(id, list, "adding the rows", instead);
    report(`The rows are added at the end of ${quoted(jobOf().name)}, each cell under its header.`);
  } catch (error) {
    complain(`The rows were not added: ${error.message}.`);
  }
}

function replaceList(id) {
  setList(id, formOf().list, "replacing the list", jobId());
  report(`${quoted(jobOf().name)} now has the new list, with its own stock and settings.`);
}

function placeList(source, whole, remark) {
  const title = source.name || "The table";
  const [before, { name, list, settings }] = [jobId(), formOf()];
  const inForce = Object.entries(settings).map(([flag, values]) => describe(flag, values));
  if (isBlank(list) && !(whole && isKept())) {
    setList(before, source, "adding the list");
    const said = inForce.length > 0 ? ` It has this job's settings: ${inForce.join("; ")}.` : "";
    if (said || remark) report(`${title} is the list of this job.${said}${remark}`);
    return;
  }
  const related = isKept() && !whole;
  addJob({ name: stemOf(source.name), list: source }, `opening ${title}`);
  if (!isKept(before)) return;
  report(
    `${title} has opened as a new job, with no settings yet. ${quoted(name)} is kept.${remark}`,
    related && hasStock(before) && [`Use the stock and the saw of ${quoted(name)}`, () => shareRack(before)],
    related && [`Add its rows to ${quoted(name)}`, () => appendRows(before, formOf().list, jobId())],
    related && [`Replace the list of ${quoted(name)}`, () => replaceList(before)],
  );
}

function placeJob({ plan, name, settings, list, stock }) {
  const form = { name: name || untitled, settings, list, stock };
  addJob({ ...form, plan: plan && { form, ...plan } }, `opening ${quoted(form.name)}`);
  report(`${quoted(jobOf().name)} has opened as a new job, with its own stock and settings.`);
}

const look = async (source, side) => ({ source, side, ...(await desk.ask({ op: "take", source, side, layouts: layouts() })) });

function place({ source, side, job, stock, whole, answers }) {
  const remark = answers ? " It is read by the answers that you gave for these headers before." : "";
  const asList = () => {
    change("removing the stock", ({ rack }) => {
      rack.tables = rack.tables.filter((table) => table.name !== source.name || table.text !== source.text || table.data !== source.data);
      if (rack.tables.length === 0) rack.tables.push(structuredClone(data.blank.stock));
    });
    takeTable(source, "list");
  };
  if (job) placeJob(job);
  else if (stock) addStock({ ...source, answers }, remark, !side && ["No, it lists pieces to cut", asList]);
  else placeList({ ...source, answers }, whole, remark);
}

// takeTable places a source on a side: list or stock.
export function takeTable(source, side) {
  busily(() => look(source, side).then(place, (error) => complain(error.message)));
}

// takeFiles places lists before stock, so that files dropped together make one job.
async function takeFiles(files, side) {
  const taken = [];
  const faults = [];
  for (const file of files) {
    try {
      taken.push(await look(await sourceOf(file), side));
    } catch (error) {
      faults.push(`${file.name} could not be read: ${error.message.replace(/\.$/, "")}.`);
    }
  }
  for (const each of taken.sort((a, b) => a.stock - b.stock)) place(each);
  if (faults.length > 0) complain(faults.join(" "));
}

function wireDrops() {
  const stepOf = (event) => (event.target.closest?.("#stock-step") ? byId("stock-step") : byId("list-step"));
  const mark = (step) => {
    for (const each of document.querySelectorAll(".step")) each.classList.toggle("dropping", each === step);
  };
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    mark(stepOf(event));
  });
  document.addEventListener("dragleave", () => mark());
  document.addEventListener("drop", (event) => {
    mark();
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    const files = [...event.dataTransfer.files];
    busily(() => takeFiles(files, stepOf(event).id === "stock-step" ? "stock" : ""));
  });
}

export function wireIntake() {
  wireDrops();
  for (const [name, side] of Object.entries({ job: "", list: "", stock: "stock" })) {
    const picker = byId(`${name}-file`);
    byId(`${name}-choose`).onclick = () => picker.click();
    picker.onchange = async () => {
      await busily(() => takeFiles([...picker.files], side));
      picker.value = ""; // so that the same file, saved again, is a change
    };
  }
}
