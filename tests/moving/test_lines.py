"""Influence lines, against the formulas of the textbooks, and what their pages must say."""

import math
import random
from itertools import accumulate

import pytest
from support.solving import assert_answers, assert_equations_hold, data, page, refusal, solve, values

SPAN = "beam: {A: 0, B: 10}\nsupports: {A: pin, B: roller}\n"
TWO_SPANS = "beam: {A: 0, B: 6, C: 12}\nsupports: {A: pin, B: roller, C: roller}\n"
HINGED = "beam: {A: 0, B: 9, D: 11, C: 17}\nsupports: {A: pin, B: roller, C: roller}\nhinges: [D]\n"
TRUSS = """
joints: {L0: [0, 0], L1: [4, 0], L2: [8, 0], L3: [12, 0], U0: [2, 3], U1: [6, 3], U2: [10, 3]}
bars: [L0-L1-L2-L3, U0-U1-U2, L0-U0-L1-U1-L2-U2-L3]
supports: {L0: pin, L3: roller}
deck: [L0, L1, L2, L3]
"""
both_methods = pytest.mark.parametrize("method", ["equilibrium", "muller-breslau"])


def arch(rise, shape, more=""):
    joints = f"joints: {{A: [0, 0], C: [10, {rise}], B: [20, 0]}}\n"
    return f"{joints}arch: {{through: [A, C, B], shape: {shape}}}\nsupports: {{A: pin, B: pin}}\n{more}\n"


@both_methods
@pytest.mark.parametrize(
    ("structure", "expected"),
    [
        (SPAN, {"V(A) at 4": 0.6, "V(B) at 4": -0.4, "V(4) at 4-": -0.4, "V(4) at 4+": 0.6, "M(4) at 4": 2.4}),
        (HINGED, {"Ry(B) at 11": 11 / 9, "M(B) at 14": -1, "V(B+) at 10": 1, "M(14) at 14": 1.5}),
        (TWO_SPANS, {"M(B) at 3": -3 * 6 / 32, "Ry(B) at 3": 11 / 16}),
        (TRUSS, {"N(U1U2) at 8": -8 / 9, "N(L1U1) at 8": -math.sqrt(13) / 9}),
        (arch(4, "parabola", "hinges: [C]"), {"H at 10": 20 / 16, "M(5) at 5": 3 * 20 / 32}),
    ],
    ids=["simple", "hinged", "continuous", "truss", "arch"],
)
def test_ordinates(structure, expected, method):
    expected = {f"influence {key}": value for key, value in expected.items()}
    solution = solve(structure, find=list(expected), method=method)
    assert_answers(solution, expected)
    assert_equations_hold(solution)
    assert any(step.kind == "check" for step in solution.steps)


def test_two_hinged_arches():
    """H = sin²α/π on a semicircle, and 25L/128h for a load at the crown of a parabola."""
    find = ["influence H at 5", "influence H at 10"]
    assert list(values(arch(10, "circle"), find=find).values()) == pytest.approx([0.75 / math.pi, 1 / math.pi])
    secant = arch(4, "parabola", "properties: {all: {secant: true}}")
    assert values(secant, find=find)[find[1]] == pytest.approx(25 * 20 / 128 / 4)
    assert "secant: true" in refusal(arch(4, "parabola"), find=find)


def test_a_whole_line_in_the_json():
    overhang = "beam: {A: 0, B: 12, C: 15}\nsupports: {A: pin, B: roller}\nfind: [influence M(4)]"
    line = data(solve(overhang))["answers"]["influence M(4)"]
    assert [(own["x"], own["value"]) for own in line["ordinates"]] == [(0, 0), (4, pytest.approx(8 / 3)), (15, -1)]
    assert (line["zeros"], line["areas"]) == ([12], {"positive": 16, "negative": -1.5})


def test_fixed_loads_read_from_a_line():
    loads = "loads: [{force: 10, at: 2}, {distributed: [0, 6]}, {moment: 20, at: 7}]"
    left = 10 * 0.8 + 30 / 3 + 20 / 10
    expected = {"M(4)": left * 4 - 10 * 2 - 4.8 * 4 / 3, "V(4)": left - 10 - 4.8}
    assert values(SPAN + loads, find=list(expected), method="influence-line") == pytest.approx(expected)


def test_a_line_in_symbols_is_written_in_factors():
    text = page("beam: {A: 0, B: L}\nsupports: {A: pin, B: roller}\nassume: [z < L]\nfind: [influence M(z)]")
    assert "M_S = x(L − z)/L" in text
    assert "M_S = z(L − x)/L" in text


def test_a_curved_line_keeps_its_figures():
    assert "B_y = −(1/36)(−x(108 − x²)/12) = x(108 − x²)/432" in page(TWO_SPANS, find=["influence Ry(B)"])


def test_a_cantilever_is_worked_from_its_free_end():
    text = page("beam: {A: 0, B: 8}\nsupports: {A: fixed}\nfind: [influence V(3)]")
    assert text.index("V_S = 1") < text.index("A_y")


def test_the_check_of_a_displaced_shape_is_not_at_a_support():
    text = page(TRUSS, find=["influence N(U1U2)"], method="muller-breslau")
    assert "as the shape, with the unit load at L1" in text


def test_the_question_names_the_deck_and_the_ordinates():
    text = page(TRUSS, find=["influence N(U1U2) at 4", "influence N(U1U2) at 5"])
    assert "along the deck from L0 to L3" in text
    assert "with its ordinates at L1 and at 5 m from L0" in text


def test_a_uniform_load_does_not_bend_a_stiffening_girder():
    bridge = "beam: {A: 0, C: 20, B: 40}\nsupports: {A: pin, B: roller}\nsuspension: {sag: 7}\nloads: {distributed: 3}"
    assert values(bridge, find=["M(13.3) by influence-line"]) == {"M(13.3)": 0}


def test_a_sloping_tie_is_not_the_thrust():
    tied = arch(4, "parabola", "hinges: [C]\nbars: [AB]").replace("B: pin", "B: roller").replace("[20, 0]", "[20, 1]")
    assert "`N(AB)`" in refusal(tied, find=["influence H"])


def test_a_support_has_a_line_of_no_deflection():
    beam = "beam: {A: 0, B: 5, C: 6.5}\nsupports: {A: pin, B: roller}\n"
    assert solve(beam, find="influence dy(AB@B) at C").answers["influence dy(AB@B) at C"].value == 0


@pytest.mark.parametrize("seed", range(6))
def test_a_continuous_line_gives_what_a_fixed_unit_load_does(seed):
    chance = random.Random(seed)
    names = "OABCDE"[chance.randrange(2) : chance.choice([5, 6])]
    places = list(accumulate(chance.randint(2, 7) for _ in names))
    supports = {name: "roller" for name in names if name not in "OE"} | {"B": "pin"}
    supports |= {end: "fixed" for end in (names[0], names[-1]) if end in supports and chance.random() < 0.6}
    beam = {"beam": dict(zip(names, places, strict=True)), "supports": supports, "properties": {"BC": {"I": "3I"}}}
    asked = ["Ry(A)", "Ry(C)", "M(B)", "V(C-)", f"V({places[0] + 1})", f"M({places[-1] - 1})", "M(CB@1)"]
    asked += [f"Rm({joint})" for joint, kind in supports.items() if kind == "fixed"]
    for at in (places[0] + 0.5, places[2] + 0.25, places[-1] - 0.5):
        ordinates = values(beam, find=[f"influence {quantity} at {at}" for quantity in asked])
        effects = values(beam | {"loads": {"force": 1, "at": at}}, find=asked)
        assert list(ordinates.values()) == pytest.approx(list(effects.values()))


def test_thirty_spans_take_one_equation_a_support():
    beam = {"beam": {f"S{n}": 5 * n for n in range(31)}, "supports": {f"S{n}": "roller" for n in range(31)}}
    solution = solve(beam, find=["influence M(S15) at 72.5"])
    assert sum(step.kind == "compatibility" for step in solution.steps) == 29
    # On an endless beam, a load in the middle of a span gives its supports −3PL/8(3 + √3).
    assert solution.answers["influence M(S15) at 72.5"].value == pytest.approx(-15 / (8 * (3 + 3**0.5)))


@pytest.mark.parametrize(
    ("supports", "quantity"),
    [
        ("A: fixed, C: roller", "M(2)"),
        ("A: fixed, C: fixed", "Rm(A)"),
        ("A: fixed, B: roller, C: roller", "M(B)"),
        ("A: pin, C: roller", "dy(2)"),
    ],
)
def test_a_curved_line_ends_with_a_check(supports, quantity):
    assert "✓" in page(f"beam: {{A: 0, B: 8, C: 12}}\nsupports: {{{supports}}}", find=[f"influence {quantity}"])


BEAM = "beam: {A: 0, B: 6, C: 12}\n"


@pytest.mark.parametrize(
    ("rest", "ordinate"),
    [
        # With the load at midspan the free end turns by 9/EI, and the spring is as flexible as the span: 4/EI.
        ("supports: {A: {type: pin, k_rot: 250}, C: roller}\nproperties: {all: {EI: 1000}}", 0.5 - 9 / 8 / 12),
        # The spring adds 6²/k = 576/EI to the prop's own 576/EI, and the load at B adds nothing to 180/EI.
        ("supports: {A: fixed, C: roller}\nhinges: [{at: B, k_rot: 1}]\nproperties: {all: {EI: 16}}", 180 / 1152),
        # Only AB bends: 180/EI, over (12³ − 6³)/3EI.
        ("supports: {A: fixed, C: roller}\nproperties: {BC: {EI: rigid}}", 180 / 504),
    ],
)
def test_lines_with_springs_and_rigid_members(rest, ordinate):
    assert list(values(BEAM + rest, find=["influence Ry(C) at B"]).values()) == [pytest.approx(ordinate)]


@pytest.mark.parametrize(
    ("section", "cause"), [("1000 (1 + x/12)", "the varying section of AB"), ("rigid", "more than statics needs")]
)
def test_lines_that_stiffness_cannot_give(section, cause):
    problem = BEAM + f"supports: {{A: fixed, C: roller}}\nproperties: {{all: {{EI: {section}}}}}"
    assert cause in refusal(problem, find=["influence Ry(C)"])
