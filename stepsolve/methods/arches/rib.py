"""The forces in a rib: M = M_beam − Hy, and the normal thrust and radial shear by resolving."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.algebra import ZERO, Exact, Piecewise, derivative
from stepsolve.methods.arches.axis import THETA, Incline
from stepsolve.methods.arches.thrust import Thrust
from stepsolve.methods.arches.turning import RibFunction, Turning
from stepsolve.methods.formulas import shaped
from stepsolve.methods.internal.cuts import Cut
from stepsolve.methods.internal.extremes import confirm_function
from stepsolve.methods.sketches.problem import loaded_elements
from stepsolve.methods.spans.relieved import Relieved
from stepsolve.methods.spans.terms import PULL, added, in_powers, negated, product, squared
from stepsolve.methods.wording import spare_letter
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.figures import Element
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Call, Glyph, Known, Name, Num, Sum, Term, root_of, row


class RibForces(Relieved):
    peaks_by_shear = False

    def __init__(self, thrust: Thrust) -> None:
        super().__init__(thrust.statics, thrust.beam)
        self.axis, self.pull, self.shear_sign = thrust.axis, thrust.pull, thrust.work.notation.shear_sign
        self._is_funicular = thrust.is_funicular
        self.is_circle = self.axis.shape.centre is not None
        self.upward = Glyph(self.glyph("V").base, "net") if self.axis.chord_slope else self.beam.glyph("V")
        """The vertical force on the section."""

    def answer(self, requests: Sequence[Request]) -> None:
        work, is_funicular = self.work, self._is_funicular
        peaks = [r for r in requests if is_funicular and r.kind == "M" and r.operator[:1] == "m" and not r.wants_x]
        others = [request for request in requests if request not in peaks]
        self.work_out("M" * bool(peaks))
        for request in peaks:
            confirm_function(work, self, "M")
            work.answer_with(request.key, ZERO, MOMENT, say("{} everywhere", row(self.glyph("M"), "=", 0)))
        if others:
            super().answer(others)
        along = [request for request in others if not request.quantity.place]
        if along and all(request.kind == "M" and not request.operator for request in along):
            with work.using(self.method):
                work.begin("Diagram")
                self.draw("M")

    def relief(self) -> Term:
        return PULL * self.axis.glyph

    def outline(self) -> list[Element]:
        return loaded_elements(self.work.structure, self.work.loads, dimensioned=False)

    def _resolved(self, kind: str, pull: Term, upward: Term, cosine: Term, sine: Term, way: int) -> Sum:
        """N or V from the thrust and the vertical force, which is in the signs of the page."""
        sign = self.shear_sign
        if kind == "N":
            return added(product(pull, cosine, sign=-1), product(upward, sine, sign=-way * sign) if way else 0)
        return added(product(upward, cosine), product(pull, sine, sign=-way * sign) if way else 0)

    def _general(self, kind: str, way: int = 1) -> Term:
        if kind == "M":
            return self.beam.glyph("M") - self.relief()
        return self._resolved(kind, PULL, self.upward, Call("cos", THETA), Call("sin", THETA), way or 1)

    def _with_lean(self, shear: Term) -> Sum:
        return added(shear, product(self.pull, self.axis.lean, sign=self.shear_sign))

    def cut_at(self, sides: Mapping[str, int], x: Exact, side: int) -> None:
        work, axis = self.work, self.axis
        side = 1 if x == self.run.start else -1 if x == self.run.end else side
        keeps = 1 if x > axis.crown.x or (x == axis.crown.x and side > 0) else -1
        names = {kind: self.name_at(kind, x, own) for kind, own in sides.items()}
        with work.using(self.method):
            if set(sides) != {"M"} or not self.run.joint_at(x):
                axis.explain()
            work.begin(say("Section {}", self.where(x, side)))
            if "M" in sides and self._is_pinned(x, side):
                work.say("A hinge carries no moment.")
                self.values["M", x, sides["M"]] = work.compute(names.pop("M"), ZERO)
            if names:
                found = self._section(names, x, side, keeps)
                self.values.update({(kind, x, sides[kind]): known for kind, known in found.items()})

    def _is_pinned(self, x: Exact, side: int) -> bool:
        joint, structure = self.run.joint_at(x), self.work.structure
        is_hinge = joint is not None and (joint in structure.support_at or structure.is_hinged(joint))
        return is_hinge and self.beam.function("M").at(x, side) == self.pull.value * self.axis.above_chord.at(
            self.x.symbol, x
        )

    def _section(self, names: Mapping[str, Name], x: Exact, side: int, keeps: int) -> dict[str, Known]:
        work, axis, found = self.work, self.axis, dict[str, Known]()
        cut = Cut(self.statics, self.run.leg_at(x, side or keeps), x, keeps, side or keeps, {})
        work.say("Cut there, and keep {}.", self._kept(cut))
        shown = {kind: names.get(kind) or self._beside(names, kind) for kind in "NVM"}
        work.draw(lambda: self._figure(cut, shown, self.run.joint_at(x) or spare_letter(work.structure, "SXZK")))
        if "M" in names:
            work.say(
                "The vertical forces give the moment of a simple beam, and the thrust takes {} from it.", self.relief()
            )
            height, moment = axis.height(x), self.beam.value("M", x, side, keeps)
            found["M"] = work.compute(
                names["M"], self._general("M"), added(moment, product(self.pull, height, sign=-1))
            )
        if kinds := [kind for kind in "NV" if kind in names]:
            incline, upward = self._components(kinds, x, side, keeps)
            for kind in kinds:
                parts = (incline.cosine, incline.sine, incline.way)
                if incline.way:
                    written = self._resolved(kind, self.pull, upward, *parts)
                    found[kind] = work.compute(names[kind], written)
                else:
                    sides = (-PULL, product(self.pull, sign=-1)) if kind == "N" else (self.upward, upward)
                    found[kind] = work.compute(names[kind], *sides)
        return found

    def _components(self, kinds: list[str], x: Exact, side: int, keeps: int) -> tuple[Incline, Known]:
        work, leg = self.work, self.run.leg_at(x)
        way = leg.member.axis.tangent(leg.t(x)).y.likely_sign()
        if way:
            work.say(
                "The rib {} to the right at the angle {}, {}. Resolving the thrust and the vertical force {} gives {}.",
                *("rises" if way > 0 else "falls", THETA, self._angle_rule(), self.upward),
                listed([row(self.glyph(kind), "=", self._general(kind, way)) for kind in kinds]),
            )
        else:
            work.say("The rib is level here, so the thrust acts along it and the vertical force across it.")
        incline, shear = self.axis.incline(x), self.beam.value("V", x, side, keeps)
        if self.axis.chord_slope:
            name = work.name(self.upward, FORCE, flipped=self.shear_sign < 0)
            shear = work.compute(name, self._with_lean(shear))
        return incline, shear

    def _angle_rule(self) -> Text:
        if self.is_circle:
            return ("which is also the angle between the radius there and the vertical",)
        return say("whose tangent is the size of {}", row(Glyph("d"), Glyph("y"), "/", Glyph("d"), self.x))

    def introduce(self, kinds: str) -> None:
        work, axis = self.work, self.axis
        axis.explain()
        work.begin("Bending moment" if kinds == "M" else "Forces along the rib")
        if "M" in kinds:
            work.say("At each section the thrust takes {} from the moment of a simple beam.", self.relief())
        if kinds != "M":
            work.say(
                "The normal thrust and radial shear come from resolving at the slope {}, "
                "which is positive where the rib rises.",
                THETA,
            )
        for kind in kinds:
            work.formula(self.glyph(kind), self._general(kind))
        if kinds != "M" and axis.chord_slope:
            work.formula(self.upward, self._with_lean(self.beam.glyph("V")))
        if kinds != "M" and self.is_circle:
            work.formula(Call("sin", THETA), axis.inward(self.x) / axis.circle[0])
        elif kinds != "M":
            work.formula(Call("tan", THETA), axis.tangent_term(self.x), self._slope)

    @property
    def _slope(self) -> Term:
        """On a parabola."""
        return in_powers(self.axis.tangent_term(self.x).evaluate(), self.x)

    def relieved(self, kind: str, beam: Known) -> Term:
        axis, x = self.axis, self.x
        if kind == "M":
            height = axis.height_term(x) if self.is_circle else in_powers(axis.above_chord, x)
            return added(beam, product(self.pull, height, sign=-1))
        upward = self._with_lean(beam)
        if self.is_circle:
            return self._resolved(kind, self.pull, upward, axis.upright(x), axis.inward(x), 1) / axis.circle[0]
        return self._over_secant(kind, upward) / root_of(1 + squared(self._slope))

    def _over_secant(self, kind: str, upward: Term) -> Sum:
        """On a parabola, N or V times sec θ."""
        if kind == "N":
            return negated(added(self.pull, product(upward, self._slope, sign=self.shear_sign)))
        return added(upward, product(self.pull, self._slope, sign=-self.shear_sign))

    def shape(self, kind: str, written: Term, index: int) -> Term | None:
        if self.is_circle:
            return written
        if kind == "M":
            return super().shape(kind, written, index)
        top = self._over_secant(kind, self._with_lean(self.beam.formula("V", index))).evaluate()
        return in_powers(top, self.x) / root_of(1 + squared(self._slope)) if top else None

    def function(self, kind: str, *, printed: bool = False) -> Piecewise:
        plain = super().function(kind, printed=printed)

        def with_turning() -> RibFunction:
            # The normal thrust hardly varies, and labels on its slight humps would only crowd the diagram.
            is_marked = not printed or kind != "N"
            turning = tuple(self._turning(kind, n) if is_marked else Turning(ZERO) for n in range(len(plain.pieces)))
            return RibFunction(plain.variable, plain.pieces, turning, printed)

        return self.work.once((self, "turning", kind, printed), with_turning)

    def _turning(self, kind: str, index: int) -> Turning:
        axis, x, pull, centre = self.axis, self.x.symbol, self.pull.value, self.axis.shape.centre
        moment = self.beam.function("M").pieces[index].formula
        upward = derivative(moment, x) + pull * axis.chord_slope
        if centre is None:
            slope = axis.tangent_term(self.x).evaluate()
            if kind == "M":
                return Turning(upward - pull * slope)
            return Turning.of_ratio(pull + upward * slope if kind == "N" else upward - pull * slope, 1 + slope**2, x)
        inward = centre.x - x
        parts = {
            "M": (moment + pull * axis.chord(x), -pull),
            "N": (upward * inward, pull),
            "V": (-pull * inward, upward),
        }
        return Turning.of_sum(*parts[kind], axis.shape.radius**2 - inward**2, x)

    def substituted(self, kind: str, index: int, name: Name, x: Term) -> Known:
        if kind == "M" and not self.is_circle:
            return super().substituted(kind, index, name, x)
        work, axis = self.work, self.axis
        beam = shaped(self.beam.formula("M" if kind == "M" else "V", index).value, self.x, at=x)
        if kind == "M":
            height = work.compute(work.name(axis.glyph, LENGTH), axis.height_term(x))
            return work.compute(name, added(beam, product(self.pull, height, sign=-1)))
        incline = axis.incline(x.evaluate())
        upward = self._with_lean(Num(beam.evaluate()))
        return work.compute(name, self._resolved(kind, self.pull, upward, incline.cosine, incline.sine, incline.way))

    def stationary(self, kind: str, index: int, x: Exact, sub: str) -> tuple[Known, Known]:
        work, axis, place = self.work, self.axis, self.position()
        if x.approximate:
            work.say("The root has no short closed form, and is found numerically.")
        if kind == "M" and not self.is_circle:
            return super().stationary(kind, index, x, sub)
        if kind == "M":
            shear = shaped(derivative(self.beam.formula("M", index).value, self.x.symbol), self.x, at=place)
            slope = added(axis.inward(place) / axis.upright(place), negated(axis.lean))
            lhs: Term = added(shear, product(self.pull, slope, sign=-1))
        else:
            turning = self._turning(kind, index)
            plain, rooted = (shaped(part, self.x, at=place) for part in (turning.plain, turning.rooted))
            lhs = added(plain, product(rooted, axis.upright(place))) if turning.rooted else plain
        found = work.root(place, x, lhs, principle=row(Glyph("d"), self.glyph(kind), "/", Glyph("d"), self.x, "=", 0))
        return found, self.substituted(kind, index, self.name(kind, sub), found)
