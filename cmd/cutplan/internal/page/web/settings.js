// The controls that package page describes, and the list of those that are set but folded away.
import { button, byId, data, make, refill } from "./dom.js";
import { applyChanges, valuesAt, wholeJob } from "./edits.js";

export const valuesOf = (input) => input.value.split("\n").filter((value) => value.trim());

export const controlOf = (flag) => data.controls.find((control) => control.flag === flag);

// field makes a control. With a source, it sets that source's flag as it is typed in.
export function field(control, id, source) {
  const { flag, label, hint, options, lines } = control;
  const oninput = ({ target }) => applyChanges(`the change to “${label}”`, [{ source, flag, values: valuesOf(target) }], !options && id);
  const keys = { id, name: flag, "aria-describedby": hint && `${id}-hint`, ...(source !== undefined && { oninput }) };
  const entries = options?.map((option) => make("option", { value: option.value }, option.label));
  const input = options ? make("select", keys, entries) : make(lines ? "textarea" : "input", { ...keys, autocomplete: "off" });
  const help = hint && make("p", { id: `${id}-hint`, class: "hint" }, hint);
  return make("div", { class: "field" }, make("label", { for: id }, label), input, help);
}

// fill shows a source's values in the controls within an element.
export function fill(element, source) {
  for (const input of element.querySelectorAll("[name]")) {
    const value = valuesAt(source, input.name).join("\n");
    const unknown = input.options && ![...input.options].some((option) => option.value === value);
    if (unknown) input.append(make("option", { value }, value));
    if (valuesOf(input).join("\n") !== value) input.value = value;
  }
}

// describe words a setting as its control shows it.
export function describe(flag, values) {
  const { label = flag, options = [] } = controlOf(flag) ?? {};
  return `${label} – ${options.find(({ value }) => value === values[0])?.label ?? values.join(", ")}`;
}

export function chip(text, takeBack) {
  return make("li", {}, text, button("×", takeBack, { class: "plain", "aria-label": `Take back: ${text}` }));
}

function settingChip({ name: flag }) {
  return chip(describe(flag, valuesAt(wholeJob, flag)), () => {
    applyChanges("taking a setting back", [{ source: wholeJob, flag }]);
    byId("solve").focus({ preventScroll: true });
  });
}

export const setIn = (id) => [...byId(id).querySelectorAll("[name]")].filter((input) => input.value);

export function drawSettings() {
  for (const group of document.querySelectorAll("[data-group]")) fill(group, wholeJob);
  refill(byId("in-force"), setIn("more").map(settingChip));
}

export function wireSettings() {
  for (const group of document.querySelectorAll("[data-group]")) {
    const controls = data.controls.filter((control) => control.group === group.dataset.group);
    group.append(...controls.map((control) => field(control, `set-${control.flag}`, wholeJob)));
  }
}
