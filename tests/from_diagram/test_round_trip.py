"""A beam's diagram, summed here in fractions from known forces, must give those forces back."""

import random
from fractions import Fraction
from itertools import accumulate, pairwise

import pytest
from support.library import IS_SWEEP
from support.solving import assert_answers, assert_equations_hold, page, refusal, solve, values

from stepsolve.verify.audit import audit

JOINTS = "ABCDE"
SUPPORTS = [{"A": "pin", "D": "roller"}, {"A": "fixed"}, {"E": "fixed"}, {"B": "pin", "E": "roller"}, {}]


class Loaded:
    """Forces are upward and couples anticlockwise. Each distributed load is downward, and covers one member."""

    def __init__(self, rng, supports, varies):
        self.x = dict(zip(JOINTS, accumulate((rng.randint(2, 5) for _ in range(4)), initial=0), strict=True))
        self.forces = {joint: rng.choice((0, -10, -25, 8)) for joint in JOINTS if joint not in supports}
        self.couples = {"C": rng.choice((12, -30))} if "fixed" not in supports.values() and rng.random() < 0.6 else {}
        self.spread = {}
        for left, right in pairwise(JOINTS):
            near = rng.choice((0, 0, 3, 6, -2)) if left != "B" else 4
            self.spread[left + right] = near, rng.choice((near, 0, 9)) if varies else near
        first, *others = supports or "AE"
        end, last = self.x["E"], others[0] if others else None
        self.forces |= dict.fromkeys((first, *others), 0)
        shear, moment = self.at("V", end, 1), self.at("M", end, 1)
        turning = moment - shear * (end - self.x[first])
        if last:
            self.forces[last] = turning / (self.x[last] - self.x[first])
        else:
            self.couples[first] = turning
        self.forces[first] = -shear - self.forces.get(last, 0)

    def at(self, kind, x, side):
        passed = [joint for joint in JOINTS if (self.x[joint], 0) < (x, side)]
        forces = [(self.forces[joint], self.x[joint]) for joint in passed]
        for (left, right), (near, far) in self.spread.items():
            start, length = self.x[left], self.x[right] - self.x[left]
            reach = Fraction(min(max(x - start, 0), length))
            forces += [
                (-near * reach, start + reach / 2),
                ((near - far) * reach**2 / length / 2, start + reach * 2 / 3),
            ]
        if kind == "V":
            return sum(size for size, _ in forces)
        return sum(size * (x - at) for size, at in forces) - sum(self.couples.get(joint, 0) for joint in passed)

    def entry(self, rng, kind, member):
        start, end = (self.x[joint] for joint in member)
        ends = [str(self.at(kind, start, 1)), str(self.at(kind, end, -1))]
        near, far = self.spread[member]
        if not (near if kind == "M" else far - near):
            return {kind: ends, "over": member}
        if kind == "V" and not near * far:
            return {kind: ends, "over": member, "vertex": member[bool(near)]}
        if rng.random() < 0.5:
            middle = self.at(kind, Fraction(start + end, 2), 1)
            return {kind: [ends[0], str(middle), ends[1]], "over": member, "shape": "parabola"}
        return {kind: ends, "over": member, "through": [start + 0.5, str(self.at(kind, start + Fraction(1, 2), 1))]}


@pytest.mark.parametrize("seed", range(100 if IS_SWEEP else 10))
@pytest.mark.parametrize("kind", "VM")
def test_the_loads_come_back(kind, seed):
    rng, supports = random.Random(f"{kind} {seed}"), SUPPORTS[seed % len(SUPPORTS)]
    beam = Loaded(rng, supports, varies=kind == "V")
    diagram = [beam.entry(rng, kind, member) for member in beam.spread]
    diagram += [{"couple": "C"}] * (kind == "V" and "C" in beam.couples)
    expected = {
        f"Ry({j})" if j in supports else f"force({j})": f if j in supports else -f for j, f in beam.forces.items()
    }
    expected |= {f"Rm({j})" if j in supports else f"couple({j})": size for j, size in beam.couples.items()}
    expected |= {f"w({member[0]}+)": near for member, (near, _) in beam.spread.items()}
    expected |= {f"w({member[1]}-)": far for member, (_, far) in beam.spread.items()}
    expected |= {"M(1)": beam.at("M", 1, 1), "V(B+)": beam.at("V", beam.x["B"], 1)}
    style = {"shear_sign": "reversed"} if seed % 3 == 2 else {}
    problem = {"beam": beam.x, "supports": supports, "diagram": diagram, "style": style}
    solution = solve(problem, find=[*expected, "loads", "diagrams", *["max M"] * (seed % 2)])
    assert_answers(solution, expected)
    assert_equations_hold(solution)
    assert not audit(solution._worked)


SPAN = "beam: {A: 0, C: 4, B: 6}\nsupports: {A: pin, B: roller}\n"
CANTILEVER = "beam: {A: 0, C: 4, B: 6}\nsupports: {B: fixed}\n"
GERBER = "beam: {A: 0, C: 4, B: 8}\nsupports: {A: fixed, B: roller}\nhinges: [C]\n"
PROPPED = "beam: {A: 0, B: 8}\nsupports: {A: fixed, B: roller}\n"


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        (SPAN + "diagram: {M: [0, 0], peak: 45}", {"w(AB)": 10, "Ry(A)": 30}),
        (SPAN + "diagram: [{M: [0, 16], over: AC, peak: 16}, {M: [16, 0], over: CB}]", {"w(AC)": 2, "force(C)": 8}),
        (SPAN + "diagram: [{M: [0, 16], over: AC, tangent: C}, {M: [16, 0], over: CB}]", {"w(AC)": 6, "force(C)": 0}),
        (SPAN + "diagram: [{M: [0, 16], over: AC, vertex: 3}, {M: [0, 16], over: BC}]", {"w(AC)": 4, "force(C)": 4}),
        (CANTILEVER + "diagram: {M: -x^3/3}", {"w(B)": 12, "w(3)": 6, "Rm(B)": -72}),
        (CANTILEVER + "diagram: {V: -x^2}", {"w(B)": 12, "M(3)": -9, "Rm(B)": -72}),
        (CANTILEVER + "diagram: [{V: [0, -8], over: AC}, {V: [-8, -15], over: CB, tangent: C}]", {"w(B)": 5}),
        (GERBER + "diagram: {V: [12, -4]}", {"w(AB)": 2, "Rm(A)": 32, "max M": 4}),
        (PROPPED + "diagram: {M: [-20, 14, 0], shape: parabola}", {"w(AB)": 3, "Ry(B)": 9.5}),
        (SPAN + "properties: {all: {EI: 1}}\ndiagram: {M: [0, 0], peak: 45}", {"dy(3)": -168.75}),
    ],
)
def test_shapes_worked_by_hand(problem, expected):
    solution = solve(problem, find=list(expected))
    assert_answers(solution, expected)
    assert not audit(solution._worked)


def test_the_question_does_not_give_away_the_loads():
    problem = SPAN + "diagram: [{M: [0, 28], over: AC}, {M: [28, 0], over: CB}]"
    question = repr(solve(problem)._worked.question)
    assert values(problem)["force(C)"] == 21
    assert "28" in question
    assert "Arrow" not in question
    assert "21 kN" not in page(problem).partition("Shear.")[0]


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (SPAN + "diagram: {M: [0, 8], over: AC}", "between C and B the diagram is not given"),
        (
            SPAN + "diagram: [{M: [0, 8], to: 5}, {M: [8, 0], over: CB}]",
            "between C and x = 5 the diagram is given twice",
        ),
        (SPAN + "diagram: [{M: [0, 8], over: AC}, {V: -4, over: CB}]", "one diagram"),
        (SPAN + "diagram: {V: [10, -8]}", "must be zero, but it is 6"),
        (SPAN + "diagram: {M: [0, 9, 0]}", "need `shape: parabola`"),
        (SPAN + "diagram: {M: [0, 0], shape: parabola}", "exactly one fact"),
        (SPAN + "diagram: {M: [0, 0], vertex: 3}", "Give the `peak`"),
        (SPAN + "diagram: {M: [0, 9], peak: 5}", "above both its ends"),
        (SPAN + "diagram: {M: [0, 3, 6], shape: parabola}", "on a straight line"),
        (SPAN + "diagram: {M: [0, 9], tangent: A}", "none gives it"),
        (SPAN + "diagram: {M: x^4}", "at most a cubic"),
        (SPAN + "diagram: {M: 0}", "zero everywhere"),
        (SPAN + "diagram: {M: 5}\nloads: [{force: 5, at: C}]", "Remove `loads`"),
        (GERBER + "diagram: {M: [-8, 0]}", "the hinge at C carries no moment"),
        (PROPPED + "diagram: [{V: 5}, {couple: 3}]", "only one couple"),
        (PROPPED + "diagram: {M: [-8, 0]}\nfind: [dy(4)]", "is indeterminate"),
    ],
)
def test_a_diagram_that_cannot_be(problem, cause):
    assert cause in refusal(problem)


def test_the_chord_and_the_zero_of_shear_are_shown():
    text = page(SPAN + "diagram: {M: [-24, 36, 24], shape: parabola}")
    assert "= 36 − (−24 + 24)/2" in text
    assert "x = 32/8 = 4 m" in text
