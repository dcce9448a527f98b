"""Sparse linear systems in 100-digit decimals: the witness's own solver, and how rank is decided.

Opaque atoms can hide that two directions are the same, and their decimals cannot.
"""

from __future__ import annotations

import heapq
from collections.abc import Hashable, Mapping, Sequence
from decimal import Decimal
from typing import Generic, TypeVar

K = TypeVar("K", bound=Hashable)

_ZERO = Decimal(0)
# What is left after a cancellation this deep is rounding error.
_CANCELLED = Decimal("1e-45")


class Elimination(Generic[K]):
    """Gaussian elimination of rows {unknown: coefficient}, done once and reused for any right-hand side.

    The shortest row goes first, which keeps a truss or a continuous beam sparse however long it is.
    """

    def __init__(self, rows: Sequence[Mapping[K, Decimal]]) -> None:
        self._rows: list[dict[K, Decimal]] = [{key: value for key, value in row.items() if value} for row in rows]
        self._moves: list[tuple[int, int, Decimal]] = []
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
            pivot = min(row, key=lambda key: (_smallness(row[key]), len(holders[key])))
            self.pivots[pivot] = index
            for other in sorted(holders[pivot]):
                factor = rows[other].pop(pivot) / row[pivot]
                self._moves.append((other, index, factor))
                for key, value in row.items():
                    if key != pivot and (result := _less(rows[other].pop(key, _ZERO), factor * value)):
                        rows[other][key] = result
                        holders[key].add(other)
                    else:
                        holders[key].discard(other)
                heapq.heappush(queue, (len(rows[other]), other))

    @property
    def rank(self) -> int:
        return len(self.pivots)

    def reduce(self, sides: Sequence[Decimal]) -> list[Decimal]:
        """The right-hand sides after elimination. The system is consistent if those of `spare` are zero."""
        reduced = list(sides)
        for row, source, factor in self._moves:
            if reduced[source]:
                reduced[row] = _less(reduced[row], factor * reduced[source])
        return reduced

    def solve(self, sides: Sequence[Decimal], free: Mapping[K, Decimal] | None = None) -> dict[K, Decimal]:
        """The unknowns, with free ones as in `free` or else zero (and left out)."""
        reduced, found = self.reduce(sides), dict(free or {})
        for pivot, index in reversed(self.pivots.items()):
            value = reduced[index]
            for key, coefficient in self._rows[index].items():
                if key != pivot and found.get(key):
                    value = _less(value, coefficient * found[key])
            found[pivot] = value / self._rows[index][pivot]
        return found


def _less(value: Decimal, taken: Decimal) -> Decimal:
    result = value - taken
    return _ZERO if abs(result) < abs(taken) * _CANCELLED else result


def _smallness(value: Decimal) -> int:
    """Dividing by a tiny pivot wastes digits."""
    return max(0, -value.adjusted() // 12)
