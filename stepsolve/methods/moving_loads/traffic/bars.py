"""The greatest tension and compression in every bar of a truss."""

from __future__ import annotations

from stepsolve.algebra import ZERO, Exact
from stepsolve.methods.moving_loads.influence.summary import bare
from stepsolve.methods.moving_loads.influence.working import silent_line
from stepsolve.methods.moving_loads.traffic.section import moving_value
from stepsolve.methods.moving_loads.traffic.standing_loads import fixed_response
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Member
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import Wording
from stepsolve.steps.terms import Glyph
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work, recorded


def force_in(bar: Member) -> Quantity:
    return Quantity("N", members=(bar,))


@recorded
def ranges(work: Work) -> dict[int, dict[Member, Exact]]:
    """By +1 for the greatest force and -1 for the least. Tension is positive."""
    lines = {bar: silent_line(work, force_in(bar)) for bar in work.structure.bars}
    fixed = {bar: fixed_response(work).bar(bar) if work.loads else ZERO for bar in lines}
    return {sign: {bar: moving_value(work, line, sign) + fixed[bar] for bar, line in lines.items()} for sign in (1, -1)}


@recorded
def tabulate_ranges(work: Work) -> None:
    found = ranges(work)
    work.begin(
        "Range of force in each bar",
        "The loads are placed on each bar’s influence line in turn. Tension is positive. "
        "The bars that govern are worked in full below.",
    )
    heads = [
        column_head(work, Glyph("F", sub), FORCE, list(found[sign].values())) for sign, sub in ((1, "max"), (-1, "min"))
    ]
    rows: list[list[Wording]] = [
        [bar.name, *(bare(work, own[bar], FORCE) for own in found.values()), "reverses" * _reverses(found, bar)]
        for bar in work.structure.bars
    ]
    work.table(["Bar", *heads, ""], rows, align="lrrl")


def _reverses(found: dict[int, dict[Member, Exact]], bar: Member) -> bool:
    return all(own[bar].drawn_sign() == sign for sign, own in found.items())
