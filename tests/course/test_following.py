"""Follow-through by routes that the worked solution does not take. Each student's working is done here by hand."""

import random

import pytest

import stepsolve

SUPPORTS = {"A": "pin", "B": "roller"}
# B_y = 56.67 and A_y = 23.33.
BEAM = {
    "beam": {"A": 0, "B": 6, "C": 8},
    "supports": SUPPORTS,
    "loads": [{"distributed": 10, "over": "AB"}, {"force": 20, "at": "C"}],
    "find": ["Ry(A)", "Ry(B)", "M(4)", "max M"],
}
# A_x = −6, B_y = 10.25 and A_y = 5.75. N(AB) = 13.67, N(AC) = −9.583 and N(BC) = −17.08.
TRUSS = {
    "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
    "bars": ["AB", "BC", "AC"],
    "supports": SUPPORTS,
    "properties": {"all": {"EA": 1000}},
    "loads": [{"force": 16, "at": "C"}, {"force": 6, "at": "C", "direction": "right"}],
    "find": ["reactions", "forces", "dy(C)"],
}
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": "A-B-C-D",
    "supports": {"A": "fixed", "D": "fixed"},
    "loads": [{"distributed": 12, "over": "BC"}, {"force": 9, "at": "B", "direction": "right"}],
    "method": "moment distribution",
    "find": ["M(AB@A)", "M(AB@B)", "Rx(A)", "Rx(D)"],
}
SPANS = {
    "beam": {"A": 0, "B": 5, "C": 11, "D": 15},
    "supports": {"A": "pin", "B": "roller", "C": "roller", "D": "roller"},
    "loads": {"distributed": 12},
    "method": "moment distribution",
    "find": ["M(B)", "M(C)", "Ry(B)", "max M(BC)"],
}
ARCH = {
    "joints": {"A": [0, 0], "C": [10, 4], "B": [20, 0]},
    "arch": {"through": ["A", "C", "B"], "shape": "parabola"},
    "hinges": ["C"],
    "supports": {"A": "pin", "B": "pin"},
    "loads": {"force": 40, "at": 4},
    "find": ["Ry(A)", "Ry(B)", "H", "M(15)"],
}
TRIPOD = {
    "joints": {"A": [0, 0, 0], "B": [3, 0, 0], "C": [0, 0, 4], "D": [1, 2, 1]},
    "bars": ["AD", "BD", "CD"],
    "supports": {"A": "pin", "B": "pin", "C": "pin"},
    "loads": {"force": 30, "at": "D"},
    "find": ["N(BD)", "Ry(B)"],
}


def followers(problem, answers):
    typed = {name: value if isinstance(value, str) else f"{value:.4g}" for name, value in answers.items()}
    results = stepsolve.check(problem, typed).results
    assert all(result.verdict == "wrong" for result in results.values())
    return [name for name, result in results.items() if result.follows]


@pytest.mark.parametrize(
    ("problem", "mistakes", "carried"),
    [
        (BEAM, {"Ry(B)": 52.3}, {"M(4)": 52.3 * 2 - 20 * 4 - 20 * 1}),
        (BEAM, {"Ry(B)": 52.3}, {"M(4)": (80 - 52.3) * 4 - 80, "max M": 27.7**2 / 20, "x of max M": 2.77}),
        (BEAM, {"Ry(A)": 26.1}, {"zeros of M": 2 * 26.1 / 10}),
        (BEAM, {"Ry(A)": 26.1}, {"V(B-)": 26.1 - 60, "M(B)": 26.1 * 6 - 180}),
        (TRUSS, {"Ry(A)": 7.3}, {"N(AC)": -7.3 / 0.6, "N(AB)": 6 + 7.3 * 4 / 3}),
        (TRUSS, {"Ry(B)": 8.3}, {"N(BC)": -8.3 / 0.6, "N(AB)": 8.3 * 4 / 3}),
        # Through the table of a unit load, whose forces are 2/3 in AB and −5/6 in the others.
        (TRUSS, {"N(AB)": 21.3}, {"dy(C)": -(21.3 * 8 * 2 / 3 + (9.583 + 17.083) * 5 * 5 / 6) / 1000}),
        (PORTAL, {"M(AB@A)": 6.3, "M(AB@B)": -24.1}, {"Rx(A)": (6.3 + 24.1) / 4, "Rx(D)": -9 - 7.6}),
        (
            SPANS,
            {"M(B)": -44.1, "M(C)": -21.3},
            {"Ry(B)": 30 + 44.1 / 5 + 36 + 22.8 / 6, "max M(BC)": -44.1 + 39.8**2 / 24},
        ),
        (ARCH, {"Ry(A)": 34.3}, {"H": (34.3 * 10 - 40 * 6) / 4}),
        (ARCH, {"Ry(B)": 9.3}, {"H": 9.3 * 10 / 4, "M(15)": 9.3 * 5 - 23.25 * 3}),
        (TRIPOD, {"N(BD)": -17.3}, {"Ry(B)": 17.3 * 2 / 3}),
    ],
)
def test_any_valid_route_earns_the_marks(problem, mistakes, carried):
    assert len(followers(problem, mistakes | carried)) == len(carried)


def test_the_far_side_of_a_cut_in_symbols():
    problem = {"beam": {"A": 0, "B": "L"}, "supports": SUPPORTS, "loads": {"force": "P", "at": "L/3"}}
    assert followers(problem, {"Ry(B)": "P/4", "M(L/6)": "5PL/24 - PL/6"}) == ["M(L/6)"]


@pytest.mark.parametrize("typed", [(0, 0, 0, 0), (10, 10, 10, 10), (1, 2, 3, 4), (80, 0, 240, 320), (20, 5, 0, 20)])
def test_zeros_and_guesses_earn_nothing(typed):
    found = followers(BEAM, dict(zip(BEAM["find"], typed, strict=True)))
    assert found == (["M(4)", "max M"] if typed[0] == 80 else [])


def test_one_guess_written_twice_earns_nothing_on_a_symmetrical_beam():
    problem = {"beam": {"A": 0, "B": 6}, "supports": SUPPORTS, "loads": {"distributed": 9}, "find": "reactions"}
    assert followers(problem, {"Ry(A)": 15, "Ry(B)": 15}) == []


def test_random_numbers_seldom_earn_anything():
    chance, true = random.Random(5), stepsolve.solve(BEAM).answers
    rows = [{name: own.value * chance.uniform(1.05, 1.9) for name, own in true.items()} for _ in range(8)]
    assert sum(len(followers(BEAM, row)) for row in rows) <= 1
