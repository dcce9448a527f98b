"""The method of sections: the cut, the part that is kept, and one equation for each bar."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase

from stepsolve.algebra import Vector
from stepsolve.methods.trusses.cut_line import cut_line
from stepsolve.methods.trusses.figures import arrows, bar_lines, force_arrow
from stepsolve.methods.trusses.joints import angles_to, turned_part
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import AXES, Member
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import XY, Dot, Element, Figure, Label, Line
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Amount, Glyph, Sum, Term
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import FreeBody, force_principle, gathered, moment_principle, upward
from stepsolve.working.joints.moves import Balance, Cut, Key, Side
from stepsolve.working.phrases import spare_letter
from stepsolve.working.sketches.bodies import lever_dimensions
from stepsolve.working.sketches.outline import between, joint_glyph, joint_marks, joint_names, structure_elements
from stepsolve.working.work import Work, recorded

REACH = 0.72
_STUB = 0.3


def _xy(point: complex) -> XY:
    return point.real, point.imag


class Section:
    """One of the two parts that a cut leaves."""

    def __init__(self, truss: Truss, side: Side) -> None:
        self.truss, self.work, self.side, self.structure = truss, truss.work, side, truss.structure
        self.cut = {key: joint for key, joint in truss.layout.crossing(side).items() if isinstance(key, Member)}

    def write(self, moves: Sequence[Cut], opening: Text = ()) -> None:
        truss = self.truss
        self._introduce([move.balance for move in moves], opening)
        for move in moves:
            (bar,) = move.finds
            if not truss.is_brief:
                self.work.say(self._why(move.balance, bar))
            if isinstance(along := move.balance.axis, Member):
                self.work.say(angles_to(truss, self.side, truss.direction(along, along.start), along.name))
            lhs, principle = self.equation(move.balance)
            truss.used.setdefault(self.side, []).append(move.balance)
            truss[bar] = self.work.solve(truss.name(bar), lhs, principle=principle)

    def _introduce(self, balances: Sequence[Balance], opening: Text) -> None:
        truss, names, bars = self.truss, self.truss.cut_names, frozenset[Key](self.cut)
        is_new = bars not in names
        if is_new:
            count = _cuts_drawn(self.work)
            letters = [letter for letter in ascii_lowercase if letter not in self.work.problem.symbols] or ["s"]
            primes, place = divmod(len(count), len(letters))
            names[bars] = letters[place] + "'" * primes
            count.append(self.side)
        heading = say("Section {}–{}{}", Glyph(names[bars]), Glyph(names[bars]), "" if is_new else " again")
        if truss.is_brief:
            self.work.say("Cut {}, and keep {}:", truss.listed(self.cut), self.where)
            return
        self.work.begin(heading, opening)
        if self.side in truss.used:
            return
        self.work.say("Cut through {}, and keep {}{}.", truss.listed(self.cut), self.where, self._merit())
        self.work.say("" if truss.is_explained else "Each unknown is drawn as a tension.")
        truss.is_explained = True
        if is_new:
            self.work.draw(self.on_the_truss)
        self.work.draw(lambda: self.figure(balances))

    @property
    def where(self) -> Text:
        """`the part to the left`."""
        points = self.truss.layout.points
        own, other = ([at[0] for joint, at in points.items() if (joint in self.side) == kept] for kept in (True, False))
        if min(own) < min(other) >= max(own) or max(own) > max(other) <= min(own):
            return say("the part to the {}", "left" if min(own) < min(other) else "right")
        across, up = (
            sum(points[j][axis] - points[bar.other(j)][axis] for bar, j in self.cut.items()) for axis in (0, 1)
        )
        inner = sum(all(bar.other(j) in self.side for bar in self.structure.meeting[j]) for j in self.side)
        if max(abs(across), abs(up)) < 0.2 * sum(float(bar.length) for bar in self.cut) and not inner:
            return say("the part with joints {}", listed(self.truss.layout.in_order(self.side)))
        if abs(across) >= abs(up):
            return say("the part to the {}", "left" if across < 0 else "right")
        return say("the part {}", "below" if up < 0 else "above")

    def _merit(self) -> str:
        truss = self.truss
        if self.side.isdisjoint(self.structure.support_at):
            return ", which has no support and so needs no reactions"
        other = frozenset(self.structure.joints) - self.side
        own, theirs = (len(truss.acting(side)) + len(truss.loads(side)) for side in (self.side, other))
        return ", which has fewer forces on it" if own < theirs else ""

    def _why(self, balance: Balance, bar: Key) -> Text:
        truss, crossing = self.truss, self.truss.layout.crossing(self.side)
        present = truss.layout.shares(balance, crossing)
        absent = [key for key in self.cut if key not in present]
        known = [key for key in self.cut if key in present and key is not bar]
        leaves = say("only {}", truss.name(bar)) if not known else say("{} as the only unknown", truss.name(bar))
        named, is_one = truss.listed(absent), len(absent) == 1
        if balance.centre is None:
            if not absent:
                return say("With {} known, a sum of forces gives {}.", truss.listed(known), truss.name(bar))
            lie, way = {"y": ("level", "vertical forces"), "x": ("vertical", "horizontal forces")}.get(
                str(balance.axis), ("sloping" if is_one else "parallel", f"forces across {'it' if is_one else 'them'}")
            )
            return say("{} {} {}, so {} leave {}.", named, "is" if is_one else "are", lie, way, leaves)
        name, centre = self.centre(balance)
        meet = "passes through" if is_one else "meet at"
        lines = "" if is_one or all(name in (key.start, key.end) for key in absent) else "The lines of "
        place = self._located(centre) if isinstance(balance.centre, tuple) else ()
        slid = [
            say(" {} is resolved at {}, on its line of action.", key.name, end)
            for key in (bar, *known)
            if isinstance(key, Member) and (end := self._resolved_at(key, centre)) not in self.side
        ]
        sentence = say("{}{} {} {}{}, so moments about it leave {}.", lines, named, meet, name, place, leaves)
        return (*sentence, *(part for remark in slid for part in remark))

    def _located(self, centre: Vector) -> Text:
        joints = self.structure.joints
        near = min(
            self.truss.layout.in_order(self.side),
            key=lambda j: (is_sloping(centre - joints[j]), abs(complex(*joints[j].xy) - complex(*centre.xy))),
        )
        apart = centre - joints[near]
        parts = [
            say("{} {}", Amount(length * sign, LENGTH), words[sign > 0])
            for length, words in ((apart.x, ("to the left of", "to the right of")), (apart.y, ("below", "above")))
            if (sign := length.likely_sign())
        ]
        return say(", which by similar triangles is {} {}", listed(parts), near)

    def centre(self, balance: Balance) -> tuple[str, Vector]:
        if not isinstance(balance.centre, tuple):
            return balance.centre or "", self.structure.joints[balance.centre or ""]
        first, second = balance.centre
        reach = (second.start_point - first.start_point).cross(second.chord) / first.chord.cross(second.chord)
        point = first.start_point + first.chord * reach
        points = _moment_centres(self.work)
        points += [point] * (point not in points)
        return spare_letter(self.structure, "OQXZ") + "'" * points.index(point), point

    def _resolved_at(self, bar: Member, centre: Vector) -> str:
        """A sloping force is resolved at whichever end of its bar lets one component pass through the centre."""
        near, far = self.cut[bar], bar.other(self.cut[bar])
        arms = [self.structure.joints[end] - centre for end in (near, far)]
        is_plain = not is_sloping(bar.chord) or not arms[0].dot(bar.chord) or not arms[0].cross(bar.chord)
        return far if not is_plain and is_sloping(arms[0]) and not is_sloping(arms[1]) else near

    def _body(self, centre: Vector | None = None) -> list[Action]:
        truss, actions = self.truss, []
        for key, joint in truss.acting(self.side).items():
            at = self._resolved_at(key, centre) if centre is not None and isinstance(key, Member) else joint
            actions.append(replace(truss.action(key, joint), point=self.structure.joints[at]))
        return actions + truss.loads(self.side)

    def equation(self, balance: Balance) -> tuple[Sum, Term]:
        if balance.centre is not None:
            name, centre = self.centre(balance)
            return FreeBody((), (), list(self._body(centre))).moments(centre), moment_principle(name)
        if isinstance(balance.axis, str):
            axis = AXES[balance.axis]
            return gathered(FreeBody((), (), list(self._body())).forces(axis)), force_principle(axis)
        assert isinstance(balance.axis, Member)
        line = self.truss.direction(balance.axis, balance.axis.start)
        axis = upward(line.left)
        return Sum(tuple(p for action in self._body() for p in turned_part(action, line, axis))), force_principle(axis)

    def _stub(self, bar: Member, share: float = _STUB) -> XY:
        """Where a cut bar ends in the figure: short enough that its arrow stays clear of the next joint."""
        joints = self.structure.joints
        return between(joints[self.cut[bar]].xy, joints[bar.other(self.cut[bar])].xy, share)

    def on_the_truss(self) -> Figure:
        points, letter = cut_line(self.truss.layout, list(self.cut)), self.truss.cut_names.get(frozenset(self.cut))
        named = ((0, 1), (-1, -2)) if letter else ()
        ends = [
            Label(_xy(points[end]), (Glyph(letter or ""),), _xy(points[end] - points[inner])) for end, inner in named
        ]
        return Figure.of([*structure_elements(self.structure), Line(tuple(map(_xy, points)), "cut"), *ends], size=0.7)

    def figure(self, balances: Sequence[Balance]) -> Figure:
        truss, structure, joints = self.truss, self.structure, self.truss.layout.in_order(self.side)
        inner = [bar for bar in structure.bars if bar.start in self.side and bar.end in self.side]
        elements = [*bar_lines(structure, inner), *joint_marks(structure, joints), *joint_names(structure, joints)]
        elements += [Line((structure.joints[joint].xy, self._stub(bar)), "bar") for bar, joint in self.cut.items()]
        for key, joint in truss.acting(self.side).items():
            arrow = force_arrow(truss, key, joint)
            if isinstance(key, Member):
                arrow = replace(arrow, at=self._stub(key), limit=self._stub(key, REACH) if arrow.pulls else None)
            elements.append(arrow)
        elements += arrows(structure, truss.loads(self.side))
        size = min(0.38 + 0.06 * len(self.side), 0.95)
        return Figure.of([*elements, *self._levers(balances)], size=size)

    def _levers(self, balances: Sequence[Balance]) -> list[Element]:
        """The moment centres, the lines that lead to them, and the distances that are arms."""
        centres = dict(self.centre(balance) for balance in balances if balance.centre is not None)
        actions = [action for centre in centres.values() for action in self._body(centre) if action.about(centre, {})]
        named = {joint: self.structure.joints[joint] for bar in self.cut for joint in (bar.start, bar.end)}
        marked = centres | {joint: point for joint, point in named.items() if any(a.point == point for a in actions)}
        elements: list[Element] = []
        for name, point in marked.items():
            if name not in self.side:
                elements += [Dot(point.xy, "point"), Label(point.xy, (joint_glyph(name),))]
                along = [bar for bar in self.cut if not (point - bar.start_point).cross(bar.chord)]
                elements += [Line((self._stub(bar), point.xy), "dotted") for bar in along]
        return elements + (lever_dimensions(FreeBody((), (), list(actions)), centres.values()) if centres else [])


@recorded
def _cuts_drawn(work: Work) -> list[Side]:
    return []


@recorded
def _moment_centres(work: Work) -> list[Vector]:
    return []
