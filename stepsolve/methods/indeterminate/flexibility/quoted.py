"""The movements of a released beam, quoted from the table of standard cases."""

from __future__ import annotations

from collections.abc import Mapping

from stepsolve.errors import InternalError
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.deflections.standard import beams
from stepsolve.methods.deflections.virtual.systems import per_unit
from stepsolve.methods.indeterminate.flexibility.coefficients import Coefficients
from stepsolve.methods.indeterminate.movements import rigidity_cancels
from stepsolve.model.loads import Couple, Distributed, Force, Load, Settlement, SupportRotation
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import Restraint
from stepsolve.model.units import FORCE
from stepsolve.steps.figures import Figure
from stepsolve.steps.terms import Glyph, Known, Name, row
from stepsolve.working.features import Feature, unsuited
from stepsolve.working.releases import Released
from stepsolve.working.work import Work

_MOST_REDUNDANTS, _MOST_CASES = 3, 5


def _forces(work: Work) -> list[Load]:
    return [load for load in work.loads if isinstance(load, Force | Couple | Distributed)]


class Quoted:
    """In place of `derived`, whose virtual work is folded away."""

    @staticmethod
    def suits(work: Work, released: Released, names: Mapping[Redundant, Name]) -> bool:
        structure = released.structure
        if len(names) > _MOST_REDUNDANTS or not all(isinstance(own, Restraint) and own.axis in "ym" for own in names):
            return False
        moved = (load.joint for load in work.loads if isinstance(load, Settlement | SupportRotation))
        if not work.equilibrium.flat or any(joint in structure.support_at for joint in moved):
            return False
        if unsuited(work, Feature.SUPPORT_SPRING):
            return False
        bays = beams.bays_of(structure) or []
        has_overhang = len(bays) > 1 and any(beams.cases_on(bay, _forces(work)) for bay in bays[1:])
        is_few = sum(len(beams.cases_on(bay, _forces(work)) or ()) for bay in bays) <= _MOST_CASES
        return beams.is_tabled(structure, _forces(work)) and is_few and not has_overhang

    def __init__(self, work: Work, released: Released, names: Mapping[Redundant, Name], derived: Coefficients) -> None:
        self._work, self._released, self.glyph = work, released, derived.glyph
        if not rigidity_cancels(work):
            Rigidity.of(work).introduce(work)
        work.begin("Displacements of the released structure", "These are standard cases.")
        work.say("Upward and anticlockwise are positive.")
        first, *others = names
        if others:
            work.say("Number the redundants in that order.")
            work.say("{} is the movement along redundant {} under the loads,", Glyph("Delta", "i0"), Glyph("i"))
            work.say(
                "and {} that under a unit value of redundant {}.",
                row(Glyph("delta", "ij"), "=", Glyph("delta", "ji")),
                Glyph("j"),
            )
        else:
            work.say(
                "The loads move the release by {}, and a unit value of {} by {}.",
                self.glyph(first),
                names[first],
                self.glyph(first, first),
            )
        self.gaps = {own: self._quote(own, _forces(work), derived.gaps[own], own is first) for own in names}
        self.flexibilities: dict[tuple[Redundant, Redundant], Known] = {}
        for (along, under), known in derived.flexibilities.items():
            mirrored = self.flexibilities.get((under, along))
            self.flexibilities[along, under] = mirrored or self._quote(
                along, released.loads(under), known, along is under
            )

    def _quote(self, along: Redundant, loads: list[Load], derived: Known, is_drawn: bool) -> Known:
        work, structure = self._work, self._released.structure
        assert isinstance(along, Restraint)
        parts = beams.shares(structure, loads, structure.joints[along.joint].x, along.axis == "m")
        force = FORCE if set(loads) <= set(work.loads) else per_unit(work, loads)
        if parts and is_drawn:
            work.draw(
                lambda: Figure(tuple(beams.sketches(work, parts, force)), (derived.name,), in_row=True, size=0.42)
            )
        known = beams.add_up(work, work.renewed(derived.name), parts)
        known = known if rigidity_cancels(work) else Rigidity.of(work).last_line(work, known)
        if known.value != derived.value:
            raise InternalError(f"the table gives {known.value} where virtual work gives {derived.value}")
        return known
