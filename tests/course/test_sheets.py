"""Sheets as spreadsheets really save them, and sheets that are safe to open."""

import csv
import datetime
import json

import openpyxl
import pytest

import stepsolve
from stepsolve.cli import main

# A_y = 7.5 and B_y = 2.5.
SPAN = {
    "beam": {"A": 0, "B": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": {"force": 10, "at": 2},
    "find": ["Ry(A)", "Ry(B)"],
}
PLAIN = "student,name,Ry(A),Ry(B)\ns001,Zoë,7.5,2.5\ns002,,7.5,9\n"


def marked(tmp_path, content, problem=SPAN, **options):
    sheet = tmp_path / "answers.csv"
    sheet.write_bytes(content.encode() if isinstance(content, str) else content)
    return stepsolve.check_class(problem, sheet, **options)


def scores(markings):
    return [(marking.student, marking.marks) for marking in markings]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace("Ry(A)", "Ry(A) [kN·m/m]").encode("cp1252"),
        PLAIN.encode().replace(b"s002,", b"s002,\xe9\0"),
        PLAIN.replace("Ry(A)", "RY（A） [KN·M/M]").replace("7.5", "７．５") + "Total,,15,11.5\n",
        f"```csv\n{PLAIN}```\n",
        PLAIN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        PLAIN.replace(",", ";").replace(".", ","),
        "sep=;\n" + PLAIN.replace(",", ";"),
        PLAIN.replace("7.5", '"7,5"').replace(",", ", ", 3),
        "Homework 3; marks, by student\n\n,,,\n" + PLAIN.replace("\n", ",,\n,,,\n"),
        'Timestamp,Student ID,Student,Degree,A_y (N),ry(b),Time (min),Notes\nx,s001,Zoë,BEng,7500,2.5,4,"a\nb"\n'
        "x,s002,,MEng,7500,9,5,\n",
    ],
)
def test_however_it_was_saved(tmp_path, content):
    markings = marked(tmp_path, content)
    assert scores(markings) == [("s001", 2), ("s002", 1)]
    assert (markings[0].name, markings[0].out_of) == ("Zoë", 2)


@pytest.mark.parametrize(
    ("word", "encoding"), [("Балка", "cp1251"), ("桁構造", "cp932"), ("Łuk", "cp1250"), ("Zoë", "mac-roman")]
)
def test_another_code_page_must_be_named(tmp_path, word, encoding):
    content = PLAIN.replace("Zoë", word).encode(encoding)
    with pytest.raises(stepsolve.ProblemError, match=r"line 2: .*--encoding"):
        marked(tmp_path, content)
    assert marked(tmp_path, content, encoding=encoding)[0].name == word


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet()
    for row in (
        ["Homework 3"],
        [],
        ["ID", "Ry(A)", "Ry(B)"],
        [1001, 7.5, "2.5 kN"],
        [1002.0, 7.5, datetime.date(2025, 5, 2)],
    ):
        sheet.append(row)
    book.save(tmp_path / "answers.xlsx")
    markings = stepsolve.check_class(SPAN, tmp_path / "answers.xlsx")
    assert scores(markings) == [("1001", 2), ("1002", 1)]
    assert markings[1].results["Ry(B)"].verdict == "unreadable"


def test_one_bad_row_never_loses_the_others(tmp_path):
    rows = ['s1,"7.5,2.5', "s2,7,5,2,5", ",7.5,2.5", "1.23457E+11,7.5,2.5", "s3,7.5", 's4,"7.5",2.5', "s4,1/0,((("]
    markings = marked(tmp_path, "\n".join(["id,Ry(A),Ry(B)", *rows]))
    assert [marking.marks for marking in markings] == [2, None, None, None, 1, 0]
    assert "line 3" in markings[1].note and "more cells" in markings[1].note
    assert "lines 7, 8" in markings[5].note


def test_a_roster_catches_mistyped_and_missing_students(tmp_path):
    markings = marked(tmp_path, PLAIN, roster=["S001", "s003"])
    assert scores(markings) == [("S001", 2), ("s002", None), ("s003", None)]
    assert "not on the roster" in markings[1].note and "no row" in markings[2].note


def test_each_row_is_marked_against_its_own_variant(tmp_path):
    problem = SPAN | {"let": {"P": 10}, "loads": {"force": "P", "at": 2}, "variants": {"vary": {"P": "10 to 900"}}}
    first, second = (float(variant.let["P"]) for variant in stepsolve.variants(problem, roster=["007", "b"]))
    content = f"id,Ry(A)\nb,{second * 0.75}\n7,{first * 0.75}\nc,{first * 0.75}\n"
    assert scores(marked(tmp_path, content, problem)) == [("b", 1), ("7", 1), ("c", 0)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("who,Ry(A)\ns1,1\n", "--id-column"),
        ("id,Ry(A)\n", "no rows"),
        ("id,Ry(A),Ry(A)\ns1,1,1\n", "two columns"),
        ("id,Ry(A),Ry(Z)\ns1,1,1\n", "no joint `Z`"),
        (b"PK\x03\x04 broken", "not an Excel workbook"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
    ],
)
def test_a_sheet_that_cannot_be_marked_says_why(tmp_path, content, words):
    with pytest.raises(stepsolve.ProblemError, match=words):
        marked(tmp_path, content)


@pytest.mark.parametrize(
    ("content", "students"),
    [
        ("s1\ns2\n\ns1\n", [("s1", ""), ("s2", "")]),
        ("First name;Surname;ID number;Email address\nF;S;17;x\n", [("17", "F S")]),
        ('Student,ID,SIS User ID,Section\n    Points Possible,,,\n"S, F",5,s9,1\n', [("s9", "S, F")]),
    ],
)
def test_rosters(tmp_path, content, students):
    (roster := tmp_path / "roster.csv").write_text(content)
    problem = SPAN | {"let": {"P": 1}, "variants": {"vary": {"P": [1]}, "distinct": False}}
    assert [(own.student, own.name) for own in stepsolve.variants(problem, roster=roster)] == students


def test_text_never_becomes_a_formula_or_a_path(tmp_path):
    (problem := tmp_path / "span.json").write_text(json.dumps(SPAN))
    (sheet := tmp_path / "answers.csv").write_text("id,name,Ry(A)\n=1+1,@SUM(A1),1\n../up,+x;=2,7.5\n")
    for name in ("marks.csv", "marks.xlsx"):
        arguments = ["-o", str(tmp_path / name), "--feedback", str(tmp_path / "notes"), "-j", "1"]
        assert main(["check", str(problem), str(sheet), *arguments]) == 1
    rows = list(csv.reader((tmp_path / "marks.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row[:3] for row in rows[1:]] == [["'=1+1", "'@SUM(A1)", "0"], ["../up", "'+x;'=2", "1"]]
    cell = openpyxl.load_workbook(tmp_path / "marks.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert len(list((tmp_path / "notes").iterdir())) == 4
    assert len(list(tmp_path.rglob("*.txt"))) == len(list(tmp_path.rglob("*.html"))) == 2


def test_the_answers_are_never_written_over(tmp_path, capsys):
    (problem := tmp_path / "span.json").write_text(json.dumps(SPAN))
    (sheet := tmp_path / "answers.csv").write_text(PLAIN, encoding="utf-8")
    assert main(["check", str(problem), str(sheet), "-o", str(sheet)]) == 2
    assert sheet.read_text(encoding="utf-8") == PLAIN and "being read" in capsys.readouterr().err
