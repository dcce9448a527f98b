"""Where a Williot diagram starts, and the order in which it reaches the joints."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from stepsolve.algebra import Vector
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.working.work import Work, recorded

_SMALL = 1e-9


@dataclass(frozen=True)
class Tie:
    """What fixes a joint's movement along `way`: a bar from the joint `base`, or a support.

    With no `source`, the bar from `base` is supposed not to turn.
    """

    way: Vector
    base: str | None
    source: Member | Restraint | None


Order = dict[str, Sequence[Tie]]


@dataclass(frozen=True)
class Plan:
    order: Order
    """The two ties of each joint. One that is only supposed to stay still has none."""
    held: Member | None = None
    """The bar that is supposed not to turn. There is none if the diagram can start from the supports."""
    pin: str = ""
    track: Restraint | None = None
    """With the pin, it fixes Mohr's correction."""


def _sine(first: Tie, second: Tie) -> float:
    return abs((complex(*first.way.xy) / complex(*second.way.xy)).imag)


def _grown(structure: Structure, start: Order, restraints: Sequence[Restraint]) -> Order | None:
    """Each further joint is tied twice to what is fixed already."""
    order = dict(start)
    while left := [joint for joint in structure.joints if joint not in order]:
        options = []
        for joint in left:
            ties = [Tie(own.direction, None, own) for own in restraints if own.joint == joint]
            bars = (bar for base in order if (bar := structure.between(base, joint)))
            ties += [Tie(-bar.away_from(joint).unit, bar.other(joint), bar) for bar in bars]
            options += [(joint, pair) for pair in combinations(ties, 2) if _sine(*pair) > _SMALL][:1]
        if not options:
            return None
        joint, pair = min(options, key=lambda option: sum(tie.base is not None for tie in option[1]))
        order[joint] = pair
    return order


@recorded
def plan_of(work: Work) -> Plan | None:
    structure = work.structure
    if order := _grown(structure, {}, structure.restraints):
        return Plan(order)
    pin = next((own.joint for own in structure.supports if len(own.restraints) == 2), None)
    if pin is None:
        return None

    def lever(restraint: Restraint) -> float:
        return abs(float((structure.joints[restraint.joint] - structure.joints[pin]).cross(restraint.direction)))

    for joint, bar in _starts(work, pin):
        way = bar.away_from(joint).unit
        start: Order = {joint: (), bar.other(joint): (Tie(way, joint, bar), Tie(way.left, joint, None))}
        if order := _grown(structure, start, ()):
            return Plan(order, bar, pin, max(structure.restraints, key=lever))
    return None


def _starts(work: Work, pin: str) -> list[tuple[str, Member]]:
    """A bar at the centre of a symmetric truss does not turn, which saves the correction. Otherwise one at the pin."""
    structure = work.structure
    xs = sorted((point.x for point in structure.joints.values()), key=float)

    def is_steady(bar: Member) -> bool:
        first, last = (
            complex(*(work.witness.displacement(Place.at_joint(structure, joint), axis) for axis in "xy"))
            for joint in (bar.start, bar.end)
        )
        across = ((last - first) / complex(*bar.chord.unit.xy)).imag
        is_central = bar.start_point.x + bar.end_point.x == xs[0] + xs[-1]
        return is_central and abs(across) <= _SMALL * work.witness.displacement_scale

    plain = sorted(structure.bars, key=lambda bar: (bool(bar.chord.x and bar.chord.y), bool(bar.chord.y)))
    return [
        *((bar.start, bar) for bar in plain if is_steady(bar)),
        *((pin, bar) for bar in plain if pin in (bar.start, bar.end)),
        *((bar.start, bar) for bar in plain),
    ]
