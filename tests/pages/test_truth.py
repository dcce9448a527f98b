"""Pages that an editor has marked: each says what is so of its problem, and nothing else."""

from pathlib import Path

import pytest
from support.library import solution_of
from support.pages import text_of
from support.solving import page, values

from stepsolve.drawing.labels import is_misplaced
from stepsolve.steps.figures import Arrow, Dimensions, Line
from stepsolve.steps.records import Picture
from stepsolve.steps.terms import Amount

EDITED = Path(__file__).parent / "edited"
SAYS = [
    ("arch-peaks-unworked", "−2220 + 166.5x − 2.775x²", "(20 − x)²"),
    ("arch-peaks-unworked", "x = 30 m", None),
    ("arch-step-asserted", "cos θ = 9/√85 and sin θ = 2/√85", None),
    ("area-from-nowhere", "∫_3.464⁶(12 − x²) dx", "17.57"),
    ("bar-forces-no-bars", "C_y = 4.5 kN ↓ on CDE", "as tabled"),
    ("box-self-negation", "M_D = M_A = 3.05 kN·m", "= −M_D"),
    ("bridge-seven-pages", "Top of the tower", None),
    ("chord-figure-vs-equation", "48(3.556) − 56(8) + 80(2) + M(8) = 0", "y′(8)"),
    ("combinations-unlisted", "1.2D + E + L + 0.2S; 0.9D + W", "Least A_y"),
    ("combinations-unlisted", "A_y,min = 10.8 kN", None),
    ("continuous-line-from-nowhere", "bu(L² − b² − u²)/6EIL", "C_1"),
    ("hanger-empty-check", "F_BD = x/4", "A_y"),
    ("heated-portal", "12×10⁻⁶(40)(6) = 0.00288 m", "The members do not stretch"),
    ("least-work", "720/EI + 138.7D_x/EI = 0", "Nothing asked here"),
    ("mechanism-degree", "one restraint short", "i = 0"),
    ("misfit-repeats", "Apply a unit tension in BD", "the loads"),
    ("negative-that-is-positive", "Least shear at C: V_C,min = 80 kN", "Greatest negative shear at C."),
    ("ring-self-negation", "M_C = −PR/π (tension inside)", "0.159"),
    ("roller-slope-missing", "slopes at 3 vertical to 4 horizontal", None),
    ("sag-change-arithmetic", "5.0509 − 5 = 0.0509 m", None),
    ("settlement-blind-check", "Σrδ = (−3)(−0.01) = 0.03", None),
    ("si-wind-heights", "0.94 at 7.6 m", "4.572"),
    ("simple-truss", "Without BD, this is a simple truss", None),
    ("sloping-sway", "(M_DC + M_CD)/4 = 20", "(4/5)(20)(5/4)"),
    ("solved-twice", "M_C = 12 + 12 = 24 kN·m", "Cut at a distance"),
    ("strength-skips-bars", "CE compression 5 kN ≤ 105.6 kN", None),
    ("symmetric-sway", "no joint can sway", "prop"),
    ("tied-arch-terms", "8h²l/15 = 8(6²)(36)/15 = 691.2 m³", "whose span"),
    ("tied-gable", "M_peak,1 = 24 + (1/2)(4.8)(1.25) = 27 kN·m", "(5 − s)"),
    ("trussed-beam", "Pin D", "Part AB"),
    ("trussed-beam", "Neglect axial deformation in AC and CB.", None),
    ("wheel-governs-without-range", "For sections near z = 4.58 m", None),
    ("wrong-symbol", "V_C = 10 kN at C", None),
    ("zero-is-circular", "3 + (3)(0.2357)/(0.2357 + 0.9428) = 3.6 m", "x_0 − 3.6"),
]


@pytest.mark.parametrize(("name", "true", "false"), SAYS, ids=[name for name, *_ in SAYS])
def test_the_page_says(name, true, false):
    written = " ".join(text_of(EDITED / f"{name}.yaml").split())
    assert true in written
    assert false is None or false not in written


def panels(name, part="steps"):
    steps = getattr(solution_of(EDITED / f"{name}.yaml")._worked, part)
    return [panel.elements for step in steps if isinstance(step, Picture) for panel in step.figure.panels]


def amounts(elements, kind):
    labels = (own.label for own in elements if isinstance(own, kind))
    return [float(part.value) for label in labels for part in label if isinstance(part, Amount)]


def test_a_tie_is_in_the_diagram_of_normal_force():
    assert amounts(panels("tied-gable")[-4], Line) == [20]


def test_a_settlement_is_drawn():
    assert amounts(panels("settlement-blind-check", "question")[0], Arrow) == [0.01]


def test_a_cut_gives_each_distance_once():
    for elements in panels("duplicate-dimension"):
        spans = [(own.side, label) for own in elements if isinstance(own, Dimensions) for label in set(own.labels)]
        assert len(spans) == len(set(spans))


def test_a_label_may_not_lie_nearer_to_another_arrow():
    upper, lower = (0j, 30 + 0j), (-20j, 30 - 20j)
    assert not is_misplaced([upper, lower], upper, 15 + 8j, 14 + 9j)
    assert is_misplaced([upper, lower], upper, 15 - 14j, 14 + 9j)


def test_the_question_states_what_is_assumed():
    beam = {"beam": {"A": 0, "C": "a", "B": "L"}, "supports": {"A": "fixed"}, "loads": [{"force": "P", "at": "C"}]}
    assert "Take 2a ≤ L." in page({**beam, "assume": ["2a <= L"]})


def test_every_bar_in_a_table_of_ranges_is_worked():
    truss = {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
        "bars": ["AB", "BC", "AD", "DC", "BD"],
        "supports": {"A": "pin", "C": "roller"},
        "deck": ["A", "B", "C"],
        "moving": {"force": 12},
        "find": ["envelope N"],
    }
    written = page(truss)
    assert all(f"Influence line for the force in {bar}." in written for bar in truss["bars"])
    assert values(truss)["max N(AB)"] == pytest.approx(6 * 4 / 3)


def test_a_released_spring_gives_way_in_an_influence_line():
    beam = {"beam": {"A": 0, "B": 5}, "supports": {"A": "fixed", "B": {"type": "spring", "k": 500}}}
    found = values({**beam, "properties": {"all": {"EI": 20000}}, "find": ["influence Ry(B) at 2"]})
    sag, flexibility = 2**2 * (3 * 5 - 2) / 6 / 20000, 5**3 / 3 / 20000 + 1 / 500
    assert found["influence Ry(B) at 2"] == pytest.approx(sag / flexibility)
