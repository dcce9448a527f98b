"""The one number type: a ratio of sums of atoms, always in lowest terms.

General SymPy expressions are too slow to keep tidy after each operation, and they let surds and sines
expand without bound. So sums and products are done here on opaque atoms, and SymPy is called (see `bridge`)
for what needs a computer algebra system: gcds, factors, roots and hard integrals.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import lru_cache
from typing import Any

from stepsolve.algebra import sums
from stepsolve.algebra.assumptions import active_assumptions
from stepsolve.algebra.atoms import Atom, Point
from stepsolve.algebra.sums import UNIT, Monomial, Terms

# Past this many surd or sine terms, a coefficient is no longer readable, and it becomes a 60-digit decimal.
_MOST_IRRATIONAL_TERMS = 8


class Exact:
    """A number or formula. Arithmetic is exact; `<`, `abs` and `float` go by the active assumptions."""

    __slots__ = ("_hash", "_symbols", "approximate", "bottom", "top")

    def __init__(self, top: Terms, bottom: Terms = UNIT, approximate: bool = False) -> None:
        """Wrap terms already in normal form. Use `exact` or `symbol` to make a value."""
        self.top = top
        self.bottom = bottom
        self.approximate = approximate and bool(top)
        self._hash: int | None = None
        self._symbols: frozenset[str] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return (normalise, (self.top, self.bottom, self.approximate))

    @property
    def atoms(self) -> set[Atom]:
        return {atom for terms in (self.top, self.bottom) for monomial in terms for atom, _ in monomial}

    @property
    def symbols(self) -> frozenset[str]:
        if self._symbols is None:
            self._symbols = frozenset().union(*(atom.symbols for atom in self.atoms))
        return self._symbols

    @property
    def is_rational(self) -> bool:
        top = self.top
        return self.bottom is UNIT and not self.approximate and (not top or (len(top) == 1 and () in top))

    @property
    def fraction(self) -> Fraction:
        """The value of a number: exact if it is rational, and otherwise to 60 digits or more."""
        return self.top[()] if self.top and self.is_rational else self.precise({})

    def __bool__(self) -> bool:
        return bool(self.top)

    def __neg__(self) -> Exact:
        return Exact({key: -value for key, value in self.top.items()}, self.bottom, self.approximate)

    def __add__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not self.top or not other.top:
            return self if self.top else other
        if self.is_rational and other.is_rational:
            return Exact({(): added} if (added := self.top[()] + other.top[()]) else {})
        left, right, noisy = self._alike(other)
        if left.bottom is right.bottom or left.bottom == right.bottom:
            return normalise(sums.add(left.top, right.top, noisy), left.bottom, noisy)
        first, second = left.bottom, right.bottom
        if first is not UNIT and second is not UNIT and not noisy:
            from stepsolve.algebra.bridge import cancel

            # The least common denominator. Once surds are multiplied out, a gcd can no longer find it.
            first, second = cancel(first, second, False)
        crossed = sums.multiply(left.top, second, noisy), sums.multiply(right.top, first, noisy)
        below = (left.bottom, second) if len(second) <= len(first) else (right.bottom, first)
        return normalise(sums.add(*crossed, noisy), sums.multiply(*below, noisy), noisy)

    def __mul__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not self.top or not other.top:
            return ZERO
        if self.is_rational and other.is_rational:
            return Exact({(): self.top[()] * other.top[()]})
        for first, second in ((self, other), (other, self)):
            if second.is_rational and not first.approximate:
                return Exact(sums.scale(first.top, (), second.top[()]), first.bottom)
            if first.bottom is not UNIT and not first.approximate and _is_letters(second):
                # No factor that the ratio lacked can now cancel, so the gcd is spared.
                return Exact(sums.multiply(first.top, second.top), first.bottom)
        left, right, noisy = self._alike(other)
        bottom = sums.multiply(left.bottom, right.bottom, noisy)
        return normalise(sums.multiply(left.top, right.top, noisy), bottom, noisy)

    def __truediv__(self, other: Number) -> Exact:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if not other.top:
            raise ZeroDivisionError("division by zero")
        if other.is_rational and not self.approximate:
            return Exact(sums.scale(self.top, (), 1 / other.top[()]), self.bottom)
        if self.bottom is not UNIT and _is_letters(other):
            return self * (ONE / other)
        left, right, noisy = self._alike(other)
        bottom = sums.multiply(left.bottom, right.top, noisy)
        return normalise(sums.multiply(left.top, right.bottom, noisy), bottom, noisy)

    def __pow__(self, exponent: int) -> Exact:
        result = ONE
        for _ in range(abs(exponent)):
            result *= self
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

    def _alike(self, other: Exact) -> tuple[Exact, Exact, bool]:
        if self.approximate == other.approximate:
            return self, other, self.approximate
        return self.decimalised(), other.decimalised(), True

    def decimalised(self) -> Exact:
        """The same value with decimal coefficients in place of surds and sines, marked approximate."""
        return self if self.approximate else normalise(self.top, self.bottom, True)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _NUMBERS):
            return NotImplemented
        other = exact(other)
        if self.top == other.top and self.bottom == other.bottom:
            return True
        return not (self.is_rational and other.is_rational) and not self - other

    def __hash__(self) -> int:
        # Equal values may differ in form, so the hash is taken from the value.
        if self._hash is None:
            self._hash = hash(float(f"{self.rough({}):.8g}"))
        return self._hash

    def sign(self) -> int:
        """-1, 0 or 1. Raises UndecidedError if the active assumptions leave it open."""
        if not self.top:
            return 0
        if self.is_rational:
            return 1 if self.top[()] > 0 else -1
        return active_assumptions().sign(self)

    def likely_sign(self) -> int:
        """The sign at the proportions that figures are drawn to. For choices that cannot make a result wrong."""
        return (float(self) > 0) - (float(self) < 0)

    def __lt__(self, other: Number) -> bool:
        return (self - other).sign() < 0

    def __le__(self, other: Number) -> bool:
        return (self - other).sign() <= 0

    def __gt__(self, other: Number) -> bool:
        return (self - other).sign() > 0

    def __ge__(self, other: Number) -> bool:
        return (self - other).sign() >= 0

    def __abs__(self) -> Exact:
        return -self if self.sign() < 0 else self

    def __float__(self) -> float:
        if not self.top or self.is_rational:
            return float(self.top.get((), 0))
        return self.rough(active_assumptions().typical)

    def rough(self, point: Point) -> float:
        """The value as a float, with symbols as in `point`."""
        terms = sums.rough_terms(self.top, point)
        top = sum(terms)
        if len(terms) > 1 and abs(top) < 1e-6 * max(map(abs, terms)):
            return float(self.precise(point))
        return top if self.bottom is UNIT else top / sum(sums.rough_terms(self.bottom, point))

    def precise(self, point: Point) -> Fraction:
        top = sum(sums.precise_terms(self.top, point), Fraction(0))
        return top if self.bottom is UNIT else top / sum(sums.precise_terms(self.bottom, point))

    def margin(self, point: Point) -> float:
        """The value over the size of its terms: from -1 to 1, and near 0 where the sign is about to change."""
        terms = sums.rough_terms(self.top, point)
        below = sum(sums.rough_terms(self.bottom, point))
        return sum(terms) / (sum(map(abs, terms)) or 1) * (1 if below > 0 else -1)

    def sides(self) -> tuple[Exact, Exact]:
        """Two sums of positive terms whose order decides the sign: the value is positive if the first is less."""
        is_mixed = len({value > 0 for value in self.top.values()}) > 1
        terms = self.top if is_mixed or len(self.bottom) == 1 else self.bottom
        terms = sums.scale(terms, sums.invert(sums.content(terms)), 1 / sums.common_factor(terms))
        lesser = {key: -value for key, value in terms.items() if value < 0}
        return Exact(lesser), Exact({key: value for key, value in terms.items() if value > 0})

    def at(self, variable: Exact, value: Number) -> Exact:
        """The formula with `value` in place of the symbol `variable`."""
        return self.substitute({variable.name: exact(value)})

    def substitute(self, values: Mapping[str, Exact]) -> Exact:
        from stepsolve.algebra.functions import reapply

        changed: dict[Atom, Exact] = {}
        for atom in self.atoms:
            if any(name in values for name in atom.symbols):
                inner = atom.argument
                changed[atom] = values[atom] if inner is None else reapply(atom, inner.substitute(values))
        if not changed:
            return self
        top, bottom = (_replace(terms, changed, self.approximate) for terms in (self.top, self.bottom))
        return top if self.bottom is UNIT else top / bottom

    @property
    def name(self) -> str:
        """The name of a lone symbol."""
        (((atom, _),),) = self.top
        return str(atom)

    def __repr__(self) -> str:
        top = sums.plain(self.top)
        return top if self.bottom is UNIT else f"({top})/({sums.plain(self.bottom)})"


Number = Exact | int | Fraction
_NUMBERS = (Exact, int, Fraction)


def exact(value: Number) -> Exact:
    return value if isinstance(value, Exact) else Exact({(): Fraction(value)} if value else {})


def symbol(name: str) -> Exact:
    return from_atom(Atom(name))


def from_atom(atom: Atom) -> Exact:
    return Exact({((atom, 1),): Fraction(1)})


def total(values: Iterable[Number]) -> Exact:
    """Exact terms with no denominator are gathered first, so that a long sum is put in normal form only once."""
    result, count = ZERO, 0
    plain: Terms = {}
    for value in map(exact, values):
        if value.bottom is UNIT and not value.approximate:
            count += 1
            for monomial, coefficient in value.top.items():
                sums.accumulate(plain, monomial, coefficient, False)
        else:
            result += value
    return (normalise(plain, UNIT, False) if count > 1 and plain.keys() - {()} else Exact(plain)) + result


ZERO, ONE = exact(0), exact(1)


def _is_letters(value: Exact) -> bool:
    """Whether it is one term in plain symbols, such as 3EI/L."""
    is_single = len(value.top) == 1 and value.bottom is UNIT and not value.approximate
    return is_single and not any(atom.function for monomial in value.top for atom, _ in monomial)


def _replace(terms: Terms, changed: Mapping[Atom, Exact], approximate: bool) -> Exact:
    parts = []
    for monomial, coefficient in terms.items():
        term = Exact({tuple(item for item in monomial if item[0] not in changed): coefficient}, UNIT, approximate)
        for atom, exponent in monomial:
            if atom in changed:
                term *= changed[atom] ** exponent
        parts.append(term)
    return total(parts)


def normalise(top: Terms, bottom: Terms, approximate: bool) -> Exact:
    """The ratio of two sums in normal form: powers of roots reduced and common factors cancelled."""
    if approximate:
        top, bottom = sums.rounded(top), bottom if bottom is UNIT else sums.rounded(bottom)
    if bottom is not UNIT and len(bottom) == 1:
        ((monomial, coefficient),) = bottom.items()
        return normalise(sums.scale(top, sums.invert(monomial), 1 / coefficient), UNIT, approximate)
    if any(map(_is_reducible, top)) or any(map(_is_reducible, bottom)):
        reduced = _reduce(top, approximate)
        return reduced if bottom is UNIT else reduced / _reduce(bottom, approximate)
    if not top or sums.vanishes(top, approximate):
        return ZERO
    if not approximate and (_is_unreadable(top) or _is_unreadable(bottom)):
        return normalise(top, bottom, True)
    return Exact(top, UNIT, approximate) if bottom is UNIT else _lowest_terms(top, bottom, approximate)


def _is_unreadable(terms: Terms) -> bool:
    if len(terms) <= _MOST_IRRATIONAL_TERMS:
        return False
    return max(Counter(map(_symbolic_part, terms)).values()) > _MOST_IRRATIONAL_TERMS


@lru_cache(maxsize=16384)
def _symbolic_part(monomial: Monomial) -> Monomial:
    return tuple(item for item in monomial if item[0].symbols)


@lru_cache(maxsize=16384)
def _is_reducible(monomial: Monomial) -> bool:
    return any(
        (atom.order and not 0 < exponent < atom.order) or (exponent > 1 and atom.function == "sin")
        for atom, exponent in monomial
    )


def _reduce(terms: Terms, approximate: bool) -> Exact:
    """Apply (√a)² = a and sin² = 1 − cos²."""
    from stepsolve.algebra.functions import cos

    parts = [Exact({key: value for key, value in terms.items() if not _is_reducible(key)}, UNIT, approximate)]
    for monomial in filter(_is_reducible, terms):
        kept, factor = [], ONE
        for atom, exponent in monomial:
            if atom.argument is not None and (atom.order or (atom.function == "sin" and exponent > 1)):
                whole, exponent = divmod(exponent, atom.order or 2)
                factor *= (atom.argument if atom.order else 1 - cos(atom.argument) ** 2) ** whole
            if exponent:
                kept.append((atom, exponent))
        parts.append(Exact({tuple(kept): terms[monomial]}, UNIT, approximate) * factor)
    return total(parts)


def _lowest_terms(top: Terms, bottom: Terms, approximate: bool) -> Exact:
    shared = sums.content(bottom)
    lead = bottom[max(bottom)]
    if shared:
        top, bottom = (sums.scale(part, sums.invert(shared), 1 / lead) for part in (top, bottom))
        return normalise(top, bottom, approximate)
    atoms = {atom for monomial in bottom for atom, _ in monomial}
    if all(atom.is_prime_surd for atom in atoms):
        if len(atoms) > 2:
            # Rationalising many surds gives answers thousands of characters long.
            return normalise(top, bottom, True)
        surd = max(atoms)
        conjugate = {key: -value if (surd, 1) in key else value for key, value in bottom.items()}
        return Exact(top) * Exact(conjugate) / (Exact(bottom) * Exact(conjugate))
    if len(top) > 1:
        from stepsolve.algebra.bridge import cancel

        top, bottom = cancel(top, bottom, approximate)
        if len(bottom) == 1:
            return normalise(top, bottom, approximate)
        lead = bottom[max(bottom)]
    return Exact(sums.scale(top, (), 1 / lead), sums.scale(bottom, (), 1 / lead), approximate)
