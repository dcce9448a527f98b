"""What could be read wrongly in silence is read rightly, or refused by name."""

from pathlib import Path

import pytest
import yaml
from support.solving import assert_answers, page, refusal, solve, values

import stepsolve

CANTILEVER = {"beam": {"A": 0, "B": 4}, "supports": {"A": "fixed"}, "find": ["Ry(A)"]}
SPAN = {"beam": {"A": 0, "B": 4}, "supports": {"A": "pin", "B": "roller"}, "properties": {"all": {"EI": 1000}}}
ARCH = {"arch": {"span": 40, "rise": 8, "shape": "parabola"}, "loads": {"force": 100, "at": "C"}, "find": ["H"]}


@pytest.mark.parametrize("path", sorted((Path(__file__).parent / "misread").glob("*.yaml")), ids=lambda path: path.stem)
def test_files(path):
    problem = yaml.load(path.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)
    answers, may_refuse = problem.pop("answers"), problem.pop("refused", ())
    try:
        assert_answers(solve(problem, find=list(answers)), answers)
    except stepsolve.ProblemError as error:
        assert any(word in str(error) for word in may_refuse)


@pytest.mark.parametrize(
    ("typed", "total"),
    [("5 kN/m run", 20), ("5 kN per metre run", 20), ("500 daN/m", 20), ("5 daN/cm run", 20), ("5000 N/m RUN", 20)],
)
def test_units_are_read_as_units(typed, total):
    assert values(CANTILEVER | {"loads": {"distributed": typed}}) == {"Ry(A)": total}


@pytest.mark.parametrize(
    "word", ["up", "Down", "DEAD", "inf", "nan", "max", "tip", "pin", "Dead", "kgs", "GN", "hPa", "lbm", "ea", "Wall"]
)
def test_a_word_or_an_unknown_unit_is_refused(word):
    for typed in (f"5 {word}", f"5 kN {word}"):
        assert word in refusal(CANTILEVER | {"loads": {"force": typed, "at": "B"}})


@pytest.mark.parametrize("key", ["EI", "I", "E"])
def test_a_word_in_a_property_is_refused(key):
    assert "`big`" in refusal(CANTILEVER | {"loads": {"force": 5, "at": "B"}, "properties": {"all": {key: "big"}}})


@pytest.mark.parametrize(
    "typed", ["wL", "PL", "Pab", "EI", "2wab", "Peb", "wbh", "3 PL/ab", "2 kN/m L", "qla", "pi rh"]
)
def test_products_still_work(typed):
    exact = solve(CANTILEVER | {"loads": {"force": typed, "at": "B"}}).answers["Ry(A)"].exact
    letters = set(typed.replace("kN/m", "").replace("pi", "")) - set(" /23")
    assert letters <= set(exact)


def test_letters_that_are_symbols_elsewhere_are_a_product():
    problem = CANTILEVER | {"loads": {"force": "net", "at": "B"}, "let": {"n": 2, "e": 3, "t": 5}}
    assert values(problem) == {"Ry(A)": 30}


@pytest.mark.parametrize(
    ("keys", "name"),
    [
        ({"loads": {"distributed": "2z"}}, "z"),
        ({"loads": {"distributed": "w0 s/4"}}, "s"),
        ({"loads": {"distributed": [0, "3x"]}}, "x"),
        ({"loads": {"force": "10x", "at": "B"}}, "x"),
        ({"loads": {"distributed": "q"}, "let": {"q": "3y"}}, "y"),
        ({"loads": {"force": 5, "at": "B"}, "properties": {"all": {"I": "I0 z/4"}}, "find": ["dy(x)"]}, "z"),
        ({"loads": {"force": 5, "at": "B"}, "properties": {"all": {"rectangle": [0.2, "0.3 + y/10"]}}}, "y"),
    ],
)
def test_a_coordinate_is_not_taken_for_a_constant(keys, name):
    assert f"`{name}` in" in refusal(CANTILEVER | keys)


@pytest.mark.parametrize(
    ("keys", "exact"),
    [
        ({"loads": {"distributed": "p s"}}, "4*p*s"),
        ({"loads": {"force": "z", "at": "B"}}, "z"),
        ({"loads": {"distributed": "2y"}, "assume": ["y > 0"]}, "8*y"),
        ({"loads": {"distributed": "w/y"}, "beam": {"A": 0, "B": "y"}}, "w"),
        ({"loads": {"distributed": "w cos(theta)"}}, "4*w*cos(theta)"),
    ],
)
def test_a_letter_that_means_something_else_is_a_constant(keys, exact):
    assert solve(CANTILEVER | keys).answers["Ry(A)"].exact == exact


@pytest.mark.parametrize("typed", ["I0/cos(theta)", "I0 sec(phi)", "2/cos(alpha)"])
def test_the_secant_law_is_read(typed):
    assert values(ARCH | {"properties": {"all": {"I": typed}}})["H"] == pytest.approx(25 * 100 * 40 / (128 * 8))


def test_another_law_along_a_rib_is_refused():
    assert "secant" in refusal(ARCH | {"properties": {"all": {"I": "I0/cos(theta)^3"}}})
    assert "`theta`" in refusal(ARCH | {"loads": {"distributed": "5 sin(theta)"}})


@pytest.mark.parametrize(
    ("reach", "upward"),
    [
        ({"from": 2, "to": 4}, 1),
        ({"from": "B", "to": 2}, 1),
        ({"from": "BA@2", "to": "BA@0"}, 1),
        ({"from": "AB@2", "to": "AB@4"}, -1),
        ({"over": "BA", "to": "BA@2"}, 1),
    ],
)
def test_a_normal_load_goes_by_how_its_member_is_walked(reach, upward):
    problem = {"joints": {"A": [0, 0], "B": [4, 0]}, "members": ["BA"], "supports": SPAN["supports"]}
    found = values(problem | {"loads": {"distributed": 10, "direction": "normal", **reach}, "find": ["Ry(B)"]})
    assert found == {"Ry(B)": -15 * upward}


def test_a_maximum_in_words_is_the_greatest_in_size():
    problem = SPAN | {"supports": {"B": "fixed"}, "loads": {"force": 6, "at": "A"}}
    wanted = {"max deflection": 0.128, "maximum bending moment": 24, "greatest shear": 6, "max slope": 0.048}
    wanted |= {"x of max moment": 4, "max dy": 0, "max M": 0, "max V": -6}
    assert values(problem, find=list(wanted)) == pytest.approx(wanted)


def test_a_place_on_a_reversed_member_is_an_x_coordinate():
    problem = {"joints": {"A": [0, 0], "B": [8, 0]}, "members": ["BA"], "supports": {"A": "fixed", "B": "roller"}}
    assert values(problem | {"loads": {"distributed": 1}}, find=["zeros of M(BA)"]) == {"zeros of M(BA)": [2]}
    moving = problem | {"supports": {"A": "fixed"}, "moving": {"force": 1}}
    assert values(moving, find=["x of max M(BA)"]) == {"x of max M(BA)": 0}


def test_a_line_for_a_deflection_is_not_given_the_unit_of_a_rotation():
    text = page(CANTILEVER | {"find": ["influence dy(B)", "influence dy(B) at 4"]})
    assert "kN·m²/EI" not in text and "−21.3 m³/EI" in text
