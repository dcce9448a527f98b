"""Chains of dimensions."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import groupby, pairwise

from stepsolve.algebra import Exact, Vector
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import XY, Dimensions, Element
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount
from stepsolve.working.bodies.actions import Probe, probed
from stepsolve.working.formulas import length_term

_LEAST_REPEATS = 5


def dimensions(points: Iterable[Vector], probe: Probe | None = None, sides: str = "below right") -> list[Element]:
    """A chain through the x coordinates of the points and one through their y, where they differ."""
    points = list(points)
    return [found for side in sides.split() for found in chain(points, side, probe or {})]


def chain(points: Iterable[Vector], side: str, probe: Probe | None = None) -> list[Element]:
    probe = probe or {}
    axis = 0 if side in ("below", "above") else 1
    outward = 1 if side in ("above", "right") else -1
    stops: dict[Exact, XY] = {}
    for point in points:
        value, at = (point.x, point.y)[axis], probed(point, probe)
        if value not in stops or (at[1 - axis] - stops[value][1 - axis]) * outward > 0:
            stops[value] = at
    ordered = sorted(stops, key=lambda value: stops[value][axis])
    kept, labels = ordered[:1], []
    for gap, alike in groupby(pairwise(ordered), key=lambda pair: pair[1] - pair[0]):
        ends = [end for _, end in alike]
        if len(ends) >= _LEAST_REPEATS:
            kept.append(ends[-1])
            labels.append(say("{} × {} = {}", str(len(ends)), _length(gap, probe), _length(gap * len(ends), probe)))
        else:
            kept += ends
            labels += [_length(gap, probe)] * len(ends)
    return [Dimensions(tuple(stops[value] for value in kept), tuple(labels), side)] if labels else []


def _length(value: Exact, probe: Probe) -> Text:
    return (length_term(value, probe) if value.symbols.intersection(probe) else Amount(value, LENGTH),)
