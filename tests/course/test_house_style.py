"""Every setting of the house style, on the page, in the figures and in marking."""

import json
import re

import pytest
from support.solving import assert_equations_hold, page, solve

import stepsolve

BEAM = {
    "beam": {"A": 0, "B": 6, "C": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"distributed": 10, "over": "AB"}, {"force": 20, "at": "C"}],
    "find": ["reactions", "diagrams", "V(1)", "max V", "max M"],
}
ALL = {"shear": "Q", "shear_sign": "opposite", "reactions": "V_A", "moments": "tension", "digits": 4}
ALL |= {"decimal_comma": True, "paper": "letter"}


def labels(style):
    html = solve(BEAM, style=style).render("html")
    return [re.sub("<[^>]*>", "", label) for label in re.findall(r"<text .*?</text>", html)]


def verdicts(style, answers):
    return [result.verdict for result in stepsolve.check(BEAM, answers, style=style).results.values()]


@pytest.mark.parametrize("method", ["sections", "areas"])
@pytest.mark.parametrize("letter", "QF")
def test_the_letter_for_shear(letter, method):
    assert not re.search(r"\bV(?![a-z])", page(BEAM, style={"shear": letter}, method=method))
    assert f"{letter} (kN)" in labels({"shear": letter})
    assert (
        verdicts({"shear": letter}, {f"{letter}(1)": 13.3, f"{letter}(2)": 3.33, f"max {letter}": 23.3})
        == ["correct"] * 3
    )


@pytest.mark.parametrize("method", ["sections", "areas"])
def test_the_sign_of_shear(method):
    style = {"shear_sign": "opposite"}
    assert "V(1) = −13.3 kN" in page(BEAM, style=style, method=method)
    assert_equations_hold(solve(BEAM, style=style, method=method))
    assert {"−23.3", "36.7", "−20"} <= set(labels(style))
    found = stepsolve.check(BEAM, {"V(1)": -13.3, "V(2)": 3.33, "V(x)": "10x - 23.3; -20"}, style=style).results
    assert [(own.verdict, own.reason) for own in found.values()] == [
        ("correct", None),
        ("wrong", "sign"),
        ("correct", None),
    ]
    assert found["V(1)"].expected == "40/3"
    assert "The answer is −3.33 kN" in found["V(2)"].message


def test_follow_through_under_the_opposite_sign():
    found = stepsolve.check(BEAM, {"Ry(A)": 28, "V(1)": -18}, style={"shear_sign": "opposite"})
    assert found.results["V(1)"].follows == ("Ry(A)",)


@pytest.mark.parametrize(("style", "name"), [("A_y", "A_y"), ("V_A", "V_A"), ("Y_a", "Y_a"), ("R_Ay", "R_Ay")])
def test_the_names_of_reactions(style, name):
    assert f"{name} = 23.3 kN ↑" in page(BEAM, style={"reactions": style})
    assert name.replace("_", "") in labels({"reactions": style})
    assert verdicts({"reactions": style}, {name: 23.3}) == ["correct"]


def test_the_side_on_which_moments_are_drawn():
    def height_of_peak_over_trough(side):
        html = solve(BEAM, style={"moments": side}).render("html")
        peak, trough = (float(re.findall(rf'y="([\d.]+)">{label}<', html)[-1]) for label in ("27.2", "−40"))
        return trough - peak

    assert height_of_peak_over_trough("compression") > 0 > height_of_peak_over_trough("tension")


def test_digits():
    assert "A_y = 23.333 kN" in page(BEAM, style={"digits": 5})
    assert "27.222" in labels({"digits": 5})
    assert verdicts({"digits": 2}, {"Ry(A)": 23}) == ["correct"]
    assert verdicts({"digits": 3}, {"Ry(A)": 23}) == ["wrong"]


def test_exact_or_decimal():
    assert "A_y = 70/3 kN" in page(BEAM, style={"numbers": "exact"})
    assert "245/9" in labels({"numbers": "exact"})
    symbolic = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": {"distributed": "w"}}
    assert "0.5wL²" in page(symbolic, style={"numbers": "decimal"})


def test_the_decimal_comma():
    style = {"decimal_comma": True}
    assert not re.search(r"\d\.\d", page(BEAM, style=style, find=["reactions", "diagrams", "M(2.5)", "V(2.5)"]))
    assert not any(re.search(r"\d\.\d", label) for label in labels(style))
    assert "23{,}3" in solve(BEAM, style=style).render("latex")
    assert verdicts(style, {"Ry(A)": "23,333", "Ry(B)": "56.667 N", "max M": "27.2"}) == ["correct"] * 3


def test_paper(tmp_path):
    assert "letterpaper" in solve(BEAM, style={"paper": "letter"}).render("latex")
    (written,) = stepsolve.handout(BEAM | {"units": "kip, ft"}, tmp_path / "sheet.tex", style={"paper": "a4"})
    assert "a4paper" in written.read_text(encoding="utf-8")


def test_json_keeps_the_fixed_signs():
    plain, styled = (json.loads(solve(BEAM, style=style).render("json"))["answers"] for style in (None, ALL))
    assert styled == plain


def test_a_problems_own_style_goes_on_top_of_the_courses(tmp_path):
    course = tmp_path / "style.yaml"
    course.write_text("style:\n  shear: Q\n  reactions: V_A\n")
    text = page(BEAM | {"style": {"reactions": "Y_a"}}, style=course)
    assert "Y_a = 23.3" in text and "Q(1) = 13.3" in text
