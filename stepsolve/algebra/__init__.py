"""A thin layer on SymPy: exact values, proved signs, calculus, roots and linear systems."""

from stepsolve.algebra.assumptions import (
    Assumptions,
    UndecidedError,
    active_assumptions,
    as_drawn,
    assuming,
    probing,
    provisos,
)
from stepsolve.algebra.calculus import coefficients, conic_integral, derivative, integral, partial_fractions
from stepsolve.algebra.cases import Cases
from stepsolve.algebra.exact import ONE, ZERO, Exact, Number, exact, from_terms, symbol, total
from stepsolve.algebra.factors import factorise
from stepsolve.algebra.functions import DEGREE, PI, apply, atan, cos, magnitude, power, sin, sqrt
from stepsolve.algebra.linear import LinearSystem, solve_linear
from stepsolve.algebra.piecewise import Piece, Piecewise, greatest
from stepsolve.algebra.roots import roots_between, sign_throughout
from stepsolve.algebra.rules import Inequality
from stepsolve.algebra.vector import Vector

__all__ = [
    "DEGREE",
    "ONE",
    "PI",
    "ZERO",
    "Assumptions",
    "Cases",
    "Exact",
    "Inequality",
    "LinearSystem",
    "Number",
    "Piece",
    "Piecewise",
    "UndecidedError",
    "Vector",
    "active_assumptions",
    "apply",
    "as_drawn",
    "assuming",
    "atan",
    "coefficients",
    "conic_integral",
    "cos",
    "derivative",
    "exact",
    "factorise",
    "from_terms",
    "greatest",
    "integral",
    "magnitude",
    "partial_fractions",
    "power",
    "probing",
    "provisos",
    "roots_between",
    "sign_throughout",
    "sin",
    "solve_linear",
    "sqrt",
    "symbol",
    "total",
]
