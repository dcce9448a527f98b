"""The governing combination, against hand values and against solving each factored problem separately."""

import random

import pytest
from support.solving import assert_answers, assert_equations_hold, data, page, refusal, solve, values

BEAM = {"beam": {"A": 0, "B": 6}, "supports": {"A": "pin", "B": "roller"}}
POST = {"joints": {"A": [0, 0], "B": [0, 3]}, "members": "AB", "supports": {"A": "fixed"}}
SIZES = {"dead": 100, "live": 41, "snow": 17, "wind": 7, "earthquake": 3}


def table(problem, key):
    return data(solve(problem, find=key))["answers"][key]["combinations"]


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("strength", [140, 194.1, 188.2, 150.7, 176.5, 167.4, 97, 93]),
        ("ASD", [100, 141, 117, 143.5, 104.2, 102.1, 146.65, 145.075, 64.2, 62.1]),
    ],
)
def test_the_listed_combinations(listed, expected):
    loads = [{"force": size, "at": "B", "case": case} for case, size in SIZES.items()]
    assert list(table(POST | {"loads": loads, "combinations": listed}, "Ry(A)").values()) == pytest.approx(expected)


def test_roof_loads_take_turns_and_only_snow_acts_with_an_earthquake():
    sizes = {"dead": 100, "roof live": 20, "snow": 10, "rain": 5, "earthquake": 3}
    loads = [{"force": size, "at": "B", "case": case} for case, size in sizes.items()]
    found = table(POST | {"loads": loads, "combinations": "strength"}, "Ry(A)")
    assert list(found.values()) == pytest.approx([140, 130, 125, 122.5, 152, 136, 128, 125, 90, 93])
    found = table(POST | {"loads": loads, "combinations": "ASD"}, "Ry(A)")
    assert (found["D + L_r"], found["D + 0.75R"], found["D + 0.525E + 0.75S"]) == pytest.approx((120, 103.75, 109.075))


def test_a_roof_load_that_the_user_combines_is_left_out_of_the_lists():
    loads = [{"force": 10, "at": "B", "case": case} for case in ("dead", "roof live")]
    found = table(POST | {"loads": loads, "combinations": ["strength", "1.2D + 1.5Lr"]}, "Ry(A)")
    assert [label for label in found if "L_r" in label] == ["1.2D + 1.5L_r"]


def test_the_users_own_cases_brackets_and_both_signs():
    loads = [{"force": size, "at": "B", "case": case} for case, size in (("Gk", 10), ("crane", 4), ("Wind load", 2))]
    problem = POST | {"loads": loads, "combinations": ["1.5(Gk + crane)", "0.9 gk ± 0.5*W + S"]}
    assert table(problem, "Ry(A)") == {"1.5G_k + 1.5crane": 21, "0.9G_k + 0.5W": 10, "0.9G_k - 0.5W": 8}


def test_uplift_is_found_and_its_combination_named():
    loads = [{"distributed": 2, "case": "dead"}, {"distributed": 3, "direction": "up", "case": "wind"}]
    solution = solve(BEAM | {"loads": loads, "combinations": "strength"}, find=["Ry(A)", "min Ry(A)"])
    answers = data(solution)["answers"]
    assert (answers["Ry(A)"]["value"], answers["Ry(A)"]["combination"]) == (pytest.approx(8.4), "1.4D")
    assert (answers["min Ry(A)"]["value"], answers["min Ry(A)"]["combination"]) == (pytest.approx(-3.6), "0.9D + W")
    assert "reverses" in solution.render("text")


def test_extremes_are_not_superposed():
    """The peaks are 45 at midspan and 25 at x = 1, but together they make 61.25 at x = 2.5."""
    loads = [{"distributed": 10, "case": "dead"}, {"force": 30, "at": 1, "case": "live"}]
    found = values(BEAM | {"loads": loads, "combinations": ["D", "D + L"]}, find=["max M", "x of max M"])
    assert found == pytest.approx({"max M": 61.25, "x of max M": 2.5})


@pytest.mark.parametrize("others", [[], ["max M"]])
def test_a_jump_in_one_case_gives_both_sides(others):
    loads = [{"distributed": 10, "case": "dead"}, {"force": 30, "at": 2, "case": "live"}]
    found = values(BEAM | {"loads": loads, "combinations": ["1.4D", "D + L"]}, find=["V(2)", *others])
    assert (found["V(2-)"], found["V(2+)"]) == pytest.approx((30, 14))


def test_an_extreme_at_a_jump_takes_the_worse_side():
    loads = [{"distributed": 10, "case": "dead"}, {"force": 30, "at": 2, "case": "live"}]
    found = values(BEAM | {"loads": loads, "combinations": ["1.4D", "D + L"]}, find=["max V(2)", "min V(2)"])
    assert found == pytest.approx({"max V(2)": 30, "min V(2)": 0})


def test_a_gap_closes_only_under_the_heavier_combination():
    """The free tip would fall PL³/3EI = P/1000 m, so the prop takes all of P beyond 10 kN."""
    problem = """
        beam: {A: 0, B: 3}
        supports: {A: fixed, B: {type: roller, gap: 10 mm}}
        properties: {all: {EI: 9000}}
        loads: [{force: 6, at: B, case: dead}, {force: 5, at: B, case: live}]
        combinations: [1.4D, 1.2D + 1.6L]
    """
    assert table(problem, "Ry(B)") == pytest.approx({"1.4D": 0, "1.2D + 1.6L": 5.2})


def test_a_cable_takes_a_new_shape_under_each_combination():
    """Two lengths of 5 m over a span of 8 m hang 3 m, whatever the load."""
    problem = """
        cable: {A: [0, 0], B: 4, C: [8, 0]}
        cable_shape: {length: 10}
        loads: [{force: 30, at: B, case: dead}, {force: 15, at: B, case: snow}]
        combinations: strength
    """
    assert values(problem, find=["max T", "H", "sag"]) == pytest.approx({"max T": 50, "H": 40, "sag": 3})


def test_moving_loads_are_live_load_and_take_impact():
    problem = """
        units: k, ft
        beam: {A: 0, B: 125}
        supports: {A: pin, B: roller}
        loads: {distributed: 2, case: dead}
        moving: {force: 40}
        impact: true
        combinations: strength
    """
    found = values(problem, find=["impact factor", "max Ry(A)", "min Ry(A)", "max M"])
    peak = 2.4 * 125**2 / 8 + 1.6 * 48 * 125 / 4
    assert found == pytest.approx({"impact factor": 0.2, "max Ry(A)": 226.8, "min Ry(A)": 112.5, "max M": peak})


def test_the_least_allowable_load_governs():
    problem = """
        joints: {A: [0, 0], B: [8, 0], C: [4, 3]}
        bars: [A-B-C-A]
        supports: {A: pin, B: roller}
        loads: [{force: 6, at: C, case: dead}, {force: P, at: C, case: live}]
        limits: {tension: 100, compression: 50}
        combinations: [D + L, 1.2D + 1.6L]
    """
    assert values(problem, find="allowable P")["allowable P"] == pytest.approx((60 - 7.2) / 1.6)


def test_symbols_keep_decimal_factors():
    loads = [{"distributed": "w", "case": "dead"}, {"distributed": "2w", "case": "live"}]
    problem = BEAM | {
        "beam": {"A": 0, "B": "a"},
        "loads": loads,
        "combinations": "strength",
        "find": ["max M", "Ry(A)"],
    }
    assert_answers(solve(problem), {"max M": "11*w*a**2/20", "Ry(A)": "11*w*a/5"})
    assert "1.2w + 1.6(2w)" in page(problem)


def test_cases_with_no_combinations_just_add():
    loads = [{"distributed": 10, "case": "dead"}, {"distributed": 5, "case": "live"}]
    assert values(BEAM | {"loads": loads})["Ry(A)"] == 45


def test_factored_floor_and_line_loads():
    problem = {"floor": {"dead": 4, "live": 2.5}, "framing": {"span": 9, "spacing": 3}, "combinations": "LRFD"}
    found = values(problem, find=["floor load", "line load", "max M"])
    assert found == pytest.approx({"floor load": 8.8, "line load": 26.4, "max M": 26.4 * 81 / 8})


STRUCTURES = [
    (
        {"beam": {"A": 0, "B": 5, "C": 9}, "supports": {"A": "fixed", "B": "roller", "C": "roller"}},
        [{"distributed": 1}, {"force": 1, "at": 2}, {"moment": 1, "at": 7}],
        [["Ry(B)", "M(B)", "min Rm(A)"], ["min M", "max abs V", "Ry(C)"]],
    ),
    (
        {"beam": {"A": 0, "B": 6, "C": 8}, "supports": BEAM["supports"], "properties": {"all": {"EI": 1000}}},
        [{"distributed": 1}, {"force": 1, "at": "C"}, {"force": 1, "at": 3}],
        [["dy(C)", "max rot(A)"], ["min dy"]],
    ),
    (
        {
            "joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]},
            "bars": "A-B-C-A",
            "supports": {"A": "pin", "B": {"type": "roller", "normal": [-3, 4]}},
        },
        [{"force": 1, "at": "C"}, {"force": 1, "at": "C", "direction": "right"}, {"force": 1, "at": "B"}],
        [["forces"], ["reactions"]],
    ),
    (
        {
            "joints": {"A": [0, 0], "C": [10, 4], "B": [20, 0]},
            "arch": {"through": ["A", "C", "B"], "shape": "parabola"},
            "hinges": "C",
            "supports": {"A": "pin", "B": "pin"},
        },
        [{"distributed": 1}, {"force": 1, "at": 4}, {"distributed": 1, "over": "CB"}],
        [["H", "M(6)", "pin forces"], ["max M"]],
    ),
]
OWN = {"1.4D": (1.4, 0, 0), "1.2D + 1.6L": (1.2, 1.6, 0), "0.9D - W": (0.9, 0, -1)}


@pytest.mark.parametrize(
    ("structure", "loads", "find"), [(s, loads, f) for s, loads, finds in STRUCTURES for f in finds]
)
def test_against_each_factored_problem(structure, loads, find):
    sizes = [random.Random(f"{find} {index}").randint(2, 20) for index in range(3)]

    def scaled(factors):
        return [
            load | {next(iter(load)): round(size * factor, 6), "case": case}
            for load, size, factor, case in zip(loads, sizes, factors, "DLW", strict=True)
        ]

    solution = solve(structure | {"loads": scaled((1, 1, 1)), "combinations": list(OWN)}, find=find)
    plain = {key: key.removeprefix("max ").removeprefix("min ") if "(" in key else key for key in find}
    separately = [values(structure | {"loads": scaled(factors)}, find=list(plain.values())) for factors in OWN.values()]
    assert len(solution.answers) == len(separately[0])
    for key, answer in solution.answers.items():
        each = [own[plain.get(key, key)] for own in separately]
        worst = min(each) if key.startswith("min") else max(each) if key.startswith("max") else max(each, key=abs)
        assert answer.value == pytest.approx(worst), key
    assert_equations_hold(solution)


@pytest.mark.parametrize(
    ("case", "combinations", "cause"),
    [
        (None, "strength", "each load needs a case"),
        ("crane", "strength", "leave out the case `crane`"),
        ("dead", "1.2D + 1.6Q", "no load has the case `Q`"),
        ("dead", "strenght", "the listed combinations are"),
        ("dead", "1.2D +", "not a combination"),
        ("dead", "1.2(D + L", "not closed"),
        ("dead", "L", "leave out dead load"),
        ("<b>", "strength", "cannot name a load case"),
    ],
)
def test_refusals(case, combinations, cause):
    load = {"distributed": 10} | ({"case": case} if case else {})
    assert cause in refusal(BEAM | {"loads": load, "combinations": combinations})


def test_a_failure_names_its_combination():
    loads = [{"distributed": 10, "case": "dead"}, {"force": 5, "at": "B", "direction": "left", "case": "wind"}]
    problem = BEAM | {"supports": {"A": "roller", "B": "roller"}, "loads": loads, "combinations": ["D", "D + W"]}
    assert "under D + W, the beam is unstable" in refusal(problem)


BRIDGE = BEAM | {"loads": {"distributed": 2, "case": "dead"}, "moving": {"force": 10}, "combinations": "strength"}


def test_an_envelope_goes_by_its_greatest_ordinate():
    answer = data(solve(BRIDGE, find="envelope M"))["answers"]["envelope M"]
    assert (answer["combination"], max(answer["value"])) == ("1.2D + 1.6L", pytest.approx(10.8 + 24))


TRIANGLE = {"joints": {"A": [0, 0], "B": [8, 0], "C": [4, 3]}, "bars": "A-B-C-A", "supports": BEAM["supports"]}


def test_each_bar_of_a_truss_envelope_has_its_own_combination():
    problem = BRIDGE | TRIANGLE | {"deck": "A-C-B", "loads": {"force": 30, "at": "C", "case": "dead"}}
    del problem["beam"]
    found = values(problem, find="envelope N")
    assert (found["max N(AB)"], found["min N(AB)"]) == pytest.approx((52 * 2 / 3, 27 * 2 / 3))


def test_combinations_without_the_load_sought_do_not_limit_it():
    loads = [{"force": 6, "at": "C", "case": "dead"}, {"force": "P", "at": "C", "case": "live"}]
    problem = TRIANGLE | {"loads": loads, "limits": {"tension": 100, "compression": 50}, "combinations": "strength"}
    assert values(problem, find="allowable P")["allowable P"] == pytest.approx(33)


def test_a_stiffening_girder_is_idle_under_dead_load_alone():
    """W at the quarter span gives H = WL/8h, and a moment of 3WL/32 under itself."""
    problem = """
        beam: {A: 0, C: 50, B: 100}
        supports: {A: pin, B: roller}
        hinges: C
        suspension: {sag: 10, dead: 10}
        loads: {force: 100, at: 25, case: live}
        combinations: [1.4D, 1.2D + 1.6L]
    """
    found = values(problem, find=["H", "max M", "min M(25)"])
    assert found == pytest.approx({"H": 1750, "max M": 1500, "min M(25)": 0})


def test_a_floor_hangs_from_a_cable():
    problem = """
        cable: {A: [0, 0], B: [40, 0]}
        cable_shape: {sag: 4}
        floor: {dead: 2, live: 4}
        loads: [{pressure: floor, width: 1.5}, {distributed: 1, direction: up, case: wind}]
        combinations: [1.2D + 1.6L, 0.9D + W]
    """
    assert table(problem, "H") == pytest.approx({"1.2D + 1.6L": 660, "0.9D + W": 85})


def test_one_uniform_load_is_worked_once_and_scaled():
    """Per unit load B_y = 18.75, A_y = 11.25 and the greatest moment is 11.25²/2."""
    sizes = {"dead": 144, "roof live": 160, "wind": -220}
    problem = BEAM | {"beam": {"A": 0, "B": 24, "C": 30}, "combinations": "strength"}
    problem |= {"loads": [{"distributed": size, "case": case} for case, size in sizes.items()]}
    expected = {"max Ry(B)": 428.8 * 18.75, "min Ry(A)": -90.4 * 11.25, "max M": 428.8 * 11.25**2 / 2}
    assert values(problem, find=list(expected)) == pytest.approx(expected)
    text = page(problem, find=list(expected))
    assert text.count("Support reactions.") == 1
    assert "= 90.4 kN/m ↑" in text
    assert "Diagrams." not in text
