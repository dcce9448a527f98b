"""The movements of the released structure, under the loads and under each unit redundant."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations_with_replacement

from stepsolve.algebra import ZERO
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.displacements.virtual.virtual_work import VirtualWork
from stepsolve.methods.indeterminate.flexibility import figures, wording
from stepsolve.methods.indeterminate.flexibility.releases import Released
from stepsolve.methods.indeterminate.movements import rigidity_of
from stepsolve.methods.statics.writer import Statics
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.methods.work import Work
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import Member
from stepsolve.model.units import LENGTH, MOMENT, NUMBER, RADIANS
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import say
from stepsolve.steps.records import Picture
from stepsolve.steps.terms import Glyph, Known, Name, row, signed_sum

_MOST_WORKED_IN_FULL = 2


class Coefficients:
    """Writes its working as it is made."""

    def __init__(self, work: Work, released: Released, names: Mapping[Redundant, Name]) -> None:
        self._work, self._released, self._names = work, released, names
        self._marks = {redundant: str(number) for number, redundant in enumerate(names, 1)}
        self._units = {own: released.unit(work, own, self._marks[own] if len(names) > 1 else "") for own in names}
        self.gaps: dict[Redundant, Known] = {}
        """The movement at each release under the loads."""
        self.flexibilities: dict[tuple[Redundant, Redundant], Known] = {}
        """Those that are plainly zero are left out."""
        self.sheet = self._under_loads()
        for redundant in names:
            self._under_unit(redundant)
        self._displacements()

    def glyph(self, along: Redundant, under: Redundant | None = None) -> Glyph:
        index = ("," if len(self._names) > 9 else "").join((self._marks[along], self._marks[under] if under else "0"))
        return Glyph("delta" if under else "Delta", index)

    def _under_loads(self) -> VirtualWork:
        work, released, rigidity = self._work, self._released, rigidity_of(self._work)
        everything = (*work.structure.members, *work.structure.bars)
        if len({m.properties.EI for m in work.structure.members}) > 1 or any(m.properties.section for m in everything):
            rigidity.introduce(work)
        real = System(Statics(work, released.structure, work.loads, rename=_noughted, heading="", brief=True))
        sheet = VirtualWork(work, real, list(self._units.values()), rigidity=rigidity)
        if any(real.statics.loading.at_joint.values()) or any(real.statics.loading.on_member.values()):
            work.begin("Released structure under the loads")
            work.draw(lambda: figures.loaded_figure(released, work.loads))
            self._bars(real, sheet)
        else:
            work.say("No load acts, and it is free to change shape, so it carries no force.")
        sheet.work_out(real)
        return sheet

    def _bars(self, system: System, sheet: VirtualWork) -> None:
        structure = system.statics.structure
        if structure.is_truss:
            bar_forces(
                system.statics, [bar for bar in sheet.table.bars if bar in structure.bars], method="joints", brief=True
            )

    def _under_unit(self, redundant: Redundant) -> None:
        work, unit = self._work, self._units[redundant]
        work.begin(say("Released structure under {}", row(self._names[redundant], "=", 1)))
        work.say("Take the loads off, and apply {}.", wording.unit_phrase(redundant))
        if isinstance(redundant, Member):
            self._no_reactions(unit)
        # The figure comes first on the page, but shows the reactions that are worked out below it.
        position = len(work.steps)
        work.draw(lambda: Figure(()))
        self._bars(unit, self.sheet)
        self.sheet.work_out(unit, draw=False)
        if not work.is_silent:
            work.steps[position] = Picture(
                method=work.method, figure=figures.unit_figure(self._released, redundant, unit)
            )

    def _no_reactions(self, unit: System) -> None:
        work, reactions = self._work, unit.statics.assembly.reactions
        if not any(map(unit.response.restraint, reactions)) and len(reactions) == (6 if work.structure.is_space else 3):
            work.say("The two pulls balance each other, so there are no reactions.")
            zeros = {own: Known(work.name(Glyph("r", r.joint + r.axis)), ZERO) for r, own in reactions.items()}
            work.steps[-1] = replace(work.steps[-1], results=tuple(zeros.values()))
            unit.statics.found |= zeros

    def _displacements(self) -> None:
        work, sheet, units = self._work, self.sheet, self._units
        pairs = [(a, b) for a, b in combinations_with_replacement(units, 2) if self._overlap(units[a], units[b])]
        self._introduce()
        sheet.tabulate([*((sheet.real, unit) for unit in units.values()), *((units[a], units[b]) for a, b in pairs)])
        for redundant in units:
            self.gaps[redundant] = self._movement(redundant, None)
        for first, second in pairs:
            self.flexibilities[first, second] = self.flexibilities[second, first] = self._movement(first, second)
        if len(pairs) < len(units) * (len(units) + 1) // 2:
            work.say("The other pairs of unit systems strain no part in common, so their cross terms are zero.")

    def _introduce(self) -> None:
        work, (first, *others) = self._work, self._names
        work.begin("Displacements of the released structure")
        if not others:
            work.say(
                "By virtual work, find the movement along {}: {} under the loads, and {} under the unit redundant.",
                *(self._names[first], self.glyph(first), self.glyph(first, first)),
            )
            return
        flexibility = Glyph("delta", "ij")
        work.say(
            "Number the redundants in that order. By virtual work, find the movement along redundant {}: "
            "{} under the loads, and {} under a unit value of redundant {}. By Maxwell’s theorem, {}.",
            *(Glyph("i"), Glyph("Delta", "i0"), flexibility, Glyph("j"), row(flexibility, "=", Glyph("delta", "ji"))),
        )

    def _movement(self, along: Redundant, under: Redundant | None) -> Known:
        work, table = self._work, self.sheet.table
        is_turn = self._names[along].measure == MOMENT
        measure = (
            (NUMBER if is_turn else LENGTH) / self._names[under].measure if under else RADIANS if is_turn else LENGTH
        )
        name = work.name(self.glyph(along, under), measure)
        own = self.sheet.sum_of(self._units[under or along], self._units[along] if under else None)
        only_bends = not (table.bars or table.stretched or table.springs or table.moved)
        if only_bends and len(self._names) > _MOST_WORKED_IN_FULL and self.gaps:
            work.once((self, "brief"), lambda: work.say("The rest go the same way, with one term for each portion."))
            return work.compute(name, own.general, signed_sum(part.stated.evaluate() for part in own.bending))
        if len(own.bending) > 1:
            work.say("For {}:", name)
        return own.write(name)

    def _overlap(self, first: System, second: System) -> bool:
        """Whether two unit systems strain any one part."""
        one, other = (vars(self.sheet.columns[system].effects) for system in (first, second))
        shared = (size and other[kind].get(key) for kind, sizes in one.items() for key, size in sizes.items())
        return first is second or any(shared)


def _noughted(glyph: Glyph) -> Glyph:
    return replace(glyph, sup="0")
