"""How the nodes can move: the unknown rotations and sways, and every other movement in terms of them."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem, Vector
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.indeterminate.linear import Linear, leading, null_space
from stepsolve.methods.indeterminate.movements import too_rigid
from stepsolve.methods.indeterminate.spans.skeleton import End, Knot, Skeleton, Span
from stepsolve.model.structure import AXES, Member, Restraint
from stepsolve.model.units import LENGTH, RADIANS
from stepsolve.steps.terms import ANTICLOCKWISE, RIGHTWARD, UPWARD, Glyph, Name
from stepsolve.working.symmetry import Mirror
from stepsolve.working.work import Work

Shift = tuple[str, str]
"""A joint and an axis."""

_SENSES = {"x": RIGHTWARD, "y": UPWARD}


@dataclass(frozen=True)
class Elastic:
    """A bar or a spring, whose force follows from the movement of the nodes."""

    source: Member | Restraint
    stiffness: Exact
    stretch: Linear
    """Force over stiffness: a bar's tension, or a spring's reaction."""


class Freedoms:
    """`numbered` freedoms are d₁, d₂, …, and include the rotations of pinned ends, which are otherwise left out."""

    def __init__(self, work: Work, skeleton: Skeleton, *, numbered: bool = False) -> None:
        self.skeleton, structure = skeleton, skeleton.structure
        self.axes = "y" if skeleton.is_level else "xyz" if structure.is_space else "xy"
        ties = list(self._ties())
        free = self._free(work, ties)
        turning = [k for k in skeleton.knots if k.ends and not k.restraint and (numbered or not k.is_pinned)]
        turning = [knot for knot in turning if not knot.is_locked]
        leaders = {knot: skeleton.leading_knot(knot) for knot in turning}
        turning = [knot for knot in turning if leaders[knot] == (knot, 1)]
        self.sways: dict[Name, Shift] = {}
        self.rotations: dict[Name, Knot] = {}
        self.names = list(self._named(work, free, turning, numbered))
        self.places = {name: index for index, name in enumerate(self.names)}
        turns = {knot: Linear.of(name) for name, knot in self.rotations.items()}
        self._turns = {knot: turns[own] * sign if sign else Linear() for knot, (own, sign) in leaders.items()}
        self._shifts = self._solved(ties)

    def _ties(self) -> Iterator[tuple[dict[Shift, Exact], Exact]]:
        """What supports and members that do not stretch require of the movements."""
        skeleton = self.skeleton
        for support in skeleton.structure.supports:
            for restraint in () if support.stiffness else support.restraints:
                if row := self._resolved(restraint.joint, restraint.direction):
                    yield row, skeleton.imposed.moved[restraint]
        for span in () if skeleton.is_level else skeleton.spans:
            if not span.stretches:
                first, last = (end.joint for end in span.ends)
                chord = skeleton.structure.joints[last] - skeleton.structure.joints[first]
                yield self._resolved(last, chord) | self._resolved(first, -chord), skeleton.stretch(span) * span.length
        for mirror in skeleton.mirrors:
            yield from ((row, ZERO) for row in self._mirrored(mirror) if row)

    def _mirrored(self, mirror: Mirror) -> Iterator[dict[Shift, Exact]]:
        """Each node moves as its image does. The whole may also slide one way, which the supports then settle."""
        for axis in self.axes:
            sign = mirror.vector(AXES[axis]).along(axis)
            pairs = [[((joint, axis), ONE), ((mirror.joints[joint], axis), -sign)] for joint in self.skeleton.nodes]
            for pair in pairs:
                row: dict[Shift, Exact] = {}
                for shift, share in (*pair, *((own, -share) for own, share in pairs[0] if sign < 0)):
                    row[shift] = row.get(shift, ZERO) + share
                yield {shift: share for shift, share in row.items() if share}

    def _resolved(self, joint: str, direction: Vector) -> dict[Shift, Exact]:
        return {(joint, axis): direction.along(axis) for axis in self.axes if direction.along(axis)}

    def _free(self, work: Work, ties: list[tuple[dict[Shift, Exact], Exact]]) -> list[Shift]:
        """The movements taken as unknowns. Any that nothing resists, and no load causes, is tied instead."""
        skeleton, held = self.skeleton, self.skeleton.structure.support_at
        # The heads of columns come first, so that a gable sways by its eaves and not by its ridge.
        heads = {skeleton.far(end).joint for end in skeleton.span_of if end.joint in held and not end.inward.x}
        nodes = sorted(skeleton.nodes, key=lambda joint: joint not in heads)
        shifts = [(joint, axis) for axis in self.axes for joint in nodes]
        loose = [] if work.equilibrium.is_stable else work.equilibrium.motions
        for shift in leading([{key[:2]: size for key, size in motion.items()} for motion in loose], shifts):
            ties.append(({shift: ONE}, ZERO))
        return leading(null_space([row for row, _ in ties], shifts), shifts)

    def _named(self, work: Work, free: list[Shift], turning: list[Knot], numbered: bool) -> Iterator[Name]:
        places = {joint: index for index, joint in enumerate(self.skeleton.nodes)}
        items: list[Knot | Shift] = [*turning, *free]
        if numbered:
            items.sort(
                key=lambda item: (places[item.joint], "~") if isinstance(item, Knot) else (places[item[0]], item[1])
            )
        for number, item in enumerate(items, 1):
            counted = Glyph("d", str(number)) if numbered else None
            if isinstance(item, Knot):
                name = work.name(counted or Glyph("theta", self.skeleton.label(item)), RADIANS, ANTICLOCKWISE)
                self.rotations[name] = item
            else:
                joint, axis = item
                label = f"{joint},{axis}" if sum(other == joint for other, _ in free) > 1 else joint
                name = work.name(counted or Glyph("Delta", label), LENGTH, _SENSES.get(axis))
                self.sways[name] = item
            yield name

    def _solved(self, ties: list[tuple[dict[Shift, Exact], Exact]]) -> dict[Shift, Linear]:
        system = LinearSystem([*(row for row, _ in ties), *({shift: ONE} for shift in self.sways.values())])
        sides = [*(side for _, side in ties), *[ZERO] * len(self.sways)]
        if (imposed := system.solve_all(sides)) is None:
            raise too_rigid()
        shifts = {shift: Linear({}, value) for shift, value in imposed.items()}
        for index, name in enumerate(self.sways, len(ties)):
            for shift, share in system.solve([ONE if row == index else ZERO for row in range(len(sides))]).items():
                if share:
                    shifts[shift] += Linear({name: share})
        return shifts

    def shift(self, joint: str, direction: Vector) -> Linear:
        """A node's movement along a direction."""
        return sum((self._shifts[key] * share for key, share in self._resolved(joint, direction).items()), Linear())

    def mode(self, sway: Name, joint: str) -> Vector:
        """A node's movement for a unit value of one sway."""
        return Vector(*(self.shift(joint, AXES[axis]).share(sway) for axis in "xyz"))

    def turn(self, end: End) -> Linear:
        knot = self.skeleton.knot_of[end]
        if knot.restraint:
            return Linear({}, self.skeleton.imposed.moved[knot.restraint])
        return Linear() if knot.is_locked else self._turns[knot]

    def chord_turn(self, span: Span) -> Linear:
        """The anticlockwise rotation of the line between the span's ends."""
        first, last = (self.shift(end.joint, span.along.left) for end in span.ends)
        return (last - first) * (1 / span.length)

    @property
    def bars(self) -> list[Elastic]:
        found = []
        for bar in self.skeleton.structure.bars:
            gain = self.shift(bar.end, bar.chord.unit) - self.shift(bar.start, bar.chord.unit)
            stretch = (gain - self.skeleton.imposed.stretch[bar]).ordered(self.places)
            found.append(Elastic(bar, bar.properties.EA / bar.length, stretch))
        return found

    @property
    def springs(self) -> list[Elastic]:
        moved = self.skeleton.imposed.moved
        return [
            Elastic(restraint, support.stiffness, self.shift(support.joint, -restraint.direction) + moved[restraint])
            for support in self.skeleton.structure.supports
            if support.stiffness
            for restraint in support.restraints
            if restraint.axis != "m"
        ]

    def twists(self, knot: Knot) -> list[tuple[Exact, Linear]]:
        """For each rotational spring on a knot: its stiffness, and how far the knot turns against it."""
        skeleton, found = self.skeleton, list[tuple[Exact, Linear]]()
        turn = self.turn(knot.ends[0])
        if knot.spring:
            found.append((skeleton.structure.springs[knot.spring], turn - skeleton.imposed.moved[knot.spring]))
        for end, stiffness in skeleton.joint_springs.items():
            both = [end, skeleton.beyond_spring(end) or end]
            for near, far in (both, both[::-1]):
                found += [(stiffness, turn - self.turn(far))] * (near in knot.ends)
        return found


def joint_movement(freedoms: Freedoms, target: Target) -> Linear | None:
    skeleton, joint = freedoms.skeleton, target.place.joint or ""
    if target.axis != "m":
        return (
            freedoms.shift(joint, AXES[target.axis])
            if joint in skeleton.nodes and target.axis in freedoms.axes
            else None
        )
    if skeleton.structure.kinks_at(joint) and not skeleton.structure.is_hinged(joint) and not skeleton.joint_springs:
        return None
    for end, knot in skeleton.knot_of.items():
        if end.joint == joint and target.place.member in (None, end.member):
            return (
                freedoms.turn(end)
                if knot in freedoms.rotations.values()
                or knot.is_locked
                or (knot.ends and not knot.is_pinned)
                or knot.restraint
                else None
            )
    return None
