"""Answers of every shape as SymPy objects."""

from __future__ import annotations

from typing import Any

from stepsolve.algebra.bridge import to_sympy
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.piecewise import Piecewise


def as_sympy(value: object) -> Any:
    """An expression, a `Piecewise` or a list of them. A verdict or a name stays as it is."""
    import sympy

    if isinstance(value, Piecewise):
        x, last = to_sympy(value.variable), value.pieces[-1]
        if len(value.pieces) == 1:
            return to_sympy(last.formula)
        earlier = [(to_sympy(piece.formula), x < to_sympy(piece.end)) for piece in value.pieces[:-1]]
        return sympy.Piecewise(*earlier, (to_sympy(last.formula), x <= to_sympy(last.end)))
    if isinstance(value, tuple):
        return [as_sympy(item) for item in value]
    return to_sympy(value) if isinstance(value, Exact) else value
