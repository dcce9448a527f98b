"""A sheet with a row for each student: where its header is, and whose each row is."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from stepsolve.course.sheets.cells import Grid, Row, read_grids
from stepsolve.reading.words import quoted

_EMAILS = ("emailaddress", "email", "e?mail(?:address)?", "(?:your|student|university|school)+email(?:address)?")
_LOGINS = ("sisloginid", "loginid", "username", "netid", "login")
# In order of preference. A Canvas gradebook has names under `Student`, so any ID goes before that.
_IDS = [
    *("studentid", "studentnumber", "studentno", "idnumber", "sisuserid", "sisid", "id", "candidatenumber"),
    *("candidate", "matriculationnumber", "matricno", "matrikelnummer", "rollnumber", "rollno", "registrationnumber"),
    "regno",
    # The wording of a form's question, such as "1. What is your student ID?"
    r"(?!points|feedback).*(?:(?:student|candidate|matric\w*|registration|university|your)(?:id|number|no)|idnumber)"
    r"(?!.*(?:score|feedback)$).*",
    *("userid", "username", "netid", "login", "student", *_EMAILS, "variant", "name"),
]
_NAMES = (
    ("name", "fullname", "studentname", "student", "your(?:full)?name"),
    ("firstname", "givenname", "forename"),
    ("lastname", "surname", "familyname"),
)
_CANVAS = ("id", "sisuserid", "sisloginid", "section")
_MOST_ROWS_ABOVE = 30


@dataclass(frozen=True)
class Student:
    id: str
    name: str = ""
    email: str = ""
    login: str = ""
    canvas: tuple[str, ...] = ()
    """From a Canvas gradebook: ID, SIS User ID, SIS Login ID and Section, which its import wants back."""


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

    @cached_property
    def _plain(self) -> list[str]:
        return [_plain(cell) for cell in self.header.cells]

    def column(self, *headings: str) -> int | None:
        return next(iter(_columns(self._plain, headings)), None)

    def cell(self, row: Row, *headings: str) -> str:
        return next((row[column] for column in _columns(self._plain, headings) if row[column]), "")

    @property
    def identifying(self) -> set[int]:
        """The columns that say whose a row is."""
        return set(_columns(self._plain, [*_EMAILS, *_LOGINS, "variant", *(own for names in _NAMES for own in names)]))

    @property
    def is_canvas(self) -> bool:
        return self._plain[0] in ("student", "lastname") and {"id", "section"} <= set(self._plain)

    def student(self, row: Row) -> Student:
        found = (self.column(*headings) for headings in _NAMES)
        whole, *parts = ("" if column in (None, self.id_column) else row[column or 0] for column in found)
        name = " ".join(filter(None, parts)) if all(parts) or not whole else whole
        # Google Forms heads its emails `Username`, and Microsoft Forms writes `anonymous` where it has none.
        email = next((own for own in (self.cell(row, *_EMAILS), self.cell(row, *_LOGINS)) if "@" in own), "")
        canvas = tuple(self.cell(row, heading) for heading in _CANVAS) if self.is_canvas else ()
        return Student(self.ungrouped(row[self.id_column]), name, email, self.cell(row, *_LOGINS), canvas)

    def ungrouped(self, id: str) -> str:
        """Less the separators that a spreadsheet's number format puts in a long number."""
        marks, point = (".'’", ",") if self.delimiter == ";" else (",'’", r"\.")
        found = re.fullmatch(rf"([1-9]\d{{0,2}}(?:[{marks}]\d{{3}})+)(?:{point}0+)?", id)
        return re.sub(r"\D", "", found[1]) if found else id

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
    return re.sub(r"[\W_]", "", heading.casefold())[:200]


def _columns(plain: Sequence[str], patterns: Sequence[str]) -> list[int]:
    return [index for pattern in patterns for index, cell in enumerate(plain) if re.fullmatch(pattern, cell)]


def _id_column(header: Row, rows: Sequence[Row], named: str | None) -> int | None:
    """The likeliest that has anything in it."""
    plain = [_plain(cell) for cell in header.cells]
    found = _columns(plain, [re.escape(_plain(named))] if named else _IDS)
    if not named and {"starttime", "completiontime"} <= set(plain):
        # Microsoft Forms numbers its responses under `ID`.
        found = [column for column in found if (column, plain[column]) != (0, "id")]
    filled = (column for column in found if any(row[column] not in ("", "anonymous") for row in rows))
    return next(filled, next(iter(found), None))


def read_register(
    path: Path, id_column: str | None, encoding: str | None, worth: Callable[[Row], int] = lambda header: 1
) -> Register | None:
    """The best reading of the sheet. `worth` counts what else is wanted of a header, and must not be zero."""
    options = [
        (worth(row), sum(map(bool, row.cells)), -index, grid)
        for grid in read_grids(path, encoding)
        for index, row in enumerate(grid.rows[:_MOST_ROWS_ABOVE])
        if _id_column(row, (), id_column) is not None
    ]
    if (best := max(options, key=lambda option: option[:3], default=None)) is None or not best[0]:
        return None
    grid, index = best[3], -best[2]
    rows = _below(grid, index)
    return Register(grid.rows[index], rows, _id_column(grid.rows[index], rows, id_column) or 0, grid.delimiter)


def _below(grid: Grid, index: int) -> tuple[Row, ...]:
    """The rows under the header, less its repeats."""
    return tuple(row for row in grid.rows[index + 1 :] if row.cells != grid.rows[index].cells and not _is_aside(row))


def _is_aside(row: Row) -> bool:
    """A comment, a rule of dashes, a line of totals, or the lines that Canvas puts under its header."""
    if all(re.fullmatch(r"(?i)[\W_]*|muted|(?:manual|automatic) posting.*", cell) for cell in row.cells):
        return True
    is_remark = row[0].startswith("# ") and not any(row.cells[1:])
    return is_remark or _plain(row[0]) in ("pointspossible", "total", "totals", "average", "mean", "overallaverage")
