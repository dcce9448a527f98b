"""The worst value at every section, in floating point. It finds where the exact working is to be done."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from stepsolve.algebra import Exact, Piecewise, active_assumptions, coefficients, probing, symbol
from stepsolve.algebra.calculus import polynomial
from stepsolve.mechanics.rolling.graph import Graph, Rolling, polynomials
from stepsolve.mechanics.rolling.influence import Effect, Influence
from stepsolve.model.moving import MovingLoad, Train
from stepsolve.model.places import Leg, Place
from stepsolve.model.requests import Quantity

_SAMPLES, _LEAST_SAMPLES, _SAMPLES_A_WHEEL = 72, 4, 8
_MOST_PEAKS, _HALVINGS = 8, 24
_INSIDE, _TIE, _LEVEL = 1e-9, 1e-7, 1e-12


def effect_at(kind: str, leg: Leg, z: Exact) -> Effect:
    side = 1 if z == leg.start else -1 if z == leg.end else 0
    return Quantity(kind, "", Place.on(leg.member, leg.t(z), leg.backwards, side))


class Surface:
    """The influence line for any section of one member, from the exact line for a section at the symbol z."""

    def __init__(self, influence: Influence, kind: str, leg: Leg, z: Exact) -> None:
        self.leg, self.z = leg, z.name
        with probing({z.name: float(leg.start + leg.end) / 2}):
            line = influence.line(effect_at(kind, leg, z))
        self._edges = [line.pieces[0].start, *(piece.end for piece in line.pieces)]
        self._pieces = polynomials(line)

    @property
    def curves_with_surds(self) -> bool:
        """As on an indeterminate frame with sloping members, where no formula in z would be fit to read."""
        return any(atom.function for terms in self._pieces for term in terms[2:] for atom in term.atoms)

    def scaled(self, origin: Exact, span: Exact) -> list[Exact]:
        """The coefficients of every piece, with the load's position as a share of the span."""
        x = symbol("x_")
        return [n for terms in self._pieces for n in coefficients(polynomial(terms, origin + span * x), x) or ()]

    def graph(self, z: float) -> Graph:
        point = {**active_assumptions().typical, self.z: z}
        pieces = [[term.rough(point) for term in terms] for terms in self._pieces]
        return Graph([edge.rough(point) for edge in self._edges], pieces)


@dataclass(frozen=True)
class Cell:
    """Part of a member on which the fixed loads' effect is one formula."""

    surface: Surface
    start: Exact
    end: Exact
    fixed: Exact


@dataclass(frozen=True)
class Peak:
    cell: Cell
    z: float
    value: float
    """Times the sign of the bound, so that greater is worse."""


def cells_of(surface: Surface, fixed: Piecewise, breaks: Sequence[Exact] = ()) -> list[Cell]:
    """`breaks` are further places at which the envelope may jump or turn a corner."""
    leg = surface.leg
    inside = (piece for piece in fixed.pieces if piece.end > leg.start and piece.start < leg.end)
    return [
        Cell(surface, *ends, piece.formula)
        for piece in inside
        for start, end in [(max(piece.start, leg.start), min(piece.end, leg.end))]
        for ends in pairwise([start, *sorted({x for x in breaks if start < x < end}), end])
    ]


class Bound:
    """The upper (`sign` +1) or lower side of an envelope, with symbols at their present typical sizes."""

    def __init__(self, cells: Sequence[Cell], loads: Sequence[MovingLoad], sign: int) -> None:
        self.cells, self.sign, self._loads = cells, sign, [Rolling.of(load) for load in loads]
        self.length = sum(float(cell.end - cell.start) for cell in cells)
        wheels = max(len(load.weights) if isinstance(load, Train) else 1 for load in loads)
        self._count = max(_SAMPLES, _SAMPLES_A_WHEEL * wheels)

    def at(self, cell: Cell, z: float) -> Peak:
        margin = _INSIDE * self.length
        z = min(max(z, float(cell.start) + margin), float(cell.end) - margin)
        graph = cell.surface.graph(z) * self.sign
        fixed = cell.fixed.rough({**active_assumptions().typical, cell.surface.z: z}) * self.sign
        return Peak(cell, z, fixed + sum(graph.greatest(load)[0] for load in self._loads))

    def sampled(self, cell: Cell, count: int) -> list[Peak]:
        """`count` is for the whole length."""
        start, end = float(cell.start), float(cell.end)
        steps = max(_LEAST_SAMPLES, round(count * (end - start) / self.length))
        return [self.at(cell, start + (end - start) * index / steps) for index in range(steps + 1)]

    @cached_property
    def samples(self) -> list[list[Peak]]:
        return [self.sampled(cell, self._count) for cell in self.cells]

    @cached_property
    def scale(self) -> float:
        return max(abs(sample.value) for own in self.samples for sample in own)

    @cached_property
    def tops(self) -> list[Peak]:
        """The best local peaks among the samples, each climbed to its top, from left to right."""
        found = [
            (middle, own[1].z - own[0].z)
            for own in self.samples
            for (before, middle), (_, after) in pairwise(pairwise([own[0], *own, own[-1]]))
            if middle.value >= max(before.value, after.value) - 1e-12 * self.scale
        ]
        step = _TIE * self.scale or 1
        best = sorted(range(len(found)), key=lambda index: -round(found[index][0].value / step / 100))[:_MOST_PEAKS]
        return [self._climbed(*found[index]) for index in sorted(best)]

    @cached_property
    def peak(self) -> Peak:
        """The first of the highest."""
        highest = max(top.value for top in self.tops)
        return self._first_of_level(next(top for top in self.tops if self.ties(top.value, highest)))

    def _first_of_level(self, peak: Peak) -> Peak:
        """Where the envelope is level, as the shear on an overhang is, the section at which that begins."""

        def is_level(other: Peak) -> bool:
            return abs(other.value - peak.value) <= _LEVEL * self.scale

        step, first = self.length / self._count, peak
        if any(is_level(self.at(peak.cell, peak.z + step * way / 20)) for way in (-1, 1)):
            for halvings in range(-1, _HALVINGS):
                trial = self.at(peak.cell, first.z - step / 2**halvings)
                first = trial if is_level(trial) else first
        return first

    def ties(self, first: float, second: float) -> bool:
        return abs(first - second) <= _TIE * self.scale

    def _climbed(self, peak: Peak, step: float) -> Peak:
        for _ in range(_HALVINGS):
            step /= 2
            for trial in (self.at(peak.cell, peak.z - step), self.at(peak.cell, peak.z + step)):
                peak = trial if trial.value > peak.value + 1e-14 * self.scale else peak
        return peak
