"""The one number type: a plain fraction, or a ratio of SymPy polynomials in lowest terms."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul
from typing import Any, Protocol, TypeVar, cast

from stepsolve.algebra import ratios
from stepsolve.algebra.atoms import Atom, Point
from stepsolve.algebra.effort import effort_so_far, tally
from stepsolve.algebra.ratios import Ratio, normal, to_coefficient, to_fraction

R = TypeVar("R")
Monomial = tuple[tuple[Atom, int], ...]
"""Atoms with their powers, in alphabetical order. A power may be negative, so wL⁴/8EI is one term."""


_NO_SYMBOLS: frozenset[str] = frozenset()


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

    __slots__ = (
        "_decimal",
        "_drawn",
        "_float",
        "_form",
        "_hash",
        "_is_zero",
        "_number",
        "_pair",
        "_ratio",
        "_terms",
        "approximate",
        "symbols",
    )

    def __init__(self, value: Fraction | Ratio, approximate: bool = False) -> None:
        """Wrap what is already in normal form. Use `exact` or `symbol` to make a value."""
        self._number: Fraction | None = None
        self._ratio: Ratio | None = None
        if not isinstance(value, Ratio):
            self._number, self.approximate = value, approximate and bool(value)
        elif value.atoms:
            self._ratio, self.approximate = value, value.noisy
        else:
            self._number, self.approximate = to_fraction(value.top.LC), value.noisy and bool(value.top)
        self._pair = (1, 0) if self._number is None else self._number.as_integer_ratio()
        self._is_zero = not self._pair[0]
        self._float: float | None = None
        self._drawn: tuple[Point, float] | None = None
        self._form: str | None = None
        self._hash: int | None = None
        self._decimal: Exact | None = None
        self.symbols: frozenset[str] = _symbols_in(self._ratio.atoms) if self._ratio else _NO_SYMBOLS
        self._terms: dict[Monomial, Fraction] | None = None

    @property
    def form(self) -> str:
        """The same only for values that are written alike, where `==` also holds for others."""
        if self._form is None and self._ratio is None:
            self._form = f"{self._number}{'~' * self.approximate}"
        elif self._form is None:
            atoms, *parts, noisy = self.polynomials
            sums = [[(key, size.numerator, size.denominator) for key, size in own.items()] for own in parts]
            self._form = f"{atoms}{sums}{noisy}"
        return self._form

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
        return self._number if self._number is not None else self.precise({})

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
        if self._decimal is None and self._number is not None:
            self._decimal = Exact(ratios.round_off(self._number), True)
        elif self._decimal is None:
            self._decimal = Exact(normal(self.polynomials._replace(noisy=True)))
        return self._decimal

    def __deepcopy__(self, _: object) -> Exact:
        return self

    def __bool__(self) -> bool:
        return not self._is_zero

    def __neg__(self) -> Exact:
        if self._number is not None:
            top, bottom = self._pair
            return Exact(-self._number, True) if self.approximate else _rational(-top, bottom)
        return _recalled(Exact._negated, self)

    def _negated(self) -> Exact:
        atoms, top, bottom, noisy = self.polynomials
        return Exact(Ratio(atoms, -top, bottom, noisy))

    def __add__(self, other: Number) -> Exact:
        if not isinstance(other, Exact):
            return self + exact(other) if isinstance(other, _NUMBERS) else NotImplemented
        if self._is_zero or other._is_zero:
            return other if self._is_zero else self
        if self._number is None or other._number is None:
            return _recalled(Exact._plus, self, other)
        if self.approximate or other.approximate:
            return Exact(ratios.rounded_sum((self._number, other._number)), True)
        (a, b), (c, d) = self._pair, other._pair
        return _rational(a * d + c * b, b * d)

    def _plus(self, other: Exact) -> Exact:
        return Exact(normal(ratios.add(self.polynomials, other.polynomials)))

    def __mul__(self, other: Number) -> Exact:
        if not isinstance(other, Exact):
            if not isinstance(other, _NUMBERS):
                return NotImplemented
            other = _rational(*other.as_integer_ratio())
        if self._is_zero or other._is_zero:
            return ZERO
        noisy = self.approximate or other.approximate
        if not noisy and (self is ONE or other is ONE):
            return other if self is ONE else self
        if self._number is None or other._number is None:
            return _recalled(Exact._times, self, other)
        if noisy:
            return Exact(ratios.round_off(self._number * other._number), True)
        (a, b), (c, d) = self._pair, other._pair
        return _rational(a * c, b * d)

    def _times(self, other: Exact) -> Exact:
        noisy = self.approximate or other.approximate
        for first, number in ((self, other._number), (other, self._number)):
            if number is not None and not noisy:
                atoms, top, bottom, _ = first.polynomials
                return first if number == 1 else Exact(Ratio(atoms, top.mul_ground(to_coefficient(number)), bottom))
        # A factor such as 3EI/L can cancel no sum, so the gcd is spared.
        is_coprime = not noisy and (self._is_letters or other._is_letters)
        return Exact(normal(ratios.multiply(self.polynomials, other.polynomials), is_coprime=is_coprime))

    def __truediv__(self, other: Number) -> Exact:
        if not isinstance(other, Exact):
            return self / exact(other) if isinstance(other, _NUMBERS) else NotImplemented
        if other._is_zero:
            raise ZeroDivisionError("division by zero")
        if other._number is None:
            return _recalled(Exact._over, self, other)
        if self._number is not None and not (self.approximate or other.approximate):
            (a, b), (c, d) = self._pair, other._pair
            return _rational(a * d, b * c)
        return self * Exact(1 / other._number, other.approximate)

    def _over(self, other: Exact) -> Exact:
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
        if not isinstance(other, Exact):
            return self + -other if isinstance(other, _NUMBERS) else NotImplemented
        if self._number is None or other._number is None or self.approximate or other.approximate:
            return self + -other
        (a, b), (c, d) = self._pair, other._pair
        return _rational(a * d - c * b, b * d)

    def __radd__(self, other: int | Fraction) -> Exact:
        return self + other

    def __rsub__(self, other: int | Fraction) -> Exact:
        return -self + other

    def __rmul__(self, other: int | Fraction) -> Exact:
        return self * other

    def __rtruediv__(self, other: int | Fraction) -> Exact:
        return exact(other) / self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Exact):
            return self == exact(other) if isinstance(other, _NUMBERS) else NotImplemented
        if self._number is not None and other._number is not None and not (self.approximate or other.approximate):
            return self._pair == other._pair
        if self.form == other.form or (self._ratio == other._ratio and self._number == other._number):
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
            return 0 if self._is_zero else 1 if self._pair[0] > 0 else -1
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
            (a, b), (c, d) = self._pair, other._pair
            return (a * d > c * b) - (a * d < c * b)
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
        if self._float is not None:
            return self._float
        if not (self._ratio and self.symbols):
            return self.rough({})
        typical, last = active_order().typical, self._drawn
        if last is None or last[0] is not typical:
            last = self._drawn = typical, self._rough(typical)
        return last[1]

    def rough(self, point: Point) -> float:
        """The value as a float, with symbols as in `point`."""
        if self._ratio and self.symbols:
            return self._rough(point)
        if self._float is None:
            self._float = self._rough({})
        return self._float

    def _rough(self, point: Point) -> float:
        if self._number is not None:
            return self._pair[0] / self._pair[1]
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
        if self._ratio is None:
            return {(): self} if self else {}
        return dict(_recalled(Exact._collected, self, atoms=tuple(atoms)))

    def _collected(self, atoms: tuple[Atom, ...]) -> dict[Monomial, Exact]:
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
        if self._ratio is None or self.symbols.isdisjoint(values):
            return self
        changed: dict[Atom, Exact] = {}
        for atom in self._ratio.atoms:
            if not atom.symbols.isdisjoint(values):
                inner, reapply = atom.argument, atom.reapply
                changed[atom] = reapply(atom, inner.substitute(values)) if inner and reapply else values[atom]
        return self.replaced(changed)

    def replaced(self, changed: Mapping[Atom, Exact]) -> Exact:
        """With values in place of whole atoms. The arguments of other atoms are left alone."""
        if changed.keys().isdisjoint(self.atoms):
            return self
        return _recalled(Exact._replaced, self, *changed.values(), atoms=tuple(changed))

    def _replaced(self, *values: Exact, atoms: tuple[Atom, ...]) -> Exact:
        changed = dict(zip(atoms, values, strict=True))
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
    if isinstance(value, Exact):
        return value
    return _rational(*value.as_integer_ratio())


@lru_cache(maxsize=8192)
def _rational(top: int, bottom: int) -> Exact:
    """A page has few different numbers, and one that is shared keeps what it has worked out about itself."""
    return Exact(Fraction(top, bottom))


@lru_cache(maxsize=8192)
def _symbols_in(atoms: tuple[Atom, ...]) -> frozenset[str]:
    return frozenset().union(*(atom.symbols for atom in atoms))


_MOST_RECALLED = 20_000
_RECALLED: dict[tuple[object, ...], tuple[Any, int]] = {}


def _recalled(operation: Callable[..., R], *operands: Exact, **atoms: tuple[Atom, ...]) -> R:
    """A page repeats most small operations. Each is still counted, so that no refusal depends on what ran before."""
    key = (operation, *[own._form or own.form for own in operands], *atoms.values())
    if (found := _RECALLED.get(key)) is not None:
        tally(found[1])
        return cast(R, found[0])
    before = effort_so_far()
    result = operation(*operands, **atoms)
    after = effort_so_far()
    if before and after and before[0] == after[0]:
        if len(_RECALLED) >= _MOST_RECALLED:
            _RECALLED.clear()
        _RECALLED[key] = result, after[1] - before[1]
    return result


@lru_cache(maxsize=1024)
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
    number, rest, sums = ZERO, ZERO, list[Exact]()
    for value in map(exact, values):
        if value._number is not None and not value.approximate:
            number += value
        elif value.is_expanded and not value.approximate:
            sums.append(value)
        else:
            rest += value
    parts = [*sums, number] if number else sums
    if len(parts) < 2:
        return parts[0] + rest if parts else rest
    return _recalled(_summed, *parts) + rest


def _summed(*parts: Exact) -> Exact:
    return Exact(normal(reduce(ratios.add, (part.polynomials for part in parts))))


ZERO, ONE = exact(0), exact(1)
