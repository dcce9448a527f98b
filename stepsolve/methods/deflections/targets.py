"""The displacements that are asked for: where, which way, and what they are called."""

from __future__ import annotations

from dataclasses import dataclass, field

from stepsolve.algebra import ONE, Exact
from stepsolve.errors import ProblemError
from stepsolve.model.loads import Couple, Force, Load
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import Request
from stepsolve.model.structure import AXES, Member, Structure
from stepsolve.model.units import DEFLECTION, FORCE, NUMBER, RADIANS, Measure
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Glyph, Name, Sense
from stepsolve.working.phrases import place_phrase
from stepsolve.working.work import Work, recorded

AXIS_OF = {"dx": "x", "dy": "y", "dz": "z", "rot": "m"}
SENSES = {
    "x": Sense("to the right", "to the left"),
    "y": Sense("upward", "downward"),
    "z": Sense("along +z", "along −z"),
    "m": Sense("anticlockwise", "clockwise"),
}
_SPARE_LETTERS = "CDFGHJKXY"


def noun_of(structure: Structure, axis: str) -> str:
    if structure.is_beam and axis in "ym":
        return "deflection" if axis == "y" else "slope"
    return {"x": "horizontal displacement", "y": "vertical displacement", "z": "displacement along z", "m": "rotation"}[
        axis
    ]


@dataclass(frozen=True)
class Target:
    """A displacement along "x", "y" or "z", or a rotation "m". Where members turn apart, `place` names the end."""

    place: Place
    axis: str
    label: str = field(compare=False)
    """The joint, or a letter given to the point."""
    side: int = 0
    """At a beam's hinge: -1 for the slope on its left, +1 on its right."""

    @property
    def measure(self) -> Measure:
        return RADIANS if self.axis == "m" else DEFLECTION

    @property
    def x(self) -> Exact:
        return self.place.point.x

    def confirm(self, work: Work, value: Exact) -> None:
        what = f"the displacement at {self.label}"
        work.confirm(what, value, lambda: work.witness.displacement(self.place, self.axis), self.measure)

    def name(self, work: Work, sign: int = 1, letter: str = "Delta") -> Name:
        """With `sign` -1, a positive value is down, to the left or clockwise."""
        place, sub = self.place, self.label
        if self.axis != "m" and not (work.structure.is_beam and self.axis == "y"):
            sub += f",{self.axis}"
        if place.joint and place.member and not self.side:
            sub = f"{sub}{place.member.other(place.joint)}" if self.axis == "m" else sub
        glyph = Glyph("theta" if self.axis == "m" else letter, sub, ("", "+", "-")[self.side])
        sense = SENSES[self.axis]
        per = work.statics.force / FORCE
        return work.name(
            glyph,
            self.measure if per == NUMBER else self.measure * per,
            sense if sign > 0 else sense.reversed(),
            flipped=sign < 0,
        )

    def load(self, size: Exact = ONE, sign: int = 1) -> Force | Couple:
        """A load that works through this displacement."""
        return Couple(self.place, size * sign) if self.axis == "m" else Force(self.place, size, AXES[self.axis] * sign)

    def sense_of(self, load: Load) -> int:
        """+1 or -1 if the load acts here along this displacement or against it, and otherwise 0."""
        if not isinstance(load, Couple if self.axis == "m" else Force) or load.place.point != self.place.point:
            return 0
        assert isinstance(load, Couple | Force)
        if self.place.member not in (None, load.place.member) or (load.place.joint or "") != (self.place.joint or ""):
            return 0
        if isinstance(load, Couple):
            return load.size.likely_sign()
        along = load.direction.dot(AXES[self.axis])
        return along.sign() * load.size.likely_sign() if along in (1, -1) else 0

    def where(self) -> Text:
        """`at C`, `just to the left of C` or `at C in CD`."""
        if self.side:
            return say("just to the {} of {}", "right" if self.side > 0 else "left", self.label)
        member = self.place.member if self.place.joint else None
        return say("at {} in {}", self.label, member.name) if member else say("at {}", self.label)

    def title(self, structure: Structure) -> Text:
        return say("{} {}", noun_of(structure, self.axis).capitalize(), self.where())

    def introduce(self, work: Work) -> None:
        """Say, once, where a point that is no joint lies."""
        if not self.is_introduced(work):
            _introduced(work).add(self.label)
            work.say("Let {} be the point at {}.", self.label, place_phrase(work.structure, self.place))

    def is_introduced(self, work: Work) -> bool:
        return self.place.joint is not None or self.label in _introduced(work)


def target_at(work: Work, place: Place, axis: str, side: int = 0) -> Target:
    """Places that move alike give equal targets, however they were named."""
    structure, joint, member = work.structure, place.joint, place.member
    if joint is None:
        assert member is not None
        return Target(Place.on(member, place.t), axis, letter_of(work, place))
    slides = any(group.slot for group in structure.ends[joint])
    if member is None or member.is_bar or not (structure.kinks_at(joint) if axis == "m" else slides):
        return Target(Place.at_joint(structure, joint), axis, joint)
    if structure.is_beam:
        side = 1 if structure.joints[member.other(joint)].x > place.point.x else -1
    return Target(Place.on(member, place.t), axis, joint, side if structure.is_beam else 0)


def letter_of(work: Work, place: Place) -> str:
    """A joint's name, or else the letter that the page gives this point."""
    if place.joint:
        return place.joint
    given = _letters(work)
    free = [
        letter
        for letter in _SPARE_LETTERS
        if letter not in work.structure.joints and letter not in work.problem.symbols
    ]
    return given.setdefault(
        (place.member, place.t), free[len(given)] if len(given) < len(free) else f"K{len(given) + 1}"
    )


@recorded
def _letters(work: Work) -> dict[tuple[Member | None, Exact], str]:
    return {}


@recorded
def _introduced(work: Work) -> set[str]:
    return set()


def targets_of(work: Work, request: Request) -> dict[str, Target]:
    """By the key of its answer. A rotation at a hinge, named without a side, stands for two."""
    structure, place, axis = work.structure, request.quantity.place, AXIS_OF[request.kind]
    assert place is not None
    if axis == "z" and not structure.is_space:
        raise ProblemError("a plane structure does not move along z. Ask for `dx`, `dy` or `rot`", request.line)
    if place.member and place.member.is_bar and (place.joint is None or axis == "m"):
        raise ProblemError(f"a bar's movement is given by its joints. Ask for `dy({place.member.start})`", request.line)
    joint = place.joint
    if axis != "m" or joint is None or place.member:
        return {request.key: target_at(work, place, axis)}
    members = [member for member in structure.meeting[joint] if not member.is_bar]
    if not members:
        raise ProblemError(f"{joint} is a pin between bars, so it has no rotation. Ask for `dx` or `dy`", request.line)
    if not structure.kinks_at(joint):
        return {request.key: target_at(work, place, axis)}
    line = Run.of_line(structure) if structure.line else None
    if line and joint in structure.line[1:-1] and len(members) == 2:
        ends = {side: line.place(place.point.x, side) for side in (-1, 1)}
    elif (
        len(members) == 2
        and {members[0].start, members[1].start} & {joint}
        and {members[0].end, members[1].end} & {joint}
    ):
        ends = {1 if member.start == joint else -1: Place.on(member, member.t_at(joint)) for member in members}
    else:
        advice = f"Name the member, as in `rot({members[0].name}@{joint})`"
        raise ProblemError(f"the members at the hinge {joint} turn by different amounts. {advice}", request.line)
    if place.side:
        return {request.key: target_at(work, ends[place.side], axis)}
    return {request.key_for(side): target_at(work, ends[side], axis) for side in (-1, 1)}
