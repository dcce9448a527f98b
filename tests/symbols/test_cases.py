"""Answers that depend on the sizes of the symbols: by cases, with a condition, or refused with a rule that leads on."""

import json
import re
from fractions import Fraction
from pathlib import Path

import pytest
import sympy
import yaml
from support.solving import data, page, refusal, solve, values
from support.symbolic import at_sizes

import stepsolve
from stepsolve.algebra.proof import Region

SIZED = sorted((Path(__file__).parent / "sized").glob("*.yaml"))
SPAN = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}
TWO_WHEELS = SPAN | {"moving": {"train": ["P", "P"], "spacing": "a"}, "assume": ["a < L"], "find": ["max M"]}
OVERHANG = {
    "beam": {"A": 0, "B": "L", "C": "3L/2"},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"force": "P", "at": "L/2"}, {"distributed": "w", "over": "BC"}],
}


def offered(message):
    return re.search(r"`assume: \[(.*)\]`", message)[1]


@pytest.mark.parametrize("path", SIZED, ids=lambda path: path.stem)
def test_the_answer_is_right_at_each_size_or_refused(path):
    problem = yaml.load(path.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)
    trials, may_refuse = problem.pop("trials"), problem.pop("refused", None)
    problem["find"] = [key for key in trials[0] if key != "let"]
    try:
        answers = solve(problem).answers
    except stepsolve.ProblemError as error:
        assert may_refuse and any(word in str(error) for word in may_refuse)
        return
    for trial in trials:
        let = {name: Fraction(size) for name, size in trial.pop("let").items()}
        for key, wanted in trial.items():
            assert at_sizes(answers[key].exact, let) == pytest.approx(float(wanted), rel=1e-7, abs=1e-12)


def test_two_equal_wheels_are_answered_as_a_textbook_does():
    solution = solve(TWO_WHEELS)
    P, L, a = sympy.symbols("P L a", positive=True)
    (both, limit), (one, otherwise) = solution["max M"].args
    assert sympy.expand(both - P * (2 * L - a) ** 2 / (8 * L)) == 0 and (one, otherwise) == (P * L / 4, True)
    assert sympy.expand(limit.gts - limit.lts - ((2 - sympy.sqrt(2)) * L - a)) == 0
    assert "if a ≤ 0.586L; otherwise M_max = PL/4" in page(TWO_WHEELS)
    assert [case["if"] for case in data(solution)["answers"]["max M"]["cases"]] == ["a <= L*(2 - sqrt(2))", "True"]


@pytest.mark.parametrize(("rule", "exact"), [("2a < L", "P*(2*L - a)**2/(8*L)"), ("3L/5 < a < L", "P*L/4")])
def test_a_rule_picks_its_case(rule, exact):
    assert solve(TWO_WHEELS | {"assume": [rule]}).answers["max M"].exact == exact


def test_a_name_has_one_meaning_across_the_cases():
    solved = [item for step in solve(TWO_WHEELS).steps for item in step.solves.items()]
    assert len(dict(solved)) == len(set(solved)) > 8


def test_three_cases():
    # A cantilever's greatest moment is at its wall, with either sign, or at its tip.
    problem = {"beam": {"A": 0, "B": 2, "C": 4}, "supports": {"A": "fixed"}, "find": ["max abs M"]}
    problem["loads"] = [{"force": 10, "at": "C"}, {"force": "P", "at": "B", "direction": "up"}]
    exact = solve(problem).answers["max abs M"].exact
    assert exact.count("<=") == 2
    assert [at_sizes(exact, {"P": Fraction(size)}) for size in (5, 20, 50)] == [30, 20, 60]


def test_what_the_cases_share_is_worked_once():
    text = page(SPAN | {"loads": {"force": "P", "at": "a"}, "assume": ["a < L"], "find": ["min dy", "Ry(A)"]})
    assert text.count("Support reactions") == 1 and text.count("Place of the greatest") == 2
    assert "A_y = P(L − a)/L ↑ Greatest" in text or text.endswith("A_y = P(L − a)/L ↑")


def test_a_comparison_that_changes_no_answer_makes_no_cases():
    problem = SPAN | {"moving": {"train": ["P", "2P"], "spacing": "a"}, "find": ["min M(L/2)", "max Ry(B)"]}
    solution = solve(problem | {"assume": ["a < L/3"]})
    assert solution.answers["max Ry(B)"].exact == "P*(3*L - a)/L" and not solution.conditions


@pytest.mark.parametrize(
    "problem",
    [
        OVERHANG | {"find": ["max dy(BC)"]},
        OVERHANG | {"find": ["max abs dy"], "units": "N, mm"},
        SPAN | {"loads": [{"distributed": "4 w x (L - x)/L^2"}, {"moment": "P L", "at": "B"}], "find": ["max M"]},
        SPAN | {"loads": [{"force": "P", "at": "2m*n"}, {"force": "Q", "at": "3*t/2"}], "find": ["diagrams"]},
    ],
    ids=range(4),
)
def test_a_rule_pasted_into_the_file_leads_on(problem):
    rules = []
    for _ in range(5):
        try:
            assert solve(problem | {"assume": rules}).answers
            break
        except stepsolve.ProblemError as error:
            rule = offered(str(error))
            assert rule not in rules and yaml.safe_load(f"[{rule}]") == [rule]
            rules.append(rule)
    else:
        pytest.fail(f"still refused after {rules}")
    assert rules


def test_the_order_of_two_loads_is_asked_for_in_its_simplest_form():
    loads = [{"force": "P", "at": "4a"}, {"force": "Q", "at": "L/2"}]
    assert offered(refusal(SPAN | {"loads": loads, "find": ["diagrams"]})) in ("8a < L", "L < 8a")


def test_a_rule_far_from_the_usual_sizes_is_no_contradiction():
    problem = {"units": "N, mm", "beam": {"A": 0, "B": 4000}, "loads": {"distributed": 10}, "find": ["Ry(B)"]}
    problem["supports"] = {"A": "fixed", "B": {"type": "roller", "gap": 10}}
    assert values(problem | {"assume": ["EI > 1e14"]}) == {"Ry(B)": 0}
    assert "contradict" in refusal(problem | {"assume": ["EI > 1e14", "EI < 1"]})


def test_with_no_proof_and_no_counter_example_the_condition_is_stated(monkeypatch):
    problem = SPAN | {"loads": {"force": "P", "at": "a"}, "assume": ["3a < L"], "find": ["max abs V"]}
    assert not solve(problem).conditions
    monkeypatch.setattr(Region, "_patches", property(lambda self: []))
    monkeypatch.setattr(Region, "in_one_ratio", [])
    solution = solve(problem)
    assert solution.answers["max abs V"].exact == "P*(L - a)/L"
    assert solution.conditions[0] == "2a < L" and data(solution)["conditions"] == list(solution.conditions)
    assert "These hold provided that 2a < L" in solution.render("text")


def test_the_page_says_what_its_figures_suppose():
    problem = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed", "B": "roller"}, "find": ["Ry(B)"]}
    text = page(problem | {"loads": {"support_rotation": "alpha - beta", "at": "A"}})
    assert re.search(r"what is said of them, are for (α < β|β < α)", text)


def test_an_answer_by_cases_is_not_marked_against_one_of_them():
    with pytest.raises(stepsolve.ProblemError, match="assume"):
        stepsolve.check(TWO_WHEELS, {"max M": "PL/4"})


def test_a_draw_that_needs_cases_is_passed_over_as_in_the_first_release():
    # With n = 1 the two loads never compete. With n = -1, which end governs depends on P and Q.
    problem = {"beam": {"A": 0, "B": 2, "C": 4}, "supports": {"A": "fixed"}, "find": ["max abs M"], "let": {"n": 1}}
    problem["loads"] = [{"force": "P", "at": "C"}, {"force": "n Q", "at": "B"}]
    problem["variants"] = {"vary": {"n": [-2, -1, 1, 2]}, "distinct": False}
    assert {variant.let["n"] for variant in stepsolve.variants(problem, count=8)} == {"1", "2"}
    assert "Piecewise" in json.dumps(data(solve(problem, let={"n": -1}))["answers"])


def test_a_case_gives_only_the_tighter_of_two_bounds():
    beam = {"beam": {"A": 0, "B": "L", "C": "L + a"}, "supports": {"A": "pin", "B": "roller"}}
    loads = [{"distributed": "w", "over": "AB"}, {"force": "w*a", "at": "C"}]
    # The peak w(L² − 2a²)²/8L² equals wa² where a/L = 1 − 1/√2.
    assert "if a ≤ 0.293L; otherwise" in page({**beam, "loads": loads, "find": ["max abs M"]})


def test_a_second_caption_runs_on_in_lower_case():
    loads = [{"distributed": "w", "direction": "up"}, {"force": "P", "at": "B"}]
    written = page({"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": loads, "find": ["max M"]})
    assert "if wL ≤ 2P; otherwise greatest sagging moment: M_A⁺ = wL²/2 − PL" in written
