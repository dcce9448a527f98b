"""Random arches against plain statics and quadrature in NumPy, and the standard results in symbols."""

import random

import numpy as np
import pytest
from support.solving import assert_answers, assert_equations_hold, solve, values


def drawn(seed):
    chance, span = random.Random(seed), 24
    places = chance.sample(range(1, span, 2), 3)
    problem = {
        "joints": {"A": [0, 0], "C": [chance.choice((10, 12)), chance.choice((4, 6))], "B": [span, seed % 3 - 1]},
        "arch": {"through": ["A", "C", "B"], "shape": ("parabola", "circle")[seed % 2]},
        "supports": {"A": "pin", "B": "pin"},
        "hinges": ["C"] * (seed < 8),
        "loads": [
            {"force": [chance.choice((-15, 20)) * (4 <= seed < 8), -chance.randint(10, 90)], "at": places[0]},
            {"distributed": chance.randint(2, 9), "from": 0, "to": places[1]},
        ],
    }
    return problem, places[2]


class Reference:
    """Everything follows from the forces on the part to the left of x."""

    def __init__(self, problem):
        self.problem, (_, crown, end) = problem, problem["joints"].values()
        self.points = np.array([(0, 0), crown, end], float)
        # The moment is linear in the two reactions at A, and is zero at B.
        grid = (np.arange(4800) + 0.5) * end[0] / 4800
        chord = self.height(grid) - grid * end[1] / end[0]
        weights = chord * np.hypot(1, self.slope(grid))

        def misfits(reactions):
            inner = self.moment(crown[0], reactions) if problem["hinges"] else weights @ self.moment(grid, reactions)
            return np.array([self.moment(end[0], reactions), inner])

        free = misfits((0, 0))
        self.reactions = np.linalg.solve(np.array([misfits(unit) - free for unit in np.eye(2)]).T, -free)

    def height(self, x):
        xs, ys = self.points.T
        if self.problem["arch"]["shape"] == "parabola":
            return np.polyval(np.polyfit(xs, ys, 2), x)
        across, up = np.linalg.solve(2 * self.points[1:], (xs**2 + ys**2)[1:])
        return up + np.sqrt(across**2 + up**2 - (x - across) ** 2)

    def slope(self, x):
        return (self.height(x + 1e-5) - self.height(x - 1e-5)) / 2e-5

    def moment(self, x, reactions):
        (force, spread), y = self.problem["loads"], self.height(x)
        (push, lift), at, covered = force["force"], force["at"], np.minimum(x, spread["to"])
        of_force = (x > at) * (lift * (x - at) - push * (y - self.height(at)))
        return reactions[1] * x - reactions[0] * y + of_force - spread["distributed"] * covered * (x - covered / 2)

    def section(self, x):
        force, spread = self.problem["loads"]
        across, up = self.reactions + (x > force["at"]) * np.array(force["force"])
        up, angle = up - spread["distributed"] * min(x, spread["to"]), np.arctan(self.slope(x))
        return {
            f"M({x})": self.moment(x, self.reactions),
            f"N({x})": -across * np.cos(angle) - up * np.sin(angle),
            f"V({x})": up * np.cos(angle) - across * np.sin(angle),
        }


@pytest.mark.parametrize("seed", range(10))
def test_random_arches(seed):
    problem, x = drawn(seed)
    reference = Reference(problem)
    expected = dict(zip(("Rx(A)", "Ry(A)"), reference.reactions, strict=True)) | reference.section(x)
    # With formulas along the rib the section comes from them, and otherwise from a cut of its own.
    along = ["N", "V", "max M", "min M"] * (seed in (0, 1, 4, 5))
    if along:
        moments = reference.moment(np.linspace(0, 24, 24001), reference.reactions)
        expected |= {"max M": moments.max(), "min M": moments.min()}
    found = values(problem, find=list(dict.fromkeys([*expected, *along])))
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=1e-5, abs=1e-4)


STANDARD = {
    "three-hinged, a load at the quarter point": (
        "{arch: {span: L, rise: h, shape: parabola}, hinges: [C], loads: [{force: P, at: L/4}]}",
        {"H": "P*L/(8*h)", "max M": "3*P*L/32", "min M": "-P*L/32", "x of min M": "3*L/4", "funicular(L/4)": "3*h/2"},
    ),
    "tied": (
        "{arch: {span: L, rise: h, shape: parabola}, hinges: [C], supports: {A: pin, B: roller}, bars: [AB],"
        " loads: [{distributed: w, over: AC}]}",
        {"N(AB)": "w*L**2/(16*h)", "max M": "w*L**2/64", "Rx(A)": 0},
    ),
    "a sloping tie": (
        "{arch: {span: 40, rise: [4, 9], shape: parabola}, hinges: [C], supports: {A: pin, B: roller}, bars: [BA],"
        " loads: [{distributed: 15}]}",
        {"H": 480, "N(AB)": "60*sqrt(65)", "Ry(A)": 300},
    ),
    "by the crown's heights": (
        "{arch: {span: 40, rise: [4, 9], shape: parabola}, hinges: [C], loads: [{distributed: 15}]}",
        {"H": 480, "Ry(A)": 240, "y(16)": 4, "angle(A)": 26.565051, "max M": 0},
    ),
    "two-hinged, secant": (
        "{arch: {span: L, rise: h, shape: parabola}, properties: {all: {secant: true}}, loads: [{force: P, at: C}]}",
        {"H": "25*P*L/(128*h)", "M(C)": "7*P*L/128"},
    ),
    "two-hinged semicircle": (
        "{arch: {span: 2R, shape: semicircle}, loads: [{distributed: w}]}",
        {"H": "4*w*R/(3*pi)", "radius": "R"},
    ),
    "warmed": (
        "{arch: {span: L, rise: h, shape: parabola}, properties: {all: {secant: true, alpha: a}},"
        " loads: [{temperature: T}]}",
        {"H": "15*E*I*a*T/(8*h**2)"},
    ),
    "spreading": (
        "{arch: {span: 2R, shape: semicircle}, loads: [{settlement: d, at: B, direction: right}]}",
        {"H": "-2*E*I*d/(pi*R**3)"},
    ),
}


@pytest.mark.parametrize(("problem", "expected"), STANDARD.values(), ids=STANDARD)
def test_standard_results(problem, expected):
    solution = solve(problem, find=list(expected))
    assert_answers(solution, expected)
    assert_equations_hold(solution)
