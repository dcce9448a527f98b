"""Assignment files, and the sheets that answer them."""

import datetime
import json

import openpyxl
import pytest

import stepsolve

# A_y = 7.5 and B_y = 2.5.
SPAN = {"beam": {"A": 0, "B": 8}, "supports": {"A": "pin", "B": "roller"}, "loads": {"force": 10, "at": 2}}
SPAN |= {"title": "Span", "find": ["Ry(A)", "Ry(B)"], "marks": {"Ry(A)": 1, "Ry(B)": 3}}
# A_y = 5, and the tip drops 5·27/(3·9000) = 5 mm.
POST = {"beam": {"A": 0, "B": 3}, "supports": {"A": "fixed"}, "loads": {"force": 5, "at": "B"}}
POST |= {"title": "Post", "properties": {"all": {"EI": 9000}}, "find": ["Ry(A)", "dy(B)"]}


@pytest.fixture
def assignment(tmp_path):
    def assignment(text="problems:\n  span.json: 8\n  post.json:\n"):
        for name, problem in (("span", SPAN), ("post", POST)):
            (tmp_path / f"{name}.json").write_text(json.dumps(problem))
        (tmp_path / "hw.yaml").write_text(text)
        return tmp_path / "hw.yaml"

    return assignment


def marked(assignment, headings):
    (sheet := assignment.with_name("answers.csv")).write_text(f"id,{headings}\ns1,7.5,2.5,5,-5\n")
    return stepsolve.check_class(assignment, sheet)[0]


@pytest.mark.parametrize(
    "headings",
    [
        "1a,1b,2a,2b",
        "1A,REACTION AT B (KN),2A,2B",
        "Q1 part a,1 (b),Problem 2(a) [kN],2.b",
        "Ry(A),Ry(B),Ry(A),dy(B)",
        "1. Ry(A),2. Ry(B),3. Ry(A),4. dy(B)",
        "Reaction at A,Reaction at B,Reaction at A2,Deflection at B",
        "Span: reaction at A,B_y,Post - A_y,Tip deflection at B (mm)",
    ],
)
def test_headings(assignment, headings):
    marking = marked(assignment(), headings)
    assert {name: own.marks for name, own in marking.results.items()} == {
        "1(a) Ry(A)": 2,
        "1(b) Ry(B)": 6,
        "2(a) Ry(A)": 1,
        "2(b) dy(B)": 1,
    }


def test_a_heading_that_could_mean_two_parts_is_mapped_once(assignment):
    headings = "Reaction at A,1b,The wall,2b"
    with pytest.raises(stepsolve.ProblemError, match=r"could be `1\(a\) Ry\(A\)` or `2\(a\) Ry\(A\)`"):
        marked(assignment(), headings)
    assert marked(assignment("problems: [span.json, post.json]\ncolumns: {The wall: 2a}"), headings).marks == 6


def test_a_workbook_from_microsoft_forms(assignment, tmp_path):
    (tmp_path / "class.csv").write_text("First name,Last name,ID number,Email address\nG,S,17,user7@example.edu\n")
    book, when = openpyxl.Workbook(), datetime.datetime(2026, 3, 3, 9)
    book.active.append(["Id", "Start time", "Completion time", "Email", "Name", "1a", "1b", "2a", "2b"])
    book.active.append([1, when, when.replace(hour=11), "user7@example.edu", "G S", 7.5, 2.5, 5, -5])
    book.active.append([2, when, when.replace(hour=10), "user7@example.edu", "G S", 7.5, 2.5, 0, 0])
    book.save(tmp_path / "form.xlsx")
    (marking,) = stepsolve.check_class(
        assignment("roster: class.csv\nproblems: [span.json, post.json]"), tmp_path / "form.xlsx"
    )
    assert (marking.student, marking.marks, marking.out_of) == ("17", 6, 6)


def test_a_dict_with_its_problems_in_place_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    varied = POST | {"let": {"P": 5}, "loads": {"force": "P", "at": "B"}, "variants": {"vary": {"P": "10 to 90"}}}
    homework = {"roster": ["a", "b"], "follow_through": "50%", "problems": [SPAN, varied]}
    dealt = stepsolve.variants(homework)
    assert [(own.student, own.problem) for own in dealt] == [("a", 1), ("a", 2), ("b", 1), ("b", 2)]
    marking = stepsolve.check(homework, {"1b": 3.2, "1a": 6.8, "2 Ry(A)": dealt[3].let["P"]}, student="b")
    assert (marking.marks, marking.out_of, marking.unanswered) == (1.5, 6, ("2(b) dy(B)",))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("problems: [lost.yaml]", "line 1: there is no problem file `lost.yaml`"),
        ("problems: [span.json]\nrooster: x.csv", "Did you mean `roster`"),
        ("assignment: Homework", "lists from 1 to 50 problems"),
        ("problems: [{file: span.json, marks: lots}]", "not a number of marks"),
        ("version: 2\nproblems: [span.json]", "version 1"),
    ],
)
def test_a_fault_in_the_file(assignment, text, words):
    with pytest.raises(stepsolve.ProblemError, match=words):
        stepsolve.variants(assignment(text), count=1)
