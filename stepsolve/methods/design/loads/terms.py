"""Values as these lines print them. Tables mix units, such as psf with kips, so products carry theirs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.model.load_tables import Tables
from stepsolve.model.units import Measure
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, Sum, Term
from stepsolve.working.work import Work

ByCase = dict[str, Known]
"""One quantity in each load case. The case "" is all of them together."""


def tables(work: Work) -> Tables:
    return Tables(work.problem.units)


def with_unit(known: Known) -> Known:
    return replace(known, form=known.amount)


def factor(value: Known | Exact, measure: Measure | None = None) -> Term:
    """(72 psf), ready to stand in a product."""
    item = with_unit(value) if isinstance(value, Known) else Amount(value, measure or Measure())
    if item.value.symbols:
        return value if isinstance(value, Known) else Num(value)
    return Group(item)


def unitless(measure: Measure) -> Measure:
    """Printed as its number alone, for a formula whose units are fixed."""
    assert measure.shown is not None
    return replace(measure, shown=(measure.shown[0], ""))


def added(terms: Sequence[Term]) -> Term:
    return terms[0] if len(terms) == 1 else Sum(tuple((1, term) for term in terms))


def add_up(work: Work, glyph: Glyph, parts: Sequence[Known], measure: Measure | None = None) -> Known:
    """p = p_D + p_L = 32 psf + 40 psf. One part alone is its own total."""
    if len(parts) == 1:
        return parts[0]
    name = work.name(glyph, measure or parts[0].name.measure)
    return work.compute(name, added([part.name.glyph for part in parts]), added(list(map(with_unit, parts))))


def cased(letter: str, case: str, tag: str = "") -> Glyph:
    """w_D, or p_D,roof."""
    return Glyph(letter, ",".join(filter(None, (case.replace("_", ""), tag))))


def together(work: Work, letter: str, parts: Mapping[str, Known], tag: str = "") -> Known:
    return add_up(work, cased(letter, "", tag), list(parts.values()))
