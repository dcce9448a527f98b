"""The worst forces in a suspension bridge's cable and towers. Each is a fixed multiple of the horizontal pull."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.errors import ProblemError
from stepsolve.mechanics.suspension import Bridge
from stepsolve.methods.cables.towers import Tower
from stepsolve.methods.cables.wording import point_on_cable
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.naming import noun
from stepsolve.methods.moving_loads.influence.working import method_for
from stepsolve.methods.moving_loads.traffic.section import Worst, worst_at
from stepsolve.model.cables import TOWER_QUANTITIES, Anchor
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.units import FORCE, NUMBER
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Glyph, Known, Num, root_of
from stepsolve.working.work import Work, recorded

CABLE_FORCES = ("T", *TOWER_QUANTITIES)
PULL = Quantity("H")


def cable_force(work: Work, request: Request) -> Worst:
    bridge, quantity = influence_of(work).bridge, request.quantity
    assert bridge is not None
    if quantity.members:
        raise ProblemError(
            f"ask for the tension at one place, as in `{request.operator} T({quantity.members[0].start})`"
        )
    sign, method = -1 if request.operator == "min" else 1, method_for(work, request, PULL)
    pull = worst_at(work, PULL, sign, method)
    with work.using(method):
        work.begin(say("{} {}", "Least" if sign < 0 else "Greatest", noun(work.problem, quantity)))
        work.say("The cable keeps its shape, so this grows in proportion to {}.", Glyph("H"))
        known = (
            _tension(work, bridge, quantity, sign, pull.known)
            if quantity.kind == "T"
            else _tower(work, pull.known, bridge=bridge).force(quantity.kind)
        )
    return Worst(known, pull.placements)


@recorded
def _slope(work: Work, x: Exact | None, *, bridge: Bridge) -> Known:
    """At x, or at a tower."""
    sag, span = Num(bridge.suspension.sag), Num(bridge.span)
    slope = 4 * sag / span if x is None else 8 * sag * Num(abs(bridge.start + bridge.span / 2 - x)) / span**2
    work.say("The slope of the cable {} is", "at a tower" if x is None else "there")
    return work.compute(work.name(Glyph("m"), NUMBER), slope)


def _tension(work: Work, bridge: Bridge, quantity: Quantity, sign: int, pull: Known) -> Known:
    name = work.name(Glyph("T", "max" if sign > 0 else "min"), FORCE)
    if quantity.place is None and sign < 0:
        work.say("The tension is least at the lowest point, where the cable is level.")
        return work.compute(name, pull.name, pull)
    work.say("" if quantity.place else "The tension is greatest where the cable is steepest.")
    slope = _slope(work, quantity.place.point.x if quantity.place else None, bridge=bridge)
    return work.compute(name, pull.name * root_of(1 + slope.name**2), pull * root_of(1 + slope**2))


@recorded
def _tower(work: Work, pull: Known, *, bridge: Bridge) -> Tower:
    anchor, slope = work.problem.part(Anchor), _slope(work, None, bridge=bridge)
    assert anchor is not None
    down = work.compute(work.name(Glyph("V", "cable"), FORCE), pull.name * slope.name, pull * slope)
    tension = None
    if anchor.over == "pulley":
        tension = work.compute(
            work.name(Glyph("T", point_on_cable(work.problem, anchor.joint)), FORCE), pull * root_of(1 + slope**2)
        )
    return Tower(work, anchor, pull, down, tension)
