"""Exact arithmetic and calculus, against floating point and numerical integration."""

import math
import operator
import random
from fractions import Fraction

import mpmath
import pytest

from stepsolve.algebra import DEGREE, apply, cos, exact, integral, sin, sqrt, symbol, total
from stepsolve.algebra.effort import rationed
from stepsolve.errors import ProblemError

a, b, x = symbol("a"), symbol("b"), symbol("x")
POINT = {"a": 1.3, "b": 2.9}
LEAVES = [
    (a, 1.3),
    (b, 2.9),
    (exact(7) / 3, 7 / 3),
    (sqrt(exact(2)), math.sqrt(2)),
    (sqrt(exact(15)), math.sqrt(15)),
    (sqrt(a**2 + b**2), math.hypot(1.3, 2.9)),
    (sin(29 * DEGREE), math.sin(math.radians(29))),
    (cos(29 * DEGREE), math.cos(math.radians(29))),
]


def formula(chance, depth):
    if not depth:
        return chance.choice(LEAVES)
    (left, first), (right, second) = formula(chance, depth - 1), formula(chance, chance.randrange(depth))
    combine = chance.choice([operator.add, operator.sub, operator.mul, *[operator.truediv] * bool(right)])
    return combine(left, right), combine(first, second)


def test_arithmetic_agrees_with_floating_point():
    for seed in range(150):
        value, expected = formula(random.Random(seed), 3)
        assert value.rough(POINT) == pytest.approx(expected, rel=1e-7, abs=1e-9), seed


def test_a_total_is_the_sum_one_at_a_time():
    for seed in range(40):
        chance = random.Random(seed)
        values = [formula(chance, 1)[0] for _ in range(4)]
        assert total(values) == values[0] + values[1] + values[2] + values[3]
        assert not total([*values, *(-value for value in values)])


def test_hidden_zeros_are_found():
    assert not total([sin(58 * DEGREE), -2 * sin(29 * DEGREE) * cos(29 * DEGREE)])


@pytest.mark.parametrize(
    ("integrand", "function"),
    [
        (x**2 * apply("log", 2 * x + 1), lambda x: x**2 * mpmath.log(2 * x + 1)),
        (apply("log", x + a), lambda x: mpmath.log(x + 1.3)),
        (x * sin(3 * x) * cos(3 * x) ** 2, lambda x: x * mpmath.sin(3 * x) * mpmath.cos(3 * x) ** 2),
        (x**3 * apply("exp", -x / a), lambda x: x**3 * mpmath.exp(-x / 1.3)),
        (x**2 * sqrt(1 + (x - 1) ** 2), lambda x: x**2 * mpmath.sqrt(1 + (x - 1) ** 2)),
        ((x + 1) / sqrt(9 - x**2), lambda x: (x + 1) / mpmath.sqrt(9 - x**2)),
        (x / (x + 1), lambda x: x / (x + 1)),
    ],
    ids=range(7),
)
def test_integrals(integrand, function):
    assert integral(integrand, x, 0, 2).rough(POINT) == pytest.approx(float(mpmath.quad(function, [0, 2])))


def test_algebra_that_runs_away_is_refused():
    letters = total(symbol(letter) for letter in "abcdefghijkl")
    with pytest.raises(ProblemError, match="too large"), rationed():
        _ = letters**3 * letters**3


def test_a_sum_that_nearly_cancels_is_not_taken_for_zero():
    root = sqrt(a**2 + 4)
    nearly = root - exact(Fraction(f"{root.rough({}):.12f}"))
    assert (nearly**4).rough(POINT) == pytest.approx((math.hypot(1.3, 2) - root.rough({})) ** 4)
