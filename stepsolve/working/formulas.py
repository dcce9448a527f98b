"""Formulas in a coordinate, in the shapes that are written by hand."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction

from stepsolve.algebra import PI, ZERO, Exact, coefficients, exact, power, symbol
from stepsolve.steps.forms import Digits, Letter, arrange
from stepsolve.steps.numbers import is_endless
from stepsolve.steps.terms import Call, Group, Instance, Name, Num, Power, Product, Ratio, Sum, Term, derived

_INVERSES = ("asin", "acos", "atan", "asinh", "log")


def offset(x: Term, origin: Exact, backwards: bool = False) -> Term:
    """x − origin, or origin − x."""
    if backwards:
        return Num(origin) - x if origin else -x
    if not origin:
        return x
    return x - Num(origin) if origin.likely_sign() > 0 else x + Num(-origin)


def value_at(formula: Term, x: Name, place: Exact) -> Num:
    """A formula's value at one place, as a number that is traced to what the formula came from."""
    return derived(lambda value: value.at(x.symbol, place), formula)


def length_term(value: Exact, variables: Collection[str] = ()) -> Term:
    """A positive length that may vary: x/2, (x − 2)/3, 8 − x."""
    names = sorted(value.symbols.intersection(variables))
    terms = coefficients(value, symbol(names[0])) if len(names) == 1 else None
    if terms is None or len(terms) != 2:
        return Num(value)
    sign = terms[1].likely_sign()
    rate, inner = terms[1] * sign, offset(Num(symbol(names[0])), -terms[0] / terms[1], sign < 0)
    if not rate.is_rational or rate.fraction.denominator > 4:
        return Num(rate) * inner if sign < 0 else Num(value)
    top = inner if rate.fraction.numerator == 1 else Num(exact(rate.fraction.numerator)) * inner
    return top if rate.fraction.denominator == 1 else top / rate.fraction.denominator


def in_proportion(rate: Exact, length: Term) -> Term:
    """rate × length, as x/15 where the decimal would not end."""
    if rate.is_rational and is_endless(size := rate.fraction) and size.numerator < 13 and size.denominator < 100:
        return times(rate * size.denominator, length) / size.denominator
    return times(rate, length)


def times(factor: Exact, item: Term) -> Term:
    """factor × item, with a factor of 1 left out."""
    return item if factor == 1 else Product((Num(factor), *(item.factors if isinstance(item, Product) else (item,))))


def polynomial(terms: list[Exact], variable: Term) -> Term:
    """Σ coefficient × variableⁿ, constant first."""
    parts: list[tuple[int, Term]] = []
    for degree, size in enumerate(terms):
        if sign := size.likely_sign():
            parts.append((sign, times(size * sign, variable**degree) if degree else Num(size * sign)))
    return Sum(tuple(parts))


def about(formula: Exact, x: Name, origin: Exact, backwards: bool = False) -> list[Exact] | None:
    """A polynomial's coefficients in powers of (x − origin), or of (origin − x)."""
    return coefficients(formula.at(x.symbol, origin - x.symbol if backwards else origin + x.symbol), x.symbol)


def shaped(formula: Exact, x: Name, origin: Exact = ZERO, backwards: bool = False, at: Term | None = None) -> Term:
    """The formula in powers of the distance from `origin`. With `at`, that value is written in place of x."""
    written = _in_powers(formula, x, origin, backwards, at)
    if at is None:
        return written
    return Instance(written.terms if isinstance(written, Sum) else ((1, written),), formula, x, at)


def _in_powers(formula: Exact, x: Name, origin: Exact, backwards: bool, at: Term | None) -> Term:
    terms = about(formula, x, origin, backwards)
    if terms is None:
        if at is None:
            return Num(formula)
        # Constants such as sinh⁻¹(4/5) are printed as decimals in the formula itself, and so must be here.
        is_decimal = formula.symbols == {x.key} and any(
            a.function in _INVERSES and not a.symbols for a in formula.atoms
        )
        return with_values(arrange(formula, (x.key,), is_decimal), {x.key: _bare(at)})
    variable = offset(Num(x.symbol) if at is None else at, origin, backwards)
    return polynomial(terms, variable if at is None or isinstance(variable, Sum | Name) else Group(variable))


def _bare(value: Term) -> Term:
    return value if isinstance(value, Name) else Group(value)


def with_values(form: Term, values: Mapping[str, Term]) -> Term:
    """An arranged form as a term that can be evaluated, with `values` in place of some letters."""
    match form:
        case Digits():
            return Num(exact(form.value), form.is_whole)
        case Letter():
            return values.get(form.name) or Num(PI if form.name == "pi" else symbol(form.name), exact=True)
        case Sum():
            return Sum(tuple((sign, with_values(part, values)) for sign, part in form.terms))
        case Product():
            return Product(tuple(with_values(part, values) for part in form.factors))
        case Ratio():
            return Ratio(with_values(form.top, values), with_values(form.bottom, values))
        case Power(base=Letter(name=letter)) if letter not in (*values, "pi") and form.exponent.denominator == 1:
            return Num(symbol(letter) ** form.exponent.numerator, exact=True)
        case Power():
            return Power(with_values(form.base, values), form.exponent)
        case Call():
            return Call(form.function, with_values(form.argument, values), form.in_degrees)
    return form


def in_one_piece(value: Exact) -> Term:
    """As one product or fraction, such as 216/(6 + x)³, where a decimal form would be multiplied out."""
    return with_values(arrange(value, in_one=True), {})


def taper_term(taper: Exact, x: Exact) -> Term:
    """A pure number that varies, as (1 + x/L)³ if it is such a power."""
    terms = coefficients(taper, x) or []
    order = len(terms) - 1
    if order > 0 and terms[0].is_rational and terms[0] > 0:
        first = power(terms[0], Fraction(1, order))
        rate = terms[1] * first / (terms[0] * order)
        if first.is_rational and (first + rate * x) ** order == taper:
            sign = rate.likely_sign()
            return Group(Sum(((1, Num(first, exact=True)), (sign, in_one_piece(rate * x * sign))))) ** order
    return Group(in_one_piece(taper))
