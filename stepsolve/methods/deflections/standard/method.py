"""Standard cases: a displacement is the sum of those that a table gives for each load alone."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.deflections.checks import check_integrals
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import primary_for
from stepsolve.methods.deflections.standard import beams
from stepsolve.methods.deflections.targets import Target, target_at
from stepsolve.methods.deflections.unit_load import UnitLoad, trial_phrase, trial_sign
from stepsolve.model.loads import Load
from stepsolve.model.places import Place
from stepsolve.model.structure import Restraint, Structure
from stepsolve.model.units import MOMENT
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Glyph
from stepsolve.working.features import unsuited
from stepsolve.working.releases import Released
from stepsolve.working.work import Work


class StandardCases(Method):
    name = "standard-cases"

    def __init__(self, work: Work, reason: Text = ()) -> None:
        super().__init__(work, reason)
        self._derivation = UnitLoad(work)

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        structure = work.structure
        if not structure.is_beam or structure.hinges or (target and target.axis == "x"):
            return "the table has the deflections and slopes of level beams with no hinges"
        if why := unsuited(work):
            return why
        if target is None:
            target = target_at(work, Place.at_joint(structure, structure.line[0]), "y")
        kept = primary_for(work, target).structure
        if beams.bays_of(kept) is None or any(own.stiffness or own.gap for own in structure.supports):
            return "the table is for a uniform beam on firm supports"
        return None if beams.is_tabled(kept, work.loads) else "the table does not have all of these loads"

    def work_out(self, targets: Sequence[Target]) -> None:
        work = self.work
        for target in targets:
            kept, loads = self._determinate(target)
            parts = beams.shares(kept, loads, target.x, target.axis == "m")
            self._derive(target)
            work.begin(self.title(target))
            self.introduce(target)
            work.say_once(primary_for(work, target).note(work))
            work.say_once("The other reactions are then loads on it." if work.equilibrium.redundancy else "")
            work.say_once("Take each load alone, and quote its displacement from the table." if parts else "")
            work.say("" if parts else "No load moves it.")
            self._overhangs(kept, loads, parts)
            if parts:
                work.draw(lambda: Figure(tuple(beams.sketches(work, parts)), in_row=True, size=0.42))  # noqa: B023
            sign = trial_sign(work, target)
            self.record(target, beams.add_up(work, target.name(work, sign), parts, sign))

    def _determinate(self, target: Target) -> tuple[Structure, list[Load]]:
        work, primary = self.work, primary_for(self.work, target)
        freed = work.statics.reactions([own for own in primary.released if isinstance(own, Restraint)])
        released = Released(work.structure, list(freed))
        return primary.structure, [
            *work.loads,
            *(x for own, known in freed.items() for x in released.loads(own, known.value)),
        ]

    def _derive(self, target: Target) -> None:
        with self.work.folded():
            self._derivation.find([target])

    def _overhangs(self, kept: Structure, loads: Sequence[Load], parts: Sequence[beams.Share]) -> None:
        work, bays = self.work, beams.bays_of(kept) or []
        if any(part.arm for part in parts):
            work.say("The overhang turns with the end of the span, and bends like a cantilever.")
        for bay in bays[1:] if not bays[0].is_cantilever else ():
            joint = next(own.joint for own in kept.supports if kept.joints[own.joint].x == bay.origin)
            if (couple := beams.end_couple(bay, loads)).evaluate() and work.is_new(self, joint, couple):
                work.say("The loads beyond {} put a hogging couple on the end of the span:", joint)
                work.compute(work.name(Glyph("M", joint), MOMENT), couple)

    def check(self) -> None:
        """The unit-load integral of the first displacement, by Simpson's rule."""
        if (summed := self._derivation.first) and summed.bent:
            target = next(iter(self._derivation.found))
            with self.work.checking():
                self.work.begin(
                    "Check",
                    "Let {} be the moment under the loads, and {} that under a unit {} {}.",
                    Glyph("M"),
                    Glyph("m"),
                    "couple" if target.axis == "m" else "load",
                    trial_phrase(target, trial_sign(self.work, target)),
                )
                summed.tabulate()
                check_integrals(self.work, summed, self.found[target])
