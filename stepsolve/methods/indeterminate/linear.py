"""Sums that are linear in named unknowns, and the choice of unknowns that are independent."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal, localcontext
from typing import TypeVar

from stepsolve.algebra import ONE, ZERO, Exact, Number, derivative, total
from stepsolve.algebra.atoms import PRECISION
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.equilibrium import precise
from stepsolve.steps.terms import Known, Name, Num, Sum, Term, signed_sum
from stepsolve.working.formulas import times
from stepsolve.working.work import Work

K = TypeVar("K", bound=Hashable)
Found = Mapping[Name, Known]

_NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Linear:
    """Σ share × unknown + constant."""

    shares: Mapping[Name, Exact] = field(default_factory=dict)
    constant: Exact = ZERO

    @classmethod
    def of(cls, name: Name) -> Linear:
        return cls({name: ONE})

    @classmethod
    def collected(cls, value: Exact, names: Iterable[Name]) -> Linear:
        held = [name for name in names if name.key in value.symbols]
        constant = value.substitute({name.key: ZERO for name in held})
        return cls({name: derivative(value, name.symbol) for name in held}, constant)

    def __add__(self, other: Linear | Exact) -> Linear:
        if isinstance(other, Exact):
            return Linear(self.shares, self.constant + other)
        shares = dict(self.shares)
        for name, share in other.shares.items():
            shares[name] = shares.get(name, ZERO) + share
        return Linear({name: share for name, share in shares.items() if share}, self.constant + other.constant)

    def __sub__(self, other: Linear | Exact) -> Linear:
        return self + other * -1

    def __mul__(self, factor: Number) -> Linear:
        shares = {name: share * factor for name, share in self.shares.items()} if factor else {}
        return Linear(shares, self.constant * factor)

    def __bool__(self) -> bool:
        return bool(self.shares or self.constant)

    def share(self, name: Name) -> Exact:
        return self.shares.get(name, ZERO)

    def at(self, values: Mapping[Name, Exact]) -> Exact:
        """Its value, with zero for any unknown that is left out."""
        return total(share * values.get(name, ZERO) for name, share in self.shares.items()) + self.constant

    def ordered(self, places: Mapping[Name, int]) -> Linear:
        return Linear({name: self.shares[name] for name in sorted(self.shares, key=places.__getitem__)}, self.constant)

    def written(self, found: Found | None = None) -> Sum:
        """As it is printed: in the unknowns, or with their values put in and any zeros left out."""
        items = {name: found[name] if found else name for name in self.shares if not found or found[name].value}
        parts = [scaled(self.shares[name], item) for name, item in items.items()]
        return Sum((*parts, *signed_sum([self.constant]).terms))

    def over(self, length: Exact) -> tuple[int, Term]:
        """This divided by a length, as one term of a sum. If every part is negative, the sign goes in front."""
        sign = -1 if all(size.likely_sign() <= 0 for size in (*self.shares.values(), self.constant)) else 1
        return sign, (self * sign).written() / Num(length)


def scaled(share: Exact, item: Term) -> tuple[int, Term]:
    """share × item as one term of a sum, with its sign brought to the front."""
    sign = share.likely_sign() or 1
    return sign, times(share * sign, item)


def solve_all(
    work: Work, equations: Sequence[tuple[Term | None, Term, Term]], unknowns: Sequence[Name], kind: str
) -> dict[Name, Known]:
    """Solve (principle, left, right) equations: one on its own line, and several by number."""
    if len(unknowns) == 1:
        ((principle, left, right),) = equations
        return {unknowns[0]: work.solve(unknowns[0], left, right, principle=principle, kind=kind)}
    lines = [work.state(left, right, principle=principle, kind=kind) for principle, left, right in equations]
    return dict(zip(unknowns, work.solve_together(lines, unknowns), strict=True)) if lines else {}


def as_equation(residual: Linear) -> tuple[Term, Term]:
    """The unknowns on the left, and the rest on the right."""
    return Linear(residual.shares).written(), Num(-residual.constant)


def null_space(rows: Iterable[Mapping[K, Exact]], keys: Iterable[K]) -> list[dict[K, float]]:
    """The independent ways of making every row zero. Rank is decided in decimals, as exact atoms can hide it."""
    with localcontext(PRECISION):
        numeric = [{key: precise(value) for key, value in row.items()} for row in rows]
        system, zeros = Elimination(numeric), [Decimal(0)] * len(numeric)
        found = [system.solve(zeros, {free: Decimal(1)}) for free in keys if free not in system.pivots]
    return [{key: float(value) for key, value in vector.items() if value} for vector in found]


class Basis:
    """Vectors of floats that are kept only if they are independent of those kept before."""

    def __init__(self) -> None:
        self._rows: list[tuple[int, Sequence[float]]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, vector: Sequence[float]) -> bool:
        size = max(map(abs, vector), default=0.0)
        for pivot, row in self._rows:
            if factor := vector[pivot] / row[pivot]:
                vector = [own - factor * other for own, other in zip(vector, row, strict=True)]
        if max(map(abs, vector), default=0.0) <= _NEGLIGIBLE * size:
            return False
        self._rows.append((max(range(len(vector)), key=lambda index: abs(vector[index])), vector))
        return True


def leading(states: Sequence[Mapping[K, float]], candidates: Iterable[K]) -> list[K]:
    """The first of the candidates whose values are enough to fix a mixture of these states."""
    basis = Basis()
    return [key for key in candidates if len(basis) < len(states) and basis.add([s.get(key, 0.0) for s in states])]
