"""The instructor's guide, command for command: three problems and 30 students, from the roster to both gradebooks."""

import csv
import math
import re
import shlex
import subprocess
from pathlib import Path

import openpyxl
from support.library import ROOT
from support.tools import program

from stepsolve.cli import main

GUIDE = (ROOT / "docs" / "instructors.md").read_text("utf-8")
STUDENTS = [f"s{number:03}" for number in range(1, 31)]
ROSTER = [
    ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "Homework 3 (101)", "Current Score"],
    ["", "", "", "", "", "Manual Posting", ""],
    ["    Points Possible", "", "", "", "", "26.00", "(read only)"],
    *([f"Surname{n}, Given{n}", 500 + n, id, f"user{n}", "CE 301", "", ""] for n, id in enumerate(STUDENTS, 1)),
    ["Student, Test", 599, "", "3f1c9a77", "CE 301", "", ""],
]


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.M | re.S)


def read(name):
    return list(csv.reader(Path(name).read_text("utf-8-sig").splitlines()))


def write(name, rows):
    with Path(name).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(rows)


def by_hand(span, overhang, spread, load, hung, pushed, height, length, peak):
    left, right = spread * span / 2 - load * overhang / span, (4 * hung + pushed * height) / 12
    beam = left, spread * span + load - left, -load * overhang, left**2 / 2 / spread
    truss = hung - right, right, -8 * right / height, right * math.hypot(4, height) / height, 4 * right / height
    cantilever = peak * length / 2, peak * length**2 / 6, -1000 * peak * length**4 / 30 / 16000
    return [f"{value:.4g}" for value in (*beam, *truss, *cantilever)]


def sheets_of(name):
    text = subprocess.run([program("pdftotext"), name, "-"], capture_output=True, text=True, check=True).stdout
    return text.split("\f")[:-1]


def words(name):
    return " ".join(re.sub(r"<[^>]*>", " ", Path(name).read_text("utf-8").rpartition("</style>")[2]).split())


def test_from_a_roster_to_both_gradebooks(tmp_path, monkeypatch, capsys):
    program("pdflatex")
    monkeypatch.chdir(tmp_path)
    commands = [shlex.split(line)[1:] for line in "".join(blocks("sh")).splitlines()]
    questions, key, draw, check, export, solutions, *quizzes = commands
    for name, text in zip(("beam", "truss", "cantilever", "hw3"), blocks("yaml"), strict=True):
        Path(f"{name}.yaml").write_text(text, "utf-8")

    # TeX takes long over a copy, so all but five of the class join late.
    write("roster.csv", ROSTER[:8])
    assert main(questions) == 0
    write("roster.csv", ROSTER)
    assert [main(key), main(draw)] == [0, 0]
    copies = sheets_of("questions.pdf")
    assert [re.search(r"s\d{3}", page)[0] for page in copies] == STUDENTS[:5]
    assert "5.4 m" in copies[1] and "Due 14 March" in copies[1] and "27.17" not in copies[1]
    assert len(keys := sheets_of("key.pdf")) == 2 and "27.17" in keys[0]

    # The handouts are out, so this edit must change nothing.
    Path("truss.yaml").write_text(blocks("yaml")[1].replace("20 to 80", "20 to 90"))
    header, *dealt = read("variants.csv")
    rows = [[row[0], "", *by_hand(*(float(row[n]) for n, h in enumerate(header) if " let " in h))] for row in dealt]
    shown, *typed = csv.reader(blocks("csv")[0].splitlines())
    rows = [own + row[len(own) :] for own, row in zip(typed, rows, strict=False)] + rows[len(typed) : -1]
    assert read("answers.csv")[0][: len(shown)] == shown
    write("answers.csv", [read("answers.csv")[0], *rows, ["s999", *rows[0][1:]]])
    capsys.readouterr()
    assert main(check) == 1
    printed = capsys.readouterr()
    assert printed.out.startswith(blocks("text")[0]) and "has been edited" in printed.err
    totals = dict.fromkeys(STUDENTS[:-1], 26) | {"s002": 22}
    marks = {row[0]: row[2] for row in openpyxl.load_workbook("marks.xlsx").active.iter_rows(2, values_only=True)}
    assert marks == totals | dict.fromkeys(("s003", "s030", "s999"))
    assert sorted(path.stem for path in Path("feedback").iterdir()) == STUDENTS[:-1]
    assert re.search(
        r"✗ 93 kN 0 of 2 The answer is 102 kN \. Support reactions .* 81 \( 2\.7 \)", words("feedback/s002.html")
    )
    report = words("report.html")
    assert "1(c) Bending moment at B 28 1 1.9 of 2" in report and "Sign or sense reversed 1" in report

    header, held = read("hw3.review.csv")
    held[header.index("marks")] = "3"
    write("hw3.review.csv", [header, held])
    assert main(export) == 1
    assert "Kept out: s999 (not on the roster), s030 (not marked)" in capsys.readouterr().err
    totals["s003"] = 25
    header, points, *canvas = read("canvas.csv")
    assert (header, points[::5]) == (ROSTER[0][:6], ["Points Possible", "26"])
    assert canvas == [[*map(str, row[:5]), str(totals[row[2]])] for row in ROSTER[3:-2]]
    header, *moodle = read("moodle.csv")
    assert header[:2] == ["ID number", "Homework 3"] and {row[0]: int(row[1]) for row in moodle} == totals

    write("roster.csv", ROSTER[:5])
    assert [main(command) for command in (solutions, *quizzes)] == [0] * 3
    assert "27.2" in words("solutions/s002.html")
