// Users' text reaches the screen only through make, as text.

export const byId = (id) => document.getElementById(id);

export const data = JSON.parse(byId("data").textContent);

// make builds an element. A key that starts with "on" is a listener, and any other an attribute.
export function make(tag, keys = {}, ...children) {
  const element = document.createElement(tag);
  for (const [key, value] of Object.entries(keys)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (value !== undefined && value !== false) element.setAttribute(key, value === true ? "" : value);
  }
  element.append(...children.flat().filter(Boolean));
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
  byId(id).textContent = text ?? "";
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
