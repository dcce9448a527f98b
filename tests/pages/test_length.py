"""A page is as short as a teacher's, at three levels of detail that give the same answers."""

import json
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from support.library import IS_SWEEP, PROBLEMS, each, keys_of, solution_of
from support.solving import data, page, refusal, solve

import stepsolve
from stepsolve.cli import main
from stepsolve.model.notation import DETAILS

BUDGET = re.compile(r"^# Budget: (\d+) pages?, (\d+) lines", re.M)
BUDGETS = {
    path: tuple(map(int, found.groups()))
    for path in sorted((Path(__file__).parent / "edited").glob("*.yaml"))
    if (found := BUDGET.search(path.read_text(encoding="utf-8")))
}
PORTAL = """
joints: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}
members: [A-B-C-D]
supports: {A: pin, D: roller}
loads: [{force: 6, at: B, direction: right}, {distributed: 8, over: BC}]
find: [reactions, diagrams]
"""


def lines_of(solution):
    return sum(step.kind not in ("text", "figure", "table") for step in solution.steps)


def test_the_lines_are_within_a_teachers():
    lines = {path: lines_of(solution_of(path)) for path in BUDGETS}
    assert sum(lines.values()) <= sum(most for _, most in BUDGETS.values())
    assert [path.stem for path, (_, most) in BUDGETS.items() if lines[path] > 1.25 * most] == []


@pytest.mark.skipif(not (IS_SWEEP and shutil.which("pdflatex")), reason="it takes a sweep, and TeX")
def test_the_sheets_are_within_a_teachers(tmp_path):
    def sheets(path):
        solution_of(path).save(tmp_path / "page.tex")
        command = ["pdflatex", "-interaction=nonstopmode", "page.tex"]
        log = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace", check=True).stdout
        return int(re.search(r"page.pdf \((\d+) page", log)[1])

    taken = {path: sheets(path) for path in BUDGETS}
    assert sum(taken.values()) <= sum(most for most, _ in BUDGETS.values())
    assert [path.stem for path, (most, _) in BUDGETS.items() if taken[path] > most + 1] == []


@each(PROBLEMS[:: 1 if IS_SWEEP else 15])
def test_the_answers_are_the_same_at_every_level(path):
    brief, standard, full = (data(stepsolve.solve(stepsolve.load(path, detail=level))) for level in DETAILS)
    assert brief["answers"] == standard["answers"] == full["answers"]
    assert len(brief["steps"]) <= len(standard["steps"]) <= len(full["steps"])


def test_every_library_file_says_what_to_find():
    assert [path.stem for path in PROBLEMS if "find" not in keys_of(path)] == []


def test_only_the_full_page_cuts_every_member():
    assert "Cut at a distance" not in page(PORTAL)
    assert page(PORTAL, detail="full").count("Cut at a distance") == 3


def test_a_key_has_equations_and_finished_diagrams_but_no_reasons():
    steps = solve(PORTAL, detail="brief").steps
    assert not any(step.text for step in steps if step.kind == "text")
    assert sum(step.kind == "figure" for step in steps) == 1
    assert lines_of(solve(PORTAL, detail="brief")) == lines_of(solve(PORTAL))


def test_a_reader_of_html_can_unfold_what_is_left_out():
    folded = re.findall(r'<details class="derivation">(.*?)</details>', solve(PORTAL).render("html"), re.S)
    assert "".join(folded).count("Cut at a distance") == 3
    assert '<details class="derivation">' not in solve(PORTAL, detail="full").render("html")
    assert "Cut at a distance" not in solve(PORTAL).render("latex")


def test_the_level_comes_from_the_flag_then_the_problem_then_the_house_style(tmp_path, capsys):
    full = page(PORTAL, detail="full")
    assert page(PORTAL, style={"detail": "full"}) == full
    assert page(PORTAL + "style: {detail: full}", style={"detail": "brief"}) == full
    (tmp_path / "portal.yaml").write_text(PORTAL + "style: {detail: brief}")
    assert main(["solve", str(tmp_path / "portal.yaml"), "--detail", "full", "--format", "json"]) == 0
    assert json.loads(capsys.readouterr().out) == data(solve(PORTAL, detail="full"))
    assert "brief" in refusal(PORTAL, detail="short")


def test_a_small_figure_stands_beside_its_equations():
    assert re.search(r"\\beside\{[\d.]+em\}\{\\vskip-4pt\\step\{Support reactions", solve(PORTAL).render("latex"))


def test_older_definitions_still_serve(tmp_path):
    built_in = Path(stepsolve.__file__).parents[1] / "templates" / "definitions.tex.j2"
    (tmp_path / built_in.name).write_text(built_in.read_text().replace('<% include "arrangement.tex.j2" %>', ""))
    assert r"\providecommand{\beside}" in solve(PORTAL).render("latex", templates=tmp_path)
