"""Linear systems in exact values, solved by SymPy's sparse matrices."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Generic, TypeVar

from sympy import QQ
from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.exceptions import DMNonInvertibleMatrixError

from stepsolve.algebra.exact import ONE, ZERO, Exact, Monomial, exact, from_terms, total
from stepsolve.algebra.field import FIELD
from stepsolve.algebra.ratios import to_coefficient, to_fraction
from stepsolve.errors import InternalError

K = TypeVar("K", bound=Hashable)
Rows = Sequence[Mapping[int, Exact]]

_MOST_BY_DETERMINANTS, _MOST_INVERTED, _SOLVES_BEFORE_INVERTING = 7, 160, 2


class LinearSystem(Generic[K]):
    """Rows {unknown: coefficient}, to be solved for any right-hand side. An unknown that is left free is zero.

    >>> LinearSystem([{"x": ONE, "y": ONE}, {"x": ONE, "y": -ONE}]).solve([exact(5), ONE])
    {'x': 3, 'y': 2}
    """

    def __init__(self, rows: Sequence[Mapping[K, Exact]]) -> None:
        self._unknowns = list(dict.fromkeys(key for row in rows for key, value in row.items() if value))
        places = {key: place for place, key in enumerate(self._unknowns)}
        self._rows = [{places[key]: value for key, value in row.items() if value} for row in rows]
        self._solves = 0

    @cached_property
    def independent(self) -> list[int]:
        """Rows of which the others are combinations. Short ones are preferred."""
        order = sorted(range(len(self._rows)), key=lambda index: len(self._rows[index]))
        columns: list[dict[int, Exact]] = [{} for _ in self._unknowns]
        for place, index in enumerate(order):
            for column, value in self._rows[index].items():
                columns[column][place] = value
        return sorted(order[place] for place in _reduced(columns, len(order), [{}] * len(columns), 0))

    def solve(self, sides: Sequence[Exact]) -> dict[K, Exact]:
        """Rows that contradict the `independent` ones are passed over."""
        self._solves += 1
        if self._solves > _SOLVES_BEFORE_INVERTING and len(self._rows) <= _MOST_INVERTED:
            return {
                self._unknowns[column]: total(share * sides[index] for index, share in shares.items() if sides[index])
                for column, shares in self._inverse.items()
            }
        found = self.solve_all(sides)
        if found is None:
            kept = LinearSystem([{self._unknowns[n]: v for n, v in self._rows[i].items()} for i in self.independent])
            return kept.solve([sides[index] for index in self.independent])
        return found

    def solve_all(self, sides: Sequence[Exact]) -> dict[K, Exact] | None:
        """The unknowns that satisfy every row, or None if the rows contradict one another."""
        width, below = len(self._unknowns), list(dict.fromkeys(side.denominator for side in sides))
        # Each denominator has a column of its own, and so takes no part in the elimination.
        apart = [{below.index(side.denominator): side.numerator} if side else {} for side in sides]
        found = _reduced(self._rows, width, apart, len(below))
        if any(column >= width for column in found) and len(below) > 1:
            below, found = [ONE], _reduced(self._rows, width, [{0: side} if side else {} for side in sides], 1)
        if any(column >= width for column in found):
            return None
        return {
            self._unknowns[column]: total(top / below[n] for n, top in tops.items()) for column, tops in found.items()
        }

    @cached_property
    def _inverse(self) -> dict[int, dict[int, Exact]]:
        rows = [self._rows[index] for index in self.independent]
        return _reduced(rows, len(self._unknowns), [{index: ONE} for index in self.independent], len(self._rows))


def _reduced(rows: Rows, width: int, sides: Rows, count: int) -> dict[int, dict[int, Exact]]:
    """The reduced echelon form of rows | sides: for each pivot's column, the `count` sides of its row."""
    if (scaled := _in_rationals(rows, sides)) is not None:
        return _reduced_in_rationals(*scaled, width)
    matrix = [{**row, **{width + n: value for n, value in side.items()}} for row, side in zip(rows, sides, strict=True)]
    return _echelon(matrix, width, width + count, FIELD)


def _echelon(matrix: Sequence[Mapping[int, Any]], width: int, size: int, domain: Any) -> dict[int, dict[int, Any]]:
    entries = {index: dict(row) for index, row in enumerate(matrix) if row}
    reduced, pivots = DomainMatrix(entries, (len(matrix), size), domain).rref(method="GJ")
    rows = reduced.to_dod()
    return {
        pivot: {column - width: value for column, value in rows[index].items() if column >= width}
        for index, pivot in enumerate(pivots)
    }


def _in_rationals(rows: Rows, sides: Rows) -> tuple[Rows, Rows] | None:
    """The system with each row divided by its letters, such as EI/L, if that leaves plain numbers on the left."""
    scales = [next((value for value in row.values() if not value.is_rational), ONE) for row in rows]
    if any(len(scale.terms) > 1 or not scale.is_expanded for scale in scales):
        return None
    if any(value.approximate or not value.is_expanded for side in sides for value in side.values()):
        return None
    left = []
    for row, scale in zip(rows, scales, strict=True):
        left.append({column: value / scale for column, value in row.items()})
        if not all(value.is_rational for value in left[-1].values()):
            return None
    return left, [{n: value / scale for n, value in side.items()} for side, scale in zip(sides, scales, strict=True)]


def _reduced_in_rationals(rows: Rows, sides: Rows, width: int) -> dict[int, dict[int, Exact]]:
    """Each monomial of each side has a column of its own, so SymPy works in plain rationals."""
    columns: dict[tuple[int, Monomial], int] = {}
    matrix = [{column: to_coefficient(value.fraction) for column, value in row.items()} for row in rows]
    for row, side in zip(matrix, sides, strict=True):
        for index, value in side.items():
            for monomial, size in value.terms.items():
                row[width + columns.setdefault((index, monomial), len(columns))] = to_coefficient(size)
    meanings, found = list(columns), {}
    for pivot, values in _echelon(matrix, width, width + len(columns), QQ).items():
        sums: dict[int, dict[Monomial, Fraction]] = {}
        for column, size in values.items():
            index, monomial = meanings[column]
            sums.setdefault(index, {})[monomial] = to_fraction(size)
        found[pivot] = {index: exact(own[()]) if list(own) == [()] else from_terms(own) for index, own in sums.items()}
    return found


def solve_linear(residuals: Iterable[Exact], unknowns: Sequence[str]) -> dict[str, Exact]:
    """The values of the named symbols that make every residual zero. They must be unique."""
    rows, sides = zip(*(_linear_form(residual, set(unknowns)) for residual in residuals), strict=True)
    if len(rows) == len(unknowns) == 1 and rows[0]:
        return {unknowns[0]: sides[0] / rows[0][unknowns[0]]}
    found = _by_determinants(rows, sides, unknowns) if _suits_determinants(rows, unknowns) else None
    found = found or LinearSystem(rows).solve_all(sides)
    if found is None or len(found) < len(unknowns):
        raise InternalError(f"the equations for {', '.join(unknowns)} have no single solution")
    return found


def _suits_determinants(rows: Sequence[Mapping[str, Exact]], unknowns: Sequence[str]) -> bool:
    """With surds beside sums of symbols, a gcd misses common factors, and elimination gives each result its own
    swollen denominator. Determinants give them all the same one."""
    if not len(rows) == len(unknowns) <= _MOST_BY_DETERMINANTS:
        return False
    values = [value for row in rows for value in row.values()]
    has_surds = any(not atom.symbols for value in values for atom in value.atoms)
    return has_surds and any(len(value.terms) > 1 and len(value.decimalised().terms) > 1 for value in values)


def _by_determinants(
    rows: Sequence[Mapping[str, Exact]], sides: Sequence[Exact], unknowns: Sequence[str]
) -> dict[str, Exact] | None:
    """By the adjugate, which takes no division. None, if the equations are singular."""
    count = len(unknowns)
    matrix = DomainMatrix([[row.get(name, ZERO) for name in unknowns] for row in rows], (count, count), FIELD)
    try:
        tops, determinant = matrix.solve_den_charpoly(DomainMatrix([[side] for side in sides], (count, 1), FIELD))
    except DMNonInvertibleMatrixError:
        return None
    return {name: top / determinant for name, (top,) in zip(unknowns, tops.to_list(), strict=True)}


def _linear_form(residual: Exact, unknowns: set[str]) -> tuple[dict[str, Exact], Exact]:
    """(coefficients, right-hand side). The denominator cannot make a residual zero, so it is dropped."""
    top = residual.numerator
    parts = top.collected(atom for atom in top.atoms if not atom.symbols.isdisjoint(unknowns))
    side = -parts.pop((), ZERO)
    if any(len(shape) > 1 or shape[0][1] != 1 or shape[0][0].function for shape in parts):
        raise InternalError(f"{residual} is not linear in its unknowns")
    return {str(shape[0][0]): size for shape, size in parts.items()}, side
