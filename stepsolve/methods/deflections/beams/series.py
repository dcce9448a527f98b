"""A sum of powers of (x − a) with some constants still unknown, which is integrated term by term."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from math import factorial

from stepsolve.algebra import ZERO, Exact, exact, integral
from stepsolve.steps.terms import Group, Known, Macaulay, Name, Num, Product, Ratio, Sum, Term
from stepsolve.working.formulas import about, offset, shaped


@dataclass(frozen=True)
class Entry:
    """size × (x − origin)ⁿ. With no power, `size` is some other formula in x."""

    size: Exact | Name
    power: int | None
    origin: Exact = ZERO
    is_bracketed: bool = False
    """It counts only beyond its origin."""


@dataclass(frozen=True)
class Series:
    x: Name
    entries: tuple[Entry, ...]
    shows_loads: bool = False
    """Write (10/24)x⁴ and not 0.4167x⁴, so that each load can be followed through the integrations."""

    @classmethod
    def entries_of(cls, formula: Exact, x: Name, origin: Exact = ZERO, is_bracketed: bool = False) -> list[Entry]:
        terms = about(formula, x, origin)
        if terms is None:
            return [Entry(formula, None, origin, is_bracketed)]
        return [Entry(size, power, origin, is_bracketed) for power, size in enumerate(terms) if size]

    def integrated(self, added: Iterable[Entry]) -> Series:
        """`added` are the constants of integration."""
        return replace(self, entries=(*map(self._integrated, self.entries), *added))

    def _integrated(self, entry: Entry) -> Entry:
        if isinstance(entry.size, Name):
            assert entry.power == 0
            return replace(entry, power=1)
        if entry.power is None:
            return replace(
                entry, size=integral(entry.size, self.x.symbol, entry.origin if entry.is_bracketed else None)
            )
        return replace(entry, size=entry.size / (entry.power + 1), power=entry.power + 1)

    def after(self, x: Exact, side: int) -> Series:
        """The terms that count just to this side of x, with ordinary brackets."""
        live = (e for e in self.entries if not e.is_bracketed or (e.origin <= x if side > 0 else e.origin < x))
        return replace(self, entries=tuple(replace(entry, is_bracketed=False) for entry in live))

    def written(self, found: Mapping[Name, Known], at: Term | None = None) -> Sum:
        """With the constants that are `found` as numbers, and with `at` in place of x. Zeros are left out."""
        terms = (self._written(entry, found, at) for entry in self.entries)
        return Sum(tuple(term for term in terms if term is not None))

    def _written(self, entry: Entry, found: Mapping[Name, Known], at: Term | None) -> tuple[int, Term] | None:
        base = self._base(entry, at)
        if base is None:
            return None
        if entry.power is None and isinstance(entry.size, Exact):
            formula = shaped(entry.size, self.x, at=at)
            if base:
                return 1, Product((Group(formula, "["), *base))
            sign = -1 if all(size < 0 for size in entry.size.terms.values()) else 1
            return sign, shaped(entry.size * sign, self.x, at=at)
        if isinstance(entry.size, Name) and entry.size not in found:
            return 1, Product((entry.size, *base))
        size = found[entry.size] if isinstance(entry.size, Name) else Num(entry.size)
        if not (sign := size.value.likely_sign()):
            return None
        if self.shows_loads and isinstance(size, Num) and (entry.power or 0) > 1 and not size.value.symbols:
            divisor = exact(factorial(entry.power or 0))
            return sign, Product((Ratio(Num(size.value * sign * divisor), Num(divisor)), *base))
        size = size.magnitude if isinstance(size, Known) else Num(size.value * sign)
        return sign, Product(tuple(base) if base and size == Num(ZERO + 1) else (size, *base))

    def _base(self, entry: Entry, at: Term | None) -> list[Term] | None:
        """The power of (x − origin) as a factor, or None where it is zero."""
        inner = offset(at if isinstance(at, Name) else self.x, entry.origin)
        if entry.is_bracketed:
            return [Macaulay(inner, entry.power or 0)]
        if not entry.power:
            return []
        if at is None or isinstance(at, Name):
            return [inner**entry.power]
        distance = at.evaluate() - entry.origin
        return [Group(Num(distance) if entry.origin else at) ** entry.power] if distance else None
