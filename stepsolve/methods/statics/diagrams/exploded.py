"""A frame taken apart into members and joints, with the forces at each end and a joint's balance as the check."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from operator import mul

from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.structure import RIGHT, UP, Member
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import XY, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Amount, Glyph, Num, Term, Traced, derived, row
from stepsolve.working.bodies.actions import Action, load_action, named_action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import joint_glyph, portion_lines
from stepsolve.working.work import Work

_MOST_MEMBERS_DRAWN = 9
_MOST_JOINTS_TRIED = 6
_STUB = 0.09


@dataclass(frozen=True)
class End:
    """N, V and M just inside one end of a member, in the signs of the problem file."""

    member: Member
    joint: str
    values: dict[str, Num]
    moment: Term
    """The formula for M, written out at this end."""

    def actions(self, on_joint: bool) -> list[Action]:
        """The way that they really act, on the member or on the joint."""
        axis, t = self.member.axis, self.member.t_at(self.joint)
        way = 1 if (self.joint == self.member.end) != on_joint else -1
        point, outward, found = axis.point(t), axis.tangent(t) * way, []
        for kind, value in self.values.items():
            if sign := value.value.likely_sign():
                direction = {"N": outward * sign, "V": -outward.left * sign, "M": None}[kind]
                label = (Amount(value.value * sign, MOMENT if kind == "M" else FORCE, is_answer=True),)
                action = Action(point, value.magnitude, direction, way * sign, label, "reaction", beside=outward.xy)
                found.append(replace(action, beside=None, pulls=sign > 0) if kind == "N" else action)
        return found


def take_apart(work: Work, runs: Sequence[Forces]) -> None:
    ends = [end for forces in runs for end in _ends(forces)]
    work.begin("Members and joints", "The formulas give these forces just inside the ends of each member.")
    shear = work.notation.shear_sign
    rows: list[list[Wording]] = [
        [
            end.member.name if index % 2 == 0 else "",
            end.joint,
            *(
                Amount(end.values[kind].value * (shear if kind == "V" else 1), MOMENT if kind == "M" else FORCE)
                for kind in "NVM"
            ),
        ]
        for index, end in enumerate(ends)
    ]
    work.table(["Member", "End", *map(runs[0].glyph, "NVM")], rows, align="llrrr")
    corners = [joint for joint in work.structure.joints if _is_corner(work, joint)]
    if len(ends) <= 2 * _MOST_MEMBERS_DRAWN:
        work.say("Taken apart, each is drawn with its forces the way that they act.")
        work.draw(lambda: _figure(work, ends, corners))
    _check(work, ends, corners)


def _ends(forces: Forces) -> list[End]:
    found = []
    for leg in forces.run.legs:
        for joint, x, side in ((leg.first, leg.start, 1), (leg.last, leg.end, -1)):
            signs = {"N": 1, "V": forces.work.notation.shear_sign, "M": -1 if leg.backwards else 1}
            values = {kind: derived(partial(mul, sign), forces.read(kind, x, side)) for kind, sign in signs.items()}
            index = forces.index(x, side)
            is_written = ("M", index) in forces.formulas
            moment = (
                Traced(forces.written("M", index, Num(x)), forces.read("M", x, side)) if is_written else values["M"]
            )
            found.append(End(leg.member, joint, values, moment))
    return found


def _is_corner(work: Work, joint: str) -> bool:
    """A rigid joint that nothing holds but the members at an angle there, and any bars."""
    structure, members = work.structure, [own for own in work.structure.meeting[joint] if not own.is_bar]
    if joint in structure.support_at or structure.is_hinged(joint):
        return False
    ways = [member.axis.tangent(member.t_at(joint)) for member in members]
    return any(way.cross(ways[0]) for way in ways)


def _loads_at(work: Work, joint: str) -> list[Action]:
    """With the pull of each bar."""
    at, bars = work.structure.joints[joint], [own for own in work.structure.meeting[joint] if own.is_bar]
    pulls = [(bar.away_from(joint).unit, known) for bar in bars if (known := work.statics.bar(bar)).value]
    return [
        *(load_action(load) for load in work.loads if isinstance(load, Force | Couple) and _joint_of(load) == joint),
        *(replace(named_action(at, way, known), pulls=known.value.likely_sign() > 0) for way, known in pulls),
    ]


def _joint_of(load: object) -> str | None:
    place = getattr(load, "place", None)
    return place.joint if place and getattr(load, "size", None) else None


def _on_joint(work: Work, ends: Sequence[End], joint: str) -> list[Action]:
    return [*(action for end in ends if end.joint == joint for action in end.actions(True)), *_loads_at(work, joint)]


def _check(work: Work, ends: Sequence[End], corners: Sequence[str]) -> None:
    """Balance the joint that tests the most."""
    sums: dict[str, list[tuple[Term, Term]]] = {}
    for joint in corners[:_MOST_JOINTS_TRIED]:
        body = FreeBody((), (), list(_on_joint(work, ends, joint)))
        sums[joint] = [(body.forces(axis), force_principle(axis)) for axis in (RIGHT, UP)]
        sums[joint].append((body.moments(work.structure.joints[joint]), moment_principle(joint)))

    for end in (own for own in ends if work.structure.is_hinged(own.joint) and not own.values["M"].value):
        if work.slips.gain(work.slips.rates(end.values["M"])):
            work.say("As a check, the formula for {} must give no moment at the hinge {}.", end.member.name, end.joint)
            work.check(end.moment, principle=row(Glyph("M", end.joint), "=", 0))

    def tested(joint: str) -> int:
        return len({key for lhs, _ in sums[joint] for key in work.slips.gain(work.slips.rates(lhs))})

    if sums and tested(best := max(sums, key=tested)):
        work.say("As a check, joint {} must be in balance.", best)
        for lhs, principle in sums[best]:
            work.check(lhs, principle=principle)


def _figure(work: Work, ends: Sequence[End], corners: Sequence[str]) -> Figure:
    panels = [_member(work, ends[index : index + 2]) for index in range(0, len(ends), 2)]
    reach = _STUB * max(float(end.member.length) for end in ends)
    joints = [_joint(work, [end for end in ends if end.joint == joint], reach) for joint in corners]
    return Figure((*panels, *joints), in_row=True, size=0.42)


def _member(work: Work, ends: Sequence[End]) -> Panel:
    member = ends[0].member
    inside = [
        load
        for load in work.loads
        if (load.member if isinstance(load, Distributed) else getattr(getattr(load, "place", None), "member", None))
        is member
        and not _joint_of(load)
    ]
    elements = [*portion_lines(whole_members([member])), *load_elements(inside)]
    for end in ends:
        elements += [element for action in end.actions(False) for element in _drawn(action, action.point.xy)]
        elements.append(
            Label(work.structure.joints[end.joint].xy, (joint_glyph(end.joint),), member.away_from(end.joint).left.xy)
        )
    return Panel(tuple(elements), say("Member {}", member.name))


def _joint(work: Work, ends: Sequence[End], reach: float) -> Panel:
    joint, elements = ends[0].joint, list[Element]()
    at = work.structure.joints[joint].xy
    for end in ends:
        way = end.member.axis.tangent(end.member.t_at(joint)) * (1 if joint == end.member.start else -1)
        tip = complex(*at) + complex(*way.xy) * reach * 2.4
        elements.append(Line((at, (tip.real, tip.imag)), "member"))
        elements += [element for action in end.actions(True) for element in _drawn(action, (tip.real, tip.imag))]
    elements += [element for action in _loads_at(work, joint) for element in action.elements({})]
    return Panel((*elements, Label(at, (joint_glyph(joint),))), say("Joint {}", joint))


def _drawn(action: Action, at: XY) -> list[Element]:
    """Its arrow, moved to `at`. The member shows the slope."""
    moved = {"at": at} | ({"slope": None} if action.direction else {})
    return [replace(element, **moved) for element in action.elements({})]  # type: ignore[arg-type]
