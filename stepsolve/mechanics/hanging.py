"""A cable under a given horizontal pull, in floating point. It confirms the working and gives figures their shape."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.witness import Witness
from stepsolve.model.loads import Distributed, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import Structure

_PANELS = 48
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
