"""`handout`: problems for a class, as a document or a quiz."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from pathlib import Path

from stepsolve.api import Source
from stepsolve.course.assignment import Assignment, Notify, read_assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.filenames import file_stem
from stepsolve.course.handouts.documents import Copy, Layout, document
from stepsolve.course.handouts.pages import entry_of
from stepsolve.course.pool import Pool, Progress
from stepsolve.course.quizzes.canvas import canvas_package
from stepsolve.course.quizzes.items import item_of
from stepsolve.course.quizzes.moodle import moodle_xml
from stepsolve.course.sheets.register import Student
from stepsolve.course.sheets.roster import Roster
from stepsolve.course.varying.issuing import Issuer, Record, students_of
from stepsolve.course.varying.plan import varies
from stepsolve.errors import ProblemError
from stepsolve.files import write_whole
from stepsolve.model.units import METRES
from stepsolve.reading.words import quoted
from stepsolve.render.pdf import chosen_engine
from stepsolve.render.word.package import require_word
from stepsolve.typeset.latex import is_printable

FORMATS = {".html": "html", ".htm": "html", ".tex": "latex", ".pdf": "pdf", ".docx": "docx"}
FORMATS |= {".xml": "moodle", ".zip": "canvas"}
_SHOWN = ("questions", "answers", "solutions")
_EACH = "{student}"
_MOST_SPACE = 230


def handout(
    problems: Source | Sequence[Source],
    output: str | os.PathLike[str],
    *,
    show: str = "questions",
    course: str = "",
    title: str = "",
    date: str = "",
    space: str = "0",
    count: int | None = None,
    roster: Roster | None = None,
    seed: str | int | None = None,
    style: Source | None = None,
    templates: str | os.PathLike[str] | None = None,
    id_column: str | None = None,
    encoding: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
    record: Record = None,
    reissue: bool = False,
    notify: Notify | None = None,
    engine: str | None = None,
) -> list[Path]:
    """Write `questions`, `answers` or `solutions` as .pdf, .docx, .tex or .html, or a quiz as .xml or .zip.

    A quiz in .xml is for Moodle, and one in .zip for Canvas. `engine` sets a PDF, as in `Solution.save`.
    `problems` may be an assignment, which gives the roster and the heading unless they are given here.
    With `count` or `roster` there is a copy for each student: all in one file, or in a file each if the name of
    `output` holds `{student}`. `space` is the room to work after a question: a length, or `page`. Returns the files.
    """
    pattern, pool = os.fspath(output), Pool(executor, progress)
    folder = None if templates is None else Path(templates)
    sources = [problems] if isinstance(problems, str | os.PathLike | Mapping) else problems
    assignments, format = [read_assignment(source, style) for source in sources], _format_of(pattern)
    if not assignments:
        raise ProblemError("a handout needs at least one problem")
    if len(assignments) > 1 and (not all(own.is_lone for own in assignments) or not isinstance(record, bool | None)):
        raise ProblemError("an assignment, or a record, takes one file. List every problem in one assignment")
    first, is_quiz = assignments[0], format in ("moodle", "canvas")
    heading = course or first.course, title or first.title, date or first.dates
    layout = Layout(format, show, *heading, _space(space), count is not None, folder)
    roster = first.roster if count is None and roster is None and not is_quiz else roster
    students = students_of(count, roster, id_column, encoding, notify)
    _refuse_misfits(layout, pattern, bool(students), roster is not None, seed is not None)
    layout = replace(layout, engine=_engine(layout, engine, assignments, students))
    issuers = [Issuer(own, layout.numbered or is_quiz, seed, record, reissue, notify) for own in assignments]
    versions = [own for issuer in issuers for own in _versions(issuer, students, is_quiz, pool)]
    if is_quiz:
        banks = [pool.map("Writing", partial(item_of, format, folder), own) for _, own in versions]
        export = moodle_xml if format == "moodle" else canvas_package
        files = {Path(pattern): export(" · ".join(filter(None, heading)) or "Problems", banks, folder)}
    else:
        entries = [
            pool.map(f"Writing problem {number}", partial(entry_of, layout.markup, show, order, not first.is_lone), own)
            for number, (order, own) in enumerate(versions, 1)
        ]
        readers: Sequence[Student | None] = students or [None]
        copies = [(student, [own[n % len(own)] for own in entries]) for n, student in enumerate(readers)]
        files = _documents(layout, pattern, copies, pool)
    for issuer in issuers:
        issuer.save()
    for path, content in files.items():
        write_whole(path, content)
    return list(files)


def _format_of(pattern: str) -> str:
    if (suffix := Path(pattern).suffix.lower()) not in FORMATS:
        raise ProblemError(
            f"cannot tell the format of {Path(pattern).name}. "
            "End it in .pdf, .docx, .tex or .html, in .xml for Moodle, or in .zip for Canvas"
        )
    return FORMATS[suffix]


def _engine(
    layout: Layout, asked: str | None, assignments: Sequence[Assignment], students: Sequence[Student]
) -> str | None:
    """What sets a PDF. Anything missing is reported now, before a class's variants are worked."""
    if layout.format == "docx":
        require_word()
    if layout.format != "pdf":
        if asked:
            raise ProblemError("an engine sets a PDF. End the output's name in .pdf")
        return None
    tops = [problem.top for assignment in assignments for problem in assignment.problems]
    words = [layout.course, layout.title, layout.date, *(f"{student.name} {student.id}" for student in students)]
    words += [top[key].text(f"`{key}`") for top in tops for key in ("title", "statement") if key in top]
    return chosen_engine(asked, layout.templates, is_printable(" ".join(words)))


def _space(typed: str) -> float | None:
    found = re.fullmatch(r"(\d{1,4}(?:\.\d+)?) ?(mm|cm|in)|0|page", typed.strip().lower())
    size = float(found[1]) * float(METRES[found[2]]) * 1000 if found and found[1] else 0.0
    if not found or size > _MOST_SPACE:
        raise ProblemError(f"the room to work is a length up to {_MOST_SPACE} mm, or `page`, not {quoted(typed)}")
    return None if found[0] == "page" else round(size, 1)


def _refuse_misfits(layout: Layout, pattern: str, has_students: bool, has_roster: bool, has_seed: bool) -> None:
    if layout.show not in _SHOWN:
        raise ProblemError(f"a handout shows {', '.join(_SHOWN[:-1])} or {_SHOWN[-1]}, not {quoted(layout.show)}")
    if layout.format in ("moodle", "canvas") and (has_roster or _EACH in pattern):
        raise ProblemError("a quiz deals its own variants to students. Give a count of them, and one file to write")
    if not has_students and (has_seed or _EACH in pattern):
        raise ProblemError(f"{'a seed' if has_seed else _EACH} is for a copy each. Give a count or a roster")


def _versions(
    issuer: Issuer, students: Sequence[Student], is_quiz: bool, pool: Pool
) -> list[tuple[Sequence[str], list[Exercise]]]:
    """For each problem: the order of its parts, and a version for each student, or just one if nothing varies."""
    assignment = issuer.assignment
    if not students or (assignment.is_lone and not varies(assignment.problems[0])):
        return [((), [exercise]) for exercise in issuer.present.problems]
    dealt = issuer.deal(students, pool)
    issuer.issue.is_quiz |= is_quiz
    return [
        (order, [exercise.with_let(own[n].let) for own in dealt] if varies(exercise) else [exercise])
        for n, (exercise, order) in enumerate(zip(assignment.problems, issuer.issue.parts, strict=True))
    ]


def _documents(layout: Layout, pattern: str, copies: Sequence[Copy], pool: Pool) -> dict[Path, str | bytes]:
    if _EACH not in pattern:
        return {Path(pattern): document(layout, copies)}
    paths = [Path(pattern.replace(_EACH, file_stem(student.id))) for student, _ in copies if student]
    return dict(zip(paths, pool.map("Setting", partial(document, layout), [[copy] for copy in copies]), strict=True))
