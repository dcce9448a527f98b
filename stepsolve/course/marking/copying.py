"""Answers that belong to other numbers than the student's own: a classmate's, or those of a file since edited."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.course.exercise import Exercise
from stepsolve.course.marking.examining import Examined
from stepsolve.course.marking.results import Result
from stepsolve.course.varying.plan import Choices, Range, read_plan
from stepsolve.errors import InternalError, ProblemError

Numbers = Mapping[str, float]
"""By request."""

_SAME, _MOST_TRIED = 0.0051, 12
_ROWS_PROBED, _ROWS_OF_NOTHING = 4, 5
_COPIED = "This is the answer to another student’s numbers, not to yours."


def _wrong_numbers(examined: Examined) -> dict[str, float]:
    wrong = (examined.requests[name] for name, own in examined.marking.results.items() if own.verdict == "wrong")
    return {request: examined.given[request] for request in wrong if examined.given.get(request)}


def less_copied(examined: Examined, classmates: Mapping[str, Numbers]) -> Examined:
    found = _source_of(_wrong_numbers(examined), sum(map(bool, examined.given.values())), classmates)
    if found is None:
        return examined
    results = {name: own for name, own in examined.marking.results.items() if examined.requests[name] in found[1]}
    reasons = {own.reason for own in results.values()}
    if len(reasons) == 1 and reasons.isdisjoint((None, "follow-through")):
        # One slip explains them all just as well.
        return examined
    results = {**examined.marking.results, **{name: _as_copied(own, found[0]) for name, own in results.items()}}
    return replace(examined, marking=replace(examined.marking, results=results))


def _source_of(wrong: Numbers, answered: int, classmates: Mapping[str, Numbers]) -> tuple[str, list[str]] | None:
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


def _as_copied(result: Result, classmate: str) -> Result:
    """A classmate's numbers agree among themselves, which is no work of this student's."""
    _, lead, answer = result.message.rpartition("The answer is ")
    return replace(
        result, reason="copied", message=f"{_COPIED} {lead}{answer}", follows=(), marks=0.0, copied=classmate
    )


def refuse_other_numbers(exercise: Exercise, rows: Sequence[Examined], tolerance: float) -> None:
    """With no record, the only sign that a file was edited after it was handed out is in the answers."""
    tried = [own for own in rows if sum(map(bool, own.given.values())) > 1]
    astray = [own for own in tried if _wrong_numbers(own)]
    if len(astray) < 2 or 3 * len(astray) < 2 * len(tried):
        return
    choices, fits = read_plan(exercise).choices, list[str]()
    for own in astray[:_ROWS_PROBED]:
        given = {name: value for name, value in own.given.items() if value}
        is_slip = any(result.reason in ("half", "unit", "load-omitted") for result in own.marking.results.values())
        is_probed = len(_wrong_numbers(own)) > 1 and not is_slip
        if is_probed and (found := _other_value(exercise.with_let(own.let), choices, given, tolerance)):
            name, value = found
            fits.append(f"{own.marking.student}'s are all right for {name} = {value}, where it draws {own.let[name]}")
    if len(fits) > 1 or (len(tried) >= _ROWS_OF_NOTHING and all(map(_is_careful_but_wrong, tried))):
        raise ProblemError(
            "the answers do not fit the numbers that this file draws: "
            f"{'; '.join(fits[:2]) or f'not one of {len(tried)} students has half of them right'}. "
            "It seems to have been edited since it was handed out, or to have had another --seed. Mark with the "
            "file as it was, or name its record with --record. If it is as it was, record its numbers with "
            "`stepsolve variants`, and mark again",
            file=exercise.file,
        )


def _is_careful_but_wrong(examined: Examined) -> bool:
    """Mostly wrong, though with figures enough to have been worked out."""
    wrong = _wrong_numbers(examined).values()
    return 2 * len(wrong) > len(examined.given) and any(float(f"{value:.2g}") != value for value in wrong)


def _other_value(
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
