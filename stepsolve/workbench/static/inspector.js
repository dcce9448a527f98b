// The strip under the drawing, where the picked part's exact values are typed.

import { button, fill, find, make, part } from "./dom.js";

export class Inspector {
  #list = find("parts", HTMLSelectElement);
  #fields = part("fields");
  #shown = "";
  #change;

  /** @param {(change: Change) => void} change @param {(id: string) => void} pick */
  constructor(change, pick) {
    this.#change = change;
    this.#list.onchange = () => pick(this.#list.value);
  }

  /** @param {Part[]} parts @param {string} id @param {string} help */
  show(parts, id, help) {
    const picked = parts.find((own) => own.id === id);
    const options = parts.map((own) => make("option", { value: own.id }, own.label));
    fill(this.#list, make("option", { value: "" }, "Parts…"), ...options);
    this.#list.value = picked?.id ?? "";
    const layout = picked ? [id, ...picked.fields.map((field) => field.name)].join() : help;
    if (layout !== this.#shown) {
      const remove = button("Delete", () => (part("board").focus(), this.#change({ do: "delete", part: id })));
      const controls = picked && [...picked.fields.map((field) => this.#control(id, field)), remove];
      fill(this.#fields, ...(controls ?? [make("span", { className: "quiet" }, help)]));
      this.#shown = layout;
    }
    this.#inputs.forEach((input, n) => {
      const { value, hint } = picked?.fields[n] ?? { value: "", hint: "" };
      // What is half typed is left alone.
      if (input !== document.activeElement || input.value === input.dataset.value) input.value = value;
      input.dataset.value = value;
      if (input instanceof HTMLInputElement)
        Object.assign(input, { placeholder: hint, size: Math.max(value.length, hint.length + 1, 4) });
    });
  }

  get #inputs() {
    return /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ ([
      ...this.#fields.querySelectorAll("input, select"),
    ]);
  }

  /** @param {string} name Without one, the first. */
  focus(name) {
    const input = this.#inputs.find((own) => own.name === name) ?? this.#inputs[0];
    if (!(input instanceof HTMLInputElement)) return;
    input.focus();
    input.select();
  }

  /** @param {string} id @param {Field} field */
  #control(id, { name, choices }) {
    const options = choices.map((choice) => make("option", {}, choice));
    const isClosed = choices.length > 0 && ["kind", "type"].includes(name);
    const input = isClosed
      ? make("select", { name }, ...options)
      : make("input", { name, autocomplete: "off", spellcheck: false });
    const list = !isClosed && choices.length > 0 && make("datalist", { id: `choices-${name}` }, ...options);
    if (list) input.setAttribute("list", list.id);
    input.setAttribute("autocapitalize", "off");
    input.onchange = () => {
      if (input.value !== input.dataset.value) this.#change({ do: "set", part: id, field: name, value: input.value });
    };
    input.onkeydown = ({ key }) => {
      if (key === "Escape") input.value = input.dataset.value ?? "";
      if (key === "Escape" || (key === "Enter" && !isClosed)) part("board").focus();
    };
    return make("label", {}, name.replaceAll("_", " "), input, list);
  }
}
