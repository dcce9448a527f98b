// A student's view: the question, a field for each answer, then hints and the steps one at a time.

import { button, fill, make, markup, part, sentence } from "./dom.js";
import { latest } from "./engine.js";

/** @typedef {{key: string, prompt: string, form: string, unit: string, hint: string}} Asked */

const job = latest();

/** @param {Asked} asked @param {number} n */
function field({ key, prompt, form, unit, hint }, n) {
  const input = make("input", { id: `answer-${n}`, name: key, autocomplete: "off", spellcheck: false, size: 12 });
  const verdict = make("p", { id: `verdict-${n}`, className: "verdict", role: "status" });
  const help = make("p", { className: "hint", hidden: true }, markup(hint));
  input.setAttribute("autocapitalize", "off");
  input.setAttribute("aria-describedby", verdict.id);
  input.oninput = () => fill(verdict);
  const label = make("label", { htmlFor: input.id }, markup(prompt), make("small", {}, markup(form)));
  const row = make(
    "div",
    { className: "asked" },
    label,
    make("span", { className: "entry" }, input, unit),
    verdict,
    help,
  );
  return { key, input, verdict, help, row };
}

/** @param {import("./engine.js").Lane} lane @param {string} text @param {number} variant */
export async function practise(lane, text, variant = 0) {
  const [sheet, signal] = [part("sheet"), job()];
  fill(sheet, make("p", { className: "quiet", role: "status" }, "Setting the problem…"));
  /** @type {{page: string, fields: Asked[], varies: boolean}} */
  let dealt;
  try {
    dealt = await lane.call("practice", { text, variant }, signal);
  } catch (fault) {
    return fill(
      sheet,
      make("p", { className: "fault", role: "alert" }, "This problem cannot be set. ", sentence(fault)),
    );
  }
  const page = markup(dealt.page);
  const blocks = [...(page.querySelector("article")?.children ?? [])];
  const question = blocks.splice(
    0,
    blocks.findIndex((block) => block.tagName === "H2"),
  );
  const fields = dealt.fields.map(field);
  const [status, steps] = [make("p", { role: "status" }), make("div", { className: "steps" })];
  const isRight = (/** @type {typeof fields[0]} */ own) =>
    own.verdict.textContent && own.verdict.dataset.verdict === "correct";

  const hint = button("Give a hint", () => {
    const open = fields.filter((own) => own.help.hidden && own.help.textContent && !isRight(own));
    const next = open.find((own) => own.verdict.textContent) ?? open[0];
    if (next) next.help.hidden = false;
    next?.help.scrollIntoView({ block: "nearest" });
    fill(status, !next && "There are no more hints. Try the first step of the solution.");
  });
  const step = button("Show the first step", () => {
    const shown = blocks.splice(0, blocks.findIndex((block) => block.tagName !== "H2") + 1);
    steps.append(...shown);
    fill(step, blocks[0]?.tagName === "H2" ? "Show the answers" : "Show the next step");
    step.hidden = !blocks.length;
    shown[0]?.scrollIntoView({ block: "nearest" });
  });
  const another =
    dealt.varies && button("Try other numbers", () => practise(lane, text, 1 + Math.floor(Math.random() * 1e6)));

  const check = make("button", { className: "primary" }, "Check my answers");
  const form = make(
    "form",
    {},
    ...fields.map((own) => own.row),
    make("p", { className: "buttons" }, check, hint),
    status,
  );
  form.onsubmit = async (event) => {
    event.preventDefault();
    const given = fields.filter((own) => own.input.value.trim());
    if (!given.length) return fill(status, "Type an answer first.");
    fill(status, "Checking…");
    try {
      const answers = Object.fromEntries(given.map((own) => [own.key, own.input.value]));
      const results = await lane.call("mark", { text, variant, answers }, signal);
      for (const { key, verdict, input } of given.filter((own) => own.input.value === answers[own.key])) {
        const result = results[key];
        const words = { correct: "✓ Correct.", wrong: "✗ Not yet." }[/** @type {string} */ (result.verdict)] ?? "?";
        verdict.dataset.verdict = result.verdict;
        input.ariaInvalid = String(result.verdict !== "correct");
        fill(verdict, make("b", {}, words), " ", result.message && sentence(result.message));
      }
      const right = fields.filter(isRight).length;
      fill(status, right === fields.length ? "All correct." : `${right} of ${fields.length} correct so far.`);
    } catch (fault) {
      fill(status, sentence(fault));
    }
  };
  const answers = fields.length
    ? form
    : make("p", {}, "Nothing here can be typed in. Work it on paper, then compare each step.");
  fill(
    sheet,
    ...question,
    make("h2", {}, "Your answers"),
    answers,
    steps,
    make("p", { className: "buttons" }, step, another),
  );
  document.title = `Practice: ${sheet.querySelector("h1")?.textContent ?? "a problem"}`;
  scrollTo(0, 0);
}
