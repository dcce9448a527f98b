"""The way that a unit load takes across the deck."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import ONE, Exact, Vector
from stepsolve.model.curves import Arc
from stepsolve.model.loads import Deck, Force, Load
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Structure


@dataclass(frozen=True)
class Span:
    """The deck between two joints: a member that carries loads itself, or a stringer between floor beams."""

    left: str
    right: str
    start: Exact
    end: Exact
    member: Member | None


class Route:
    def __init__(self, structure: Structure, deck: Deck) -> None:
        self.structure, self.has_floor_beams = structure, deck.floor_beams
        joints = list(deck.joints[:1])
        for joint in deck.joints[1:]:
            while joints[-1] != joint:
                joints.append(joint if deck.floor_beams else self._towards(joints[-1], joint))
        self.stations = {joint: structure.joints[joint].x for joint in joints}
        self.spans = [
            Span(left, right, start, end, None if deck.floor_beams else structure.between(left, right))
            for (left, start), (right, end) in pairwise(self.stations.items())
        ]
        self.start, self.end = self.spans[0].start, self.spans[-1].end

    def _towards(self, joint: str, goal: str) -> str:
        structure, line = self.structure, self.structure.line
        if structure.between(joint, goal):
            return goal
        if joint in line and goal in line:
            return line[line.index(joint) + 1]
        heading = structure.joints[goal] - structure.joints[joint]
        ahead = (m for m in structure.meeting[joint] if not m.chord.cross(heading) and float(m.away_from(joint).x) > 0)
        return next(ahead).other(joint)

    def span_at(self, x: Exact, side: int = 0) -> Span:
        """The span just after x (side +1) or just before it; at either end, the one inside."""
        return next((s for s in self.spans if (x < s.end if side > 0 else x <= s.end)), self.spans[-1])

    def joint_at(self, x: Exact) -> str | None:
        return next((joint for joint, station in self.stations.items() if station == x), None)

    def carries(self, member: Member | None) -> bool:
        """Whether the load runs along this very member."""
        return member is not None and any(span.member is member for span in self.spans)

    def point(self, span: Span, x: Exact) -> Vector:
        """Where a load at x touches the deck. Over a circular `arcs` member, only its x is true."""
        member = span.member
        if member and member.curve and not isinstance(member.curve, Arc):
            return member.axis.point(x - span.start)
        left, right = (self.structure.joints[joint] for joint in (span.left, span.right))
        return left + (right - left) * ((x - span.start) / (span.end - span.start))

    def unit_load(self, span: Span, x: Exact) -> list[Load]:
        """As it reaches the structure from x, which may be a symbol."""
        if span.member is None:
            far = (x - span.start) / (span.end - span.start)
            shares = ((span.left, 1 - far), (span.right, far))
            return [Force(Place.at_joint(self.structure, joint), share) for joint, share in shares]
        member = span.member
        t = (x - member.start_point.x) / member.chord.x * member.length
        return [Force(Place(self.point(span, x), None, member, t), ONE)]
