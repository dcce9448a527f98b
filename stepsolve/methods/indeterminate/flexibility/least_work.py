"""Least work: each redundant takes the value that makes the strain energy least."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from stepsolve.algebra import derivative
from stepsolve.methods.deflections.rigidity import Rigidity
from stepsolve.methods.deflections.virtual.columns import Column
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.deflections.virtual.table import Table
from stepsolve.methods.indeterminate.flexibility import method, wording
from stepsolve.methods.indeterminate.linear import solve_all
from stepsolve.methods.indeterminate.movements import is_moved, rigidity_cancels
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import Member
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Glyph, Known, Name, Num, Ratio, Term, derived, row
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import name_of
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work


class LeastWork(method.Flexibility):
    def _redundants(self) -> dict[Redundant, Known]:
        work, released, names = self._work, self._released, self._names
        work.variables.update({name.key: name.glyph for name in names.values()})
        if not rigidity_cancels(work):
            Rigidity.of(work).introduce(work)
        loads = [*work.loads, *(load for own, name in names.items() for load in released.loads(own, name.symbol))]
        cut = {own: name.symbol for own, name in names.items() if isinstance(own, Member)}
        loaded = System(
            Statics(work, released.structure, loads, rename=self._rename, heading="", brief=True), cut, is_varied=True
        )
        table = Table(work, loaded, [System.of_redundant(work, released, own) for own in names], lettered=True)
        work.begin(say("Forces in terms of {}", listed(list(names.values()))), "Treat each redundant as a load.")
        with work.drawn_first(lambda: loaded.figure(table.letters)):
            table.find_forces(loaded)
        whole = Column.real(work, table.effects(loaded, "Moments"), FORCE)
        rates = {name: _rate(whole, name) for name in names.values()}
        work.begin(
            "Least work", "In the real {}, {}.", work.structure.noun, wording.conditions(work.structure, list(names))
        )
        work.say("By Castigliano’s theorem that movement is a derivative of the strain energy {}:", Glyph("U"))
        first = next(iter(rates))
        work.formula(_by(Glyph("U"), first), WorkSum(table, whole, rates[first]).general)
        table.write([whole, *rates.values()], [(whole, rate) for rate in rates.values()])
        equations: list[tuple[Term | None, Term, Term]] = []
        for redundant, name in names.items():
            slope = replace(work.name(Glyph("dU", name.key), MOMENT / name.measure), glyph=_by(Glyph("U"), name))
            known = WorkSum(table, whole, rates[name]).write(slope)
            known = known if rigidity_cancels(work) else table.rigidity.last_line(work, known)
            equations.append((None, Num(known.value, source=known), self._allowed(redundant, names)))
        solved = solve_all(work, equations, list(names.values()), "compatibility")
        found = {redundant: solved[name] for redundant, name in names.items()}
        reactions = (
            (own, loaded.statics.found.get(unknown)) for own, unknown in loaded.statics.assembly.reactions.items()
        )
        settled: dict[Redundant, Known] = {
            own: known for own, known in reactions if known and known.value.symbols.isdisjoint(work.variables)
        }
        return {**found, **self._bars(whole, found), **({} if self._has_thrusts else settled)}

    def _bars(self, whole: Column, found: dict[Redundant, Known]) -> dict[Redundant, Known]:
        work, keys = self._work, [known.name.key for known in found.values()]
        bars = {
            bar: derived(
                lambda *sizes, force=force: force.substitute(dict(zip(keys, sizes, strict=True))), *found.values()
            )
            for bar, force in whole.effects.bars.items()
            if bar not in found
        }
        results = {bar: Known(name_of(work, bar), own.value, source=own) for bar, own in bars.items()}
        if results:
            work.begin("Substitution", "Put the redundants back into the table.")
            head = column_head(work, "Tension", FORCE, [known.value for known in results.values()])
            rows = [[bar.name, whole.effects.bars[bar], known.value] for bar, known in results.items()]
            work.table(["Bar", whole.bar, head], rows, results=list(results.values()))  # type: ignore[arg-type]
        return dict(results.items())


def _by(quantity: Term, name: Name) -> Term:
    return Ratio(row("∂", quantity), row("∂", name))


def _rate(whole: Column, name: Name) -> Column:
    letters = (_by(own, name) for own in (whole.moment, whole.normal, whole.bar, whole.reaction))
    moment, normal, bar, reaction = letters
    effects = whole.effects.map(lambda force: derivative(force, name.symbol))
    return Column(effects, FORCE / name.measure, moment, normal, bar, reaction, is_unit=True)


def _objection(work: Work) -> str | None:
    if is_moved(work) or any(support.gap for support in work.structure.supports):
        return "the strain energy is least only if no support moves and no member changes length by itself"
    return method.objection(work)


LEAST_WORK = Resolver(_objection, partial(method.resolve_by, LeastWork))
