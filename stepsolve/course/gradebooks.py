"""Totals in the layouts that Canvas's and Moodle's gradebooks import."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from stepsolve.course.assignment import Notify
from stepsolve.course.marking.classes import Entry, Marked
from stepsolve.course.sheets.register import read_register
from stepsolve.course.sheets.writing import Cell, write_sheet


def write_gradebook(system: str, path: Path, marked: Marked, encoding: str | None, notify: Notify) -> None:
    """A student with no final mark has no row, since an empty cell would wipe out a mark that is already there."""
    entries, kept_out = [], []
    done = {entry.student.id for entry in marked.entries if entry.marking.marks is not None}
    for entry in marked.entries:
        if not (why := _objection(entry)):
            entries.append(entry)
        elif entry.marking.marks is not None or entry.student.id not in done:
            kept_out.append(f"{entry.student.id or 'a row with no ID'} ({why})")
    title = _title(marked, encoding if system == "Canvas" else None, system)
    write_sheet(path, _canvas(title, entries) if system == "Canvas" else _moodle(title, entries))
    rest = f" Kept out: {', '.join(kept_out)}." if kept_out else ""
    notify(f"Wrote {path} for {system}, with {len(entries)} under the heading `{title}`.{rest}")


def _objection(entry: Entry) -> str:
    if not entry.is_enrolled:
        return "not on the roster"
    if entry.marking.marks is None:
        return "not marked"
    return "held for review" if entry.marking.held else ""


def _title(marked: Marked, encoding: str | None, system: str) -> str:
    """Canvas knows an assignment by the number after its name, which its own gradebook has."""
    assignment = marked.assignment
    title = assignment.gradebook or assignment.title or marked.papers[0].key.worked.problem.title
    title = title or (assignment.file.stem if assignment.file else "Marks")
    register = read_register(marked.roster, None, encoding) if marked.roster and system == "Canvas" else None
    named = (cell for cell in (register.header.cells if register else ()))
    return next((cell for cell in named if re.fullmatch(rf"(?i){re.escape(title)} \(\d+\)", cell)), title)


def _canvas(title: str, entries: Sequence[Entry]) -> list[list[Cell]]:
    out_of = max((entry.marking.out_of or 0 for entry in entries), default=0)
    rows: list[list[Cell]] = [["Student", "ID", "SIS User ID", "SIS Login ID", "Section", title]]
    rows += [["Points Possible", "", "", "", "", round(out_of, 2)]] if entries else []
    for entry in entries:
        student = entry.student
        ids = student.canvas or ("", "" if "@" in student.id else student.id, student.login or student.email, "")
        rows.append([student.name or student.id, *ids, round(entry.marking.marks or 0, 2)])
    return rows


def _moodle(title: str, entries: Sequence[Entry]) -> list[list[Cell]]:
    """Moodle gives up at one cell that it cannot match, so a column of IDs is written only if it is whole."""
    students = [entry.student for entry in entries]
    names = {
        "ID number": ["" if "@" in student.id else student.id for student in students],
        "Email address": [student.email or student.id * ("@" in student.id) for student in students],
    }
    names = {heading: cells for heading, cells in names.items() if all(cells)} or {
        "ID number": [s.id for s in students]
    }
    rows: list[list[Cell]] = [[*names, title, f"{title} (Feedback)"]]
    for index, entry in enumerate(entries):
        remarks = (f"{name}: {result.message}" for name, result in entry.marking.results.items() if result.message)
        # Moodle shows feedback as HTML, and a student's own text is quoted in it.
        feedback = " ".join(remarks).replace("&", "&amp;").replace("<", "&lt;")
        rows.append([*(cells[index] for cells in names.values()), round(entry.marking.marks or 0, 2), feedback])
    return rows
