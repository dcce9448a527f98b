"""Exact numbers, and the calculus, roots and linear systems that work on them."""

from stepsolve.algebra.assumptions import Assumptions, UndecidedError, active_assumptions, assuming
from stepsolve.algebra.calculus import coefficients, conic_integral, derivative, integral
from stepsolve.algebra.exact import ONE, ZERO, Exact, Number, exact, symbol, total
from stepsolve.algebra.functions import DEGREE, PI, apply, atan, cos, power, sin, sqrt
from stepsolve.algebra.linear import Elimination, solve_linear
from stepsolve.algebra.piecewise import Piece, Piecewise, greatest
from stepsolve.algebra.roots import roots_between
from stepsolve.algebra.vector import Vector

__all__ = [
    "DEGREE",
    "ONE",
    "PI",
    "ZERO",
    "Assumptions",
    "Elimination",
    "Exact",
    "Number",
    "Piece",
    "Piecewise",
    "UndecidedError",
    "Vector",
    "active_assumptions",
    "apply",
    "assuming",
    "atan",
    "coefficients",
    "conic_integral",
    "cos",
    "derivative",
    "exact",
    "greatest",
    "integral",
    "power",
    "roots_between",
    "sin",
    "solve_linear",
    "sqrt",
    "symbol",
    "total",
]
