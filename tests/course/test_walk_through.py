"""The instructor's guide, command for command."""

import csv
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


def blocks(language):
    return re.findall(rf"^```{language}\n(.*?)^```", GUIDE, re.M | re.S)


def by_hand(row):
    span, overhang, spread, load = map(float, row[1:5])
    left = spread * span / 2 - load * overhang / span
    return [row[0], *(f"{n:.4g}" for n in (left, spread * span + load - left, -load * overhang, left**2 / 2 / spread))]


def pdf_text(name):
    return subprocess.run([program("pdftotext"), name, "-"], capture_output=True, text=True, check=True).stdout


def test_from_one_file_to_a_sheet_of_marks(tmp_path, monkeypatch):
    program("pdflatex")
    monkeypatch.chdir(tmp_path)
    _, listed, handed_in = blocks("csv")
    draw, *handouts, check, moodle, canvas = (shlex.split(line)[1:] for line in "".join(blocks("sh")).splitlines())
    Path("homework.yaml").write_text(blocks("yaml")[0], "utf-8")
    Path("roster.csv").write_text("\n".join(["student", *STUDENTS]))

    assert [main(command) for command in (draw, *handouts, moodle, canvas)] == [0] * 6
    variants = Path("variants.csv").read_text("utf-8-sig")
    assert variants.startswith(listed)
    assert Path("answers.csv").read_text("utf-8-sig").splitlines()[0] == handed_in.splitlines()[0]
    assert sorted(path.stem for path in Path("solutions").iterdir()) == STUDENTS
    pages = pdf_text("questions.pdf").split("\f")[:-1]
    assert [re.search(r"s\d{3}", page)[0] for page in pages] == STUDENTS
    assert "5.4 m" in pages[1] and "27.2" not in pages[1] and "27.17" in pdf_text("key.pdf")

    rest = [",".join(by_hand(row)) for row in list(csv.reader(variants.splitlines()))[3:]]
    Path("answers.csv").write_text(handed_in + "\n".join(rest), "utf-8")
    assert main(check) == 1
    marks = [row[:4:2] for row in openpyxl.load_workbook("marks.xlsx").active.iter_rows(min_row=2, values_only=True)]
    assert marks == [(student, 6 if student == "s002" else 10) for student in STUDENTS]
    assert Path("feedback", "s002.txt").read_text("utf-8") == blocks("text")[0]
