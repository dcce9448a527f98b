// What leaves the workbench: downloads, links, and a class's handouts.

import {
  button,
  fileStem,
  fill,
  find,
  fromBase64,
  make,
  markup,
  onOpen,
  part,
  saveAs,
  sentence,
  toBase64,
} from "./dom.js";
import { latest } from "./engine.js";
import { fragmentFor } from "./links.js";
import { stored } from "./saving.js";

/** @typedef {import("./bench.js").Bench} Bench */
/** @typedef {Record<"solution" | "handout" | "quiz", [string, string][]>} Formats */

const NONE = { solution: [], handout: [], quiz: [] };

/** @param {HTMLElement} status @param {string} name @param {Promise<string>} content */
async function deliver(status, name, content) {
  fill(status, "Writing…");
  try {
    saveAs(name, fromBase64(await content));
    fill(status, `Downloaded ${name}`);
  } catch (fault) {
    fill(status, make("span", { className: "fault" }, sentence(fault)));
  }
}

/** @param {Bench} bench */
export function offerDownloads(bench) {
  onOpen(part("download-menu"), async (closed) => {
    const [stem, status] = [fileStem(bench.title), make("p", { className: "quiet", role: "status" })];
    /** @type {(words: string, suffix: string, act: () => unknown) => HTMLElement} */
    const row = (words, suffix, act) =>
      make("button", { type: "button", onclick: act }, words, make("small", {}, suffix));
    const suffix = bench.text.trimStart().startsWith("{") ? ".json" : ".yaml";
    const own = row("Problem file", suffix, () => saveAs(stem + suffix, bench.text));
    const print = row("Print, or save as PDF…", "", () => bench.panes[0].print());
    fill(part("download-menu"), own, make("hr"), print, status);
    /** @type {Formats} */
    const formats = await bench.slow
      .call("formats", {}, closed)
      .catch((fault) => (fill(status, sentence(fault)), NONE));
    for (const [suffix, words] of formats.solution) {
      const name = `${stem}-solution${suffix}`;
      print.before(
        row(words, suffix, () => deliver(status, name, bench.slow.call("download", { text: bench.text, suffix }))),
      );
    }
  });
}

/** @param {Bench} bench @param {boolean} isLocal */
export function offerLinks(bench, isLocal) {
  const site = find("site", HTMLInputElement);
  const show = async () => {
    const base = (isLocal && site.validity.valid && site.value.split("#")[0]) || location.origin + location.pathname;
    for (const kind of /** @type {const} */ (["problem", "practice"])) {
      const [link, copy] = [find(`${kind}-link`, HTMLInputElement), part(`copy-${kind}`)];
      link.value = base + (await fragmentFor(kind, bench.text));
      link.onfocus = () => link.select();
      fill(copy, "Copy");
      copy.onclick = () => {
        link.select();
        navigator.clipboard?.writeText(link.value).then(
          () => fill(copy, "Copied"),
          () => {},
        );
      };
    }
  };
  part("local-links").hidden = !isLocal;
  site.value = stored(() => localStorage.getItem("stepsolve site")) ?? "";
  site.oninput = () => (stored(() => localStorage.setItem("stepsolve site", site.value)), show());
  part("share").onclick = async () => (await show(), find("share-dialog", HTMLDialogElement).showModal());
  part("practise").onclick = async () => (location.hash = await fragmentFor("practice", bench.text));
}

/** @param {Bench} bench */
export function offerClasswork(bench) {
  const [dialog, form] = [find("class-dialog", HTMLDialogElement), find("class-form", HTMLFormElement)];
  const [previews, status, format] = [part("variants"), part("class-status"), find("class-format", HTMLSelectElement)];
  const job = latest();
  let open = job();
  dialog.onclose = () => job();

  /** @param {Record<string, string>} values */
  const listed = (values) =>
    Object.entries(values)
      .map(([name, value]) => `${name} = ${value}`.replaceAll(" ", "\u00a0"))
      .join(", ");

  async function preview() {
    fill(previews, make("p", { className: "quiet" }, "Drawing variants…"));
    /** @type {{let: Record<string, string>, answers: Record<string, string>, picture: string}[] | null} */
    const variants = await bench.slow.call("variants", { text: bench.text }, open);
    const cards = variants?.map((variant, n) => {
      const picture = make("div", { className: "stepsolve picture" }, markup(variant.picture));
      const title = make("p", {}, make("b", {}, `Variant ${n + 1}. `), listed(variant.let));
      return make("div", { className: "card" }, picture, title, make("small", {}, listed(variant.answers)));
    });
    const vary = button("Vary the loads", async () => {
      const refusal = await bench.change({ do: "vary" });
      if (refusal) fail(refusal);
      else preview().catch(fail);
    });
    fill(
      previews,
      ...(cards ?? [
        make("p", { className: "wide" }, "Nothing varies yet, so every student would get the same numbers. ", vary),
      ]),
    );
  }

  /** @param {unknown} fault */
  const fail = (fault) => fill(previews, make("p", { className: "fault wide" }, sentence(fault)));

  /** @param {string} suffix @param {string} show @param {string} name */
  async function write(suffix, show, name) {
    if (!form.reportValidity()) return;
    const sheet = find("roster", HTMLInputElement).files?.[0];
    if (sheet && sheet.size > 2e6) return fill(status, "The roster is larger than the limit of 2 MB.");
    const roster = sheet && [sheet.name, toBase64(await sheet.arrayBuffer())];
    const [count, course] = [find("count", HTMLInputElement).valueAsNumber, find("course", HTMLInputElement).value];
    const content = bench.slow.call("handout", { text: bench.text, suffix, show, count, course, roster }, open);
    await deliver(status, `${fileStem(bench.title)}-${name}${suffix}`, content);
  }

  part("class").onclick = async () => {
    open = job();
    fill(status);
    dialog.showModal();
    preview().catch(fail);
    /** @type {Formats} */
    const formats = await bench.slow.call("formats", {}, open).catch(() => NONE);
    if (!format.length) fill(format, ...formats.handout.map(([value, words]) => make("option", { value }, words)));
    const papers = [
      ["Handouts", "questions"],
      ["Answer key", "answers"],
      ["Worked solutions", "solutions"],
    ];
    fill(
      part("class-downloads"),
      ...papers.map(([words, show]) => button(words, () => write(format.value, show, show))),
      ...formats.quiz.map(([suffix, system]) =>
        button(`${system} quiz`, () => write(suffix, "questions", system.toLowerCase())),
      ),
    );
  };
}
