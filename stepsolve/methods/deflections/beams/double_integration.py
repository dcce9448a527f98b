"""Double integration: M on each stretch, two integrations, and two constants a stretch."""

from __future__ import annotations

from itertools import pairwise

from stepsolve.algebra import Exact
from stepsolve.methods.deflections.beams.integration import Integration, Reach
from stepsolve.methods.deflections.beams.series import Entry, Series
from stepsolve.methods.deflections.rigidity import KAPPA
from stepsolve.methods.statics.diagrams.answers import forces_on
from stepsolve.model.moving import Traffic
from stepsolve.model.requests import DISPLACEMENTS
from stepsolve.steps.prose import Text, counted, say
from stepsolve.steps.terms import Glyph, Num, Term, row
from stepsolve.working.features import Feature
from stepsolve.working.formulas import taper_term
from stepsolve.working.symmetry import mirrors_of
from stepsolve.working.work import recorded


class DoubleIntegration(Integration):
    name = "double-integration"
    takes = (*Integration.takes, Feature.VARYING_SECTION)

    def integrate(self) -> list[Reach]:
        work, reaches = self.work, []
        moment = forces_on(work, self.run, "sections").function("M")
        stretches = list(pairwise(self.edges()))
        if (middle := self._middle()) is not None:
            stretches = [(start, min(end, middle)) for start, end in stretches if start < middle]
        heat = ("+", Glyph("EI"), " ", KAPPA) if self.heated else ()
        work.begin("Two integrations")
        self.give_reason()
        work.say(
            "With {} measured from {} and the deflection {} upward, {}.",
            *(self.x, self.origin, Glyph("y"), row(Glyph("EI"), " ", Glyph("y''"), "=", Glyph("M"), *heat)),
        )
        self.explain_curvature()
        work.say("By symmetry, only the left half is needed." * (middle is not None))
        if len(stretches) > 1:
            work.say("Each of the {} is integrated on its own.", counted(len(stretches), "stretch", "stretches"))
        for start, end in stretches:
            multiple = self.stiffness(start) * self.taper(start) / self.rigidity.shown
            formula = self.bending(moment, start) * self.rigidity.shown
            curvature = Series(self.x, tuple(Series.entries_of(formula, self.x)))
            slope = curvature.integrated([Entry(self.constant("m"), 0)])
            deflection = slope.integrated([Entry(self.constant("y"), 0)])
            share: list[Term] = [
                Glyph("M") / (taper_term(multiple, self.x.symbol) if self.taper(start) != 1 else Num(multiple))
            ] * (multiple != 1 and not (self.heated or self.is_rigid(start)))
            if len(stretches) > 1:
                work.say("For {}:", self.span(start, end))
            work.formula(self.left_side("M"), *share, curvature.written({}))
            work.formula(self.left_side("m"), slope.written({}))
            work.formula(self.left_side("y"), deflection.written({}))
            reaches.append(Reach(start, end, {"m": slope, "y": deflection}))
        return reaches

    @recorded
    def _middle(self) -> Exact | None:
        """Of a symmetric beam in several stretches, unless formulas are asked for."""
        work, middle = self.work, (self.run.start + self.run.end) / 2
        if len(self.edges()) < 3 or middle in self.hinges or work.structure is not work.problem.structure:
            return None
        asked = [own for own in work.problem.requests if own.kind in (*DISPLACEMENTS, "elastic curve")]
        places = [
            own.quantity.place for own in asked if not (own.kind == "dy" and own.operator and not own.quantity.members)
        ]
        is_placed = all(place and (middle - place.point.x).proved_sign() is not None for place in places)
        return (
            middle
            if is_placed and not work.problem.part(Traffic) and any(own.sign > 0 for own in mirrors_of(work))
            else None
        )

    def explain_conditions(self) -> Text:
        if self._middle() is not None:
            joins = (
                " Neighbouring stretches have the same deflection where they meet, and the same slope unless hinged."
            )
            return say(
                "The supports give some conditions, and the middle stays level.{}", joins * (len(self.constants) > 2)
            )
        if len(self.constants) == 2:
            return ("The supports fix the two constants.",)
        return say(
            "The supports give some conditions. For the rest, neighbouring stretches have the same deflection and the "
            "same slope where they meet.{}",
            " At a hinge, only the deflection is the same." * bool(self.hinges),
        )
