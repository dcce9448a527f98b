"""Loads that travel along the deck. All act downward."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from stepsolve.algebra import ZERO, Exact

Range = tuple[Exact, Exact]
"""The x coordinates between which a whole load must stay. With none, it may stand partly or wholly off the deck."""


@dataclass(frozen=True)
class Train:
    """Wheels at fixed distances, from left to right. A single force is a train of one wheel."""

    weights: tuple[Exact, ...]
    spacing: tuple[Exact, ...] = ()
    reversible: bool = False
    is_turned: bool = False
    """It faces the other way from how the file lists it."""
    within: Range | None = None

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
        return self, replace(self, weights=weights, spacing=spacing, is_turned=not self.is_turned)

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
    within: Range | None = None

    @property
    def offsets(self) -> tuple[Exact, ...]:
        """The distance of each end from the left one."""
        return ZERO, self.length or ZERO

    def scaled(self, factor: Exact) -> Uniform:
        return replace(self, intensity=self.intensity * factor)


MovingLoad = Train | Uniform


def stops_of(load: MovingLoad) -> list[tuple[int, Exact]]:
    """Which wheel or end of a load meets each end of its range, and where that is."""
    return [(0, load.within[0]), (len(load.offsets) - 1, load.within[1])] if load.within else []


def reached_by(load: MovingLoad) -> list[Exact]:
    """Where the wheels or ends of a load are when it stands at either end of its range."""
    ways = load.ways if isinstance(load, Train) else (load,)
    return [x - way.offsets[index] + offset for way in ways for index, x in stops_of(load) for offset in way.offsets]


def may_start_at(load: MovingLoad, x: Exact) -> bool:
    """Whether its range lets the load's left end stand at x."""
    return not load.within or (x >= load.within[0] and x + load.offsets[-1] <= load.within[1])


@dataclass(frozen=True)
class Traffic:
    """The entries of `moving`. Each is placed for the worst effect on its own."""

    loads: tuple[MovingLoad, ...]
