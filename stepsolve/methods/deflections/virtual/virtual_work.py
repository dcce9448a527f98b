"""The unit-load working, from the statics of each system to the displacements."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext

from stepsolve.methods.deflections.rigidity import Rigidity, has_loads
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.model.loads import Load
from stepsolve.steps.terms import Known, Name
from stepsolve.working.work import Work


class VirtualWork:
    """All systems stand on one determinate structure. Nothing is written until it is asked for.

    `loads` holds the strains and settlements that go with the real system; unset, they are the problem's.
    With `rigidity` given as `Rigidity(value, value)`, EI has its value from the start.
    """

    def __init__(
        self,
        work: Work,
        real: System,
        units: Sequence[System],
        *,
        loads: Sequence[Load] | None = None,
        rigidity: Rigidity | None = None,
    ) -> None:
        self.work, self.real, self.units = work, real, units
        self.table = Table(work, real, units, loads=loads, rigidity=rigidity, lettered=True)
        self.columns: dict[System, Column] = {}

    def work_out(self, system: System, *, draw: bool = False) -> None:
        """The real system comes first, and its moments are written term by term."""
        work, force = self.work, system.statics.force
        if system is self.real:
            is_plain = has_loads(work) and not (system.is_final and work.equilibrium.redundancy)
            effects = self.table.effects(system, "Moments under the loads" if is_plain else "Real moments", draw=draw)
            self.columns[system] = Column.real(work, effects, force, system.is_final)
            return
        with work.drawn_first(lambda: system.figure(self.table.letters)) if draw else nullcontext():
            self.columns[system] = Column.unit(work, self.table.effects(system), force, system.mark, self.real.is_final)

    def tabulate(self, pairs: Sequence[tuple[System, System]] | None = None) -> None:
        """`pairs` are the (under, unit) whose displacements will be asked for: unset, the real with each unit."""
        pairs = [(self.real, unit) for unit in self.units] if pairs is None else pairs
        shown = [self.columns[system] for system in (self.real, *self.units)]
        self.table.write(shown, [(self.columns[first], self.columns[second]) for first, second in pairs])

    def sum_of(self, unit: System, under: System | None = None) -> WorkSum:
        return WorkSum(self.table, self.columns[under or self.real], self.columns[unit])

    def displacement(self, name: Name, unit: System, under: System | None = None) -> Known:
        """The movement that `unit` works through, under the real system or under another unit system."""
        return self.sum_of(unit, under).write(name)
