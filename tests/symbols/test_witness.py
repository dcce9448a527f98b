"""The witness stops a wrong result, wherever in the working it arises."""

from dataclasses import replace

import pytest
from support.solving import solve

import stepsolve
from stepsolve.algebra import Assumptions, Exact, exact
from stepsolve.cli import main
from stepsolve.methods.design.strength import answers as strength
from stepsolve.methods.moving_loads.traffic import along, section
from stepsolve.steps import log

BEAM = "{beam: {A: 0, B: 6, C: 8}, supports: {A: pin, B: roller}, loads: [{distributed: 10}], find: [%s]}"
TRUSS = "{joints: {A: [0, 0], B: [4, 0], C: [2, 3]}, bars: [A-B-C-A], supports: {A: pin, B: roller}, %s}"
CABLE = "{cable: {A: [0, 0], B: [20, 0]}, cable_shape: {sag: 2}, loads: [{distributed: 5}], find: [%s]}"
SPAN = {"beam": {"A": 0, "B": "L"}, "supports": {"A": "pin", "B": "roller"}}


@pytest.fixture
def slipped(monkeypatch):
    """Every equation is solved one part in ten thousand out, and no check on the page is evaluated."""
    solved = log.solve_linear
    wrong = lambda *given: {key: value * exact(10001) / 10000 for key, value in solved(*given).items()}  # noqa: E731
    monkeypatch.setattr(log, "solve_linear", wrong)
    monkeypatch.setattr(log.Log, "check", lambda *_, **__: None)


@pytest.mark.parametrize(
    "problem",
    [
        *(BEAM % request for request in ("Ry(A)", "M(3)", "max M", "max abs V", "dy(C)", "influence M(3)")),
        TRUSS % "loads: [{force: 10, at: C}], find: [N(AB)]",
        CABLE % "max T",
    ],
)
def test_a_slip_is_caught(problem, slipped):
    with pytest.raises(stepsolve.InternalError):
        solve(problem)


def test_the_command_exits_with_70_and_writes_nothing(slipped, tmp_path, capsys):
    (problem := tmp_path / "beam.yaml").write_text(BEAM % "reactions")
    assert main(["solve", str(problem), "-o", str(tmp_path / "page.html")]) == 70
    assert "should be" in capsys.readouterr().err and not (tmp_path / "page.html").exists()


def test_a_wrong_stress_is_caught(monkeypatch):
    stress = strength.stress
    monkeypatch.setattr(strength, "stress", lambda *given: replace(own := stress(*given), value=own.value * 2))
    with pytest.raises(stepsolve.InternalError, match="stress"):
        solve(TRUSS % "loads: [{force: 10, at: C}], find: [stress(AB)]")


def test_an_answer_that_is_right_only_at_the_typical_sizes_is_caught(monkeypatch):
    monkeypatch.setattr(Assumptions, "sign", lambda _, value: Exact.likely_sign(value))
    loads = [{"force": "P", "at": "B"}, {"moment": "M0", "at": "B"}]
    with pytest.raises(stepsolve.InternalError):
        solve({"beam": {"A": 0, "B": "L"}, "supports": {"A": "fixed"}, "loads": loads, "find": ["max abs M"]})


@pytest.mark.parametrize("find", ["max M", "max M(L/2)"])
def test_a_worst_position_that_is_right_only_at_the_typical_sizes_is_caught(find, monkeypatch):
    monkeypatch.setattr(along.Along, "_prove", lambda *_: None)
    monkeypatch.setattr(section, "require_unbeaten", lambda *_: None)
    monkeypatch.setattr(Assumptions, "sign", lambda _, value: Exact.likely_sign(value))
    with pytest.raises(stepsolve.InternalError):
        solve(SPAN | {"moving": {"train": ["P", "Q"], "spacing": "L/4"}, "find": [find]})
