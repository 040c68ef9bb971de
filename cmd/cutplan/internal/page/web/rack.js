// The open job's rack: tables come and go, and several jobs may cut from one rack.
import { button, byId, data, make, quoted, refill } from "./dom.js";
import { viewOf } from "./edits.js";
import { change, jobId, jobOf, keptJobs, rackOf, sharers } from "./jobs.js";
import { complain, report } from "./notice.js";
import { isBlank } from "./rows.js";
import { controlOf, describe } from "./settings.js";

export const hasStock = (id) => !rackOf(id).tables.every(isBlank);

// workbookStock names the list's own worksheets from which it is being cut.
export const workbookStock = () => (viewOf(0)?.grids ?? []).filter((grid) => grid.source === 0 && grid.stock).map((grid) => grid.sheet);

// editRack adds to the rack. Stock in the list's workbook is read only for want of any other, so here it is named.
function editRack(label, edit) {
  const sheets = workbookStock();
  change(label, ({ job, rack }) => {
    if (sheets.length > 0) job.list.answers = { ...job.list.answers, "stock-sheet": sheets };
    edit(rack);
  });
}

function replaceOlder(name) {
  change("replacing the stock", ({ rack }) => {
    const older = rack.tables.findLastIndex((table, n) => table.name === name && n < rack.tables.length - 1);
    if (older >= 0) rack.tables.splice(older, 1);
  });
  report(`The new ${name} has replaced the older one.`);
}

// addStock puts a table beside the others, even one of the same name: each job's offcuts are in such a file.
export function addStock(source, remark, ...offers) {
  const { name = "", text, data: bytes } = source;
  const older = rackOf().tables.filter((table) => name && table.name === name);
  if (older.some((table) => table.text === text && table.data === bytes)) {
    return complain(`${name} is in the stock already, so it was not added again. For more of the same, raise its quantities.`);
  }
  editRack("adding the stock", (rack) => {
    rack.tables = [...rack.tables.filter((table) => !isBlank(table)), source];
  });
  const beside = older.length > 0 ? " The older file of that name is still there, and both count." : "";
  const replace = older.length > 0 && ["Replace the older one", () => replaceOlder(name)];
  report(`${name || "The table"} is added to the stock.${beside}${remark}`, replace, ...offers);
}

export function removeStock(n, title) {
  change(`removing ${title}`, ({ rack }) => {
    rack.tables.splice(n, 1);
    if (rack.tables.length === 0) rack.tables.push(structuredClone(data.blank.stock));
  });
  report(`${title} is removed.`);
}

const ofSaw = (flag) =>
  ["saw", "sheets", "setups", "minutes"].includes(controlOf(flag)?.group) || ["min-offcut", "max-pieces"].includes(flag);

// shareRack lets the open job cut from another's rack. It takes that job's saw too, where it has no setting of its own.
export function shareRack(id) {
  const taken = Object.entries(jobOf(id).settings).filter(([flag]) => ofSaw(flag) && !jobOf().settings[flag]);
  change("sharing the stock", (parts) => {
    parts.rack = rackOf(id);
    parts.job.rack = jobOf(id).rack;
    Object.assign(parts.job.settings, structuredClone(Object.fromEntries(taken)));
  });
  const saw = taken.length > 0 ? `, with its saw: ${taken.map(([flag, values]) => describe(flag, values)).join("; ")}` : "";
  report(`This job now cuts from the stock of ${quoted(jobOf(id).name)}${saw}.`);
}

function separateRack() {
  change("separating the stock", (parts) => {
    parts.rack = structuredClone(parts.rack);
    delete parts.job.rack;
  });
  report("This job now has its own copy of the stock.");
}

export function drawRack() {
  const names = sharers().map((id) => quoted(jobOf(id).name));
  const shared = `Shared with ${names.join(", ")}: what is marked as cut in one job is gone for all.`;
  refill(
    byId("rack-shared"),
    names.length > 0 ? [make("span", {}, shared), button("Keep a separate copy", separateRack, { class: "plain" })] : [],
  );
  const others = hasStock() ? [] : keptJobs().filter((id) => id !== jobId() && hasStock(id));
  const options = others.map((id) => make("option", { value: id }, jobOf(id).name));
  byId("rack-from").replaceChildren(make("option", { value: "" }, "Use the stock and the saw of another job…"), ...options);
  byId("rack-from").hidden = others.length === 0;
}

export function wireRack() {
  byId("rack-from").onchange = ({ target }) => shareRack(target.value);
  byId("stock-add").onclick = () => {
    editRack("adding a table", (rack) => rack.tables.push(structuredClone(data.blank.stock)));
    [...document.querySelectorAll("#stock-sources .editor")].at(-1).focus();
  };
}
