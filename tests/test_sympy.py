"""SymPy objects go in, and come back in the answers and the equations."""

import random

import pytest
import sympy
from support.library import IS_SWEEP, PROBLEMS, each, solution_of
from sympy import Rational, Symbol, symbols
from sympy.physics import units

import stepsolve

L, P, a = symbols("L P a")


def cantilever(length=L, force=P, **keys):
    loads = [{"force": force, "at": "B"}]
    return {"beam": {"A": 0, "B": length}, "supports": {"A": "fixed"}, "loads": loads, "find": ["dy(B)"], **keys}


@pytest.mark.parametrize("assumed", [{}, {"positive": True}, {"real": True}])
def test_a_callers_own_symbols_come_back(assumed):
    span, load, modulus, inertia = symbols("L P E I", **assumed)
    solution = stepsolve.solve(cantilever(span, load, properties={"all": {"E": modulus, "I": inertia}}))
    assert solution["dy(B)"] == -load * span**3 / (3 * modulus * inertia)
    assert solution.symbol("L") == span


@pytest.mark.parametrize(
    "name", ["L_1", "l0", "λ", "lambda", r"\alpha", "L_{AB}", "m", "N", "S", "span", "Mo", "aP", "in"]
)
def test_any_name_is_one_symbol(name):
    span = Symbol(name)
    assert stepsolve.solve(cantilever(2 * span, find=["Rm(A)"]))["Rm(A)"] == 2 * P * span


def test_a_stiffness_may_be_one_symbol():
    stiffness = Symbol("EI")
    solution = stepsolve.solve(cantilever(properties={"all": {"EI": 2 * stiffness}}))
    assert solution["dy(B)"] == -P * L**3 / (6 * stiffness)


def test_rules_names_vectors_and_the_coordinate():
    x, w = symbols("x w")
    beam = {"beam": {"A": 0, "B": L}, "supports": {"A": "pin", "B": "roller"}}
    loaded = {**beam, "loads": [{"force": sympy.Matrix([0, -P]), "at": a}], "assume": [a < L, sympy.true]}
    assert stepsolve.solve({**loaded, "find": "Ry(B)"})["Ry(B)"] == P * a / L
    assert stepsolve.solve(stepsolve.load(loaded, find="Ry(B)", let={a: L / 4, P: sympy.Float(0.1)}))["Ry(B)"] == (
        Rational(1, 40)
    )
    moment = stepsolve.solve({**beam, "loads": [{"distributed": w * x / L}], "find": "M"})["M"]
    assert sympy.expand(moment - (w * L * x / 6 - w * x**3 / (6 * L))) == 0


def test_an_expression_is_read_as_sympy_means_it():
    chance = random.Random(18)

    def positive(depth):
        if not depth:
            return chance.choice([L, P, a, sympy.pi, Rational(chance.randint(1, 9), chance.randint(1, 9))])
        left, right = positive(depth - 1), positive(chance.randrange(depth))
        return chance.choice([left + right, left * right, left / right, left**-2, left + sympy.sqrt(a)])

    for force in (positive(2) for _ in range(25)):
        found = stepsolve.solve(cantilever(1, force, find="Ry(A)"))["Ry(A)"]
        sizes = {L: 1.3, P: 0.7, a: 2.9}
        assert float(found.subs(sizes)) == pytest.approx(float(force.subs(sizes))), force


@pytest.mark.parametrize(
    ("force", "cause"),
    [
        (sympy.sympify("E*I"), "Symbol"),
        (sympy.Function("f")(a), r"cannot hold `f\(a\)`"),
        (Symbol("Q", negative=True), "taken as positive"),
        (Symbol("L", positive=True), "two different"),
        (Symbol("P'"), "cannot be the name"),
        (Symbol("pi"), "cannot be the name"),
        (5 * units.newton, "as text"),
    ],
)
def test_what_would_be_misread_is_refused(force, cause):
    with pytest.raises(stepsolve.ProblemError, match=cause):
        stepsolve.load(cantilever(force=force))


def test_equations_can_be_solved_again_and_none_collapses():
    solution = stepsolve.solve({**cantilever(force=-P), "find": ["reactions", "dy(B)"]})
    lines = [step for step in solution.steps if step.lhs]
    assert all(isinstance(step.equation, sympy.Eq) for step in lines)
    assert not any(step.equation.has(sympy.E, sympy.I) for step in lines)
    balance = [step.equation for step in lines if step.kind == "equilibrium"]
    assert sympy.solve(balance[:3], [solution.symbol(name) for name in ("A_x", "A_y", "M_A")]) == {
        solution.symbol("A_x"): 0,
        solution.symbol("A_y"): -P,
        solution.symbol("M_A"): -P * L,
    }
    assert stepsolve.Step("check", "statics", "", lhs="P", rhs="P").equation.args == (Symbol("P", positive=True),) * 2


@each(PROBLEMS if IS_SWEEP else PROBLEMS[::20])
def test_every_equation_holds_with_the_results_put_in(path):
    steps = solution_of(path).steps
    results = {name: value for step in steps for name, value in step.results.items()}
    for step in steps:
        assert (step.equation is not None) == (step.lhs is not None or step.kind == "result")
        if step.kind in ("equilibrium", "compatibility", "check", "result"):
            parts = [*sympy.Add.make_args(step.equation.lhs), *sympy.Add.make_args(-step.equation.rhs)]
            while any(not part.free_symbols.isdisjoint(results) for part in parts):
                parts = [part.xreplace(results) for part in parts]
            if not any(part.free_symbols for part in parts):
                sizes = [float(part.doit().evalf(30)) for part in parts]
                assert sum(sizes) == pytest.approx(0, abs=1e-8 * sum(map(abs, sizes)) + 1e-10), step.text
