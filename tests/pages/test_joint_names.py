"""Numbered joints have their subscripts in a sentence, but never in the user's own words."""

import stepsolve

TRUSS = {
    "title": "Bar U1L2 of truss T1",
    "truss": {"type": "pratt", "span": 12, "height": 3, "panels": 4},
    "loads": {"force": 10, "at": "L1"},
    "find": "N(U1L2)",
}


def test_a_written_statement_sets_them_as_the_figure_does():
    source = " ".join(stepsolve.solve(TRUSS).render("latex").split())
    assert "is pinned at $L_0$" in source
    assert "the force in $U_1L_2$" in source
    assert "Bar U1L2 of truss T1" in source


def test_the_users_statement_is_left_alone():
    assert "Find U1L2." in stepsolve.solve(TRUSS | {"statement": "Find U1L2."}).render("latex")
