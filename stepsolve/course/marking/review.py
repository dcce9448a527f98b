"""The instructor's decisions, in a sheet that every later run reads and only ever adds to.

This is a stored format. Later releases must read version 1.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from stepsolve.course.marking.results import Result
from stepsolve.course.sheets.cells import Row
from stepsolve.course.sheets.register import canonical, read_register
from stepsolve.course.sheets.writing import Cell, write_sheet
from stepsolve.errors import ProblemError, located
from stepsolve.reading.words import quoted

_HEADER = ("student", "part", "answer", "why", "out of", "read as", "marks", "comment", "version")
_VERSION = "1"


@dataclass(frozen=True)
class Decision:
    line: int
    student: str
    part: str
    answer: str
    """What the student had typed. The decision lapses if that changes; with none, it stands whatever they type."""
    read_as: str
    marks: float | None
    comment: str

    @property
    def is_made(self) -> bool:
        return bool(self.read_as or self.comment) or self.marks is not None

    def covers(self, typed: str) -> bool:
        """A spreadsheet may have saved 25.50 as 25.5."""
        return not self.answer or _squeezed(self.answer) == _squeezed(typed)

    def applied(self, result: Result, typed: str) -> Result:
        """To the result of marking `read_as`, or the answer itself."""
        remarks = [f"Read as {self.read_as}." * bool(self.read_as), self.comment]
        if self.marks is not None and self.marks > result.out_of + 0.005:
            raise ProblemError(f"{self.marks:g} marks are given for a part that has {result.out_of:g}", self.line)
        if self.marks is None:
            message = " ".join(filter(None, (*remarks, result.message)))
            return replace(result, given=typed, message=message, decided=bool(self.read_as))
        kept = result.message if result.verdict == "wrong" else ""
        message = " ".join(filter(None, ("Marked by the instructor.", *remarks, kept)))
        marks = min(self.marks, result.out_of)
        return replace(result, given=typed, message=message, marks=marks, held=False, decided=True)


def _squeezed(text: str) -> str:
    text = re.sub(r"[\s']", "", text).casefold()
    return f"{float(text):g}" if re.fullmatch(r"[-+]?\d{1,9}(\.\d*)?", text) else text


class Review:
    def __init__(self, path: Path | None) -> None:
        self.path, self.decisions = path, list[Decision]()
        self._rows: list[Sequence[str]] = [_HEADER]
        self._has_semicolons = False
        if path is not None and path.exists():
            with located(file=str(path)):
                self._read(path)

    def _read(self, path: Path) -> None:
        register = read_register(path, "student", None, lambda header: "part" in map(str.lower, header.cells))
        if register is None:
            raise ProblemError(f"a review sheet has the columns {', '.join(_HEADER)}")
        self._rows, self._has_semicolons = [register.header.cells], register.delimiter == ";"
        for row in register.rows:
            student, part, answer, read_as, marks, comment, version = (
                register.cell(row, name)
                for name in ("student", "part", "answer", "readas", "marks", "comment", "version")
            )
            if version and canonical(version.replace(",", ".")) != _VERSION:
                raise ProblemError(f"this row is of version {quoted(version)}, which needs a later stepsolve", row.line)
            if fault := register.fault(row):
                raise ProblemError(fault, row.line)
            student = canonical(register.ungrouped(student))
            self.decisions.append(Decision(row.line, student, part, answer, read_as, _marks(marks, row), comment))
            self._rows.append(row.cells)

    def add(self, held: Iterable[tuple[str, str, Result]]) -> None:
        """A row for each (student, part, result) that has none yet."""
        header, before = [cell.lower() for cell in self._rows[0]], len(self._rows)
        rows: list[Sequence[Cell]] = [[*row, *[""] * (len(header) - len(row))][: len(header)] for row in self._rows]
        for student, part, result in held:
            own = (d for d in self.decisions if (d.student, d.part) == (canonical(student), part))
            if not any(decision.covers(result.given) for decision in own):
                values = student, part, result.given, result.message, round(result.out_of, 2), "", "", "", _VERSION
                cells: dict[str, Cell] = dict(zip(_HEADER, values, strict=True))
                rows.append([cells.get(name, "") for name in header])
        if self.path is not None and len(rows) > before:
            write_sheet(self.path, rows, self._has_semicolons)


def _marks(typed: str, row: Row) -> float | None:
    if typed and not re.fullmatch(r"(?i)(\d{1,6}([.,]\d*)?|[.,]\d+)(e[-+]?\d\d?)?", typed):
        raise ProblemError(f"{quoted(typed)} is not a number of marks", row.line)
    return float(typed.replace(",", ".")) if typed else None
