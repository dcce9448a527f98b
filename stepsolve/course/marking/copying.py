"""Answers that belong to other numbers than the student's own: a classmate's, or those of a file since edited."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.course.exercise import Exercise
from stepsolve.course.marking.results import Result
from stepsolve.course.varying.plan import Choices, Range
from stepsolve.errors import InternalError, ProblemError

Numbers = Mapping[str, float]
"""By request."""

_SAME, _MOST_TRIED = 0.0051, 12
_COPIED = "This is the answer to another student’s numbers, not to yours."


def source_of(wrong: Numbers, answered: int, classmates: Mapping[str, Numbers]) -> tuple[str, list[str]] | None:
    """The classmate whose right answers these are, and which they are.

    One number would fit somebody in a large class by chance, and so might two in a very large one. So it takes at
    least two, most of the wrong ones, and half of all that were answered.
    """
    best: tuple[str, list[str]] | None = None
    for student, own in classmates.items():
        same = [name for name, value in wrong.items() if value and abs(own.get(name, 0) - value) <= _SAME * abs(value)]
        if len({abs(wrong[name]) for name in same}) >= 2 and len(same) > len(best[1] if best else ()):
            best = student, same
    return best if best and 2 * len(best[1]) >= answered and 3 * len(best[1]) > 2 * len(wrong) else None


def as_copied(result: Result, classmate: str) -> Result:
    """A classmate's numbers agree among themselves, which is no work of this student's."""
    _, lead, answer = result.message.rpartition("The answer is ")
    return replace(
        result, reason="copied", message=f"{_COPIED} {lead}{answer}", follows=(), marks=0.0, copied=classmate
    )


def other_value(
    exercise: Exercise, choices: Mapping[str, Choices], given: Numbers, tolerance: float
) -> tuple[str, str] | None:
    """A name that varies, and another value of it, for which all of these answers are right."""

    def misses(name: str, value: str) -> list[float] | None:
        try:
            answers = exercise.with_let({**exercise.let, name: value}).worked(list(given)).answers
        except (ProblemError, InternalError):
            return None
        values = [(answers[key].value if key in answers else None, own) for key, own in given.items()]
        return [float(true) / own - 1 if isinstance(true, Exact) else 1.0 for true, own in values]

    for name, own in choices.items():
        seen: list[tuple[int, list[float]]] = []
        for index in _search(own, seen):
            if (found := misses(name, own[index])) is not None:
                if max(map(abs, found)) <= tolerance:
                    return name, own[index]
                seen.append((index, found))
    return None


def _search(choices: Choices, seen: list[tuple[int, list[float]]]) -> Iterator[int]:
    """Each of a list. In a range, by the secant method from what has been `seen`, to a little beyond either end."""
    if not isinstance(choices, Range):
        yield from range(min(len(choices), _MOST_TRIED))
        return
    tried = {len(choices) // 3, (2 * len(choices)) // 3}
    yield from sorted(tried)
    while len(seen) > 1 and len(tried) < _MOST_TRIED / 2:
        (first, before), (second, after) = seen[-2:]
        slopes = [(new - old) / (second - first) for old, new in zip(before, after, strict=True)]
        if not (norm := sum(slope**2 for slope in slopes)):
            return
        index = round(second - sum(slope * miss for slope, miss in zip(slopes, after, strict=True)) / norm)
        if index in tried or not -len(choices) / 2 <= index <= 1.5 * len(choices):
            return
        tried.add(index)
        yield index
