// The controls that package page describes.
import { byId, data, make, refill } from "./dom.js";
import { setFlags, store } from "./store.js";

export const valuesOf = (input) => input.value.split("\n").filter((value) => value.trim());

export function field(control, id, onInput) {
  const value = (store.form.settings[control.flag] ?? []).join("\n");
  const keys = { id, name: control.flag, "aria-describedby": control.hint && `${id}-hint`, oninput: onInput };
  let input;
  if (control.options) {
    const known = control.options.some((option) => option.value === value);
    const options = known ? control.options : [...control.options, { value, label: value }];
    input = make(
      "select",
      keys,
      options.map((option) => make("option", { value: option.value }, option.label)),
    );
  } else {
    input = make(control.lines ? "textarea" : "input", { ...keys, autocomplete: "off", spellcheck: "false" });
  }
  input.value = value;
  const hint = control.hint && make("p", { id: `${id}-hint`, class: "hint" }, control.hint);
  return make("div", { class: "field" }, make("label", { for: id }, control.label), input, hint);
}

export function drawSettings() {
  for (const group of document.querySelectorAll("[data-group]")) {
    const controls = data.controls.filter((control) => control.group === group.dataset.group);
    const onInput = ({ target }) => setFlags({ [target.name]: valuesOf(target) }, false);
    refill(
      group,
      controls.map((control) => field(control, `set-${control.flag}`, onInput)),
    );
  }
}

export const setIn = (id) => [...byId(id).querySelectorAll("[name]")].filter((input) => input.value).length;
