"""Castigliano's theorem: a displacement is the rate at which the energy grows with the load along it."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from itertools import chain, count

from stepsolve.algebra import ZERO, Exact, derivative, symbol, total
from stepsolve.methods.deflections.checks import check_forces, check_integrals
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import Primary, primary_for, real_system
from stepsolve.methods.deflections.targets import Target
from stepsolve.methods.deflections.unit_load import trial_phrase, trial_sign
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.structure import Member
from stepsolve.model.units import FORCE, MOMENT, Measure
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Glyph, Group, Name, Num, Ratio, Term, row
from stepsolve.working.equilibrium.writer import Statics


@dataclass(frozen=True)
class _Varied:
    """The load that the energy is differentiated by."""

    letter: Exact
    value: Exact
    sign: int
    loads: Sequence[Load]
    measure: Measure

    @property
    def setting(self) -> Term:
        return row(self.letter, "=", Amount(self.value, self.measure))

    def rate(self, quantity: Term) -> Term:
        return Ratio(row("∂", quantity), row("∂", self.letter))


class Castigliano(Method):
    name = "castigliano"
    _first: WorkSum | None = None

    def work_out(self, targets: Sequence[Target]) -> None:
        for target in targets:
            self._one(target)

    def _one(self, target: Target) -> None:
        work, primary = self.work, primary_for(self.work, target, self.work.statics.structure)
        work.begin(self.title(target))
        self.give_reason()
        self.introduce(target)
        work.say_once(primary.note(work))
        varied = self._vary(target)
        loaded = real_system(work) if varied.letter == varied.value else self._loaded(varied, primary)
        unit = System.unit(work, primary.structure, [target.load(sign=varied.sign)])
        table = Table(work, loaded, [unit], lettered=True)
        with work.drawn_first(loaded.figure) if loaded.is_varied and self.structure.is_truss else nullcontext():
            table.find_forces(loaded)
        effects = table.effects(loaded, say("Moments in terms of {}", varied.letter), draw=True)
        check_forces(work, loaded)
        whole = Column.real(work, effects, FORCE)
        real = replace(whole, effects=whole.effects.map(lambda force: force.at(varied.letter, varied.value)))
        moment, normal, bar, reaction = map(varied.rate, (real.moment, real.normal, real.bar, real.reaction))
        rates = whole.effects.map(lambda force: derivative(force, varied.letter))
        rate = Column(rates, unit.statics.force, moment, normal, bar, reaction, is_unit=True)
        own = WorkSum(table, real, rate)
        name = target.name(work, varied.sign)
        self._tabulate(table, varied, name, whole, rate, real)
        self._first = self._first or own
        self.record(target, own.write(name))

    def _tabulate(self, table: Table, varied: _Varied, name: Name, whole: Column, rate: Column, real: Column) -> None:
        work, is_set = self.work, varied.letter != varied.value
        energy, prime = (
            ("complementary energy", "'") if table.changes or table.curvatures or table.moved else ("strain energy", "")
        )
        work.begin("Castigliano’s theorem", "The movement along {} is the derivative of the {}.", varied.letter, energy)
        work.formula(name, varied.rate(Glyph(f"U{prime}")), WorkSum(table, real, rate).general)
        if is_set and table.bars:
            work.say("The column {} has {}.", real.bar, varied.setting)
        in_bars = (
            [replace(whole, bar=row(whole.bar, Group(Num(varied.letter)))), rate, real] if is_set else [real, rate]
        )
        table.write([whole, rate], [(real, rate)], in_bars)
        if is_set and table.segments:
            work.say("With the derivatives taken, put {}.", varied.setting)

    def _vary(self, target: Target) -> _Varied:
        """A real load that acts along the displacement, under a letter of its own; or else a dummy load."""
        work, loads = self.work, self.work.statics.loading.loads
        kind, measure = ("couple", MOMENT) if target.axis == "m" else ("load", FORCE)
        own, sign = next(((x, way) for x in work.loads if (way := target.sense_of(x)) and x in loads), (None, 0))
        if isinstance(own, Force | Couple) and self._has_own_letter(own):
            work.say(
                "The {} {} acts there along this movement, and no other load depends on it.",
                kind,
                own.size * own.size.likely_sign(),
            )
            return _Varied(own.size * own.size.likely_sign(), own.size * own.size.likely_sign(), sign, loads, measure)
        letter = self._spare_letter(target)
        if isinstance(own, Force | Couple):
            value = own.size * own.size.likely_sign()
            work.say(
                "The {} {} acts there along this movement. Call it {} until the derivative is taken.",
                Amount(value, measure),
                kind,
                letter,
            )
            return _Varied(
                letter, value, sign, [*(x for x in loads if x is not own), target.load(letter, sign)], measure
            )
        sign = trial_sign(work, target)
        work.say(
            "No {} acts along this movement, so add a dummy {} {} {}.", kind, kind, letter, trial_phrase(target, sign)
        )
        return _Varied(letter, ZERO, sign, [*loads, target.load(letter, sign)], measure)

    def _spare_letter(self, target: Target) -> Exact:
        taken = {name.replace("_", "") for name in self.work.problem.symbols} | {
            f"M{joint}" for joint in self.structure.joints
        }
        letters = ["M_0", "C_0", "Q_0"] if target.axis == "m" else ["Q", "W", "X", "Z"]
        numbered = (f"{letters[0][0]}_{number}" for number in count(1))
        letter = next(
            own
            for own in chain(letters, numbered)
            if own.replace("_", "") not in taken and self.work.is_new(self.name, own)
        )
        if self.work.style.data_symbols(total(map(symbol, self.work.problem.symbols))):
            return symbol(letter)
        # Among numbers it is a variable like x, so that its coefficients are decimals too.
        return self.work.variable(letter, MOMENT if target.axis == "m" else FORCE).symbol

    def _has_own_letter(self, load: Force | Couple) -> bool:
        work, size = self.work, load.size * load.size.likely_sign()
        if work.equilibrium.redundancy or any(s.gap for s in self.structure.supports) or {repr(size)} != size.symbols:
            return False
        if not all(isinstance(other, Force | Couple | Distributed) for other in work.loads):
            return False
        others = [x.size for x in work.loads if x is not load and isinstance(x, Force | Couple | Distributed)]
        others += [part for point in self.structure.joints.values() for part in (point.x, point.y, point.z)]
        return all(other.symbols.isdisjoint(size.symbols) for other in others)

    def _loaded(self, varied: _Varied, primary: Primary) -> System:
        real = self.work.statics
        given = {
            key: real.bar(key) if isinstance(key, Member) else real.reactions([key])[key] for key in primary.released
        }
        return System(
            Statics(self.work, real.structure, varied.loads, given=given, named=real.named, heading="", brief=True),
            is_varied=True,
        )

    def check(self) -> None:
        if self._first:
            check_integrals(self.work, self._first)
