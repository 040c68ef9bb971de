// Questions about a plan that each take a search of their own: what planning ahead saves, and what fewer set-ups cost.
import { button, byId, make } from "./dom.js";
import { Engine } from "./engine.js";
import { embed, parsed } from "./sheet.js";

const engines = new Map();
const tradeSheet = byId("trade-sheet").attachShadow({ mode: "open" });

export function hideAsides(ids = ["saving", "trade"]) {
  for (const id of ids) {
    engines.get(id)?.end();
    engines.delete(id);
    Object.assign(byId(id), { hidden: true, open: false });
  }
}

// offer shows a question, and returns what asks it. Opening it does so too. The answer draws the reply, and gives the new title.
function offer(id, request, { question, waiting }, answer) {
  const title = byId(`${id}-text`);
  const ask = async () => {
    if (engines.has(id)) return;
    const engine = new Engine();
    engines.set(id, engine);
    title.textContent = waiting;
    const [reply, error] = await engine.ask(request).then(
      (value) => [value],
      (fault) => [undefined, fault],
    );
    engine.end();
    if (engines.get(id) === engine) title.textContent = error ? `${question} That is not known. ${error.message}` : answer(reply);
  };
  title.textContent = question;
  byId(id).hidden = false;
  byId(id).ontoggle = () => byId(id).open && ask();
  return ask;
}

// offerSaving works it out at once for a new plan, and for one that was kept only on request.
export function offerSaving({ form, plan }, isNew) {
  byId("saving-tables").replaceChildren();
  const words = { question: "What does planning ahead save?", waiting: "Working out what planning ahead saves…" };
  const ask = offer("saving", { op: "compare", form, plan }, words, ({ text, html }) => {
    byId("saving-tables").replaceChildren(...parsed(html).body.children);
    return text;
  });
  if (isNew) ask();
}

// offerTrade calls take with the plan that the planner picks.
export function offerTrade({ form, plan }, take) {
  tradeSheet.replaceChildren();
  byId("trade-plans").replaceChildren();
  const words = { question: "What would fewer set-ups cost?", waiting: "Looking for plans with fewer set-ups, for up to 15 s…" };
  offer("trade", { op: "trade", form, plan }, words, ({ html, plans }) => {
    const page = parsed(html);
    for (const repeated of page.querySelectorAll("h1, h1 + .note, .headline")) repeated.remove();
    embed(page, tradeSheet);
    const choices = (plans ?? []).map((each) => button(`${each.setUps}`, () => take(each.plan), { value: each.setUps }));
    if (choices.length > 1) byId("trade-plans").append(make("span", {}, "Take the plan with this many set-ups:"), ...choices);
    return "What fewer set-ups cost";
  });
}
