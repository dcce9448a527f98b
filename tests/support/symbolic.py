"""Seeded random problems in symbols, each with a way to choose sizes for them."""

import random
from fractions import Fraction

import sympy

from support.solving import expression

FORCES, INTENSITIES = ("P", "Q"), ("w", "q")


def _supports(chance):
    """The joints, the supports, and the rules that the lengths must keep."""
    return chance.choice(
        [
            ({"A": "0", "B": "L"}, {"A": "pin", "B": "roller"}),
            ({"A": "0", "B": "L"}, {"A": "fixed"}),
            ({"A": "0", "B": "L", "C": "L + c"}, {"A": "pin", "B": "roller"}),
            ({"A": "0", "B": "L", "C": "3L/2"}, {"A": "pin", "B": "roller"}),
            ({"A": "0", "B": "L"}, {"A": "fixed", "B": "roller"}),
            ({"A": "0", "B": "L"}, {"A": "fixed", "B": "fixed"}),
            ({"A": "0", "B": "L", "C": "L + c"}, {"A": "pin", "B": "roller", "C": "roller"}),
        ]
    )


def _load(chance, joints, place):
    sense = chance.choice(["down", "down", "up"])
    return chance.choice(
        [
            {"force": chance.choice(FORCES), "at": place, "direction": sense},
            {"force": chance.choice(FORCES), "at": list(joints)[-1], "direction": sense},
            {"distributed": chance.choice(INTENSITIES), "over": "AB", "direction": sense},
            {"distributed": chance.choice(INTENSITIES), "from": "0", "to": place},
            {"distributed": ["0", "w"], "over": "AB"},
            {"moment": "M0", "at": chance.choice(["B", place])},
        ]
    )


def beam(chance):
    joints, supports = _supports(chance)
    place = chance.choice(["a", "a", "L/2", "L/3"])
    find = ["max M", "min M", "max abs M", "max abs V", "min dy", "max abs dy", "Ry(A)", "dy(L/4)", "x of max M"]
    return {
        "beam": joints,
        "supports": supports,
        "loads": [_load(chance, joints, place) for _ in range(chance.choice([1, 1, 2]))],
        "assume": ["a < L"],
        "find": [chance.choice(find)],
    }


def gap(chance):
    joints, supports = chance.choice(
        [
            ({"A": "0", "B": "L"}, {"A": "fixed"}),
            ({"A": "0", "B": "L/2", "C": "L"}, {"A": "pin", "C": "roller"}),
        ]
    )
    load = chance.choice([{"distributed": "w"}, {"force": "P", "at": "L/3"}])
    problem = {"beam": joints, "supports": supports | {"B": {"type": "roller", "gap": "d"}}, "loads": [load]}
    return problem | {"find": ["Ry(B)", "Ry(A)"]}


def traffic(chance):
    joints, supports = _supports(chance)
    load = chance.choice(
        [
            {"train": ["P", "P"], "spacing": ["a"]},
            {"train": ["P", "Q"], "spacing": ["a"]},
            {"train": ["P", "2P"], "spacing": ["L/4"], "reversible": "true"},
            {"distributed": "w", "length": "a"},
            {"distributed": "w"},
            {"force": "P"},
        ]
    )
    find = ["max M", "min M", "max M(L/2)", "max M(L/3)", "max abs V", "min V(L/4)", "max Ry(A)"]
    fixed = {"loads": [{"distributed": "q"}]} if chance.random() < 0.25 else {}
    problem = {"beam": joints, "supports": supports, "moving": [load], "assume": ["a < L"]}
    return problem | fixed | {"find": [chance.choice(find)]}


def frame(chance):
    return {
        "joints": {"A": ["0", "0"], "B": ["0", "h"], "C": ["L", "h"], "D": [chance.choice(["L", "L + c"]), "0"]},
        "members": ["A-B-C-D"],
        "supports": {"A": "pin", "D": chance.choice(["roller", "roller", "pin"])},
        "loads": [{"force": "P", "at": "B", "direction": "right"}, {"distributed": "w", "over": "BC"}],
        "find": [chance.choice(["R(A)", "R(D)", "max M(BC)", "max abs M(AB)", "dx(C)", "Ry(A)"])],
    }


def truss(chance):
    return {
        "joints": {"A": ["0", "0"], "B": ["L", "0"], "C": ["a", "h"]},
        "bars": ["A-B-C-A"],
        "supports": {"A": "pin", "B": "roller"},
        "loads": [{"force": "P", "at": "C"}, {"force": "Q", "at": "C", "direction": "right"}],
        "assume": ["a < L"],
        "find": [chance.choice(["N(AC)", "stress(AB)", "R(A)", "dy(C)", "R(B)"])],
    }


def cable(chance):
    return {
        "cable": {"A": ["0", "0"], "B": ["L", chance.choice(["0", "h"])]},
        "cable_shape": {"sag": "d"},
        "loads": [chance.choice([{"distributed": "w"}, {"force": "P", "at": "a"}])],
        "assume": ["a < L"],
        "find": [chance.choice(["H", "max T", "min T", "Ry(A)"])],
    }


def arch(chance):
    return {
        "arch": {"span": "L", "rise": "h", "shape": "parabola"},
        "hinges": ["C"],
        "loads": [chance.choice([{"distributed": "w", "from": "0", "to": "L/2"}, {"force": "P", "at": "a"}])],
        "assume": ["2a < L"],
        "find": [chance.choice(["H", "max M", "min M", "N(L/2)", "R(A)"])],
    }


KINDS = (beam, beam, beam, traffic, traffic, gap, frame, truss, cable, arch)


def random_problem(seed):
    return KINDS[seed % len(KINDS)](random.Random(seed))


def sizes(chance, problem):
    """Lengths, forces and stiffnesses each spread over twelve orders of magnitude, within the problem's rules."""

    def power(low, high):
        return Fraction(chance.randrange(100, 1000), 100) * Fraction(10) ** chance.randint(low, high)

    span, force = power(-6, 5), power(-6, 5)
    share = Fraction(chance.randrange(3, 98), 100 * (2 if "2a < L" in problem.get("assume", ()) else 1)) + Fraction(
        1, 1000
    )
    found = {"L": span, "a": span * share, "E": power(-6, 5), "I": power(-6, 5), "A": power(-6, 5)}
    found |= {name: span * power(-2, 0) for name in "ch"} | {"d": span * power(-2, -1)}
    found |= {name: force * power(-2, 1) for name in FORCES} | {"M0": force * span * power(-2, 0)}
    found |= {name: force / span * power(-2, 1) for name in INTENSITIES}
    if "gap" in str(problem.get("supports")):
        # So that the gap closes about as often as not.
        found["I"] = force * span**3 / found["E"] / found["d"] * power(-3, -1)
    return found


def at_sizes(exact, let):
    """The value of an answer's `exact`, which may be a Piecewise."""
    values = {sympy.Symbol(name): sympy.Rational(size.numerator, size.denominator) for name, size in let.items()}
    return float(expression(exact).xreplace(values).evalf(40))
