// Users' text reaches the screen only through make, as text.

export const byId = (id) => document.getElementById(id);

export const data = JSON.parse(byId("data").textContent);

// Right-to-left words would show the 1000 × 500 after them as 500 × 1000. So they, or the quotes that hold them,
// stand between Unicode's isolates, as plain.Sentence does it for the command.
const letter = "[\\u0590-\\u08ff\\u200f\\ufb1d-\\ufdff\\ufe70-\\ufefe\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}]";
const rightToLeft = new RegExp(`(?<![^ (])"[^"]*${letter}[^"]*"|${letter}(?:[ \\p{Mn}\\u200c\\u200d]*${letter})*`, "gu");
const isolated = (child) => (typeof child === "string" ? child.replace(rightToLeft, "\u2068$&\u2069") : child);

// make builds an element. A key that starts with "on" is a listener, and any other an attribute.
export function make(tag, keys = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(keys)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...children.flat().filter(Boolean).map(isolated));
  return element;
}

// refill replaces an element's children, and keeps the keyboard's place among them.
export function refill(element, children) {
  const focused = element.contains(document.activeElement) && document.activeElement.id;
  element.replaceChildren(...children.filter(Boolean));
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

// tell shows a message, or hides its element if there is none.
export function tell(id, text) {
  byId(id).textContent = isolated(text ?? "");
  byId(id).hidden = !text;
}

export function fromBase64(text) {
  if (Uint8Array.fromBase64) return Uint8Array.fromBase64(text);
  const letters = atob(text);
  const bytes = new Uint8Array(letters.length);
  for (let n = 0; n < bytes.length; n++) bytes[n] = letters.charCodeAt(n);
  return bytes;
}

export function toBase64(bytes) {
  let letters = "";
  for (let n = 0; n < bytes.length; n += 8192) letters += String.fromCharCode(...bytes.subarray(n, n + 8192));
  return btoa(letters);
}

export const button = (label, onclick, keys = {}) => make("button", { type: "button", onclick, ...keys }, label);

// arrange makes some elements the children of another. Those that stay are not moved, and so keep the keyboard.
export function arrange(parent, children) {
  for (const child of [...parent.children]) {
    if (!children.includes(child)) child.remove();
  }
  children.forEach((child, n) => {
    if (parent.children[n] !== child) parent.insertBefore(child, parent.children[n] ?? null);
  });
}

export function download(name, base64) {
  const href = URL.createObjectURL(new Blob([fromBase64(base64)], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const quoted = (name) => `“${name}”`;

const underWay = new Set();

// setBusy marks the form as busy for as long as any work on it is under way.
export function setBusy(work, busy) {
  if (busy) underWay.add(work);
  else underWay.delete(work);
  byId("input").setAttribute("aria-busy", underWay.size > 0);
}

// busily runs some work, and resolves to its result.
export async function busily(work) {
  setBusy(work, true);
  try {
    return await work();
  } finally {
    setBusy(work, false);
  }
}
