// The search, the plan and its files.
import { byId, fromBase64, make, tell } from "./dom.js";
import { desk, Ended, Engine } from "./engine.js";
import { store } from "./store.js";

const stopGraceMs = 400;
const redrawMs = 1500;

// The cutting sheet is a whole document, with styles of its own. On a phone a bar scrolls, so that its figures can be read.
const sheet = byId("sheet").attachShadow({ mode: "open" });
const fitted = `html { background: none } body { max-width: none; margin: 0; padding: 0; box-shadow: none }
@media screen and (max-width: 600px) {
  .pattern { overflow-x: auto } .pattern > svg { min-width: 600px } .pattern > p { position: sticky; left: 0 }
  section:has(.pattern > svg) .legend::after { content: " Swipe a drawing sideways to see its far end."; font-weight: bold }
}`;

// The latest search: its form, its engine, the best plan so far, and why it was cut short.
let run;

const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

function drawSheet(html) {
  const page = parsed(html);
  page.head.replaceChildren(page.querySelector("style"), make("style", {}, fitted));
  sheet.replaceChildren(page.documentElement);
  byId("sheet").hidden = false;
}

const requestFor = ({ form, plan, stopped }, op) => ({ op, form, plan, stopped });

export function clearPlan() {
  run?.engine.end();
  run = undefined;
  sheet.replaceChildren();
  for (const id of ["running", "failure", "actions", "stale", "saving", "sheet"]) byId(id).hidden = true;
  byId("empty").hidden = false;
  byId("verdict").textContent = "";
  byId("output").dataset.status = "";
  document.title = "cutplan";
}

export function markStale() {
  byId("stale").hidden = !run || JSON.stringify(run.form) === JSON.stringify(store.form);
}

// follow shows the clock and the best plan while a search runs, and returns what ends that.
function follow(mine) {
  const start = performance.now();
  let shown;
  let due = start + redrawMs / 2;
  const tick = async () => {
    const now = performance.now();
    if (run !== mine) return;
    byId("clock").textContent = `for ${((now - start) / 1000).toFixed(1)} s`;
    if (now < due || mine.plan === shown) return;
    [shown, due] = [mine.plan, Infinity];
    const result = await desk.ask(requestFor(mine, "show")).catch(() => undefined);
    if (result && run === mine && !mine.ended) drawSheet(result.html);
    due = performance.now() + Math.max(redrawMs, 4 * (performance.now() - now)); // a large plan is drawn less often
  };
  tick();
  const timer = setInterval(tick, 100);
  return () => clearInterval(timer);
}

async function search(mine) {
  const onNews = ({ plan, figures }) => {
    mine.plan = plan ?? mine.plan;
    byId("figures").replaceChildren(...figures.map((figure) => make("span", {}, `${figure} `)));
  };
  const unfollow = follow(mine);
  try {
    Object.assign(mine, await mine.engine.ask(requestFor(mine, "solve"), onNews));
  } catch (error) {
    if (!(error instanceof Ended)) throw error;
    mine.stopped = error.reason;
    if (run === mine) tell("failure", error.message);
  } finally {
    mine.ended = true;
    mine.engine.end();
    unfollow();
  }
}

function drawResult(result) {
  drawSheet(result.html);
  run.stem = result.stem;
  for (const control of document.querySelectorAll("[data-cuts]")) control.hidden = !result.hasCuts;
  document.querySelector('[data-file="proof.gz"]').hidden = !run.proof;
  byId("no-proof").hidden = Boolean(run.proof);
  byId("semicolons").checked = result.semicolons;
  byId("actions").hidden = false;
  byId("verdict").textContent = sheet.querySelector(".verdict").textContent;
  byId("output").dataset.status = result.status;
  document.title = `${sheet.querySelector("h1").textContent} – cutplan`;
}

async function compare(mine) {
  byId("saving-text").textContent = "Working out what planning ahead saves…";
  byId("saving-tables").replaceChildren();
  byId("saving").hidden = false;
  mine.engine = new Engine();
  const failed = (error) => ({ text: `What planning ahead saves is not known. ${error.message}`, html: "" });
  const saving = await mine.engine.ask(requestFor(mine, "compare")).catch(failed);
  mine.engine.end();
  if (run !== mine) return;
  byId("saving-text").textContent = saving.text;
  byId("saving-tables").replaceChildren(...parsed(saving.html).body.children);
}

function reveal() {
  const { top } = byId("output").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("output").scrollIntoView();
}

export async function makePlan() {
  clearPlan();
  const mine = { form: structuredClone(store.form), engine: new Engine() };
  run = mine;
  byId("empty").hidden = true;
  byId("running").hidden = byId("stop").disabled = false;
  byId("figures").replaceChildren("no plan yet");
  byId("output").dataset.status = "searching";
  byId("output").focus({ preventScroll: true });
  reveal();
  try {
    await search(mine);
    const result = run === mine && (await desk.ask(requestFor(mine, "show")));
    if (run !== mine) return;
    drawResult(result);
    if (result.hasCuts && result.periods > 1) compare(mine);
  } catch (error) {
    if (run !== mine) return;
    tell("failure", error.message);
    byId("output").dataset.status = "failed";
  }
  byId("running").hidden = true;
}

async function download(name) {
  const mine = run;
  try {
    const dialect = byId("semicolons").checked ? "semicolon" : "comma";
    const content = name === "proof.gz" ? mine.proof : await desk.ask({ ...requestFor(mine, "file"), name, dialect });
    const href = URL.createObjectURL(new Blob([fromBase64(content)], { type: "application/octet-stream" }));
    make("a", { href, download: `${mine.stem}-${name}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    tell("failure", error.message);
  }
}

export function wirePlan() {
  byId("stop").onclick = () => {
    byId("output").focus({ preventScroll: true });
    byId("stop").disabled = true;
    run.engine.stop(stopGraceMs);
  };
  byId("print").onclick = () => print();
  byId("other").onclick = () => {
    byId("files").hidden = !byId("files").hidden;
    byId("other").setAttribute("aria-expanded", !byId("files").hidden);
  };
  for (const button of document.querySelectorAll("[data-file]")) button.onclick = () => download(button.dataset.file);
}
