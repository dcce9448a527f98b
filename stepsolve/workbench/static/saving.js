// Work is saved as it goes: to the file that the server was opened on, or else as a draft in this browser.

import { post } from "./engine.js";

/** @typedef {{version: 1, id: string, title: string, text: string, time: number}} Draft */

const PREFIX = "stepsolve draft ";

/** Storage may be full or switched off. @template T @param {() => T} use */
export function stored(use) {
  try {
    return use();
  } catch {
    return null;
  }
}

/** The newest first. @returns {Draft[]} */
export function drafts() {
  const keys = stored(() => Object.keys(localStorage))?.filter((key) => key.startsWith(PREFIX)) ?? [];
  const found = keys.map((key) => stored(() => JSON.parse(localStorage[key])));
  return found.filter((draft) => draft?.version === 1).sort((one, other) => other.time - one.time);
}

/** @param {string} id */
export const forget = (id) => stored(() => localStorage.removeItem(PREFIX + id));

export const newId = () => crypto.getRandomValues(new Uint32Array(2)).join("-");

export class Saver {
  id = "";
  #base = "";
  #text = "";
  #title = "";
  #writing = Promise.resolve();
  #file;
  #tell;

  /** @param {Setup["file"]} file @param {(words: string, isFault?: boolean) => void} tell */
  constructor(file, tell) {
    this.#file = file;
    this.#tell = tell;
    this.#base = file?.text ?? "";
    addEventListener("beforeunload", () => {
      if (this.id === "file" && this.#text !== this.#base) this.#keep(newId());
    });
  }

  get hasFile() {
    return Boolean(this.#file);
  }

  /** What the file held when it was last read or written. */
  get fileText() {
    return this.#base;
  }

  /** @param {string} id A draft's, or `file`. @param {string} text */
  begin(id, text) {
    [this.id, this.#text] = [id, text];
    stored(() => sessionStorage.setItem("stepsolve open", id));
    this.#tell(id === "file" ? `Saved in ${this.#file?.name}` : "");
  }

  /** @param {string} text @param {string} title */
  save(text, title) {
    // Another tab may have changed this draft, and its version must stay.
    if (drafts().some((own) => own.id === this.id && own.text !== this.#text)) this.begin(newId(), text);
    [this.#text, this.#title] = [text, title];
    if (this.id === "file") this.#writing = this.#writing.then(() => this.#write());
    else if (this.#keep(this.id)) this.#tell("Saved in this browser");
    else this.#tell("Not saved: this browser has no room. Download the problem file", true);
  }

  /** @param {string} title */
  retitle(title) {
    this.#title = title;
    if (drafts().some((own) => own.id === this.id && own.text === this.#text)) this.#keep(this.id);
  }

  /** @param {string} id */
  #keep(id) {
    const draft = { version: 1, id, title: this.#title, text: this.#text, time: Date.now() };
    return stored(() => localStorage.setItem(PREFIX + id, JSON.stringify(draft))) !== null;
  }

  async #write() {
    const text = this.#text;
    if (this.id !== "file" || text === this.#base) return;
    const { result, error } = await post("save", { text, base: this.#base });
    if (result?.saved) {
      this.#base = result.text;
      if (this.#text === text) this.#text = result.text;
      forget("unsaved");
      this.#tell(`Saved in ${this.#file?.name}`);
    } else if (error) {
      this.#keep("unsaved");
      this.#tell(`Saved only in this browser: ${error.cause}`, true);
    } else {
      this.#base = result.text;
      this.begin(newId(), this.#text);
      this.#keep(this.id);
      this.#tell(`${this.#file?.name} was changed by another program, so this version is saved in the browser`, true);
    }
  }

  /** The file's text, if another program has changed it and nothing here is unsaved. */
  async changedOnDisk() {
    const base = this.#base;
    if (this.id !== "file" || this.#text !== base) return null;
    const { result } = await post("save", { text: base, base });
    if (!result || result.text === base || this.#text !== base || this.id !== "file") return null;
    return (this.#base = this.#text = /** @type {string} */ (result.text));
  }
}
