"""The greatest value of a load for which no bar passes its limit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, coefficients, exact, symbol
from stepsolve.errors import ProblemError
from stepsolve.mechanics.witness import Witness
from stepsolve.methods.strength.sections import EULER_FORMULA, euler_load, least_inertia
from stepsolve.methods.work import Work
from stepsolve.model import units as u
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.model.trusses import Limits
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Known, Num, row, signed_sum

_AS_MASS = re.compile(r"(?i)\s+(in kg|in kilograms?|as (a )?mass)$")
_MEASURES = {Force: u.FORCE, Couple: u.MOMENT, Distributed: u.INTENSITY}


@dataclass(frozen=True)
class Bound:
    """What one bar allows: `rate` × load + `rest` may not pass `capacity`, in the sense that the load drives it."""

    bar: Member
    sense: str
    rate: Exact
    rest: Exact
    capacity: Exact

    @property
    def most(self) -> Exact:
        return (self.capacity - self.rest) / self.rate


def load_asked(problem: Problem, request: Request) -> tuple[Exact, bool]:
    """The symbol, and whether it is wanted as a mass."""
    name, is_mass = _AS_MASS.subn("", request.quantity.argument)
    _measure(problem, name, request)
    return symbol(name), bool(is_mass)


def _measure(problem: Problem, name: str, request: Request) -> u.Measure:
    for load in (*problem.loads, *(problem.deck.loads if problem.deck else ())):
        if isinstance(load, Force | Couple | Distributed) and name in load.size.symbols:
            return _MEASURES[type(load)]
    raise ProblemError(
        "`allowable` needs a load that is left as a symbol, as in `{force: W, at: C}` and `allowable W`",
        request.line,
    )


def require_limits(problem: Problem, request: Request) -> Limits:
    load_asked(problem, request)
    limits = problem.part(Limits)
    if limits is None or not problem.structure.bars:
        example = "`limits: {tension: 24, compression: 35}`"
        raise ProblemError(f"`{request.key}` needs bars and their limits, as in {example}", request.line)
    return limits


def allowable(work: Work, request: Request, forces: Mapping[Member, Known]) -> None:
    load, is_mass = load_asked(work.problem, request)
    known = work.once(("allowable", load), lambda: _greatest(work, request, load, forces))
    greatest, governing = known
    if is_mass:
        greatest = _as_mass(work, greatest, request)
    work.answer(request.key, greatest, say("(set by {})", listed(governing)), governing=governing)


def _greatest(work: Work, request: Request, load: Exact, forces: Mapping[Member, Known]) -> tuple[Known, list[str]]:
    limits, measure = require_limits(work.problem, request), _measure(work.problem, load.name, request)
    bounds = [bound for bar, force in forces.items() if (bound := _bound(bar, force.value, load, limits))]
    if not bounds:
        raise ProblemError(f"no bar nears a limit as {load.name} grows, so it has no greatest value", request.line)
    first = min(bounds, key=lambda bound: bound.most)
    _require_feasible(forces, load, first.most, limits)
    work.begin("Allowable load", "Each bar must stay within its limit, which puts a bound on {}.", load)
    _explain_capacities(work, limits)
    rows: list[list[Wording]] = [
        [
            *(bound.bar.name, bound.sense),
            row(bound.rate * load + bound.rest, "≤", Amount(bound.capacity, u.FORCE)),
            row(load, "≤", Amount(bound.most, measure)),
        ]
        for bound in bounds
    ]
    work.table(["Bar", "Sense", "Condition", "Bound"], rows, align="llrr")
    governing = [bound.bar.name for bound in bounds if bound.most == first.most]
    work.say("The least bound governs. It is that of {}, in {}.", listed(governing), first.sense)
    name = work.name(Glyph(load.name.split("_")[0].rstrip("0123456789"), "max"), measure)
    rate = Num(first.rate, exact=not work.style.is_decimal(first.rate * load))
    demand = signed_sum([name if first.rate == 1 else rate * name, first.rest])
    greatest = work.solve(name, demand, first.capacity, kind="condition")
    _confirm(work, first, {load.name: greatest.value})
    return greatest, governing


def _capacity(bar: Member, sign: int, limits: Limits) -> Exact | None:
    limit, made = limits.tension if sign > 0 else limits.compression, bar.properties
    if limit and limit.is_stress and made.A.symbols:
        raise ProblemError(
            f"a limit on stress needs the area of {bar.name}, as in `properties: {{all: {{A: 500 mm^2}}}}`"
        )
    found = [limit.size * made.A if limit.is_stress else limit.size] if limit else []
    if sign < 0 and limits.buckling:
        if made.E.symbols or made.I.symbols:
            raise ProblemError(f"`buckling` needs E and I for {bar.name}. Give them under `properties`")
        found.append(euler_load(bar, least_inertia(made)).evaluate() / limits.buckling)
    return min(found, default=None)


def _bound(bar: Member, force: Exact, load: Exact, limits: Limits) -> Bound | None:
    terms = coefficients(force, load)
    if terms is None or len(terms) > 2:
        raise ProblemError(
            f"the force in {bar.name} is not linear in {load.name}. Let the symbol stand for a load itself"
        )
    rest, rate = (*terms, ZERO, ZERO)[:2]
    if not rate or (capacity := _capacity(bar, sign := rate.sign(), limits)) is None:
        return None
    return Bound(bar, "tension" if sign > 0 else "compression", rate * sign, rest * sign, capacity)


def _require_feasible(forces: Mapping[Member, Known], load: Exact, most: Exact, limits: Limits) -> None:
    """The other loads may overload a bar whatever this one is."""
    for bar, known in forces.items():
        force = known.value.at(load, max(most, ZERO))
        if force and (capacity := _capacity(bar, force.sign(), limits)) is not None and abs(force) > capacity:
            raise ProblemError(f"no value of {load.name} will do: the other loads take {bar.name} past its limit")


def _explain_capacities(work: Work, limits: Limits) -> None:
    if any(limit and limit.is_stress for limit in (limits.tension, limits.compression)):
        work.say("A limit on stress is multiplied by the bar’s area.")
    if limits.buckling:
        divided = say(" divided by {}", limits.buckling) if limits.buckling != 1 else ()
        work.say("In compression, a bar’s Euler load {}{} takes its place where that is less.", EULER_FORMULA, divided)


def _confirm(work: Work, bound: Bound, values: Mapping[str, Exact]) -> None:
    """Solve the structure afresh under the load found."""
    loads = [
        replace(load, size=load.size.substitute(values)) if isinstance(load, Force | Couple | Distributed) else load
        for load in work.loads
    ]
    witnessed = abs(Witness(work.equilibrium, loads).bar(bound.bar))
    work.confirm(f"the force in {bound.bar.name} at the allowable load", bound.capacity, witnessed, u.FORCE)


def _as_mass(work: Work, weight: Known, request: Request) -> Known:
    if weight.name.measure != u.FORCE or weight.value.symbols:
        raise ProblemError("only a force that comes out as a number can be given as a mass", request.line)
    newtons = Amount(weight.value * work.problem.units.size(u.FORCE), u.Measure(unit="N"))
    gravity = Amount(exact(u.GRAVITY), u.Measure(unit="m/s^2"))
    work.say("This is the weight of the mass")
    return work.compute(work.name(Glyph("m"), u.Measure(unit="kg")), weight.name / Glyph("g"), newtons / gravity)
