// The drawing board as it is seen: its grid, Python's figure, and the marks that follow the pointer.

import { fill, markup, part, shape } from "./dom.js";
import { add, gridStep, hits } from "./geometry.js";

/** Pixels in one point of a figure. */
const ZOOM = 1.45;

export class View {
  element = part("board");
  /** @type {Scene["board"]} */
  board;
  /** Points of the figure in one unit of length. Null asks Python to fit the structure. @type {number | null} */
  scale = null;
  /** Where (0, 0) is, in pixels. @type {Point} */
  origin = [0, 0];
  #grid = /** @type {Element} */ (document.getElementById("grid"));
  #marks = /** @type {Element} */ (document.getElementById("marks"));
  #motion = /** @type {Element} */ (document.getElementById("motion"));
  #figure = part("figure");

  /** In points. A hidden board has no size yet. @returns {Point} */
  get room() {
    return [(this.element.clientWidth || innerWidth) / ZOOM, (this.element.clientHeight || 400) / ZOOM];
  }

  /** The length of one pixel. */
  get pixel() {
    return 1 / (ZOOM * (this.scale ?? 1));
  }

  get step() {
    const size = this.board?.unit.size ?? 1;
    return size * gridStep(size / this.pixel, this.board?.isSymbolic ?? false);
  }

  /** @param {Point} point @returns {Point} */
  toPixels([x, y]) {
    return add(this.origin, [x, -y], 1 / this.pixel);
  }

  /** @param {{clientX: number, clientY: number}} event @returns {Point} */
  under({ clientX, clientY }) {
    const box = this.element.getBoundingClientRect();
    return [(clientX - box.left - this.origin[0]) * this.pixel, (this.origin[1] - clientY + box.top) * this.pixel];
  }

  /** @param {Point} point */
  targetAt(point) {
    const plan = this.board?.plan;
    return plan?.targets.findLast((target) => hits(add([0, 0], point, plan.scale), target));
  }

  /** @param {number} size */
  inWords(size) {
    const unit = this.board?.unit ?? { name: "", size: 1 };
    const [sign, share] = [size < -1e-9 ? "−" : "", Math.abs(size / unit.size)];
    const below = [1, 2, 3, 4, 6, 8, 12, 24].find((own) => Math.abs(share * own - Math.round(share * own)) < 1e-6);
    if (!this.board?.isSymbolic || !below) return `${sign}${Number(share.toFixed(3))} ${unit.name}`;
    const above = Math.round(share * below);
    return above ? `${sign}${above > 1 ? above : ""}${unit.name}${below > 1 ? `/${below}` : ""}` : "0";
  }

  /** Whether the structure has left the board, or shrunk to a speck. */
  get isLost() {
    const plan = this.board?.plan;
    if (!plan?.members.length) return false;
    const [[left, bottom], [right, top]] = plan.extent.map((corner) => this.toPixels(corner));
    const [width, height] = add([0, 0], this.room, ZOOM);
    return Math.min(left, top, width - right, height - bottom) < 20 || Math.max(right - left, bottom - top) < 50;
  }

  /** @param {NonNullable<Scene["board"]>} board @param {boolean} isFitted */
  show(board, isFitted) {
    const { plan } = (this.board = board);
    if (plan && isFitted) {
      const middle = add(plan.figure.corner, plan.figure.size, 0.5);
      const [width, height] = add([0, 0], this.room, ZOOM);
      this.scale = plan.scale;
      this.origin = Object.keys(plan.joints).length
        ? add([width / 2, height / 2], [-middle[0], middle[1]], ZOOM)
        : [Math.round(width / 5), Math.round(height * 0.7)];
    }
    this.element.classList.toggle("still", !plan);
    for (const tool of part("tools").querySelectorAll("button")) tool.disabled = !plan;
    fill(this.#figure, markup(plan?.figure.svg ?? board.picture ?? ""));
    this.place();
  }

  /** After a pan or a zoom. Until Python draws it again, the figure is stretched. */
  place() {
    const plan = this.board?.plan;
    this.#figure.removeAttribute("style");
    if (!plan) return [this.#grid, this.#motion].forEach((layer) => fill(layer));
    const { corner, size } = plan.figure;
    const [left, top] = this.toPixels(add([0, 0], [corner[0], corner[1] + size[1]], 1 / plan.scale));
    const width = size[0] / plan.scale / this.pixel;
    Object.assign(this.#figure.style, { left: `${left}px`, top: `${top}px`, width: `${width}px` });
    this.#drawGrid();
    this.#drawMotion();
  }

  #drawGrid() {
    const gap = this.step / this.pixel;
    const [width, height] = add([0, 0], this.room, ZOOM);
    const isHalf = this.board?.isSymbolic || this.step.toExponential().startsWith("5");
    const lines = { fine: "", bold: "" };
    for (const axis of [0, 1]) {
      for (let n = Math.ceil(-this.origin[axis] / gap); this.origin[axis] + n * gap < (axis ? height : width); n++) {
        const at = Math.round(this.origin[axis] + n * gap) + 0.5;
        lines[n % (isHalf ? 2 : 5) ? "fine" : "bold"] += axis ? `M0 ${at}H${width}` : `M${at} 0V${height}`;
      }
    }
    fill(this.#grid, ...Object.entries(lines).map(([name, d]) => shape("path", { class: name, d })));
  }

  #drawMotion() {
    const motion = this.board?.advice.motion ?? [];
    /** @param {number} pixels */
    const moved = (pixels) =>
      motion.map((member) => this.path(member.map(([at, shift]) => add(at, shift, pixels * this.pixel)))).join("");
    const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const sway = {
      attributeName: "d",
      values: [6, 26, 6].map(moved).join(";"),
      dur: "2.4s",
      repeatCount: "indefinite",
    };
    fill(this.#motion, motion.length > 0 && shape("path", { d: moved(22) }, isCalm ? "" : shape("animate", sway)));
  }

  /** @param {Point[]} points */
  path(points) {
    return `M${points.map((point) => this.toPixels(point).join(" ")).join("L")}${points.length > 1 ? "" : "h0"}`;
  }

  /** @param {string} id @param {string} name */
  outlines(id, name) {
    const plan = this.board?.plan;
    const own = plan?.targets.filter((target) => target.part === id && !target.field) ?? [];
    return own.map(({ points, reach, closed }) => {
      const d = this.path(points.map((point) => add([0, 0], point, 1 / (plan?.scale ?? 1)))) + (closed ? "Z" : "");
      return shape("path", { class: `${name} ${closed ? "closed" : ""}`, d, "stroke-width": 2 * reach * ZOOM });
    });
  }

  /** @param {Element[]} marks */
  mark(marks) {
    fill(this.#marks, ...marks);
  }
}
