"""Answers of every shape as SymPy objects."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from copy import copy
from functools import partial
from typing import Any

import sympy

from stepsolve.algebra.cases import Cases
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.expressions import to_sympy
from stepsolve.algebra.piecewise import Piecewise

_NAME = re.compile(r"(?<![\w.])(?!pi\b)[A-Za-z_]\w*\b(?!\()")


class Symbols:
    """The SymPy symbols of one solution: the caller's own where it gave any, and otherwise positive ones."""

    def __init__(self, given: Mapping[tuple[str, ...], Any] | None = None) -> None:
        given = given or {}
        self._unknowns: Collection[str] = ()
        self._own = {_positive(names[0]): symbol for names, symbol in given.items() if len(names) == 1}
        for names, product in given.items():
            # EI is worked as E times I, and comes back whole if I is written as EI/E.
            if free := [factor for factor in map(_positive, names) if factor not in self._own]:
                whole = sympy.Mul(*map(_positive, names))
                self._own[free[-1]] = product / (whole / free[-1]).xreplace(self._own)

    def with_unknowns(self, names: Collection[str]) -> Symbols:
        found = copy(self)
        found._unknowns = names
        return found

    def named(self, name: str) -> Any:
        """An unknown is only real, since a force may come out negative."""
        if name in self._unknowns:
            return sympy.Symbol(name, real=True)
        return self._own.get(_positive(name), _positive(name))

    def answer(self, value: object) -> Any:
        found = as_sympy(value)
        return [self._restored(item) for item in found] if isinstance(found, list) else self._restored(found)

    def _restored(self, value: Any) -> Any:
        return value.xreplace(self._own) if isinstance(value, sympy.Basic) else value

    def expression(self, plain: str) -> Any:
        """Read our own plain syntax."""
        names: dict[str, Any] = {name: partial(_call, name) for name in ("sin", "cos", "tan")}

        def stand_in(name: re.Match[str]) -> str:
            # No name is left for Python to take as a keyword, or SymPy as a constant.
            names[f"_{name[0]}"] = self.named(name[0])
            return f"_{name[0]}"

        return sympy.parse_expr(_NAME.sub(stand_in, plain), names)

    def equation(self, lhs: str, rhs: str) -> Any:
        return sympy.Eq(self.expression(lhs), self.expression(rhs), evaluate=False)


def _positive(name: str) -> Any:
    return sympy.Symbol(name, positive=True)


def _call(function: str, angle: Any) -> Any:
    """Left standing, as in an answer, where SymPy would expand it into nested radicals."""
    value = getattr(sympy, function)(angle)
    is_nested = any(not root.base.is_Rational for root in value.atoms(sympy.Pow)) or value.is_Add
    return getattr(sympy, function)(angle, evaluate=False) if is_nested and angle.is_number else value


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
