"""A sheet with a row for each student: where its header is, and whose each row is."""

from __future__ import annotations

import os
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from stepsolve.course.sheets.cells import Grid, Row, read_grids
from stepsolve.errors import ProblemError, located
from stepsolve.reading.words import quoted

# In order of preference. A Canvas gradebook has names under `Student`, so any ID goes before that.
_IDS = [
    *("studentid", "studentnumber", "studentno", "idnumber", "sisuserid", "id", "candidatenumber", "candidate"),
    *("matriculationnumber", "matricno", "matrikelnummer", "rollnumber", "rollno", "registrationnumber", "regno"),
    *("userid", "username", "netid", "login", "student", "emailaddress", "email", "variant", "name"),
]
_NAMES = (
    ("name", "fullname", "studentname", "student"),
    ("firstname", "givenname", "forename"),
    ("lastname", "surname", "familyname"),
)
_MOST_ROWS_ABOVE = 30


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""


Roster = str | os.PathLike[str] | Iterable[str]
"""A sheet, or the IDs themselves."""


def canonical(student: str) -> str:
    """One spelling of an ID, whatever a spreadsheet has done to its case or its leading zeros.

    Variants are drawn from it, so it must never change.
    """
    text = " ".join(unicodedata.normalize("NFC", student).split()).casefold()
    return found[1] if (found := re.fullmatch(r"0*([0-9]+)(?:\.0+)?", text)) else text


@dataclass(frozen=True)
class Register:
    header: Row
    rows: tuple[Row, ...]
    id_column: int
    delimiter: str = ""

    def column(self, *headings: str) -> int | None:
        return _column(self.header, headings)

    def student(self, row: Row) -> Student:
        found = (self.column(*headings) for headings in _NAMES)
        whole, *parts = ("" if column in (None, self.id_column) else row[column or 0] for column in found)
        return Student(row[self.id_column], " ".join(filter(None, parts)) if all(parts) or not whole else whole)

    def fault(self, row: Row) -> str:
        """Why the row cannot be trusted, if it cannot."""
        if self.delimiter and any(row.cells[len(self.header.cells) :]):
            return (
                f"the row has more cells than the header. Put quotation marks round any that holds `{self.delimiter}`"
            )
        if not (typed := row[self.id_column]):
            return f"the row has nothing under {quoted(self.header[self.id_column])}"
        if re.fullmatch(r"\d[.,]\d+[Ee]\+\d+", typed):
            return f"a spreadsheet has rounded the ID to {quoted(typed)}. Format that column as text"
        return ""


def _plain(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def _column(header: Row, headings: Sequence[str]) -> int | None:
    plain = [_plain(cell) for cell in header.cells]
    return next((plain.index(heading) for heading in headings if heading in plain), None)


def read_register(
    path: Path, id_column: str | None, encoding: str | None, worth: Callable[[Row], int] = lambda header: 1
) -> Register | None:
    """The best reading of the sheet. `worth` counts what else is wanted of a header, and must not be zero."""
    headings = [_plain(id_column)] if id_column else _IDS
    options = [
        (worth(row), sum(map(bool, row.cells)), -index, Register(row, _below(grid, index), column, grid.delimiter))
        for grid in read_grids(path, encoding)
        for index, row in enumerate(grid.rows[:_MOST_ROWS_ABOVE])
        if (column := _column(row, headings)) is not None
    ]
    best = max(options, key=lambda option: option[:3], default=None)
    return best[3] if best and best[0] else None


def _below(grid: Grid, index: int) -> tuple[Row, ...]:
    """The rows under the header, less its repeats."""
    return tuple(row for row in grid.rows[index + 1 :] if row.cells != grid.rows[index].cells and not _is_aside(row))


def _is_aside(row: Row) -> bool:
    """A comment, a rule, a line of totals, or the line of points that Canvas adds."""
    is_remark = re.fullmatch(r"# .*|\W+", row[0]) and not any(row.cells[1:])
    return bool(is_remark) or _plain(row[0]) in ("pointspossible", "total", "totals", "average", "mean")


def read_roster(roster: Roster, id_column: str | None = None, encoding: str | None = None) -> list[Student]:
    if not isinstance(roster, str | os.PathLike):
        return _each_once([(Student(str(student).strip()), None) for student in roster])
    with located(file=os.fspath(roster)):
        register = read_register(Path(roster), id_column, encoding) or _bare_list(Path(roster), id_column, encoding)
        for row in register.rows:
            if fault := register.fault(row):
                raise ProblemError(fault, row.line)
        return _each_once([(register.student(row), row.line) for row in register.rows])


def _bare_list(path: Path, id_column: str | None, encoding: str | None) -> Register:
    """IDs one to a line, with no header."""
    grids = list(read_grids(path, encoding))
    rows = [row for grid in grids for row in grid.rows]
    if id_column or len(grids) > 1 or any(any(row.cells[1:]) for row in rows):
        wanted = quoted(id_column) if id_column else "`student` or `id`"
        raise ProblemError(f"no column is headed {wanted}. Name the column of students' IDs with --id-column")
    return Register(Row(0, ("id",)), tuple(rows), 0)


def _each_once(students: Sequence[tuple[Student, int | None]]) -> list[Student]:
    found: dict[str, Student] = {}
    for student, line in students:
        if not student.id:
            raise ProblemError("a student's ID is empty", line)
        if found.setdefault(canonical(student.id), student).name != student.name:
            raise ProblemError(f"two students have the ID {quoted(student.id)}", line)
    if not found:
        raise ProblemError("the roster has no students")
    return list(found.values())
