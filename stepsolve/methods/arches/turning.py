"""Functions along a rib, whose square roots are cleared so that their peaks come out exact."""

from __future__ import annotations

from dataclasses import dataclass, field

from stepsolve.algebra import ONE, ZERO, Exact, Piecewise, derivative, roots_between, sqrt
from stepsolve.errors import ProblemError


@dataclass(frozen=True)
class Turning:
    """The condition plain + rooted·√square = 0, in polynomials."""

    plain: Exact
    rooted: Exact = ZERO
    square: Exact = ONE

    @classmethod
    def of_sum(cls, plain: Exact, rooted: Exact, square: Exact, x: Exact) -> Turning:
        """Where plain + rooted·√square is stationary."""
        return cls(derivative(rooted, x) * square + rooted * derivative(square, x) / 2, derivative(plain, x), square)

    @classmethod
    def of_ratio(cls, top: Exact, square: Exact, x: Exact) -> Turning:
        """Where top/√square is stationary."""
        return cls(derivative(top, x) * square - top * derivative(square, x) / 2)

    def roots(self, x: Exact, start: Exact, end: Exact) -> list[Exact]:
        if not self.rooted or not self.plain:
            return roots_between(self.plain or self.rooted, x, start, end)
        squared = self.plain**2 - self.rooted**2 * self.square
        if squared.approximate or any(atom.function for atom in squared.atoms):
            # Squaring would make a double root that a numerical search could step over.
            return roots_between(self.plain + self.rooted * sqrt(self.square), x, start, end)
        found = roots_between(squared, x, start, end)
        return [root for root in found if (self.plain * self.rooted).at(x, root) <= 0]


@dataclass(frozen=True)
class RibFunction(Piecewise):
    turning: tuple[Turning, ...] = ()
    """One for each piece."""
    is_drawn: bool = False
    """A figure leaves a peak or a zero unmarked if it has no formula in the problem's symbols."""
    hinges: tuple[Exact, ...] = ()
    """Where the function is known to be zero, so that a turn there is no peak to work out."""
    crossing: tuple[Turning, ...] = ()
    """For a figure, each piece's zeros, where that is quicker than a search."""
    _found: dict[int, list[Exact]] = field(default_factory=dict, init=False, compare=False)

    def stationary(self, index: int) -> list[Exact]:
        if index not in self._found:
            self._found[index] = self._stationary(index)
        return self._found[index]

    def _stationary(self, index: int) -> list[Exact]:
        piece = self.pieces[index]
        try:
            found = self.turning[index].roots(self.variable, piece.start, piece.end)
            return [x for x in found if x not in self.hinges]
        except ProblemError:
            if self.is_drawn:
                return []
            raise

    def sign_changes(self) -> list[tuple[Exact, int]]:
        try:
            if self.crossing:
                parts = enumerate(zip(self.crossing, self.pieces, strict=True))
                return [(x, n) for n, (zero, piece) in parts for x in zero.roots(self.variable, piece.start, piece.end)]
            return super().sign_changes()
        except ProblemError:
            if self.is_drawn:
                return []
            raise
