"""Conditions that the answers must meet, for a problem that is asked backwards."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from stepsolve.algebra import Exact
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.units import Measure


@dataclass(frozen=True)
class Condition:
    """Its sides are formulas in the problem's symbols and in the names of `requests`."""

    left: Exact
    relation: str
    """=, ≤ or ≥. A limit is met as an equation."""
    right: Exact
    requests: Mapping[str, Request]
    sizes: frozenset[str]
    """The names that stand for a request's size, whatever its sign."""
    measure: Measure | None
    """That of the units typed in it, if any."""
    typed: str
    line: int | None

    @property
    def is_zero(self) -> bool:
        """Whether it sets one result to zero, so that its sign does not matter."""
        return len(self.requests) == 1 and not self.right and len(self.left.numerator.terms) == 1


@dataclass(frozen=True)
class Given:
    conditions: tuple[Condition, ...]
    measures: Mapping[str, Measure]
    """What kind of quantity each symbol is, as far as the file shows."""
    reread: Callable[[Mapping[str, str], Sequence[str]], Problem]
    """The problem without these conditions, with values for some symbols and with other requests."""
