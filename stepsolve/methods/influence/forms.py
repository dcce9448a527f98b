"""The shapes in which the formulas of influence lines are written."""

from __future__ import annotations

from collections.abc import Collection
from math import lcm

from stepsolve.algebra import Exact, coefficients, exact
from stepsolve.algebra.bridge import factorise
from stepsolve.algebra.sums import UNIT
from stepsolve.mechanics.rolling.probing import probing
from stepsolve.methods.formulas import offset, shaped, with_value
from stepsolve.steps.forms import arrange
from stepsolve.steps.terms import Instance, Name, Num, Sum, Term, signed_sum

_LARGEST_DENOMINATOR, _LARGEST_IN_FACTORS = 200, 99_999
_TINY, _HUGE = 1e-6, 1e6


def written(formula: Exact, x: Name, at: Term | None = None) -> Term:
    """As a textbook has it: 1 − x/14, 2(14 − x)/7 or x(108 − x²)/432. With `at`, that value in place of x."""
    terms = coefficients(formula, x.symbol) or []
    if len(terms) == 2 and formula.symbols == {x.key}:
        if found := _straight(terms[0], terms[1], at or Num(x.symbol)):
            return found
    elif len(terms) == 2 and terms[0] == 1:
        return Num(terms[0]) - written(1 - formula, x, at)
    elif x.key in formula.symbols and suits_factors(formula):
        return _factored(formula, x, at)
    return Num(formula) if at is None else shaped(formula, x, at=at)


def _straight(constant: Exact, rate: Exact, variable: Term) -> Term | None:
    sign, zero = rate.sign(), -constant / rate
    is_through_zero = bool(constant) and _ends(zero)
    if _is_plain(rate) and (not is_through_zero or (constant == 1 and sign < 0)):
        part = _in_shares(rate * sign, variable)
        return signed_sum([constant, part if sign > 0 else -part])
    if not is_through_zero:
        return None
    backwards = (sign < 0 or not _is_plain(rate)) and zero > 0
    whole = _in_shares(rate * sign, offset(variable, zero, backwards))
    return whole if (sign < 0) == backwards else -whole


def _is_plain(rate: Exact) -> bool:
    return rate.is_rational and max(abs(rate.fraction.numerator) * 8, rate.fraction.denominator) <= _LARGEST_DENOMINATOR


def _ends(value: Exact) -> bool:
    return value.is_rational and 100 % value.fraction.denominator == 0


def _in_shares(rate: Exact, length: Term) -> Term:
    if not _is_plain(rate):
        return Num(rate) * length
    above, below = rate.fraction.as_integer_ratio()
    top = length if above == 1 else Num(exact(above)) * length
    return top if below == 1 else top / below


def suits_factors(value: Exact) -> bool:
    """Whether it reads better in whole numbers over one denominator than in decimals."""
    if value.approximate or any(atom.function for atom in value.atoms):
        return False
    sizes = [*value.top.values(), *value.bottom.values()]
    below = lcm(*(size.denominator for size in sizes))
    if max(below, *(abs(int(size * below)) for size in sizes)) > _LARGEST_IN_FACTORS:
        return False
    front, factors = factorise(value.top)
    return bool(front.symbols) or value.bottom is not UNIT or sum(count for _, count in factors) > 1


def _factored(formula: Exact, x: Name, at: Term | None) -> Term:
    """Each factor is L − x, unless x − L saves a straight line its minus sign."""
    forms = []
    for size in (_TINY, _HUGE) if len(coefficients(formula, x.symbol) or ()) == 2 else (_TINY,):
        with probing({x.key: size}):
            forms.append(arrange(formula, (x.key,), in_one=True))
    form = with_value(min(forms, key=lambda own: isinstance(own, Sum)), x.key, at or Num(x.symbol))
    return form if at is None else Instance(form.terms if isinstance(form, Sum) else ((1, form),), formula, x, at)


def in_factors(value: Exact, variables: Collection[str] | None = None) -> Term:
    """A value at a general section, as z(12 − z)/12. Unless `variables` are named, any symbol may be the section's."""
    is_general = bool(value.symbols if variables is None else value.symbols.intersection(variables))
    if not is_general or not suits_factors(value):
        return Num(value)
    return with_value(arrange(value, variables or (), in_one=True), "", Num(value))
