"""An influence line as it has been worked: a logged formula for each stretch of the deck."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, coefficients
from stepsolve.methods.moving_loads.influence.forms import written
from stepsolve.model.units import LENGTH
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Term, row
from stepsolve.working.work import Work


@dataclass(frozen=True)
class Formula:
    start: Exact
    end: Exact
    known: Known


@dataclass(frozen=True, eq=False)
class InfluenceLine:
    """All values are in the signs of the page."""

    symbol: Name
    x: Name
    formulas: tuple[Formula, ...]
    exactly: dict[Exact, Exact] = field(default_factory=dict)
    """The ordinate for a load exactly at the section, where the section is known to lie to one side of it."""
    stands: int = 0
    """The side of the section that such a load is on, or 0 if it may be either."""
    quoted: Mapping[tuple[Exact, int], Known] | None = None
    """If the page gives only its corners and folds the formulas away: their ordinates, by x and the side of a jump."""

    @cached_property
    def parts(self) -> Piecewise:
        return Piecewise(self.x.symbol, tuple(Piece(f.start, f.end, f.known.value) for f in self.formulas))

    @cached_property
    def function(self) -> Piecewise:
        return merged(self.parts)

    @property
    def is_zero(self) -> bool:
        return not any(formula.known.value for formula in self.formulas)

    @cached_property
    def is_straight(self) -> bool:
        return all(is_straight(piece.formula, self.x.symbol) for piece in self.function.pieces)

    @cached_property
    def corners(self) -> list[tuple[Exact, Exact, Exact]]:
        """(x, the ordinate just before, the ordinate just after). Off the deck it is zero."""
        pieces, x = self.function.pieces, self.x.symbol
        befores = [ZERO, *(piece.formula.at(x, piece.end) for piece in pieces)]
        afters = [*(piece.formula.at(x, piece.start) for piece in pieces), ZERO]
        return list(zip([pieces[0].start, *(piece.end for piece in pieces)], befores, afters, strict=True))

    def jumps_at(self, x: Exact) -> bool:
        return any(at == x and before != after for at, before, after in self.corners[1:-1])

    def known(self, x: Exact, side: int = 0) -> Known:
        return self.formulas[self.parts.index(x, side)].known

    def written(self, formula: Exact, at: Term | None = None) -> Term:
        """One of the line's own formulas, or zero."""
        piece = next((piece for piece in self.function.pieces if piece.formula == formula), None)
        return written(piece, self.x, at) if piece else Num(formula)


def merged(function: Piecewise) -> Piecewise:
    """With neighbours that have the same formula made one."""
    pieces: list[Piece] = []
    for piece in function.pieces:
        if pieces and pieces[-1].formula == piece.formula:
            pieces[-1] = replace(pieces[-1], end=piece.end)
        else:
            pieces.append(piece)
    return Piecewise(function.variable, tuple(pieces))


def is_straight(formula: Exact, x: Exact) -> bool:
    terms = coefficients(formula, x)
    return terms is not None and len(terms) < 3


def fresh(work: Work, symbol: Name, sub: str = "") -> Name:
    """A new unknown that prints as `symbol`, with `sub` added to its subscript."""
    glyph = symbol.glyph
    assert isinstance(glyph, Glyph)
    named = replace(glyph, sub=",".join(filter(None, (glyph.sub, sub))))
    return work.name(named, symbol.measure, flipped=symbol.flipped)


def between(x: Name, start: Exact, end: Exact, jumps: Sequence[Exact] = ()) -> Term:
    """0 ≤ x < 4 m. The range is open at a jump."""
    if start == end:
        return row(x, "=", Amount(start, LENGTH))
    first, last = ("<" if edge in jumps else "≤" for edge in (start, end))
    return row(Amount(start, LENGTH), first, x, last, Amount(end, LENGTH))
