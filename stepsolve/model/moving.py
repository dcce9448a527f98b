"""Loads that travel along the deck. All act downward."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from stepsolve.algebra import ZERO, Exact


@dataclass(frozen=True)
class Train:
    """Wheels at fixed distances, from left to right. A single force is a train of one wheel."""

    weights: tuple[Exact, ...]
    spacing: tuple[Exact, ...] = ()
    reversible: bool = False
    is_turned: bool = False
    """It faces the other way from how the file lists it."""

    @cached_property
    def offsets(self) -> tuple[Exact, ...]:
        """The distance of each wheel from the leftmost."""
        return tuple(accumulate(self.spacing, initial=ZERO))

    @property
    def ways(self) -> tuple[Train, ...]:
        """As listed, and turned round if that is allowed and makes a difference."""
        weights, spacing = self.weights[::-1], self.spacing[::-1]
        if not self.reversible or (weights, spacing) == (self.weights, self.spacing):
            return (self,)
        return self, Train(weights, spacing, True, not self.is_turned)

    def number(self, index: int) -> int:
        """A wheel keeps its number in the file's list whichever way the train faces."""
        return len(self.weights) - index if self.is_turned else index + 1

    def scaled(self, factor: Exact) -> Train:
        return replace(self, weights=tuple(weight * factor for weight in self.weights))


@dataclass(frozen=True)
class Uniform:
    """A uniform load per horizontal length. With no `length`, it covers any parts of the deck."""

    intensity: Exact
    length: Exact | None = None

    def scaled(self, factor: Exact) -> Uniform:
        return replace(self, intensity=self.intensity * factor)


MovingLoad = Train | Uniform


@dataclass(frozen=True)
class Traffic:
    """The entries of `moving`. Each is placed for the worst effect on its own."""

    loads: tuple[MovingLoad, ...]
