"""Sparse linear systems, over exact values or high-precision decimals."""

from __future__ import annotations

import heapq
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from functools import cache
from typing import Generic, TypeVar

from stepsolve.algebra.exact import ONE, ZERO, Exact, total
from stepsolve.errors import InternalError

K = TypeVar("K", bound=Hashable)
V = TypeVar("V", Exact, Decimal)

# Decimals carry 100 digits, so what is left after a cancellation this deep is rounding error.
_CANCELLED = Decimal("1e-45")
_MOST_BY_DETERMINANTS = 7


class Elimination(Generic[K, V]):
    """Gaussian elimination of rows {unknown: coefficient}, done once and reused for any right-hand side.

    The shortest row goes first, which keeps a truss or a continuous beam sparse however long it is.
    """

    def __init__(self, rows: Sequence[Mapping[K, V]], zero: V) -> None:
        self._zero: V = zero
        self._rows: list[dict[K, V]] = [{key: value for key, value in row.items() if value} for row in rows]
        self._moves: list[tuple[int, int, V]] = []
        self.pivots: dict[K, int] = {}
        """The row that determines each unknown. An unknown that is not here is free."""
        self.spare: list[int] = []
        """Rows that are combinations of the others."""
        self._eliminate()

    def _eliminate(self) -> None:
        rows = self._rows
        holders: dict[K, set[int]] = {}
        for index, row in enumerate(rows):
            for key in row:
                holders.setdefault(key, set()).add(index)
        queue, done = [(len(row), index) for index, row in enumerate(rows)], set()
        heapq.heapify(queue)
        while queue:
            length, index = heapq.heappop(queue)
            row = rows[index]
            if index in done or length != len(row):
                continue
            done.add(index)
            if not row:
                self.spare.append(index)
                continue
            for key in row:
                holders[key].discard(index)
            pivot = min(row, key=lambda key: (_awkwardness(row[key]), len(holders[key])))
            self.pivots[pivot] = index
            for other in sorted(holders[pivot]):
                factor = rows[other].pop(pivot) / row[pivot]
                self._moves.append((other, index, factor))
                for key, value in row.items():
                    if key != pivot and (result := _less(rows[other].pop(key, self._zero), factor * value)):
                        rows[other][key] = result
                        holders[key].add(other)
                    else:
                        holders[key].discard(other)
                heapq.heappush(queue, (len(rows[other]), other))

    @property
    def rank(self) -> int:
        return len(self.pivots)

    def reduce(self, sides: Sequence[V]) -> list[V]:
        """The right-hand sides after elimination. The system is consistent if those of `spare` are zero."""
        reduced = list(sides)
        for row, source, factor in self._moves:
            if reduced[source]:
                reduced[row] = _less(reduced[row], factor * reduced[source])
        return reduced

    def solve(self, sides: Sequence[V], free: Mapping[K, V] | None = None) -> dict[K, V]:
        """The unknowns, with free ones as in `free` or else zero (and left out)."""
        reduced, found = self.reduce(sides), dict(free or {})
        for pivot, index in reversed(self.pivots.items()):
            value = reduced[index]
            for key, coefficient in self._rows[index].items():
                if key != pivot and found.get(key):
                    value = _less(value, coefficient * found[key])
            found[pivot] = value / self._rows[index][pivot]
        return found


def _less(value: V, taken: V) -> V:
    result = value - taken
    if isinstance(result, Decimal) and isinstance(taken, Decimal) and abs(result) < abs(taken) * _CANCELLED:
        return result * 0
    return result


def _awkwardness(value: Exact | Decimal) -> int:
    """Dividing by a single term keeps denominators simple; dividing by a tiny decimal wastes digits."""
    if isinstance(value, Decimal):
        return max(0, -value.adjusted() // 12)
    return len(value.top) + len(value.bottom)


def solve_linear(residuals: Iterable[Exact], unknowns: Sequence[str]) -> dict[str, Exact]:
    """The values of the named symbols that make every residual zero. They must be unique."""
    names = set(unknowns)
    rows, sides = zip(*(_linear_form(residual, names.__contains__) for residual in residuals), strict=True)
    if _suits_determinants(rows, unknowns) and (found := _by_determinants(rows, sides, unknowns)):
        return found
    system = Elimination(rows, ZERO)
    if system.rank < len(unknowns) or any(system.reduce(sides)[row] for row in system.spare):
        raise InternalError(f"the equations for {', '.join(unknowns)} have no single solution")
    return system.solve(sides)


def _suits_determinants(rows: Sequence[Mapping[str, Exact]], unknowns: Sequence[str]) -> bool:
    """With surds beside sums of symbols, a gcd misses common factors, and elimination gives each result its own
    swollen denominator. Determinants give them all the same one."""
    if not 1 < len(rows) == len(unknowns) <= _MOST_BY_DETERMINANTS:
        return False
    values = [value for row in rows for value in row.values()]
    has_surds = any(not atom.symbols for value in values for atom in value.atoms)
    return has_surds and any(len(value.top) > 1 and len(value.decimalised().top) > 1 for value in values)


def _by_determinants(
    rows: Sequence[Mapping[str, Exact]], sides: Sequence[Exact], unknowns: Sequence[str]
) -> dict[str, Exact] | None:
    """Cramer's rule. None, if the equations are singular."""
    matrix = [[*(row.get(name, ZERO) for name in unknowns), side] for row, side in zip(rows, sides, strict=True)]

    @cache
    def minor(columns: tuple[int, ...]) -> Exact:
        """Of the last rows, as many as there are columns."""
        if not columns:
            return ONE
        row = matrix[-len(columns)]
        return total(
            row[column] * minor(columns[:place] + columns[place + 1 :]) * (-1) ** place
            for place, column in enumerate(columns)
            if row[column]
        )

    count = len(unknowns)
    if not (below := minor(tuple(range(count)))):
        return None
    return {
        name: minor(tuple(own for own in range(count + 1) if own != column)) * (-1) ** (count - 1 - column) / below
        for column, name in enumerate(unknowns)
    }


def _linear_form(residual: Exact, is_unknown: Callable[[str], bool]) -> tuple[dict[str, Exact], Exact]:
    """(coefficients, right-hand side). The denominator cannot make a residual zero, so it is dropped."""
    row: dict[str, Exact] = {}
    side = ZERO
    for monomial, value in residual.top.items():
        held = [(atom, exponent) for atom, exponent in monomial if any(map(is_unknown, atom.symbols))]
        rest = Exact({tuple(item for item in monomial if item not in held): value}, ONE.bottom, residual.approximate)
        if not held:
            side -= rest
        elif len(held) > 1 or held[0][1] != 1 or held[0][0].function:
            raise InternalError(f"{residual} is not linear in its unknowns")
        else:
            row[str(held[0][0])] = row.get(held[0][0], ZERO) + rest
    return row, side
