"""Joints in the plane, with the axes turned where x and y would each hold two unknowns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from stepsolve.algebra import DEGREE, ONE, ZERO, Exact, Vector, atan, exact
from stepsolve.methods.trusses.figures import joint_figure, with_axes
from stepsolve.methods.trusses.resolver import Resolver
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import RIGHT
from stepsolve.model.units import DEGREES
from stepsolve.steps.prose import Text, Wording, joined, listed, say
from stepsolve.steps.terms import Amount, Call, Glyph, Lens, Num, Sum, Term, row, substituting
from stepsolve.working.bodies.actions import Action, Signed
from stepsolve.working.bodies.bearings import scaled
from stepsolve.working.bodies.free_body import force_principle, upward
from stepsolve.working.joints.layout import SMALL, dot
from stepsolve.working.joints.moves import Balance, Joint, Key, Side


@dataclass(frozen=True)
class _Trig(Call):
    """A sine or cosine whose value is known exactly, although its angle is known only as a decimal."""

    share: Exact = ONE

    def evaluate(self, lens: Lens = substituting({})) -> Exact:  # noqa: B008 - it changes nothing and keeps no state
        is_rounded = self.argument.evaluate(lens) != self.argument.evaluate()
        return super().evaluate(lens) if is_rounded else self.share


def degrees_between(first: Vector, second: Vector) -> Exact:
    """The acute angle between two lines that have no symbols and are not at right angles."""
    ratio = abs(first.cross(second) / first.dot(second))
    angle = (atan(ratio.decimalised()) / DEGREE).decimalised()
    neat = Fraction(round(float(angle) * 100), 100)
    return exact(neat) if abs(angle.fraction - neat) < 1e-25 else angle


def turned_part(action: Action, line: Vector, axis: Vector) -> list[Signed]:
    """The component along `axis`, which lies along or across `line`, by the force's angle to that line."""
    assert action.direction is not None
    share = action.direction.dot(axis)
    sign = share.likely_sign()
    if not share or share == sign:
        return [(sign, action.size)] if share else []
    if share.symbols:
        return [(sign, scaled(action.size, Num(share * sign)))]
    angle = Num(degrees_between(action.direction, line))
    return [(sign, scaled(action.size, _Trig("cos" if line.dot(axis) else "sin", angle, True, share * sign)))]


def angles_to(truss: Truss, side: Side, line: Vector, name: Wording) -> Text:
    """A figure has each force's slope, and the equations use its angle to `line`."""
    forces = [(truss.listed([key]), truss.action(key, joint).direction) for key, joint in truss.acting(side).items()]
    forces += [(("the sloping load",), action.direction) for action in truss.loads(side)]
    owners: dict[Term, list[Wording]] = {}
    for owner, way in forces:
        if way and way.dot(line) and way.cross(line) and not way.dot(line).symbols:
            plain = "a horizontal force" if way.x else "a vertical force"
            owners.setdefault(_angle_sum(way, line), []).append(owner if way.x and way.y else plain)
    angles = [say("{} for {}", angle, listed(list(dict.fromkeys(own)))) for angle, own in owners.items()]
    return say("From the slopes, the angle to {} is {}.", name, joined(angles, "; ")) if angles else ()


def _angle_sum(way: Vector, line: Vector) -> Term:
    """20° + 30° = 50°, from the slopes of two lines."""
    slopes = sorted((degrees_between(own, RIGHT) if own.x else exact(90) for own in (way, line)), reverse=True)
    first, second = (Amount(slope, DEGREES) for slope in slopes)
    between = Amount(degrees_between(way, line), DEGREES)
    if (way.x * way.y * line.x * line.y).likely_sign() >= 0:
        return row(first, "-", second, "=", between) if slopes[1] else between
    parts = (first, "+", second) if sum(slopes, ZERO) < 90 else (Amount(exact(180), DEGREES), "-", first, "-", second)
    return row(*parts, "=", between)


class PlaneJoints(Resolver):
    def joint(self, move: Joint) -> None:
        reference = self._reference(move)
        if reference is None:
            super().joint(move)
            return
        truss, side = self.truss, frozenset([move.joint])
        named, actions = truss.listed([reference]), self._actions(move.joint)
        line = upward(truss.direction(reference, move.joint))
        if truss.is_brief:
            self.work.say("At joint {}, lay {} along {}.", move.joint, Glyph("x'"), named)
        else:
            self._introduce(move)
            why = "Both slope, so turn" if len(move.finds) > 1 else "Turn"
            self.work.say("{} the axes: {} lies along {} and {} across it.", why, Glyph("x'"), named, Glyph("y'"))
        self.work.say(angles_to(truss, side, line, Glyph("x'")))
        # Even in brief working the joint is drawn, since nothing else shows the angles.
        if truss.is_brief or truss.draws_next_joint():
            is_numeric = not any(action.direction.x.symbols for action in actions if action.direction)
            axes = line.xy, upward(line.left).xy
            self.work.draw(lambda: with_axes(joint_figure(truss, move.joint, by_angles=is_numeric), *axes))
        for key in sorted(move.finds, key=lambda key: key is reference):
            axis, letter = (line, "x'") if key is reference else (upward(line.left), "y'")
            lhs = Sum(tuple(part for action in self._actions(move.joint) for part in turned_part(action, line, axis)))
            truss.used.setdefault(side, []).append(Balance(side, reference))
            truss[key] = self.work.solve(truss.name(key), lhs, principle=force_principle(axis, letter))

    def _actions(self, joint: str) -> list[Action]:
        side = frozenset([joint])
        return [*(self.truss.action(key, joint) for key in self.truss.acting(side)), *self.truss.loads(side)]

    def _reference(self, move: Joint) -> Key | None:
        """The unknown to lay an axis along, or None if x and y will do."""
        side, ways = frozenset([move.joint]), self.layout.ways[move.joint]
        for axis in "xy":
            if len(found := self.shares(Balance(side, axis))) == 1 and set(found) <= set(move.finds):
                return None
        left = [key for key in ways if not self.is_known(key)]
        if others := [key for key in left if key not in move.finds]:
            return others[0]
        lines = [*(ways[key] for key in self.truss.acting(side)), *self.layout.load_lines(move.joint)]

        def squareness(key: Key) -> int:
            return sum(min(share := abs(dot(ways[key], line)), 1 - share) < SMALL for line in lines)

        reference = max(left, key=squareness)
        return reference if self._reads_well(move.joint, reference, self._actions(move.joint)) else None

    def _reads_well(self, joint: str, reference: Key, actions: Sequence[Action]) -> bool:
        """Angles such as 67.38° have no place in working that is kept exact."""
        line, style = self.truss.direction(reference, joint), self.work.style
        oblique = [a.direction for a in actions if a.direction and a.direction.dot(line) and a.direction.cross(line)]
        if any(way.dot(line).symbols for way in oblique):
            return False
        is_exact = style.is_symbolic or style.notation.exact
        return not is_exact or all(degrees_between(way, line).is_rational for way in oblique)
