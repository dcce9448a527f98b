// Requests, methods, house style and sliders. Requests and methods appear as Python finds that each suits.

import { capital, fill, find, make, onOpen, part, sentence } from "./dom.js";

/** @typedef {import("./bench.js").Bench} Bench */

/** @type {Record<string, string>} */
const STYLE_NAMES = {
  shear: "Letter for shear",
  reactions: "Names of reactions",
  moments: "Side for moments",
  digits: "Significant figures",
};

/** @param {string} words */
const quiet = (words) => make("p", { className: "quiet" }, words);

export class Menus {
  /** @type {Scene["menus"]} */
  #menus;
  #sliders = "";
  #bench;

  /** @param {Bench} bench */
  constructor(bench) {
    this.#bench = bench;
    onOpen(part("find-menu"), (closed) => this.#requests(closed));
    onOpen(part("method-menu"), (closed) =>
      this.#methods(part("method-menu"), "The usual method", this.#menus?.method ?? "", closed, (value) =>
        bench.change({ do: "choose", path: ["method"], value }),
      ),
    );
    onOpen(part("compare-menu"), (closed) =>
      this.#methods(part("compare-menu"), "No second method", bench.rival, closed, (method) => bench.compare(method)),
    );
    onOpen(part("style-menu"), () => this.#style());
    const detail = find("detail", HTMLSelectElement);
    detail.onchange = () => bench.change({ do: "choose", path: ["style", "detail"], value: detail.value });
  }

  /** @param {NonNullable<Scene["menus"]>} menus */
  show(menus) {
    this.#menus = menus;
    const detail = menus.style.find(({ key }) => key === "detail");
    const select = find("detail", HTMLSelectElement);
    fill(
      select,
      ...(detail?.choices ?? []).map((value) =>
        make("option", { value }, capital(value) + (innerWidth > 500 ? " detail" : "")),
      ),
    );
    select.value = detail?.value.toLowerCase() || "standard";
    this.#showSliders(menus.sliders);
  }

  /** @param {Slider[]} sliders */
  #showSliders(sliders) {
    const box = part("sliders");
    const names = sliders.map(({ name, unit }) => name + unit).join();
    if (names !== this.#sliders) fill(box, ...sliders.map((slider) => this.#slider(slider)));
    this.#sliders = names;
    box.querySelectorAll("input").forEach((input, n) => {
      const { value, low, high, step, unit } = sliders[n];
      // A slider keeps its range unless the value was changed in some other way.
      if (input === document.activeElement || (input.max && input.valueAsNumber === value)) return;
      Object.assign(input, { min: Number(low.toPrecision(10)), max: high, step, value });
      input.nextElementSibling?.replaceChildren(`${value}${unit}`);
    });
  }

  /** @param {Slider} slider */
  #slider({ name, unit }) {
    const [input, output] = [make("input", { type: "range", ariaLabel: name }), make("output")];
    input.oninput = () => {
      output.value = input.value + unit;
      this.#bench.change({ do: "choose", path: ["let", name], value: output.value }, `slide ${name}`);
    };
    return make("label", {}, make("i", {}, name), input, output);
  }

  /** @param {HTMLElement} list @param {[string, string][]} offers @param {AbortSignal} closed
   * @param {(value: string) => object} trial @param {(value: string, words: string) => Node} row */
  async #vet(list, offers, closed, trial, row) {
    const [waiting, { text, slow }] = [quiet("Trying what suits…"), this.#bench];
    list.append(waiting);
    list.ariaBusy = "true";
    for (const [value, words] of offers) {
      if (await slow.call("suits", { text, ...trial(value) }, closed).catch(() => false))
        waiting.before(row(value, words));
    }
    waiting.remove();
    list.ariaBusy = "false";
  }

  /** @param {AbortSignal} closed */
  #requests(closed) {
    if (!this.#menus) return;
    const { asked, requests, places } = this.#menus;
    const [whole, local, fault] = [make("div"), make("div"), make("p", { className: "fault", role: "alert" })];
    const names = new Map([...requests, ...Object.values(places).flat()]);
    /** @param {string} request @param {string} words */
    const row = (request, words, checked = false) => {
      const box = make("input", { type: "checkbox", checked });
      box.onchange = () => this.#bench.change({ do: "ask", request, on: box.checked });
      return make("label", {}, box, request, make("small", {}, words));
    };
    /** @param {HTMLElement} list @param {[string, string][]} offers */
    const offer = (list, offers) =>
      this.#vet(
        list,
        offers.filter(([request]) => !asked.includes(request)),
        closed,
        (request) => ({ request }),
        row,
      );
    const place = make(
      "select",
      {},
      make("option", { value: "" }, "choose…"),
      ...Object.keys(places).map((own) => make("option", {}, own)),
    );
    place.onchange = () => {
      fill(local, make("div"));
      offer(/** @type {HTMLElement} */ (local.firstChild), places[place.value] ?? []);
    };
    const other = make("input", { placeholder: "M(2.5)", size: 14, autocomplete: "off" });
    other.onchange = async () => {
      const request = other.value.trim();
      const refusal = request && (await this.#bench.change({ do: "ask", request, on: true }));
      fill(fault, Boolean(refusal) && sentence(refusal));
      if (!request || refusal) return;
      whole.prepend(row(request, "", true));
      other.value = "";
    };
    fill(whole, ...asked.map((request) => row(request, names.get(request) ?? "", true)));
    const [at, typed] = [
      make("label", { className: "pair" }, "Or pick a place", place),
      make("label", { className: "pair" }, "Type a request", other),
    ];
    fill(part("find-menu"), typed, fault, at, local, make("hr"), whole);
    offer(whole, requests);
  }

  /** @param {HTMLElement} menu @param {string} none @param {string} chosen @param {AbortSignal} closed @param {(method: string) => void} choose */
  async #methods(menu, none, chosen, closed, choose) {
    /** @param {string} method @param {string} words */
    const row = (method, words) => {
      const radio = make("input", {
        type: "radio",
        name: menu.id,
        checked: method === chosen,
        onchange: () => choose(method),
      });
      return make("label", {}, radio, capital(words));
    };
    fill(menu, row("", none), chosen && row(chosen, chosen.replaceAll("-", " ")));
    menu.ariaBusy = "true";
    /** @type {[string, string][]} */
    const offers = await this.#bench.slow.call("methods", { text: this.#bench.text }, closed).catch(() => []);
    await this.#vet(
      menu,
      offers.filter(([method]) => method !== chosen),
      closed,
      (method) => ({ method }),
      row,
    );
    if (menu.children.length < 2) menu.append(quiet("Nothing that is asked so far has a choice of methods."));
  }

  #style() {
    const rows = (this.#menus?.style ?? [])
      .filter(({ key }) => key !== "detail")
      .map(({ key, value, choices }) => {
        const options = choices.map((own) => make("option", { value: own }, { true: "yes", false: "no" }[own] ?? own));
        const select = make("select", {}, make("option", { value: "" }, "usual"), ...options);
        select.value = choices.find((own) => own.toLowerCase() === value.toLowerCase()) ?? "";
        select.onchange = () => this.#bench.change({ do: "choose", path: ["style", key], value: select.value });
        return make("label", { className: "pair" }, STYLE_NAMES[key] ?? capital(key.replaceAll("_", " ")), select);
      });
    fill(part("style-menu"), ...rows);
  }
}
