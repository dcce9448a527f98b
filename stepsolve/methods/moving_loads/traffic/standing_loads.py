"""The part of an effect that comes from the fixed loads."""

from __future__ import annotations

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise
from stepsolve.mechanics.response import Response, Solver
from stepsolve.mechanics.rolling.flexibility import Released
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence import fixed
from stepsolve.methods.moving_loads.influence.effects import influence_of, is_general
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.redundants import effect_of
from stepsolve.model.places import Leg, Run
from stepsolve.model.requests import Quantity, Request
from stepsolve.steps.terms import Known, Num
from stepsolve.working.family import family_of
from stepsolve.working.work import Work, recorded

_KEY = "under the fixed loads"


@recorded
def _asked(work: Work, quantity: Quantity) -> Exact:
    """What the family that usually finds this quantity gives for it. It is not kept as an answer."""
    request = Request(_KEY, quantity, is_default=True)
    family_of(work.problem, request).answer(work, [request])
    value = work.answers.pop(_KEY).value
    assert isinstance(value, Exact)
    return value


def prepare_fixed_part(work: Work, effect: Effect) -> None:
    """Loads that the line cannot give are worked by statics first, under headings of their own."""
    if work.loads and fixed.objection(work) and not is_general(work, effect):
        _asked(work, effect)


@recorded
def fixed_part(work: Work, effect: Effect, line: InfluenceLine, formula: Exact = ZERO) -> Known | None:
    """`formula` is the fixed loads' own effect at a section that is a symbol."""
    if not work.loads:
        return None
    name = fixed.result_name(work, effect, line, "fixed", is_part=True)
    if not fixed.objection(work):
        work.say("The fixed loads act in any case.")
        known = fixed.fixed_effect(work, effect, line, name)
        fixed.confirm_fixed(work, _KEY, effect, known.fixed, work.loads)
        return known
    value = formula if is_general(work, effect) else _asked(work, effect)
    work.say("The fixed loads act in any case, and by statics give")
    return work.compute(name, Num(-value if name.flipped else value))


def fixed_function(work: Work, kind: str, leg: Leg, z: Exact) -> Piecewise:
    """Along one leg, in the signs of the problem file."""
    if not work.loads:
        return Piecewise(z, (Piece(leg.start, leg.end, ZERO),))
    return fixed_response(work).along(Run((leg,)), kind, z)


@recorded
def fixed_response(work: Work) -> Response:
    """The forces under the fixed loads, from the silent analysis: no steps are written."""
    if bridge := influence_of(work).bridge:
        return bridge.response(work.loads).girder
    work.require_balance()
    return _indeterminate(work) if work.equilibrium.redundancy else Solver(work.equilibrium).response(work.loads)


def _indeterminate(work: Work) -> Response:
    """The usual method finds the redundants on a scrap page, whatever causes them, and statics gives the rest."""
    released, scrap = Released(work.equilibrium, influence_of(work).route, ZERO), work.fork(work.loads, silent=True)
    values = [_asked(scrap, effect_of(work.structure, redundant)) for redundant in released.redundants]
    return released.response(work.loads, values)
