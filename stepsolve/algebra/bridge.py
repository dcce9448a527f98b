"""Everything asked of SymPy. It is imported on first use, because it takes longer than most solutions do."""

from __future__ import annotations

import math
import random
from fractions import Fraction
from functools import lru_cache
from typing import Any

from stepsolve.algebra import sums
from stepsolve.algebra.atoms import Atom, to_decimal
from stepsolve.algebra.effort import RunawayError, spend, within_calls
from stepsolve.algebra.exact import ONE, Exact, exact, normalise, symbol, total
from stepsolve.algebra.sums import UNIT, Terms
from stepsolve.errors import ProblemError

_FUNCTIONS = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "asinh")
_GCD_COST = 4
_HUGE_BITS = 256
_BITS_PER_PRODUCT = 200
_MOST_TO_FACTORISE = 150
_MOST_CALLS = 2_000_000


@lru_cache(maxsize=64)
def _ring(count: int) -> Any:
    from sympy import ZZ, ring

    return ring([f"g{index}" for index in range(count)], ZZ)[0]


def _to_polynomial(terms: Terms, atoms: list[Atom]) -> tuple[Terms, Any]:
    """A sum as (one term) × (a polynomial with whole coefficients)."""
    shared, common = sums.content(terms), sums.common_factor(terms)
    primitive = sums.scale(terms, sums.invert(shared), 1 / common)
    powers = {tuple(dict(key).get(atom, 0) for atom in atoms): int(value) for key, value in primitive.items()}
    return {shared: common}, _ring(len(atoms)).from_dict(powers)


def _from_polynomial(polynomial: Any, atoms: list[Atom]) -> Terms:
    return {
        tuple(item for item in zip(atoms, powers, strict=True) if item[1]): Fraction(int(value))
        for powers, value in polynomial.items()
    }


def _atoms(*parts: Terms) -> list[Atom]:
    return sorted({atom for terms in parts for monomial in terms for atom, _ in monomial})


def cancel(top: Terms, bottom: Terms, approximate: bool) -> tuple[Terms, Terms]:
    """Both sums divided by their greatest common factor."""
    if len(top) == len(bottom):
        # Proportional sums are the usual case, and the only one that rounded coefficients allow.
        for key in top:
            ratio = {sums.merge(key, sums.invert(max(bottom))): top[key] / bottom[max(bottom)]}
            if not sums.add(top, sums.scale(sums.multiply(ratio, bottom), (), Fraction(-1)), approximate):
                return ratio, UNIT
    if approximate:
        return top, bottom
    atoms = _atoms(top, bottom)
    spend((len(top) + len(bottom)) * len(atoms) * _GCD_COST)
    if math.gcd(_at_huge_values(top, atoms), _at_huge_values(bottom, atoms)).bit_length() < _HUGE_BITS:
        # A common factor would be huge there, and would divide both values.
        return top, bottom
    (top_front, above), (bottom_front, below) = _to_polynomial(top, atoms), _to_polynomial(bottom, atoms)
    # SymPy packs each polynomial into one integer, whose length is what the gcd costs.
    packed = max(own.max_norm().bit_length() * math.prod(n + 1 for n in own.degrees()) for own in (above, below))
    spend(packed // _BITS_PER_PRODUCT)
    _, above, below = above.cofactors(below)
    return (
        sums.multiply(top_front, _from_polynomial(above, atoms)),
        sums.multiply(bottom_front, _from_polynomial(below, atoms)),
    )


def _at_huge_values(terms: Terms, atoms: list[Atom]) -> int:
    """The sum, less any factor common to its terms, with a fixed large whole number for each atom."""
    point = {atom: _huge(index) for index, atom in enumerate(atoms)}
    primitive = sums.scale(terms, sums.invert(sums.content(terms)), 1 / sums.common_factor(terms))
    return sum(int(size) * math.prod(point[atom] ** power for atom, power in key) for key, size in primitive.items())


@lru_cache(maxsize=64)
def _huge(index: int) -> int:
    """It has no small factor, whose high powers would divide both sums by way of their coefficients."""
    return random.Random(index).getrandbits(_HUGE_BITS) * math.factorial(20) + 1


def factorise(terms: Terms) -> tuple[Exact, list[tuple[Exact, int]]]:
    """A sum as one term times powers of irreducible sums."""
    front, factors = _factorise(frozenset(terms.items()))
    return front, list(factors)


@lru_cache(maxsize=4096)
def _factorise(items: frozenset[tuple[sums.Monomial, Fraction]]) -> tuple[Exact, tuple[tuple[Exact, int], ...]]:
    terms = dict(items)
    shared, common = sums.content(terms), sums.common_factor(terms)
    primitive = sums.scale(terms, sums.invert(shared), 1 / common)
    front = Exact({shared: common})
    if len(terms) == 1:
        return front * primitive[()], ()
    atoms = _atoms(primitive)
    if _is_plainly_irreducible(primitive) or len(terms) * max(len(atoms), 3) > _MOST_TO_FACTORISE:
        return front, ((Exact(primitive), 1),)
    unit, factors = _to_polynomial(primitive, atoms)[1].factor_list()
    return front * int(unit), tuple((Exact(_from_polynomial(part, atoms)), count) for part, count in factors)


def _is_plainly_irreducible(primitive: Terms) -> bool:
    """True when some atom stands, to the first power, in just one term."""
    uses: dict[Atom, list[int]] = {}
    for monomial in primitive:
        for atom, exponent in monomial:
            uses.setdefault(atom, []).append(exponent)
    squares = len(primitive) == 2 and all(value > 0 and sum(n for _, n in key) == 2 for key, value in primitive.items())
    return squares or [1] in uses.values()


def to_sympy(value: Exact) -> Any:
    """The value as a SymPy expression in positive symbols."""
    import sympy

    def number(coefficient: Fraction) -> Any:
        if value.approximate:
            return sympy.Float(str(to_decimal(coefficient)), 30)
        return sympy.Rational(coefficient.numerator, coefficient.denominator)

    def convert(terms: Terms) -> Any:
        products = ([number(size), *(_atom(atom) ** n for atom, n in key)] for key, size in terms.items())
        return sympy.Add(*(sympy.Mul(*factors) for factors in products))

    return convert(value.top) if value.bottom is UNIT else convert(value.top) / convert(value.bottom)


def _atom(atom: Atom) -> Any:
    import sympy

    if atom.argument is None:
        return sympy.pi if atom.function else sympy.Symbol(str(atom), positive=True)
    inner = to_sympy(atom.argument)
    if atom.order:
        return inner ** sympy.Rational(1, atom.order)
    # Unevaluated, or cos 66° would expand into nested radicals.
    return getattr(sympy, atom.function)(inner, evaluate=bool(atom.symbols))


def from_sympy(expression: Any) -> Exact:
    import sympy

    from stepsolve.algebra import functions

    if expression.is_Rational:
        return exact(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Float:
        return normalise({(): Fraction(str(expression))}, UNIT, True)
    if expression.is_Symbol:
        return symbol(expression.name)
    if expression is sympy.pi or expression is sympy.E:
        return functions.PI if expression is sympy.pi else functions.apply("exp", ONE)
    if expression.is_Add:
        return total(map(from_sympy, expression.args))
    if expression.is_Mul:
        result = ONE
        for factor in expression.args:
            result *= from_sympy(factor)
        return result
    if expression.is_Pow and expression.exp.is_Rational:
        return functions.power(from_sympy(expression.base), Fraction(int(expression.exp.p), int(expression.exp.q)))
    if (name := type(expression).__name__) in _FUNCTIONS:
        return functions.apply(name, from_sympy(expression.args[0]))
    raise ProblemError(f"{expression} cannot be written in elementary functions")


def antiderivative(integrand: Exact, variable: Exact) -> Exact:
    """An integral that the rules in `calculus` do not cover."""
    from sympy.integrals.manualintegrate import manualintegrate

    formula = to_sympy(integrand)
    try:
        with within_calls(_MOST_CALLS):
            found = manualintegrate(formula, to_sympy(variable))
        return from_sympy(found)
    except (ProblemError, RunawayError):
        raise ProblemError(
            "a formula in this problem has no integral that can be found in elementary functions. "
            "Describe the load by a polynomial, or by a list of ordinates"
        ) from None
