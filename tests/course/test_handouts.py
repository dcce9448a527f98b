"""Several problems in one document."""

import re

import docx
import pytest
from support.sheets import words_of
from support.tools import program

import stepsolve

BEAM = {
    "title": "Beam",
    "let": {"P": 11},
    "beam": {"A": 0, "B": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"force": "P", "at": 2},
    "find": ["reactions", "diagrams"],
    "marks": 4,
    "variants": {"vary": {"P": "10 to 900"}},
}
TRUSS = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"force": 12.6, "at": "C"},
    "find": ["forces"],
    "marks": {"N(AB)": 1, "N(AC)": 1.5},
}
AWKWARD = r"R&D <b>50%</b> \input{x} #1_$"


def written(tmp_path, name, problems=(BEAM, TRUSS), **options):
    (path,) = stepsolve.handout(problems, tmp_path / name, **options)
    return path.read_text("utf-8")


def words(html):
    return re.sub(r"<[^>]*>", "", re.sub(r"(?s)<style>.*?</style>", "", html))


@pytest.mark.parametrize(
    ("show", "question", "working", "answers"),
    [("questions", True, False, False), ("answers", False, False, True), ("solutions", True, True, True)],
)
def test_what_each_kind_shows(tmp_path, show, question, working, answers):
    # A_y = 11·6/8 and N(AB) = 6.3·4/3.
    for text in (words(written(tmp_path, "a.html", show=show)), written(tmp_path, "a.tex", show=show)):
        assert ("is pinned at" in text, "Support reactions" in text) == (question, working)
        assert [bool(re.search(rf"= ?{value}(?!\d)", text)) for value in ("8.25", "8.4")] == [answers] * 2
        assert "6.5 marks" in text and "4 marks" in text


def test_a_key_has_the_diagrams_and_gives_a_fixed_problem_once(tmp_path):
    html = written(tmp_path, "key.html", show="answers", count=3)
    assert (words(html).count("1. Beam"), words(html).count("Problem 2")) == (1 + 3, 1)
    assert words(html).count("M (kN·m)") == 3


def test_a_file_for_each_student_has_that_students_numbers(tmp_path):
    roster = ["s1", "../s2"]
    paths = stepsolve.handout(BEAM, tmp_path / "out" / "{student}.html", roster=roster)
    assert {path.parent for path in paths} == {tmp_path / "out"}
    for path, variant in zip(paths, stepsolve.variants(BEAM, roster=roster), strict=True):
        text = words(path.read_text("utf-8"))
        assert variant.student in text and re.search(rf"{variant.let['P']}\skN", text)


def test_headings_stay_text(tmp_path):
    options = {"course": AWKWARD, "title": AWKWARD, "date": AWKWARD, "roster": [AWKWARD]}
    assert "<b>50" not in written(tmp_path, "a.html", **options)
    assert r"\input" not in written(tmp_path, "a.tex", **options)
    program("pdflatex")
    assert stepsolve.handout(TRUSS, tmp_path / "a.pdf", show="solutions", **options)[0].read_bytes()[:4] == b"%PDF"


def test_a_name_that_tex_cannot_print_gives_way(tmp_path):
    (roster := tmp_path / "roster.csv").write_text("id,name\ns1,Dầm thép\ns2,Балка\n", "utf-8")
    body = written(tmp_path, "a.tex", [TRUSS], roster=roster).partition(r"\begin{document}")[2]
    assert r"Dam th\'{e}p (s1)" in body and "s2" in body and "unichar" not in body
    assert "Балка (s2)" in written(tmp_path, "a.html", [TRUSS], roster=roster)


def sheets(path):
    """The text of each sheet of a PDF, or of each section of a Word file."""
    if path.suffix == ".pdf":
        return words_of(path)
    found = [""]
    for part in docx.Document(path).element.xpath("//w:t | //m:t | //w:sectPr"):
        found = [*found, ""] if part.tag.endswith("sectPr") else [*found[:-1], found[-1] + part.text]
    return found[:-1]


@pytest.mark.parametrize("name", ["a.pdf", "a.docx"])
def test_with_no_tex_each_student_has_a_sheet_and_a_line_in_the_key(name, tmp_path, monkeypatch):
    (roster := tmp_path / "roster.csv").write_text("id,name\ns1,Dầm thép\ns2,Балка\n", "utf-8")
    loads = [int(variant.let["P"]) for variant in stepsolve.variants(BEAM, roster=roster)]
    with monkeypatch.context() as patch:
        patch.setenv("PATH", "")
        for show in ("questions", "answers"):
            stepsolve.handout([BEAM, TRUSS], tmp_path / f"{show}-{name}", show=show, roster=roster, title=AWKWARD)
    first, second = sheets(tmp_path / f"questions-{name}")
    assert "Dầm thép (s1)" in first and "Балка (s2)" in second and "s1" not in second
    assert all(words in first for words in (AWKWARD, "Problem 2", "positive in tension", "6.5 marks"))
    key = " ".join(sheets(tmp_path / f"answers-{name}"))
    # B_y = P/4.
    assert all(f"{load / 4:g}" in key for load in loads) and "8.4" in key


@pytest.mark.parametrize(("name", "options"), [("a.pdf", {"engine": "typst"}), ("a.docx", {})])
def test_solutions_without_tex(name, options, tmp_path):
    (path,) = stepsolve.handout(BEAM, tmp_path / name, show="solutions", **options)
    assert all(words in " ".join(sheets(path)) for words in ("is pinned at", "Support reactions", "8.25"))


def test_a_key_that_runs_over_the_page_leaves_no_heading_behind(tmp_path):
    problems = [{**BEAM, "title": f"Beam {n}"} for n in range(5)]
    (path,) = stepsolve.handout(problems, tmp_path / "a.pdf", show="answers", engine="typst")
    assert len(found := sheets(path)) > 1
    assert all(sheet.count("[4 marks]") == sheet.count("8.25 kN") for sheet in found)


def test_a_name_that_no_font_has_gives_way_to_the_id(tmp_path, monkeypatch):
    monkeypatch.setattr("stepsolve.render.typst._fonts", lambda typst: typst.Fonts(include_system_fonts=False))
    (roster := tmp_path / "roster.csv").write_text("id,name\ns1,王伟\n", "utf-8")
    (path,) = stepsolve.handout(TRUSS, tmp_path / "a.pdf", roster=roster, engine="typst")
    assert "s1" in sheets(path)[0] and "(s1)" not in sheets(path)[0]


def test_each_part_has_a_box_with_its_unit_sense_precision_and_marks(tmp_path):
    post = {"beam": {"A": 0, "B": 3}, "supports": {"A": "fixed"}, "loads": {"force": 5, "at": "B"}}
    post |= {"properties": {"all": {"EI": 9000}}, "marks": {"Rm(A)": 1, "dy(B)": 2.5}, "tolerance": "0.1%"}
    assert re.findall(r"^\([a-z]\).*", words(written(tmp_path, "a.html", [post])), re.M) == [
        "(a)Moment reaction at A positive anticlockwise; 4 s.f.; 1\xa0markkN·m",
        "(b)Deflection at B positive upward; 4 s.f.; 2.5\xa0marksmm",
    ]


def test_room_to_work(tmp_path):
    assert written(tmp_path, "a.tex", space="2 in").count(r"\vspace*{50.8mm}") == 2
    assert written(tmp_path, "a.tex", space="page").count(r"\newpage") == 2


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("a.odt", {}, "cannot tell the format"),
        ("a.docx", {"engine": "typst"}, "sets a PDF"),
        ("a.tex", {"space": "lots"}, "room to work"),
        ("{student}.tex", {}, "count or a roster"),
        ("a.xml", {"roster": ["s1"]}, "deals its own"),
        ("a.tex", {"roster": ["s1"], "count": 1}, "not both"),
    ],
)
def test_refusals_write_nothing(tmp_path, name, options, words):
    with pytest.raises(stepsolve.ProblemError, match=words):
        stepsolve.handout(BEAM, tmp_path / name, **options)
    assert not list(tmp_path.iterdir())
