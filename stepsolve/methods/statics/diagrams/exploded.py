"""A frame taken apart into members and joints, with the forces at each end and a joint's balance as the check."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from operator import mul

from stepsolve.algebra import Exact, Vector
from stepsolve.methods.statics.diagrams.diagrams import force_signs
from stepsolve.methods.statics.diagrams.ends import Ends
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.structure import RIGHT, UP, Member
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import XY, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import capitalised, say
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Sum, Term, Traced, derived, row
from stepsolve.working.bending import sign_rule
from stepsolve.working.bodies.actions import Action, load_action, named_action
from stepsolve.working.bodies.bearings import slope_of
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import joint_glyph, portion_lines
from stepsolve.working.symmetry import is_image, symmetry_remark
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
                label = (Amount(value.value * sign, is_answer=True),)
                action = Action(point, value.magnitude, direction, way * sign, label, "reaction", beside=outward.xy)
                found.append(replace(action, beside=None, pulls=sign > 0) if kind == "N" else action)
        return found


def take_apart(work: Work, runs: Sequence[Forces], kinds: str) -> None:
    """Write the values that fix the diagrams, and draw the members under their end forces unless the page has."""
    structure = work.structure
    shown = [own for own in runs if not is_image(work, (structure.joints[joint] for joint in own.run.stations))]
    is_whole = kinds == "NVM" and {leg.member for own in runs for leg in own.run.legs} >= set(structure.members)
    is_drawn = is_whole and not work.statics.is_taken_apart
    sums = list(_worth_a_line([own for own in shown if isinstance(own, Ends)], kinds))
    if not (sums or is_drawn):
        return
    work.begin("End forces" if is_drawn else "Further values")
    work.say_once(symmetry_remark(work) if len(shown) < len(runs) else "")
    if is_drawn:
        work.say("Take the {} apart, and draw each force the way that it acts.", structure.noun)
    if sums:
        work.say("At any section, add up the forces on the simpler side.")
        work.say("The values that need no arithmetic are given in the figure alone." * is_drawn)
        bent = [leg.member for own, kind, _, _ in sums if kind == "M" for leg in own.run.legs]
        work.say(sign_rule(structure, bent) if bent else "")
        work.say(force_signs(work, {kind for _, kind, _, _ in sums}))
        for member in dict.fromkeys(leg.member for own, _, _, _ in sums for leg in own.run.legs):
            work.say_once(slope_of(member))
    corners = [joint for joint in structure.joints if _is_corner(work, joint)]
    pieces = _straight_pieces(work, [end for forces in shown for end in _ends(forces)]) if is_drawn else []
    if 0 < len(pieces) <= _MOST_MEMBERS_DRAWN:
        work.draw(lambda: _figure(work, pieces, corners))
    for forces, kind, x, side in sums:
        if not (forces.run.is_line or forces.run.joint_at(x)) and work.is_new(take_apart, forces, x):
            work.say("{}:", capitalised(forces.where(x)))
        forces.value(kind, x, side)
    if is_drawn:
        _check(work, [end for forces in runs for end in _ends(forces)], corners)


def _worth_a_line(runs: Sequence[Ends], kinds: str) -> Iterator[tuple[Ends, str, Exact, int]]:
    """Each value at the end of a stretch that takes some arithmetic, and has not been found next door."""
    found: set[tuple[str, Vector, Exact]] = set()
    for forces, kind in product(runs, kinds):
        for index, stretch in enumerate(forces.stretches):
            formula = forces.expression(kind, index)
            for x, side in ((stretch.start, 1), (stretch.end, -1)):
                value, place, joint = formula.at(forces.x.symbol, x), forces.run.place(x, side), forces.run.joint_at(x)
                mark = kind, place.point, value * value.likely_sign()
                is_level = side < 0 and formula == value
                is_given = bool(joint and place.member and forces.statics.known_inside(kind, place.member, joint))
                is_mirrored = forces.run.is_line and is_image(forces.work, [place.point])
                is_wanted = value and mark not in found and not (is_level or is_given or is_mirrored)
                if is_wanted and not _is_lone(forces.summed(kind, x, side)):
                    function = forces.function(kind)
                    yield forces, kind, x, side if function.at(x, -1) != function.at(x, 1) else 0
                found.add(mark)


def _is_lone(summed: Sum) -> bool:
    return len(summed.terms) < 2 and all(isinstance(size, Num | Known) for _, size in summed.terms)


def _straight_pieces(work: Work, ends: Sequence[End]) -> list[list[End]]:
    """The ends of the members, in groups that run on in one line through plain joints."""
    structure, pieces = work.structure, [list(ends[index : index + 2]) for index in range(0, len(ends), 2)]
    for joint, members in structure.meeting.items():
        is_plain = len(members) == 2 and joint not in structure.support_at and not structure.is_hinged(joint)
        meeting = [piece for piece in pieces if any(end.joint == joint for end in piece)]
        if is_plain and len(meeting) == 2 and not _is_corner(work, joint):
            meeting[0] += pieces.pop(pieces.index(meeting[1]))
    return pieces


def _ends(forces: Forces) -> list[End]:
    found = []
    for leg in forces.run.legs:
        for joint, x, side in ((leg.first, leg.start, 1), (leg.last, leg.end, -1)):
            signs = {"N": 1, "V": forces.work.notation.shear_sign, "M": -1 if leg.backwards else 1}
            values = {kind: derived(partial(mul, sign), forces.read(kind, x, side)) for kind, sign in signs.items()}
            index = forces.index(x, side)
            is_written = ("M", index) in forces.formulas and not isinstance(forces, Ends)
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
    """Balance the joint that tests the most. Two terms alone are one force, passed round the corner."""
    sums: dict[str, list[tuple[Sum, Term]]] = {}
    for joint in corners[:_MOST_JOINTS_TRIED]:
        body = FreeBody((), (), list(_on_joint(work, ends, joint)))
        sums[joint] = [(body.forces(axis), force_principle(axis)) for axis in (RIGHT, UP)]
        sums[joint].append((body.moments(work.structure.joints[joint]), moment_principle(joint)))

    for end in (own for own in ends if work.structure.is_hinged(own.joint) and not own.values["M"].value):
        if isinstance(end.moment, Traced) and work.slips.gain(work.slips.rates(end.values["M"])):
            work.say("As a check, the formula for {} must give no moment at the hinge {}.", end.member.name, end.joint)
            work.check(end.moment, principle=row(Glyph("M", end.joint), "=", 0))

    options = [(joint, *own) for joint, alike in sums.items() for own in alike if len(own[0].terms) > 2]
    if options:
        joint, lhs, principle = max(options, key=lambda own: len(work.slips.gain(work.slips.rates(own[1]))))
        with work.checking():
            work.say("As a check, joint {} must be in balance.", joint)
            work.check(lhs, principle=principle)


def _figure(work: Work, pieces: Sequence[Sequence[End]], corners: Sequence[str]) -> Figure:
    """A corner is drawn only if something other than its two members acts on it."""
    ends, meeting = [end for piece in pieces for end in piece], work.structure.meeting
    reach = _STUB * max(float(end.member.length) for end in ends)
    busy = [joint for joint in corners if len(meeting[joint]) > 2 or _loads_at(work, joint)]
    at_joints = ([end for end in ends if end.joint == joint] for joint in busy)
    joints = [
        _joint(work, own, reach)
        for own in at_joints
        if own and len(own) == sum(not m.is_bar for m in meeting[own[0].joint])
    ]
    tall_first = sorted(pieces, key=lambda piece: not piece[0].member.chord.y)
    units = (work.style.units.printed(measure)[1] for measure in (FORCE, MOMENT))
    is_bare = not any(value.value.symbols for end in ends for value in end.values.values())
    caption = say("End forces in {}, and end moments in {}", *units) if is_bare else ()
    return Figure((*(_piece(work, piece) for piece in tall_first), *joints), caption, in_row=True, size=0.36)


def _piece(work: Work, ends: Sequence[End]) -> Panel:
    members, joints = list(dict.fromkeys(end.member for end in ends)), [end.joint for end in ends]
    outer = [end for end in ends if joints.count(end.joint) == 1]
    inside = [
        load
        for load in work.loads
        if isinstance(load, Force | Couple | Distributed)
        and (joints.count(joint) > 1 if (joint := _joint_of(load)) else _member_of(load) in members)
    ]
    elements = [*portion_lines(whole_members(members)), *load_elements(inside)]
    elements += [
        element for end in outer for action in end.actions(False) for element in _drawn(action, action.point.xy)
    ]
    for joint, end in {end.joint: end for end in ends}.items():
        elements.append(
            Label(work.structure.joints[joint].xy, (joint_glyph(joint),), end.member.away_from(joint).left.xy)
        )
    return Panel(tuple(elements))


def _member_of(load: Force | Couple | Distributed) -> Member | None:
    return load.member if isinstance(load, Distributed) else load.place.member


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
