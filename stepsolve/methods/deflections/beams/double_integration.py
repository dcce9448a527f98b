"""Double integration: M on each stretch, two integrations, and two constants a stretch."""

from __future__ import annotations

from itertools import pairwise

from stepsolve.methods.deflections.beams.integration import Integration, Reach
from stepsolve.methods.deflections.beams.series import Entry, Series
from stepsolve.methods.statics.diagrams.answers import forces_on
from stepsolve.steps.prose import Text, counted, say
from stepsolve.steps.terms import Glyph, Num, Term, row


class DoubleIntegration(Integration):
    name = "double-integration"

    def integrate(self) -> list[Reach]:
        work, reaches = self.work, []
        moment = forces_on(work, self.run, "sections").function("M")
        stretches = list(pairwise(self.edges()))
        work.begin("Two integrations")
        self.give_reason()
        work.say(
            "With {} measured from {} and the deflection {} upward, {}.",
            *(self.x, self.origin, Glyph("y"), row(Glyph("EI"), " ", Glyph("y''"), "=", Glyph("M"))),
        )
        if len(stretches) > 1:
            work.say("Each of the {} is integrated on its own.", counted(len(stretches), "stretch", "stretches"))
        for start, end in stretches:
            multiple = self.stiffness(start) / self.rigidity.shown
            formula = moment.pieces[moment.index(start, 1)].formula / multiple
            curvature = Series(self.x, tuple(Series.entries_of(formula, self.x)))
            slope = curvature.integrated([Entry(self.constant("m"), 0)])
            deflection = slope.integrated([Entry(self.constant("y"), 0)])
            share: list[Term] = [Glyph("M") / Num(multiple)] if multiple != 1 else []
            if len(stretches) > 1:
                work.say("For {}:", self.span(start, end))
            work.formula(self.left_side("M"), *share, curvature.written({}))
            work.formula(self.left_side("m"), slope.written({}))
            work.formula(self.left_side("y"), deflection.written({}))
            reaches.append(Reach(start, end, {"m": slope, "y": deflection}))
        return reaches

    def explain_conditions(self) -> Text:
        if len(self.constants) == 2:
            return ("The supports fix the two constants.",)
        return say(
            "The supports give some conditions. For the rest, neighbouring stretches have the same deflection and the "
            "same slope where they meet.{}",
            " At a hinge, only the deflection is the same." * bool(self.hinges),
        )
