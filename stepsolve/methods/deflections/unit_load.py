"""The unit-load method: the work of a unit load on the real displacement equals that of its forces on the strains."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import Exact
from stepsolve.methods.deflections.checks import check_forces, check_integrals
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import Primary, primary_for, real_system
from stepsolve.methods.deflections.rigidity import has_loads, is_unstressed
from stepsolve.methods.deflections.targets import SENSES, Target
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.virtual_work import VirtualWork
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.loads import Force, Strain
from stepsolve.steps.prose import Text, joined, say
from stepsolve.steps.terms import Glyph, Num, row
from stepsolve.working.work import Work

_MOST_IN_A_TABLE = 3


def trial_sign(work: Work, target: Target) -> int:
    """Down, as is usual; otherwise the way that the point is expected to move."""
    moved = work.witness.displacement(target.place, target.axis)
    return -1 if target.axis == "y" or moved < -1e-9 * work.witness.displacement_scale else 1


def trial_phrase(target: Target, sign: int) -> Text:
    sense = SENSES[target.axis]
    return say("{}, acting {}", target.where(), sense.positive if sign > 0 else sense.negative)


class UnitLoad(Method):
    name = "unit-load"
    first: WorkSum | None = None

    def work_out(self, targets: Sequence[Target]) -> None:
        is_strained = any(isinstance(load, Strain) for load in self.work.loads)
        most = _MOST_IN_A_TABLE - bool(self.structure.bars) * (1 + is_strained)
        groups: dict[Primary, list[Target]] = {}
        for target in targets:
            groups.setdefault(primary_for(self.work, target), []).append(target)
        if self.structure.is_truss and len(targets) > most and not is_unstressed(self.work):
            # Otherwise each table would come back for a few more.
            bar_forces(self.work.statics)
        for primary, alike in groups.items():
            for start in range(0, len(alike), most):
                self._together(alike[start : start + most], primary)

    def _together(self, targets: Sequence[Target], primary: Primary) -> None:
        work, real, done = self.work, real_system(self.work), len(self.found)
        signs = [trial_sign(work, target) for target in targets]
        units = [
            System.unit(
                work,
                primary.structure,
                [target.load(sign=sign)],
                str(number) if done or len(targets) > 1 else "",
            )
            for number, (target, sign) in enumerate(zip(targets, signs, strict=True), done + 1)
        ]
        sheet = VirtualWork(work, real, units)
        sheet.work_out(real, draw=True)
        check_forces(work, real)
        for target, sign, unit in zip(targets, signs, units, strict=True):
            kind = "couple" if target.axis == "m" else "load"
            is_twice = any(other.place == target.place and {other.axis, target.axis} == {"x", "y"} for other in targets)
            way = {"x": "horizontal ", "y": "vertical "}[target.axis] if is_twice else ""
            work.begin(say("Unit {}{} {}", way, kind, target.where()))
            self.give_reason()
            self.introduce(target)
            work.say_once(primary.note(work))
            work.say(
                "{} a unit {} {}.",
                "Take the real loads off, and put" if has_loads(work) else "Put",
                kind,
                trial_phrase(target, sign),
            )
            if unit.mark:
                work.say("In the table it has the subscript {}.", unit.mark)
            if ratio := self._times_unit(target, sign):
                work.say("That is the real load divided by {}, and so is every force that it causes.", Num(ratio))
            with work.folded(bool(ratio)):
                sheet.work_out(unit, draw=True)
                check_forces(work, unit)
        work.begin("Virtual work")
        self._principle(sheet, targets)
        sheet.tabulate()
        for target, sign, unit in zip(targets, signs, units, strict=True):
            if len(targets) > 1:
                work.begin(self.title(target))
            own = sheet.sum_of(unit)
            self.first = self.first or own
            self.record(target, own.write(target.name(work, sign)))

    def _times_unit(self, target: Target, sign: int) -> Exact | None:
        """The size of the real load, if it is alone and stands just where the unit load does."""
        unit, (real, *others) = target.load(sign=sign), self.work.loads or (None,)
        if others or self.work.equilibrium.redundancy or not (isinstance(real, Force) and isinstance(unit, Force)):
            return None
        is_alike = real.place == unit.place and real.direction * real.size.likely_sign() == unit.direction * unit.size
        return real.size * real.size.likely_sign() if is_alike and self.structure.bars else None

    def _principle(self, sheet: VirtualWork, targets: Sequence[Target]) -> None:
        work, table, real = self.work, sheet.table, sheet.columns[sheet.real]
        unit = Column.unit(work, real.effects, real.force, is_final=sheet.real.is_final)
        general = WorkSum(table, real, unit).general
        if not general.terms:
            work.say("The unit load strains nothing that the real loads deform.")
            return
        meanings = [
            say("{} is the real {} and {} that under the unit load", own, noun, theirs)
            if has_real
            else say("{} is the {} under the unit load", theirs, noun)
            for own, theirs, noun, is_used, has_real in (
                (real.moment, unit.moment, "moment", table.bent, not is_unstressed(work)),
                (real.normal, unit.normal, "normal force", table.stretched, any(real.effects.normals.values())),
                (real.bar, unit.bar, "tension in a bar", table.bars, any(real.effects.bars.values())),
                (real.reaction, unit.reaction, "reaction", table.springs or table.moved, bool(table.springs)),
            )
            if is_used
        ]
        if not work.is_new(UnitLoad, general):
            work.say("The same sum serves again.")
            return
        work.say("The work of the unit load on the real movement equals the work of its forces on the real strains.")
        work.formula(row(1, "·", Glyph("theta" if all(t.axis == "m" for t in targets) else "Delta")), general)
        work.say("Here {}.", joined(meanings, "; "))

    def check(self) -> None:
        if self.first:
            check_integrals(self.work, self.first)
