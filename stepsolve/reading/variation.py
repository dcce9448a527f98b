"""Sections and temperatures that vary along a member."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from stepsolve.algebra import ZERO, Exact, UndecidedError, roots_between
from stepsolve.errors import ProblemError
from stepsolve.model.curves import T
from stepsolve.model.places import Run
from stepsolve.model.structure import ALONG, Member, Structure, Variation


def usual_run(structure: Structure, member: Member) -> Run:
    """What x runs along if the file names no member: the beam from its left end, or else the member itself."""
    line = Run.of_line(structure) if structure.line else None
    return line if line and line.leg_of(member) else Run.of_member(member)


def variation_on(member: Member, run: Run, formulas: Mapping[str, Exact]) -> Variation:
    leg = run.leg_of(member)
    if leg is None or member.curve:
        raise ProblemError(
            f"`x` can run only along a straight member, and {member.name} is curved. Give it one value, or for an I "
            "that grows as the secant of the slope add `secant: true`"
        )
    return Variation(tuple(formulas.items()), run.legs[0].first, leg.x(T) - run.start)


def end_value(formula: Exact, run: Run) -> Exact:
    """At the origin, or failing that at the other end or the middle."""
    length = run.end - run.start
    for x in (ZERO, length):
        with suppress(ZeroDivisionError):
            if value := formula.at(ALONG, x):
                return value
    return formula.at(ALONG, length / 2)


def require_positive(name: str, formula: Exact, member: Member) -> None:
    """It may fall to zero at an end."""
    try:
        zeros = [
            x for part in (formula.numerator, formula.denominator) for x in roots_between(part, T, ZERO, member.length)
        ]
        is_positive = not zeros and formula.at(T, member.length / 2) > 0
    except UndecidedError as error:
        raise ProblemError(f"{name} must stay above zero along {member.name}, and {error}") from None
    if not is_positive:
        raise ProblemError(f"{name} must stay above zero all along {member.name}")
