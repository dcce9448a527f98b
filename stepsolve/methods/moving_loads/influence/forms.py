"""The shapes in which the formulas of influence lines are written."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace

from stepsolve.algebra import ONE, Exact, Piece, coefficients, exact, factorise, probing
from stepsolve.steps.forms import arrange
from stepsolve.steps.terms import Group, Instance, Name, Num, Ratio, Sum, Term, signed_sum
from stepsolve.working.formulas import offset, shaped, times, with_values

_LARGEST_DENOMINATOR, _LARGEST_WHOLE = 400, 9999
# The terms of a cubic nearly cancel far from the origin, so four figures in each would leave only one or two.
_FIGURES_IN_A_CURVE = 6


def written(piece: Piece, x: Name, at: Term | None = None) -> Term:
    """As a textbook has it: 1 − x/14, 2(14 − x)/7 or x(108 − x²)/432. With `at`, that value in place of x.

    Each factor is turned so as to be positive in the middle of the piece.
    """
    formula, middle = piece.formula, float(piece.start + piece.end) / 2
    terms = coefficients(formula, x.symbol) or []
    if len(terms) == 2 and formula.symbols == {x.key}:
        if found := _straight(terms[0], terms[1], at or Num(x.symbol), middle):
            return found
    elif len(terms) == 2 and terms[0] == 1:
        return Num(ONE) - written(replace(piece, formula=1 - formula), x, at)
    elif x.key in formula.symbols and suits_factors(formula):
        with probing({x.key: middle}):
            form = _factored(formula, (x.key,), x.key if at else "", at or x)
        return Instance(form.terms if isinstance(form, Sum) else ((1, form),), formula, x, at) if at else form
    elif len(terms) > 3 and terms[0] and all(size.is_rational for size in terms):
        parts = _curve(terms, x.symbol, at)
        return Instance(parts, formula, x, at) if at else Sum(parts)
    return Num(formula) if at is None else shaped(formula, x, at=at)


def _curve(terms: list[Exact], x: Exact, at: Term | None) -> tuple[tuple[int, Term], ...]:
    variable = at if isinstance(at, Name | Sum) else at and Group(at)
    parts: list[tuple[int, Term]] = []
    for degree, size in enumerate(terms):
        number, power = Num(abs(size), figures=_FIGURES_IN_A_CURVE), variable**degree if variable else Num(x**degree)
        parts += [(size.sign(), number if not degree else power if abs(size) == 1 else number * power)] if size else []
    return tuple(parts)


def _straight(constant: Exact, rate: Exact, variable: Term, middle: float) -> Term | None:
    sign, zero = rate.sign(), -constant / rate
    is_through_zero = bool(constant) and zero.is_rational and 100 % zero.fraction.denominator == 0
    if _is_plain(rate) and (not is_through_zero or (constant == 1 and sign < 0)):
        part = _in_shares(rate * sign, variable)
        return signed_sum([constant, part if sign > 0 else -part])
    if not is_through_zero:
        return None
    backwards = float(zero) > middle
    whole = _in_shares(rate * sign, offset(variable, zero, backwards))
    return whole if (sign < 0) == backwards else -whole


def _is_plain(rate: Exact) -> bool:
    if not rate.is_rational:
        return False
    above, below = abs(rate.fraction).as_integer_ratio()
    return max(above * 8, below) <= (_LARGEST_WHOLE if above == 1 else _LARGEST_DENOMINATOR)


def _in_shares(rate: Exact, length: Term) -> Term:
    if not _is_plain(rate):
        return Num(rate) * length
    above, below = rate.fraction.as_integer_ratio()
    top = length if above == 1 else Num(exact(above)) * length
    return top if below == 1 else top / below


def suits_factors(value: Exact) -> bool:
    """Whether it has factors, and their numbers are small."""
    if value.approximate or not value:
        return False
    (front, over), (_, under) = factorise(value.numerator), factorise(value.denominator)
    for factor, _ in (*over, *under):
        if any(atom.function for atom in factor.atoms) or any(abs(n) > _LARGEST_WHOLE for n in factor.terms.values()):
            return False
    return bool(front.symbols or under) or sum(count for _, count in over) > 1


def _factored(value: Exact, variables: Collection[str], letter: str, at: Term) -> Term:
    """With `at` in place of `letter`. A long fraction in front of numerical factors becomes a decimal."""
    front = factorise(value.numerator)[0] / factorise(value.denominator)[0]
    scale = ONE
    if value.symbols <= set(variables) and not any(atom.function and atom.symbols for atom in front.atoms):
        size = abs(front.substitute(dict.fromkeys(front.symbols, ONE)))
        scale = ONE if size.is_rational and max(size.fraction.as_integer_ratio()) <= _LARGEST_WHOLE else size
    return _scaled(scale, with_values(arrange(value / scale, variables, in_one=True), {letter: at}))


def _scaled(scale: Exact, form: Term) -> Term:
    if isinstance(form, Sum) and len(form.terms) == 1:
        return Sum(((form.terms[0][0], _scaled(scale, form.terms[0][1])),))
    return Ratio(times(scale, form.top), form.bottom) if isinstance(form, Ratio) else times(scale, form)


def in_factors(value: Exact, variables: Collection[str] | None = None) -> Term:
    """A value at a general section, as z(12 − z)/12. Unless `variables` are named, any symbol may be the section's."""
    letters = value.symbols if variables is None else value.symbols.intersection(variables)
    return _factored(value, letters, "", Num(value)) if letters and suits_factors(value) else Num(value)
