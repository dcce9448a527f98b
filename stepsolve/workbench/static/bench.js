// The workbench: one text, which the drawing, the editor, the menus and the solution all follow.

import { Board } from "./board.js";
import { button, fill, find, make, part, sentence, toBase64 } from "./dom.js";
import { Editor } from "./editor.js";
import { Lane, latest } from "./engine.js";
import { History } from "./history.js";
import { Inspector } from "./inspector.js";
import { Menus } from "./menus.js";
import { Saver, drafts, newId } from "./saving.js";
import { offerClasswork, offerDownloads, offerLinks } from "./sending.js";
import { SolutionPane } from "./solution.js";

export class Bench {
  title = "";
  /** The method that stands beside the problem's own. */
  rival = "";
  #history = new History();
  #drawing = latest();
  /** @type {Promise<unknown>} */
  #changes = Promise.resolve();
  /** @type {Change | null} */
  #newest = null;
  #mustFit = true;
  #timer = 0;
  #enter;

  /** @param {Setup} setup @param {Lane} slow Solves, while a second lane keeps the drawing quick. @param {() => void} enter */
  constructor(setup, slow, enter) {
    this.slow = slow;
    this.quick = new Lane(setup);
    this.#enter = enter;
    this.saver = new Saver(setup.file, (words, isFault) =>
      fill(part("saving"), make("span", { className: isFault ? "fault" : "" }, words)),
    );
    this.panes = ["solution", "rival"].map((id) => new SolutionPane(part(id), slow));
    this.board = new Board({
      change: (change) => this.change(change),
      pick: (id, field) => this.#pick(id, field),
      redraw: (fit) => ((this.#mustFit ||= fit), this.#redraw(true)),
    });
    this.inspector = new Inspector(
      (change) => this.change(change),
      (id) => this.#pick(id),
    );
    this.editor = new Editor(
      (text) => this.#take(text, "typing"),
      (before, signal) => this.quick.call("complete", { before }, signal),
    );
    this.menus = new Menus(this);
    offerDownloads(this);
    offerLinks(this, !setup.runtime);
    offerClasswork(this);
    this.#listen();
  }

  get text() {
    return this.#history.text;
  }

  #listen() {
    part("undo").onclick = () => this.#step(-1);
    part("redo").onclick = () => this.#step(1);
    addEventListener("keydown", (event) => {
      const way = { z: event.shiftKey ? 1 : -1, y: 1 }[event.key.toLowerCase()];
      const isElsewhere = part("bench").hidden || document.activeElement?.closest("dialog, [popover]");
      if (!way || !(event.ctrlKey || event.metaKey) || isElsewhere) return;
      event.preventDefault();
      this.#step(way);
    });
    addEventListener("focus", async () => {
      const text = await this.saver.changedOnDisk();
      if (text !== null) this.#take(text);
    });
    const file = find("file", HTMLInputElement);
    file.onchange = async () => {
      const [picked] = file.files ?? [];
      try {
        if (picked.size > 500_000) throw new Error("it is larger than the limit of 500 kB");
        this.open(await this.quick.call("opened", { content: toBase64(await picked.arrayBuffer()) }));
      } catch (fault) {
        fill(part("alert"), `${picked.name} cannot be opened. `, sentence(fault));
      }
      file.value = "";
    };
    for (const tab of part("tabs").querySelectorAll("button")) tab.onclick = () => this.showTab(tab.value);
    new ResizeObserver(() => {
      if (!this.board.view.element.clientWidth || !this.board.view.board) return;
      this.board.view.place();
      if (this.board.view.isLost) this.#redraw(false);
    }).observe(this.board.view.element);
  }

  /** On a narrow screen, one pane shows at a time. @param {string} name */
  showTab(name) {
    part("bench").dataset.tab = name;
    for (const tab of part("tabs").querySelectorAll("button")) tab.ariaPressed = String(tab.value === name);
  }

  /** Only the file itself, or a first problem for an empty file, is saved to the file.
   * @param {string} text @param {string} [id] A draft's, or `file`. @param {boolean} isLink */
  open(text, id, isLink = false) {
    const isEmptyFile = this.saver.hasFile && !this.saver.fileText.trim() && !isLink;
    this.#history.begin(text);
    this.saver.begin(id ?? (isEmptyFile ? "file" : (drafts().find((own) => own.text === text)?.id ?? newId())), text);
    [this.#mustFit, this.title, this.board.view.board] = [true, "", undefined];
    fill(part("figure"));
    fill(part("advice"), "Reading the problem…");
    this.#enter();
    part("editor").scrollTo(0, 0);
    this.showTab(text ? "solution" : "drawing");
    this.board.use(text ? "select" : "member");
    this.panes.forEach((pane) => pane.clear());
    this.compare("");
    this.#changed(false, !id);
    this.board.view.element.focus();
  }

  /** @param {string} method */
  compare(method) {
    this.rival = method;
    part("bench").classList.toggle("comparing", Boolean(method));
    fill(
      part("rival-name"),
      `By ${method.replaceAll("-", " ")} `,
      button("Close", () => this.compare(""), "link"),
    );
    this.panes[1].clear();
    if (method) this.panes[1].solve(this.text, method);
  }

  /** Resolves to the reason, if it is refused. @param {Change} change @param {string} run Of a run, only the newest is made. */
  change(change, run = "") {
    this.#newest = change;
    part("bench").ariaBusy = "true";
    const made = this.#changes.then(async () => {
      if (run && this.#newest !== change) return null;
      const before = this.text;
      try {
        const { text, part: id, note } = await this.quick.call("edit", { text: before, change });
        if (this.text !== before) throw new Error("the text changed meanwhile. Try that again");
        if (id !== undefined) this.board.selected = change.do === "connect" ? "" : id;
        await this.#take(text, run, "points" in change);
        if (note) part("advice").append(" ", sentence(note));
        if (change.do === "load" && this.#newest === change) this.#pick(id, "");
        return null;
      } catch (fault) {
        await this.#redraw(true);
        fill(part("advice"), make("span", { className: "fault" }, "Not changed. ", sentence(fault)));
        return fault;
      } finally {
        if (this.#newest === change) part("bench").ariaBusy = "false";
      }
    });
    return (this.#changes = made);
  }

  /** @param {number} way */
  #step(way) {
    this.#changes = this.#changes.then(() => {
      if (!this.#history.can(way)) return;
      this.#history.step(way);
      this.#changed(false);
    });
  }

  /** @param {string} text @param {string} run @param {boolean} isDrawn */
  #take(text, run = "", isDrawn = false) {
    if (text === this.text) return this.#redraw(true);
    this.#history.push(text, run);
    return this.#changed(isDrawn, true, run === "typing" ? 200 : 0);
  }

  /** @param {boolean} isDrawn @param {boolean} isNew @param {number} pause */
  #changed(isDrawn, isNew = true, pause = 0) {
    this.editor.set(this.text);
    if (isNew && (this.text || this.#history.can(-1))) this.saver.save(this.text, this.title);
    find("undo", HTMLButtonElement).disabled = !this.#history.can(-1);
    find("redo", HTMLButtonElement).disabled = !this.#history.can(1);
    this.panes.forEach((pane) => pane.cancel());
    clearTimeout(this.#timer);
    if (!pause) return this.#redraw(isDrawn);
    this.#drawing();
    this.#timer = setTimeout(() => this.#redraw(isDrawn), pause);
    return Promise.resolve();
  }

  /** @param {boolean} holdsStill The view must not move under the pointer. */
  async #redraw(holdsStill) {
    const [{ view }, { text }, fit, signal] = [this.board, this, this.#mustFit, this.#drawing()];
    const overtaken = new Promise((resolve) => signal.addEventListener("abort", () => resolve(null)));
    const asked = this.quick.call("scene", { text, scale: fit ? null : view.scale, room: view.room }, signal);
    /** @type {Scene | null} */
    const scene = await Promise.race([asked, overtaken]).catch((fault) => ({
      error: { cause: fault.message, line: fault.line },
    }));
    if (!scene) return;
    const { board, menus, error } = scene;
    view.element.classList.toggle("stale", !board);
    if (menus) this.menus.show(menus);
    if (board) {
      const unit = view.board?.unit.name;
      view.show(board, fit);
      this.#mustFit = !board.plan || (!fit && !holdsStill && (view.isLost || unit !== board.unit.name));
      if (this.#mustFit && board.plan) this.#redraw(true);
      if (board.title !== this.title) this.saver.retitle((this.title = board.title));
      document.title = `${this.title || "Untitled"} · stepsolve`;
    }
    this.#pick(this.board.selected);
    this.#report(error, board?.advice.words);
    if (error || !board?.advice.is_ready) {
      const why = () => (error ? sentence(error.cause) : "The solution will appear once the structure can be solved.");
      this.panes.forEach((pane) => pane.hold(why()));
      return;
    }
    this.panes[0]
      .solve(text)
      .then((fault) => fault && this.#report({ cause: fault.message, line: fault.line }, board.advice.words));
    if (this.rival) this.panes[1].solve(text, this.rival);
  }

  /** @param {Fault | null} error @param {string} [advice] */
  #report(error, advice) {
    const line = error?.line;
    fill(part("advice"), advice);
    const where = line && button(`Line ${line}`, () => (this.showTab("text"), this.editor.goTo(line)), "link");
    fill(part("fault"), where || null, line ? ": " : "", error && sentence(error.cause));
    this.editor.mark("fault", line);
    this.editor.showCompletions();
  }

  /** @param {string} id @param {string} [field] To type in at once. Empty is the first. */
  #pick(id, field) {
    const parts = this.board.view.board?.parts ?? [];
    const picked = parts.find((own) => own.id === id);
    this.board.selected = picked?.id ?? "";
    this.board.draw();
    this.inspector.show(parts, id, this.board.help);
    this.editor.mark("picked", picked?.line);
    if (field || (field === "" && id.startsWith("load"))) this.inspector.focus(field);
  }
}
