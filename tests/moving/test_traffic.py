"""Moving loads: classical results, awkward cases, and refusals."""

import math

import pytest
from support.solving import assert_answers, data, page, refusal, solve, values
from support.symbolic import at_sizes

SPAN = {"beam": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}}
IN_SYMBOLS = SPAN | {"beam": {"A": 0, "B": "L"}}
COOPER = {
    "train": [40, 80, 80, 80, 80, 52, 52, 52, 52] * 2,
    "spacing": [8, 5, 5, 5, 9, 5, 6, 5, 8, 8, 5, 5, 5, 9, 5, 6, 5],
    "reversible": True,
}


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ({"force": "P"}, {"max M": "P*L/4", "max V": "P", "min M": 0}),
        ({"distributed": "w"}, {"max M": "w*L**2/8", "max V(L/4)": "9*w*L/32"}),
        ({"distributed": "w", "length": "L/4"}, {"max M": "7*w*L**2/128"}),
        ({"train": ["P", "P"], "spacing": "L/4"}, {"max M": "49*P*L/128", "x of max M": "7*L/16"}),
    ],
)
def test_a_simple_span_in_symbols(load, expected):
    assert_answers(solve(IN_SYMBOLS | {"moving": [load], "find": list(expected)}), expected)


@pytest.mark.parametrize("method", ["equilibrium", "muller-breslau"])
def test_a_force_on_a_three_hinged_parabola(method):
    problem = {
        "joints": {"A": [0, 0], "C": [10, 4], "B": [20, 0]},
        "arch": {"through": ["A", "C", "B"], "shape": "parabola"},
        "supports": {"A": "pin", "B": "pin"},
        "hinges": ["C"],
        "moving": [{"force": 30}],
        "find": ["max M", "x of max M", "min M"],
    }
    expected = {"max M": 600 / (6 * math.sqrt(3)), "x of max M": 10 - 10 / math.sqrt(3), "min M": -600 / 16}
    assert values(problem, method=method) == pytest.approx(expected)


def test_a_circular_arch_is_searched_and_says_so():
    problem = {
        "joints": {"A": [0, 0], "C": [20, 5], "B": [40, 0]},
        "arch": {"through": ["A", "C", "B"], "shape": "circle"},
        "supports": {"A": "pin", "B": "pin"},
        "hinges": ["C"],
        "moving": [{"force": 10}],
        "find": ["max M"],
    }
    places = (n / 500 for n in range(10_000))
    best = max(10 * z * ((40 - z) / 40 - (math.sqrt(42.5**2 - (20 - z) ** 2) - 37.5) / 10) for z in places)
    solution = solve(problem)
    assert solution.answers["max M"].value == pytest.approx(best)
    assert "A numerical search" in " ".join(solution.render("text").split())


def test_a_general_section_whose_line_has_a_zero_with_no_formula():
    problem = {"beam": {"A": 0, "B": 14, "C": 22}, "supports": {"A": "fixed", "C": "fixed"}, "hinges": ["B"]}

    def under_the_load(z):
        return 84 * z * z * (42 - z) / (2 * (14**3 + 8**3)) * (14 - z)

    found = values(problem | {"moving": [{"force": 84}], "find": ["max M"]})["max M"]
    assert found == pytest.approx(max(under_the_load(n / 1000) for n in range(14_000)))


def test_a_curved_line_is_not_called_straight():
    problem = SPAN | {"supports": {"A": "fixed", "B": "fixed"}, "moving": [{"train": [10, 10], "spacing": 5}]}
    text = page(problem | {"find": ["max V(A)"]})
    assert "straight" not in text
    assert "= 15 kN" in text


def test_a_level_envelope_peaks_where_it_begins():
    problem = SPAN | {"supports": {"B": "fixed"}, "moving": [{"train": [20, 30], "spacing": 2.3}]}
    assert values(problem | {"find": ["min V", "x of min V"]}) == {"min V": -50, "x of min V": 2.3}


def test_a_load_longer_than_the_deck_on_a_curved_line():
    """A cantilever of length L sags ws²(6L² − 4Ls + s²)/24EI at s from its wall."""
    problem = {"beam": {"A": -3, "B": 1}, "supports": {"B": "fixed"}, "moving": [{"distributed": 3, "length": 17}]}
    solution = solve(problem | {"find": ["min dy(0.5)"]})
    assert_answers(solution, {"min dy(0.5)": "-3*0.25*(96 - 8 + 0.25)/(24*E*I)"})
    assert "Greatest downward displacement" in solution.render("text")


def test_a_span_on_a_guide_under_wheels_that_do_not_fit():
    """The moment at z is a force's distance from B if it stands beyond z, and L − z otherwise."""
    problem = {"beam": {"A": 0, "B": 3}, "supports": {"A": {"type": "guide", "normal": "right"}, "B": "roller"}}
    moving = [{"train": [61, 45], "spacing": 3}, {"distributed": 4, "length": 22}]
    assert values(problem | {"moving": moving, "find": ["max M", "min M"]}) == {"max M": 61 * 3 + 18, "min M": 0}


def test_a_sign_that_no_section_has():
    problem = SPAN | {"beam": {"A": 0, "B": 9.5}, "moving": [{"train": [34, 91, 33], "spacing": 4}]}
    assert values(problem | {"find": ["min M"]}) == {"min M": 0}


def test_a_long_train_tables_only_its_best_trials():
    problem = SPAN | {"units": "kip, ft", "beam": {"A": 0, "B": 80}, "moving": [COOPER], "find": ["max M", "max V(20)"]}
    found = data(solve(problem))
    trials = [step for step in found["steps"] if step["kind"] == "table" and "Wheel" in step["header"]]
    assert len(trials) == 3
    assert max(len(table["rows"]) for table in trials) <= 13


def test_a_load_that_can_do_no_harm_is_kept_off():
    problem = SPAN | {"moving": [{"force": 5}], "loads": [{"distributed": 2}], "find": ["min M(5)"]}
    answer = data(solve(problem))["answers"]["min M(5)"]
    assert (answer["value"], answer["positions"]) == (25, [{"wheels": []}])
    assert "kept off the deck" in page(problem)


def test_an_envelope_is_labelled_at_its_true_peaks():
    problem = {"beam": {"A": 0, "B": 10, "C": 20}, "supports": {"A": "pin", "B": "roller", "C": "roller"}}
    html = solve(problem | {"moving": [{"distributed": 10}], "find": ["envelope M"]}).render("html")
    envelope = html[html.rindex("<figure") : html.rindex("</figure>")]
    assert envelope.count(">95.7<") == 2


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"moving": [{"train": [10] * 61, "spacing": 1}]}, "limit of 60"),
        ({"moving": [{"force": 1}] * 7}, "limit of 6"),
        ({"moving": [{"train": [10, 10, 10], "spacing": [1]}]}, "needs 2, not 1"),
        ({"moving": [{"force": 1, "length": 2}]}, "`length` belongs to a moving `distributed` load"),
        ({"moving": [{"force": -1}]}, "acts downward"),
        ({"find": ["envelope M"]}, "needs moving loads"),
    ],
)
def test_refusals(change, cause):
    assert cause in refusal(SPAN | change)


def test_either_of_two_wheels_in_symbols_may_govern():
    beam = {"beam": {"A": 0, "B": 10}, "supports": {"A": "pin", "B": "roller"}, "find": ["max M(4)"]}
    exact = solve(beam | {"moving": [{"train": ["P", "Q"], "spacing": 2}]}).answers["max M(4)"].exact
    # The ordinates are 1.2, 2.4 and 1.6 at 2, 4 and 6 m.
    assert at_sizes(exact, {"P": 10, "Q": 1}) == pytest.approx(25.6)
    assert at_sizes(exact, {"P": 1, "Q": 10}) == pytest.approx(25.2)


OVERHANG = "beam: {A: 0, B: 8, C: 10}\nsupports: {A: pin, B: roller}\n"


def test_a_load_with_a_range_is_never_off_the_deck():
    found = values(OVERHANG + "moving: [{force: 40, range: [6, 2]}]", find=["max Ry(A)", "min Ry(A)", "min M(B)"])
    assert found == {"max Ry(A)": 30, "min Ry(A)": 10, "min M(B)": 0}


def test_a_wheel_at_the_end_of_its_range_cannot_pass_the_section():
    assert values(OVERHANG + "moving: [{force: 40, range: [A, B]}]", find=["max V(B+)"]) == {"max V(B+)": 0}


def test_a_range_in_symbols():
    problem = (
        "beam: {A: 0, B: L}\nsupports: {A: pin, B: roller}\nassume: [2a < L]\nmoving: {force: P, range: [a, L - a]}"
    )
    assert_answers(solve(problem, find=["max V", "min Ry(A)"]), {"max V": "P*(L - a)/L", "min Ry(A)": "P*a/L"})


@pytest.mark.parametrize(
    ("load", "cause"),
    [
        ("force: 5, range: 4", "two places"),
        ("force: 5, range: [4, 4]", "same place"),
        ("force: 5, range: [4, 11]", "outside the deck"),
        ("train: [5, 5], spacing: 3, range: [B, C]", "longer than its range"),
    ],
)
def test_a_range_that_cannot_be(load, cause):
    assert cause in refusal(OVERHANG + f"moving: [{{{load}}}]")


def test_a_rival_peak_is_worked_before_the_greatest_is_named():
    """Under wheel 2, M = (12 − z)(55z − 75)/6, whose top is 259.3."""
    span = "beam: {A: 0, B: 12}\nsupports: {A: pin, B: roller}\nloads: [{distributed: 2}]\n"
    text = page(span + "moving: [{train: [50, 48], spacing: [3]}]", find=["max M"])
    assert text.index("= 259.3 kN·m") < text.index("M_max = M_1 = 262 kN·m") < text.index("✓")


def test_the_check_takes_the_answer_that_needed_most_working():
    text = page(OVERHANG + "moving: [{train: [20, 30], spacing: 2}]", find=["max M(3)", "min Ry(A)"])
    assert "Stand the loads where they give M_S,max" in text
