"""Proved signs: those that must be found, and that none is ever false."""

import random
from fractions import Fraction

import pytest

from stepsolve.algebra import PI, Assumptions, Inequality, assuming, cos, exact, magnitude, sin, sqrt, symbol, total
from stepsolve.algebra.proof import Region
from stepsolve.model.units import Units
from stepsolve.reading.values import Parser

a, b, L, P, w, theta = map(symbol, ("a", "b", "L", "P", "w", "theta"))


@pytest.mark.parametrize(
    ("rules", "value", "sign"),
    [
        ([L - a], L**3 - a**3, 1),
        ([L - b, b - a], (L - a) * P - (b - a) * P / 2, 1),
        ([L - a, L - b], a + b - L * 2, -1),
        ([L - a - b], L**2 - a * b * 4, 1),
        ([L - a * 2], a**2 - a * L * 4 + L**2 * 2, 1),
        ([L * 3 - a * 4], a**2 - a * L * 4 + L**2 * 2, 0),
        ([L * (2 - sqrt(2)) - a], a**2 - a * L * 4 + L**2 * 2, 1),
        ([], a**2 - a * b + b**2, 1),
        ([], a**2 - a * b * 3 + b**2, 0),
        ([], sqrt(a**2 + b**2) - a, 1),
        ([], sqrt(a**2 + b**2) - a - b, -1),
        ([L - a], L - sqrt((L**2 - a**2) / 3) - a, 0),
        ([L * 2 - a * 5], L - sqrt((L**2 - a**2) / 3) - a, 1),
        ([P * 12 - w * L * 11], P * 2 - w * L, 1),
        ([PI / 2 - theta], 1 - sin(theta) * cos(theta) * Fraction(3, 2), 1),
        ([PI / 2 - theta], sin(theta) - cos(theta), 0),
        ([], exact(10**14) - a, 0),
    ],
    ids=range(17),
)
def test_signs(rules, value, sign):
    assert Region(rules).sign(value) == sign


def polynomial(chance, count, degree):
    return total(
        exact(chance.randint(-4, 6))
        * a ** chance.randint(0, degree)
        * b ** chance.randint(0, degree)
        * L ** chance.randint(0, 1)
        for _ in range(count)
    )


def test_no_proof_is_false():
    proved = 0
    for seed in range(250):
        chance = random.Random(seed)
        rules = [rule for _ in range(chance.randint(0, 2)) if (rule := polynomial(chance, 2, 1)).symbols]
        value = polynomial(chance, chance.randint(2, 4), 2) + chance.choice([0, 0, sqrt(a**2 + b * L), -sqrt(a + b)])
        if not value.symbols or not (sign := Region(rules).sign(value)):
            continue
        proved += 1
        for _ in range(150):
            point = {name: 10 ** chance.uniform(-3, 3) for name in "abL"}
            if all(rule.rough(point) > 0 for rule in rules):
                assert value.rough(point) * sign >= 0, (seed, rules, value, point)
    assert proved > 60


def test_a_magnitude_is_not_taken_for_either_sign():
    with assuming(Assumptions()):
        size = magnitude(a - b)
    assert size != a - b and size != b - a and size * size == (a - b) ** 2
    assert (size.rough({"a": 1, "b": 4}), size.rough({"a": 9, "b": 4})) == (3, 5)


@pytest.mark.parametrize(
    ("rules", "value", "typed"),
    [
        ([], P * L / 4 - P * a / 2, "2a < L"),
        ([], 3 - (exact(1200) / w + 9) / 12, "400 < 9w"),
        ([L - a], a**2 - a * L * 4 + L**2 * 2, "a < 2L - sqrt(2)*L"),
        ([], sqrt(a**2 + b**2) - a * 2, "sqrt(3)*a < b"),
        ([], symbol("k") * 3 - symbol("m") * 2 - symbol("E") * 2, "2*E + 2*m < 3*k"),
    ],
    ids=range(5),
)
def test_a_rule_is_offered_in_its_simplest_form_and_reads_back(rules, value, typed):
    rule = Inequality.of(value, Region(rules))
    lesser, greater = (Parser(side, Units(), {}).parse().exact for side in str(rule).split("<"))
    assert Region([*rules, greater - lesser]).sign(value) == 1
    wanted = [Parser(side, Units(), {}).parse().exact for side in typed.split("<")]
    assert not ((wanted[1] - wanted[0]) / (greater - lesser)).symbols and len(str(rule)) <= len(typed) + 2
