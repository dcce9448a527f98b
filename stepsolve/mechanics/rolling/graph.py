"""An influence line in floating point, and the worst that each kind of moving load can do on it."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, zip_longest

from stepsolve.algebra import Exact, Piecewise, coefficients
from stepsolve.errors import ProblemError
from stepsolve.model.moving import MovingLoad, Train

Polynomial = list[float]
"""Coefficients, constant first."""

_CLOSE = 1e-11


def evaluate(terms: Polynomial, x: float) -> float:
    value = 0.0
    for term in reversed(terms):
        value = value * x + term
    return value


def _exceeds(value: float, best: float) -> bool:
    return value > best + abs(best) * _CLOSE


def _slope(terms: Polynomial) -> Polynomial:
    return [term * degree for degree, term in enumerate(terms)][1:]


def _shifted(terms: Polynomial, by: float) -> Polynomial:
    """p(x + by)."""
    terms = list(terms)
    for done in range(len(terms) - 1):
        for index in range(len(terms) - 2, done - 1, -1):
            terms[index] += terms[index + 1] * by
    return terms


def _crossings(terms: Polynomial, start: float, end: float) -> list[float]:
    """Where the sign changes, by bisection between turning points."""
    if len(terms) < 3:
        return [x] if len(terms) == 2 and terms[1] and start < (x := -terms[0] / terms[1]) < end else []
    found = []
    for low, high in pairwise([start, *_crossings(_slope(terms), start, end), end]):
        if (first := evaluate(terms, low)) * evaluate(terms, high) < 0:
            for _ in range(42):
                middle = (low + high) / 2
                low, high = (middle, high) if evaluate(terms, middle) * first > 0 else (low, middle)
            found.append(low)
    return found


@dataclass(frozen=True)
class Graph:
    edges: list[float]
    pieces: list[Polynomial]
    fixed: tuple[tuple[float, float], ...] = ()
    """(x, ordinate) where a load exactly on a jump is known to count on one side of it."""

    @classmethod
    def of(cls, function: Piecewise, fixed: Mapping[Exact, Exact]) -> Graph:
        edges = [float(function.pieces[0].start), *(float(piece.end) for piece in function.pieces)]
        pieces = [[float(term) for term in terms] for terms in polynomials(function)]
        return cls(edges, pieces, tuple((float(x), float(value)) for x, value in fixed.items()))

    def __mul__(self, sign: int) -> Graph:
        pieces = [[term * sign for term in terms] for terms in self.pieces]
        return Graph(self.edges, pieces, tuple((x, value * sign) for x, value in self.fixed))

    def highest_at(self, x: float) -> float:
        """The greater ordinate, if there are two."""
        edges, near = self.edges, _CLOSE * (self.edges[-1] - self.edges[0])
        for place, value in self.fixed:
            if abs(x - place) < near:
                return value
        reached = self.pieces[max(bisect_left(edges, x - near) - 1, 0) : bisect_right(edges, x + near)]
        return max((evaluate(terms, x) for terms in reached), default=0.0)

    def bound(self, wheels: Sequence[tuple[float, float]], start: float) -> float:
        """No less than a train gives with its left end at `start`, or a hair to either side."""
        hair = 10 * _CLOSE * (self.edges[-1] - self.edges[0])
        return max(sum(size * self.highest_at(start + x + step) for x, size in wheels) for step in (0, hair, -hair))

    @cached_property
    def _areas(self) -> list[Polynomial]:
        """The area to the left of x: on each piece, and then beyond the deck."""
        found, area = [], 0.0
        for (start, end), terms in zip(pairwise(self.edges), self.pieces, strict=True):
            integral = [0.0, *(term / degree for degree, term in enumerate(terms, 1))]
            integral[0] = area - evaluate(integral, start)
            found.append(integral)
            area = evaluate(integral, end)
        return [*found, [area]]

    def greatest(self, load: Rolling) -> tuple[float, float, int]:
        """The greatest effect, the x of the load's left end that gives it, and which way round it is."""
        if not load.ways:
            return load.intensity * self._area_above(*load.within), 0.0, 0
        found = []
        for way, points in enumerate(load.ways):
            low, high = load.within[0], load.within[1] - points[-1][0]
            # With no range the load may be kept off the deck, and with one it may stand at either end of it.
            held = [(self._standing(load, points, x), x) for x in (low, high)] if low > -math.inf else [(0.0, math.inf)]
            shapes = self._areas if load.intensity else [*self.pieces, []]
            exact = () if load.intensity else self._at_the_ends(points)
            options = [
                self._swept(shapes, points, max(held), low, high),
                *(own for own in exact if low <= own[1] <= high),
            ]
            found.append((*max(options), way))
        return found[-1] if _exceeds(found[-1][0], found[0][0]) else found[0]

    def _standing(self, load: Rolling, points: Sequence[tuple[float, float]], start: float) -> float:
        if not load.intensity:
            return sum(size * self.highest_at(start + offset) for offset, size in points)
        areas = (self._areas[max(bisect_right(self.edges, start + offset) - 1, 0)] for offset, _ in points)
        return sum(size * evaluate(area, start + offset) for area, (offset, size) in zip(areas, points, strict=True))

    def _area_above(self, first: float, last: float) -> float:
        reaches = ((max(start, first), min(end, last)) for start, end in pairwise(self.edges))
        return sum(
            max(evaluate(area, high) - evaluate(area, low), 0.0)
            for (start, end), terms, area in zip(reaches, self.pieces, self._areas, strict=False)
            if start < end
            for low, high in pairwise([start, *_crossings(terms, start, end), end])
        )

    def _swept(
        self,
        shapes: Sequence[Polynomial],
        points: Sequence[tuple[float, float]],
        best: tuple[float, float],
        low: float,
        high: float,
    ) -> tuple[float, float]:
        """The effect is one polynomial in the position until some point of the load passes an edge."""
        changes = [
            [new - old for old, new in zip_longest(before, after, fillvalue=0.0)]
            for before, after in pairwise([[], *shapes])
        ]
        events = sorted(
            (edge - offset, offset, size, index)
            for index, edge in enumerate(self.edges)
            if any(changes[index])
            for offset, size in points
        )
        effect = [0.0] * max(map(len, shapes))
        near = _CLOSE * (self.edges[-1] - self.edges[0])
        for (first, offset, size, index), (last, *_) in pairwise(events):
            start, end = max(first, low), min(last, high)
            for degree, term in enumerate(_shifted(changes[index], offset)):
                effect[degree] += term * size
            if end - start > near:
                for place in (start, *(_crossings(_slope(effect), start, end) if len(effect) > 2 else ()), end):
                    if _exceeds(value := evaluate(effect, place), best[0]):
                        best = value, place
        return best

    def _at_the_ends(self, points: Sequence[tuple[float, float]]) -> Iterator[tuple[float, float]]:
        """With a wheel on the very tip of an overhang, another may be at a jump or on the other tip."""
        for edge in (self.edges[0], self.edges[-1]):
            if self.highest_at(edge) > _CLOSE:
                for start in (edge - offset for offset, _ in points):
                    yield sum(size * self.highest_at(start + offset) for offset, size in points), start


@dataclass(frozen=True)
class Rolling:
    """A moving load in floating point."""

    ways: list[list[tuple[float, float]]]
    """(offset, size) for each wheel, or for each end of a uniform load. A load of any length has none."""
    intensity: float = 0.0
    within: tuple[float, float] = (-math.inf, math.inf)

    @classmethod
    def of(cls, load: MovingLoad) -> Rolling:
        within = (float(load.within[0]), float(load.within[1])) if load.within else cls.within
        if isinstance(load, Train):
            ways = [list(zip(map(float, w.offsets), map(float, w.weights), strict=True)) for w in load.ways]
            return cls(ways, 0.0, within)
        size = float(load.intensity)
        return cls([[(0.0, -size), (float(load.length), size)]] if load.length else [], size, within)


def polynomials(function: Piecewise) -> list[list[Exact]]:
    found = [coefficients(piece.formula, function.variable) for piece in function.pieces]
    if None in found:
        raise ProblemError(
            "moving loads are placed on influence lines that are polynomials, and this arch's are not. "
            "Make it a parabola whose I grows as sec θ, or give it a third hinge"
        )
    return [terms or [] for terms in found]
