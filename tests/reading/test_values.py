"""What a typed value means."""

import pytest
from support.solving import assert_answers, refusal, solve


def hanging(force, **keys):
    """A cantilever whose reaction is the value typed."""
    loads = [{"force": force, "at": "B"}]
    return {"beam": {"A": 0, "B": 1}, "supports": {"A": "fixed"}, "loads": loads, "find": ["Ry(A)"], **keys}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("0.1", "1/10"),
        ("2P/3", "2*P/3"),
        ("PL^3/3EI", "P*L**3/(3*E*I)"),
        ("4 sqrt(2)", "4*sqrt(2)"),
        ("3 cos(30 deg)", "3*sqrt(3)/2"),
        ("500 N", "1/2"),
        ("2 t", "19.6133"),
        ("1 kip", "4.4482216152605"),
        ("5e3 N", "5"),
        ("2 kN/m * 3 m", "6"),
        ("P_1 + w0 theta", "P_1 + w0*theta"),
        ("2M", "2*M"),
    ],
)
def test_meaning(typed, meant):
    assert_answers(solve(hanging(typed)), {"Ry(A)": meant}, rel=1e-12)


def test_decimals_are_exact():
    assert solve(hanging("0.1 + 0.2")).answers["Ry(A)"].exact == "3/10"


def test_let_gives_names_values():
    assert_answers(solve(hanging("2P", let={"P": "3000 N"})), {"Ry(A)": 6})


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("3/4L", "3L/4"), ("cos(30)", "deg"), ("1/0", "zero"), ("5 m", "force"), ("__import__('os')", "value")],
)
def test_refused(typed, cause):
    assert cause in refusal(hanging(typed))
