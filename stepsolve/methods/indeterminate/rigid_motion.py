"""A rigid member held by bars and springs: its one or two movements give every stretch, and equilibrium gives them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, ZERO, Exact, Vector
from stepsolve.methods.deflections.rigidity import modulus_measure
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.deflections.virtual.bars import change_glyph
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence
from stepsolve.methods.indeterminate.joint_movements import answer_from
from stepsolve.methods.indeterminate.linear import Found, Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.movements import Imposed
from stepsolve.methods.indeterminate.resolver import asks_reactions
from stepsolve.methods.indeterminate.spans.forces import acting
from stepsolve.model.loads import Couple, Distributed, Force, Strain
from stepsolve.model.places import Place
from stepsolve.model.requests import Request
from stepsolve.model.structure import AXES, RIGHT, UP, Member, Restraint
from stepsolve.model.units import AREA, FORCE, LENGTH, RADIANS
from stepsolve.steps.figures import XY, Angle, Element, Figure, Label, Line
from stepsolve.steps.prose import say
from stepsolve.steps.terms import ANTICLOCKWISE, Amount, Glyph, Group, Known, Name, Num, Ratio, Sense, Sum, Term, row
from stepsolve.working.bodies.bearings import component, is_sloping, slope_of
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.equilibrium.planner import Move
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import is_rigid, piece_name
from stepsolve.working.releases import name_of
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.outline import structure_elements, support_marks
from stepsolve.working.work import Work

_DRAWN_MOVEMENT = 0.2


@dataclass(frozen=True)
class _Holder:
    """A bar or a spring. A positive force acts on the rigid member along `direction`, or with none anticlockwise."""

    source: Member | Restraint
    joint: str
    direction: Vector | None


def _holders(work: Work) -> list[_Holder]:
    structure = work.structure
    bars = [(bar, joint) for bar in structure.bars for joint in (bar.start, bar.end) if _is_on_member(work, joint)]
    held = [_Holder(bar, joint, bar.away_from(joint).unit) for bar, joint in bars]
    return held + [_Holder(own, own.joint, None if own.axis == "m" else own.direction) for own in structure.springs]


def _is_on_member(work: Work, joint: str) -> bool:
    return any(not own.is_bar for own in work.structure.meeting[joint])


def _loads_on_member(work: Work) -> list[Force | Couple | Distributed]:
    loads = (own for own in work.loads if isinstance(own, Force | Couple | Distributed))
    return [
        own
        for own in loads
        if not (isinstance(own, Force) and own.place.joint) or _is_on_member(work, own.place.joint or "")
    ]


def _pivot(work: Work) -> str | None:
    pins = (own.joint for own in work.structure.supports if own.mount == "pin" and _is_on_member(work, own.joint))
    return next(pins, None)


def suits(work: Work) -> bool:
    """One rigid piece that either turns on a pin, or is a level beam with nothing firm beneath it."""
    structure, pivot = work.structure, _pivot(work)
    if (
        len(structure.pieces) != 1
        or structure.hinges
        or structure.joint_springs
        or not all(map(is_rigid, structure.members))
    ):
        return False
    anchors = [joint for joint in structure.joints if not _is_on_member(work, joint)]
    pinned = all(joint in structure.support_at and structure.support_at[joint].kind == "pin" for joint in anchors)
    is_tied = all(bar.properties.stretches and (bar.start in anchors) != (bar.end in anchors) for bar in structure.bars)
    is_plain = all(
        isinstance(own, Force | Couple | Distributed) or (isinstance(own, Strain) and own.member.is_bar)
        for own in work.loads
    )
    if not (pinned and is_tied and is_plain) or any(own.gap for own in structure.supports):
        return False
    firm = [own for own in structure.restraints if own not in structure.springs and own.joint not in anchors]
    if pivot:
        return all(own.joint == pivot for own in firm)
    is_upright = not any(own.direction and own.direction.x for own in _holders(work))
    return bool(structure.line) and is_upright and len(firm) < 2 and all(own.axis == "x" for own in firm)


class RigidMotion:
    """The turn θ about a joint and, unless that is pinned, its drop."""

    def __init__(self, work: Work) -> None:
        self.work, self._pivot = work, _pivot(work)
        structure = work.structure
        self.origin = self._pivot or structure.line[0]
        turned = work.witness.displacement(Place.on(structure.members[0], ZERO), "m")
        self._way = 1 if turned > 1e-9 * work.scale(RADIANS) else -1
        sense = ANTICLOCKWISE if self._way > 0 else ANTICLOCKWISE.reversed()
        self._turn = work.name(Glyph("theta"), RADIANS, sense)
        self._drop = None if self._pivot else work.name(Glyph("d"), LENGTH, Sense("down", "up"))
        self._names = [name for name in (self._drop, self._turn) if name]
        self.found: Found = {}

    def movement(self, point: Vector, direction: Vector | None) -> Linear:
        """Along a direction, or with none the anticlockwise turn."""
        arm = point - self.work.structure.joints[self.origin]
        shares = {self._drop: -direction.y} if self._drop and direction else {}
        shares[self._turn] = (arm.left.dot(direction) if direction else ONE) * self._way
        return Linear({name: share for name, share in shares.items() if share})

    def at(self, target: Target) -> Linear | None:
        if target.place.joint and not _is_on_member(self.work, target.place.joint):
            return None
        return self.movement(target.place.point, AXES.get(target.axis))

    def resolve(self) -> Statics:
        work, structure = self.work, self.work.structure
        piece, turn = piece_name(structure.members), "anticlockwise" if self._way > 0 else "clockwise"
        work.begin("Rigid motion", degree_sentence(work))
        if self._drop:
            work.say(
                "{} cannot bend. Let {} drop by {}, and the whole turn {} by {}.",
                piece,
                self.origin,
                self._drop,
                turn,
                self._turn,
            )
        else:
            work.say(
                "{} cannot bend, so it can only turn about {}. Let it turn {} by {}.",
                piece,
                self.origin,
                turn,
                self._turn,
            )
        work.draw(self._figure)
        holders = _holders(work)
        names = {own: name_of(work, own.source) for own in holders}
        forces = self._forces(names)
        self.found = self._balance(names, forces)
        work.say("Put {} back:", "these" if self._drop else "this")
        given = {own.source: work.compute(name, forces[own].written(self.found)) for own, name in names.items()}
        return Held(self, given)

    def _forces(self, names: dict[_Holder, Name]) -> dict[_Holder, Linear]:
        work, structure, imposed = self.work, self.work.structure, Imposed(self.work.structure, self.work.loads)
        if structure.bars:
            work.say(
                "A bar lengthens by {}, the part of its joint’s movement that lies along it, and its tension is {}.",
                Glyph("delta"),
                row(Glyph("EA"), Glyph("delta")) / Glyph("L"),
            )
            work.say("Any free change of length is first taken off." if any(imposed.stretch.values()) else "")
        work.say("A spring resists with its stiffness times its movement." if structure.springs else "")
        forces = {}
        for own, name in names.items():
            point, bar = structure.joints[own.joint], own.source
            stretch = self.movement(point, own.direction) * -1
            if isinstance(bar, Member):
                work.say(slope_of(bar))
                free = self._free_change(bar)
                stiffness: Term = Ratio(self._axial_stiffness(bar), Num(bar.length))
                work.formula(Glyph("delta", bar.name), *self._resolved(point, own.direction), stretch.written())
                stretch -= free
            else:
                stiffness = Num(structure.springs[bar])
            forces[own] = stretch * stiffness.evaluate()
            work.formula(name, stiffness * Group(stretch.written()), forces[own].written())
        return forces

    def _axial_stiffness(self, bar: Member) -> Term:
        made = bar.properties
        if (
            made.given >= {"E", "A"}
            and made.EA == made.E * made.A
            and not made.EA.symbols
            and self.work.is_new(made.E, made.A)
        ):
            numbers = Group(Amount(made.A, AREA)) * Group(Amount(made.E, modulus_measure(self.work)))
            is_shared = len({own.properties.EA for own in self.work.structure.bars}) == 1
            self.work.compute(self.work.name(Glyph("EA", "" if is_shared else bar.name), FORCE), numbers)
        return Num(made.EA)

    def _free_change(self, bar: Member) -> Exact:
        work, change = self.work, ZERO
        for load in (own for own in work.loads if isinstance(own, Strain) and own.member is bar):
            name = work.name(change_glyph(load.cause), LENGTH)
            heated = (
                Num(load.ratio / load.size) * Num(load.size) * Num(bar.length)
                if load.cause == "temperature" and load.size
                else None
            )
            change += work.compute(name, heated or load.ratio * bar.length).value
        return change

    def _resolved(self, point: Vector, direction: Vector | None) -> list[Term]:
        """For a sloping bar: each component of the joint's movement, times the bar's cosine."""
        if direction is None or not is_sloping(direction):
            return []
        moved = ((self.movement(point, axis), axis) for axis in (RIGHT, UP))
        parts = ((own * -1, axis) for own, axis in moved if own)
        terms = []
        for own, axis in parts:
            sign = next(iter(own.shares.values())).likely_sign()
            if part := component(Group((own * sign).written()), direction, axis):
                terms.append((part[0] * sign, part[1]))
        return [Sum(tuple(terms))]

    def _balance(self, names: dict[_Holder, Name], forces: dict[_Holder, Linear]) -> Found:
        work, structure = self.work, self.work.structure
        centre, loads = structure.joints[self.origin], _loads_on_member(work)
        held = [
            replace(action, pulls=True) if isinstance(own.source, Member) else action
            for own, name in names.items()
            for action in acting(structure.joints[own.joint], own.direction, name)
        ]
        joints = [joint for joint in structure.joints if _is_on_member(work, joint)]
        spread = [load for load in loads if isinstance(load, Distributed)]
        body = FreeBody(whole_members(structure.members), joints, [*held, *applied(work, loads)], spread)
        work.begin("Equilibrium", "Take {} alone.", piece_name(structure.members))
        work.say(say("The pin at {} has no moment about itself.", self._pivot) if self._pivot else "")
        pin = [own for own in structure.supports if own.joint == self._pivot]
        marks = support_marks(structure, [own.without([Restraint(own.joint, "m")]) for own in pin])
        bare = replace(structure, bars=())
        work.draw(lambda: Figure.of([*body_elements(bare, body), *marks, *lever_dimensions(body, [centre])], size=0.7))
        sums = [(force_principle(UP), body.forces(UP))] * bool(self._drop) + [
            (moment_principle(self.origin), body.moments(centre))
        ]
        values = {name.key: forces[own].written().evaluate() for own, name in names.items()}
        for principle, terms in sums:
            work.formula(terms, 0, principle=principle)
        work.say("With the forces put in,")
        residuals = (Linear.collected(terms.evaluate().substitute(values), self._names) for _, terms in sums)
        return solve_all(work, [(None, *as_equation(own)) for own in residuals], self._names, "equilibrium")

    def _figure(self) -> Figure:
        work, structure = self.work, self.work.structure
        joints = {joint: complex(*point.xy) for joint, point in structure.joints.items() if _is_on_member(work, joint)}
        origin = joints[self.origin]
        reach = max(abs(point - origin) for point in joints.values())
        drop = -0.6j * _DRAWN_MOVEMENT * reach if self._drop else 0
        moved = {
            joint: at
            + drop
            + (at - origin) * 1j * self._way * _DRAWN_MOVEMENT * (0.4 if self._drop and self._way > 0 else 1)
            for joint, at in joints.items()
        }

        def xy(point: complex) -> XY:
            return point.real, point.imag

        elements: list[Element] = [*structure_elements(structure)]
        elements += [Line((xy(moved[own.start]), xy(moved[own.end])), "dashed") for own in structure.members]
        for joint in dict.fromkeys(
            [self.origin] * bool(self._drop) + [own.joint for own in _holders(work) if own.direction]
        ):
            point = structure.joints[joint]
            way = (
                (point - structure.joints[self.origin]).left.unit * self._way
                if self._pivot and joint != self._pivot
                else -UP
            )
            if abs(moved[joint] - joints[joint]) > 1e-9 * reach:
                elements.append(Line((xy(joints[joint]), xy(moved[joint])), "thin"))
                size, along = self.movement(point, way).written(), moved[joint] - joints[joint]
                elements.append(Label(xy(moved[joint]), (size,), xy(along)))
        far = max(joints, key=lambda joint: abs(joints[joint] - origin))
        start = moved[self.origin]
        elements += [Line((xy(start), xy(start + (joints[far] - origin) * 0.3)), "dotted")] if self._drop else []
        elements.append(Angle(xy(start), xy(joints[far] - origin), xy(moved[far] - start), (self._turn,)))
        return Figure.of(elements, size=0.7)


class Held(Statics):
    """The structure with the force in every bar and spring known."""

    def __init__(self, motion: RigidMotion, given: Mapping[Restraint | Member, Known]) -> None:
        work = motion.work
        super().__init__(work, work.structure, work.loads, given=given)
        self._motion, self.is_thorough = motion, False

    def check_motion(self) -> None:
        """Moments about a new point. Compatibility holds for any movement, so only they can test its size."""
        work, structure, is_asked = self.work, self.structure, asks_reactions(self.work)
        held = [own for own in structure.restraints if own.axis != "x" or not work.equilibrium.flat]
        held = [own for own in held if _is_on_member(work, own.joint) and (is_asked or own in structure.springs)]
        actions = [
            a
            for own, known in self.reactions(held).items()
            for a in acting(structure.joints[own.joint], None if own.axis == "m" else own.direction, known)
        ]
        for own in _holders(work):
            actions += (
                acting(structure.joints[own.joint], own.direction, self.bar(own.source))
                if isinstance(own.source, Member)
                else []
            )
        joints = [joint for joint in structure.joints if _is_on_member(work, joint)]
        far = max(
            joints,
            key=lambda joint: abs(complex(*(structure.joints[joint] - structure.joints[self._motion.origin]).xy)),
        )
        pivot = _pivot(work)
        far = pivot if pivot and not is_asked else far
        terms = FreeBody((), (), [*actions, *applied(work, _loads_on_member(work))]).moments(structure.joints[far])
        why = say("Moments about {} on {} have not been used.", far, piece_name(structure.members))
        why = say("The final forces must balance about {}.", far) if far == pivot else why
        work.check(terms, principle=moment_principle(far), why=why)

    def _open(self, moves: Sequence[Move]) -> None:
        super()._open(moves)
        self.work.say("The rest is statics.")

    def answer_movements(self, requests: Sequence[Request]) -> list[Request]:
        return answer_from(self.work, requests, self._motion.at, self._motion.found)
