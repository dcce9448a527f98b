// Chooses the screen: practice or a problem from a link, the file, the work of this tab, or the gallery.

import { Bench } from "./bench.js";
import { fill, part, sentence } from "./dom.js";
import { Lane } from "./engine.js";
import { showGallery } from "./gallery.js";
import { readFragment } from "./links.js";
import { practise } from "./practice.js";
import { drafts, stored } from "./saving.js";

/** @type {Setup} */
const setup = await (await fetch("setup.json", { cache: "no-cache" })).json();
const slow = new Lane(setup);
/** @type {Bench | undefined} */
let bench;

/** @param {"gallery" | "bench" | "practice"} name */
function show(name) {
  for (const id of ["gallery", "bench", "practice"]) part(id).hidden = id !== name;
  document.body.dataset.screen = name;
  part("back").hidden = name === "bench" || !bench?.saver.id;
  fill(part("alert"), setup.fault && sentence(setup.fault));
}

/** A student who only practises never starts its second Python. */
function workbench() {
  bench ??= new Bench(setup, slow, () => show("bench"));
  bench.quick.start();
  return bench;
}

function gallery() {
  show("gallery");
  showGallery(workbench(), setup);
}

function resume() {
  const id = stored(() => sessionStorage.getItem("stepsolve open"));
  const draft = drafts().find((own) => own.id === id);
  if (bench?.saver.id) show("bench");
  else if (setup.file?.text.trim()) workbench().open(setup.file.text, "file");
  else if (draft) workbench().open(draft.text, draft.id);
  else if (setup.start) workbench().open(setup.start);
  else gallery();
}

async function route() {
  try {
    const link = await readFragment(location.hash);
    if (link?.kind === "practice") {
      show("practice");
      practise(slow, link.text);
    } else if (link) {
      // Once it is edited, the address would no longer be this problem's.
      history.replaceState(null, "", location.pathname);
      workbench().open(link.text, undefined, true);
    } else {
      resume();
    }
  } catch (fault) {
    gallery();
    fill(part("alert"), sentence(fault));
  }
}

part("new").onclick = gallery;
part("back").onclick = () => (location.hash ? (location.hash = "") : resume());
addEventListener("hashchange", route);
part("starting").hidden = !setup.runtime;
slow.start().then(() => (part("starting").hidden = true));
route();
