"""PDFs by Typst, and the last sheet under either engine."""

import multiprocessing

import pytest
from support.library import IS_SWEEP, ROOT, each, solution_of
from support.pages import PAGES
from support.sheets import ink_of, words_of
from support.tools import program

import stepsolve

BEAM = {"beam": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}, "loads": {"force": 9, "at": 2}}
MARKUP = r"""#panic() $x$ *a* _b_ @c <d> [e] `f` \g ~h // i /* j = k -- l 1. m... "n" http://o"""


@each(PAGES if IS_SWEEP else PAGES[::70])
def test_a_page_keeps_to_its_margins_and_its_answers_together(path, tmp_path):
    solution_of(path).save(pdf := tmp_path / "page.pdf", engine="typst")
    assert max(across for _, across in ink_of(pdf)) < 1.02
    sheets = words_of(pdf)
    assert "SOLUTION" in " ".join(sheets)
    assert not any("ANSWERS" in sheet for sheet in sheets[:-1])


def test_anyones_words_stay_words(tmp_path):
    problem = {**BEAM, "title": "= Nguyễn Иван", "statement": f"- {MARKUP}", "find": "Ry(B)"}
    stepsolve.solve(problem).save(pdf := tmp_path / "page.pdf")
    (sheet,) = words_of(pdf)
    assert f"= Nguyễn Иван - {MARKUP}".replace(" ", "") in sheet.replace(" ", "")


@pytest.mark.parametrize("engine", ["typst", "pdflatex"])
def test_a_few_lines_do_not_get_a_sheet_to_themselves(engine, tmp_path):
    """Whatever the length of the question, which here pushes the answers over the foot of the first sheet."""
    if engine != "typst":
        program(engine)
    for sentences in (30, 40):
        problem = {**BEAM, "statement": "The beam carries one load, as the figure shows. " * sentences}
        stepsolve.solve({**problem, "find": ["reactions", "max M"]}).save(pdf := tmp_path / "page.pdf", engine=engine)
        assert ink_of(pdf)[-1][0] > 0.25


def test_a_figure_shrinks_sooner_than_leave_a_gap(tmp_path):
    path = ROOT / "problems" / "beam-deflection" / "overhanging-beam-with-no-level-tangent.yaml"
    solution_of(path).save(pdf := tmp_path / "page.pdf", engine="typst")
    assert all(down > 0.75 for down, _ in ink_of(pdf)[:-1])


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="nothing forks here")
def test_a_worker_that_is_forked_after_typst_has_run_can_use_it(tmp_path):
    solution = stepsolve.solve({**BEAM, "find": "Ry(B)"})
    solution.save(tmp_path / "first.pdf", engine="typst")
    options = {"path": tmp_path / "second.pdf", "engine": "typst"}
    (worker := multiprocessing.get_context("fork").Process(target=solution.save, kwargs=options)).start()
    worker.join(120)
    worker.kill()
    assert words_of(tmp_path / "second.pdf") == words_of(tmp_path / "first.pdf")


def test_templates_choose_their_engine_and_may_name_a_file_beside_them(tmp_path, monkeypatch):
    (tmp_path / "course.txt").write_text("Statics I")
    (tmp_path / "solution.typ.j2").write_text('#read("course.txt"): << page.title >>')
    solution = stepsolve.solve({**BEAM, "title": "Joist"})
    solution.save(pdf := tmp_path / "page.pdf", templates=tmp_path)
    assert words_of(pdf) == ["Statics I: Joist"]
    (tmp_path / "solution.typ.j2").rename(tmp_path / "solution.tex.j2")
    monkeypatch.setenv("PATH", "")
    with pytest.raises(stepsolve.ProblemError, match="are for TeX"):
        solution.save(pdf, templates=tmp_path)
