"""The movements of the released structure, under the loads and under each unit redundant."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

from stepsolve.methods.deflections.checks import check_forces
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.virtual_work import VirtualWork
from stepsolve.methods.indeterminate.flexibility import figures, wording
from stepsolve.methods.indeterminate.movements import rigidity_cancels
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.structure import Member
from stepsolve.model.units import LENGTH, MOMENT, NUMBER, RADIANS
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Glyph, Known, Name, row, signed_sum
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.features import Feature, features_of
from stepsolve.working.releases import Released
from stepsolve.working.work import Work

_MOST_WORKED_IN_FULL = 1


class Coefficients:
    """Writes its working as it is made."""

    def __init__(self, work: Work, released: Released, names: Mapping[Redundant, Name]) -> None:
        self._work, self._released, self._names = work, released, names
        self._marks = {redundant: str(number) for number, redundant in enumerate(names, 1)}
        self._units = {
            own: System.of_redundant(work, released, own, self._marks[own] if len(names) > 1 else "") for own in names
        }
        self.gaps: dict[Redundant, Known] = {}
        """The movement at each release under the loads."""
        self.flexibilities: dict[tuple[Redundant, Redundant], Known] = {}
        """Those that are plainly zero are left out."""
        self._has_example = False
        self._is_loaded = any(isinstance(load, Force | Couple | Distributed) for load in work.loads)
        self.sheet = self._under_loads()
        for redundant in names:
            self._under_unit(redundant)
        self._displacements()

    def glyph(self, along: Redundant, under: Redundant | None = None) -> Glyph:
        index = ("," if len(self._names) > 9 else "").join((self._marks[along], self._marks[under] if under else "0"))
        return Glyph("delta" if under else "Delta", index)

    def _under_loads(self) -> VirtualWork:
        work, released, rigidity = self._work, self._released, Rigidity.of(self._work)
        everything = (*work.structure.members, *work.structure.bars)
        is_mixed = len({m.properties.EI for m in work.structure.members}) > 1 or Feature.VARYING_SECTION in features_of(
            work
        )
        if is_mixed or not rigidity_cancels(work) or any(m.properties.section for m in everything):
            rigidity.introduce(work)
        real = System(Statics(work, released.structure, work.loads, rename=noughted, heading="", brief=True))
        sheet = VirtualWork(work, real, list(self._units.values()), rigidity=rigidity)
        if not self._is_loaded:
            work.begin(
                "Released structure",
                "No load acts on it, and nothing hinders its change of shape, so it has no forces.",
            )
            sheet.work_out(real)
            return sheet
        work.begin("Released structure under the loads", "With {} zero, it carries the loads alone.", self._all())
        with work.drawn_first(lambda: figures.system_figure(released, real)):
            self._bars(real, sheet)
            sheet.work_out(real)
        # Compatibility holds for any forces in the released truss, so only equilibrium can test them.
        if real.statics.structure.is_truss:
            check_forces(work, real)
        return sheet

    def _all(self) -> Wording:
        return "every redundant" if len(self._names) > 1 else next(iter(self._names.values()))

    def _bars(self, system: System, sheet: VirtualWork) -> None:
        structure = system.statics.structure
        # A force that no redundant alters is wanted only if it is asked for, and is then found in the same sweep.
        wants_all = system is sheet.real and any(request.kind == "forces" for request in self._work.problem.requests)
        if structure.is_truss:
            bars = [bar for bar in structure.bars if wants_all or bar in sheet.table.bars]
            bar_forces(system.statics, bars, method="joints", brief=True)

    def _under_unit(self, redundant: Redundant) -> None:
        work, unit = self._work, self._units[redundant]
        work.begin(say("Released structure under {}", row(self._names[redundant], "=", 1)))
        work.say(
            "Take the loads off, and apply {}." if self._is_loaded else "Apply {}.",
            wording.unit_phrase(work.structure, redundant),
        )
        joints = unit.statics.structure.joints.keys()
        if isinstance(redundant, EndMoment) or (
            isinstance(redundant, Member) and joints >= {redundant.start, redundant.end}
        ):
            unit.balance_itself("pulls" if isinstance(redundant, Member) else "couples")
        with work.drawn_first(lambda: figures.system_figure(self._released, unit, redundant)):
            self._bars(unit, self.sheet)
            self.sheet.work_out(unit)

    def _displacements(self) -> None:
        work, sheet, units = self._work, self.sheet, self._units
        every = combinations_with_replacement(units, 2)
        pairs = [(a, b) for a, b in every if a == b or _shared(sheet, units[a], units[b])]
        systems = [(units[first], units[second]) for first, second in pairs]
        self._introduce()
        sheet.tabulate([*((sheet.real, unit) for unit in units.values()), *systems])
        for redundant in units:
            self.gaps[redundant] = self._movement(sheet, redundant, None)
        sheet = self._without_loads(systems) or sheet
        for first, second in pairs:
            known = self._movement(sheet, first, second)
            self.flexibilities[first, second] = self.flexibilities[second, first] = known
        if len(pairs) < len(units) * (len(units) + 1) // 2:
            work.say("The other pairs of unit systems strain no part in common, so their cross terms are zero.")

    def _without_loads(self, pairs: Sequence[tuple[System, System]]) -> VirtualWork | None:
        """A second table, if the loads divide the members into enough portions to make it worth while."""
        work, table, units = self._work, self.sheet.table, list(self._units.values())
        if table.bars or table.coils:
            return None
        unloaded = System(Statics(work, self._released.structure, (), heading="", brief=True))
        sheet = VirtualWork(work, unloaded, units, loads=(), rigidity=table.rigidity)
        if (len(table.bent) - len(sheet.table.bent)) * len(pairs) < 2:
            return None
        work.begin("Flexibility", "The loads play no further part, so fewer portions will do.")
        for unit in units:
            sheet.work_out(unit)
        columns = sheet.columns
        sheet.table.write(list(columns.values()), [(columns[first], columns[second]) for first, second in pairs])
        return sheet

    def _introduce(self) -> None:
        work, (first, *others), columns = self._work, self._names, self.sheet.columns
        work.begin("Displacements of the released structure")
        cause = "under the loads" if self._is_loaded else "from the changes that are imposed"
        if others:
            flexibility = Glyph("delta", "ij")
            work.say(
                "Number the redundants in that order. By virtual work, find the movement along redundant {}: "
                "{} {}, and {} under a unit value of redundant {}.",
                *(Glyph("i"), Glyph("Delta", "i0"), cause, flexibility, Glyph("j")),
            )
            work.say("By Maxwell’s theorem, {}.", row(flexibility, "=", Glyph("delta", "ji")))
        else:
            work.say(
                "By virtual work, find the movement along {}: {} {}, and {} under the unit redundant.",
                *(self._names[first], self.glyph(first), cause, self.glyph(first, first)),
            )
        real, units = columns[self.sheet.real], [columns[unit] for unit in self._units.values()]
        if self.sheet.table.segments and not self._is_loaded:
            work.say(self.sheet.table.convention())
        if any(real.effects.bars.values()):
            work.say("A bar’s tension is {} under the loads, and", real.bar)
        elif self.sheet.table.bars:
            work.say("A bar’s tension is")
        if self.sheet.table.bars:
            letter = replace(units[0].bar, sub="j") if others and isinstance(units[0].bar, Glyph) else units[0].bar
            work.say("{} under {}.", letter, say("unit redundant {}", Glyph("j")) if others else "the unit redundant")

    def _movement(self, sheet: VirtualWork, along: Redundant, under: Redundant | None) -> Known:
        work, table = self._work, sheet.table
        is_turn = self._names[along].measure == MOMENT
        measure = (
            (NUMBER if is_turn else LENGTH) / self._names[under].measure if under else RADIANS if is_turn else LENGTH
        )
        name = work.name(self.glyph(along, under), measure)
        own = sheet.sum_of(self._units[under or along], self._units[along] if under else None)
        first, second = self._units[along], self._units[under] if under else sheet.real
        is_imposed = under is None and bool(table.moved or table.changes or table.curvatures)
        only_bends = not is_imposed and _shared(sheet, first, second) == {"moments"}
        if only_bends and len(self._names) > _MOST_WORKED_IN_FULL and self._has_example:
            work.say_once("The rest go the same way, with one term for each portion.")
            general = own.general.terms[0][1]
            known = work.compute(name, general, signed_sum(part.value for part in own.bending))
        else:
            work.say(say("For {}:", name) if len(own.bending) > 1 or (own.bending and not only_bends) else "")
            known = own.write(name)
            self._has_example |= bool(own.bending)
        return known if rigidity_cancels(work) else table.rigidity.last_line(work, known)


def _shared(sheet: VirtualWork, first: System, second: System) -> set[str]:
    """The kinds of force that two systems both put on some one part."""
    one, other = (sheet.columns[system].effects.kinds for system in (first, second))
    return {kind for kind, sizes in one.items() if any(size and other[kind].get(key) for key, size in sizes.items())}


def noughted(glyph: Glyph) -> Glyph:
    return replace(glyph, sup="0")
