"""The reduction of live load on a large area."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.methods.design.loads.terms import factor, tables
from stepsolve.model import load_tables as t
from stepsolve.model.combinations import Combinations
from stepsolve.model.design_loads import Surface
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Num, root_of, row
from stepsolve.working.work import Work

K_LL, A_T, L_0 = Glyph("K", "LL"), Glyph("A", "T"), Glyph("L", "0")
_BASE, _UNDER_ONE, _UNDER_SEVERAL = map(t.number, ("0.25", "0.5", "0.4"))


def exemption(work: Work, floor: Surface) -> Text:
    """Why this floor's live load is never reduced, if that is so."""
    assert floor.live is not None
    heaviest = tables(work).value(t.HEAVIEST_REDUCED, "pressure")
    if floor.use in t.NEVER_REDUCED:
        return say("Live load is never reduced in a {}.", "garage" if "garage" in floor.use else "place of assembly")
    if not floor.live.value.symbols and floor.live.value > heaviest:
        return say("A live load over {} is never reduced.", Amount(heaviest, tables(work).measure("pressure")))
    return ()


def influence_area(work: Work, element_factor: Exact, area: Known, floors: int) -> Known | None:
    """K_LL A_T for this many floors, or None if it is too small to earn a reduction."""
    measure, least = tables(work).own_measure("area"), tables(work).value(t.LEAST_REDUCED_AREA, "area")
    each = Num(element_factor) if floors == 1 else Num(element_factor) * floors
    found = work.compute(work.name(Glyph("A", "I"), measure), K_LL * A_T, each * factor(area))
    if found.value < least:
        work.say("This is less than {}, so the live load is not reduced.", Amount(least, measure))
        return None
    work.say("This is at least {}, so the live load may be reduced.", Amount(least, measure))
    return found


def reduced(work: Work, live: Known, influence: Known, floors: int, tag: str = "") -> Known:
    measure, constant = live.name.measure, Num(tables(work).entry(t.REDUCTION_CONSTANT))
    # In a combination, L is the live case as a whole.
    glyph = Glyph("L", tag or "red" * bool(work.problem.part(Combinations)))
    work.say("With {},", row(L_0, "=", live.name.glyph))
    found = work.compute(
        work.name(glyph, measure),
        L_0 * Group(Num(_BASE) + constant / root_of(K_LL * A_T)),
        factor(live) * Group(Num(_BASE) + constant / root_of(tables(work).in_table_units(influence.value, "area"))),
    )
    share, where = (_UNDER_ONE, "one floor") if floors == 1 else (_UNDER_SEVERAL, "several floors")
    if found.value >= live.value * share:
        limit = row(Num(share) * L_0, "=", Amount(live.value * share, measure))
        work.say("This is not below the limit under {}, {}.", where, limit)
        return found
    work.say("Under {} it may not go below {}, so take", where, Num(share) * L_0)
    return work.compute(work.name(glyph, measure), Num(share) * L_0, Num(share) * factor(live))
