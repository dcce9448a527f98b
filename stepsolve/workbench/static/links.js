// A whole problem in a link's fragment: `#problem=1.DATA` or `#practice=1.DATA`. In version 1, DATA is the text
// as UTF-8, deflated with no header, in URL-safe base 64.

import { fromBase64, toBase64 } from "./dom.js";

const MOST_BYTES = 500_000;

/** @param {"problem" | "practice"} kind @param {string} text */
export async function fragmentFor(kind, text) {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw"));
  const data = toBase64(await new Response(packed).arrayBuffer());
  return `#${kind}=1.${data.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** @param {string} fragment */
export async function readFragment(fragment) {
  const [, kind, version, data] = /^#(problem|practice)=(\d+)\.([\w-]*)/.exec(fragment) ?? [];
  if (!kind) return null;
  if (version !== "1") throw new Error("this link was made by a later release of stepsolve");
  const parts = [];
  let size = 0;
  try {
    const packed = new Blob([fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"))]);
    const reader = packed.stream().pipeThrough(new DecompressionStream("deflate-raw")).getReader();
    for (let chunk; size <= MOST_BYTES && (chunk = (await reader.read()).value); size += chunk.length)
      parts.push(chunk);
  } catch {
    throw new Error("this link is cut short or damaged. Ask for it again, and copy all of it");
  }
  if (size > MOST_BYTES) throw new Error("the problem in this link is larger than the limit of 500 kB");
  return { kind, text: await new Blob(parts).text() };
}
