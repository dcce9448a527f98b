"""Simpson's rule as a closing check. It is exact for cubics."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, exact
from stepsolve.methods.deflections.virtual.integrals import ProductIntegral
from stepsolve.methods.deflections.virtual.sums import WorkSum
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.trusses.checks import untested
from stepsolve.methods.trusses.truss import truss_of
from stepsolve.methods.trusses.working import Working
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Group, Known, Num, Product, Ratio, Sum, Term, signed_sum
from stepsolve.working.work import Work

ESTIMATED = "estimated"
"""The remark that marks a page as checked by an estimate."""
_WEIGHTS, _MOST_STRIPS = (1, 4, 1), 5


@dataclass(frozen=True)
class Strip:
    start: Exact
    end: Exact
    stiffness: Exact
    degree: int | None
    ordinate: Callable[[Exact], Term | None]


def check_by_ordinates(work: Work, strips: Sequence[Strip], result: Term, what: Wording, of: Wording) -> None:
    """Nothing is written if the rule is not exact, or if the line would be too long to be worth reading."""
    if not 0 < len(strips) <= _MOST_STRIPS or any(strip.degree is None or strip.degree > 3 for strip in strips):
        return
    weights, terms = _WEIGHTS, []
    for strip in strips:
        length, inner = strip.end - strip.start, list[tuple[int, Term]]()
        for index, weight in enumerate(weights):
            if (ordinate := strip.ordinate(strip.start + length * index / (len(weights) - 1))) is not None:
                inner.append(_weighted(weight, ordinate))
            else:
                inner.append((1, Num(ZERO)))
        below = strip.stiffness * sum(weights)
        front = Num(length / below) if length.symbols else Ratio(Num(length), Num(below))
        terms.append((1, Product((front, Group(Sum(tuple(inner)), "[")))))
    each = "each portion" if len(strips) > 1 else "the portion"
    why = say("Simpson’s rule is exact here. It should give {} from {} at the ends and middle of {}.", what, of, each)
    is_open = work.heading == ("Check",) and not work.ends_with_equation
    work.say(why if is_open else "")
    work.check(Sum(tuple(terms)), result, why="" if is_open else why)


def _weighted(weight: int, ordinate: Term) -> tuple[int, Term]:
    if weight > 1:
        factors = ordinate.factors if isinstance(ordinate, Product) else (Group(ordinate),)
        return 1, Product((Num(exact(weight)), *factors))
    return signed_sum([ordinate]).terms[0]


def check_forces(work: Work, system: System) -> None:
    """The sum of the work takes a system's forces on trust, so they are tested first."""
    statics = system.statics
    if statics.structure.is_truss and (not work.is_checked or untested(work, statics.found.values())):
        found = [bar for bar in statics.structure.bars if statics.assembly.links[bar] in statics.found]
        Working(truss_of(statics), "joints").check(insist=True, also=found)
    elif untested(work, statics.found.values()):
        statics.check(even_if_brief=True)


def check_integrals(work: Work, summed: WorkSum, result: Known | None = None) -> None:
    """Of the sum's own bending part, or of a `result` that another route has given for it."""
    integrals, found = (summed.heating, summed.curved) if summed.curved else (summed.bending, summed.bent)
    if found and any(own.degree is None or own.degree > 3 for own in integrals if own.is_tapered):
        _estimate(work, integrals, found)
    elif found and not any(own.segment.member.curve for own in integrals):
        strips = [Strip(i.segment.start, i.segment.end, i.stiffness, i.degree, i.ordinates) for i in integrals]
        check_by_ordinates(work, strips, result or found, (result or found).name, "the products")


def _estimate(work: Work, integrals: Sequence[ProductIntegral], result: Known) -> None:
    """Simpson's rule on four strips comes near a tapered member's integral, by a route with no algebra in it."""
    terms: list[tuple[int, Term]] = []
    for own in integrals:
        x, start, length = own.segment.variable.symbol, own.segment.start, own.segment.end - own.segment.start
        try:
            heights = [own.integrand.at(x, start + length * index / 4) for index in range(5)]
        except ZeroDivisionError:
            return
        weighted = (
            _weighted(weight, Num(size)) if size else (1, Num(ZERO))
            for weight, size in zip((1, 4, 2, 4, 1), heights, strict=True)
        )
        terms.append((1, Product((Ratio(Num(length), Num(own.stiffness * 12)), Group(Sum(tuple(weighted)), "[")))))
    rough = Sum(tuple(terms))
    if (
        not result.value
        or (share := (rough.evaluate() / result.value).decimalised()).symbols
        or abs(float(share) - 1) > 0.05
    ):
        return
    work.begin(
        "Check",
        "Simpson’s rule on four strips, from five values of the integrand, should come close to {}.",
        result.name,
    )
    work.formula(rough, rough.evaluate().decimalised())
    work.say(
        "That is within {} of {}.", f"{math.ceil(abs(float(share) - 1) * 1000) / 10:g}%", result.value.decimalised()
    )
    work.is_new(ESTIMATED)
