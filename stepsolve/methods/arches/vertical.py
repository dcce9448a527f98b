"""The forces in a rib under vertical loads: M = M_beam − Hy, and the normal thrust and radial shear by resolving."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from stepsolve.algebra import ZERO, Exact
from stepsolve.errors import ProblemError
from stepsolve.methods.arches.axis import THETA
from stepsolve.methods.arches.figures import with_slope_named
from stepsolve.methods.arches.rib import Rib
from stepsolve.methods.arches.thrust import Thrust
from stepsolve.methods.statics.diagrams.extremes import confirm_function, work_peaks
from stepsolve.methods.statics.simple_span.relieved import Relieved
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Element
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Call, Glyph, Known, Name, Sum, Term, row
from stepsolve.working.cuts import Cut
from stepsolve.working.phrases import spare_letter
from stepsolve.working.signed import PULL, added, cited, is_transcendental, product
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.work import recorded


class VerticalRib(Rib, Relieved):
    def __init__(self, thrust: Thrust) -> None:
        super().__init__(thrust.balanced(), thrust.beam)
        self.axis, self._is_funicular = thrust.axis, thrust.is_funicular
        self.is_unwieldy = is_transcendental(thrust.pull.value)
        self.pull = cited(thrust.pull) if self.is_unwieldy else thrust.pull
        self.upward = Glyph(self.glyph("V").base, "net") if self.axis.chord_slope else self.beam.glyph("V")
        """The vertical force on the section."""
        self._drawn: set[tuple[Exact, int, int]] = set()
        self._resolved: set[tuple[str, int]] = set()

    def answer(self, requests: Sequence[Request]) -> None:
        work, is_funicular = self.work, self._is_funicular
        peaks = [r for r in requests if is_funicular and r.kind == "M" and r.operator[:1] == "m" and not r.wants_x]
        others = [request for request in requests if request not in peaks]
        for request in (request for request in others if self.is_unwieldy and request.operator):
            raise ProblemError(
                f"`{request.key}` has no formula in these symbols. Give the rise as a share of the span, as in `L/4`",
                request.line,
            )
        self.work_out("M" * bool(peaks))
        for request in peaks:
            confirm_function(work, self, "M")
            work.answer_with(request.key, ZERO, MOMENT, say("{} everywhere", row(self.glyph("M"), "=", 0)))
        if others:
            super().answer(others)
        along = [request for request in others if not request.quantity.place]
        is_plain = all(request.kind == "M" and not request.operator for request in along)
        if along and is_plain and not is_funicular and not self.is_unwieldy:
            with work.using(self.method):
                work.begin("Diagram")
                work_peaks(work, [self])
                self.draw("M")

    def parts(self, index: int) -> tuple[Exact, Known]:
        return self.beam.function("M").pieces[index].formula, self.pull

    def relief(self) -> Term:
        return PULL * self.axis.glyph

    def outline(self) -> list[Element]:
        return loaded_elements(self.work.structure, self.work.loads, dimensioned=False)

    def _general(self, kind: str, way: int = 1) -> Term:
        if kind == "M":
            return self.beam.glyph("M") - self.relief()
        return self.resolved(kind, PULL, self.upward, Call("cos", THETA), Call("sin", THETA), way)

    def _with_lean(self, shear: Term) -> Sum:
        return added(shear, product(self.pull, self.axis.lean, sign=self.work.notation.shear_sign))

    @recorded
    def _net(self, shear: Known) -> Known:
        """The vertical force on a section, from the beam's shear."""
        if not self.axis.chord_slope:
            return shear
        name = self.work.name(self.upward, FORCE, flipped=self.work.notation.shear_sign < 0)
        return self.work.compute(name, self._with_lean(shear))

    def cut_at(self, sides: Mapping[str, int], x: Exact, side: int) -> None:
        work, axis = self.work, self.axis
        if axis.chord_slope:
            # The simple beam's forces are not those on the rib, so the part is balanced as it is drawn.
            with work.using(self.method):
                axis.locate(x, "".join(sides))
            super().cut_at(sides, x, side)
            return
        side = 1 if x == self.run.start else -1 if x == self.run.end else side
        keeps = 1 if x > axis.crown.x or (x == axis.crown.x and side > 0) else -1
        names = {kind: self.name_at(kind, x, own) for kind, own in sides.items()}
        is_level = axis.is_symmetric and x == axis.crown.x
        with work.using(self.method):
            if not self.run.joint_at(x) or (set(sides) != {"M"} and not is_level):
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
        relief = self.pull.value * self.axis.above_chord.at(self.x.symbol, x)
        return is_hinge and self.beam.function("M").at(x, side) == relief

    def _section(self, names: Mapping[str, Name], x: Exact, side: int, keeps: int) -> dict[str, Known]:
        work, axis, found = self.work, self.axis, dict[str, Known]()
        cut = Cut(self.statics, self.run.leg_at(x, side or keeps), x, keeps, side or keeps, {})
        if side > 0 and (x, keeps, -1) in self._drawn:
            work.say(
                "The part is the same, but the load at the section now acts {} it.", "on" if keeps < 0 else "beyond"
            )
        else:
            self._drawn.add((x, keeps, side))
            work.say("Cut there, and keep {}.", self._kept(cut))
            shown = {kind: names.get(kind) or self._beside(names, kind) for kind in "NVM"}
            centre = self.run.joint_at(x) or spare_letter(work.structure, "SXZK")
            work.draw(lambda: with_slope_named(self._figure(cut, shown, centre), (THETA,) * (set(names) != {"M"})))
        if "M" in names:
            lead = "The vertical forces give the moment of a simple beam, and the thrust takes {} from it."
            work.say_once(lead, self.relief())
            height, moment = axis.height(x), self.beam.value("M", x, side, keeps)
            written = added(moment, product(self.pull, height, sign=-1))
            found["M"] = work.compute(names["M"], self._general("M"), written, form=self.kept_form(written))
        if across := {kind: names[kind] for kind in "NV" if kind in names}:
            found |= self._resolve(across, x, side, keeps)
        return found

    def _resolve(self, names: Mapping[str, Name], x: Exact, side: int, keeps: int) -> dict[str, Known]:
        work, leg, found = self.work, self.run.leg_at(x), dict[str, Known]()
        way = leg.member.axis.tangent(leg.t(x)).y.drawn_sign()
        if not way:
            work.say("The rib is level here, so the thrust acts along it and the vertical force across it.")
            if "N" in names:
                along = product(self.pull, sign=-1)
                found["N"] = work.compute(names["N"], -PULL, along, form=self.kept_form(along))
            if "V" in names:
                found["V"] = work.compute(names["V"], self.upward, self.beam.value("V", x, side, keeps))
            return found
        self._explain_resolving([kind for kind in names if (kind, way) not in self._resolved], way)
        incline, upward = self.axis.incline(x), self.beam.value("V", x, side, keeps)
        for kind, name in names.items():
            written = self.resolved(kind, self.pull, upward, incline.cosine, incline.sine, way)
            found[kind] = work.compute(name, written, form=self.kept_form(written))
        return found

    def draw(self, kinds: str) -> bool:
        if not self.is_unwieldy:
            return super().draw(kinds)
        self.work.say("The shape depends on the ratio of the rise to the span, so none is drawn until that is given.")
        return True

    def _explain_resolving(self, kinds: Sequence[str], way: int) -> None:
        work = self.work
        if not kinds:
            work.say("Resolve as before.")
            return
        work.say(
            "The rib {} to the right at the angle {}, {}. Resolving {} and the vertical force {} {} it gives{}",
            *("rises" if way > 0 else "falls", THETA, self._angle_rule(way), PULL, self.upward),
            listed([{"N": "along", "V": "across"}[kind] for kind in kinds]),
            ", with tension positive," * ("N" in kinds),
        )
        for kind in kinds:
            self._resolved.add((kind, way))
            work.formula(self.glyph(kind), self._general(kind, way))

    def _angle_rule(self, way: int) -> Text:
        if self.is_circle:
            return ("which is also the angle between the radius there and the vertical",)
        rate = row(*"-" * (way < 0), Glyph("d"), Glyph("y"), "/", Glyph("d"), self.x)
        return say("where {}", row(Call("tan", THETA), "=", rate))

    def introduce(self, kinds: str) -> None:
        work, axis = self.work, self.axis
        axis.write_equation()
        work.begin("Bending moment" if kinds == "M" else "Forces along the rib")
        if "M" in kinds:
            work.say("At each section the thrust takes {} from the moment of a simple beam.", self.relief())
            work.formula(self.glyph("M"), self._general("M"))
        if kinds == "M":
            return
        work.say("Resolve {} and the vertical force {} along the rib and across it.", PULL, self.upward)
        self.explain_slope()
        if axis.chord_slope:
            work.formula(self.upward, self._with_lean(self.beam.glyph("V")))
        for kind in kinds.replace("M", ""):
            work.formula(self.glyph(kind), self._general(kind))

    def relieved(self, kind: str, beam: Known) -> Term:
        if kind == "M":
            return self.less_thrust(beam, self.pull)
        upward = self._net(beam)
        return self.resolved(kind, self.pull, upward, *self.axis.turned)

    def shape(self, kind: str, written: Term, index: int) -> Term | None:
        if self.is_expanded(kind):
            return super().shape(kind, written, index)
        return written if written.evaluate() else None
