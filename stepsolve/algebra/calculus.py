"""Derivatives, integrals and polynomial coefficients of exact formulas.

SymPy does the calculus. What is done here is to hand it each integrand in a standard form, with placeholders for the
problem's own values, so that it is quick and its result has no branches.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

import sympy
from sympy.polys.densearith import dup_div
from sympy.polys.ring_series import rs_integrate

from stepsolve.algebra.atoms import Atom
from stepsolve.algebra.effort import RunawayError, within_calls
from stepsolve.algebra.exact import ONE, ZERO, Exact, Monomial, Number, from_atom, from_terms, symbol, total
from stepsolve.algebra.expressions import from_sympy, to_sympy
from stepsolve.algebra.factors import factorise
from stepsolve.algebra.field import FIELD
from stepsolve.algebra.functions import apply, sqrt
from stepsolve.algebra.ratios import Ratio, normal
from stepsolve.errors import ProblemError

_MOST_CALLS = 2_000_000
_U = sympy.Symbol("u_", positive=True)
_STANDARD = symbol(_U.name)


def _varying(formula: Exact, variable: Exact) -> list[Atom]:
    return [atom for atom in formula.atoms if variable.name in atom.symbols]


def coefficients(formula: Exact, variable: Exact) -> list[Exact] | None:
    """A polynomial's coefficients, constant first and none for zero; None if it is no polynomial."""
    if not _is_polynomial(formula, variable):
        return None
    found = {shape[0][1] if shape else 0: size for shape, size in formula.collected(variable.atoms).items()}
    return [found.get(degree, ZERO) for degree in range(max(found, default=-1) + 1)]


def _is_polynomial(formula: Exact, variable: Exact) -> bool:
    atoms, _, bottom, _ = formula.polynomials
    return not any(atom.function or bottom.degree(atoms.index(atom)) for atom in _varying(formula, variable))


def polynomial(terms: Sequence[Exact], variable: Exact) -> Exact:
    """The polynomial with these coefficients, constant first."""
    return total(term * variable**degree for degree, term in enumerate(terms))


def divide(top: Sequence[Exact], bottom: Sequence[Exact]) -> tuple[list[Exact], list[Exact]]:
    """The coefficients of quotient and remainder, constant first."""
    quotient, remainder = dup_div(list(top)[::-1], list(bottom)[::-1], FIELD)
    return quotient[::-1], remainder[::-1]


def derivative(formula: Exact, variable: Exact) -> Exact:
    """By the chain rule through each atom.

    >>> x = symbol("x")
    >>> derivative(x**3 + apply("sin", x * 2), x)
    2*cos(2*x) + 3*x**2
    """
    atoms, top, bottom, noisy = formula.polynomials
    parts = []
    for atom in _varying(formula, variable):
        along = top.ring.gens[atoms.index(atom)]
        if falling := bottom.diff(along):
            above, below = (Exact(normal(Ratio(atoms, own, bottom, noisy))) for own in (top.diff(along), falling))
            partial = above - formula * below
        else:
            partial = Exact(normal(Ratio(atoms, top.diff(along), bottom, noisy)))
        parts.append(partial * _slope(atom, variable))
    return total(parts)


def _slope(atom: Atom, variable: Exact) -> Exact:
    if atom.argument is None:
        return ONE
    if atom.order:
        outer = from_atom(atom) / (atom.argument * atom.order)
    else:
        outer = _standard_slope(atom.function).at(_STANDARD, atom.argument)
    return outer * derivative(atom.argument, variable)


@cache
def _standard_slope(function: str) -> Exact:
    return from_sympy(getattr(sympy, function)(_U).diff(_U))


def integral(formula: Exact, variable: Exact, lower: Number | None = None, upper: Number | None = None) -> Exact:
    """An antiderivative; with `lower`, the one that is zero there; with `upper` too, the definite integral.

    >>> x, L = symbol("x"), symbol("L")
    >>> integral(x * (L - x), x, 0, L)
    1/6*L**3
    """
    result = _antiderivative(formula, variable)
    if lower is None:
        return result
    try:
        return (result if upper is None else result.at(variable, upper)) - result.at(variable, lower)
    except (ZeroDivisionError, ProblemError) as error:
        if isinstance(error, ProblemError) and "logarithm" not in str(error):
            raise
        raise ProblemError("a formula in this problem becomes infinite at the end of its range") from None


def _antiderivative(formula: Exact, variable: Exact) -> Exact:
    if variable.name not in formula.symbols:
        return formula * variable
    if _is_polynomial(formula, variable):
        atoms, top, bottom, noisy = formula.polynomials
        along = top.ring.gens[atoms.index(variable.atoms[0])]
        return Exact(normal(Ratio(atoms, rs_integrate(top, along), bottom, noisy)))
    if (along_conic := conic_integral(formula, variable)) is not None:
        return along_conic
    if (parts := partial_fractions(formula, variable)) and all(
        poles := [_pole_integral(own, variable) for own in parts]
    ):
        return total(pole for pole in poles if pole)
    if variable.name in formula.denominator.symbols:
        return from_sympy(_integrated(to_sympy(formula), to_sympy(variable)))
    shapes = formula.collected(_varying(formula, variable))
    return total(size * _shape_integral(shape, variable) for shape, size in shapes.items())


def partial_fractions(formula: Exact, variable: Exact) -> list[Exact]:
    """Of a ratio of polynomials in the variable. For any other formula, and for a polynomial, there are none.

    >>> x = symbol("x")
    >>> len(partial_fractions(x**2 / (1 + x), x))
    3
    """
    above, below = (coefficients(part, variable) for part in (formula.numerator, formula.denominator))
    if above is None or below is None or len(below) < 2:
        return []
    quotient, remainder = divide(above, below)
    parts = [size * variable**n for n, size in enumerate(quotient) if size]
    rest = polynomial(remainder, variable) / formula.denominator
    for factor, count in factorise(formula.denominator)[1]:
        if len(line := coefficients(factor, variable) or []) == 2:
            for n in range(count, 0, -1):
                part = (rest * factor**n).at(variable, -line[0] / line[1]) / factor**n
                parts, rest = [*parts, part], rest - part
    return [part for part in (*parts, rest) if part]


def _pole_integral(part: Exact, variable: Exact) -> Exact | None:
    """∫ of a power of x, or of c/(x − a)ⁿ. Its logarithm is of a ratio, so that it has no unit."""
    below = coefficients(part.denominator, variable) or []
    if len(below) < 2:
        return _antiderivative(part, variable)
    order = len(below) - 1
    distance = variable + below[-2] / (below[-1] * order)
    if variable.name in (size := part * distance**order).symbols:
        return None
    if order > 1:
        return -size / (distance ** (order - 1) * (order - 1))
    return size * apply("log", distance / (distance.at(variable, ZERO) or ONE))


@lru_cache(maxsize=512)
def _integrated(integrand: Any, variable: Any) -> Any:
    from sympy.integrals.manualintegrate import manualintegrate

    try:
        with within_calls(_MOST_CALLS):
            found = sympy.expand_trig(manualintegrate(integrand, variable))
        from_sympy(found)
    except (ProblemError, RunawayError):
        raise ProblemError(
            "a formula in this problem has no integral that can be found in elementary functions. "
            "Describe the load by a polynomial, or by a list of ordinates"
        ) from None
    return found


def _shape_integral(shape: Monomial, variable: Exact) -> Exact:
    """∫ of a power of x times functions. Where those share one linear argument, that becomes the variable."""
    product = from_terms({shape: Fraction(1)})
    arguments = {atom.argument for atom, _ in shape if atom.argument is not None}
    if not arguments and shape != ((variable.atoms[0], -1),):
        return product * variable / (sum(n for _, n in shape) + 1)
    line = coefficients(next(iter(arguments)), variable) if len(arguments) == 1 else None
    degree = dict(shape).get(variable.atoms[0], 0)
    if line is None or len(line) != 2 or degree < 0:
        return from_sympy(_integrated(to_sympy(product), to_sympy(variable)))
    argument, (offset, rate) = next(iter(arguments)), line
    functions = sympy.Mul(*(_standard(atom) ** n for atom, n in shape if atom.function))
    weights = coefficients(((_STANDARD - offset) / rate) ** degree, _STANDARD) or []
    parts = (weight * from_sympy(_integrated(_U**n * functions, _U)) for n, weight in enumerate(weights) if weight)
    return total(parts).at(_STANDARD, argument) / rate


def _standard(atom: Atom) -> Any:
    return _U ** sympy.Rational(1, atom.order) if atom.order else getattr(sympy, atom.function)(_U)


def conic_integral(formula: Exact, variable: Exact) -> Exact | None:
    """∫ of p + r/√q, for polynomials p and r and a quadratic q: what arises along a parabola or a circle."""
    roots = [atom for atom in _varying(formula, variable) if atom.function]
    square = roots[0].argument if len(roots) == 1 and roots[0].function == "root" and roots[0].order == 2 else None
    quadratic = coefficients(square, variable) if square else None
    if square is None or quadratic is None or len(quadratic) != 3:
        return None
    root, (c, b, a) = from_atom(roots[0]), quadratic
    top, bottom = formula.numerator, formula.denominator
    if roots[0] in bottom.atoms:
        conjugate = bottom.replaced({roots[0]: -root})
        top, bottom = top * conjugate, bottom * conjugate
    unrooted = top.replaced({roots[0]: ZERO})
    plain, over_root = _quotient(unrooted, bottom, variable), _quotient((top - unrooted) * root, bottom, variable)
    way = a.sign()
    gap = (a * c * 4 - b * b) * way
    if plain is None or over_root is None or gap.likely_sign() <= 0:
        return None
    # With x = (u√gap − b)/2a, the root is √(1 ± u²) times √gap/2√|a|.
    width, size = sqrt(gap), sqrt(a * way)
    u, unit_root = (a * variable * 2 + b) / width, root * size * 2 / width
    # The arcsine by its half angle, which stays finite at the foot of a semicircle.
    arc = apply("asinh", u) if way > 0 else apply("atan", (a * variable * 2 + b) / (width + size * root * 2)) * 2
    weights = coefficients(polynomial(over_root, (_STANDARD * width - b) / (a * 2)), _STANDARD) or []
    tabled = [(weight, *_conic_moment(n, way)) for n, weight in enumerate(weights) if weight]
    along = total(weight * share for weight, share, _ in tabled) * arc
    along += total(weight * rest for weight, _, rest in tabled).at(_STANDARD, u) * unit_root
    return along * way / size + _antiderivative(polynomial(plain, variable), variable)


@cache
def _conic_moment(degree: int, way: int) -> tuple[Exact, Exact]:
    """∫uⁿ/√(1 ± u²) du as share × (asinh u or asin u) + polynomial × √(1 ± u²)."""
    from sympy.integrals.manualintegrate import IntegralInfo, sqrt_quadratic_rule

    root, arc = sympy.sqrt(1 + way * _U**2), (sympy.asinh if way > 0 else sympy.asin)(_U)
    found = sqrt_quadratic_rule(IntegralInfo(_U**degree / root, _U)).eval()
    marks = {arc: sympy.Dummy(), root: sympy.Dummy()}
    linear = found.xreplace(marks)
    return from_sympy(linear.diff(marks[arc])), from_sympy(linear.diff(marks[root]))


def _quotient(top: Exact, bottom: Exact, variable: Exact) -> list[Exact] | None:
    """The coefficients of top/bottom, if one polynomial divides the other."""
    above, below = coefficients(top, variable), coefficients(bottom, variable)
    if above is None or not below:
        return None
    quotient, remainder = divide(above, below)
    return None if remainder else quotient
