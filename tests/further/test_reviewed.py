"""Routes and sentences that an editor asked for, each on a small problem."""

import random
import re

import pytest
from support.solving import page, values

SPRUNG = """
beam: {A: 0, B: 5, C: 10}
supports: {A: pin, B: {type: spring, k: k}, C: roller}
properties: {all: {EI: 24000}}
loads: [{distributed: 9}]
given: [Ry(B) = Ry(A)]
"""
CRANK = """
joints: {A: [0, 0], B: [3, 0], C: [5, 0], D: [0, 2], E: [3, 3], F: [-4, 2]}
members: [A-B-C, AD]
bars: [BE, DF]
supports: {A E F: pin}
properties: {AB BC AD: rigid}
loads: [{force: 6, at: C}]
"""
KNEE = """
joints: {A: [0, 0], B: [0, 4], C: [6, 4]}
members: [AB, BC]
supports: {A: {type: pin, k_rot: 10000}, C: pin}
properties: {AB: {EI: 12000}, BC: {EI: 24000}}
loads: [{distributed: 15, over: BC}]
method: slope-deflection
"""
CANOPY = """
joints: {A: [0, 4], B: [6, 4], C: [11, 4], D: [12.5, 4], E: [6, 0], F: [11, 0]}
members: [A-B-C-D, BE, CF]
supports: {A E: fixed, F: pin}
loads: [{distributed: 24, over: AB}, {force: 60, at: BC@2}]
method: kani
"""
STEPPED = """
beam: {A: 0, C: 10, B: 30}
supports: {A B: fixed}
properties: {AC: {I: 2I}}
loads: [{force: 24, at: 18}]
method: column-analogy
"""
DAVIT = """
joints: {A: [0, 0], B: [0, 3], C: [1, 3]}
members: [AB, BC]
supports: {A: fixed}
properties: {all: {rectangle: [100 mm, 200 mm]}}
loads: [{force: 10, at: C}]
"""
GIRDER = """
joints: {A: [0, 0], B: [3, 0], C: [7, 0], D: [3, 3]}
bars: [A-B-C, A-D-C, BD]
supports: {A: pin, C: roller}
loads: [{force: 35, at: B}, {force: 14, at: D, direction: right}]
"""
TRUSSED = """
joints: {A: [0, 0], C: [4, 0], B: [8, 0], D: [4, -1]}
members: [A-C-B]
bars: [AD, DB, CD]
supports: {A: pin, B: roller}
loads: [{distributed: 12, over: AB}]
given: [N(CD) = -54]
"""
WARMED = """
units: kip, ft
joints: {A: [0, 0], B: [0, 15]}
members: [AB]
supports: {A: fixed}
properties: {all: {alpha: 6.5e-6}}
loads: [{temperature: 100, over: AB}]
"""
PARTLY = "beam: {A: 0, B: 1, C: 3}\nsupports: {C: fixed}\nloads: [{distributed: 4x^2, from: B, to: C}]\n"
SWAYING = """
joints: {A: [0, 0], B: [6, 1], C: [0, 4], D: [6, 4]}
members: [AC, BD, CD]
supports: {A B: fixed}
loads: [{force: 12, at: C, direction: right}]
method: kani
"""
LOWERED = """
beam: {A: 0, B: 10, C: 16}
supports: {A: pin, B C: roller}
properties: {all: {EI: 90000}}
loads: [{distributed: 20}, {settlement: d, at: B}]
given: [M(B) = -150]
"""
TOWER = """
joints: {A: [0, 0], B: [6, 0], C: [0, 4], D: [6, 4]}
members: [AC, BD, CD]
supports: {A B: fixed}
loads: [{force: 12, at: C, direction: right}]
method: cantilever
"""
HAUNCHED = """
beam: {A: 0, B: L}
supports: {A: roller, B: fixed}
properties: {AB: {I: I0 (1 + x/L)}}
loads: [{distributed: w}]
"""


@pytest.mark.parametrize(
    ("problem", "find", "said", "unsaid"),
    [
        (SPRUNG, ["k", "dy(B)"], "B_y = 30 kN", "1152 + k"),
        (CRANK, ["forces"], "The final forces must balance about A.", "Support reactions"),
        (KNEE, ["end moments", "rot(A)"], "∫Mm dx/2EI", "Support reactions"),
        (CANOPY, ["end moments", "diagrams"], "AB, 0 to 6 from A", "M_D,CD"),
        (CANOPY, ["end moments"], "The ends at B must turn alike.", "End shears"),
        (CANOPY, ["diagrams"], "Normal forces", "A_y ="),
        (WARMED, ["dy(B)"], "0.00975 ft = 0.117 in (upward)", "Neglect axial deformation."),
        (PARTLY, ["diagrams by integration"], "u is measured from B.", "x is measured from B"),
        (SWAYING, ["end moments"], "must carry the load.", "does not sway"),
        (LOWERED, ["d"], "d = 8.89 mm", "Released structure"),
        (TOWER, ["reactions"], "Check at D: →+ ΣF_x", "Check at D: ↺+"),
        (STEPPED, ["Rm(A)", "diagrams"], "the shear passes on", "each span"),
        (DAVIT, ["max stress"], "(compression)", "End forces"),
        (GIRDER, ["displacements"], "Williot diagram", "There are three unknowns"),
        (TRUSSED, ["N(AD)", "M(C)", "max M"], "By symmetry the other half", "ΣF_n"),
        (HAUNCHED, ["reactions"], "A_y = 0.363wL", "(6(2 ln 2 − 1))"),
    ],
)
def test_the_page_takes_a_teachers_route(problem, find, said, unsaid):
    text = page(problem, find=find)
    assert said in text
    assert unsaid not in text


def test_a_spring_that_shares_the_load_equally():
    sinks = (5 * 9 * 10**4 / 384 - 30 * 10**3 / 48) / 24000
    assert values(SPRUNG, find=["k", "dy(B)"]) == pytest.approx({"k": 30 / sinks, "dy(B)": -sinks})


def test_conditions_that_differ_between_the_halves_are_not_mirrored():
    beam = "beam: {A: 0, B: 6}\nsupports: {A B: fixed}\nloads: [{distributed: 10}]\ngiven: [M(A) = -36, M(B) = -24]\n"
    assert values(beam, find=["Ry(A)", "Ry(B)"]) == pytest.approx({"Ry(A)": 32, "Ry(B)": 28})


@pytest.mark.parametrize("seed", range(6))
def test_slopes_check_the_end_moments_under_each_standard_load(seed):
    """A check that does not hold stops the run, so each formula for a simple span's slope is tested."""
    draw = random.Random(seed)
    kinds = [[0, 9], [9, 0], 7, -4]
    problem = {
        "beam": {"A": 0, "B": draw.randint(3, 6), "C": draw.randint(9, 12)},
        "supports": {"A": "fixed", "B": "roller", "C": draw.choice(["fixed", "roller"])},
        "properties": {"BC": {"I": "2I"}},
        "loads": [{"distributed": kinds[seed % 4], "over": "AB"}, {"force": draw.randint(5, 30), "at": 8}],
        "method": draw.choice(["slope-deflection", "moment-distribution", "kani"]),
    }
    assert re.search(r"must turn alike\. θ_BA = .* θ_BC = .* ✓", page(problem, find=["end moments"]))
