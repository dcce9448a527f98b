"""Following a calculation along a range, stretch by stretch, as the comparisons that it makes change."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import TypeVar

from stepsolve.algebra.assumptions import Assumptions, UndecidedError, active_assumptions, assuming
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.roots import roots_between

T = TypeVar("T")

_MOST_STRETCHES = 60


class _ChangeOfSignError(BaseException):
    """It is no `Exception`, so that it passes every handler between the comparison and the sweep."""

    def __init__(self, at: Exact) -> None:
        self.at = at


class _Stretch(Assumptions):
    """The variable may be anywhere between two limits."""

    def __init__(self, outer: Assumptions, variable: Exact, start: Exact, end: Exact) -> None:
        super().__init__(outer.positive)
        self.region = outer.region
        self._outer, self._variable, self._limits = outer, variable, (start, end)
        self._inside = start + (end - start) * Fraction(5, 11)
        self.sizes.typical = {**outer.typical, variable.name: float(self._inside)}

    def sign(self, value: Exact) -> int:
        with assuming(self._outer):
            for part in (value.numerator, value.denominator):
                if zeros := roots_between(part, self._variable, *self._limits):
                    raise _ChangeOfSignError(zeros[0])
            return value.at(self._variable, self._inside).sign()

    def proved_sign(self, value: Exact) -> int | None:
        return None if self._variable.name in value.symbols else self._outer.proved_sign(value)


def swept(attempt: Callable[[], T], variable: Exact, start: Exact, end: Exact) -> Iterator[tuple[Exact, Exact, T]]:
    """The stretches on which every comparison that `attempt` makes keeps its outcome, and what it gives on each."""
    known, pending = active_assumptions(), [(start, end)]
    for _ in range(2 * _MOST_STRETCHES):
        if not pending:
            return
        low, high = pending.pop()
        try:
            with assuming(_Stretch(known, variable, low, high)):
                found = attempt()
        except _ChangeOfSignError as change:
            pending += [(change.at, high), (low, change.at)]
        else:
            yield low, high, found
    raise UndecidedError("there are too many arrangements to follow in symbols. Give them numbers with `let`")
