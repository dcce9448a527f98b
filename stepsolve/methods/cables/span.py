"""A cable's ends and loads, and what every way of finding its shape must provide."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from stepsolve.algebra import Exact, Piecewise, Vector, symbol, total
from stepsolve.mechanics.hanging import Hung, HungByWeight
from stepsolve.methods.cables.wording import tower_tops
from stepsolve.model.loads import Distributed, Load
from stepsolve.model.places import Run
from stepsolve.model.structure import Structure
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import UPWARD, Amount, Glyph, Known, Name, Sum, row
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.phrases import at_argument, force_glyph
from stepsolve.working.signed import spare_glyph
from stepsolve.working.work import Work

if TYPE_CHECKING:
    from stepsolve.methods.cables.figures import CableSketch


@dataclass(frozen=True)
class Span:
    beam: Structure
    """The simple beam of the same span, which carries `loads`."""
    loads: Sequence[Load]
    left: Vector
    right: Vector
    is_catenary: bool = False
    """The loads are per length of cable, and `beam` only gives the places."""
    is_over_girder: bool = False
    """The joints are a girder's, so only the cable's ends have names, and those are its own."""

    def name(self, joint: str) -> str:
        return tower_tops(self.beam).get(joint, "") if self.is_over_girder else joint

    def name_at(self, x: Exact) -> str:
        return self.name(self.run.joint_at(x) or "")

    @cached_property
    def run(self) -> Run:
        return Run.of_line(self.beam)

    @property
    def ends(self) -> tuple[str, str]:
        return self.beam.line[0], self.beam.line[-1]

    @property
    def width(self) -> Exact:
        return self.right.x - self.left.x

    @property
    def rise(self) -> Exact:
        return self.right.y - self.left.y

    @property
    def slope(self) -> Exact:
        return self.rise / self.width

    def chord(self, x: Exact) -> Exact:
        """The height of the straight line between the supports."""
        return self.left.y + self.slope * (x - self.left.x)

    @cached_property
    def uniform(self) -> Exact | None:
        """The intensity, if the only load is a downward one that is uniform over the whole span."""
        spread = [load for load in self.loads if isinstance(load, Distributed)]
        patches, rest = as_patches(spread, {})
        if rest or len(spread) < len(self.loads) or any(p.rate or p.length != self.width for p in patches):
            return None
        intensity = total(-patch.first * patch.direction.y for patch in patches)
        return intensity if intensity > 0 else None

    def hung(self, pull: Exact) -> Hung:
        if self.is_catenary:
            assert self.uniform is not None
            is_open = bool((self.uniform * self.width / pull).symbols | (self.rise / self.width).symbols)
            return HungByWeight(self.beam, (self.left.xy, self.right.xy), float(self.uniform), float(pull), is_open)
        return Hung(self.beam, self.loads, (float(self.left.y), float(self.right.y)), float(pull))

    def where(self, x: Exact) -> Text:
        return say("{}", self.name_at(x) or row(Glyph("x"), "=", Amount(x, LENGTH, is_answer=True)))


def sag_glyph(work: Work, sub: str = "") -> Glyph:
    return spare_glyph(work, "hf", sub)


class Hanging(ABC):
    """A cable whose horizontal pull has been found. Further results are written when first asked for."""

    pull: Known

    def __init__(self, work: Work, span: Span, sketch: CableSketch | None) -> None:
        self.work, self.span, self.sketch = work, span, sketch
        self.depth = spare_glyph(work, "dze")

    @abstractmethod
    def vertical(self, x: Exact, side: int) -> Sum:
        """The vertical component of the tension, positive where the cable falls to the right."""

    @abstractmethod
    def verticals(self) -> Piecewise:
        """The same along the whole span. Nothing is written."""

    @abstractmethod
    def explain_vertical(self) -> Text:
        """How that component is found."""

    @abstractmethod
    def reactions(self) -> dict[str, Known]:
        """The vertical ones."""

    @abstractmethod
    def height(self, x: Exact) -> Known: ...

    @abstractmethod
    def lowest_x(self) -> Known: ...

    @abstractmethod
    def sag(self, sub: str = "") -> Known: ...

    @abstractmethod
    def length(self, glyph: Glyph = ...) -> Known: ...

    @abstractmethod
    def check(self) -> None: ...

    def take_pull(self, name: Name, size: Exact) -> None:
        """For a pull that is given."""
        self.pull = Known(name, size)
        self.work.say(
            "The pull {} is given.",
            name if size == symbol("H") else row(name, "=", self.pull.amount),
            results=[self.pull],
        )

    def at_each_size(self, test: Callable[[], object]) -> None:
        self.work.at_each_size(test)

    def name_at(self, letter: str, x: Exact, measure: Measure, side: int = 0) -> Name:
        """T_C at a joint, and T(3) elsewhere."""
        if joint := self.span.name_at(x):
            return self.work.name(Glyph(letter, joint, ("", "+", "-")[side]), measure)
        return at_argument(self.work.name(Glyph(letter), measure), x, side)

    def reaction_name(self, joint: str) -> Name:
        return self.work.name(force_glyph(self.work.notation, joint, "y"), FORCE, UPWARD)

    def position(self) -> Name:
        """The x of the lowest point."""
        return self.work.name(Glyph(self.work.variable().key, "0"), LENGTH)
