"""Photographs the manual's pictures from real solutions. It needs Chromium, pdftoppm and the `test` extra.

python docs/images/make.py [NAME ...]

With no names it makes them all. The name `notebook` runs the example notebooks and keeps their output.
"""

import contextlib
import io
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbclient
import nbformat
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright

import stepsolve

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BEAM = "problems/beams/overhanging-beam"
DEFLECTION, CONTINUOUS, MOVING = (f"templates/starters/{name}" for name in ("deflection", "continuous", "moving"))
STOREYS = "problems/classical-methods/two-storey-frame-by-the-portal-method"

# For each method: the problem, its one request if it needs one, and how the headings of the steps shown begin.
PICTURES = {
    "sections": (BEAM, None, "Shear and moment"),
    "areas": (BEAM, None, "Shear", "Moment"),
    "superposition": (BEAM, "M", "All loads together"),
    "joints": ("problems/trusses/king-post-roof-truss", None, "Joint A", "Joint B"),
    "sections-of-a-truss": ("problems/trusses/section-through-a-sloping-top-chord", None, "Section"),
    "tension-coefficients": ("problems/trusses/triangular-wall-truss-by-joints", None, "Joint D", "Joint E", "Joint C"),
    "substitute-members": ("problems/trusses/complex-truss-with-a-raised-inner-joint", None, "Substitute member"),
    "double-integration": (DEFLECTION, "dy(C)", "Two integrations", "Constants"),
    "macaulay": (DEFLECTION, "dy(C)", "Bending moment"),
    "moment-area": (DEFLECTION, "dy(C)", "The two theorems", "Reference tangent"),
    "conjugate-beam": (DEFLECTION, "dy(C)", "Conjugate beam"),
    "standard-cases": ("problems/beam-deflection/overhang-by-standard-cases", None, "Deflection"),
    "unit-load": (DEFLECTION, "dy(C)", "Virtual work"),
    "castigliano": (DEFLECTION, "dy(C)", "Castigliano"),
    "strain-energy": ("problems/energy/tip-load-on-a-cantilever-by-real-work", "dy(B)", "Strain energy", "Deflection"),
    "consistent-deformation": (CONTINUOUS, None, "Compatibility."),
    "least-work": ("problems/indeterminate-frames/two-pinned-portal-by-least-work", None, "Least work"),
    "three-moment": (CONTINUOUS, None, "Three-moment"),
    "fixed-end-moments": ("problems/indeterminate-beams/fixed-end-moments-of-three-loads-together", None, "Fixed-end"),
    "slope-deflection": (CONTINUOUS, None, "Member equations", "Equilibrium."),
    "moment-distribution": (CONTINUOUS, None, "Distribution"),
    "stiffness": (CONTINUOUS, None, "Member matrices"),
    "equilibrium": (MOVING, "max M(C)", "Greatest sagging"),
    "muller-breslau": (MOVING, "influence V(C)", "Influence line"),
    "influence-line": (BEAM, "M(3)", "Bending moment at", "Moment at"),
    "integration": ("problems/beams/triangular-load-by-integration", None, "Shear.", "Moment."),
    "maxwell-cremona": ("problems/graphical-methods/force-diagram-of-a-roof-truss", None, "Bow’s", "Force diagram"),
    "williot-mohr": ("problems/graphical-methods/williot-mohr-diagram-of-a-simple-span", None, "Mohr’s"),
    "kani": ("problems/classical-methods/swaying-portal-by-kani", None, "Cycles", "Further cycles"),
    "column-analogy": ("problems/classical-methods/portal-frame-by-column-analogy", None, "Analogous", "Load on"),
    "portal": (STOREYS, None, "Column shears, storey 2", "Joints over storey 2"),
    "cantilever": (STOREYS, None, "Column forces, storey 2"),
}
# The same, for pictures that are not of a method.
TOPICS = {
    "rigid-motion": ("problems/special-members/rigid-beam-hung-on-two-wires", None, "Rigid motion"),
    "given": ("problems/asked-backwards/tip-load-that-equalises-two-moments", None, "Condition"),
    "inertia": ("problems/masses/beam-in-an-accelerating-lift", None, "Weights", "Inertia"),
}
# For each page of the manual, its first problem is shown: the question, the steps so headed, and the answers.
OPENINGS = {
    "tutorial": ["Support reactions"],
    "output": ["Support reactions"],
    "house-style": ["Diagrams"],
    "determinacy": [""],
    "symbols": ["Support reactions"],
    "arches": ["Horizontal thrust"],
    "trusses": [""],
    "cables": [],
    "deflections": [],
    "indeterminate": [],
    "moving-loads": [],
    "problem-file": [],
    "loads-from-diagrams": ["Shear", "Forces", "Couples"],
    "design-loads": ["Dead load", "Live load", "How the slab", "Load from"],
}
# The README's sheets: a problem, and the number of the sheet of its PDF.
SHEETS = [
    (BEAM, 1),
    ("problems/trusses/section-through-a-sloping-top-chord", 1),
    ("problems/indeterminate-beams/two-spans-built-in-at-both-ends", 3),
]
KEEP = """([headings, whole]) => {
  const page = document.querySelector("article");
  const steps = [...page.querySelectorAll(".step")];
  const kept = steps.filter(step => headings.some(heading => step.textContent.trim().startsWith(heading)));
  if (whole) steps.filter(step => !kept.includes(step)).forEach(step => step.remove());
  else page.replaceChildren(...kept);
  if (whole && !kept.length) page.querySelector("h2").remove();
  else if (whole && kept.length < steps.length) page.querySelector("h2").textContent = "From the solution";
  page.style.padding = whole ? "1em" : "0 1em .5em";
  return kept.length;
}"""


def photograph(tab):
    tab.evaluate("document.fonts.ready.then(() => null)")
    return Image.open(io.BytesIO(tab.locator("article").screenshot())).convert("RGB")


def save(image, name):
    image.quantize(32, Image.Quantize.FASTOCTREE).save(HERE / f"{name}.png", optimize=True)


def excerpt(tab, name, solution, headings, whole):
    tab.set_content(solution.render("html"))
    if not tab.evaluate(KEEP, [headings, whole]) and headings:
        raise SystemExit(f"{name}: no step is headed {' or '.join(headings)}")
    save(photograph(tab), name)


def method(tab, name, _):
    problem, find, *headings = (PICTURES | TOPICS)[name]
    named = None if name in TOPICS else name.removesuffix("-of-a-truss")
    loaded = stepsolve.load(ROOT / f"{problem}.yaml", method=named, find=find)
    excerpt(tab, name, stepsolve.solve(loaded), headings, whole=False)


def opening(tab, name, folder):
    page = name.removeprefix("opening-")
    problem = re.search(r"```yaml\n(.*?)```", (HERE.parent / f"{page}.md").read_text("utf-8"), re.S)[1]
    (folder / "problem.yaml").write_text(problem, "utf-8")
    excerpt(tab, name, stepsolve.solve(folder / "problem.yaml"), OPENINGS[page], whole=True)


def python_example(_, name, folder):
    with contextlib.chdir(folder):
        exec(re.search(r"```python\n(.*?)```", (HERE.parent / "python-api.md").read_text("utf-8"), re.S)[1], {})
    picture = (folder / "diagrams.svg").read_text("utf-8").replace("<svg ", '<svg style="background:#fff" ')
    (HERE / f"{name}.svg").write_text(picture, "utf-8")


def sheets(_, name, folder):
    pictures = []
    for problem, number in SHEETS:
        stepsolve.solve(ROOT / f"{problem}.yaml").save(folder / "page.pdf", engine="typst")
        command = ["pdftoppm", "-png", "-r", "150", "-f", str(number), "-l", str(number), folder / "page.pdf"]
        sheet = Image.open(io.BytesIO(subprocess.run(command, capture_output=True, check=True).stdout)).convert("RGB")
        sheet = sheet.crop((80, 70, sheet.width - 80, sheet.height - 100)).resize((680, 997), Image.Resampling.LANCZOS)
        pictures.append(ImageOps.expand(ImageOps.expand(sheet, 1, "#999"), 8, "white"))
    row = Image.new("RGB", (pictures[0].width * len(pictures), pictures[0].height))
    for place, picture in enumerate(pictures):
        row.paste(picture, (place * picture.width, 0))
    row.quantize(128, Image.Quantize.FASTOCTREE).save(HERE / f"{name}.png", optimize=True)


def notebook(_, name, folder):
    for path in (ROOT / "examples").glob("*.ipynb"):
        book = nbclient.execute(nbformat.read(path, 4), cwd=folder, record_timing=False)
        nbformat.write(book, path)


def main():
    makers = dict.fromkeys(PICTURES | TOPICS, method) | {f"opening-{page}": opening for page in OPENINGS}
    makers |= {"opening-python-api": python_example, "sheets": sheets, "notebook": notebook}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
        tab = browser.new_page(viewport={"width": 780, "height": 300})
        for name in sys.argv[1:] or makers:
            makers[name](tab, name, Path(folder))


if __name__ == "__main__":
    main()
