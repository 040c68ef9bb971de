// The first page kept one form, under a key of its own. That becomes a job, once.
import { desk } from "./engine.js";
import { addJob, jobId } from "./jobs.js";
import { prefix, textOf, unsavedKeys, write } from "./records.js";
import { load, storeAll } from "./storage.js";

const oldKey = "cutplan-form-1";

// digest tells whether the first page has been used again since. It is the 32-bit FNV-1a hash.
function digest(text) {
  let hash = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) hash = Math.imul(hash ^ text.charCodeAt(n), 0x01000193);
  return `${hash >>> 0}`;
}

// adoptOldForm opens the old form as a new job, and reports whether there was one to adopt.
export async function adoptOldForm() {
  const stored = load(oldKey);
  if (!stored || digest(stored) === textOf("adopted")) return false;
  const form = await desk.ask({ op: "migrate", stored }).catch(() => undefined);
  if (!form || digest(stored) === load(`${prefix}adopted`)) return false; // it is no form, or another tab was quicker
  addJob(form, "taking over the last job");
  // The old form stays for the old page, unless the two do not both fit.
  const refused = new Map(unsavedKeys().map((key) => [key, textOf(key)]));
  if (refused.size > 0 && storeAll([[oldKey, undefined], ...[...refused].map(([key, text]) => [prefix + key, text])])) write(refused);
  if (!unsavedKeys().includes(`job/${jobId()}`)) write(new Map([["adopted", digest(stored)]]));
  return true;
}
