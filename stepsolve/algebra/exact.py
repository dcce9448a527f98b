"""The one number type: a plain fraction, or a ratio of SymPy polynomials in lowest terms."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from fractions import Fraction
from functools import reduce
from operator import mul
from typing import Any, Protocol

from stepsolve.algebra import ratios
from stepsolve.algebra.atoms import Atom, Point
from stepsolve.algebra.ratios import Ratio, normal, to_coefficient, to_fraction

Monomial = tuple[tuple[Atom, int], ...]
"""Atoms with their powers, in alphabetical order. A power may be negative, so wL⁴/8EI is one term."""


class Order(Protocol):
    """What is known of the sizes of the symbols."""

    @property
    def typical(self) -> Point: ...

    def sign(self, value: Exact) -> int: ...

    def proved_sign(self, value: Exact) -> int | None: ...

    def drawn_sign(self, value: Exact) -> int: ...


class Exact:
    """A number or formula. Arithmetic is exact; `<`, `abs` and `float` go by the active assumptions.

    >>> a, b = symbol("a"), symbol("b")
    >>> (a**2 - b**2) / (a + b)
    a - 1*b
    >>> a < a + b
    True
    """

    __slots__ = ("_decimal", "_hash", "_number", "_ratio", "_symbols", "_terms", "approximate")

    def __init__(self, value: Fraction | Ratio, approximate: bool = False) -> None:
        """Wrap what is already in normal form. Use `exact` or `symbol` to make a value."""
        self._number: Fraction | None = None
        self._ratio: Ratio | None = None
        if type(value) is not Ratio:
            assert isinstance(value, Fraction)
            self._number, self.approximate = value, approximate and bool(value)
        elif value.atoms:
            self._ratio, self.approximate = value, value.noisy
        else:
            self._number, self.approximate = to_fraction(value.top.LC), value.noisy and bool(value.top)
        self._hash: int | None = None
        self._decimal: Exact | None = None
        self._symbols: frozenset[str] | None = None
        self._terms: dict[Monomial, Fraction] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.terms, self.denominator.terms, self.approximate)

    @property
    def polynomials(self) -> Ratio:
        """The SymPy polynomials. Nothing outside `algebra` may use them."""
        return self._ratio or ratios.constant(self._number or Fraction(0), self.approximate)

    @property
    def atoms(self) -> tuple[Atom, ...]:
        return self._ratio.atoms if self._ratio else ()

    @property
    def symbols(self) -> frozenset[str]:
        if self._symbols is None:
            self._symbols = frozenset().union(*(atom.symbols for atom in self.atoms))
        return self._symbols

    @property
    def name(self) -> str:
        """The name of a lone symbol."""
        (atom,) = self.atoms
        return str(atom)

    @property
    def is_rational(self) -> bool:
        return self._number is not None and not self.approximate

    @property
    def fraction(self) -> Fraction:
        """The value of a number: exact if it is rational, and otherwise to 60 digits or more."""
        return self.precise({})

    @property
    def is_expanded(self) -> bool:
        """Whether it is a plain sum of terms, with no sum under a fraction line."""
        return self._ratio is None or len(self._ratio.bottom) == 1

    @property
    def numerator(self) -> Exact:
        """All but the sum under the fraction line: Pab/L of Pab/L(a + b)."""
        if self._ratio is None or self.is_expanded:
            return self
        bottom = self._ratio.bottom
        single = bottom.ring.term_new(ratios.lowest_powers(bottom), 1)
        return Exact(normal(self._ratio._replace(bottom=single)))

    @property
    def denominator(self) -> Exact:
        """The sum under the fraction line, or 1."""
        if self._ratio is None or self.is_expanded:
            return ONE
        atoms, _, bottom, noisy = self._ratio
        return Exact(normal(Ratio(atoms, ratios.divided(bottom, ratios.lowest_powers(bottom)), bottom.ring.one, noisy)))

    @property
    def terms(self) -> Mapping[Monomial, Fraction]:
        """The numerator multiplied out, for printing."""
        if self._terms is None and self._ratio is None:
            self._terms = {(): self._number} if self._number else {}
        elif self._terms is None:
            atoms, top, bottom, _ = self.polynomials
            columns = sorted(zip(atoms, range(len(atoms)), ratios.lowest_powers(bottom), strict=True))
            self._terms = {
                tuple((atom, key[n] - low) for atom, n, low in columns if key[n] != low): to_fraction(size)
                for key, size in top.items()
            }
        return self._terms

    def with_coefficients(self, change: Callable[[Fraction], Fraction], approximate: bool = False) -> Exact:
        """The same formula with each coefficient of its numerator changed, as by rounding."""
        if self._ratio is None:
            return Exact(change(self._number), approximate) if self._number else self
        atoms, top, bottom, _ = self._ratio
        changed = {key: to_coefficient(new) for key, size in top.items() if (new := change(to_fraction(size)))}
        return Exact(normal(Ratio(atoms, top.new(changed), bottom, approximate), is_coprime=True))

    def decimalised(self) -> Exact:
        """The same value with decimal coefficients in place of surds and sines, marked approximate."""
        if self.approximate:
            return self
        if self._number is not None:
            return Exact(ratios.round_off(self._number), True)
        if self._decimal is None:
            self._decimal = Exact(normal(self.polynomials._replace(noisy=True)))
        return self._decimal

    def __deepcopy__(self, _: object) -> Exact:
        return self

    def __bool__(self) -> bool:
        return self._number is None or bool(self._number)

    def __neg__(self) -> Exact:
        if self._number is not None:
            return Exact(-self._number, self.approximate)
        atoms, top, bottom, noisy = self.polynomials
        return Exact(Ratio(atoms, -top, bottom, noisy))

    def __add__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not self or not other:
            return self or other
        if self._number is None or other._number is None:
            return Exact(normal(ratios.add(self.polynomials, other.polynomials)))
        if self.approximate or other.approximate:
            return Exact(ratios.rounded_sum((self._number, other._number)), True)
        return Exact(self._number + other._number)

    def __mul__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not self or not other:
            return ZERO
        noisy = self.approximate or other.approximate
        if self._number is not None and other._number is not None:
            product = self._number * other._number
            return Exact(ratios.round_off(product) if noisy else product, noisy)
        for first, number in ((self, other._number), (other, self._number)):
            if number is not None and not noisy:
                atoms, top, bottom, _ = first.polynomials
                return first if number == 1 else Exact(Ratio(atoms, top.mul_ground(to_coefficient(number)), bottom))
        # A factor such as 3EI/L can cancel no sum, so the gcd is spared.
        is_coprime = not noisy and (self._is_letters or other._is_letters)
        return Exact(normal(ratios.multiply(self.polynomials, other.polynomials), is_coprime=is_coprime))

    def __truediv__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not other:
            raise ZeroDivisionError("division by zero")
        if other._number is not None:
            return self * Exact(1 / other._number, other.approximate)
        atoms, top, bottom, noisy = other.polynomials
        product = ratios.multiply(self.polynomials, Ratio(atoms, bottom, top, noisy))
        return Exact(normal(product, is_coprime=not product.noisy and other._is_letters))

    @property
    def _is_letters(self) -> bool:
        ratio = self.polynomials
        return len(ratio.top) == len(ratio.bottom) == 1 and not any(atom.function for atom in ratio.atoms)

    def __pow__(self, exponent: int) -> Exact:
        result = reduce(mul, [self] * abs(exponent)) if exponent else ONE
        return result if exponent >= 0 else ONE / result

    def __sub__(self, other: Number) -> Exact:
        return self + -other if isinstance(other, _NUMBERS) else NotImplemented

    def __radd__(self, other: int | Fraction) -> Exact:
        return self + other

    def __rsub__(self, other: int | Fraction) -> Exact:
        return -self + other

    def __rmul__(self, other: int | Fraction) -> Exact:
        return self * other

    def __rtruediv__(self, other: int | Fraction) -> Exact:
        return exact(other) / self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if self._number == other._number and self._ratio == other._ratio:
            return True
        # Without surds, sines or rounding, the normal form is unique.
        may_hide = self.approximate or other.approximate or any(a.function for a in (*self.atoms, *other.atoms))
        return may_hide and not self - other

    def __hash__(self) -> int:
        # Equal values may differ in form, so the hash is taken from the value.
        if self._hash is None:
            self._hash = hash(float(f"{self.rough({}):.8g}"))
        return self._hash

    def sign(self) -> int:
        """-1, 0 or 1, for all sizes that the active assumptions allow. Raises UndecidedError if they leave it open."""
        if self._number is not None:
            return (self._number > 0) - (self._number < 0)
        return active_order().sign(self) if self.symbols else self.likely_sign()

    def proved_sign(self) -> int | None:
        """The sign for all sizes that the active assumptions allow, or None if it is open or cannot be proved."""
        return active_order().proved_sign(self) if self.symbols else self.sign()

    def drawn_sign(self) -> int:
        """The sign for a word such as "above". If it is open, it is the one drawn, and the page says so."""
        return active_order().drawn_sign(self) if self.symbols else self.sign()

    def likely_sign(self) -> int:
        """The sign at the proportions that figures are drawn to. For choices that cannot make anything false."""
        value = float(self)
        return (value > 0) - (value < 0)

    def _against(self, other: Exact) -> int:
        """The sign of the difference. Places along a beam are mostly multiples of one letter, and need no algebra."""
        if self._number is not None and other._number is not None and not (self.approximate or other.approximate):
            return (self._number > other._number) - (self._number < other._number)
        if self.atoms == other.atoms and self._is_letters and other._is_letters and not self.approximate:
            (key, size), (other_key, other_size) = (next(iter(own.terms.items())) for own in (self, other))
            if key == other_key and not other.approximate:
                return (size > other_size) - (size < other_size)
        return (self - other).sign()

    def __lt__(self, other: Number) -> bool:
        return self._against(exact(other)) < 0

    def __le__(self, other: Number) -> bool:
        return self._against(exact(other)) <= 0

    def __gt__(self, other: Number) -> bool:
        return self._against(exact(other)) > 0

    def __ge__(self, other: Number) -> bool:
        return self._against(exact(other)) >= 0

    def __abs__(self) -> Exact:
        return -self if self.sign() < 0 else self

    def __float__(self) -> float:
        if self._number is not None:
            return float(self._number)
        return self.rough(active_order().typical if self.symbols else {})

    def rough(self, point: Point) -> float:
        """The value as a float, with symbols as in `point`."""
        if self._number is not None:
            return float(self._number)
        if len(self.terms) == 1 and self.is_expanded:
            ((monomial, size),) = self.terms.items()
            return math.prod((atom.rough(point) ** n for atom, n in monomial), start=float(size))
        above, below = self._term_values(point)
        top, bottom = math.fsum(above), math.fsum(below)
        if abs(top) < 1e-6 * max(map(abs, above)) or abs(bottom) < 1e-6 * max(map(abs, below)):
            return float(self.precise(point))
        return top / bottom

    def balance(self, point: Point) -> float:
        """The logarithm of its positive terms over its negative ones. It has the value's sign, and no scale."""
        above, below = self._term_values(point)
        gains, losses = (math.fsum(size * way for size in above if size * way > 0) or 1e-300 for way in (1, -1))
        return (math.log(gains) - math.log(losses)) * (1 if math.fsum(below) > 0 else -1)

    def margin(self, point: Point) -> float:
        """The value over the size of its terms: from -1 to 1, and near 0 where the sign is about to change."""
        return math.tanh(self.balance(point) / 2)

    def _term_values(self, point: Point) -> tuple[list[float], list[float]]:
        atoms, top, bottom, _ = self.polynomials
        values = [atom.rough(point) for atom in atoms]
        return ratios.term_values(top, values), ratios.term_values(bottom, values)

    def precise(self, point: Point) -> Fraction:
        """The value to about 100 digits, with symbols as in `point`."""
        if self._number is not None:
            return self._number
        atoms, top, bottom, _ = self.polynomials
        values = [atom.precise(point) for atom in atoms]
        above, below = (
            sum(math.prod(map(pow, values, key), start=to_fraction(size)) for key, size in own.items())
            for own in (top, bottom)
        )
        return Fraction(above / below)

    def collected(self, atoms: Iterable[Atom]) -> dict[Monomial, Exact]:
        """The value as Σ coefficient × monomial in these atoms, which must not stand in its `denominator`."""
        own, top, bottom, noisy = self.polynomials
        wanted, lows = set(atoms), ratios.lowest_powers(bottom)
        places = sorted((atom, place) for place, atom in enumerate(own) if atom in wanted)
        if not places:
            return {(): self} if self else {}
        groups: dict[Monomial, dict[tuple[int, ...], Any]] = {}
        for key, size in top.items():
            shape = tuple((atom, key[n] - lows[n]) for atom, n in places if key[n] != lows[n])
            rest = tuple(low if atom in wanted else n for atom, n, low in zip(own, key, lows, strict=True))
            groups.setdefault(shape, {})[rest] = size
        return {shape: Exact(normal(Ratio(own, top.new(terms), bottom, noisy))) for shape, terms in groups.items()}

    def at(self, variable: Exact, value: Number) -> Exact:
        """The formula with `value` in place of the symbol `variable`."""
        return self.substitute({variable.name: exact(value)})

    def substitute(self, values: Mapping[str, Exact]) -> Exact:
        changed: dict[Atom, Exact] = {}
        for atom in self.atoms:
            if any(name in values for name in atom.symbols):
                inner, reapply = atom.argument, atom.reapply
                changed[atom] = reapply(atom, inner.substitute(values)) if inner and reapply else values[atom]
        return self.replaced(changed)

    def replaced(self, changed: Mapping[Atom, Exact]) -> Exact:
        """With values in place of whole atoms. The arguments of other atoms are left alone."""
        if not any(atom in changed for atom in self.atoms):
            return self
        if len(changed) == 1 and (composed := ratios.composed(self.polynomials, *_only(changed))) is not None:
            return Exact(normal(composed))
        if not self.is_expanded:
            return self.numerator.replaced(changed) / self.denominator.replaced(changed)
        return total(
            reduce(mul, (changed[atom] ** n for atom, n in shape), size)
            for shape, size in self.collected(changed).items()
        )

    def __repr__(self) -> str:
        """In SymPy's syntax, with the terms in a fixed order."""
        if self._number is not None:
            return str(self._number)
        parts = []
        for monomial, coefficient in sorted(self.terms.items()):
            factors = [atom if exponent == 1 else f"{atom}**{exponent}" for atom, exponent in monomial]
            parts.append("*".join(factors if coefficient == 1 and factors else [str(coefficient), *factors]))
        top = " + ".join(parts).replace("+ -", "- ") or "0"
        return top if self.is_expanded else f"({top})/({self.denominator!r})"


Number = Exact | int | Fraction
_NUMBERS = (Exact, int, Fraction)

ORDER: ContextVar[Order] = ContextVar("order")
DEFAULT_ORDER: list[Order] = []
"""What applies outside any `assuming` block. The module `assumptions`, which builds on this one, puts it here."""


def active_order() -> Order:
    return ORDER.get(DEFAULT_ORDER[0])


def exact(value: Number) -> Exact:
    return value if isinstance(value, Exact) else Exact(Fraction(value))


def symbol(name: str) -> Exact:
    """A positive real symbol."""
    return from_atom(Atom(name))


def from_atom(atom: Atom) -> Exact:
    return Exact(ratios.generator(atom))


def from_terms(terms: Mapping[Monomial, Fraction], approximate: bool = False) -> Exact:
    """The sum that has these `terms`."""
    atoms = ratios.union(tuple(dict.fromkeys(atom for key in terms for atom, _ in key)))
    rows = [[powers.get(atom, 0) for atom in atoms] for powers in map(dict, terms)]
    below = tuple(max(0, -min(column)) for column in zip(*rows, strict=True))
    ring = ratios.ring_of(len(atoms))
    top = {
        tuple(n + low for n, low in zip(row, below, strict=True)): to_coefficient(size)
        for row, size in zip(rows, terms.values(), strict=True)
    }
    return Exact(normal(Ratio(atoms, ring.dtype(top), ring.term_new(below, 1), approximate)))


def _only(changed: Mapping[Atom, Exact]) -> tuple[Atom, Ratio]:
    ((atom, value),) = changed.items()
    return atom, value.polynomials


def _restored(top: Mapping[Monomial, Fraction], bottom: Mapping[Monomial, Fraction], approximate: bool) -> Exact:
    return from_terms(top, approximate) / from_terms(bottom)


def total(values: Iterable[Number]) -> Exact:
    """Plain sums are gathered first, so that a long one is put in normal form only once."""
    number, rest, sums = Fraction(0), ZERO, list[Exact]()
    for value in map(exact, values):
        if value.is_rational:
            number += value.fraction
        elif value.is_expanded and not value.approximate:
            sums.append(value)
        else:
            rest += value
    parts = [*sums, Exact(number)] if number else sums
    if len(parts) < 2:
        return parts[0] + rest if parts else rest
    return Exact(normal(reduce(ratios.add, (part.polynomials for part in parts)))) + rest


ZERO, ONE = exact(0), exact(1)
