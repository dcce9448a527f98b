"""Roots, sines and their kin. Each gives a plain value where one exists, and otherwise a new atom."""

from __future__ import annotations

from fractions import Fraction
from functools import lru_cache

from sympy import factorint, integer_nthroot

from stepsolve.algebra.atoms import Atom
from stepsolve.algebra.exact import ONE, ZERO, Exact, Number, exact, from_atom, from_terms
from stepsolve.algebra.factors import content, factorise, primitive
from stepsolve.errors import ProblemError

_PI = Atom("pi", "pi")
PI = from_atom(_PI)
DEGREE = PI / 180
_HALF = Fraction(1, 2)
_LARGEST_PRIME = 2000


def _opaque(function: str, argument: Exact, order: int = 0) -> Exact:
    text = f"({argument!r})**(1/{order})" if order > 2 else f"{'sqrt' if order else function}({argument!r})"
    value = from_atom(Atom(text, function, argument, order, _reapply))
    return value.decimalised() if argument.approximate else value


def _reapply(atom: Atom, argument: Exact) -> Exact:
    if atom.function == "length":
        return sqrt(argument)
    return root(argument, atom.order) if atom.order else apply(atom.function, argument)


def named_root(square: Exact, letter: str) -> Exact:
    """√square as a generator whose own square is left alone, and which prints as `letter`.

    Equations that only ever divide by such a length keep their common factors, and so give short results.
    """
    return from_atom(Atom(f"{letter}:({square!r})", "length", square, 0, _reapply))


def sqrt(value: Number) -> Exact:
    return root(exact(value), 2)


def power(base: Exact, exponent: Fraction) -> Exact:
    return (base if exponent.denominator == 1 else root(base, exponent.denominator)) ** exponent.numerator


def root(value: Exact, order: int) -> Exact:
    """The positive root, with all that can come out from under the sign taken out. No fraction stays under it."""
    if not value:
        return ZERO
    if not value.symbols and value < 0:
        raise ProblemError("a root of a negative number has no real value")
    if value.is_rational:
        return _rational_root(value.fraction, order)
    if value.approximate and not value.symbols:
        return _opaque("root", value, order)
    if not value.is_expanded:
        top, bottom = value.numerator, value.denominator
        sign = bottom.likely_sign()
        return root(top * sign, order) / root(bottom * sign, order)
    if len(value.terms) == 1 and min(value.terms.values()) > 0:
        return _monomial_root(value, order)
    if order == 2 and (denested := _denest(value)) is not None:
        return denested
    return _sum_root(value, order)


@lru_cache(maxsize=4096)
def _rational_root(value: Fraction, order: int) -> Exact:
    whole, result = value.numerator * value.denominator ** (order - 1), exact(Fraction(1, value.denominator))
    # Only small primes are sought: a length with twenty digits could take minutes to factorise.
    factors = factorint(whole, limit=_LARGEST_PRIME, use_rho=False, use_pm1=False, use_ecm=False)
    for factor, count in factors.items():
        base, is_exact = integer_nthroot(factor, order)
        factor, count = (int(base), count * order) if is_exact else (int(factor), count)
        result *= factor ** (count // order)
        if share := Fraction(count % order, order):
            result *= _opaque("root", exact(factor), share.denominator) ** share.numerator
    return result


def _monomial_root(value: Exact, order: int) -> Exact:
    ((monomial, coefficient),) = value.terms.items()
    result = root(Exact(coefficient, value.approximate), order)
    for atom, exponent in monomial:
        whole, left = divmod(exponent, order)
        result *= magnitude(from_atom(atom)) ** whole if whole else ONE
        if left:
            result *= _opaque("root", from_atom(atom), order) ** left
    return result


def magnitude(value: Exact) -> Exact:
    """|value|, which needs no assumption: where the sign is open, it is the root of the square."""
    if (sign := value.proved_sign()) is not None:
        return value * sign
    if not value.is_expanded:
        return magnitude(value.numerator) / magnitude(value.denominator)
    front, rest = primitive(value) if len(value.terms) > 1 else (ONE, value)
    return magnitude(front) * _opaque("abs", rest * rest, 2)


def _denest(value: Exact) -> Exact | None:
    """√(a + b) as √p ± √q, where a is rational, b is a surd and a² − b² is a perfect square."""
    if len(value.terms) != 2 or () not in value.terms or not all(atom.is_prime_surd for atom in value.atoms):
        return None
    rational = exact(value.terms[()])
    surd = value - rational
    difference = rational * rational - surd * surd
    if difference < 0 or not (gap := sqrt(difference)).is_rational:
        return None
    return sqrt((rational + gap) / 2) + sqrt((rational - gap) / 2) * surd.sign()


def _sum_root(value: Exact, order: int) -> Exact:
    if value.approximate or not value.symbols or len(value.terms) == 1:
        lows = {atom: min(dict(key).get(atom, 0) for key in value.terms) for atom in sorted(value.atoms)}
        below = from_terms({tuple((atom, -(n // order)) for atom, n in lows.items() if n < 0): Fraction(1)})
        common = Fraction(1) if value.approximate else content(value)
        return root(exact(common), order) * _opaque("root", value * below**order / common, order) / magnitude(below)
    front, factors = factorise(value)
    result, under = ONE, exact(front.likely_sign())
    for factor, exponent in factors:
        whole, left = divmod(exponent, order)
        result *= magnitude(factor) ** whole if whole else ONE
        under *= factor**left
    return result * root(front * front.likely_sign(), order) * (ONE if under == 1 else _opaque("root", under, order))


def sin(angle: Number) -> Exact:
    return _sine(exact(angle))


def cos(angle: Number) -> Exact:
    return _sine(exact(angle) + PI / 2)


def _sine(angle: Exact) -> Exact:
    turn = angle.terms.get(((_PI, 1),), Fraction(0)) if angle.is_expanded else Fraction(0)
    rest = angle - PI * turn
    quarters, left = divmod(turn, _HALF)
    if rest and left:
        return _sine_and_cosine(rest)[0] * cos(PI * turn) + _sine_and_cosine(rest)[1] * sin(PI * turn)
    sine, cosine = _sine_and_cosine(rest) if rest else _acute(left)
    return (sine, cosine, -sine, -cosine)[quarters % 4]


@lru_cache(maxsize=1024)
def _acute(turn: Fraction) -> tuple[Exact, Exact]:
    """Sine and cosine of `turn`·π. Only 0°, 30°, 45° and 60° are evaluated: others nest radicals."""
    if turn > _HALF / 2:
        cosine, sine = _acute(_HALF - turn)
        return sine, cosine
    square = {Fraction(0): Fraction(0), Fraction(1, 6): Fraction(1, 4), Fraction(1, 4): _HALF}.get(turn)
    if square is None:
        return _opaque("sin", PI * turn), _opaque("cos", PI * turn)
    return sqrt(square), sqrt(1 - square)


def _sine_and_cosine(angle: Exact) -> tuple[Exact, Exact]:
    if angle.terms[max(angle.terms)] < 0:
        sine, cosine = _sine_and_cosine(-angle)
        return -sine, cosine
    for monomial, times in angle.terms.items():
        atom = monomial[0][0] if len(monomial) == 1 and monomial[0][1] == 1 else None
        if atom and atom.function == "atan" and atom.argument and times.denominator == 1 and angle.is_expanded:
            step = from_atom(atom) * (1 if times > 0 else -1)
            cosine = 1 / sqrt(1 + atom.argument**2)
            sine, rest = cosine * atom.argument * (1 if times > 0 else -1), angle - step
            return sine * cos(rest) + cosine * sin(rest), cosine * cos(rest) - sine * sin(rest)
    return _opaque("sin", angle), _opaque("cos", angle)


def atan(value: Number) -> Exact:
    value = exact(value)
    if value.likely_sign() < 0:
        return -atan(-value)
    if not value.symbols:
        square = value * value
        for degrees, known in ((0, 0), (30, Fraction(1, 3)), (45, 1), (60, 3)):
            if square == known:
                return DEGREE * degrees
    for atom in value.atoms:
        if atom.function == "cos" and atom.argument:
            for angle in (atom.argument, PI / 2 - atom.argument):
                if value * cos(angle) == sin(angle):
                    return angle
    return _opaque("atan", value)


def apply(function: str, argument: Exact) -> Exact:
    """A function by its name in SymPy."""
    if function in ("sin", "cos", "sqrt", "atan"):
        return {"sin": sin, "cos": cos, "sqrt": sqrt, "atan": atan}[function](argument)
    if function == "tan":
        return sin(argument) / cos(argument)
    if function == "asin":
        adjacent = sqrt(1 - argument * argument)
        return atan(argument / adjacent) if adjacent else PI / 2 * argument
    if function == "acos":
        return PI / 2 - apply("asin", argument)
    if function in ("sinh", "cosh", "asinh") and argument.likely_sign() < 0:
        return apply(function, -argument) * (1 if function == "cosh" else -1)
    if function == "acosh" and not argument.symbols and argument < 1:
        raise ProblemError("the inverse cosh of a number less than 1 has no real value")
    if function == "log" and not argument.symbols and argument <= 0:
        raise ProblemError("the logarithm of a number that is not positive has no real value")
    if function == "log" and argument.is_rational and argument < 1:
        return -apply(function, 1 / argument)
    if argument == (1 if function in ("log", "acosh") else 0):
        return ONE if function in ("exp", "cosh") else ZERO
    return _opaque(function, argument)
