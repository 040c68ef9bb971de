// The cutting sheet. It is a whole document, with styles of its own.
import { byId, make } from "./dom.js";

export const sheet = byId("sheet").attachShadow({ mode: "open" });

const fitted = "html { background: none } body { max-width: none; margin: 0; padding: 0; box-shadow: none }";

export const parsed = (html) => new DOMParser().parseFromString(html, "text/html");

// embed moves a document into a shadow root.
export function embed(page, root) {
  page.head.replaceChildren(page.querySelector("style"), make("style", {}, fitted));
  root.replaceChildren(page.documentElement);
}

// drawSheet shows a Result of package page.
export function drawSheet({ html, passedOver }) {
  const page = parsed(html);
  if (passedOver) page.querySelector(".verdict").after(make("p", { class: "note passed-over" }, passedOver));
  embed(page, sheet);
  byId("sheet").hidden = false;
}

// revealPlan scrolls to the plan if it lies under the form, as on a phone.
export function revealPlan() {
  const { top } = byId("output").getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) byId("output").scrollIntoView();
}
