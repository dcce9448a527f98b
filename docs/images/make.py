"""Photographs the manual's pictures from real solutions. It needs Chromium, Playwright and Pillow.

python docs/images/make.py
"""

import io
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

import stepsolve

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BEAM = "problems/beams/overhanging-beam"
DEFLECTION, CONTINUOUS, MOVING = (f"templates/starters/{name}" for name in ("deflection", "continuous", "moving"))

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
}
KEEP = """headings => {
  const page = document.querySelector("article");
  const steps = [...page.querySelectorAll(".step")];
  page.replaceChildren(...steps.filter(step => headings.some(heading => step.textContent.trim().startsWith(heading))));
  page.style.padding = "0 1em .5em";
  return page.children.length;
}"""


def photograph(tab):
    tab.evaluate("document.fonts.ready.then(() => null)")
    return Image.open(io.BytesIO(tab.locator("article").screenshot())).convert("RGB")


def save(image, name):
    image.quantize(32, Image.Quantize.FASTOCTREE).save(HERE / f"{name}.png", optimize=True)


def whole_page(tab):
    """The README's picture: one solution, in two columns."""
    tab.set_viewport_size({"width": 1560, "height": 300})
    tab.set_content(stepsolve.solve(ROOT / f"{BEAM}.yaml").render("html"))
    columns = (
        ".stepsolve { max-width: none; columns: 2; column-gap: 3em; padding: 1.5em } .step { break-inside: avoid }"
    )
    tab.add_style_tag(content=columns)
    save(photograph(tab), "solution")


def main():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=["--no-sandbox"])
        tab = browser.new_page(viewport={"width": 780, "height": 300})
        for name, (problem, find, *headings) in PICTURES.items():
            method = name.removesuffix("-of-a-truss")
            solution = stepsolve.solve(stepsolve.load(ROOT / f"{problem}.yaml", method=method, find=find))
            tab.set_content(solution.render("html"))
            if not tab.evaluate(KEEP, headings):
                raise SystemExit(f"{name}: no step is headed {' or '.join(headings)}")
            save(photograph(tab), name)
        whole_page(tab)


if __name__ == "__main__":
    main()
