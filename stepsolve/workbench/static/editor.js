// The problem's text: a plain text area over a coloured copy of itself, with completion.

import { fill, find, make, part } from "./dom.js";
import { latest } from "./engine.js";

/** @typedef {{typed: string, options: {text: string, use: string}[]}} Completion */

export class Editor {
  #area = find("text", HTMLTextAreaElement);
  #lines = part("lines");
  #list = part("completions");
  /** @type {Completion} */
  #offered = { typed: "", options: [] };
  #chosen = -1;
  #marks = { fault: 0, picked: 0 };
  #asking = latest();
  #typed;
  #complete;

  /** @param {(text: string) => void} typed @param {(before: string, signal: AbortSignal) => Promise<Completion>} complete */
  constructor(typed, complete) {
    this.#typed = typed;
    this.#complete = complete;
    this.#area.oninput = (event) => {
      this.#paint();
      typed(this.#area.value);
      if (event instanceof InputEvent && event.inputType === "insertText") this.#ask(false);
      else this.#close();
    };
    this.#area.onkeydown = (event) => this.#key(event);
    this.#area.onblur = this.#area.onpointerdown = () => this.#close();
  }

  /** The caret goes to where the change ends. @param {string} text */
  set(text) {
    const old = this.#area.value;
    if (text === old) return;
    let same = 0;
    while (same < Math.min(old.length, text.length) && old.at(-1 - same) === text.at(-1 - same)) same += 1;
    this.#area.value = text;
    if (document.activeElement === this.#area) this.#area.setSelectionRange(text.length - same, text.length - same);
    this.#paint();
  }

  /** @param {"fault" | "picked"} kind @param {number | null | undefined} line */
  mark(kind, line) {
    // An unclosed bracket is reported past the last line.
    const own = Math.min(line ?? 0, this.#lines.childElementCount);
    if (this.#marks[kind] === own) return;
    this.#marks[kind] = own;
    this.#paint();
    const { value, selectionStart } = this.#area;
    const shown = document.activeElement === this.#area ? value.slice(0, selectionStart).split("\n").length : own;
    const [row, pane] = [this.#lines.children[shown - 1], part("editor")];
    if (!(row instanceof HTMLElement)) return;
    pane.scrollTop = Math.min(Math.max(pane.scrollTop, row.offsetTop + 40 - pane.clientHeight), row.offsetTop - 10);
  }

  /** @param {number} line */
  goTo(line) {
    const place = this.#area.value.split("\n").slice(0, line).join("\n").length;
    this.#area.setSelectionRange(place, place);
    this.#area.focus();
  }

  #paint() {
    const rows = this.#area.value.split("\n").map((line, n) => {
      const [, key, rest, comment] = /^([a-z_]+(?=:))?(.*?)((?:^|\s)#(?:\s.*)?)?$/is.exec(line) ?? [];
      const className = n + 1 === this.#marks.fault ? "fault" : n + 1 === this.#marks.picked ? "picked" : "";
      return make("div", { className }, key && make("b", {}, key), rest, comment && make("i", {}, comment));
    });
    fill(this.#lines, ...rows);
    this.#area.ariaInvalid = String(this.#marks.fault > 0);
  }

  /** @param {boolean} isAsked By Ctrl+Space, and not just by typing. */
  async #ask(isAsked) {
    const before = this.#area.value.slice(0, this.#area.selectionStart);
    if (!isAsked && !/(\w|: )$/.test(before)) return this.#close();
    this.#offered = await this.#complete(before, this.#asking()).catch(() => ({ typed: "", options: [] }));
    const lines = before.split("\n");
    this.#list.style.setProperty("--row", String(lines.length));
    this.#list.style.setProperty("--column", String((lines.at(-1)?.length ?? 0) - this.#offered.typed.length));
    this.#choose(isAsked || this.#offered.typed.length > 1 ? 0 : -1);
  }

  #close() {
    this.#asking();
    this.#offered = { typed: "", options: [] };
    this.#choose(-1);
  }

  /** @param {number} index */
  #choose(index) {
    this.#chosen = index;
    const rows = this.#offered.options.map(({ text, use }, n) => {
      const row = make("li", { id: `completion-${n}`, role: "option", ariaSelected: String(n === index) });
      row.append(make("code", {}, text), use);
      row.onpointerdown = (event) => (event.preventDefault(), this.#accept(n));
      return row;
    });
    fill(this.#list, ...rows);
    this.#list.hidden = !rows.length;
    this.#area.setAttribute("aria-activedescendant", rows[index]?.id ?? "");
    this.showCompletions();
  }

  showCompletions() {
    this.#list.scrollIntoView({ block: "nearest" });
    this.#list.children[this.#chosen]?.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} index */
  #accept(index) {
    const { typed, options } = this.#offered;
    this.#insert(options[index].text, typed.length);
    this.#ask(false);
  }

  /** @param {string} text @param {number} back */
  #insert(text, back = 0) {
    const area = this.#area;
    area.setRangeText(text, area.selectionStart - back, area.selectionEnd, "end");
    this.#close();
    this.#paint();
    this.#typed(area.value);
  }

  /** Tab is left to move the focus, unless it takes a completion. @param {KeyboardEvent} event */
  #key(event) {
    const [{ key }, count] = [event, this.#offered.options.length];
    if (event.isComposing) return;
    if (key === " " && event.ctrlKey) this.#ask(true);
    else if (count && key === "ArrowDown") this.#choose((this.#chosen + 1) % count);
    else if (count && key === "ArrowUp") this.#choose((Math.max(this.#chosen, 0) + count - 1) % count);
    else if (count && (key === "Tab" || (key === "Enter" && this.#chosen >= 0)))
      this.#accept(Math.max(this.#chosen, 0));
    else if (key === "Enter")
      this.#insert(`\n${/(?:^|\n)( *)[^\n]*$/.exec(this.#area.value.slice(0, this.#area.selectionStart))?.[1] ?? ""}`);
    else return /^(Escape|Arrow|Home|End|Page)/.test(key) ? this.#close() : undefined;
    event.preventDefault();
  }
}
