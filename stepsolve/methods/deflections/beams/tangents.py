"""Choosing a reference tangent on each rigid length of a beam."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import Exact
from stepsolve.errors import InternalError
from stepsolve.methods.deflections.beams.beam import BeamMethod


@dataclass(frozen=True)
class Tangent:
    """The tangent `at` a place serves from `start` to `end`. The deflection at `anchor` is known."""

    start: Exact
    end: Exact
    at: Exact
    anchor: Exact
    why: str
    """`fixed` or `symmetry` where its slope is known. `chord` where only the deflection at `at` is."""

    def holds(self, x: Exact, side: int = 0) -> bool:
        return (self.start < x or (x == self.start and side >= 0)) and (x < self.end or (x == self.end and side <= 0))


def tangents_of(method: BeamMethod, wanted: Sequence[Exact]) -> list[Tangent]:
    """In an order in which they can be found. `wanted` are the places asked about, which a tangent should lie near."""
    run, held = method.run, method.held
    known, level = [own.x for own in held if own.axis == "y"], [own.x for own in held if own.axis == "m"]
    waiting, found = list(pairwise([run.start, *method.hinges, run.end])), []
    while waiting:
        options = (_tangent(method, *length, known, level, wanted) for length in waiting)
        if (tangent := next(filter(None, options), None)) is None:
            raise InternalError("no tangent of the beam can be placed")
        found.append(tangent)
        waiting.remove((tangent.start, tangent.end))
        known += [x for x in (tangent.start, tangent.end) if x in method.hinges and x not in known]
    return found


def _tangent(
    method: BeamMethod,
    start: Exact,
    end: Exact,
    known: Sequence[Exact],
    level: Sequence[Exact],
    wanted: Sequence[Exact],
) -> Tangent | None:
    known, level, wanted = ([x for x in places if start <= x <= end] for places in (known, level, wanted))
    centre = sum(map(float, wanted)) / len(wanted) if wanted else float(start)

    def nearest(places: Sequence[Exact], to: float) -> list[Exact]:
        return sorted(places, key=lambda x: round(abs(float(x) - to) / float(end - start), 9))

    if level and known:
        at = nearest(level, centre)[0]
        return Tangent(start, end, at, nearest(known, float(at))[0], "fixed")
    if len(known) < 2:
        return None
    first, second = nearest(known, centre)[:2]
    if _is_symmetric(method, first, second):
        return Tangent(start, end, (first + second) / 2, first, "symmetry")
    return Tangent(start, end, first, second, "chord")


def _is_symmetric(method: BeamMethod, first: Exact, second: Exact) -> bool:
    """Whether M/EI is the same on both halves of a span between supports that stay level."""
    supports = {own.x: own.value for own in method.held if own.axis == "y"}
    if first not in supports or second not in supports or supports[first] != supports[second]:
        return False
    edges, moment = [x for x in method.edges() if min(first, second) <= x <= max(first, second)], method.silent_moment
    if edges != [first + second - x for x in reversed(edges)]:
        return False
    graphs = [method.bending(moment, x) for x in edges[:-1]]
    return any(graphs) and graphs == [g.at(moment.variable, first + second - moment.variable) for g in reversed(graphs)]
