"""Every HTML page, measured in Chromium."""

import pytest
from playwright.sync_api import sync_playwright
from support.library import solution_of
from support.pages import sample_by_topic
from support.tools import program

from stepsolve.render.html import html_document
from stepsolve.render.mathml import mathml
from stepsolve.typeset.boxes import Script, Token

# Each label is its ink's own rectangle, turned as it is on the page. Two overlap unless an edge parts them.
LABELS = """() => {
  const faults = [];
  const corners = text => {
    const box = text.getBBox(), y = text.y.baseVal[0].value, lowered = text.querySelector(".s") ? 1.5 : 0;
    const turn = text.transform.baseVal.consolidate()?.matrix ?? new DOMMatrix();
    const [left, right, top, bottom] = [box.x, box.x + box.width, y - 6.2, y + 1 + lowered];
    return [[left, top], [right, top], [right, bottom], [left, bottom]].map(
      ([u, v]) => [turn.a * u + turn.c * v + turn.e, turn.b * u + turn.d * v + turn.f]);
  };
  const parted = (one, other) => [0, 1].some(edge => {
    const axis = [0, 1].map(i => one[edge + 1][i] - one[edge][i]);
    const [a, b] = [one, other].map(shape => shape.map(([x, y]) => x * axis[0] + y * axis[1]));
    return Math.max(...a) <= Math.min(...b) || Math.max(...b) <= Math.min(...a);
  });
  for (const svg of document.querySelectorAll("svg")) {
    const {width, height} = svg.viewBox.baseVal, texts = [...svg.querySelectorAll("text")], shapes = texts.map(corners);
    shapes.forEach((shape, i) => {
      if (shape.some(([x, y]) => x < 0 || y < 0 || x > width || y > height))
        faults.push(`${texts[i].textContent} leaves its figure`);
      for (let j = 0; j < i; j++)
        if (!parted(shape, shapes[j]) && !parted(shapes[j], shape))
          faults.push(`${texts[i].textContent} covers ${texts[j].textContent}`);
    });
  }
  return faults;
}"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
CLIPPED = """[...document.querySelectorAll(".working > *")]
  .filter(part => part.scrollWidth > part.clientWidth + 1).map(part => part.textContent)"""


@pytest.fixture(scope="module")
def tab():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--no-sandbox"])
        page = browser.new_page()
        page.route("**/*", lambda route: route.abort())
        yield page
        browser.close()


@sample_by_topic
def test_labels_are_clear_and_nothing_scrolls_sideways(paths, tab):
    faults = []
    tab.set_content(solution_of(paths[0]).render("html"))
    tab.evaluate("Promise.all([...document.fonts].map(font => font.load())).then(() => null)")
    for path in paths:
        tab.evaluate("document.body.replaceChildren()")
        tab.set_viewport_size({"width": 900, "height": 800})
        # Every page has the same head, and its fonts take longer to load than a page does to lay out.
        body = solution_of(path).render("html").split("<body>", 1)[1]
        tab.evaluate("body => { document.body.innerHTML = body }", body)
        faults += [f"{path.stem}: {fault}" for fault in tab.evaluate(LABELS)]
        faults += [f"{path.stem}: {line} is cut off" for line in tab.evaluate(CLIPPED)]
        tab.set_viewport_size({"width": 360, "height": 800})
        faults += [f"{path.stem} scrolls sideways on a phone"] * (tab.evaluate(OVERFLOW) > 0)
    assert not faults, "\n".join(faults)


def test_a_bracket_that_carries_limits_is_as_tall_as_its_mate(tab):
    limits = Script((Token("bracket", "]"),), (Token("number", "0"),), (Token("number", "4"),))
    formula = mathml((Token("bracket", "["), Token("letter", "x"), limits), display=True)
    tab.set_content(html_document("gallery.html.j2", None, topics={}))
    tab.evaluate("body => { document.body.innerHTML = body }", f'<p class="stepsolve">{formula}</p>')
    tab.evaluate("Promise.all([...document.fonts].map(font => font.load())).then(() => null)")
    opening, closing = tab.eval_on_selector_all("mo", "all => all.map(mark => mark.getBoundingClientRect().height)")
    assert closing == opening > 30
