"""Derivatives, integrals and polynomial coefficients of exact formulas."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from stepsolve.algebra import bridge, sums
from stepsolve.algebra.atoms import Atom
from stepsolve.algebra.exact import ONE, ZERO, Exact, Number, from_atom, normalise, total
from stepsolve.algebra.functions import apply, cos, sin, sqrt
from stepsolve.algebra.sums import UNIT, Monomial, Terms
from stepsolve.errors import ProblemError


def _by_shape(formula: Exact, name: str) -> Iterator[tuple[Monomial, Exact]]:
    """The formula as Σ coefficient × shape, where each shape holds all that depends on the variable."""
    groups: dict[Monomial, Terms] = {}
    for monomial, value in formula.top.items():
        shape = tuple(item for item in monomial if name in item[0].symbols)
        groups.setdefault(shape, {})[tuple(item for item in monomial if name not in item[0].symbols)] = value
    for shape, terms in groups.items():
        yield shape, normalise(terms, formula.bottom, formula.approximate)


def coefficients(formula: Exact, variable: Exact) -> list[Exact] | None:
    """A polynomial's coefficients, constant first and none for zero; None if it is no polynomial."""
    name = variable.name
    if formula.bottom is not UNIT and name in Exact(formula.bottom).symbols:
        return None
    found: dict[int, Exact] = {}
    for shape, coefficient in _by_shape(formula, name):
        if any(atom.function or exponent < 0 for atom, exponent in shape):
            return None
        found[shape[0][1] if shape else 0] = coefficient
    return [found.get(degree, ZERO) for degree in range(max(found, default=-1) + 1)]


def derivative(formula: Exact, variable: Exact) -> Exact:
    if formula.bottom is not UNIT and variable.name in Exact(formula.bottom).symbols:
        top, bottom = Exact(formula.top, UNIT, formula.approximate), Exact(formula.bottom, UNIT, formula.approximate)
        return (derivative(top, variable) * bottom - top * derivative(bottom, variable)) / bottom**2
    return total(
        coefficient * normalise({sums.merge(shape, ((atom, -1),)): Fraction(n)}, UNIT, False) * _slope(atom, variable)
        for shape, coefficient in _by_shape(formula, variable.name)
        for atom, n in shape
    )


def _slope(atom: Atom, variable: Exact) -> Exact:
    inner = atom.argument
    if inner is None:
        return ONE
    rules = {
        "root": lambda: from_atom(atom) / (inner * atom.order),
        "sin": lambda: cos(inner),
        "cos": lambda: -sin(inner),
        "exp": lambda: from_atom(atom),
        "log": lambda: 1 / inner,
        "atan": lambda: 1 / (1 + inner**2),
        "asinh": lambda: 1 / sqrt(1 + inner**2),
    }
    return rules[atom.function]() * derivative(inner, variable)


def integral(formula: Exact, variable: Exact, lower: Number | None = None, upper: Number | None = None) -> Exact:
    """An antiderivative; with `lower`, the one that is zero there; with `upper` too, the definite integral."""
    if (along_conic := conic_integral(formula, variable)) is not None:
        result = along_conic
    elif formula.bottom is not UNIT and variable.name in Exact(formula.bottom).symbols:
        result = bridge.antiderivative(formula, variable)
    else:
        result = total(size * _shape_integral(shape, variable) for shape, size in _by_shape(formula, variable.name))
    if lower is None:
        return result
    try:
        return (result if upper is None else result.at(variable, upper)) - result.at(variable, lower)
    except ZeroDivisionError:
        raise ProblemError("a formula in this problem becomes infinite at the end of its range") from None


def conic_integral(formula: Exact, variable: Exact) -> Exact | None:
    """∫ of p + r/√q, for polynomials p and r and a quadratic q: what arises along a parabola or a circle."""
    roots = [atom for atom in formula.atoms if atom.function and variable.name in atom.symbols]
    square = roots[0].argument if len(roots) == 1 and roots[0].order == 2 else None
    quadratic = coefficients(square, variable) if square else None
    if square is None or quadratic is None or len(quadratic) != 3:
        return None
    root, (c, b, a) = from_atom(roots[0]), quadratic
    top, bottom = (Exact(terms, UNIT, formula.approximate) for terms in (formula.top, formula.bottom))
    if roots[0] in bottom.atoms:
        conjugate = bottom - _rooted(bottom, roots[0]) * 2
        top, bottom = top * conjugate, bottom * conjugate
    rooted = _rooted(top, roots[0])
    plain, over_root = _quotient(top - rooted, bottom, variable), _quotient(rooted * root, bottom, variable)
    gap = (a * c * 4 - b * b) * a.likely_sign()
    if plain is None or over_root is None or gap.likely_sign() <= 0:
        return None
    size = sqrt(a * a.likely_sign())
    if a.likely_sign() > 0:
        first = apply("asinh", (a * variable * 2 + b) / sqrt(gap))
    else:
        # The arcsine by its half angle, which stays finite at the foot of a semicircle.
        first = apply("atan", -(a * variable * 2 + b) / (sqrt(gap) + size * root * 2)) * 2
    powers = [first / size]
    for n in range(1, len(over_root)):
        earlier = b * powers[n - 1] * Fraction(2 * n - 1, 2) + c * powers[n - 2] * (n - 1)
        powers.append((variable ** (n - 1) * root - earlier) / (a * n))
    along = total(term * power for term, power in zip(over_root, powers, strict=False))
    return along + total(term * variable ** (n + 1) / (n + 1) for n, term in enumerate(plain))


def _rooted(value: Exact, root: Atom) -> Exact:
    """The terms of a sum that hold this root."""
    return Exact({key: size for key, size in value.top.items() if (root, 1) in key}, UNIT, value.approximate)


def _quotient(top: Exact, bottom: Exact, variable: Exact) -> list[Exact] | None:
    """The coefficients of top/bottom, if one polynomial divides the other."""
    left, divisor = coefficients(top, variable), coefficients(bottom, variable)
    if left is None or not divisor:
        return None
    found: list[Exact] = []
    while len(left) >= len(divisor):
        found.insert(0, left.pop() / divisor[-1])
        for index, term in enumerate(divisor[:-1], len(left) - len(divisor) + 1):
            left[index] -= found[0] * term
    return None if any(left) else found


def _shape_integral(shape: Monomial, variable: Exact) -> Exact:
    product = Exact({shape: Fraction(1)})
    degree = sum((_degree(atom, variable) * exponent for atom, exponent in shape), Fraction(0))
    others = [(atom, exponent) for atom, exponent in shape if not _degree(atom, variable)]
    if not others:
        return apply("log", variable) if degree == -1 else product * variable / (degree + 1)
    rates = [derivative(atom.argument or ZERO, variable) for atom, _ in others]
    if degree >= 0 and degree.denominator == 1 and not any(variable.name in rate.symbols for rate in rates):
        wave = _wave_integral(others, rates, variable)
        if wave is not None:
            if not degree:
                return wave
            lowered = variable ** (int(degree) - 1)
            return lowered * variable * wave - integral(lowered * wave, variable) * degree
        if [(atom.function, exponent) for atom, exponent in others] == [("log", 1)]:
            # By parts, with the constant of the first integral chosen so that the logarithm's argument divides it.
            inner, n = others[0][0].argument or ZERO, int(degree)
            root = variable - inner / rates[0]
            quotient = total(variable**k * root ** (n - k) for k in range(n + 1))
            return (quotient * (variable - root) * from_atom(others[0][0]) - integral(quotient, variable)) / (n + 1)
    return bridge.antiderivative(product, variable)


def _degree(atom: Atom, variable: Exact) -> Fraction:
    """1 for the variable itself, 1/n for its nth root, and 0 for any other function of it."""
    if atom.order and atom.argument == variable:
        return Fraction(1, atom.order)
    return Fraction(0 if atom.function else 1)


def _wave_integral(factors: list[tuple[Atom, int]], rates: list[Exact], variable: Exact) -> Exact | None:
    """∫ of exp(u)ⁿ, a root of u, cosⁿu or sin u cosⁿu, where u is linear. Higher powers of sin never arise."""
    powers = {atom.function: exponent for atom, exponent in factors}
    angle, rate = factors[0][0].argument or ZERO, rates[0]
    if len(powers) < len(factors) or any(atom.argument != angle or n < 0 for atom, n in factors):
        return None
    product = Exact({tuple(factors): Fraction(1)})
    if set(powers) == {"exp"}:
        return product / (rate * powers["exp"])
    if set(powers) == {"root"}:
        return product * angle / (rate * (Fraction(powers["root"], factors[0][0].order) + 1))
    if not set(powers) <= {"sin", "cos"}:
        return None
    count = powers.get("cos", 0)
    if "sin" in powers:
        return -(cos(angle) ** (count + 1)) / (rate * (count + 1))
    first = cos(angle) ** (count - 1) * sin(angle) / (rate * count)
    return first if count == 1 else first + integral(cos(angle) ** (count - 2), variable) * Fraction(count - 1, count)
