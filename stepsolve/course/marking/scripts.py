"""A sheet of answers read into scripts: whose each row is, and what it gives for each part."""

from __future__ import annotations

import datetime
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from stepsolve.course.assignment import Notify
from stepsolve.course.key import measure_of
from stepsolve.course.marking.headings import Column, Matcher, looks_like_request
from stepsolve.course.marking.responses import Response, response_columns
from stepsolve.course.sheets.cells import Row
from stepsolve.course.sheets.register import Register, Student, read_register
from stepsolve.course.sheets.roster import Directory
from stepsolve.errors import ProblemError
from stepsolve.reading.words import quoted

_TIMES = ("completiontime", "completed", "timestamp")
_DATES = ("%m/%d/%Y", "%d/%m/%Y", "%m/%d/%y", "%d/%m/%y", "%Y/%m/%d", "%Y-%m-%d", "%d.%m.%Y", "%d %B %Y")
_CLOCKS = ("%H:%M:%S", "%H:%M", "%I:%M:%S %p", "%I:%M %p")


@dataclass(frozen=True)
class Script:
    """One row."""

    student: Student
    line: int | None
    cells: Mapping[int, str] = field(default_factory=dict)
    """By the index of a `Column`."""
    responses: Sequence[Response] = ()
    """In place of cells, for a Moodle quiz: one for each problem."""
    fault: str = ""
    variant: str | None = None
    """As typed, if the sheet goes by number."""
    note: str = ""


@dataclass(frozen=True)
class Sheet:
    scripts: Sequence[Script]
    """Earliest first."""
    columns: Sequence[Column]
    decimal_comma: bool
    is_anonymous: bool
    """A variant's number is all that each row has, and two students may well share one."""


def read_sheet(path: Path, matcher: Matcher, id_column: str | None, encoding: str | None, notify: Notify) -> Sheet:
    def worth(header: Row) -> int:
        is_answer = (bool(matcher.readings(cell)) or looks_like_request(cell) for cell in header.cells)
        return 1 + sum(is_answer) + len(response_columns(header))

    register, papers = read_register(path, id_column, encoding, worth), matcher.papers
    if register is None:
        who = quoted(id_column) if id_column else "`student` (or name the column of IDs with --id-column)"
        example = papers[0].name(next(iter(papers[0].key.questions)))
        raise ProblemError(f"no row is a header. One must have {who}, and requests such as {quoted(example)}")
    header, quiz = register.header, response_columns(register.header)
    try:
        columns = [] if quiz else matcher.columns(header.cells, register.id_column)
        rows, columns = _less_units(register, columns)
        used = {register.id_column, *(column.index for column in columns), *(n for own in quiz for n in own if n)}
        used |= register.identifying
        unused = [cell for n, cell in enumerate(header.cells) if cell and n not in used]
        if quiz and len(quiz) != len(papers):
            counts = f"{len(quiz)} question{'s' * (len(quiz) > 1)}, but there are problems for {len(papers)}"
            raise ProblemError(f"this quiz has {counts}. Mark it with an assignment that lists each, in order")
        missing = [] if quiz else _missing(matcher, columns, unused)
    except ProblemError as error:
        raise ProblemError(error.cause, header.line) from None
    if not rows:
        raise ProblemError("there are no rows under the header", header.line)
    lines = [f"{path.name}: students are from {quoted(header[register.id_column])}. Answers:"]
    lines += [
        f"  {papers[own.problem].name(own.request)}{f' [{own.unit}]' * bool(own.unit)} from {quoted(own.heading)}"
        for own in columns
    ]
    lines += [f"  Problem {n} from {quoted(header[own[0] or 0])}" for n, own in enumerate(quiz, 1)]
    lines += [f"  Not read as answers: {', '.join(map(quoted, unused))}"] if unused else []
    lines += [f"  No column, and so not marked: {', '.join(missing)}"] if missing else []
    notify("\n".join(lines))
    numbers = register.column("variant")
    scripts = [
        Script(
            register.student(row),
            row.line,
            {column.index: _as_typed(row[column.index]) for column in columns},
            [Response(*("" if n is None else row[n] for n in own)) for own in quiz],
            register.fault(row) or _unfinished(register, row, bool(quiz)),
            None if numbers is None else row[numbers],
        )
        for row in _in_time_order(register, rows)
    ]
    return Sheet(scripts, columns, register.delimiter == ";", numbers == register.id_column)


def _missing(matcher: Matcher, columns: Sequence[Column], unused: Sequence[str]) -> list[str]:
    """The parts with no column. One that carries marks stops the run, since every student would lose them."""
    present = {(column.problem, column.request) for column in columns}
    absent = [
        (paper, box)
        for n, paper in enumerate(matcher.papers)
        for box in paper.boxes.values()
        if (n, box.key) not in present
    ]
    if (marked := [(paper, box) for paper, box in absent if box.marks]) or not columns:
        names = ", ".join(quoted(paper.name(box.key)) for paper, box in marked or absent)
        part = next((f"{paper.number}{box.letter}" if paper.number else box.key for paper, box in marked or absent), "")
        others = (
            f" Not recognised: {', '.join(map(quoted, unused[-12:]))}. {matcher.advice(unused[-1], part)}"
            if unused
            else ""
        )
        raise ProblemError(f"no column holds {names}, so nothing is marked.{others}".removesuffix("."))
    return [paper.name(box.key) for paper, box in absent if box.marks is None]


def _less_units(register: Register, columns: Sequence[Column]) -> tuple[Sequence[Row], list[Column]]:
    """A first row of units belongs to the header."""
    if not register.rows or re.search(r"\d", register.rows[0][register.id_column]):
        return register.rows, list(columns)
    cells = {column.index: register.rows[0][column.index].strip("[]() -–—") for column in columns}
    if not any(cells.values()) or not all(measure_of(cell) for cell in cells.values() if cell):
        return register.rows, list(columns)
    return register.rows[1:], [replace(column, unit=cells[column.index] or column.unit) for column in columns]


def _as_typed(cell: str) -> str:
    """An accountant's format writes −95 as (95), and a dash stands for no answer."""
    return re.sub(r"^\( ?(\d[\d., ]*|\.\d+)\)$", r"-\1", "" if cell in ("-", "–", "—") else cell).strip()


def _unfinished(register: Register, row: Row, is_quiz: bool) -> str:
    state = register.cell(row, "state", "status").lower()
    return f"the attempt is {state}" if is_quiz and state in ("in progress", "never submitted", "overdue") else ""


def _in_time_order(register: Register, rows: Sequence[Row]) -> Sequence[Row]:
    """By their times, where every way to read those gives one order. A sheet may have been sorted by name."""
    stamps = [
        re.sub(r"^date |,| [A-Z]{3,4}(?:[-+][\d:]+)?$|(?<=:\d\d)\.\d+$", "", register.cell(row, *_TIMES))
        for row in rows
    ]
    orders = set()
    for form in (f"{date} {clock}" for date in _DATES for clock in _CLOCKS) if all(stamps) else ():
        try:
            times = [datetime.datetime.strptime(stamp, form) for stamp in stamps]
        except ValueError:
            continue
        orders.add(tuple(sorted(range(len(rows)), key=times.__getitem__)))
    return [rows[n] for n in orders.pop()] if len(orders) == 1 else rows


def enrolled(scripts: Sequence[Script], directory: Directory, issued: Directory, is_strict: bool) -> list[Script]:
    """Each row under its student's own ID. A mistyped one would be marked against a variant that nobody was given."""
    found = []
    for script in scripts:
        typed = script.student
        by_id, by_email = directory.find(typed.id), directory.find(typed.email)
        if by_id is None and (earlier := issued.find(typed.id)):
            # The roster may come from another system than the one that the homework was issued with.
            by_id = directory.find(earlier.email) or directory.find(earlier.login)
        if by_id and by_email and by_id != by_email:
            found.append(replace(script, fault=f"the ID is {by_id.id}'s, but the email is {by_email.id}'s"))
        elif listed := by_id or by_email:
            note = "" if by_id else f"Known by {typed.email}, since {quoted(typed.id)} is no ID on the roster"
            # The fault of a row that its email has placed can only have been in its ID.
            fault = "" if not by_id and re.search("nothing under|rounded the ID", script.fault) else script.fault
            found.append(
                replace(script, student=replace(listed, name=listed.name or typed.name), fault=fault, note=note)
            )
        elif is_strict:
            found.append(replace(script, fault=script.fault or f"{quoted(typed.id)} is not on the roster"))
        else:
            found.append(script)
    return found
