// The browser's storage, which may be full or switched off.

// load gives the text under a key, or undefined.
export function load(key) {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function storedKeys() {
  try {
    return Object.keys(localStorage);
  } catch {
    return [];
  }
}

function write(key, text) {
  if (text === undefined) localStorage.removeItem(key);
  else localStorage.setItem(key, text);
}

// storeAll writes all of some pairs of a key and a text, or none, and reports which. An undefined text removes its key.
export function storeAll(pairs) {
  const replaced = [];
  try {
    for (const [key, text] of pairs) {
      const old = load(key);
      write(key, text);
      replaced.unshift([key, old]);
    }
    return true;
  } catch {
    for (const [key, old] of replaced) write(key, old);
    return false;
  }
}

// Each tab remembers its own open job, so that a reload returns to it.
const openKey = "cutplan-open";

export function jobOfTab() {
  try {
    return sessionStorage.getItem(openKey);
  } catch {
    return undefined;
  }
}

export function setJobOfTab(id) {
  try {
    sessionStorage.setItem(openKey, id);
  } catch {
    // A reload then opens the job that was changed last.
  }
}
