"""Sizes for the symbols that keep to some rules: to draw to, to confirm at, and to look for counter-examples."""

from __future__ import annotations

import math
import random
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import islice

from stepsolve.algebra.atoms import Point, nominal
from stepsolve.algebra.effort import tally
from stepsolve.algebra.exact import Exact
from stepsolve.errors import ProblemError

NEAR, FAR = 400, 400
"""How many points are tried within a few orders of magnitude of the typical sizes, and then beyond."""
_LOST = -2.5


def margin(value: Exact, point: Point) -> float:
    """`Exact.margin`, counted towards the problem's allowance for searching."""
    tally(10 + 2 * len(value.terms))
    return value.margin(point)


class Sizes:
    def __init__(self, rules: Sequence[Exact], hint: Point | None = None) -> None:
        """`hint` is a point that is known to keep to the rules."""
        self._rules, self._hint = rules, hint
        self._names = sorted({name for rule in rules for name in rule.symbols})
        self._walked: list[Point] = []
        self._chance = random.Random(1)

    def allows(self, point: Point, room: float = 1e-9) -> bool:
        try:
            return all(margin(rule, point) > room for rule in self._rules)
        except (ArithmeticError, ValueError):
            return False

    @cached_property
    def typical(self) -> Point:
        """Plausible sizes that keep well within the rules."""
        usual = {name: nominal(name) for name in self._names}
        for start in (usual, *([{name: self._hint.get(name, usual[name]) for name in usual}] if self._hint else ())):
            if self.allows(point := self._eased(start, usual), 0):
                return point
        if self._hint:
            return start
        raise ProblemError("the assumptions contradict one another (every symbol is positive)")

    def _eased(self, start: Point, usual: Point) -> Point:
        # Long chains (a < b < c < ...) cannot leave each link much room.
        room = 0.7 / (len(self._rules) + 3)

        def strain(point: Point) -> float:
            tally(20 * len(self._rules))
            balances = [rule.balance(point) for rule in self._rules]
            # Far outside a rule its margin levels off at −1, and only its balance shows the way back.
            cramped = sum(max(0.0, room - math.tanh(own / 2)) ** 2 + max(0.0, _LOST - own) for own in balances)
            return cramped + 1e-5 * sum(math.log(point[name] / usual[name]) ** 2 for name in usual)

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
        return point

    def samples(self, names: Collection[str]) -> Iterator[Point]:
        """`NEAR` points and then `FAR`, many of them hard against a boundary. They are the same on every machine."""
        free, chance = sorted(set(names) - set(self._names)), random.Random(0)
        for index in range(NEAR + FAR):
            if index == len(self._walked):
                self._walked.append(self._next_point())
            spread = (0.5, 2, 6, 12)[index % 4] if index < NEAR else (4, 12, 25, 40)[index % 4]
            moved = {name: nominal(name) * math.exp(chance.uniform(-spread, spread)) for name in free}
            yield {**self._walked[index], **moved}

    def _next_point(self) -> Point:
        chance, index = self._chance, len(self._walked)
        if not self._names:
            return self.typical
        most = 5 if index < NEAR else 20
        point = self._walked[-1] if index % (10 if index < NEAR else 4) else self.typical
        moved = [name for name in self._names if chance.random() < 0.5] or [chance.choice(self._names)]
        shared, reach = chance.random() < 0.3, chance.uniform(-most, most)
        return self._walk(point, {name: reach if shared else chance.uniform(-most, most) for name in moved})

    def _walk(self, point: Point, stride: Point) -> Point:
        """As far along `stride` (in logarithms) as the rules allow."""
        best, low, high, share = point, 0.0, 1.0, 1.0
        for _ in range(10):
            trial = {**point, **{name: point[name] * math.exp(step * share) for name, step in stride.items()}}
            if self.allows(trial):
                best, low = trial, share
            else:
                high = share
            if low == 1:
                break
            share = (low + high) / 2
        return best

    def apart(self, names: Collection[str], lengths: Collection[str], number: int) -> list[Point]:
        """Sizes well inside the rules, and orders of magnitude from the typical ones and from each other.

        The `lengths` move together and keep to proportions that floating point can analyse.
        """
        names, chance = sorted({*names, *self._names}), random.Random(2)

        def tries() -> Iterator[Point]:
            for attempt in range(60 * number):
                reach = 0.5 ** (attempt // (10 * number)) * (-1) ** attempt
                scale = chance.uniform(3, 7) * reach
                steps = (
                    chance.uniform(-1, 1) * reach + scale if name in lengths else chance.uniform(-7, 7) * reach
                    for name in names
                )
                yield {
                    name: self.typical.get(name, nominal(name)) * math.exp(step)
                    for name, step in zip(names, steps, strict=True)
                }

        return list(islice((point for point in tries() if self.allows(point, 1e-2)), number)) if names else []
