// Shows the open job's last plan, and writes its files.

import { hideAsides, offerSaving, offerTrade } from "./asides.js";
import { byId, download, tell } from "./dom.js";
import { desk } from "./engine.js";
import { formOf, jobId, jobOf, keepPlan, planOf, planText } from "./jobs.js";
import { drawSheet, sheet } from "./sheet.js";

// A larger proof would crowd jobs out of the browser's storage, and so lasts only as long as the tab.
const keptProofLetters = 50_000;

// The plan on the screen: its job, its record's text, and its Result once that has come.
let shown = {};
let largeProof = {};

export const shownResult = () => shown.result;

// keep makes a search's result the last plan of its job.
export function keep(id, { form, plan = "", stopped, proof }) {
  const small = proof?.length <= keptProofLetters;
  largeProof = { plan, proof };
  keepPlan(id, { form, plan, stopped, proof: small ? proof : undefined });
}

const proofOf = (kept) => kept.proof ?? (largeProof.plan === kept.plan ? largeProof.proof : undefined);

const requestFor = ({ form, plan, stopped }, op) => ({ op, form: { ...form, name: jobOf().name }, plan, stopped });

export function clearPlan() {
  shown = {};
  hideAsides();
  sheet.replaceChildren();
  for (const id of ["failure", "actions", "cut-panel", "stale", "sheet"]) byId(id).hidden = true;
  byId("empty").hidden = false;
  byId("verdict").textContent = "";
  byId("output").dataset.status = "";
}

const byKey = ([a], [b]) => (a < b ? -1 : 1);
const inOrder = (_, value) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort(byKey)) : value);

// essence spells a form in one way, without its name.
function essence({ settings = {}, list, stock }) {
  const sources = [list, ...stock].map(({ answers = {}, text, data, sheets }) => [JSON.stringify(answers, inOrder), text, data, sheets]);
  return JSON.stringify([JSON.stringify(settings, inOrder), sources]);
}

export const isStale = () => Boolean(planOf()) && essence(planOf().form) !== essence(formOf());

function drawResult(result, kept) {
  drawSheet(result);
  for (const control of document.querySelectorAll("[data-cuts]")) control.hidden = !result.hasCuts;
  document.querySelector('[data-file="proof.gz"]').hidden = !proofOf(kept);
  byId("no-proof").hidden = Boolean(proofOf(kept));
  byId("cut-less").hidden = !result.mayCutLess;
  byId("semicolons").checked = result.semicolons;
  byId("actions").hidden = false;
  byId("verdict").textContent = sheet.querySelector(".verdict").textContent;
  byId("output").dataset.status = result.status;
}

// takePlan puts another plan of the same form in the place of the kept one, and leaves the choice of them open.
function takePlan(plan) {
  keep(jobId(), { form: planOf().form, plan });
  hideAsides(["saving"]); // that was of the other plan
  drawPlan(true);
}

// drawPlan brings the screen up to date with the open job's plan. A new one has just been found.
export async function drawPlan(isNew = false) {
  const mine = { job: jobId(), text: planText(), name: jobOf().name };
  const kept = planOf();
  const samePlan = mine.job === shown.job && mine.text === shown.text;
  if (!samePlan && !isNew) clearPlan();
  byId("stale").hidden = !isStale();
  if (samePlan && mine.name === shown.name) return;
  shown = { ...mine, result: samePlan ? shown.result : undefined };
  if (!kept) return;
  const drawing = shown;
  byId("empty").hidden = true;
  try {
    drawing.result = await desk.ask(requestFor(kept, "show"));
    if (shown !== drawing) return;
    drawResult(drawing.result, kept);
    if (drawing.result.mayCompare && byId("saving").hidden) offerSaving(kept, isNew);
    if (drawing.result.mayTrade && byId("trade").hidden) offerTrade(kept, takePlan);
  } catch (error) {
    if (shown === drawing) fail(error);
  }
}

export function fail(error) {
  tell("failure", error.message);
  byId("output").dataset.status = "failed";
}

async function downloadFile(name) {
  const [kept, { stem }] = [planOf(), shown.result];
  try {
    const dialect = byId("semicolons").checked ? "semicolon" : "comma";
    download(`${stem}-${name}`, name === "proof.gz" ? proofOf(kept) : await desk.ask({ ...requestFor(kept, "file"), name, dialect }));
  } catch (error) {
    tell("failure", error.message);
  }
}

export function wirePlan() {
  byId("print").onclick = () => print();
  byId("other").onclick = () => {
    byId("files").hidden = !byId("files").hidden;
    byId("other").setAttribute("aria-expanded", !byId("files").hidden);
  };
  for (const button of document.querySelectorAll("[data-file]")) button.onclick = () => downloadFile(button.dataset.file);
}
