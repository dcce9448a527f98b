"""The stiffening girder's shear and moment: the simple beam's, less those of the hangers."""

from __future__ import annotations

from collections.abc import Mapping

from stepsolve.algebra import Exact
from stepsolve.methods.cables.suspension.hangers import Hangers, hanger_moment
from stepsolve.methods.statics.simple_span.relieved import Relieved
from stepsolve.model.units import FORCE
from stepsolve.steps.figures import Arrow, Element
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Known, Num, Sum, Term, row
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.signed import added, negated, product
from stepsolve.working.work import recorded


class Girder(Relieved):
    def __init__(self, statics: Statics, hangers: Hangers) -> None:
        super().__init__(statics, hangers.beam)
        self.hangers = hangers

    def _general(self, kinds: str) -> None:
        """The general formulas, once each."""
        work, z, load = self.work, self.hangers.distance, self.hangers.load.name
        for kind in kinds.replace("N", ""):
            relief, sign = (
                (self.relief(), -1) if kind == "M" else (load * (self.hangers.span / 2 - z), -work.notation.shear_sign)
            )
            sides = self.glyph(kind), Sum(((1, self.beam.glyph(kind)), (sign, relief)))
            if work.is_new(self, kind):
                work.formula(*sides)

    @recorded
    def _explain(self) -> None:
        self.work.say(
            "The girder is the simple beam with the hangers’ load added. At a distance {} from {} on the span {},",
            *(self.hangers.distance, self.beam.first, self.hangers.span),
        )

    def introduce(self, kinds: str) -> None:
        self.work.begin(f"{self.listing(kinds)} in the girder")
        self._explain()
        self._general(kinds)

    def relief(self) -> Term:
        z = self.hangers.distance
        return hanger_moment(self.hangers.load.name, z, self.hangers.span - z)

    def relieved(self, kind: str, beam: Known, x: Exact | None = None) -> Term:
        run, load = self.run, self.hangers.load
        if kind == "N":
            return Sum(())
        here = self.x if x is None else Num(x)
        if kind == "V":
            relief = product(load, added((run.start + run.end) / 2, product(here, sign=-1)))
            return added(beam, negated(relief) if self.work.notation.shear_sign > 0 else relief)
        rest = added(run.end, -self.x) if x is None else Num(run.end - x)
        moment = hanger_moment(load.magnitude, self.beam.from_start(self.x if x is None else x), rest)
        return added(beam, product(moment, sign=-load.value.likely_sign()) if moment.evaluate() else 0)

    def cut_at(self, sides: Mapping[str, int], x: Exact, side: int) -> None:
        work = self.work
        with work.using(self.method):
            work.begin(say("{} {}", self.listing(list(sides)), self.where(x, side)))
            self._explain()
            self._general("".join(sides))
            for kind, own in sides.items():
                written = Sum(()) if kind == "N" else self.relieved(kind, self.beam.value(kind, x, own), x)
                self.values[kind, x, own] = work.compute(self.name_at(kind, x, own), written)

    def outline(self) -> list[Element]:
        load = self.hangers.load
        elements = self.hangers.girder_elements(row(load.name, "=", load.amount))
        for joint, own in self.beam.reactions.items():
            net = own.value - load.value * self.beam.span / 2
            if sign := net.likely_sign():
                size = (Amount(net * sign, FORCE, is_answer=True),)
                elements.append(Arrow(self.work.structure.joints[joint].xy, (0, sign), size, "reaction", sign < 0))
        return elements
