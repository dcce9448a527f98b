"""Bending members divided into portions, each with the origin that keeps its moment short."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise, permutations

from stepsolve.algebra import ONE, ZERO, Exact, coefficients
from stepsolve.mechanics.loading import in_order
from stepsolve.mechanics.response import Response
from stepsolve.methods.deflections.targets import letter_of
from stepsolve.model.curves import Arc, Rib, T
from stepsolve.model.places import Leg, Place
from stepsolve.model.structure import Member, Structure, chain_name
from stepsolve.model.units import RADIANS
from stepsolve.steps.terms import Name, Num, Term
from stepsolve.working.bending import walked
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.symmetry import Mirror
from stepsolve.working.work import Work

Part = tuple[Member, Exact, Exact]
"""A member between two values of its own parameter."""


@dataclass(frozen=True, eq=False)
class Segment:
    """One row of the table. The part that is kept lies behind the cut, towards the origin."""

    leg: Leg
    origin: str
    start: Exact
    end: Exact
    """Of the leg's coordinate, which is measured from the origin."""
    ends: tuple[Place, Place]
    """The nearer to the origin first. The other is on a further member if one formula runs on through a joint."""
    name: str
    variable: Name
    way: int
    """See `working.bending.walked`."""
    radius: Exact = ONE
    """On an arc the variable is an angle, and this is the length per radian."""
    passes_hinges: bool = False
    beyond: tuple[Member, ...] = ()
    """The members that it runs on into."""
    twin: Segment | None = None
    """The portion whose mirror image it is, and whose formulas it has."""

    @property
    def member(self) -> Member:
        return self.leg.member

    @property
    def part(self) -> Part:
        """What it takes of its first member."""
        near, far = (self.leg.t(x) for x in (self.start, self.leg.end if self.beyond else self.end))
        return (self.member, far, near) if self.leg.backwards else (self.member, near, far)

    @property
    def inside(self) -> Exact:
        """A value of the leg's coordinate that lies in the portion and on its first member."""
        return self.start + ((self.leg.end if self.beyond else self.end) - self.start) * 3 / 5

    @property
    def limits(self) -> tuple[Num, Num]:
        is_angle = isinstance(self.member.curve, Arc)
        lower, upper = (edge / self.radius for edge in (self.start, self.end))
        return Num(lower, is_angle and not lower.approximate), Num(upper, is_angle and not upper.approximate)

    @property
    def speed(self) -> Exact:
        """Length of axis per unit of the variable."""
        return self.along(self.member.axis.speed) * self.radius

    @property
    def bending_speed(self) -> Exact:
        """Where I grows as sec θ, ds/EI is dx over the crown's EI."""
        is_secant = self.member.properties.secant and isinstance(self.member.curve, Rib)
        return ONE if is_secant else self.speed / self.taper("EI")

    def taper(self, stiffness: str) -> Exact:
        """What "EI" or "EA" is multiplied by, in the variable."""
        return self.along(self.member.properties.taper(stiffness))

    @property
    def sign(self) -> int:
        """Turns the moment of one who walks from the origin into the page's."""
        return -self.way if self.leg.backwards else self.way

    def along(self, formula: Exact) -> Exact:
        """A formula in the member's own parameter, rewritten in the variable."""
        return formula.at(T, self.leg.t(self.variable.symbol * self.radius))

    def cut(self, statics: Statics) -> Cut:
        probe = {self.variable.key: self.inside / self.radius}
        return Cut(statics, self.leg, self.variable.symbol * self.radius, -1, 0, probe, self.passes_hinges)

    def written(self, statics: Statics, kind: str) -> Term:
        """M or N, term by term from the forces on the part kept."""
        return self.cut(statics).summed(kind, self.sign if kind == "M" else 1)


def parts_of(structure: Structure, systems: Sequence[Statics]) -> list[Part]:
    """Every member, divided wherever any of the loadings changes."""
    return [
        (member, start, end)
        for member in structure.members
        for start, end in pairwise(in_order({t for statics in systems for t in statics.loading.stops(member)}))
    ]


def formula_on(response: Response, part: Part, kind: str) -> Exact:
    function = response.internal(part[0], kind)
    return function.pieces[function.index(part[1], 1)].formula


def segment_of(
    work: Work, part: Part, systems: Sequence[Statics], responses: Sequence[Response], lettered: bool
) -> Segment:
    """The side with least to write, and on it the origin that gives the fewest terms. The real comes first.

    If it is `lettered`, an end that is no joint has a letter, and may be the origin.
    """
    member, structure = part[0], systems[0].structure
    sides = [_from(work, part, backwards) for backwards in (False, True)]
    if structure.is_beam and structure.hinges and not work.equilibrium.redundancy:
        sides += [replace(side, passes_hinges=True) for side in sides]

    if lettered:
        letters = {t: letter_of(work, Place.on(member, t)) for t in part[1:]}
        sides = [replace(side, name=chain_name(letters[end.t] for end in side.ends)) for side in sides]
    moments = [formula_on(response, part, "M") for response in responses]

    @cache
    def length(segment: Segment) -> tuple[int, bool]:
        terms = (coefficients(segment.along(moment), segment.variable.symbol) or () for moment in moments)
        variation = member.properties.variation
        is_moved = bool(variation and segment.along(variation.distance) != segment.variable.symbol)
        return sum(bool(size) for own in terms for size in own) + 2 * bool(segment.start) + 4 * is_moved, bool(
            segment.start
        )

    def effort(segment: Segment) -> float:
        real, *others = (segment.cut(statics) for statics in systems)
        # A sloping reaction has two components to write.
        own = real.effort + sum(bool(act.direction and is_sloping(act.direction)) for act in real.acts)
        # Bars make both sides dear, and then the one that carries whole members has the longer arms.
        own += 5 * len(real.members) * bool(structure.bars)
        own += 0 if member.curve else 0.35 * length(segment)[0] / len(moments)
        return own + sum(cut.effort for cut in others) * 0.3 / max(len(others), 1) + 0.01 * (segment.sign < 0)

    def origin(side: Segment) -> Segment:
        if member.curve:
            return [side, *_further(structure, side)][-1]
        leg = replace(side.leg, start=-side.start, end=member.length - side.start)
        inner = [replace(side, leg=leg, start=ZERO, end=side.end - side.start)] if lettered and side.start else []
        inner = [replace(own, origin=letter_of(work, own.ends[0])) for own in inner]
        return min([side, *_further(structure, side), *inner], key=length)

    return min(map(origin, sides), key=effort)


def image_of(work: Work, segment: Segment, mirror: Mirror, lettered: bool) -> Segment:
    member, is_turned = mirror.members[segment.member], mirror.reverses(segment.member)
    leg = replace(segment.leg, member=member, backwards=segment.leg.backwards != is_turned)
    first, last = (Place.on(member, leg.t(x)) for x in (segment.start, segment.end))
    name = chain_name((letter_of(work, first), letter_of(work, last)) if lettered else (leg.first, leg.last))
    origin = mirror.joints.get(segment.origin) or letter_of(work, first)
    way = walked(work.structure, member)
    return replace(segment, leg=leg, origin=origin, ends=(first, last), name=name, way=way, twin=segment)


def is_alike(first: Segment, second: Segment, responses: Sequence[Response]) -> bool:
    return all(_formula(first, own, kind) == _formula(second, own, kind) for own in responses for kind in "MN")


def _from(work: Work, part: Part, backwards: bool) -> Segment:
    member, start, end = part
    leg = Leg(member, backwards, ZERO, member.length)
    lower, upper = (leg.x(end), leg.x(start)) if backwards else (start, end)
    ends, name = (Place.on(member, leg.t(lower)), Place.on(member, leg.t(upper))), chain_name((leg.first, leg.last))
    if isinstance(member.curve, Arc):
        angle = work.variable("theta phi psi", RADIANS)
        return Segment(
            leg, leg.first, lower, upper, ends, name, angle, walked(work.structure, member), member.curve.radius
        )
    return Segment(leg, leg.first, lower, upper, ends, name, work.variable(), walked(work.structure, member))


def run_on(work: Work, segments: Sequence[Segment], responses: Sequence[Response]) -> list[Segment]:
    """Neighbours made one, wherever a joint between them changes neither a formula nor the section."""
    for first, second in permutations(segments, 2):
        joint = first.ends[1].joint
        others = [place for place in second.ends if place.joint != joint]
        if joint and len(others) == 1 and _continues(first, second, joint, responses):
            longer = replace(
                first,
                end=first.end + second.end - second.start,
                ends=(first.ends[0], others[0]),
                name=chain_name(letter_of(work, place) for place in (first.ends[0], others[0])),
                beyond=(*first.beyond, second.member, *second.beyond),
            )
            return run_on(work, [longer if own is first else own for own in segments if own is not second], responses)
    return list(segments)


def _continues(first: Segment, second: Segment, joint: str, responses: Sequence[Response]) -> bool:
    one, other = first.member, second.member
    if one.curve or not _in_line(one, other) or one.properties != other.properties:
        return False
    # The second's coordinate, in terms of the first's.
    x = first.variable.symbol
    there = second.start + x - first.end if second.ends[0].joint == joint else second.end - x + first.end
    return all(
        _formula(first, response, kind) == _formula(second, response, kind).at(x, there)
        for response in responses
        for kind in "MN"
    )


def _formula(segment: Segment, response: Response, kind: str) -> Exact:
    formula = segment.along(formula_on(response, segment.part, kind))
    return formula * segment.sign * (-1 if segment.leg.backwards else 1) if kind == "M" else formula


def _further(structure: Structure, segment: Segment) -> Iterator[Segment]:
    """The same portion measured from each joint further back in the same line."""
    member, joint, shift = segment.member, segment.origin, ZERO
    while len(behind := [m for m in structure.meeting[joint] if m is not member and _in_line(m, member)]) == 1:
        member = behind[0]
        joint, shift = member.other(joint), shift + member.length
        leg = replace(segment.leg, start=shift, end=shift + segment.member.length)
        yield replace(segment, leg=leg, origin=joint, start=segment.start + shift, end=segment.end + shift)


def _in_line(first: Member, second: Member) -> bool:
    if first.curve or second.curve:
        return isinstance(first.curve, Rib) and isinstance(second.curve, Rib)
    return not first.is_bar and not first.chord.cross(second.chord)
