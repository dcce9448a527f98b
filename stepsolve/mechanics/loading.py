"""Loads sorted by what they act on, and their exact resultants."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Vector, integral
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Deck, Distributed, Force, Load, Settlement, Strain
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Structure

NOTHING = Vector(ZERO, ZERO)


@dataclass(frozen=True)
class Resultant:
    force: Vector = NOTHING
    moment: Exact = ZERO
    """Anticlockwise, about the origin."""

    def __add__(self, other: Resultant) -> Resultant:
        return Resultant(self.force + other.force, self.moment + other.moment)

    def __neg__(self) -> Resultant:
        return Resultant(-self.force, -self.moment)

    def about(self, point: Vector) -> Exact:
        return self.moment - point.cross(self.force)

    @classmethod
    def at(cls, point: Vector, force: Vector, couple: Exact = ZERO) -> Resultant:
        return cls(force, point.cross(force) + couple)


def resultant(load: Force | Couple | Distributed, until: Exact | None = None) -> Resultant:
    """Of a whole load, or of a distributed one from its start to the parameter `until`."""
    if isinstance(load, Force):
        return Resultant.at(load.place.point, load.direction * load.size)
    if isinstance(load, Couple):
        return Resultant(NOTHING, load.size)
    density = load.direction * (load.size * load.spread)
    end = load.end if until is None else until
    x, y, moment = (
        integral(part, T, load.start, end) if part else ZERO
        for part in (density.x, density.y, load.member.axis.path.cross(density))
    )
    return Resultant(Vector(x, y), moment)


class Loading:
    def __init__(self, loads: Iterable[Load]) -> None:
        self.loads = tuple(loads)
        self.at_joint: dict[str, list[Force | Couple]] = defaultdict(list)
        self.on_member: dict[Member, list[Force | Couple | Distributed]] = defaultdict(list)
        """Loads inside a member, and those that name one of its ends."""
        for load in self.loads:
            if isinstance(load, Distributed) and load.size:
                self.on_member[load.member].append(load)
            elif isinstance(load, Force | Couple) and load.size:
                member, joint = load.place.member, load.place.joint
                if member is not None and not member.is_bar:
                    self.on_member[member].append(load)
                elif joint is not None:
                    self.at_joint[joint].append(load)

    @cached_property
    def inside(self) -> dict[tuple[Member, Exact], list[Force | Couple]]:
        """The forces and couples of `on_member`, by their member and parameter."""
        found: dict[tuple[Member, Exact], list[Force | Couple]] = {}
        for member, loads in self.on_member.items():
            for load in loads:
                if not isinstance(load, Distributed):
                    found.setdefault((member, load.place.t), []).append(load)
        return found

    def stops(self, member: Member) -> list[Exact]:
        """The member's ends and each place where a load on it acts, starts or stops, in order."""
        found = {ZERO, member.length}
        for load in self.on_member[member]:
            found |= {load.start, load.end} if isinstance(load, Distributed) else {load.place.t}
        return in_order(found)


def in_order(values: Iterable[Exact]) -> list[Exact]:
    """Ascending. Sorting by typical size first leaves only neighbours to compare under the assumptions."""
    return sorted(sorted(values, key=float))


def is_flat(structure: Structure, loads: Iterable[Load]) -> bool:
    """Whether this is a level beam on which nothing acts, or can act, horizontally."""
    if not structure.is_beam or any(hinge.slot for hinge in structure.hinges):
        return False
    if any(restraint.axis == "n" for restraint in structure.restraints) or any(m.curve for m in structure.members):
        return False
    return not any(
        isinstance(load, Strain) or (isinstance(load, Force | Distributed | Settlement) and load.direction.x)
        for load in loads
        if getattr(load, "size", None) or getattr(load, "variation", None)
    )


def stringer_shares(deck: Deck) -> dict[Member, tuple[Vector, Vector]]:
    """What each loaded stringer passes to the floor beams at its start and its end, by the lever rule."""
    shares = {}
    for stringer, loads in Loading(deck.loads).on_member.items():
        whole = sum(map(resultant, loads), Resultant())
        far = Vector(whole.force.x / 2, whole.about(stringer.start_point) / stringer.chord.x)
        shares[stringer] = (whole.force - far, far)
    return shares


def through_floor_beams(deck: Deck, structure: Structure) -> list[Load]:
    """The deck's fixed loads, as forces at its joints."""
    totals = dict.fromkeys(deck.joints, NOTHING)
    for joint, loads in Loading(deck.loads).at_joint.items():
        totals[joint] += sum(map(resultant, loads), Resultant()).force
    for stringer, (near, far) in stringer_shares(deck).items():
        totals[stringer.start] += near
        totals[stringer.end] += far
    return [
        Force(Place.at_joint(structure, joint), size * sign, direction * sign)
        for joint, force in totals.items()
        for size, direction in ((force.x, Vector.of(1, 0)), (force.y, Vector.of(0, 1)))
        if (sign := size.likely_sign())
    ]
