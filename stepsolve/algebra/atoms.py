"""The generators of SymPy's polynomial rings: symbols, pi, surds and sines, each kept opaque."""

from __future__ import annotations

import math
import zlib
from collections.abc import Callable, Mapping
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TYPE_CHECKING, Any

import mpmath

if TYPE_CHECKING:
    from stepsolve.algebra.exact import Exact

Point = Mapping[str, float]
"""Sizes for symbols. One that is left out takes its `nominal` size."""

PRECISION = Context(prec=100)
_GREATEST_EXPONENT = 5000

# Sizes that give a symbolic problem plausible proportions when it is drawn.
_USUAL = {"L": 6, "l": 6, "a": 2, "b": 3, "c": 1.5, "d": 2.5, "h": 3, "R": 4, "r": 4, "z": 2.2, "w": 2, "q": 2}
_USUAL_ANGLE = ("alpha", "beta", "gamma", "phi", "psi", "theta")


@lru_cache(maxsize=1024)
def nominal(name: str) -> float:
    """A usual size for a symbol, nudged so that no two symbols are ever related by accident."""
    usual = 0.6 if name.startswith(_USUAL_ANGLE) else _USUAL.get(name[0], 10 if name[0].isupper() else 2.5)
    nudge = zlib.crc32(name.encode()) / 2**32
    return usual * (1 + nudge * (0.02 if len(name) == 1 else 0.35))


def to_decimal(value: Fraction, context: Context = PRECISION) -> Decimal:
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


class Atom(str):
    """A generator. It is its own text in SymPy's syntax, which makes it quick to hash and to sort."""

    function: str
    """"" for a symbol, "pi", "root", "abs", "length" for a named root, or the name of a function such as "sin"."""
    argument: Exact | None
    order: int
    """The power at which a root turns back into its argument; 0 for all else. |a| is the square root of a²."""
    reapply: Callable[[Atom, Exact], Exact] | None
    """Gives the same function of another argument."""
    symbols: frozenset[str]
    is_prime_surd: bool
    rank: tuple[int, bool, str]
    """Its place in a ring: before the atoms of its argument, and a sine before its cosine."""
    _constant: Fraction | None
    _usual: float | None

    def __new__(
        cls,
        text: str,
        function: str = "",
        argument: Exact | None = None,
        order: int = 0,
        reapply: Callable[[Atom, Exact], Exact] | None = None,
    ) -> Atom:
        atom = super().__new__(cls, text)
        atom.function, atom.argument, atom.order, atom.reapply = function, argument, order, reapply
        atom.symbols = argument.symbols if argument is not None else frozenset(() if function else (text,))
        atom.is_prime_surd = order == 2 and argument is not None and argument.is_rational
        level = 0 if argument is None else min((inner.rank[0] for inner in argument.atoms), default=0) - 1
        atom.rank = level, function != "sin", text
        atom._constant = atom._usual = None
        return atom

    def __reduce__(self) -> tuple[Any, ...]:
        return Atom, (str(self), self.function, self.argument, self.order, self.reapply)

    @property
    def cosine(self) -> Atom:
        """Of the angle whose sine this is."""
        return Atom(f"cos{self[3:]}", "cos", self.argument, 0, self.reapply)

    def rough(self, point: Point) -> float:
        if point and self.symbols:
            return self._rough(point)
        if self._usual is None:
            self._usual = self._rough({})
        return self._usual

    def _rough(self, point: Point) -> float:
        if not self.function:
            return point[self] if self in point else nominal(self)
        if self.argument is None:
            return math.pi
        inner = self.argument.rough(point)
        if self.order or self.function == "length":
            # A rounding error may push the argument just below zero at the end of its range.
            return float(abs(inner) ** (1 / (self.order or 2)))
        function: Callable[[float], float] = getattr(math, self.function)
        return function(abs(inner) if self.function == "log" else inner)

    def precise(self, point: Point) -> Fraction:
        """The value to about 100 digits."""
        if not self.function:
            return Fraction(self.rough(point))
        if self._constant is not None:
            return self._constant
        inner = Fraction(0) if self.argument is None else self.argument.precise(point)
        is_square_root = self.order == 2 or self.function == "length"
        value = Fraction(PRECISION.sqrt(to_decimal(abs(inner)))) if is_square_root else self._transcendental(inner)
        if not self.symbols:
            self._constant = value
        return value

    def _transcendental(self, inner: Fraction) -> Fraction:
        with mpmath.workdps(PRECISION.prec + 5):
            number = mpmath.mpf(inner.numerator) / inner.denominator
            if self.function in ("exp", "sinh", "cosh") and abs(number) > _GREATEST_EXPONENT:
                raise OverflowError(f"{self.function} of so large a number would have too many digits")
            if self.argument is None:
                result = +mpmath.pi
            elif self.order:
                result = mpmath.root(abs(number), self.order)
            else:
                result = mpmath.re(getattr(mpmath, self.function)(number))
            return Fraction(Decimal(mpmath.nstr(result, PRECISION.prec)))
