"""Deciding signs at chosen sizes of the symbols, to follow one arrangement of loads in a formula."""

from __future__ import annotations

import math
import random
from collections.abc import Collection, Iterator, Mapping
from contextlib import AbstractContextManager

from stepsolve.algebra import Assumptions, Exact, active_assumptions, assuming, symbol

_SAMPLES, _TRIES = 24, 600


class _Probe(Assumptions):
    def __init__(self, outer: Assumptions, sizes: Mapping[str, float]) -> None:
        super().__init__(outer.positive)
        self.typical = {**outer.typical, **sizes}

    def sign(self, value: Exact) -> int:
        return value.likely_sign()


def probing(sizes: Mapping[str, float]) -> AbstractContextManager[None]:
    """Inside the block, every order is that at these sizes. What is found there holds only near them."""
    return assuming(_Probe(active_assumptions(), sizes))


def other_sizes(names: Collection[str]) -> Iterator[dict[str, float]]:
    """Widely spread sizes for these symbols that keep to the assumptions. A general formula holds at all of them."""
    known, chance, count = active_assumptions(), random.Random(0), 0
    names = sorted({*names, *(name for rule in known.positive for name in rule.symbols)}) if names else []
    for attempt in range(_TRIES if names else 0):
        spread = (0.4, 1.2, 3.0)[attempt % 3]
        sizes = {name: float(symbol(name)) * math.exp(chance.uniform(-spread, spread)) for name in names}
        if all(rule.margin(sizes) > 1e-4 for rule in known.positive):
            yield sizes
            if (count := count + 1) == _SAMPLES:
                return
