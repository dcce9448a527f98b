"""The forces in a rib whose horizontal force is not one thrust: under sloping loads, or with a sloping tie."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from stepsolve.algebra import Exact, Vector, derivative
from stepsolve.methods.arches.axis import THETA, ArchAxis
from stepsolve.methods.arches.rib import Rib
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import FORCE
from stepsolve.steps.figures import Break, Figure, Gauge, Label, Line
from stepsolve.steps.terms import Call, Glyph, Known, Num, Sum
from stepsolve.working.bodies.actions import Action, probed
from stepsolve.working.bodies.free_body import moment_principle
from stepsolve.working.cuts import Cut
from stepsolve.working.phrases import spare_letter
from stepsolve.working.signed import in_powers
from stepsolve.working.sketches.bodies import body_elements
from stepsolve.working.sketches.dimensions import chain
from stepsolve.working.sketches.outline import joint_glyph

_ACROSS = Glyph("H", "net")


class ObliqueRib(Rib):
    def __init__(self, axis: ArchAxis) -> None:
        super().__init__(axis.work.statics, axis.run)
        self.axis, self._centre = axis, spare_letter(axis.work.structure, "SXZK")
        self._y = self.work.variable("y v")
        self.work.variables[self._y.key] = axis.glyph
        self._upright = Glyph(self.glyph("V").base, "net")
        self._parts: dict[int, tuple[Exact, Num]] = {}

    def parts(self, index: int) -> tuple[Exact, Num]:
        return self._parts[index]

    def _before_stretches(self, kinds: str) -> None:
        self.axis.write_equation()
        if across := kinds.replace("M", ""):
            self._introduce(across)

    def cut_at(self, sides: Mapping[str, int], x: Exact, side: int) -> None:
        self.statics.reactions()
        with self.work.using(self.method):
            self.axis.locate(x, "".join(sides))
        super().cut_at(sides, x, side)

    def _introduce(self, kinds: str) -> None:
        work = self.work
        work.begin(
            "Forces along the rib",
            "On each part that is cut off, the loads and reactions add up to a horizontal push {} towards the cut "
            "and a vertical force {}, with the sign of a beam’s shear. Resolve these along the rib and across it.",
            *(_ACROSS, self._upright),
        )
        self.explain_slope()
        for kind in kinds:
            general = self.resolved(kind, _ACROSS, self._upright, Call("cos", THETA), Call("sin", THETA))
            work.formula(self.glyph(kind), general)

    def _stretch(self, kinds: str, index: int, cut: Cut) -> None:
        work, axis, x, y = self.work, self.axis, self.x.symbol, self._y.symbol
        work.draw(lambda: self._sketch(cut))
        # The height stays a letter until the moments have been summed, which keeps the arms short.
        probe = {**cut.probe, self._y.key: axis.above_chord.substitute(cut.probe)}
        point, body = Vector(x, axis.chord(x) + y), replace(cut.body({}), probe=probe)
        turning = body.moments(point).evaluate() * cut.keeps
        moment, push = self._parts[index] = turning.at(y, 0), Num(-derivative(turning, y))
        if "M" in kinds:
            name = replace(self.name("M"), sense=None)
            balance = replace(cut.body({"M": name}), probe=probe).moments(point)
            known = work.solve(name, balance, principle=moment_principle(self._centre))
            written = self.less_thrust(in_powers(moment, self.x), push)
            if self.is_circle:
                self.formulas["M", index] = Known(known.name, written.evaluate(), Num(known.value))
            else:
                name, form = replace(self.name("M"), sense=None), self.form(written.evaluate(), index)
                self.formulas["M", index] = work.compute(name, written, form=form)
        if kinds == "M":
            return
        sign = work.notation.shear_sign
        pull = self._net(_ACROSS, body.forces(RIGHT * -cut.keeps))
        upward = self._net(self._upright, body.forces(UP * (-cut.keeps * sign)), flipped=sign < 0)
        for kind in kinds.replace("M", ""):
            written = self.resolved(kind, pull, upward, *axis.turned)
            name, form = replace(self.name(kind), sense=None), written if written.evaluate() else None
            self.formulas[kind, index] = work.compute(name, written, form=form)

    def _net(self, glyph: Glyph, forces: Sum, *, flipped: bool = False) -> Known:
        return self.work.compute(self.work.name(glyph, FORCE, flipped=flipped), forces)

    def _sketch(self, cut: Cut) -> Figure:
        structure, axis = self.work.structure, self.axis
        names = {"M": self.name("M")}
        body = cut.body({kind: self._beside(names, kind) for kind in "NVM"})
        at, foot = probed(cut.point, cut.probe), axis.first if cut.keeps < 0 else axis.last
        below = (at[0], float(axis.chord(self.x.symbol).substitute(cut.probe)))
        marks = (
            Break(at, probed(cut.tangent, cut.probe)),
            Label(at, (joint_glyph(self._centre),), (cut.keeps, 1)),
            Line((foot.xy, below), "dashed"),
            Gauge(below, at, (axis.glyph,)),
        )
        points = [action.point for action in body.actions if isinstance(action, Action) and not self._moves(action)]
        levers = chain([foot, *points, cut.point], "below", cut.probe)
        return Figure.of([*body_elements(structure, body), *marks, *levers], size=0.62)
