"""Loads passed from slabs, roofs and walls to the structure that carries them."""

import random

import numpy as np
import pytest
from support.solving import assert_answers, assert_equations_hold, refusal, solve, values


def by_nearest_edge(span, bays, panels, cells=240):
    """(reaction, midspan moment) under unit pressure, with each cell of slab sent to the nearest edge that bears."""
    length, reaction, moment = span / panels, 0.0, 0.0
    shares = (np.arange(cells) + 0.5) / cells
    for width in bays:
        u, v = np.meshgrid(shares * length, (shares + 1e-7) * width)
        to_side, to_end = np.minimum(v, width - v), np.minimum(u, length - u)
        sideways = (
            to_side < to_end if max(length, width) <= 2 * min(length, width) else np.full(u.shape, width < length)
        )
        for panel in range(panels):
            joist = panel + (u > length / 2)
            # A joist passes half of its load to this girder, and those at the ends pass it none.
            weight = (
                np.where(sideways, v < width / 2, 0.5 * ((joist > 0) & (joist < panels))) * length * width / cells**2
            )
            x = np.where(sideways, panel * length + u, joist * length)
            reaction += (weight * (1 - x / span)).sum()
            moment += (weight * np.minimum(x, span - x) / 2).sum()
    return reaction, moment


@pytest.mark.parametrize("seed", range(16))
def test_framing_against_cells_of_slab(seed):
    chance = random.Random(seed)
    span, panels = chance.choice((6, 9, 12)), chance.choice((1, 1, 2, 3, 4))
    bays = [chance.choice((1.2, 2, 3, 4.5, 7, 10)) for _ in range(chance.choice((1, 2, 2)))]
    framing = {"span": span, "spacing": bays, "edge": len(bays) == 1} | (
        {"joists": span / panels} if panels > 1 else {}
    )
    solution = solve({"floor": 1, "framing": framing}, find=["tributary area", "Ry(A)", f"M({span / 2})"])
    reaction, moment = by_nearest_edge(span, bays, panels)
    found = [answer.value for answer in solution.answers.values()]
    assert found == pytest.approx([2 * reaction, reaction, moment], rel=8e-3)
    assert_equations_hold(solution)


def test_a_two_way_panel_in_symbols():
    solution = solve({"floor": "p", "framing": {"span": "L", "spacing": "L"}}, find=["line load", "max M"])
    assert_answers(solution, {"line load": "p*L", "max M": "p*L**3/12"})


def test_a_deck_may_be_made_to_span_one_way():
    problem = {"floor": 2, "framing": {"span": 5, "spacing": 4, "one_way": True}}
    assert values(problem, find="Ry(A)")["Ry(A)"] == 20


def test_a_beam_takes_its_wall_its_own_weight_and_reduced_live_load():
    problem = """
        units: lb, ft
        floor: {dead: 60 psf, live: office}
        wall: {height: 10, dead: window}
        framing: {span: 45, spacing: 10, KLL: 2}
        loads: {weight: steel, area: 18 in^2}
    """
    found = values(problem, find=["line load", "Ry(A)"])
    assert found == pytest.approx({"line load": 1116.5, "Ry(A)": 1116.5 * 22.5})


def test_framing_keeps_the_files_own_joints_and_supports():
    problem = {"floor": 2, "framing": {"span": 6, "spacing": 4}, "beam": {"P": 1, "Q": 2, "R": 7}}
    found = values(problem | {"supports": {"P": "roller", "R": "pin"}}, find=["Ry(R)", "M(Q)"])
    assert found == pytest.approx({"Ry(R)": 16, "M(Q)": 16 - 2 / 3})


RAFTER = {"joints": {"A": [0, 0], "B": [4, 3]}, "members": "AB", "supports": {"A": "pin", "B": "roller"}}


def test_a_roofs_weight_lies_on_its_slope_and_its_live_load_on_plan():
    problem = RAFTER | {"roof": {"dead": 1, "live": 0.5}, "loads": {"pressure": "roof", "width": 2}}
    assert values(problem, find="Ry(B)")["Ry(B)"] == pytest.approx((2 * 5 + 1 * 4) / 2)


def test_a_pressure_reaches_a_truss_through_its_deck():
    problem = """
        joints: {A: [0, 0], B: [4, 0], C: [8, 0], D: [4, 3]}
        bars: [A-B-C, A-D-C, BD]
        supports: {A: pin, C: roller}
        deck: [A, B, C]
        floor: {dead: 2, live: 3}
        loads: {pressure: floor, width: 2}
    """
    assert values(problem)["N(BD)"] == pytest.approx(40)
    assert values(problem + "    combinations: strength")["N(BD)"] == pytest.approx(8 * (2.4 + 4.8))


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        ({"floor": 2, "framing": {"span": 2, "spacing": 6}}, "parallel to this beam"),
        ({"floor": 2, "framing": {"span": 7, "spacing": 6, "joists": 2}}, "equal parts"),
        ({"framing": {"span": 7, "spacing": 6}}, "carries a `floor`"),
        ({"floor": 2, "framing": {"span": 7, "spacing": 6}, "supports": {"A": "fixed"}}, "supported at both ends"),
        ({"floor": 2, "framing": {"span": 7, "spacing": 6}, "combinations": "strength"}, "`dead` and `live`"),
        (RAFTER | {"snow": 1, "loads": {"pressure": "snow", "width": 2}}, "steeper"),
        (RAFTER | {"loads": {"pressure": 2}}, "needs its `width`"),
        (RAFTER | {"loads": {"pressure": "floor", "width": 2}}, "does not have"),
    ],
)
def test_refusals(problem, cause):
    assert cause in refusal(problem)
