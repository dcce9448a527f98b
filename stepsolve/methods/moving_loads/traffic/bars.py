"""The greatest tension and compression in every bar of a truss."""

from __future__ import annotations

from collections.abc import Collection

from stepsolve.algebra import ZERO, Exact
from stepsolve.methods.moving_loads.influence.summary import bare
from stepsolve.methods.moving_loads.influence.working import silent_line, worked_line
from stepsolve.methods.moving_loads.traffic.section import moving_value, worst_at
from stepsolve.methods.moving_loads.traffic.standing_loads import fixed_response
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import Member
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import Wording
from stepsolve.steps.terms import Glyph
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work, recorded

_MOST_WORKED = 16


def force_in(bar: Member) -> Quantity:
    return Quantity("N", members=(bar,))


@recorded
def ranges(work: Work) -> dict[int, dict[Member, Exact]]:
    """By +1 for the greatest force and -1 for the least. Tension is positive."""
    lines = {bar: silent_line(work, force_in(bar)) for bar in work.structure.bars}
    fixed = {bar: fixed_response(work).bar(bar) if work.loads else ZERO for bar in lines}
    return {sign: {bar: moving_value(work, line, sign) + fixed[bar] for bar, line in lines.items()} for sign in (1, -1)}


@recorded
def tabulate_ranges(work: Work, method: str, *, governing: Collection[Member]) -> None:
    """The `governing` bars have been worked, with their figures. The others are worked here without."""
    found, others = ranges(work), [bar for bar in work.structure.bars if bar not in governing]
    with work.without_figures():
        for bar in others[:_MOST_WORKED]:
            for sign in (own for own in (1, -1) if found[own][bar]):
                worst_at(work, force_in(bar), sign, method)
            worked_line(work, force_in(bar), method)
    work.begin("Range of force in each bar", "Tension is positive.")
    work.say("The bars not worked above go the same way." if len(others) > _MOST_WORKED else "")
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
