"""The solver that the property tests trust, held to standard formulas."""

import pytest
from support.stiffness import UnstableError, analyse

SPAN = {"joints": {"A": [0, 0], "B": [6, 0]}, "members": ["A-B"], "properties": {"all": {"EI": 50}}}


def test_propped_cantilever():
    found = analyse(SPAN | {"supports": {"A": "fixed", "B": "roller"}, "loads": [{"distributed": 4, "over": "A-B"}]})
    assert found["Ry(B)"] == pytest.approx(3 * 4 * 6 / 8)
    assert found["M(A-B@A)"] == pytest.approx(-4 * 6**2 / 8)
    assert found["rot(B)"] == pytest.approx(4 * 6**3 / (48 * 50))


def test_cantilever_under_a_triangle():
    found = analyse(SPAN | {"supports": {"A": "fixed"}, "loads": [{"distributed": [4, 0], "over": "A-B"}]})
    assert found["dy(B)"] == pytest.approx(-4 * 6**4 / (30 * 50))


def test_mechanism():
    with pytest.raises(UnstableError):
        analyse(SPAN | {"supports": {"A": "pin"}})
