// Shows a problem with the form, and takes the planner's answer.
import { button, byId, make } from "./dom.js";
import { applyChanges, editRows, wholeJob } from "./edits.js";
import { controlOf, field, fill, valuesOf } from "./settings.js";

function choose({ changes = [], leaveOut }) {
  applyChanges("the answer", changes);
  if (!leaveOut) return;
  editRows("leaving a row out", leaveOut.source, leaveOut.sheet, (rows) => {
    for (const number of leaveOut.rows ?? []) rows[number - 1].out = leaveOut.why;
  });
}

const isInSight = ({ source, flag }) => source === wholeJob && byId(`set-${flag}`).checkVisibility();

// settlers are the controls that a problem names, if they are out of sight.
function settlers(flags, answered) {
  const hidden = flags.filter((each) => !isInSight(each));
  const fields = hidden.map(({ source, flag }) => {
    const element = field(controlOf(flag), `ask-${flag}`);
    fill(element, source);
    return element;
  });
  const onsubmit = (event) => {
    event.preventDefault();
    choose({ changes: hidden.map((each) => ({ ...each, values: valuesOf(byId(`ask-${each.flag}`)) })) });
    answered();
  };
  return hidden.length > 0 && make("form", { onsubmit }, make("div", { class: "fields" }, fields), make("button", {}, "Use this"));
}

// drawProblem shows a problem, or none. It calls answered once the planner has chosen.
export function drawProblem(problem, answered) {
  byId("problem")?.remove();
  for (const input of document.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  if (!problem) return;
  const { step, place, text, choices = [], flags = [] } = problem;
  const buttons = choices.map((choice) =>
    button(choice.label, () => {
      if (byId("input").ariaBusy !== "true") choose(choice); // or its row may have moved since it was offered
      answered();
    }),
  );
  const doubt = choices.length > 1;
  byId(`${step}-problem`).append(
    make(
      "div",
      { id: "problem", class: doubt ? "problem doubt" : "problem", tabindex: -1 },
      make("h3", {}, doubt ? "Which do you mean?" : "This needs a look"),
      make("p", { class: "hint" }, place),
      make("p", {}, text),
      settlers(flags, answered),
      buttons.length > 0 && make("p", { class: "buttons" }, buttons),
    ),
  );
  if (step === "saw") byId(`set-${flags[0]?.flag}`)?.setAttribute("aria-invalid", true);
}
