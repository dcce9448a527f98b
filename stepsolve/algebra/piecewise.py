"""Functions given stretch by stretch, such as a bending moment, with their extremes and changes of sign."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from stepsolve.algebra.calculus import coefficients, derivative
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.roots import roots_between

T = TypeVar("T")


@dataclass(frozen=True)
class Piece:
    start: Exact
    end: Exact
    formula: Exact


@dataclass(frozen=True)
class Candidate:
    """A place where an extreme may lie."""

    x: Exact
    value: Exact
    piece: int
    side: int
    """+1 just after the start of the piece, -1 just before its end, 0 at a stationary point inside it."""
    signs: tuple[int, ...] = (1, -1)
    """+1 if it may be the greatest value, and -1 if it may be the least."""


@dataclass(frozen=True)
class Piecewise:
    variable: Exact
    pieces: tuple[Piece, ...]
    """In order, each starting where the last ends."""

    def index(self, x: Exact, side: int = 0) -> int:
        """The piece just after `x` (side +1) or just before it; at either end, the one inside."""
        found = bisect_left(self.pieces, True, key=lambda piece: x < piece.end if side > 0 else x <= piece.end)
        return min(found, len(self.pieces) - 1)

    def at(self, x: Exact, side: int = 0) -> Exact:
        return self.pieces[self.index(x, side)].formula.at(self.variable, x)

    def map(self, change: Callable[[Exact], Exact]) -> Piecewise:
        return Piecewise(self.variable, tuple(Piece(p.start, p.end, change(p.formula)) for p in self.pieces))

    def stationary(self, index: int) -> list[Exact]:
        piece = self.pieces[index]
        return roots_between(derivative(piece.formula, self.variable), self.variable, piece.start, piece.end)

    @cached_property
    def candidates(self) -> list[Candidate]:
        """Both ends of each piece and every stationary point, from left to right."""
        return [found for index in range(len(self.pieces)) for found in self._candidates(index)]

    def _candidates(self, index: int) -> list[Candidate]:
        piece, x = self.pieces[index], self.variable
        stops = ((piece.start, 1), *((at, 0) for at in self.stationary(index)), (piece.end, -1))
        found = [Candidate(at, piece.formula.at(x, at), index, side) for at, side in stops]
        if len(found) == 2 or not any(own.value.symbols for own in found):
            return found
        # Between these points the curve only rises or falls. That orders them with no need to compare their roots.
        slope = derivative(piece.formula, x)
        if coefficients(slope, x) is None or not any(slope.at(x, at).proved_sign() for at in (piece.start, piece.end)):
            return found
        rises = [0, *((after.value - before.value).likely_sign() for before, after in pairwise(found)), 0]
        return [
            replace(own, signs=tuple(sign for sign in (1, -1) if before * sign >= 0 >= after * sign))
            for own, (before, after) in zip(found, pairwise(rises), strict=True)
        ]

    def sign_changes(self) -> list[tuple[Exact, int]]:
        """(x, piece) at each change of sign between the ends, by a jump too. A run of zeros changes at its start."""
        changes, last, edge = [], 0, (self.pieces[0].start, 0)
        for index, piece in enumerate(self.pieces):
            stops = [piece.start, *roots_between(piece.formula, self.variable, piece.start, piece.end), piece.end]
            for start, end in pairwise(stops):
                # Off centre, so as not to land on a zero that the curve only touches.
                if sign := piece.formula.at(self.variable, start + (end - start) * 5 / 11).sign():
                    if sign == -last:
                        changes.append(edge)
                    last, edge = sign, (end, index)
        return changes


def greatest(items: Iterable[T], size: Callable[[T], Exact]) -> T:
    """The first item that no other exceeds. Items need not be comparable with each other, only with the winner."""
    sized = [(item, size(item)) for item in items]
    top = max(sized, key=lambda pair: float(pair[1]))[1]
    for _, value in sized:
        if value > top:
            top = value
    return next(item for item, value in sized if value == top)
