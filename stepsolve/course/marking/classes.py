"""`check_class`: a sheet of answers, each row against that student's variant."""

from __future__ import annotations

import os
from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from stepsolve.api import Source
from stepsolve.course.assignment import Assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import Key, key_of
from stepsolve.course.marking.marker import mark
from stepsolve.course.marking.results import Marking
from stepsolve.course.pool import Pool, Progress
from stepsolve.course.scheme import Scheme, read_scheme
from stepsolve.course.sheets.cells import MOST_ROWS, Row
from stepsolve.course.sheets.register import Register, Student, canonical, read_register
from stepsolve.course.sheets.roster import Roster, read_roster
from stepsolve.course.varying.issuing import Issuer, students_of
from stepsolve.course.varying.plan import varies
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import InternalError, ProblemError, located
from stepsolve.reading.words import quoted

_OPERATORS = ("max ", "min ", "x of ", "zeros of ", "influence ", "allowable ")


@dataclass(frozen=True)
class _Script:
    """One row."""

    student: Student
    line: int | None
    answers: Mapping[str, str]
    fault: str = ""
    let: Mapping[str, str] | None = None
    """The values of its numbered variant, if the sheet goes by number."""


def check_class(
    problem: Source,
    sheet: str | os.PathLike[str],
    *,
    roster: Roster | None = None,
    seed: str | int | None = None,
    tolerance: str | float | None = None,
    style: Source | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> list[Marking]:
    """Mark a CSV or xlsx sheet that has a row for each student and a column for each answer.

    A row that cannot be marked has a `note` and no marks. With a `roster`, so has an ID that is not on it, and
    anyone who is on it and has no row.
    """
    exercise, pool = Exercise.read(problem, style), Pool(executor, progress)
    scheme = read_scheme(exercise, tolerance)
    dealer = Dealer.of(exercise, seed) if varies(exercise) or seed is not None else None
    key = key_of(exercise, list(scheme.shares))
    key.worth(scheme)
    with located(file=os.fspath(sheet)):
        register = _read_sheet(Path(sheet), key, id_column, encoding)
        columns = _answer_columns(register, key)
    scripts = [
        _Script(register.student(row), row.line, {name: row[n] for name, n in columns.items()}, register.fault(row))
        for row in register.rows
    ]
    if dealer and (numbers := register.column("variant")) is not None:
        scripts = _numbered(scripts, [row[numbers] for row in register.rows], dealer, pool)
    if roster is not None:
        scripts = _enrolled(scripts, read_roster(roster, id_column, encoding))
    work = partial(_marked, exercise, dealer, scheme, register.delimiter == ";")
    return _with_repeats_noted(scripts, pool.map("Marking", work, scripts))


def _read_sheet(path: Path, key: Key, id_column: str | None, encoding: str | None) -> Register:
    def worth(header: Row) -> int:
        return sum(bool(key.find(cell)) or _looks_like_request(cell) for cell in header.cells if cell)

    register = read_register(path, id_column, encoding, worth)
    if register is None:
        who = quoted(id_column) if id_column else "`student` (or name the column of IDs with --id-column)"
        example = next(iter(key.questions))
        raise ProblemError(f"no row is a header. One must have {who}, and requests such as {quoted(example)}")
    if not register.rows:
        raise ProblemError("there are no rows under the header", register.header.line)
    return register


def _looks_like_request(heading: str) -> bool:
    """A column such as `Degree` or `Time (min)` is the sheet's own, though it might be read as a request."""
    name, bracket, _ = heading.partition("(")
    return heading.lower().startswith(_OPERATORS) or bool(bracket and name.isalpha())


def _answer_columns(register: Register, key: Key) -> dict[str, int]:
    headings = [cell for cell in register.header.cells if cell and (key.find(cell) or _looks_like_request(cell))]
    fuller, columns = key_of(key.exercise, headings, key.worked), dict[str, int]()
    for index, heading in enumerate(register.header.cells):
        if index == register.id_column or heading not in headings:
            continue
        if heading in columns:
            raise ProblemError(f"two columns are headed {quoted(heading)}", register.header.line)
        if fuller.find(heading):
            columns[heading] = index
        elif len(heading.partition("(")[0]) <= 3:
            raise ProblemError(f"in the header, {fuller.fault(heading)}", register.header.line)
    if not columns:
        raise ProblemError("no column is headed by a request that the problem can answer", register.header.line)
    return columns


def _numbered(scripts: Sequence[_Script], cells: Sequence[str], dealer: Dealer, pool: Pool) -> list[_Script]:
    numbers = [int(n) if (n := canonical(cell)).isdecimal() and len(n) < 9 else 0 for cell in cells]
    # A student's ID typed in the wrong column must not set thousands of variants solving.
    most = min(MOST_ROWS, 500 + len(cells))
    count = max((number for number in numbers if number <= most), default=0)
    dealt = (
        Issuer(Assignment((dealer.exercise,), ("",), None, True), True, dealer.plan.seed).deal(students_of(count), pool)
        if count
        else []
    )
    return [
        replace(script, let=dealt[number - 1][0].let)
        if 0 < number <= count
        else replace(script, fault=script.fault or f"{quoted(cell)} is not the number of a variant")
        for script, number, cell in zip(scripts, numbers, cells, strict=True)
    ]


def _enrolled(scripts: Sequence[_Script], roster: Sequence[Student]) -> list[_Script]:
    """A mistyped ID would otherwise be marked against a variant that nobody was given."""
    students = {canonical(student.id): student for student in roster}
    known = []
    for script in scripts:
        if listed := students.get(canonical(script.student.id)):
            known.append(replace(script, student=Student(listed.id, listed.name or script.student.name)))
        else:
            known.append(replace(script, fault=script.fault or f"{quoted(script.student.id)} is not on the roster"))
    present = {canonical(script.student.id) for script in scripts}
    return known + [_Script(own, None, {}, "the sheet has no row") for id, own in students.items() if id not in present]


def _marked(exercise: Exercise, dealer: Dealer | None, scheme: Scheme, decimal_comma: bool, script: _Script) -> Marking:
    fault, worked = script.fault, None
    if not fault:
        try:
            if script.let is not None:
                exercise = exercise.with_let(script.let)
            elif dealer:
                exercise, worked = dealer.deal(script.student.id)
            key = key_of(exercise, [*script.answers, *scheme.shares], worked)
            marking = mark(key, script.answers, scheme, decimal_comma)
            return replace(marking, student=script.student.id, name=script.student.name)
        except (ProblemError, InternalError) as error:
            fault = str(error)
    where = f" (line {script.line})" if script.line else ""
    return Marking(student=script.student.id, name=script.student.name, note=f"Not marked{where}: {fault}")


def _with_repeats_noted(scripts: Sequence[_Script], markings: Sequence[Marking]) -> list[Marking]:
    lines = defaultdict(list)
    for script in scripts:
        lines[canonical(script.student.id)].append(str(script.line))
    return [
        replace(marking, note=f"This ID is on lines {', '.join(own)}")
        if len(own := lines[canonical(marking.student)]) > 1 and not marking.note
        else marking
        for marking in markings
    ]
