"""Who is in the class, from a plain list or as Canvas and Moodle export it, and every name that each goes by."""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from stepsolve.course.sheets.cells import Row, read_grids
from stepsolve.course.sheets.register import Register, Student, canonical, read_register
from stepsolve.errors import ProblemError, located
from stepsolve.reading.words import quoted

Roster = str | os.PathLike[str] | Iterable[str]
"""A sheet, or the IDs themselves."""

_STAFF = re.compile(r"(?i)teacher|instructor|lecturer|tutor|manager|designer|observer|grader|\bta\b|assistant")


def read_roster(
    roster: Roster,
    id_column: str | None = None,
    encoding: str | None = None,
    notify: Callable[[str], None] | None = None,
) -> list[Student]:
    if not isinstance(roster, str | os.PathLike):
        return _each_once([(Student(str(student).strip()), None) for student in roster])
    with located(file=os.fspath(roster)):
        register = read_register(Path(roster), id_column, encoding) or _bare_list(Path(roster), id_column, encoding)
        students, left_out = [], []
        for row in register.rows:
            student = register.student(row)
            if why := _not_a_student(register, row, student):
                left_out.append(f"{student.name or student.email or 'a row'} (line {row.line}, {why})")
            elif fault := register.fault(row):
                raise ProblemError(fault, row.line)
            else:
                students.append((student, row.line))
        found = _each_once(students)
    if notify:
        column = f", with IDs from {quoted(register.header[register.id_column])}" if register.header.line else ""
        rest = f" Left out: {'; '.join(left_out)}." if left_out else ""
        notify(f"{Path(roster).name}: {len(found)} student{'s' * (len(found) != 1)}{column}.{rest}")
    return found


def _not_a_student(register: Register, row: Row, student: Student) -> str:
    role = register.cell(row, "role", "roles")
    if _STAFF.search(role) and "student" not in role.lower():
        return role
    if register.is_canvas and student.name in ("Student, Test", "Test Student") and not register.cell(row, "sisuserid"):
        return "Canvas's test student"
    is_export = register.is_canvas or register.column("idnumber") is not None
    return "no ID" if is_export and not student.id else ""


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


class Directory:
    """Finds a student by ID, or else by an email, a login or a name that nobody else has."""

    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {canonical(student.id): student for student in students}
        self._others: dict[str, set[str]] = defaultdict(set)
        self._logins: dict[str, set[str]] = defaultdict(set)
        for id, student in self.students.items():
            for other in filter(None, (student.email, student.login, _in_any_order(student.name))):
                self._others[canonical(other)].add(id)
            if not student.email:
                # Canvas's gradebook has logins and no emails.
                self._logins[canonical(student.login or student.id)].add(id)

    def find(self, typed: str) -> Student | None:
        text = canonical(typed)
        if text in self.students:
            return self.students[text]
        ids = self._others.get(text) or self._others.get(_in_any_order(text)) if text else None
        ids = ids or (self._logins.get(text.partition("@")[0]) if "@" in text else None)
        return self.students[min(ids)] if ids and len(ids) == 1 else None


def _in_any_order(name: str) -> str:
    return " ".join(sorted(canonical(name).replace(",", " ").split()))
