"""`check`: one set of answers."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.api import Source
from stepsolve.course.assignment import Assignment
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.marking.marker import mark
from stepsolve.course.marking.results import Marking
from stepsolve.course.pool import Pool
from stepsolve.course.scheme import read_scheme
from stepsolve.course.varying.issuing import Issuer, students_of
from stepsolve.course.varying.plan import varies
from stepsolve.course.varying.vetting import Dealer
from stepsolve.errors import ProblemError, located
from stepsolve.reading.source import read_source
from stepsolve.reading.tree import Node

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
) -> Marking:
    """Mark answers, from a file or a dict keyed by request, or else the problem's own `answers`.

    With `student` or `variant`, they are marked against that student's or that numbered variant.
    """
    exercise = Exercise.read(problem, style)
    scheme, typed = read_scheme(exercise, tolerance), _read_answers(exercise, answers)
    if student is not None and variant is not None:
        raise ProblemError("give a student or the number of a variant, not both")
    if student is not None:
        exercise = Dealer.of(exercise, seed).deal(student)[0]
    elif variant is not None:
        numbered = Issuer(Assignment((exercise,), ("",), None, True), True, seed).deal(students_of(variant), Pool())
        exercise = exercise.with_let(numbered[-1][0].let)
    elif seed is not None:
        raise ProblemError("a seed is for variants. Say whose answers these are: give a student or a variant")
    marking = mark(key_of(exercise, [*typed, *scheme.shares]), typed, scheme)
    if answers is not None and varies(exercise) and not exercise.let:
        return replace(marking, note="Marked against the sample in `let`, since no student or variant was named")
    return marking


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
