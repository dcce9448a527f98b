"""Exact values as general SymPy expressions, and back."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any

import sympy

from stepsolve.algebra.atoms import Atom, to_decimal
from stepsolve.algebra.exact import ONE, Exact, exact, symbol, total
from stepsolve.algebra.functions import PI, apply, power
from stepsolve.errors import ProblemError

_FUNCTIONS = ("sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "sinh", "cosh", "asinh", "acosh")


def to_sympy(value: Exact) -> Any:
    """The value as a SymPy expression in positive symbols."""

    def number(coefficient: Fraction) -> Any:
        if value.approximate:
            return sympy.Float(str(to_decimal(coefficient)), 30)
        return sympy.Rational(coefficient.numerator, coefficient.denominator)

    products = ([number(size), *(_atom(atom) ** n for atom, n in key)] for key, size in value.terms.items())
    top = sympy.Add(*(sympy.Mul(*factors) for factors in products))
    return top if value.is_expanded else top / to_sympy(value.denominator)


def _atom(atom: Atom) -> Any:
    if atom.argument is None:
        return sympy.pi if atom.function else sympy.Symbol(str(atom), positive=True)
    inner = to_sympy(atom.argument)
    if atom.order or atom.function == "length":
        return inner ** sympy.Rational(1, atom.order or 2)
    # Unevaluated, or cos 66° would expand into nested radicals.
    return getattr(sympy, atom.function)(inner, evaluate=bool(atom.symbols))


def from_sympy(expression: Any, special: Callable[[Any], Exact | None] = lambda _: None) -> Exact:
    """`special` may give the value of any part, such as a placeholder."""
    if (given := special(expression)) is not None:
        return given
    if expression.is_Rational:
        return exact(Fraction(int(expression.p), int(expression.q)))
    if expression.is_Float:
        return exact(Fraction(str(expression))).decimalised()
    if expression.is_Symbol:
        return symbol(expression.name)
    if expression is sympy.pi or expression is sympy.E:
        return PI if expression is sympy.pi else apply("exp", ONE)
    if expression.is_Add or expression.is_Mul:
        parts = [from_sympy(part, special) for part in expression.args]
        return total(parts) if expression.is_Add else reduce(mul, parts)
    if expression.is_Pow and expression.exp.is_Rational:
        return power(from_sympy(expression.base, special), Fraction(int(expression.exp.p), int(expression.exp.q)))
    if (name := type(expression).__name__) in _FUNCTIONS:
        return apply(name, from_sympy(expression.args[0], special))
    raise ProblemError(f"{expression} cannot be written in elementary functions")
