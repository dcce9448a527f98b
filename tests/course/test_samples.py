"""Sheets as forms and course systems give them, each run as an instructor would type it."""

import csv
import json
import shutil
from pathlib import Path

import pytest
import yaml

import stepsolve
from stepsolve.cli import main

SAMPLES = Path(__file__).parent / "samples"
# s001 has L = 6.2, a = 2, w = 13 and P = 46. So A_y = 13·3.1 − 46·2/6.2, M_B = −46·2, and M peaks at A_y²/2w.
RIGHT = "25.5,101,-92,24.9"
REQUESTS = "Ry(A),Ry(B),M(B),max M"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SAMPLES, tmp_path / "class"))


@pytest.fixture
def run(capsys):
    def run(*arguments, status=None):
        found = main([*arguments, "-j", "1"])
        printed = capsys.readouterr()
        assert found == status if status is not None else found < 2, printed.err
        return printed

    return run


@pytest.fixture
def marks(run):
    def marks(sheet, *options, problem="hw.yaml"):
        if "\n" in sheet:
            Path("sheet.csv").write_text(sheet, "utf-8")
        printed = run("check", problem, "sheet.csv" if "\n" in sheet else sheet, "--format", "json", *options)
        return {own["student"]: own["marks"] for own in json.loads(printed.out)["students"]}

    return marks


@pytest.mark.parametrize(
    ("sheet", "wanted"),
    [
        ("typed.csv", {"s001": 10, "s002": 0}),
        *((f"forms-{name}.csv", {"s001": 10}) for name in ("headings", "words", "twice")),
        ("forms-email.csv", {"s001": 10, "s002": 10}),
        ("moodle-responses.csv", {"s001": 10, "s002": None}),
        *((f"{name}.csv", {"1001": 10, "1002": 10, "1003": 10}) for name in ("id-thousands", "brackets", "units-row")),
    ],
)
def test_a_sheet_as_it_comes(marks, sheet, wanted):
    assert marks(sheet) == wanted


@pytest.mark.parametrize(
    "sheet",
    [
        f"ID,Start time,Completion time,Email,Name,Total points,What is your student number?,{REQUESTS},"
        f"Points - Ry(A)\n1,3/3/26 9:00:00,3/3/26 9:10:00,anonymous,,,s001,{RIGHT},0\n",
        f"ID,Start time,Completion time,Email,Name,{REQUESTS}\n1,,,User1@example.edu,Given1 Surname1,{RIGHT}\n",
        f"Timestamp,Username,Total score,{REQUESTS},Ry(A) [Score],Ry(A) [Feedback]\n"
        f"2026/03/03 9:00:00 AM GMT+1,user1@example.edu,0.00 / 10,{RIGHT},-- / 2,\n",
        f"id,(a),b),Part c,Q1d\ns001,{RIGHT}\n",
        "id,Q1: What is Ry(A)? (2 marks),Q2. Vertical reaction at support B in kN,3) M_B (kN.m),"
        f"4 - Greatest sagging bending moment [kN m]\ns001,{RIGHT}\n",
        f"id,{REQUESTS}\n,N,kN,kN m,\ns001,25500,101,-92,24.9\n",
    ],
)
def test_other_forms(marks, sheet):
    assert marks(sheet)["s001"] == 10


def test_a_run_says_which_columns_it_used(run):
    said = run("check", "hw.yaml", "forms-email.csv").err
    assert "students are from `Your student ID`" in said and "Not read as answers: `Timestamp`" in said
    assert "max M [kNm] from `Maximum moment (kNm)`" in run("check", "hw.yaml", "forms-words.csv").err


def test_a_marked_request_with_no_column_stops_the_run_until_it_is_mapped(run, marks):
    Path("odd.csv").write_text(f"id,Ry(A),Ry(B),M(B),The big one\ns001,{RIGHT}\n")
    said = run("check", "hw.yaml", "odd.csv", "-o", "marks.csv", status=2).err
    assert "no column holds `max M`" in said and "`The big one`" in said and not Path("marks.csv").exists()
    assert marks("odd.csv", "--column", "The big one=max M") == {"s001": 10}


@pytest.mark.parametrize(("rule", "wanted"), [("first", 6), ("last", 2), ("best", 10)])
def test_repeated_rows_go_by_their_times(marks, rule, wanted):
    rows = [
        "3/14/2026 9:00:00,s001,25.5,,,",
        f"3/13/2026 11:00:00,s001,{RIGHT}",
        "3/13/2026 9:00:00,s001,25.5,101,-92,",
    ]
    assert marks("\n".join([f"Timestamp,id,{REQUESTS}", *rows]), "--repeats", rule) == {"s001": wanted}


def test_an_edited_problem_with_no_record_stops_the_run(run):
    assert "all right for w = 13" in run("check", "hw-edited.yaml", "right.csv", status=2).err


def test_an_edit_changes_nobodys_numbers(run, marks):
    before = run("variants", "hw.yaml", "--roster", "roster.csv").out
    Path("hw.yaml").write_text(Path("hw-edited.yaml").read_text().replace("at: C", "at: 1").replace("M: 4", "M: 6"))
    assert marks("right.csv") == {"s001": 12, "s002": 12}
    assert stepsolve.check("hw.yaml", {"Ry(A)": 25.5}, student="user1@example.edu").is_correct
    again = run("variants", "hw.yaml", "--roster", "roster.csv")
    assert again.out == before and "has been edited" in again.err
    assert run("variants", "hw.yaml", "--roster", "roster.csv", "--reissue").out != before
    assert marks("right.csv", "--record", "hw.issued.old.json") == {"s001": 12, "s002": 12}


def test_a_record_of_version_one(marks):
    """Its numbers are none that the seed would draw."""
    source = yaml.load(Path("hw.yaml").read_text(), yaml.BaseLoader)
    student = {"id": "s9", "name": "", "email": "", "login": "", "canvas": []}
    student["problems"] = [{"let": {"L": "6", "a": "2", "w": "10", "P": "20"}, "answers": {}}]
    issue = {"date": "2026-03-01", "numbered": False, "quiz": False, "seed": None, "assignment seed": None, "style": {}}
    issue |= {"problems": [{"name": "", "parts": REQUESTS.split(","), "source": source}], "students": [student]}
    Path("hw.issued.json").write_text(json.dumps({"stepsolve record": 1, "issues": [issue]}))
    assert marks(f"id,{REQUESTS}\ns9,23.3,56.7,-40,27.2\n") == {"s9": 10}


@pytest.mark.parametrize(("content", "words"), [('{"stepsolve record": 2}', "later stepsolve"), ("{", "damaged")])
def test_a_record_that_cannot_be_read_is_left_alone(run, content, words):
    Path("hw.issued.json").write_text(content)
    assert words in run("variants", "hw.yaml", "--roster", "roster.csv", status=2).err
    assert Path("hw.issued.json").read_text() == content


def test_no_output_replaces_the_record(run):
    run("variants", "hw.yaml", "--roster", "roster.csv")
    for command in (("variants", "hw.yaml", "--count", "1"), ("check", "hw.yaml", "right.csv")):
        assert "being read" in run(*command, "-o", "hw.issued.json", status=2).err


def test_students_who_draw_alike_are_redrawn_into_the_record():
    problem = {
        "let": {"P": 1},
        "beam": {"A": 0, "B": 1},
        "supports": {"A": "fixed"},
        "loads": {"force": "P", "at": "B"},
    }
    Path("few.json").write_text(json.dumps(problem | {"variants": {"vary": {"P": "1 to 7"}}}))
    first = {own.student: own.let["P"] for own in stepsolve.variants("few.json", roster=list("abcdef"))}
    later = {own.student: own.let["P"] for own in stepsolve.variants("few.json", roster=list("gfedcba"))}
    assert sorted(later.values()) == list("1234567") and first.items() <= later.items()
    assert all(stepsolve.check("few.json", {"Ry(A)": load}, student=id).is_correct for id, load in later.items())


@pytest.mark.parametrize(
    ("roster", "students"),
    [
        ("canvas-both.csv", ["s001", "s002"]),
        ("moodle-participants-teacher.csv", ["s001", "s002"]),
        ("moodle-grades-no-idnumber.csv", ["user1@example.edu", "user2@example.edu"]),
    ],
)
def test_rosters_as_they_come(roster, students):
    assert [own.student for own in stepsolve.variants("hw.yaml", roster=roster)] == students


def test_a_gradebook_that_has_only_emails_is_joined_to_the_record(run):
    run("variants", "hw.yaml", "--roster", "roster.csv")
    run("check", "hw.yaml", "right.csv", "--roster", "moodle-grades-no-idnumber.csv", "--moodle", "out.csv")
    rows = [row[:2] for row in csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines())]
    assert rows == [["Email address", "Overhanging beam"], ["user1@example.edu", "10"], ["user2@example.edu", "10"]]


def test_nobody_is_marked_under_a_classmates_id(marks):
    sheet = f"Email,id,{REQUESTS}\nuser2@example.edu,s001,{RIGHT}\nuser1@example.edu,s0O1,{RIGHT}\n"
    Path("sheet.csv").write_text(sheet)
    first, second = stepsolve.check_class("hw.yaml", "sheet.csv", roster="roster.csv")[:2]
    assert (first.marks, second.student, second.marks) == (None, "s001", 10) and "s002's" in first.note


def test_a_moodle_quiz_is_marked_against_the_variant_that_it_dealt(run, marks):
    run("handout", "hw.yaml", "--count", "3", "-o", "quiz.xml")
    assert "Variant 3" in Path("quiz.xml").read_text("utf-8")
    span, overhang, spread, load = map(float, stepsolve.variants("hw.yaml", count=3)[2].let.values())
    left = spread * span / 2 - load * overhang / span

    def cell(left, hogging):
        values = left, spread * span + load - left, hogging, left**2 / 2 / spread
        return "; ".join(f"part {n}: {value:.4g}" for n, value in enumerate(values, 1))

    right, slipped = cell(left, -load * overhang), cell(1.23 * left, load * overhang)
    head, who = "Surname,First name,Email address,State", "S,G,user1@example.edu,Finished"
    # B_y is wrong and M_B has the wrong sign; A_y and the peak follow from B_y.
    assert marks(f"{head},Question 1,Response 1\n{who},The beam ... Variant 3,{slipped}\n")["s001"] == 6
    assert marks(f"{head},Response 1,Right answer 1\n{who},{slipped},{right}\nOverall average,,,,\n")["s001"] == 6
    assert marks(f"{head},Response 1\n{who},{right}\n")["s001"] == 10
    assert marks(f"{head},Response 1\n{who},{slipped}\n")["s001"] is None
    assert marks("moodle-responses.csv")["s001"] == 10


def test_an_unreadable_answer_waits_for_a_decision_that_survives(run):
    Path("sheet.csv").write_text(f"id,{REQUESTS}\ns001,25.5,a hundred and one,-92,see my sketch\n")

    def row():
        printed = run("check", "hw.yaml", "sheet.csv", "-o", "marks.csv")
        return next(csv.DictReader(Path("marks.csv").read_text("utf-8-sig").splitlines())), printed.out

    held, said = row()
    assert [held[name] for name in ("marks", "marks for max M", "marks so far", "held")] == ["", "", "4", "6"]
    assert "4 of 10 so far, with 6 held for review" in said
    header, first, second = csv.reader(Path("hw.review.csv").read_text("utf-8-sig").splitlines())
    first[header.index("read as")], second[header.index("marks")] = "101", "2,5"
    with Path("hw.review.csv").open("w", encoding="cp1252", errors="replace", newline="") as file:
        csv.writer(file, delimiter=";").writerows([header, first, second, ["S001", "M(B)", "", "", "", "", "1"]])
    assert row()[0]["marks"] == row()[0]["marks"] == "7.5"
    Path("sheet.csv").write_text(f"id,{REQUESTS}\ns001,25.5,a hundred and one,-92,see my other sketch\n")
    assert "no such answer: hw.review.csv, line 3" in run("check", "hw.yaml", "sheet.csv").err
    assert row()[0]["held"] == "4" and "2,5" in Path("hw.review.csv").read_text("utf-8-sig")


def test_a_classmates_numbers_are_named_to_the_instructor_alone(run):
    Path("sheet.csv").write_text(f"id,{REQUESTS}\ns001,{RIGHT}\ns002,{RIGHT}\n")
    assert "Ry(A) copied from s001" in run("check", "hw.yaml", "sheet.csv", "--feedback", "notes").out
    for page in (Path("notes/s002.html"), Path("notes/s002.txt")):
        text = page.read_text("utf-8").rpartition("</style>")[2]
        assert "another student’s numbers" in text and "s001" not in text and "2 of 10" in text


def test_a_section_on_the_other_side():
    assert stepsolve.check("truss-left.yaml").marks == 4


@pytest.mark.parametrize(
    "method", ["moment distribution", "slope-deflection", "three-moment", "stiffness", "consistent deformation"]
)
def test_the_marks_do_not_depend_on_the_method_of_the_solution(method):
    assert stepsolve.check(yaml.safe_load(Path("continuous.yaml").read_text()) | {"method": method}).marks == 3


def test_a_wrong_support_moment_points_to_the_table_that_finds_it():
    step = stepsolve.solve("continuous.yaml").steps[stepsolve.check("continuous.yaml").results["M(B)"].step]
    assert step.kind == "table" and "M_BA" in step.solves


def test_a_forgotten_half_and_the_unit_of_a_heading():
    assert [result.reason for result in stepsolve.check("half.yaml").results.values()] == ["half", "half"]
    assert "taken to be in mm." in stepsolve.check("mm.yaml").results["dy(3) [mm]"].message
