// The form, as package page describes it, and its copy in the browser's storage.
import { data, tell } from "./dom.js";

const storageKey = "cutplan-form-1";

export const emptySource = () => ({ name: "", text: "" });
export const emptyRow = () => ({ size: "", count: "", price: "" });
const emptyForm = () => ({ list: emptySource(), stockRows: [emptyRow()], stockFiles: [], settings: {} });

// An example is not stored until it is changed, so that looking at one costs no work.
export const store = {
  form: emptyForm(),
  example: "",
  // onChange is told whether the controls need drawing again.
  onChange: (_redraw) => {},
};

export function storedForm() {
  try {
    const form = JSON.parse(localStorage.getItem(storageKey));
    return form?.list && { ...emptyForm(), ...form };
  } catch {
    return undefined; // storage is off, or holds something else
  }
}

function write(form) {
  try {
    if (JSON.stringify(form) === JSON.stringify(emptyForm())) localStorage.removeItem(storageKey);
    else localStorage.setItem(storageKey, JSON.stringify(form));
    return true;
  } catch {
    return false;
  }
}

function save() {
  const { form } = store;
  const typed = { ...form, list: form.list.name ? emptySource() : form.list, stockFiles: form.stockFiles.filter((s) => !s.name) };
  if (write(form)) tell("notice");
  else if (write(typed)) tell("notice", "The files are too large for the browser to remember. After a reload, drop them in again.");
  else tell("notice", "The browser cannot remember this job, so a reload would lose it.");
}

function leaveExample() {
  store.example = "";
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}

// changed follows every edit of the form.
export function changed(redraw = false) {
  leaveExample();
  save();
  store.onChange(redraw);
}

// open shows a form of the user's own, or an empty one.
export function openForm(form) {
  store.form = form ?? emptyForm();
  changed(true);
}

export function openExample(example) {
  store.form = { ...emptyForm(), stockRows: [], ...structuredClone(example.form) };
  store.example = example.name;
  store.onChange(true);
}

// setFlags applies a change of settings, in which a flag with no values is removed.
export function setFlags(change, redraw = true) {
  for (const [flag, values] of Object.entries(change ?? {})) {
    if (values?.length) store.form.settings[flag] = values;
    else delete store.form.settings[flag];
  }
  changed(redraw);
}

// forgetReading drops what was said about the rows and columns of a table that has gone.
export function forgetReading(side) {
  for (const flag of Object.keys(store.form.settings)) {
    const ofColumns = flag.startsWith("stock-") ? "stock" : "list";
    const group = flag === "title" ? "list" : (data.controls.find((c) => c.flag === flag)?.group ?? ofColumns);
    if (group === side) delete store.form.settings[flag];
  }
}

// setList puts another list in place. An untouched example goes whole, with its stock and its saw.
export function setList(source) {
  if (store.example) store.form = emptyForm();
  store.form.list = source;
  forgetReading("list");
  changed(true);
}
