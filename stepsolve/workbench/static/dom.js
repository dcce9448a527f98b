// Small helpers for the page.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {object} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
export function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** Only for what Python's renderers wrote, which escape all of a problem's own text. @param {string} html */
export function markup(html) {
  const template = document.createElement("template");
  template.innerHTML = html; // eslint-disable-line no-restricted-properties
  return template.content;
}

/** @template {Element} T @param {string} id @param {new () => T} kind @returns {T} */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no ${id}`);
  return element;
}

/** @param {string} id */
export const part = (id) => find(id, HTMLElement);

/** @param {string} label @param {() => unknown} onclick @param {string} className */
export const button = (label, onclick, className = "") => make("button", { type: "button", onclick, className }, label);

/** @param {string} words */
export const capital = (words) => words.charAt(0).toUpperCase() + words.slice(1);

/** A cause as a sentence, with what stands in backticks set as code. @param {unknown} fault */
export function sentence(fault) {
  const words = capital(fault instanceof Error ? fault.message : String(fault)).replace(/([^.?])$/, "$1.");
  return make("span", {}, ...words.split("`").map((piece, n) => (n % 2 ? make("code", {}, piece) : piece)));
}

/** @param {string} name @param {BlobPart} content */
export function saveAs(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @param {string} text */
export const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** @param {ArrayBuffer} bytes */
export const toBase64 = (bytes) =>
  btoa(Array.from(new Uint8Array(bytes), (code) => String.fromCharCode(code)).join(""));

/** @param {string} title */
export const fileStem = (title) =>
  title
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.slice(0, 8)
    .join("-") ?? "problem";

/** Run `opened` each time that a popover opens, with a signal for its closing.
 * @param {HTMLElement} menu @param {(closed: AbortSignal) => unknown} opened */
export function onOpen(menu, opened) {
  let open = new AbortController();
  menu.addEventListener("beforetoggle", (event) => {
    open.abort();
    if (event.newState !== "open") return;
    const box = document.querySelector(`[popovertarget="${menu.id}"]`)?.getBoundingClientRect();
    menu.style.setProperty("--left", `${box?.left ?? 0}px`);
    menu.style.setProperty("--top", `${(box?.bottom ?? 0) + 4}px`);
    opened((open = new AbortController()).signal);
  });
}
