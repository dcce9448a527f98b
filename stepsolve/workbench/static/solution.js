// One worked solution, in a frame of its own so that it is laid out for its own width. No script can run there.

import { fill, make, markup, sentence } from "./dom.js";
import { latest } from "./engine.js";

const BLANK = '<!DOCTYPE html><html lang="en"><link rel="stylesheet" href="page.css"><body style="margin:0">';

export class SolutionPane {
  #frame = make("iframe", { title: "Worked solution", srcdoc: BLANK });
  #note = make("p", { className: "note", role: "status" });
  #loaded = new Promise((resolve) => this.#frame.addEventListener("load", resolve));
  #job = latest();
  #lane;
  #asked = "";
  #slow = 0;

  /** @param {HTMLElement} element @param {import("./engine.js").Lane} lane */
  constructor(element, lane) {
    this.element = element;
    this.#lane = lane;
    this.#frame.setAttribute("sandbox", "allow-same-origin allow-modals");
    element.append(this.#note, this.#frame);
  }

  /** The text has changed, so whatever is being solved is no longer wanted. */
  cancel() {
    this.#job();
    this.#asked = "";
    this.element.ariaBusy = "true";
  }

  /** Keep the last good page, dimmed. @param {Node | string} why */
  hold(why) {
    this.cancel();
    this.#settle(why);
  }

  clear() {
    this.cancel();
    this.#frame.contentDocument?.body?.replaceChildren();
  }

  /** @param {Node | string} why Empty if the page is that of the present text. */
  #settle(why) {
    clearTimeout(this.#slow);
    const hasPage = this.#frame.contentDocument?.querySelector("article");
    fill(this.#note, why, why && hasPage && " Below is the last page that could be solved.");
    this.element.classList.toggle("stale", Boolean(why));
    this.element.ariaBusy = "false";
  }

  /** Resolves to why it cannot be solved, if it cannot. @param {string} text @param {string | null} method */
  async solve(text, method = null) {
    if (this.#asked === `${method} ${text}`) return null;
    this.#asked = `${method} ${text}`;
    const signal = this.#job();
    this.element.ariaBusy = "true";
    clearTimeout(this.#slow);
    this.#slow = setTimeout(() => (fill(this.#note, "Solving…"), this.element.classList.add("stale")), 600);
    try {
      const [html] = await Promise.all([this.#lane.call("solution", { text, method }, signal), this.#loaded]);
      if (signal.aborted) return null;
      this.#show(html);
      this.#settle("");
      return null;
    } catch (fault) {
      this.#asked = "";
      this.#settle(sentence(fault));
      return /** @type {import("./engine.js").Refusal} */ (fault);
    }
  }

  /** @param {string} html */
  #show(html) {
    const page = /** @type {Document} */ (this.#frame.contentDocument);
    const [top, open] = [page.documentElement.scrollTop, [...page.querySelectorAll("details")].map((own) => own.open)];
    fill(page.body, markup(html));
    page.querySelectorAll("details").forEach((own, n) => (own.open = open[n] ?? false));
    page.documentElement.scrollTop = top;
  }

  print() {
    this.#frame.contentWindow?.print();
  }
}
