// The first screen: a blank sheet, the work that is saved, and pictures to start from.

import { button, fill, find, make, markup, part } from "./dom.js";
import { drafts, forget } from "./saving.js";

/** @typedef {{kind: string, title: string, text: string, picture: string}} Card */

/** @param {import("./bench.js").Bench} bench @param {Setup} setup */
export async function showGallery(bench, setup) {
  part("draw").onclick = () => bench.open("");
  part("open-file").onclick = () => find("file", HTMLInputElement).click();
  const saved = drafts().map(({ id, title, text, time }) => {
    const name = title || "Untitled";
    const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
    const remove = button(
      "Remove",
      () => confirm(`Remove “${name}” from this browser?`) && (forget(id), showGallery(bench, setup)),
      "link",
    );
    remove.ariaLabel = `Remove ${name}`;
    return make(
      "li",
      {},
      button(name, () => bench.open(text, id), "link"),
      make("small", {}, when),
      remove,
    );
  });
  const file =
    setup.file &&
    bench.saver.fileText &&
    make(
      "li",
      {},
      button(setup.file.name, () => bench.open(bench.saver.fileText, "file"), "link"),
    );
  fill(part("drafts"), file, ...saved);
  part("saved").hidden = !file && !saved.length;
  if (part("cards").childElementCount) return;
  /** @type {Card[]} */
  const cards = await (await fetch("gallery.json")).json();
  const buttons = cards.map(({ kind, title, text, picture }) => {
    const drawing = make("span", { className: "stepsolve picture", ariaHidden: "true" }, markup(picture));
    return make(
      "button",
      { className: "card", onclick: () => bench.open(text) },
      drawing,
      make("b", {}, title),
      make("small", {}, kind),
    );
  });
  fill(part("cards"), ...buttons);
}
