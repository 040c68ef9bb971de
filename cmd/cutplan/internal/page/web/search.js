// Runs a search, shows how it stands, and keeps the best that it has found however it ends.
import { byId, make, tell } from "./dom.js";
import { desk, Ended, Engine } from "./engine.js";
import { formOf, jobId, planOf } from "./jobs.js";
import { clearPlan, drawPlan, fail, keep } from "./plan.js";
import { drawSheet, revealPlan } from "./sheet.js";

const redrawMs = 1500;
// After Stop, a search has this long to close its proof. A second press ends it at once.
const stopGraceMs = 15_000;

// The search under way: its job, its form, its engine, the best plan so far, and why it was cut short.
let run;

export const isSearching = () => Boolean(run);

// follow shows the clock and the best plan while a search runs, and returns what ends that.
function follow(mine) {
  const start = performance.now();
  let shown;
  let due = start + redrawMs / 2;
  const tick = async () => {
    const now = performance.now();
    byId("clock").textContent = `for ${((now - start) / 1000).toFixed(1)} s`;
    if (now < due || mine.plan === shown) return;
    [shown, due] = [mine.plan, Infinity];
    const result = await desk.ask({ op: "show", form: mine.form, plan: mine.plan }).catch(() => undefined);
    if (result && run === mine) drawSheet(result);
    due = performance.now() + Math.max(redrawMs, 4 * (performance.now() - now)); // a large plan is drawn less often
  };
  tick();
  const timer = setInterval(tick, 100);
  return () => clearInterval(timer);
}

async function search(mine, start) {
  const onNews = ({ plan, figures }) => {
    mine.plan = plan ?? mine.plan;
    byId("figures").replaceChildren(...figures.map((figure) => make("span", {}, `${figure} `)));
  };
  const unfollow = follow(mine);
  try {
    Object.assign(mine, await mine.engine.ask({ op: "solve", form: mine.form, plan: start }, onNews));
  } catch (error) {
    if (!(error instanceof Ended)) throw error;
    mine.stopped = error.reason;
    if (run === mine) tell("failure", error.message);
  } finally {
    mine.engine.end();
    unfollow();
  }
}

function finish() {
  run = undefined;
  byId("running").hidden = true;
}

// abandon ends the search from outside. A plan that it has found is at least as good as the one that it started from.
export function abandon() {
  if (!run) return;
  if (run.plan) keep(run.job, { ...run, stopped: "interrupt" });
  run.engine.end();
  finish();
}

// followJob ends a search whose job is no longer open.
export function followJob() {
  if (run && run.job !== jobId()) abandon();
}

export async function makePlan() {
  abandon();
  clearPlan();
  const mine = { job: jobId(), form: structuredClone(formOf()), engine: new Engine() };
  run = mine;
  byId("empty").hidden = true;
  byId("running").hidden = false;
  byId("stop").textContent = "Stop and keep the best";
  byId("figures").replaceChildren("no plan yet");
  byId("output").dataset.status = "searching";
  byId("output").focus({ preventScroll: true });
  revealPlan();
  try {
    await search(mine, planOf()?.plan);
    if (run !== mine) return;
    finish();
    if (mine.plan || !planOf()?.plan) keep(mine.job, mine);
    await drawPlan(true);
  } catch (error) {
    if (run !== mine) return;
    finish();
    fail(error);
  }
}

function stop() {
  const { engine, stopping } = run;
  if (stopping) return engine.end();
  run.stopping = true;
  byId("stop").textContent = "Stop now, with no proof";
  engine.stop();
  setTimeout(() => engine.end(), stopGraceMs);
}

export function wireSearch() {
  byId("stop").onclick = stop;
  addEventListener("pagehide", abandon);
}
