"""The values of the unknowns that make the conditions true, and the rule that each of them breaks, if any."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import (
    PI,
    ZERO,
    Exact,
    UndecidedError,
    coefficients,
    exact,
    factorise,
    roots_between,
    solve_linear,
    symbol,
)
from stepsolve.algebra.roots import closed_roots
from stepsolve.errors import InternalError, ProblemError
from stepsolve.model.units import RADIANS
from stepsolve.steps.terms import Name

_DECADES = range(-9, 13)


@dataclass(frozen=True)
class Root:
    values: Mapping[str, Exact]
    broken: Exact | None
    """A formula that should be positive there, and is not."""


def roots_of(residuals: Sequence[Exact], unknowns: Mapping[str, Name], rules: Sequence[Exact]) -> list[Root]:
    names = list(unknowns)
    if any(own.symbols.isdisjoint(names) for own in residuals):
        return []
    found = (
        [_together(residuals, names)]
        if names[1:]
        else [{names[0]: own} for own in _zeros(residuals[0], unknowns[names[0]])]
    )
    roots = []
    for values in (own for own in found if own and all(residual.denominator.substitute(own) for residual in residuals)):
        signs = (symbol(name) for name in names if values[name] <= 0)
        others = (
            rule for rule in rules if not rule.symbols.isdisjoint(names) and _is_negative(rule.substitute(values))
        )
        roots.append(Root(values, next(signs, None) or next(others, None)))
    return [root for root in roots if all(root.values.values())]


def _is_negative(value: Exact) -> bool:
    """A root may lie on the very edge of a range."""
    return abs(float(value)) > 1e-30 and value < 0


def _together(residuals: Sequence[Exact], names: Sequence[str]) -> dict[str, Exact]:
    for residual in residuals:
        slopes = [coefficients(residual, symbol(name)) for name in names]
        if any(own is None or len(own) > 2 or (own[1:] and not own[1].symbols.isdisjoint(names)) for own in slopes):
            raise ProblemError(
                f"{' and '.join(names)} can be found together only if the conditions are linear in them. Give one a "
                "value with `let`"
            )
    try:
        return solve_linear(residuals, names)
    except InternalError:
        return {}


def _zeros(residual: Exact, unknown: Name) -> list[Exact]:
    x, top = unknown.symbol, residual.numerator
    if coefficients(top, x) is None:
        return list(_by_search(residual, unknown))
    found: list[Exact] = []
    for factor, _ in [(top, 1)] if top.approximate else factorise(top)[1]:
        closed = closed_roots(coefficients(factor, x) or [])
        found += closed if closed is not None else _by_search(factor, unknown)
    return sorted(dict.fromkeys(found), key=float)


def _by_search(formula: Exact, unknown: Name) -> Iterator[Exact]:
    """The positive zeros, as multiples of the one other size that they can scale with."""
    x = unknown.symbol
    if unknown.measure == RADIANS:
        yield from roots_between(formula, x, ZERO, PI / 2)
        return
    scales = [symbol(name) for name in sorted(formula.symbols - {unknown.key})] or [exact(1)]
    for scale in scales:
        edges = [scale * exact(10) ** power * exact(1009) / 1000 for power in _DECADES]
        try:
            found = [root for low, high in pairwise(edges) for root in roots_between(formula, x, low, high)]
        except UndecidedError:
            continue
        yield from found
        return
    raise ProblemError(
        f"the condition has no formula for {unknown.key} in these symbols. Give the others numbers with `let`"
    )
