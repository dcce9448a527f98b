"""Answers of every shape as SymPy objects."""

from __future__ import annotations

from typing import Any

import sympy

from stepsolve.algebra.cases import Cases
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.expressions import to_sympy
from stepsolve.algebra.piecewise import Piecewise


def as_sympy(value: object) -> Any:
    """An expression, a `Piecewise` or a list of them. A verdict or a name stays as it is."""
    if isinstance(value, Cases):
        conditions = (
            sympy.And(*(to_sympy(rule.lesser) <= to_sympy(rule.greater) for rule in rules)) for _, rules in value.cases
        )
        values = (as_sympy(own) for own, _ in value.cases)
        wrapped = (sympy.Tuple(*own) if isinstance(own, list) else own for own in values)
        return sympy.Piecewise(*zip(wrapped, conditions, strict=True))
    if isinstance(value, Piecewise):
        x, last = to_sympy(value.variable), value.pieces[-1]
        if len(value.pieces) == 1:
            return to_sympy(last.formula)
        earlier = [(to_sympy(piece.formula), x < to_sympy(piece.end)) for piece in value.pieces[:-1]]
        return sympy.Piecewise(*earlier, (to_sympy(last.formula), x <= to_sympy(last.end)))
    if isinstance(value, tuple):
        return [as_sympy(item) for item in value]
    return to_sympy(value) if isinstance(value, Exact) else value
