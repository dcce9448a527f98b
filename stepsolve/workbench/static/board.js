// Drawing, by pointer or by keyboard. Each gesture becomes a change, which Python makes to the text.

import { fill, make, part, shape } from "./dom.js";
import { add, apart, snap } from "./geometry.js";
import { View } from "./view.js";

/** Each tool's key, what it does, its icon, and how to use it. @type {Record<string, string[]>} */
const TOOLS = {
  select: [
    "v",
    "",
    "M7 4v15l4-4 3 6 2-1-3-6h6z",
    "Click anything to type its value, or drag it. Drag the paper to pan.",
  ],
  member: ["m", "connect", "M3 17L21 7M3 18L21 8M3 19L21 9", "Click where each end of the member goes."],
  bar: [
    "b",
    "connect",
    "M6 16L18 9M2 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0M18 8a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
    "Click where each end of the bar goes. Bars are pinned at both ends.",
  ],
  pin: [
    "p",
    "support",
    "M12 5L6 17h12zM3 17h18M7 17l-3 3M12 17l-3 3M17 17l-3 3",
    "Click a joint, or a point on a member.",
  ],
  roller: [
    "r",
    "support",
    "M12 4L6 14h12zM3 20h18M7 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0M13 17a2 2 0 1 0 4 0a2 2 0 1 0-4 0",
    "Click a joint, or a point on a member.",
  ],
  fixed: ["x", "support", "M8 3v18M8 11.5h13v1H8M8 4L4 8M8 9l-4 4M8 14l-4 4", "Click the end of a member."],
  hinge: [
    "h",
    "hinge",
    "M2 12h7M15 12h7M9 12a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
    "Click where two members meet, or a point on one.",
  ],
  force: ["f", "load", "M12 3v16M8 13l4 6 4-6", "Click a joint, or a point on a member."],
  couple: ["c", "load", "M16 19A8 8 0 1 0 5 9M4 4l1 5 5-1", "Click a joint, or a point on a member."],
  distributed: [
    "d",
    "load",
    "M4 6h16M4 6v12M12 6v12M20 6v12M2 15l2 3 2-3M10 15l2 3 2-3M18 15l2 3 2-3",
    "Click a member to cover it, or drag along the part that is loaded.",
  ],
};
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class Board {
  view = new View();
  tool = "select";
  selected = "";
  /** The first of two clicks. @type {Point | null} */
  #start = null;
  /** Where the pointer or the keyboard's cross is. @type {Point | null} */
  #cursor = null;
  /** @type {{at: Point, target?: Target, isDrag?: boolean} | null} */
  #press = null;
  #isKeyed = false;
  #hooks;

  /** @param {{change: (change: Change) => void, pick: (id: string, field?: string) => void, redraw: (fit: boolean) => void}} hooks */
  constructor(hooks) {
    this.#hooks = hooks;
    const { element } = this.view;
    const buttons = Object.entries(TOOLS).map(([name, [key, does, d]]) => {
      const icon = shape("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, shape("path", { d }));
      const title = `Key: ${key.toUpperCase()}`;
      const tool = make("button", { type: "button", value: name, title, className: does }, icon, name);
      tool.onclick = () => (this.use(name), element.focus({ preventScroll: true }));
      return tool;
    });
    fill(part("tools"), ...buttons);
    element.onpointerdown = (event) => this.#down(event);
    element.onpointermove = (event) => this.#moved(event);
    element.onpointerup = (event) => this.#up(event);
    element.onpointerleave = element.onpointercancel = () => ((this.#cursor = this.#press = null), this.draw());
    element.onkeydown = (event) => this.#key(event);
    element.onwheel = (event) => (event.preventDefault(), this.#zoom(0.998 ** event.deltaY, this.view.under(event)));
    part("zoom-in").onclick = () => this.#zoom(1.3);
    part("zoom-out").onclick = () => this.#zoom(1 / 1.3);
    part("fit").onclick = () => hooks.redraw(true);
  }

  /** @param {string} tool */
  use(tool) {
    [this.tool, this.#start] = [tool, null];
    for (const own of part("tools").querySelectorAll("button")) own.ariaPressed = String(own.value === tool);
    this.view.element.dataset.tool = tool;
    this.#hooks.pick("");
  }

  get help() {
    if (this.view.board && !this.view.board.plan)
      return "This kind of problem is changed in its text, or from this list.";
    return TOOLS[this.tool][3];
  }

  /** @param {number} factor @param {Point} [about] */
  #zoom(factor, about) {
    const { view } = this;
    if (!view.board?.plan || !view.scale || Math.abs(Math.log10(view.scale * factor)) > 5) return;
    const centre = about ?? add([0, 0], add(...view.board.plan.extent), 0.5);
    const before = view.toPixels(centre);
    view.scale *= factor;
    view.origin = add(view.origin, add(before, view.toPixels(centre), -1));
    view.place();
    this.draw();
    this.#hooks.redraw(false);
  }

  /** @param {Point} point @param {string} [held] The part that is being moved. */
  #snap(point, held = "") {
    const { board, step, pixel } = this.view;
    const [kind, except] = held.split(" ");
    const does = kind || TOOLS[this.tool][1];
    const reach = kind ? (kind === "load" ? Infinity : 0) : does === "connect" ? 7 : 30;
    const how = { step, pixel, reach, byDistance: does === "load", except: kind === "load" ? "" : except };
    return board?.plan ? snap(point, board.plan, how) : { point, on: "grid" };
  }

  /** Where a part is held, and where it lands after a drag. @param {string} id @param {Point} from @param {Point} to */
  #drag(id, from, to) {
    const [kind, joint] = id.split(" ");
    const held = this.view.board?.plan?.joints[joint];
    if (kind === "load" || !held) return [this.#snap(from, id).point, this.#snap(to, id).point];
    return [held, this.#snap(add(held, add(to, from, -1)), id).point];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (event.button || !this.view.board?.plan) return;
    const at = this.view.under(event);
    this.#press = { at, target: this.tool === "select" ? this.view.targetAt(at) : undefined };
    this.view.element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const [press, { view }] = [this.#press, this];
    [this.#cursor, this.#isKeyed] = [view.under(event), false];
    if (press && apart(press.at, this.#cursor) > 5 * view.pixel) press.isDrag = true;
    if (press?.isDrag && this.tool === "select" && (!press.target || press.target.field)) {
      view.origin = add(view.origin, add(view.toPixels(this.#cursor), view.toPixels(press.at), -1));
      view.place();
    }
    this.draw();
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const [press, at] = [this.#press, this.view.under(event)];
    this.#press = null;
    if (!press) return;
    if (!press.isDrag) {
      this.#click(at);
    } else if (press.target && !press.target.field) {
      this.#move(press.target.part, press.at, at);
    } else if (this.#takesTwo) {
      this.#start ??= this.#snap(press.at).point;
      this.#click(at);
    } else if (this.tool !== "select") {
      this.#click(at);
    }
    this.draw();
  }

  get #takesTwo() {
    return TOOLS[this.tool][1] === "connect" || this.tool === "distributed";
  }

  /** @param {string} part @param {Point} from @param {Point} to */
  #move(part, from, to) {
    const points = this.#drag(part, from, to);
    if (apart(points[0], points[1]) > this.view.pixel) this.#hooks.change({ do: "move", part, points });
  }

  /** @param {Point} at */
  #click(at) {
    const { view, tool } = this;
    if (tool === "select") {
      const target = view.targetAt(at);
      return this.#hooks.pick(target?.part ?? "", target?.field);
    }
    const { point, on } = this.#snap(at);
    if (this.#takesTwo && !this.#start && (tool !== "distributed" || on === "joint")) {
      this.#start = point;
      return;
    }
    let points = this.#start ? [this.#start, point] : [point];
    this.#start = null;
    if (points.length > 1 && apart(points[0], point) < view.pixel) return;
    if (TOOLS[tool][1] === "connect" && !Object.keys(view.board?.plan?.joints ?? {}).length) {
      // The first joint becomes the origin, so that coordinates are the lengths that were meant.
      const [first] = tool === "member" && point[1] === points[0][1] ? points.toSorted((a, b) => a[0] - b[0]) : points;
      view.origin = view.toPixels(first);
      points = points.map((own) => add(own, first, -1));
      this.#cursor &&= add(this.#cursor, first, -1);
      // Until Python answers, the next clicks must not move the origin again.
      if (view.board?.plan) view.board.plan.joints = { A: points[0], B: points[1] };
    }
    this.#hooks.change({ do: TOOLS[tool][1], kind: tool === "couple" ? "moment" : tool, points });
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { key } = event;
    const { step, board } = this.view;
    const tool = Object.keys(TOOLS).find((name) => TOOLS[name][0] === key.toLowerCase());
    const cursor = this.#cursor ?? [0, 0];
    if (tool) {
      this.use(tool);
    } else if (key in ARROWS && event.shiftKey && this.selected && board?.plan) {
      const { targets, scale } = board.plan;
      const from = add([0, 0], targets.find((own) => own.part === this.selected)?.points[0] ?? [0, 0], 1 / scale);
      this.#move(this.selected, from, add(from, ARROWS[key], step));
    } else if (key in ARROWS) {
      const [x, y] = add(cursor, ARROWS[key], step).map((size) => Math.round(size / step) * step);
      [this.#cursor, this.#isKeyed] = [[x, y], true];
    } else if (key === "Enter" || key === " ") {
      [this.#cursor, this.#isKeyed] = [cursor, true];
      this.#click(cursor);
    } else if (key === "Escape") {
      this.use(this.#start ? this.tool : "select");
    } else if ((key === "Delete" || key === "Backspace") && this.selected) {
      this.#hooks.change({ do: "delete", part: this.selected });
    } else if ("+=-".includes(key)) {
      this.#zoom(key === "-" ? 1 / 1.3 : 1.3);
    } else {
      return;
    }
    event.preventDefault();
    this.draw();
  }

  draw() {
    const [{ view }, press, cursor] = [this, this.#press, this.#cursor];
    const marks = view.outlines(this.selected, "picked");
    /** @type {(name: string, ...points: Point[]) => void} */
    const stroke = (name, ...points) => marks.push(shape("path", { class: name, d: view.path(points) }));
    const start = this.#start ?? (press?.isDrag && this.#takesTwo ? this.#snap(press.at).point : null);
    let point = this.#isKeyed ? cursor : null;
    if (cursor && press?.isDrag && press.target && !press.target.field) {
      const [held, landed] = this.#drag(press.target.part, press.at, cursor);
      const [kind, ...joints] = press.target.part.split(" ");
      for (const member of kind === "load" ? [] : (view.board?.plan?.members ?? [])) {
        const ends = member.part.split(" ").slice(1);
        const at = ends.map((end) =>
          add(view.board?.plan?.joints[end] ?? held, add(landed, held, -1), +joints.includes(end)),
        );
        if (ends.some((end) => joints.includes(end))) stroke("ghost", ...at);
      }
      point = landed;
    } else if (cursor && this.tool !== "select") {
      point = this.#snap(cursor).point;
    } else if (cursor) {
      const target = view.targetAt(cursor);
      view.element.classList.toggle("over", Boolean(target));
      marks.push(...view.outlines(target?.part ?? "", "hovered"));
    }
    if (start) stroke("spot", start);
    if (start && point) stroke("ghost", start, point);
    if (point) stroke("spot", point);
    view.mark(view.board?.plan ? marks : []);
    const length = start && point ? `length ${view.inWords(apart(start, point))} · ` : "";
    const where = point
      ? `${length}x ${view.inWords(point[0])}, y ${view.inWords(point[1])}`
      : `grid ${view.inWords(view.step)}`;
    part("readout").ariaLive = this.#isKeyed ? "polite" : "off";
    fill(part("readout"), view.board?.plan && where);
  }
}
