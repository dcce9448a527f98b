"""Places on a structure, and the runs of members along which diagrams are drawn."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.model.structure import Member, Structure, chain_name


@dataclass(frozen=True)
class Place:
    """A joint, a point inside a member, or (with both `joint` and `member`) the end of a member."""

    point: Vector
    joint: str | None = None
    member: Member | None = None
    t: Exact = ZERO
    """How far along `member`, from its own start."""
    backwards: bool = False
    """Whether the member is walked from its end to its start, as `BA` walks AB."""
    side: int = 0
    """-1 just before, +1 just after, in the direction walked."""

    @classmethod
    def at_joint(cls, structure: Structure, joint: str) -> Place:
        return cls(structure.joints[joint], joint)

    @classmethod
    def on(cls, member: Member, t: Exact, backwards: bool = False, side: int = 0) -> Place:
        joint = member.start if not t else member.end if t == member.length else None
        point = member.start_point if not t else member.end_point if joint else member.axis.point(t)
        return cls(point, joint, member, t, backwards, side)


@dataclass(frozen=True)
class Leg:
    """One member of a run."""

    member: Member
    backwards: bool
    start: Exact
    end: Exact

    def t(self, x: Exact) -> Exact:
        """The member's own parameter at the run's coordinate x."""
        return self.end - x if self.backwards else x - self.start

    def x(self, t: Exact) -> Exact:
        return self.end - t if self.backwards else self.start + t

    @property
    def first(self) -> str:
        return self.member.end if self.backwards else self.member.start

    @property
    def last(self) -> str:
        return self.member.other(self.first)


@dataclass(frozen=True)
class Run:
    """Members walked end to end under one coordinate: x on a beam or arch, else the distance along a member."""

    legs: tuple[Leg, ...]
    is_line: bool = False

    @classmethod
    def of_line(cls, structure: Structure) -> Run:
        legs = []
        for left, right in pairwise(structure.line):
            member = structure.between(left, right)
            assert member is not None
            legs.append(Leg(member, member.start != left, structure.joints[left].x, structure.joints[right].x))
        return cls(tuple(legs), True)

    @classmethod
    def of_member(cls, member: Member, backwards: bool = False) -> Run:
        return cls((Leg(member, backwards, ZERO, member.length),))

    @property
    def start(self) -> Exact:
        return self.legs[0].start

    @property
    def end(self) -> Exact:
        return self.legs[-1].end

    @property
    def name(self) -> str:
        return chain_name((self.legs[0].first, self.legs[-1].last))

    @cached_property
    def stations(self) -> dict[str, Exact]:
        """The coordinate of each joint."""
        return {self.legs[0].first: self.start} | {leg.last: leg.end for leg in self.legs}

    @cached_property
    def _legs(self) -> dict[Member, Leg]:
        return {leg.member: leg for leg in self.legs}

    def leg_of(self, member: Member | None) -> Leg | None:
        return self._legs.get(member) if member else None

    def leg_at(self, x: Exact, side: int = 0) -> Leg:
        """The leg just after x (side +1) or just before it; at either end, the one inside."""
        found = bisect_left(self.legs, True, key=lambda leg: x < leg.end if side > 0 else x <= leg.end)
        return self.legs[min(found, len(self.legs) - 1)]

    def x_of(self, place: Place) -> Exact | None:
        """The coordinate of a place, or None if it is not on this run."""
        if place.member is None:
            return self.stations.get(place.joint or "")
        leg = self.leg_of(place.member)
        return leg.x(place.t) if leg else None

    def joint_at(self, x: Exact) -> str | None:
        leg = self.leg_at(x)
        return leg.first if x == leg.start else leg.last if x == leg.end else None

    def place(self, x: Exact, side: int = 0) -> Place:
        """The place at x, on the member to that side of it."""
        leg = self.leg_at(x, side)
        return Place.on(leg.member, leg.t(x), leg.backwards, side)


def is_on_line(structure: Structure, run: Run) -> bool:
    """Whether the run lies along the beam or arch, where a place is always given by its x coordinate."""
    line = Run.of_line(structure) if structure.line else None
    return line is not None and all(line.leg_of(leg.member) for leg in run.legs)


def runs_of(structure: Structure) -> list[Run]:
    """Runs that cover every bending member once: the beam or arch, then each other member."""
    line = [Run.of_line(structure)] if structure.line else []
    return line + [Run.of_member(member) for member in structure.members if not (line and line[0].leg_of(member))]
