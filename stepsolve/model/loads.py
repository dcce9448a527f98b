"""Forces, couples, distributed loads, and the movements and strains that act like loads."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.model.curves import T
from stepsolve.model.places import Place
from stepsolve.model.structure import ALONG, DOWN, Member, Structure, Variation
from stepsolve.model.units import Measure


@dataclass(frozen=True)
class Load:
    entry: int = field(default=0, kw_only=True)
    """Which entry of `loads` it came from, counting from 1. One entry may make several loads."""
    case: str = field(default="", kw_only=True)

    def scaled(self, factor: Exact) -> Load:
        return replace(self, size=self.size * factor)  # type: ignore[attr-defined, call-arg]


@dataclass(frozen=True)
class Mass:
    """A mass or a weight as the file gives it, at a point or per length."""

    size: Exact
    """A mass is in the problem's force per unit acceleration."""
    measure: Measure
    gravity: Exact
    is_weight: bool = False


@dataclass(frozen=True)
class Force(Load):
    """At a joint it acts on the pin, unless the place names a member's end."""

    place: Place
    size: Exact
    direction: Vector = DOWN
    """A unit vector."""
    is_rope: bool = False
    mass: Mass | None = field(default=None, kw_only=True)
    """What it is the weight of."""


@dataclass(frozen=True)
class Couple(Load):
    place: Place
    size: Exact
    """Positive anticlockwise."""
    is_internal: bool = field(default=False, kw_only=True)
    """It stands for the moment that a joint passes to this end, so it acts through any spring there."""


@dataclass(frozen=True)
class Distributed(Load):
    """A load over part of one member, from `start` to `end` of the member's own parameter."""

    member: Member
    start: Exact
    end: Exact
    size: Exact
    """The intensity, as a formula in `curves.T`."""
    direction: Vector = DOWN
    """A unit vector. It varies with T only for a load normal to or along a curved member."""
    projected: bool = False
    """Per length across the load's direction, not per length of member."""
    mass: Mass | None = field(default=None, kw_only=True)

    @property
    def spread(self) -> Exact:
        """The length that the intensity is measured on, per unit of T."""
        axis = self.member.axis
        if not self.projected:
            return axis.speed
        across = axis.velocity.cross(self.direction)
        return across * across.at(T, (self.start + self.end) / 2).sign()


@dataclass(frozen=True)
class Settlement(Load):
    joint: str
    size: Exact
    direction: Vector = DOWN


@dataclass(frozen=True)
class SupportRotation(Load):
    joint: str
    size: Exact
    """Positive anticlockwise."""


@dataclass(frozen=True)
class Strain(Load):
    """A change of length that no force causes."""

    member: Member
    size: Exact
    """A rise in temperature, or a length."""
    cause: str
    """`temperature`, `misfit`, `elongation`, or `stress` for the elongation that a given stress implies."""
    difference: Exact = ZERO
    """How much more the member's own right side is heated than its left. `size` is then the mean."""
    variation: Variation | None = None
    """Of a temperature along the member. `size` is then the mean."""

    def scaled(self, factor: Exact) -> Load:
        varied = self.variation and replace(self.variation, formulas=(("T", self.variation.formulas[0][1] * factor),))
        return replace(self, size=self.size * factor, difference=self.difference * factor, variation=varied)

    @property
    def curvature(self) -> Exact:
        """Positive as the member's own moment is."""
        made = self.member.properties
        return (made.alpha or ZERO) * self.difference / made.depth if self.difference and made.depth else ZERO

    @property
    def ratio_along(self) -> Exact:
        """The change of length per length, as a formula in the member's own parameter."""
        if self.variation is None:
            return self.ratio
        return self.variation.formulas[0][1].at(ALONG, self.variation.distance) * (self.member.properties.alpha or ZERO)

    @property
    def ratio(self) -> Exact:
        """The change of length per length."""
        if self.cause == "temperature":
            assert self.member.properties.alpha is not None
            return self.member.properties.alpha * self.size
        if self.cause == "stress":
            return self.size / self.member.properties.E
        return self.size / self.member.length


@dataclass(frozen=True)
class Deck:
    """The joints that moving loads travel through, from left to right."""

    joints: tuple[str, ...]
    floor_beams: bool
    """Whether loads reach the structure only at these joints."""
    stringers: Structure
    """A level beam through the joints' x coordinates. Places on the deck are places on it."""
    loads: tuple[Load, ...] = ()
    """Fixed loads that stand on `stringers`, and have yet to be passed to the joints."""
