// Changes to the open job's sources and settings. Source 0 is the list, and the tables of stock follow it.
import { change, formOf, jobId } from "./jobs.js";

export const wholeJob = -1;

const sourceIn = ({ job, rack }, n) => (n === 0 ? job.list : rack.tables[n - 1]);

export function sourcesOf({ list, stock } = formOf()) {
  return [list, ...stock];
}

// The last view of a form, with that form's job and sources. It has the cells of each file that is as it came.
let latest = { sources: [] };

export function setView(view, id, sources) {
  latest = { view, id, sources };
}

const isSame = (a, b) => a && b && a.name === b.name && a.text === b.text && a.data === b.data;

// viewOf gives the last view, as far as it still speaks of source n.
export function viewOf(n) {
  const sources = sourcesOf();
  const holds = latest.id === jobId() && isSame(latest.sources[n], sources[n]);
  return holds ? latest.view : undefined;
}

export const sheetsOf = (n) => sourcesOf()[n].sheets ?? viewOf(n)?.sources?.[n].sheets;

// editRows changes one sheet. A file's first edit turns it into its rows, which have its old answers about lines in them.
export function editRows(label, n, sheetName, edit, run) {
  const sheets = sheetsOf(n);
  const apply = (parts) => {
    const source = sourceIn(parts, n);
    source.sheets ??= structuredClone(sheets);
    delete source.text;
    delete source.data;
    for (const flag of ["skip-rows", "stock-skip-rows", "separator", "encoding"]) delete source.answers?.[flag];
    if (latest.sources[n]) latest.sources[n] = { name: source.name };
    edit(source.sheets.find(({ name = "" }) => name === sheetName).rows, source);
  };
  if (sheets) change(label, apply, { run });
}

// applyChanges sets flags, each as a Change of package page.
export function applyChanges(label, changes, run) {
  const apply = (parts) => {
    for (const { source, flag, values } of changes) {
      const [owner, field] = source === wholeJob ? [parts.job, "settings"] : [sourceIn(parts, source), "answers"];
      owner[field] ??= {};
      if (values?.length) owner[field][flag] = values;
      else delete owner[field][flag];
    }
  };
  if (changes.length > 0) change(label, apply, { run });
}

export const valuesAt = (source, flag) => (source === wholeJob ? formOf().settings : sourcesOf()[source]?.answers)?.[flag] ?? [];

export function editText(text) {
  const apply = ({ job }) => {
    job.list.text = text;
  };
  change("the typing", apply, { run: "text" });
}
