"""A cable under a given horizontal pull, in floating point. It confirms the working and gives figures their shape."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from itertools import accumulate, pairwise

from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.witness import Witness
from stepsolve.model.loads import Distributed, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import Structure

XY = tuple[float, float]

_PANELS = 48
_STEP, _STEEPEST = 1 / 128, 16
_GAUSS = ((0.5 - math.sqrt(0.15), 5 / 18), (0.5, 8 / 18), (0.5 + math.sqrt(0.15), 5 / 18))


class Hung:
    """`beam` is the simple beam of the same span, and `ends` are the heights of the supports."""

    def __init__(self, beam: Structure, loads: Sequence[Load], ends: tuple[float, float], pull: float) -> None:
        self.pull, self._ends = pull, ends
        self._witness = Witness(Equilibrium(beam, flat=True), loads)
        self._legs = [(leg.member, float(leg.start), float(leg.end)) for leg in Run.of_line(beam).legs]
        self._is_curved = any(isinstance(load, Distributed) for load in loads)
        self.start, self.end = self._legs[0][1], self._legs[-1][2]
        self._slope = (ends[1] - ends[0]) / (self.end - self.start)
        inside = (start + t for member, start, _ in self._legs for t in self._witness.strips[member].stops[:-1])
        self.stops = [*inside, self.end]

    def _beam(self, kind: str, x: float, side: int) -> float:
        nudged = x + side * (self.end - self.start) * 1e-12
        member, start, _ = next((leg for leg in self._legs if nudged <= leg[2]), self._legs[-1])
        return self._witness.internal(member, kind, x - start, side)

    def height(self, x: float) -> float:
        return self._ends[0] + self._slope * (x - self.start) - self._beam("M", x, 1) / self.pull

    def slope(self, x: float, side: int = 1) -> float:
        return self._slope - self._beam("V", x, side) / self.pull

    def tension(self, x: float, side: int = 1) -> float:
        return self.pull * math.hypot(1, self.slope(x, side))

    def reaction(self, joint: str) -> float:
        """The vertical one."""
        is_first = joint == self._witness.structure.line[0]
        return self._witness.reaction(joint, "y") + self.pull * self._slope * (-1 if is_first else 1)

    def panels(self, count: int = _PANELS) -> Iterator[tuple[float, float]]:
        """Lengths of span that hold no point load."""
        count = count if self._is_curved else 1
        for start, end in pairwise(self.stops):
            yield from pairwise(start + (end - start) * index / count for index in range(count + 1))

    @cached_property
    def length(self) -> float:
        return sum(
            (end - start) * weight * math.hypot(1, self.slope(start + (end - start) * share))
            for start, end in self.panels()
            for share, weight in _GAUSS
        )

    @cached_property
    def lowest(self) -> float:
        """The x of the lowest point."""
        places = list(self.stops)
        for start, end in self.panels(8):
            if self.slope(start, 1) < 0 <= self.slope(end, -1):
                for _ in range(50):
                    middle = (start + end) / 2
                    start, end = (middle, end) if self.slope(middle) < 0 else (start, middle)
                places.append(start)
        return min(places, key=self.height)

    @property
    def sag(self) -> float:
        return self._ends[0] - self.height(self.lowest)

    def tensions(self, start: float, end: float) -> list[float]:
        """Samples between two places, with both sides of every load among them."""
        slack = (self.end - self.start) * 1e-9
        within = [panel for panel in self.panels(8) if panel[0] > start - slack and panel[1] < end + slack]
        return [self.tension(x, side) for panel in within for x, side in zip(panel, (1, -1), strict=True)]


class HungByWeight(Hung):
    """A load along the cable bends it by y″ = (w/H)√(1 + y′²). That is integrated step by step, with no cosh.

    `is_endless` takes the curve's lowest point as the cable's, even if it lies beyond a support.
    """

    def __init__(self, beam: Structure, ends: Sequence[XY], weight: float, pull: float, is_endless: bool) -> None:
        (self.start, first), (self.end, last) = ends
        self.pull, self._ends, self._first, self._scale = pull, (first, last), beam.line[0], pull / weight
        self.stops, self._is_curved, self._is_endless = [self.start, self.end], True, is_endless
        width, rise = (self.end - self.start) / self._scale, (last - first) / self._scale
        # Slide the span along the one curve until its ends differ by the rise.
        low, high = -width / 2 - _STEEPEST, -width / 2 + _STEEPEST
        for _ in range(64):
            middle = (low + high) / 2
            low, high = (middle, high) if _marched(middle + width)[0] - _marched(middle)[0] < rise else (low, middle)
        self._vertex = self.start - low * self._scale

    def _at(self, x: float) -> XY:
        return _marched((x - self._vertex) / self._scale)

    def height(self, x: float) -> float:
        return self._ends[0] + self._scale * (self._at(x)[0] - self._at(self.start)[0])

    def slope(self, x: float, side: int = 1) -> float:
        return self._at(x)[1]

    def reaction(self, joint: str) -> float:
        return self.pull * (-self.slope(self.start) if joint == self._first else self.slope(self.end))

    @cached_property
    def lowest(self) -> float:
        return self._vertex if self._is_endless else min(max(self._vertex, self.start), self.end)


def _marched(x: float) -> XY:
    """The height and slope at x of the curve y″ = √(1 + y′²) that is level at the origin."""
    count = int(abs(x) / _STEP)
    height, slope = _stepped(_path(count.bit_length())[count], abs(x) - count * _STEP)
    return height, math.copysign(slope, x)


@cache
def _path(doublings: int) -> list[XY]:
    return list(accumulate([_STEP] * 2**doublings, _stepped, initial=(0.0, 0.0)))


def _stepped(state: XY, step: float) -> XY:
    """By Runge and Kutta's rule."""
    slopes = [state[1]]
    for share in (0.5, 0.5, 1):
        slopes.append(state[1] + step * share * math.hypot(1, slopes[-1]))
    weighted = list(zip((step / 6, step / 3, step / 3, step / 6), slopes, strict=True))
    return state[0] + sum(k * u for k, u in weighted), state[1] + sum(k * math.hypot(1, u) for k, u in weighted)
