// The problem's text, with undo and redo. Every change, from the drawing, a menu or the keys, is a change of text.

const PAUSE = 1000;

export class History {
  #texts = [""];
  #at = 0;
  #run = "";
  #time = 0;

  get text() {
    return this.#texts[this.#at];
  }

  /** @param {string} text */
  begin(text) {
    [this.#texts, this.#at, this.#run] = [[text], 0, ""];
  }

  /** @param {string} text @param {string} run Quick changes of one run, such as typing, are undone together. */
  push(text, run = "") {
    if (!run || run !== this.#run || performance.now() - this.#time > PAUSE) this.#at += 1;
    this.#texts.splice(this.#at, Infinity, text);
    [this.#run, this.#time] = [run, performance.now()];
  }

  /** @param {number} way -1 is undo, and 1 is redo. */
  can(way) {
    return this.#at + way in this.#texts;
  }

  /** @param {number} way */
  step(way) {
    if (this.can(way)) this.#at += way;
    this.#run = "";
  }
}
