"""The table of standard cases: a cantilever and a simple span, each under one load."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, derivative, probing, symbol
from stepsolve.steps.forms import arrange
from stepsolve.steps.terms import Term
from stepsolve.working.formulas import with_values

# No user's symbol can be spelt like these.
A, B, X, L = (symbol(f"{letter}_") for letter in "abxL")
_LOADS = {"force": "P_", "couple": "M_", "uniform": "w_", "falling": "w_", "rising": "w_"}

# EI times the downward deflection at x for a unit load, before it and beyond it. The load acts at a, or from 0 to a.
# A cantilever's wall is at 0. A couple is clockwise.
_SHAPES: dict[tuple[bool, str], tuple[Exact, Exact]] = {
    (True, "force"): (X**2 * (A * 3 - X) / 6, A**2 * (X * 3 - A) / 6),
    (True, "couple"): (X**2 / 2, A * (X * 2 - A) / 2),
    (True, "uniform"): (X**2 * (A**2 * 6 - A * X * 4 + X**2) / 24, A**3 * (X * 4 - A) / 24),
    (True, "falling"): (
        X**2 * (A**3 * 10 - A**2 * X * 10 + A * X**2 * 5 - X**3) / (A * 120),
        A**3 * (X * 5 - A) / 120,
    ),
    (True, "rising"): (X**2 * (A**3 * 20 - A**2 * X * 10 + X**3) / (A * 120), A**3 * (X * 15 - A * 4) / 120),
    (False, "force"): (
        (L - A) * X * (L**2 - (L - A) ** 2 - X**2) / (L * 6),
        A * (L - X) * (L * X * 2 - X**2 - A**2) / (L * 6),
    ),
    (False, "couple"): (
        X * (L**2 * 2 - A * L * 6 + A**2 * 3 + X**2) / (L * 6),
        (L - X) * (L * X * 2 - X**2 - A**2 * 3) / (L * 6),
    ),
    (False, "uniform"): (
        X * (A**2 * (L * 2 - A) ** 2 - A * X**2 * (L * 2 - A) * 2 + L * X**3) / (L * 24),
        A**2 * (L - X) * (L * X * 4 - X**2 * 2 - A**2) / (L * 24),
    ),
    (False, "rising"): (X * (L**4 * 7 - L**2 * X**2 * 10 + X**4 * 3) / (L * 360),) * 2,
    (False, "falling"): (X * (L - X) * (L * 2 - X) * (L**2 * 4 + L * X * 6 - X**2 * 3) / (L * 360),) * 2,
}


@dataclass(frozen=True)
class Case:
    """One load, downward or clockwise, on a span whose own coordinate runs from 0 to `length`."""

    is_cantilever: bool
    length: Exact
    kind: str
    size: Exact
    at: Exact
    """Where a force or a couple acts, or where a distributed load ends."""

    def sag(self, x: float) -> float:
        sizes = {"a_": float(self.at), "x_": x, "L_": float(self.length)}
        return _SHAPES[self.is_cantilever, self.kind][x > sizes["a_"]].rough(sizes) * float(self.size)

    def quoted(self, x: Exact, is_slope: bool) -> tuple[Exact, dict[str, Exact]]:
        """EI times the deflection or its slope at x, as a table prints it, and the value of each letter in that."""
        shape = _SHAPES[self.is_cantilever, self.kind][x > self.at]
        formula = derivative(shape, X) if is_slope else shape
        known = {self.length: L, self.length / 2: L / 2, ZERO: ZERO}
        formula = formula.substitute({"x_": known.get(x, A if x == self.at else X), "a_": known.get(self.at, A)})
        if self.kind == "force" and not self.is_cantilever and "a_" in formula.symbols:
            formula = _with_both_distances(formula, x, self.at)
        sizes = {"a_": self.at, "b_": self.length - self.at, "x_": x, "L_": self.length}
        sizes[_LOADS[self.kind]] = self.size * self.size.likely_sign()
        formula *= symbol(_LOADS[self.kind]) * self.size.likely_sign()
        return formula, {name: size for name, size in sizes.items() if name in formula.symbols}


def _with_both_distances(formula: Exact, x: Exact, at: Exact) -> Exact:
    """Pa²b²/3L, and on the near side of a load Pbx(L² − b² − x²)/6L."""
    if x == at and (share := formula * L / (A * (L - A)) ** 2).is_rational:
        return A**2 * B**2 / L * share
    return formula.at(A, L - B) if x < at else formula


def written(formula: Exact, sizes: Mapping[str, Exact], letters: Mapping[str, Term]) -> Term:
    """In factors, with `letters` in place of its own. `sizes` decide which way round each factor is positive."""
    with probing({name: float(size) for name, size in sizes.items()}):
        return with_values(arrange(formula, in_one=True), letters)
