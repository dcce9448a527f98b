"""Strain energy, and real work: the energy stored equals the work of the one load that stored it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from stepsolve.methods.deflections.checks import check_integrals
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import real_system
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.model.loads import Couple, Force, Strain
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.terms import Amount, Glyph, Known, Num, Product, fraction, row
from stepsolve.working.work import Work


class StrainEnergy(Method):
    name = "strain-energy"
    _sum: WorkSum | None = None

    @classmethod
    def objection(cls, work: Work, target: Target | None) -> str | None:
        loads = [load for load in work.loads if isinstance(load, Strain) or getattr(load, "size", None)]
        if len(loads) != 1 or not isinstance(loads[0], Force | Couple) or any(s.gap for s in work.structure.supports):
            return "real work gives one equation, so it needs a single force or couple and no other cause of movement"
        if target is None or not target.sense_of(loads[0]):
            return "real work gives only the movement of the load itself, along its own line"
        return None

    @cached_property
    def stored(self) -> Known:
        """Over EI, where bending alone stores it."""
        work, real = self.work, real_system(self.work)
        with work.using(self.name):
            table = Table(work, real, lettered=True)
            column = Column.real(work, table.effects(real, "Moments under the loads", draw=True), FORCE)
            self._sum = own = WorkSum(table, column, column, halved=True)
            work.begin("Strain energy")
            self.give_reason()
            if table.segments or table.bars or table.springs:
                work.say("Add up the energy that each part stores.")
                work.formula(Glyph("U"), own.general)
            table.write([column], [(column, column)])
            return own.write(work.name(Glyph("U"), MOMENT))

    @cached_property
    def energy(self) -> Known:
        with self.work.using(self.name):
            return self.rigidity.last_line(self.work, self.stored)

    def work_out(self, targets: Sequence[Target]) -> None:
        work, stored = self.work, self.stored
        (load,) = (load for load in work.loads if isinstance(load, Force | Couple) and load.size)
        size, is_force = load.size * load.size.likely_sign(), isinstance(load, Force)
        for target in targets:
            work.begin(self.title(target))
            self.introduce(target)
            name = target.name(work, target.sense_of(load))
            work.say(
                "As the {} grows from zero to {}, it does work equal to half its final value times {}. All of it is "
                "stored.",
                *("load" if is_force else "couple", Amount(size, FORCE if is_force else MOMENT), name),
            )
            unknown = self.rigidity.interim(name) if self.rigidity.real(stored.value) != stored.value else name
            principle = row(Glyph("W"), "=", Glyph("U"))
            found = work.solve(
                unknown, Product((fraction(1, 2), Num(size), unknown)), stored, principle=principle, kind="calculation"
            )
            self.record(target, Known(name, found.value))

    def check(self) -> None:
        if self._sum:
            check_integrals(self.work, self._sum)
