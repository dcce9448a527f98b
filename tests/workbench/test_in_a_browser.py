"""The workbench as someone uses it, on the local server and, in a sweep, as a static site."""

import json
import re
import threading

import pytest
from playwright.sync_api import expect
from support.library import IS_SWEEP, PROBLEMS
from support.visitor import Visitor, fragment

from stepsolve.workbench.server import Server
from stepsolve.workbench.service import answer

pytestmark = pytest.mark.xdist_group("workbench")
in_a_sweep = pytest.mark.skipif(not IS_SWEEP, reason="it runs under STEPSOLVE_SWEEP")

HOMEWORK = """title: A load of {P}   # week 3
let: {P: 12}
beam: {A: 0, B: 8}
supports: {A: pin, B: roller}
loads: {force: P, at: 2}
find: [Ry(A), Ry(B), diagrams]
variants: {vary: {P: 20 to 90}}
"""
OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"


def test_a_beam_is_drawn_edited_undone_and_downloaded(visitor):
    visitor.start_drawing()
    visitor.click("member", (0, 0), (8, 0))
    expect(visitor.advice).to_contain_text("needs supports")
    visitor.click("pin", (0, 0))
    expect(visitor.advice).to_contain_text("mechanism")
    expect(visitor.page.locator("#motion path")).to_be_visible()
    visitor.click("roller", (6, 0))
    visitor.click("force", (8, 0))
    visitor.enter("20")
    visitor.click("distributed", (3, 0))
    visitor.enter("10")
    drawn = "beam: {A: 0, C: 6, B: 8}\nsupports: {A: pin, C: roller}\nloads:\n"
    drawn += "  - {force: 20, at: B}\n  - {distributed: 10, over: AC}\n"
    expect(visitor.text).to_have_value(drawn)
    visitor.sees("56.7")  # (60 × 3 + 20 × 8) / 6

    visitor.drag("select", (8, 0), (9, 0))
    visitor.sees("60")
    visitor.click("select", (9, 0.7))
    visitor.page.keyboard.press("Escape")
    visitor.page.keyboard.press("Delete")
    expect(visitor.text).not_to_have_value(re.compile("force"))
    visitor.press("Undo")
    visitor.page.keyboard.press("Control+z")
    expect(visitor.text).to_have_value(drawn)
    visitor.press("Redo")
    expect(visitor.text).to_have_value(drawn.replace("B: 8", "B: 9"))

    visitor.press("Download")
    assert visitor.download("Problem file") == ("problem.yaml", drawn.replace("B: 8", "B: 9").encode())
    assert json.loads(visitor.download("JSON")[1])["answers"]["Ry(C)"]["value"] == 60
    visitor.page.reload()
    visitor.sees("60")


def test_a_truss_and_a_frame_are_drawn(visitor):
    visitor.start_drawing()
    visitor.click("bar", (0, 0), (8, 0), (0, 0), (4, 3), (4, 3), (8, 0))
    visitor.click("pin", (0, 0))
    visitor.click("roller", (8, 0))
    visitor.click("force", (4, 3))
    visitor.enter("24")
    # Each rafter carries 12 × 5/3, and the tie 12 × 4/3.
    expect(visitor.solution).to_contain_text(re.compile(r"20(\.0)?\s*kN\s*\(C\).*16(\.0)?\s*kN\s*\(T\)", re.S))

    visitor.press("New or open")
    visitor.press("Start drawing")
    expect(visitor.advice).to_contain_text("Nothing is drawn yet")
    visitor.click("member", (0, 0), (0, 4), (0, 4), (6, 4))
    visitor.drag("member", (6, 4), (6, 0))
    visitor.click("pin", (0, 0), (6, 0))
    visitor.click("hinge", (3, 4))
    visitor.drag("distributed", (0, 4), (6, 4))
    visitor.enter("8w")
    visitor.sees(re.compile(r"9\s*[w𝑤]"))  # The thrust is 8w × 6² / (8 × 4).


@in_a_sweep
def test_the_text_completes_marks_its_errors_and_keeps_the_page(visitor):
    page = visitor.page
    visitor.open(HOMEWORK)
    visitor.sees("9")
    visitor.solution.evaluate("() => scrollTo(0, 300)")
    visitor.text.focus()
    page.keyboard.press("Control+End")
    page.keyboard.type("hin")
    expect(page.get_by_role("listbox")).to_contain_text("hinges:")
    page.keyboard.press("Enter")
    page.keyboard.type("Q")
    expect(page.locator("#fault")).to_contain_text("Line 8: There is no joint Q")
    expect(page.locator("#lines .fault")).to_have_text("hinges: Q")
    expect(page.locator("#solution")).to_contain_text("last page")
    page.keyboard.press("Backspace")
    page.get_by_role("slider", name="P").fill("44")
    visitor.sees("33", "11")
    expect(visitor.text).to_have_value(HOMEWORK.replace("12", "44") + "hinges: ")
    assert visitor.solution.evaluate("() => scrollY") == 300


@in_a_sweep
def test_menus_and_two_methods(visitor):
    page = visitor.page
    visitor.open(HOMEWORK)
    visitor.sees("9")
    visitor.press("Compare")
    page.get_by_label("Areas of the load").check()
    expect(visitor.rival).to_contain_text("Use the areas")
    expect(visitor.solution).not_to_contain_text("Use the areas")
    visitor.press("Style")
    page.get_by_label("Letter for shear").select_option("Q")
    page.keyboard.press("Escape")
    page.get_by_label("Level of detail").select_option("brief")
    visitor.press("Find")
    page.get_by_label("degree of indeterminacy").check()
    expect(visitor.text).to_have_value(re.compile(r"diagrams, degree\].*style: \{shear: Q, detail: brief\}", re.S))
    page.keyboard.press("Escape")

    visitor.press("For a class")
    expect(page.locator("#variants")).to_contain_text("Variant 6")
    page.get_by_label("Copies").fill("2")
    assert b"<quiz>" in visitor.download("Moodle quiz")[1]
    assert visitor.download("Answer key")[0] == "a-load-of-12-answers.html"


@in_a_sweep
def test_a_newer_edit_cancels_a_slow_problem(visitor):
    spans = {f"S{n}": f"{n}L" for n in range(400)}
    slow = {"beam": spans, "supports": dict.fromkeys(spans, "roller") | {"S0": "pin"}, "loads": {"udl": "w"}}
    visitor.open(HOMEWORK)
    visitor.sees("9")
    visitor.text.fill(json.dumps(slow))
    expect(visitor.page.locator("#solution")).to_contain_text("Solving")
    visitor.text.fill(HOMEWORK.replace("12", "44"))
    visitor.sees("33")


def test_a_shared_link_carries_the_problem_as_text(visitor):
    page = visitor.page
    words = "<img src=x onerror=alert(1)></textarea><script>alert(2)</script> é"
    text = HOMEWORK.replace("A load of {P}", words) + f"statement: {words}\n"
    page.on("dialog", lambda dialog: visitor.faults.append(dialog.message))
    visitor.open(text)
    expect(visitor.solution.locator("h1")).to_have_text(words)
    visitor.press("Share")
    expect(page.locator("#share-dialog")).to_be_visible()
    link, practice = (page.locator(f"#{kind}-link").input_value() for kind in ("problem", "practice"))
    page.evaluate("localStorage.clear()")
    page.goto(practice)
    expect(page.locator("#sheet h1")).to_have_text(words)
    page.goto(link)
    expect(visitor.text).to_have_value(text)
    assert not page.locator("img").count()
    for broken, cause in ((link[:-30], "cut short"), (visitor.address + fragment("problem", " " * 600_000), "limit")):
        page.goto(broken)
        expect(page.get_by_role("alert").first).to_contain_text(cause)


def test_practice_on_a_phone(visitor):
    page = visitor.page
    page.set_viewport_size({"width": 360, "height": 700})
    visitor.open(HOMEWORK, "practice")
    expect(page.locator("#practice")).to_contain_text("not for graded work")
    first, second = (page.locator("#sheet input").nth(n) for n in (0, 1))
    first.fill("-9")
    second.fill("3")
    second.press("Enter")
    expect(page.locator(".verdict")).to_contain_text([re.compile("Not yet.*sign"), "Correct"])
    visitor.press("Give a hint")
    expect(page.locator(".hint").first).to_be_visible()
    expect(page.locator("#sheet .step")).to_have_count(0)
    visitor.press("Show the first step")
    expect(page.locator("#sheet .step")).to_have_count(1)
    assert page.evaluate(OVERFLOW) == 0
    visitor.press("Try other numbers")
    expect(page.locator("#sheet h1")).to_have_text(re.compile(r"A load of [2-9]\d"))
    second.fill(str(int(page.locator("#sheet h1").inner_text().split()[-1]) / 4))
    visitor.press("Check my answers")
    expect(page.locator(".verdict").nth(1)).to_contain_text("Correct")

    visitor.open(HOMEWORK)
    visitor.sees("9")
    expect(page.locator("#solution iframe")).to_be_in_viewport(ratio=1)
    assert page.evaluate(OVERFLOW) == visitor.solution.evaluate(f"() => {OVERFLOW}") == 0


@in_a_sweep
def test_a_cantilever_by_keyboard_alone(visitor):
    page = visitor.page
    page.goto(visitor.address)
    page.get_by_role("button", name="Overhanging beam").first.wait_for()
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(visitor.advice).to_contain_text("Nothing is drawn yet")
    for key in ("Enter", *["ArrowRight"] * 6, "Enter", "f", "Enter", *"7", "Enter", *["ArrowLeft"] * 6, "x", "Enter"):
        page.keyboard.press(key)
        visitor.settle()
    visitor.sees("21")  # 7 × 3
    for key in ("v", *["ArrowRight"] * 6, "Enter", "Shift+ArrowRight"):
        page.keyboard.press(key)
    visitor.sees("24.5")


@in_a_sweep
def test_the_opened_file_follows_the_work_and_a_link_leaves_it_alone(profile, tmp_path):
    (path := tmp_path / "homework.yaml").write_text(HOMEWORK)
    with Server(path, 0) as server, profile.new_page() as page:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        visitor = Visitor(page, server.url)
        page.goto(server.url)
        with page.expect_response("**/save"):
            page.get_by_role("slider", name="P").fill("44")
        assert path.read_text() == HOMEWORK.replace("12", "44")
        visitor.open(HOMEWORK)
        expect(visitor.text).to_have_value(HOMEWORK)
        visitor.text.fill("beam: {A: 0, B: 1}")
        expect(page.locator("#saving")).to_have_text("Saved in this browser")
        assert path.read_text() == HOMEWORK.replace("12", "44")
        server.shutdown()


def test_pages_and_variants_are_the_same_in_pyodide(profile, published):
    """Another Python, another library of sines, and 32 bits."""
    requests = [{"call": "solution", "text": path.read_text("utf-8")} for path in PROBLEMS[::4]]
    requests.append({"call": "variants", "text": HOMEWORK})
    there = """async ({call, ...values}) => {
      globalThis.lane ??= new (await import("./engine.js")).Lane(await (await fetch("setup.json")).json());
      return lane.call(call, values);
    }"""
    with profile.new_page() as page:
        page.goto(published + "setup.json")
        unlike = [own for own in requests if page.evaluate(there, own) != json.loads(answer(json.dumps(own)))["result"]]
    assert not unlike
