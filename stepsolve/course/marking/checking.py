"""`check`: one set of answers."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from stepsolve.api import Source
from stepsolve.course.assignment import Notify, read_assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.headings import Matcher, papers_of, whole
from stepsolve.course.marking.marker import Marker, mark
from stepsolve.course.marking.results import Marking, Result
from stepsolve.course.pool import Pool
from stepsolve.course.scheme import read_scheme
from stepsolve.course.sheets.register import Student
from stepsolve.course.varying.issuing import Issuer, Record, students_of
from stepsolve.course.varying.plan import read_plan, varies
from stepsolve.errors import ProblemError, located
from stepsolve.reading.source import read_source
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted

_EXAMPLE = "answers: {Ry(A): 23.3}"


def check(
    problem: Source,
    answers: Source | None = None,
    *,
    student: str | None = None,
    variant: int | None = None,
    seed: str | int | None = None,
    tolerance: str | float | None = None,
    style: Source | None = None,
    record: Record = None,
    notify: Notify | None = None,
) -> Marking:
    """Mark answers, from a file or a dict keyed by request, or else the problem's own `answers`.

    With `student` or `variant`, they are marked against that student's or that numbered variant. The answers to an
    assignment are keyed by part, as in `1a` or `2 Ry(A)`.
    """
    assignment, is_own = read_assignment(problem, style), student is not None or variant is not None
    if answers is None and not assignment.is_lone:
        raise ProblemError("an assignment holds no answers. Name a sheet of them, or one student's file")
    typed = _read_answers(assignment.problems[0], answers)
    if student is not None and variant is not None:
        raise ProblemError("give a student or the number of a variant, not both")
    if seed is not None and not is_own:
        raise ProblemError("a seed is for variants. Say whose answers these are: give a student or a variant")
    issuer = Issuer.on_record(assignment, variant is not None, seed, record if is_own else False, notify)
    exercises = _versions(issuer, student, variant) if is_own else list(assignment.problems)
    if assignment.is_lone:
        scheme = read_scheme(exercises[0], tolerance)
        marking = mark(key_of(exercises[0], [*typed, *scheme.shares]), typed, scheme)
    else:
        marking = _of_assignment(issuer, exercises, typed, tolerance)
    if answers is not None and not is_own and any(map(varies, exercises)):
        return replace(marking, note="Marked against the sample in `let`, since no student or variant was named")
    return marking


def _versions(issuer: Issuer, student: str | None, variant: int | None) -> list[Exercise]:
    problems = issuer.assignment.problems
    if student is None:
        return [own._exercise for own in issuer.deal(students_of(variant), Pool())[-1]]
    if issuer.assignment.is_lone:
        read_plan(problems[0])
    issuer.warn_if_edited()
    if dealt := issuer.issue.dealt_to(Student(student)):
        return [exercise.with_let(own.let) for exercise, own in zip(problems, dealt, strict=True)]
    return [dealer.deal(student)[0] if (dealer := issuer.dealer(n)) else own for n, own in enumerate(problems)]


def _of_assignment(
    issuer: Issuer, exercises: list[Exercise], typed: Mapping[str, str], tolerance: str | float | None
) -> Marking:
    papers = papers_of(issuer, tolerance)
    columns, markings = Matcher(papers, issuer.present.columns).columns(list(typed), -1), []
    for index, (paper, exercise) in enumerate(zip(papers, exercises, strict=True)):
        own = {paper.name(column.request): column for column in columns if column.problem == index}
        marker = Marker(key_of(exercise, list(paper.scheme.shares)), paper.scheme)
        meant = {name: (column.request, column.unit) for name, column in own.items()}
        markings.append(marker.mark({name: typed[column.heading] for name, column in own.items()}, meant))
    strays = {
        name: Result("unreadable", text, "request", f"{quoted(name)} does not name a part of the assignment.")
        for name, text in typed.items()
        if name not in {column.heading for column in columns}
    }
    marking = whole(papers, markings)
    return replace(marking, results={**marking.results, **strays})


def _read_answers(exercise: Exercise, source: Source | None) -> dict[str, str]:
    tree, file = (exercise.top.get("answers", Node("")), exercise.file) if source is None else read_source(source)
    with located(file=file):
        pairs = tree.pairs("`answers`", _EXAMPLE)
        # A student may hand back the whole problem file with answers added.
        pairs = next(
            (own.pairs("`answers`", _EXAMPLE) for key, own in pairs.items() if key.lower() == "answers"), pairs
        )
        if not pairs:
            raise ProblemError(f"there are no answers to check. Add some, as in `{_EXAMPLE}`, or name a file of them")
        return {key: _as_text(node) for key, node in pairs.items()}


def _as_text(node: Node) -> str:
    if isinstance(node.content, dict):
        return "{" + ", ".join(f"{key}: {_as_text(value)}" for key, value in node.content.items()) + "}"
    if isinstance(node.content, tuple):
        return f"[{'; '.join(map(_as_text, node.content))}]"
    return "" if node.is_empty else node.text()
