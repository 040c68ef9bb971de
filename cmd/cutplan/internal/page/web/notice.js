// The line at the top of the page that says what has just happened, and the warning of what is not kept.
import { button, byId, make, tell } from "./dom.js";
import { nextStep } from "./history.js";
import { jobId, jobOf, undo } from "./jobs.js";
import { unsavedKeys } from "./records.js";

let about = {};

export function dismiss() {
  byId("notice").hidden = true;
}

function show(kind, text, buttons) {
  about = { job: jobId(), step: nextStep(true) };
  const close = button("×", dismiss, { class: "plain", "aria-label": "Close this message" });
  byId("notice").className = kind;
  byId("notice").replaceChildren(make("p", {}, text), make("p", { class: "buttons" }, buttons), close);
  byId("notice").hidden = false;
}

// report tells of the last change, with a way back. An offer is a label and what to do, or false.
export function report(text, ...offers) {
  const closing = (act) => () => {
    dismiss();
    act();
  };
  const buttons = offers.filter(Boolean).map(([label, act]) => button(label, closing(act)));
  show("done", text, [...buttons, button("Undo", closing(undo), { id: "notice-undo" })]);
}

export const complain = (text) => show("problem", text, []);

function unsavedText() {
  const keys = unsavedKeys();
  const jobs = keys.filter((key) => key.startsWith("job/")).map((key) => `“${jobOf(key.slice("job/".length)).name}”`);
  const cause = "The browser's storage is full or switched off, so closing this tab would lose";
  if (jobs.length > 0) return `${cause} your changes to ${jobs.join(", ")}. Press “Save to a file”, or delete old jobs to make room.`;
  return keys.some((key) => key.startsWith("plan/")) ? `${cause} the plan. Its job is kept.` : "";
}

export function drawNotices() {
  if (about.job !== jobId()) dismiss();
  if (about.step !== nextStep(true)) byId("notice-undo")?.remove();
  tell("unsaved", unsavedText());
}

export function wireNotices() {
  addEventListener("beforeunload", (event) => {
    if (unsavedKeys().some((key) => key.startsWith("job/"))) event.preventDefault();
  });
}
