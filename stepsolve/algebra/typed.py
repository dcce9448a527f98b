"""A caller's SymPy objects as the text that a problem file would hold."""

from __future__ import annotations

import re
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

from stepsolve.errors import ProblemError

_FUNCTIONS = ("sin", "cos", "tan", "sec", "cot", "asin", "acos", "atan", "exp", "log", "sqrt")
_LEFT_TO_THE_READER = ("Piecewise", "asinh", "acosh", "sinh", "cosh")
"""Answers may hold these, and marking reads answers."""


def is_sympy(value: object) -> bool:
    return isinstance(value, sympy.Basic)


def is_sympy_list(value: object) -> bool:
    return isinstance(value, sympy.Tuple | sympy.MatrixBase | sympy.Point)


def expression_text(expression: Any) -> tuple[str, tuple[Any, ...]]:
    r"""The text, and the symbols in it.

    >>> expression_text(sympy.Symbol("w_{0}") * sympy.cos(sympy.Symbol(r"\alpha")) / 2)[0]
    'w_0*cos(alpha)/2'
    """
    for part in sympy.preorder_traversal(expression):
        kind = type(part).__name__
        if part is sympy.I or part is sympy.E:
            meaning = "the root of −1" if part is sympy.I else "the base of logarithms"
            raise ProblemError(f"`{expression}` holds SymPy's {part}, which is {meaning}. Use `sympy.Symbol('{part}')`")
        if part.is_Symbol and part.is_positive is False:
            raise ProblemError(f"every symbol is taken as positive, but `{part}` is declared not to be")
        if part.is_Symbol and spelling(part) in (*_FUNCTIONS, "pi"):
            raise ProblemError(f"`{part}` cannot be the name of a symbol. Choose another")
        if str(type(part).__module__).startswith("sympy.physics.units"):
            raise ProblemError(f"`{expression}` has SymPy's units. Give a value with a unit as text, as in '10 kN'")
        is_call = isinstance(part, sympy.Expr) and part.args and not (part.is_Add or part.is_Mul or part.is_Pow)
        if is_call and kind not in (*_FUNCTIONS, *_LEFT_TO_THE_READER):
            raise ProblemError(f"a value cannot hold `{part}`. Its functions may be {', '.join(_FUNCTIONS)}")
    return _Printer().doprint(expression), tuple(sorted(expression.free_symbols, key=str))


def spelling(symbol: Any) -> str:
    """Its name, less any LaTeX."""
    name = re.sub(r"[\\{}]", "", symbol.name)
    if not re.fullmatch(r"[^\W\d_]\w*", name):
        raise ProblemError(f"`{symbol.name}` cannot be the name of a symbol. Use letters, then digits or `_`")
    return name


class _Printer(StrPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: Any) -> str:
        return spelling(symbol)

    _print_Dummy = _print_Symbol

    def _print_And(self, rules: Any) -> str:
        return ", ".join(map(self._print, rules.args))

    # SymPy settles a comparison such as L > 0 on the spot.
    def _print_BooleanTrue(self, _: Any) -> str:
        return "0 < 1"

    def _print_BooleanFalse(self, _: Any) -> str:
        return "1 < 0"
