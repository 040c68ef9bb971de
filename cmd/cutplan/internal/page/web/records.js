// All that the page keeps, as records of JSON that every tab shares. docs/page.md describes them.
import { load, storeAll, storedKeys } from "./storage.js";

// The number is the format's version. A later format takes other keys, so that no page misreads another's.
export const prefix = "cutplan-2/";

const texts = new Map();
const values = new Map();
const drafts = new Set(); // not worth storing until they are changed
const unsaved = new Set(); // refused by the browser

// A plan can be made again, so it must not keep the rows out of a storage that is nearly full.
const isPlan = (key) => key.startsWith("plan/");

function set(key, text) {
  values.delete(key);
  if (text === undefined) texts.delete(key);
  else texts.set(key, text);
}

export const textOf = (key) => texts.get(key);
export const isDraft = (key) => drafts.has(key);
export const unsavedKeys = () => [...unsaved];
export const keysUnder = (folder) => [...texts.keys()].filter((key) => key.startsWith(folder));

// record gives a record's value. It is undefined if there is none, or if its text is damaged.
export function record(key) {
  try {
    if (!values.has(key)) values.set(key, JSON.parse(texts.get(key)));
    return values.get(key);
  } catch {
    return undefined;
  }
}

function store(keys) {
  const stored = storeAll(keys.map((key) => [prefix + key, texts.get(key)]));
  for (const key of keys) {
    if (stored || !texts.has(key)) unsaved.delete(key);
    else unsaved.add(key);
  }
}

function storeRowsFirst(keys) {
  store(keys.filter((key) => !isPlan(key)));
  store(keys.filter(isPlan));
}

// write takes a Map from keys to texts, and stores those that are new. It returns the texts that it has replaced.
export function write(changes) {
  const replaced = new Map();
  for (const [key, text] of changes) {
    if (text !== texts.get(key)) replaced.set(key, texts.get(key));
    set(key, text);
  }
  const due = [...changes.keys()].filter((key) => drafts.delete(key) || replaced.has(key) || unsaved.has(key));
  const removed = due.filter((key) => !texts.has(key));
  store(removed);
  storeRowsFirst(due.filter((key) => texts.has(key)));
  if (removed.length > 0) retry();
  return replaced;
}

// retry stores what the browser has refused, for which there may now be room. It reports whether there was any.
export function retry() {
  const waiting = [...unsaved];
  storeRowsFirst(waiting);
  return waiting.length > 0;
}

// draft sets a record in this tab alone.
export function draft(key, text) {
  set(key, text);
  if (text === undefined) drafts.delete(key);
  else drafts.add(key);
}

// refresh takes up what other tabs have stored under some keys, and returns the keys that have changed.
export function refresh(keys) {
  const changed = keys.filter((key) => !drafts.has(key) && !unsaved.has(key) && load(prefix + key) !== texts.get(key));
  for (const key of changed) set(key, load(prefix + key));
  return changed;
}

export function refreshAll() {
  const stored = storedKeys().filter((key) => key.startsWith(prefix));
  return refresh([...new Set([...texts.keys(), ...stored.map((key) => key.slice(prefix.length))])]);
}
