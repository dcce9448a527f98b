"""A beam's shear or moment diagram, given in place of its loads. Values are in the signs of the problem file."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise
from stepsolve.model.curves import T

LOAD_QUANTITIES = ("loads", "force", "couple", "w")
"""The `Quantity.kind` of each request for the loads that give a diagram."""


@dataclass(frozen=True)
class Segment:
    """One straight line or curve of the diagram, from left to right."""

    start: Exact
    end: Exact
    formula: Exact
    """In `curves.T`, which stands for the beam's x."""
    fact: str = ""
    """What fixes a curve besides its ends: `through`, `vertex`, `peak` or `tangent`; or its whole `formula`."""
    at: Exact = ZERO
    """The x of the point that it passes through, of its vertex, or of the end at which it is tangent."""
    value: Exact = ZERO
    """The ordinate of that point, or of the peak."""

    @property
    def length(self) -> Exact:
        return self.end - self.start

    def ordinate(self, x: Exact) -> Exact:
        return self.formula.at(T, x)


@dataclass(frozen=True)
class Diagram:
    kind: str
    """`V` or `M`."""
    segments: tuple[Segment, ...]
    couples: tuple[Exact, ...] = ()
    """Where couples act, which a shear diagram cannot show."""
    line: int | None = None

    def function(self, x: Exact) -> Piecewise:
        return Piecewise(x, tuple(Piece(own.start, own.end, own.formula.at(T, x)) for own in self.segments))
