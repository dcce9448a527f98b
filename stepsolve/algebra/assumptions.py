"""What is known about the symbols: each is positive, and `assume` orders some of them."""

from __future__ import annotations

import math
import random
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cached_property
from typing import TYPE_CHECKING

from stepsolve.algebra.atoms import Point, nominal
from stepsolve.algebra.sums import Terms
from stepsolve.errors import ProblemError

if TYPE_CHECKING:
    from stepsolve.algebra.exact import Exact

_SAMPLES = 400


class UndecidedError(ProblemError):
    """The sign of `value` depends on the sizes of the symbols."""

    value: Exact

    @classmethod
    def about(cls, value: Exact) -> UndecidedError:
        lesser, greater = value.sides()
        error = cls(
            f"the solution depends on whether {lesser} is less than {greater}. "
            f"Say which, as in `assume: [{lesser} < {greater}]`, or give the symbols numbers with `let`"
        )
        error.value = value
        return error


class Assumptions:
    """A set of formulas known to be positive.

    A sign is proved where all terms agree. Otherwise it is taken from several hundred points that keep to the
    assumptions, many of them hard against a boundary or orders of magnitude apart, and must be the same at all.
    """

    def __init__(self, positive: tuple[Exact, ...] = ()) -> None:
        self.positive = positive
        self._names = sorted({name for rule in positive for name in rule.symbols})
        self._signs: dict[str, int | None] = {}

    def plus(self, *rules: Exact) -> Assumptions:
        return Assumptions((*self.positive, *rules))

    def sign(self, value: Exact) -> int:
        top, bottom = _evident_sign(value.top), _evident_sign(value.bottom)
        if top and bottom:
            return top * bottom
        if not value.symbols:
            return 1 if value.rough({}) > 0 else -1
        key = repr(value)
        if key not in self._signs:
            self._signs[key] = self._sampled_sign(value)
        if (sign := self._signs[key]) is None:
            raise UndecidedError.about(value)
        return sign

    def _sampled_sign(self, value: Exact) -> int | None:
        free, chance = sorted(value.symbols - set(self._names)), random.Random(0)
        first = value.rough(self.typical) > 0
        for index, bound in enumerate(self._points):
            spread = (0.5, 2, 6, 12)[index % 4]
            point = {**bound, **{name: nominal(name) * math.exp(chance.uniform(-spread, spread)) for name in free}}
            try:
                sample = value.rough(point)
            except (ZeroDivisionError, OverflowError):
                continue
            if sample and (sample > 0) != first:
                return None
        return 1 if first else -1

    def _margins(self, point: Point) -> list[float]:
        return [rule.margin(point) for rule in self.positive]

    @cached_property
    def typical(self) -> Point:
        """Plausible sizes that keep well within the assumptions. Figures are drawn to them."""
        start = {name: nominal(name) for name in self._names}

        def strain(point: Point) -> float:
            # Long chains (a < b < c < ...) cannot leave each link much room.
            room = 0.7 / (len(self.positive) + 3)
            cramped = sum(max(0.0, room - margin) ** 2 for margin in self._margins(point))
            return cramped + 1e-5 * sum(math.log(point[name] / start[name]) ** 2 for name in start)

        point, least, step = dict(start), strain(start), 0.83
        for _ in range(400):
            if not least or step < 2e-3:
                break
            before = least
            for name in self._names:
                for factor in (math.exp(step), math.exp(-step)):
                    trial = {**point, name: point[name] * factor}
                    if (found := strain(trial)) < least:
                        point, least = trial, found
            step /= 1 if least < before * 0.999 else 2
        if any(margin <= 0 for margin in self._margins(point)):
            raise ProblemError("the assumptions contradict one another (every symbol is positive)")
        return point

    @cached_property
    def _points(self) -> list[Point]:
        if not self._names:
            return [{}] * _SAMPLES
        chance, point, points = random.Random(1), self.typical, []
        for index in range(_SAMPLES):
            point = self.typical if index % 10 == 0 else point
            moved = [name for name in self._names if chance.random() < 0.5] or [chance.choice(self._names)]
            shared, reach = chance.random() < 0.3, chance.uniform(-5, 5)
            point = self._walk(point, {name: reach if shared else chance.uniform(-5, 5) for name in moved})
            points.append(point)
        return points

    def _walk(self, point: Point, stride: Point) -> Point:
        """As far along `stride` (in logarithms) as the assumptions allow."""
        best, low, high, share = point, 0.0, 1.0, 1.0
        for _ in range(10):
            trial = {**point, **{name: point[name] * math.exp(step * share) for name, step in stride.items()}}
            if all(margin > 1e-9 for margin in self._margins(trial)):
                best, low = trial, share
            else:
                high = share
            if low == 1:
                break
            share = (low + high) / 2
        return best


def _evident_sign(terms: Terms) -> int:
    """The sign that every term has, or 0."""
    if any(atom.symbols and atom.function not in ("", "root", "exp") for key in terms for atom, _ in key):
        return 0
    signs = {
        (value > 0) == (math.prod(atom.rough({}) ** n for atom, n in key if not atom.symbols) > 0)
        for key, value in terms.items()
    }
    return 0 if len(signs) > 1 else 1 if True in signs else -1


_ACTIVE = ContextVar("assumptions", default=Assumptions())  # noqa: B039 - it only caches


def active_assumptions() -> Assumptions:
    return _ACTIVE.get()


@contextmanager
def assuming(assumptions: Assumptions) -> Iterator[None]:
    """Decide signs and orderings by these assumptions inside the block."""
    token = _ACTIVE.set(assumptions)
    try:
        yield
    finally:
        _ACTIVE.reset(token)


def also_assume(rule: Exact) -> None:
    """Add `rule > 0` until the enclosing `assuming` block ends."""
    _ACTIVE.set(_ACTIVE.get().plus(rule))
