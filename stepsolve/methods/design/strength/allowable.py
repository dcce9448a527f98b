"""The greatest value of a load for which no bar passes its limit."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, coefficients, exact, symbol
from stepsolve.errors import ProblemError
from stepsolve.mechanics.witness import Witness
from stepsolve.methods.design.strength.capacity import Capacity, capacity_of, write_capacities
from stepsolve.model import units as u
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.model.trusses import Limits
from stepsolve.steps.prose import Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Known, Num, row, signed_sum
from stepsolve.working.work import Work, recorded

_AS_MASS = re.compile(r"(?i)\s+(in kg|in kilograms?|as (a )?mass)$")
_MEASURES = {Force: u.FORCE, Couple: u.MOMENT, Distributed: u.INTENSITY}


@dataclass(frozen=True)
class Bound:
    """What one bar allows: `rate` × load + `rest` may not pass `capacity`, in the sense that the load drives it."""

    rate: Exact
    rest: Exact
    capacity: Capacity

    @property
    def bar(self) -> Member:
        return self.capacity.bar

    @property
    def most(self) -> Exact:
        return (self.capacity.force - self.rest) / self.rate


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
    greatest, governing = _greatest(work, load, request=request, forces=forces)
    if is_mass:
        greatest = _as_mass(work, greatest, request)
    work.answer(request.key, greatest, say("(set by {})", listed(governing)), governing=governing)


@recorded
def _greatest(work: Work, load: Exact, *, request: Request, forces: Mapping[Member, Known]) -> tuple[Known, list[str]]:
    limits, measure = require_limits(work.problem, request), _measure(work.problem, load.name, request)
    bounds = [bound for bar, force in forces.items() if (bound := _bound(bar, force.value, load, limits))]
    if not bounds:
        raise ProblemError(f"no bar nears a limit as {load.name} grows, so it has no greatest value", request.line)
    first = min(bounds, key=lambda bound: bound.most)
    _require_feasible(forces, load, first.most, limits)
    steady = {
        capacity: abs(known.value)
        for bar, known in forces.items()
        if known.value
        and load.name not in known.value.symbols
        and (capacity := capacity_of(bar, known.value.sign(), limits))
    }
    write_capacities(work, [*(bound.capacity for bound in bounds), *steady], limits)
    work.begin("Allowable load", "Each bar must stay within its limit, which puts a bound on {}.", load)
    if any(bound.rest for bound in bounds):
        work.say("The sense is the one in which a growing {} drives the bar.", load)
    rows: list[list[Wording]] = [
        [
            *(bound.bar.name, bound.capacity.sense),
            row(bound.rate * load + bound.rest, "≤", Amount(bound.capacity.force, u.FORCE)),
            row(load, "≤", Amount(bound.most, measure)),
        ]
        for bound in bounds
    ]
    rows += [
        [own.bar.name, own.sense, row(Amount(size, u.FORCE), "≤", Amount(own.force, u.FORCE)), "none"]
        for own, size in steady.items()
    ]
    work.table(["Bar", "Sense", "Condition", "Bound"], rows, align="llrr")
    governing = [bound.bar.name for bound in bounds if bound.most == first.most]
    modes = {bound.capacity.mode for bound in bounds if bound.most == first.most}
    work.say(
        "The least bound governs. It is that of {}{}.", listed(governing), f", {modes.pop()}" if len(modes) == 1 else ""
    )
    name = work.name(Glyph(load.name.split("_")[0].rstrip("0123456789"), "max"), measure)
    is_exact = not work.style.is_decimal(first.rate * load + first.rest)
    demand = signed_sum([name if first.rate == 1 else Num(first.rate, is_exact) * name, Num(first.rest, is_exact)])
    greatest = work.solve(name, demand, first.capacity.force, kind="condition")
    _confirm(work, first, {load.name: greatest.value})
    return greatest, governing


def _bound(bar: Member, force: Exact, load: Exact, limits: Limits) -> Bound | None:
    terms = coefficients(force, load)
    if terms is None or len(terms) > 2:
        raise ProblemError(
            f"the force in {bar.name} is not linear in {load.name}. Let the symbol stand for a load itself"
        )
    rest, rate = (*terms, ZERO, ZERO)[:2]
    if not rate or (capacity := capacity_of(bar, sign := rate.sign(), limits)) is None:
        return None
    return Bound(rate * sign, rest * sign, capacity)


def _require_feasible(forces: Mapping[Member, Known], load: Exact, most: Exact, limits: Limits) -> None:
    """The other loads may overload a bar whatever this one is."""
    for bar, known in forces.items():
        force = known.value.at(load, max(most, ZERO))
        if force and (capacity := capacity_of(bar, force.sign(), limits)) and abs(force) > capacity.force:
            raise ProblemError(f"no value of {load.name} will do: the other loads take {bar.name} past its limit")


def _confirm(work: Work, bound: Bound, values: Mapping[str, Exact]) -> None:
    """Solve the structure afresh under the load found."""
    loads = [
        replace(load, size=load.size.substitute(values)) if isinstance(load, Force | Couple | Distributed) else load
        for load in work.loads
    ]
    what = f"the force in {bound.bar.name} at the allowable load"
    work.confirm(what, bound.capacity.force, lambda: abs(Witness(work.equilibrium, loads).bar(bound.bar)), u.FORCE)


def _as_mass(work: Work, weight: Known, request: Request) -> Known:
    if weight.name.measure != u.FORCE or weight.value.symbols:
        raise ProblemError("only a force that comes out as a number can be given as a mass", request.line)
    newtons = Amount(weight.value * work.problem.units.size(u.FORCE), u.Measure(unit="N"))
    gravity = Amount(exact(u.GRAVITY), u.Measure(unit="m/s^2"))
    work.say("This is the weight of the mass")
    return work.compute(work.name(Glyph("m"), u.Measure(unit="kg")), weight.name / Glyph("g"), newtons / gravity)
