// Marks a plan, or its first periods, as cut: the stock comes off the rack, the offcuts go on, and the open orders stay.
import { byId, make, tell } from "./dom.js";
import { desk } from "./engine.js";
import { change, formOf, jobId, planOf } from "./jobs.js";
import { report } from "./notice.js";
import { shownResult } from "./plan.js";
import { valuesOf } from "./settings.js";

function periodsOption(name, n, all) {
  const label = n === 0 ? `The first period: ${name}` : `All up to and with ${name}`;
  return make("option", { value: n + 1 }, n === all.length - 1 ? "The whole plan" : label);
}

function openPanel() {
  const { periods } = shownResult();
  byId("cut-periods").replaceChildren(...periods.map(periodsOption));
  byId("cut-periods").parentElement.hidden = periods.length === 1;
  byId("cut-offcut").value = formOf().settings["min-offcut"] ?? "";
  tell("cut-fault");
  byId("cut-panel").hidden = false;
  byId(periods.length > 1 ? "cut-periods" : "cut-offcut").focus();
}

async function markAsCut(event) {
  event.preventDefault();
  const [id, kept, before] = [jobId(), planOf(), JSON.stringify(formOf())];
  const form = JSON.parse(before);
  form.settings["min-offcut"] = valuesOf(byId("cut-offcut"));
  try {
    const periods = Number(byId("cut-periods").value);
    const { form: next, text } = await desk.ask({ op: "advance", form, planned: kept.form, plan: kept.plan, periods });
    if (id !== jobId() || before !== JSON.stringify(formOf())) return;
    change("marking the plan as cut", (parts) => {
      Object.assign(parts.job, { list: next.list, settings: next.settings ?? {} });
      parts.rack.tables = next.stock;
      parts.plan = undefined;
    });
    report(text);
    byId("list-step").scrollIntoView({ block: "nearest" });
    byId("notice-undo").focus({ preventScroll: true });
  } catch (error) {
    tell("cut-fault", `Nothing is marked: ${error.message}.`);
  }
}

export function wireCut() {
  byId("cut").onclick = openPanel;
  byId("cut-panel").onsubmit = markAsCut;
  byId("cut-cancel").onclick = () => {
    byId("cut-panel").hidden = true;
    byId("cut").focus();
  };
}
