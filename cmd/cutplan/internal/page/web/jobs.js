// The jobs, and the one that is open. A job has a list, settings and a plan, and names a rack that other jobs may share.
import { data, quoted } from "./dom.js";
import { commit, forgetSteps, travel } from "./history.js";
import { draft, isDraft, keysUnder, record, refresh, refreshAll, retry, textOf, write } from "./records.js";
import { jobOfTab, setJobOfTab } from "./storage.js";

export const untitled = "Untitled job";

let openId;
const listeners = [];
const keepers = [];

// onChange calls a listener after every change, and tells it whether the planner is still typing.
export const onChange = (listener) => listeners.push(listener);

// onPlanKept calls a listener once a plan has been stored, or refused.
export const onPlanKept = (listener) => keepers.push(listener);

function announce(typing = false) {
  for (const listener of listeners) listener(typing);
}

const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");
const asTexts = (records) => new Map(Object.entries(records).map(([key, value]) => [key, JSON.stringify(value)]));
const blankRack = () => ({ tables: [structuredClone(data.blank.stock)] });

export const jobId = () => openId;
export const jobOf = (id = openId) => record(`job/${id}`);
export const rackOf = (id = openId) => record(`rack/${jobOf(id).rack}`) ?? blankRack();
export const planOf = (id = openId) => record(`plan/${id}`);
export const planText = () => textOf(`plan/${openId}`);
export const isKept = (id = openId) => Boolean(jobOf(id)?.list) && !isDraft(`job/${id}`);

// keptJobs lists the ids, with the job that was changed last at the top.
export function keptJobs() {
  const ids = keysUnder("job/").map((key) => key.slice("job/".length));
  return ids.filter(isKept).sort((a, b) => (jobOf(a).changed < jobOf(b).changed ? 1 : -1));
}

export const sharers = (id = openId) => keptJobs().filter((other) => other !== id && jobOf(other).rack === jobOf(id).rack);

// formOf gives a job as package page describes it.
export function formOf(id = openId) {
  const { name, settings, list } = jobOf(id);
  return { name, settings, list, stock: rackOf(id).tables };
}

const keysOf = (id) => [`job/${id}`, `rack/${jobOf(id)?.rack}`, `plan/${id}`];

function show(id) {
  if (openId !== id && openId && !isKept()) {
    for (const key of keysOf(openId).filter(isDraft)) draft(key, undefined);
  }
  openId = id;
  setJobOfTab(id);
  announce();
}

function freeName(wanted) {
  const taken = keptJobs().map((id) => jobOf(id).name);
  let name = wanted;
  for (let n = 2; taken.includes(name); n++) name = `${wanted} (${n})`;
  return name;
}

function recordsFor(id, { name = untitled, settings = {}, list = data.blank.bars, stock, plan }) {
  const rack = newId();
  return asTexts({
    [`job/${id}`]: { name: freeName(name), settings, list, rack, changed: new Date().toISOString() },
    [`rack/${rack}`]: stock ? { tables: stock } : blankRack(),
    [`plan/${id}`]: plan,
  });
}

// addJob keeps a form as a new job, and opens it.
export function addJob(form, label) {
  const id = newId();
  commit(recordsFor(id, form), { label, job: openId });
  show(id);
}

// openDraft opens an example or an empty job, which is kept only once it is changed.
export function openDraft(form = {}) {
  const id = newId();
  for (const [key, text] of recordsFor(id, form)) draft(key, text);
  show(id);
}

// openJob opens a job. If that is gone, it takes the one that was changed last.
export function openJob(id = jobOfTab()) {
  const found = isKept(id) ? id : keptJobs()[0];
  if (found) show(found);
  else openDraft();
}

// change edits a job in place, as a step that can be undone. The edit gets the job, its rack and its
// plan in one object. A run names the field that is being typed in; instead names a job to delete.
export function change(label, edit, { run, id = openId, instead } = {}) {
  forgetSteps(refresh(keysOf(id)));
  if (!jobOf(id)) return openJob(); // another tab has just deleted it
  const parts = { job: jobOf(id), rack: rackOf(id), plan: planOf(id) };
  const oldRack = parts.job.rack;
  const oldPlan = parts.plan;
  const lastUser = sharers(id).length === 0;
  edit(parts);
  parts.job.changed = new Date().toISOString();
  parts.job.rack ??= newId();
  const changes = asTexts({ ...(instead && removal(instead)), [`job/${id}`]: parts.job, [`rack/${parts.job.rack}`]: parts.rack });
  changes.set(`plan/${id}`, parts.plan === oldPlan ? textOf(`plan/${id}`) : JSON.stringify(parts.plan));
  if (parts.job.rack !== oldRack && lastUser) changes.set(`rack/${oldRack}`, undefined);
  commit(changes, { label, job: openId, run: run && `${id}/${run}` });
  if (id === openId) announce(Boolean(run));
  else show(id);
}

function removal(id) {
  const keys = keysOf(id).filter((key) => !key.startsWith("rack/") || sharers(id).length === 0);
  return Object.fromEntries(keys.map((key) => [key, undefined]));
}

export function deleteJob() {
  if (isKept()) commit(asTexts(removal(openId)), { label: `deleting ${quoted(jobOf().name)}`, job: openId });
  openJob();
}

// keepPlan gives a job its last plan. That alone does not make an example the planner's own.
export function keepPlan(id, plan) {
  const changes = asTexts({ [`plan/${id}`]: plan });
  if (!jobOf(id)) return;
  if (!isKept(id)) draft(`plan/${id}`, JSON.stringify(plan));
  else if (planOf(id)) commit(changes, { label: "the new plan", job: id });
  else write(changes);
  for (const listener of keepers) listener();
}

export function undo(back = true) {
  openJob(travel(back, openId));
}

// The layouts are the answers that each kind of table has got, in any job.
export const layouts = () => textOf("layouts") ?? "";

export function keepLayouts(text) {
  if (text) write(new Map([["layouts", text]]));
}

function followOtherTabs() {
  const changed = refreshAll();
  const retried = retry();
  if (changed.length === 0 && !retried) return;
  forgetSteps(changed);
  if (jobOf()) announce();
  else openJob();
}

export function wireJobs() {
  refreshAll();
  addEventListener("storage", followOtherTabs);
  addEventListener("pageshow", followOtherTabs);
}
