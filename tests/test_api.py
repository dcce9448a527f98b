"""The public Python API, which every later release must keep."""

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
