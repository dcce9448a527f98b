"""Suspension bridges: the hanger load, the forces in the cable, and the girder's shear and moment."""

from __future__ import annotations

from stepsolve.methods.family import Family
from stepsolve.model.cables import Suspension
from stepsolve.model.problem import Problem
from stepsolve.model.units import INTENSITY, LENGTH
from stepsolve.steps.figures import Element
from stepsolve.steps.prose import Text, joined, say
from stepsolve.steps.terms import Amount


class SuspensionFamily(Family):
    order = 15
    priority = 2

    def describe(self, problem: Problem) -> Text:
        if (suspension := problem.part(Suspension)) is None:
            return ()
        sag, dead = Amount(suspension.sag, LENGTH), Amount(suspension.dead, INTENSITY)
        hung = say("It is the stiffening girder of a suspension bridge, whose cable has a sag of {}.", sag)
        return joined((hung, say("The cable alone carries a dead load of {}.", dead) if suspension.dead else ""))

    def decorate(self, problem: Problem) -> list[Element]:
        if (suspension := problem.part(Suspension)) is None:
            return []
        from stepsolve.methods.suspension.figures import bridge_elements

        return bridge_elements(problem.structure, suspension)


FAMILY = SuspensionFamily()
