"""The top of a tower, where the cable meets its backstay over a saddle or a pulley."""

from __future__ import annotations

import math

from stepsolve.algebra import DEGREE, ZERO, Exact
from stepsolve.mechanics.hanging import Hung
from stepsolve.methods.cables.wording import angle_term, point_on_cable
from stepsolve.model.cables import Anchor
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.figures import XY, Angle, Arrow, Dimensions, Dot, Element, Figure, Label, Line, Slope, SupportMark
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Name, Num, Sum, Term, row
from stepsolve.working.bodies.free_body import force_principle
from stepsolve.working.signed import added, cited, product, unsigned
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.work import Work, recorded

# Shares of the span.
_TOWER_HEIGHT, _LONGEST_STAY = 0.22, 0.36


def tower_elements(anchor: Anchor, top: XY, inward: int, span: float, *, tower: bool = True) -> list[Element]:
    """The backstay, and with `tower` the tower too. `inward` is +1 if the cable leaves to the right."""
    angle, height = float(anchor.angle), span * _TOWER_HEIGHT
    reach = min(height / max(math.sin(angle), 1e-9), span * _LONGEST_STAY)
    way = (inward * math.cos(angle), math.sin(angle))
    end, foot = (top[0] - way[0] * reach, top[1] - way[1] * reach), (top[0], top[1] - height)
    elements: list[Element] = [Line((end, top), "bar"), SupportMark(end, "fixed", way)]
    if anchor.angle:
        level = (end[0] + inward * reach * 0.5, end[1])
        elements += [Line((end, level)), Angle(end, (inward, 0), way, (angle_term(anchor.angle),))]
    if tower:
        elements += [Line((foot, top), "member"), SupportMark(foot, "fixed")]
        elements += (
            [Dimensions((foot, top), ((Amount(anchor.height, LENGTH),),), "left" if inward > 0 else "right")]
            if anchor.height
            else []
        )
    return [*elements, Dot(top, "wheel" if anchor.over == "pulley" else "hinge")]


class Tower:
    """Making one writes the free body of the saddle or pulley. Forces are found as they are asked for."""

    def __init__(self, work: Work, anchor: Anchor, pull: Known, down: Term, tension: Known | None) -> None:
        """`pull` and `down` are the components of the cable's `tension`, which only a pulley needs."""
        self.work, self.anchor, self.pull, self.down = work, anchor, pull, down
        self.inward = 1 if anchor.joint == work.structure.line[0] else -1
        name = work.name(Glyph("T", "stay"), FORCE)
        self._across, self._up = work.name(Glyph("H", "tower"), FORCE), work.name(Glyph("V", "tower"), FORCE)
        self._found: dict[str, Known] = {}
        stay_wins = tension and self._trig("cos", tension).evaluate() > self.pull.value
        self._resists = -1 if stay_wins else 1
        if tension is None:
            work.begin("Top of the tower", "The saddle is on rollers, so the tower can only push straight up on it.")
            work.draw(lambda: self._figure(name))
            lhs = added(product(self.pull, sign=self.inward), product(self._trig("cos", name), sign=-self.inward))
            self.stay = work.solve(name, lhs, principle=force_principle(RIGHT))
        else:
            work.begin("Top of the tower", "The pulley is smooth, so the tension is the same on both sides of it.")
            work.draw(lambda: self._figure(name))
            self.stay = work.compute(name, tension.name, tension)

    def _trig(self, function: str, force: Term) -> Term:
        angle = self.anchor.angle
        if not angle:
            return force if function == "cos" else Num(ZERO)
        return force * (Call(function, Num(angle)) if angle.symbols else Call(function, Num(angle / DEGREE), True))

    def _figure(self, stay: Name) -> Figure:
        at, angle, inward = (0.0, 0.0), float(self.anchor.angle), self.inward
        down = self.down.evaluate()
        sign = down.likely_sign()
        slope = Slope(angle=(angle_term(self.anchor.angle),)) if angle else None
        elements: list[Element] = [
            Dot(at, "wheel" if self.anchor.over == "pulley" else "hinge"),
            Label(at, (joint_glyph(point_on_cable(self.work.problem, self.anchor.joint)),), (-inward, 1)),
            Arrow(at, (-inward * math.cos(angle), -math.sin(angle)), (stay,), "reaction", True, slope),
            Arrow(at, (inward, 0), (row(self.pull.name, "=", self.pull.amount),), pulls=True),
            Arrow(at, (0, 1), (self._up,), "reaction", pulls=False),
        ]
        if sign:
            elements.append(Arrow(at, (0, -sign), (Amount(down * sign, FORCE),), pulls=sign < 0))
        if self.anchor.over == "pulley":
            way = -inward * self._resists
            elements.append(Arrow(at, (way, 0), (self._across,), "reaction", pulls=way != inward))
        return Figure.of(elements, ("The main cable’s tension is shown by its components.",), size=0.5)

    @recorded
    def force(self, kind: str) -> Known:
        work, inward = self.work, self.inward
        if kind == "T anchor":
            return self.stay
        if kind == "V tower":
            lhs = added(self._up, product(self.down, sign=-1), product(self._trig("sin", self.stay), sign=-1))
            self._found[kind] = work.solve(self._up, lhs, principle=force_principle(UP))
            return self._size(self._found[kind])
        if kind == "M tower":
            across = self.force("H tower")
            work.say("The tower is a cantilever, so at its foot")
            return work.compute(work.name(Glyph("M", "tower"), MOMENT), product(across, self.anchor.height or ZERO))
        if self.anchor.over == "saddle":
            return work.compute(self._across, ZERO)
        parts = ((1, self.pull), (-1, self._trig("cos", self.stay)), (-self._resists, self._across))
        lhs = Sum(tuple((sign * inward, part) for sign, part in parts))
        self._found[kind] = work.solve(self._across, lhs, principle=force_principle(RIGHT))
        return self._size(self._found[kind])

    def check(self) -> None:
        """Along the backstay, which tests both of the balances that were used."""
        found = self._found
        if "V tower" not in found or (self.anchor.over == "pulley" and "H tower" not in found) or not self.anchor.angle:
            return
        across = added(self.pull, product(found.get("H tower", ZERO), sign=-self._resists))
        up = added(cited(found["V tower"]), product(self.down, sign=-1))
        with self.work.checking():
            self.work.say("At the top of the tower, the forces along the backstay must balance too.")
            self.work.check(self._trig("cos", across) + self._trig("sin", up), cited(self.stay))

    def _size(self, known: Known) -> Known:
        size = unsigned(known)
        if size.evaluate() == known.value:
            return known
        self.work.say("Whichever way it acts, its size is")
        return self.work.compute(self.work.name(Glyph("F", "tower"), FORCE), size)

    def witnessed(self, hung: Hung, kind: str) -> float:
        x, angle = float(self.work.structure.joints[self.anchor.joint].x), float(self.anchor.angle)
        stay = hung.tension(x, self.inward) if self.anchor.over == "pulley" else hung.pull / math.cos(angle)
        across = abs(hung.pull - stay * math.cos(angle))
        down = stay * math.sin(angle) - hung.pull * hung.slope(x, self.inward) * self.inward
        height: Exact = self.anchor.height or ZERO
        return {"T anchor": stay, "H tower": across, "V tower": abs(down), "M tower": across * float(height)}[kind]
