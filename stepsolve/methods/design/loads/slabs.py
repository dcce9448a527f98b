"""The geometry of a bay: which way its slab spans, and the areas that it sheds to the member and to the joists."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.model.design_loads import Framing

Outline = tuple[tuple[Exact, Exact], ...]
"""Points as (distance along the member, distance out from it)."""


@dataclass(frozen=True)
class Bay:
    """The floor on one side of the member, as a row of like panels."""

    framing: Framing
    width: Exact

    @property
    def length(self) -> Exact:
        """Of one panel, along the member."""
        return self.framing.panel_length

    @property
    def sides(self) -> tuple[Exact, Exact]:
        """A panel's short side and its long one."""
        return (self.width, self.length) if self.width <= self.length else (self.length, self.width)

    @property
    def spans(self) -> str:
        """`across` the bay to the member, `along` it between the panel's ends, or `both` ways."""
        if self.framing.is_one_way:
            return "along" if self.framing.panels > 1 else "across"
        short, long = self.sides
        return "both" if long <= short * 2 else "across" if short == self.width else "along"

    @property
    def reach(self) -> Exact:
        """The greatest tributary width on a loaded side of a panel."""
        if self.spans == "both":
            return self.sides[0] / 2
        return (self.width if self.spans == "across" else self.length) / 2

    @property
    def ramp(self) -> Exact:
        """The distance over which a side's load builds up."""
        return self.reach if self.spans == "both" else ZERO

    def shape(self, side: Exact) -> str:
        """That of the load on a side of this length."""
        return "rectangle" if not self.ramp else "triangle" if side == self.ramp * 2 else "trapezoid"

    @property
    def loads_member(self) -> bool:
        return self.spans != "along"

    @property
    def loads_joists(self) -> bool:
        return self.spans != "across" and self.framing.panels > 1

    @property
    def starts(self) -> list[Exact]:
        return [self.length * index for index in range(self.framing.panels)]

    @property
    def direct_areas(self) -> list[Outline]:
        """What each panel sheds straight on to the member."""
        ramp, reach, length = self.ramp, self.reach, self.length
        return [
            ((x, ZERO), (x + ramp, reach), (x + length - ramp, reach), (x + length, ZERO))
            for x in (self.starts if self.loads_member else ())
        ]

    @property
    def joist_areas(self) -> list[Outline]:
        """The nearer half of what each inner joist carries."""
        ramp, reach, half = self.ramp, self.reach, self.width / 2
        return [
            ((x, ZERO), (x + reach, ramp), (x + reach, half), (x - reach, half), (x - reach, ramp))
            for x in (self.starts[1:] if self.loads_joists else ())
        ]


def bays_of(framing: Framing) -> list[Bay]:
    return [Bay(framing, width) for width in framing.bays]


def area_of(outline: Outline) -> Exact:
    return abs(total(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairwise((*outline, outline[0])))) / 2


def shaded_area(framing: Framing) -> Exact:
    return total(area_of(outline) for bay in bays_of(framing) for outline in (*bay.direct_areas, *bay.joist_areas))
