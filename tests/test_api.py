"""The public Python API, which every later release must keep."""

import dataclasses
import json
import pickle
from collections.abc import Mapping

import pytest
import sympy
from support.solving import data

import stepsolve

BEAM = {
    "beam": {"A": 0, "B": "L"},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"distributed": "w"}],
    "find": ["reactions", "max M"],
}
TRUSS = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [0, 3]},
    "bars": ["AB", "BC", "AC"],
    "supports": {"A": "pin", "C": {"fix": ["x"]}},
    "loads": [{"force": 12, "at": "B"}],
    "find": ["forces"],
}


def test_an_answer_is_a_sympy_expression_in_positive_symbols():
    w, span = sympy.symbols("w L", positive=True)
    assert stepsolve.solve(BEAM)["max M"] == w * span**2 / 8


def test_load_overrides_the_file():
    solution = stepsolve.solve(stepsolve.load(BEAM, find="M(2)", let={"L": 6, "w": 0.1}, method="areas"))
    assert solution.answers == {"M(2)": stepsolve.Answer("2/5", 0.4, "kN*m")}
    assert "areas" in {step.method for step in solution.steps}


def test_a_request_not_asked_for_lists_those_that_were():
    with pytest.raises(KeyError, match=r"Ry\(A\)"):
        stepsolve.solve(BEAM)["M(1)"]


def test_a_solution_is_a_mapping():
    solution = stepsolve.solve(BEAM)
    assert isinstance(solution, Mapping)
    assert set(solution) == {"Rx(A)", "Ry(A)", "Ry(B)", "max M"} and len(solution) == 4
    assert "max M" in solution and "Ry( A )" in solution and "M(1)" not in solution and 3 not in solution
    assert dict(solution)["Rx(A)"] == 0 and solution.get("M(1)") is None
    assert {solution: "hashable"}[solution]


def test_a_step_is_still_plain_data():
    step = next(step for step in stepsolve.solve(BEAM).steps if step.solves)
    assert json.loads(json.dumps(dataclasses.asdict(step)))["lhs"] == step.lhs
    assert pickle.loads(pickle.dumps(step)).equation == step.equation
    assert stepsolve.Step("check", "statics", "", "", "E*I", "I*E").equation.lhs.free_symbols == set(
        sympy.symbols("E I", positive=True)
    )


def test_a_step_gives_its_latex_and_a_table_its_rows():
    steps = stepsolve.solve(TRUSS).steps
    moments = next(step for step in steps if step.kind == "equilibrium")
    assert r"\Sigma" in moments.latex and moments._repr_latex_().startswith("$")
    table = next(step for step in steps if step.kind == "table")
    # A 3-4-5 bracket under 12 kN: the strut carries 16 and the tie 20.
    assert table.rows == [["AB", "16 (C)"], ["BC", "20 (T)"], ["AC", "12 (C)"]]
    assert len(table.header) == len(table.rows[0]) and table.latex.startswith(r"\begin{tabular}")
    assert table.equation is None


def test_json_fields():
    printed = data(stepsolve.solve(BEAM))
    assert printed["schema"] == 1
    assert printed["answers"]["Ry(A)"] == {"exact": "w*L/2", "value": None, "unit": "kN"}
    first = next(step for step in printed["steps"] if step["kind"] == "equilibrium")
    assert first.keys() == {"kind", "method", "text", "lhs", "rhs", "solves"}


def test_a_solution_shows_itself_in_a_notebook():
    shown = stepsolve.solve(BEAM)._repr_html_()
    assert "<svg" in shown
    assert "<html" not in shown


def test_an_error_carries_its_file_and_line(tmp_path):
    (path := tmp_path / "beam.yaml").write_text("beam: {A: 0, B: 6}\nsupports: {A: pim}\n")
    with pytest.raises(stepsolve.ProblemError) as caught:
        stepsolve.load(path)
    assert (caught.value.file, caught.value.line) == (str(path), 2)
    assert "pin" in caught.value.cause
