"""One influence line from start to finish: the method, the working, its confirmation and its figure."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import cast

from stepsolve.algebra import ONE, ZERO, Assumptions, Exact, active_assumptions, assuming, exact
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.mechanics.rolling.route import Span
from stepsolve.methods.moving_loads.influence import muller_breslau
from stepsolve.methods.moving_loads.influence.bridges import OnABridge
from stepsolve.methods.moving_loads.influence.checks import check_displacement, check_redundants
from stepsolve.methods.moving_loads.influence.continuous import continuous_line
from stepsolve.methods.moving_loads.influence.effects import influence_of, is_general
from stepsolve.methods.moving_loads.influence.equilibrium import ByEquilibrium, heading_of
from stepsolve.methods.moving_loads.influence.figures import stack_of
from stepsolve.methods.moving_loads.influence.lines import Formula, InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import display
from stepsolve.methods.moving_loads.influence.parts import Stretch
from stepsolve.methods.moving_loads.influence.redundants import displacement_line, effect_of, find_redundants
from stepsolve.methods.moving_loads.influence.sections import check_by_other_part, explain_rib, jump, name_section
from stepsolve.methods.moving_loads.influence.simple_span import Recipe, quote, recipe_for
from stepsolve.methods.moving_loads.influence.summary import load_phrase, locate_zeros, tabulate
from stepsolve.methods.moving_loads.influence.tabled import superposed_line, superposes
from stepsolve.model.methods import INFLUENCE_METHODS
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.model.structure import UP
from stepsolve.model.units import NUMBER
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Glyph, Group, Known, Num, Sum, Traced, fraction, signed_sum
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.bodies.bearings import component
from stepsolve.working.family import choose
from stepsolve.working.formulas import value_at
from stepsolve.working.work import Work, recorded

_SHARES = (Fraction(2, 7), Fraction(9, 11))
_MOST_SPANS_CONFIRMED = 24


def method_for(work: Work, request: Request, effect: Effect) -> str:
    bridge = influence_of(work).bridge

    def objection(method: str) -> str | None:
        if method == "muller-breslau" and bridge and (bridge.hinge is None or effect.kind == "hanger load"):
            return "this line rests on the hanger load, which is not a single force that can be released"
        return None

    is_reciprocal = effect.kind in DISPLACEMENTS
    return choose(work, request, INFLUENCE_METHODS[:: -1 if is_reciprocal else 1], objection)


def prepare_lines(work: Work, lines: Sequence[tuple[Effect, str]]) -> None:
    """Each is an effect and its method."""
    effects = [effect for effect, method in lines if method == "equilibrium" and effect.kind not in DISPLACEMENTS]
    effects = [
        effect for effect in effects if not _recipe(work, effect, "equilibrium") and not superposes(work, effect)
    ]
    if effects and (beam := influence_of(work).continuous):
        effects = [effect for effect in effects if not beam.suits(effect)]
    for effect in effects if len(effects) > 1 else ():
        with work.using("equilibrium"):
            _with_redundants(work).prepare(effect)


@recorded
def _travelling(work: Work) -> ByEquilibrium | OnABridge:
    return _statics(work)


def _statics(work: Work, stop: Stretch | None = None) -> ByEquilibrium | OnABridge:
    if bridge := influence_of(work).bridge:
        return OnABridge(work, bridge, stop)
    if stop is None or work.is_folded:
        return ByEquilibrium(work, stop)
    # The reactions are the same whichever side of a section the load stands, unless that puts it on another piece.
    stations = influence_of(work).route.stations
    is_shared = any(x == stop.start and work.structure.is_hinged(joint) for joint, x in stations.items())
    statics = _standing_at(work, stop.start, stop.span if is_shared else None)
    statics.travel.stop, statics.travel.in_hand = stop, None
    return statics


@recorded
def _standing_at(work: Work, x: Exact, span: Span | None) -> ByEquilibrium:
    return ByEquilibrium(work, Stretch(x, x, span or influence_of(work).route.span_at(x, 1)))


@recorded
def _with_redundants(work: Work) -> ByEquilibrium | OnABridge:
    statics = _travelling(work)
    if influence_of(work).equilibrium.redundancy:
        lines = find_redundants(statics.supports)
        work.closing.append(
            lambda: _later(work, partial(_using, work, "muller-breslau", partial(check_redundants, work, lines)))
        )
    return statics


@recorded
def worked_line(work: Work, effect: Effect, method: str) -> InfluenceLine:
    """Written and drawn the first time that it is asked for."""
    with work.using(method):
        recipe = _recipe(work, effect, method)
        with work.folded(recipe is not None):
            line = at_the_section(work, effect, _derived(work, effect, method))
        work.at_each_size(lambda: _confirm(work, effect, line))
        if recipe:
            line = quote(work, effect, line, recipe)
            check = partial(_check_quoted, work, effect, line, method, active_assumptions())
            work.closing.append(lambda: _later(work, partial(check, by_area=True), partial(check, by_area=False)))
        elif not line.is_zero:
            tabulate(work, effect, line)
        locate_zeros(work, line)
        stack_of(work).add(effect, line)
    return line


def _recipe(work: Work, effect: Effect, method: str) -> Recipe | None:
    """A known shape is quoted unless deriving it is the question, as it is where a plain beam's line is asked for."""
    problem = work.problem
    is_asked = (
        work.structure.is_beam
        and not influence_of(work).bridge
        and any(r.operator == "influence" for r in problem.requests)
    )
    if method != "equilibrium" or is_asked or method in (problem.method, *(r.method for r in problem.requests)):
        return None
    return recipe_for(work, effect, bars=lambda: cast(ByEquilibrium, _travelling(work)).bars)


def _later(work: Work, *checks: Callable[[], None]) -> None:
    """Each waits its turn after all else that closes the page."""
    if checks:
        work.closing += [checks[0], lambda: _later(work, *checks[1:])]


def _using(work: Work, method: str, write: Callable[[], None]) -> None:
    with work.using(method):
        write()


def _check_quoted(
    work: Work, effect: Effect, line: InfluenceLine, method: str, orders: Assumptions, *, by_area: bool
) -> None:
    """By its area where a uniform load is known to give nothing, and otherwise by statics for one ordinate."""
    if work.is_checked or not line.quoted or is_general(work, effect):
        return
    with work.using(method), assuming(orders):
        ends = [(x, side) for piece in line.function.pieces for x, side in ((piece.start, 1), (piece.end, -1))]
        heights = [line.quoted.get(end) or line.quoted.get((end[0], 0)) or Num(ZERO) for end in ends]
        pairs = zip(line.function.pieces, heights[::2], heights[1::2], strict=True)
        parts = [(piece, signed_sum(both)) for piece, *both in pairs]
        whole = Sum(tuple((1, fraction(1, 2) * Num(p.end - p.start) * Group(own)) for p, own in parts if own.terms))
        if not whole.evaluate() and (influence_of(work).bridge or work.structure.arch) and effect.kind in "VM":
            why = "A uniform load over the whole span is carried by the {} alone, so the line for {} has no net area."
            work.check(whole, why=say(why, "cable" if influence_of(work).bridge else "thrust", line.symbol))
        if by_area or work.is_checked:
            return
        (x, side), known = max(line.quoted.items(), key=lambda item: abs(float(item[1].value)))
        work.begin("Check", "Put the unit load {}, and use statics.", load_phrase(work, effect, x, side))
        with work.without_figures():
            side = side or (1 if x == line.corners[0][0] else -1)
            found = _statics(work, Stretch(x, x, influence_of(work).route.span_at(x, side), side)).line(effect)
        work.check(found.formulas[0].known, known)


def _derived(work: Work, effect: Effect, method: str) -> InfluenceLine:
    influence = influence_of(work)
    if effect.kind in DISPLACEMENTS and not influence.bridge:
        line = displacement_line(_travelling(work).travel, effect)
        work.closing.append(
            lambda: _later(work, partial(_using, work, method, partial(check_displacement, work, effect, line)))
        )
        return line
    if influence.continuous and influence.continuous.suits(effect):
        return continuous_line(_travelling(work).travel, influence.continuous, effect)
    if method == "muller-breslau" and not influence.equilibrium.redundancy:
        return _by_proportion(work, effect, _travelling(work))
    statics = _with_redundants(work)
    # Equilibrium holds whatever the redundants are, so it would be an empty check of their lines.
    if not influence.equilibrium.redundancy or influence.bridge:
        work.closing.append(lambda: _close(work, statics, effect, method))
    line = superposed_line(statics.supports, effect) if superposes(work, effect) else statics.line(effect)
    if method == "muller-breslau" and _is_the_redundant(work, effect):
        work.say("It is the deflected shape of the released structure, as Müller-Breslau’s principle says.")
    elif method == "muller-breslau":
        work.say("Müller-Breslau’s principle shows the same shape.")
        muller_breslau.show_release(work, effect)
    elif is_section(effect) and not (influence.bridge or is_general(work, effect) or superposes(work, effect)):
        _check_at_section(work, effect, line)
    return line


def _by_proportion(work: Work, effect: Effect, statics: ByEquilibrium | OnABridge) -> InfluenceLine:
    def by_statics(stop: Stretch) -> Known:
        return _statics(work, stop).line(effect).formulas[0].known

    def close() -> None:
        if not work.is_checked:
            with work.using("muller-breslau"), assuming(orders):
                proportions.check(statics.check)

    # A general section is among the corners only under the orders that are assumed just now.
    orders = active_assumptions()
    explain_rib(work, effect)
    work.begin(heading_of(work, effect))
    name_section(work, effect)
    muller_breslau.show_release(work, effect)
    proportions = muller_breslau.Proportions(statics.travel, effect, by_statics)
    work.closing.append(close)
    return proportions.line()


def _close(work: Work, statics: ByEquilibrium | OnABridge, effect: Effect, method: str) -> None:
    if not work.is_checked:
        is_plain_section = (
            is_section(effect)
            and not superposes(work, effect)
            and not influence_of(work).bridge
            and not is_general(work, effect)
        )
        with work.using(method):
            if not (is_plain_section and check_by_other_part(statics.supports, effect)):
                statics.check()


def _check_at_section(work: Work, effect: Effect, line: InfluenceLine) -> None:
    """The formulas on the two sides come from different equations, and must meet or step as the load crosses."""
    route, x = influence_of(work).route, section_of(effect).point.x
    if not route.carries(section_of(effect).member) or x in (route.start, route.end):
        return
    before, after = (line.known(x, side).value for side in (-1, 1))
    step = jump(work, effect)
    if line.x.key not in before.symbols & after.symbols or not (step or before.at(line.x.symbol, x)):
        return
    left, right = (line.written(formula, Num(x)) for formula in (before, after))
    first, second = (value_at(line.known(x, side), line.x, x) for side in (-1, 1))
    with work.checking():
        if step:
            work.say("As a check, the line must step as the load crosses the section, by {}.", _crossing(work, effect))
            work.check(Traced(right - left, second - first), step)
        else:
            work.say("As a check, the two formulas must meet at the section.")
            work.check(Traced(left, first), Traced(right, second))


def _crossing(work: Work, effect: Effect) -> Wording:
    """Why a line steps: the unit load's own part along the force passes from one side of the cut to the other."""
    step, place = jump(work, effect), section_of(effect)
    assert place.member is not None
    if step in (1, -1):
        return "the unit load itself"
    along = place.member.axis.tangent(place.t)
    part = component(Num(ONE), UP, along if effect.kind == "N" else along.left, along)
    size = Sum(((step.likely_sign(), part[1]),)) if part else Num(step)
    return say("the unit load’s part {} the member, {}", "along" if effect.kind == "N" else "across", size)


def at_the_section(work: Work, effect: Effect, line: InfluenceLine) -> InfluenceLine:
    """With what is needed to place a load exactly at the section."""
    route = influence_of(work).route
    if not is_section(effect) or not route.carries((place := section_of(effect)).member):
        return line
    assert place.member is not None
    x, step = place.point.x, jump(work, effect)
    stands = -place.side * place.member.chord.x.likely_sign() * (-1 if place.backwards else 1)
    if not step or not stands:
        return replace(line, stands=stands)
    is_beyond = x == (route.start if stands < 0 else route.end)
    return replace(line, exactly={x: line.function.at(x, stands) + step * stands * is_beyond}, stands=stands)


def silent_line(work: Work, effect: Effect) -> InfluenceLine:
    """With no working, for planning and for tables of many sections."""
    symbol, shape = display(Glyph(effect.kind), NUMBER), muller_breslau.shape_of(work, effect)
    formulas = tuple(Formula(piece.start, piece.end, Known(symbol, piece.formula)) for piece in shape.pieces)
    return at_the_section(work, effect, InfluenceLine(symbol, work.variable(), formulas))


def _confirm(work: Work, effect: Effect, line: InfluenceLine) -> None:
    influence = influence_of(work)
    route, sign = influence.route, -1 if line.symbol.flipped else 1
    spans = route.spans[:: 1 + len(route.spans) // _MOST_SPANS_CONFIRMED]
    pairs = [influence.witnessed(effect, span, exact(share)) for span in spans for share in _SHARES]
    reach = float(route.end - route.start) ** line.symbol.measure.length
    if effect.kind in DISPLACEMENTS:
        # A line that is zero throughout, as at a support, is judged against the flexibility of the stiffest member.
        members = (*work.structure.members, *work.structure.bars)
        stiffness = max(
            float(own.properties.EA if own.is_bar else own.properties.EI / own.length**2) for own in members
        )
        reach *= 1e-3 / stiffness
    scale = max(reach, *(abs(found) for _, found in pairs))
    for x, found in pairs:
        piece = min(line.function.pieces, key=lambda own: max(float(own.start - x), float(x - own.end)))
        value = float(piece.formula.at(line.x.symbol, x)) * sign
        is_at_section = is_section(effect) and section_of(effect).point.x == x
        if not is_at_section:
            require_agreement(f"the ordinate at {x}", value, found, lambda: scale)


def _is_the_redundant(work: Work, effect: Effect) -> bool:
    own = [effect_of(work.structure, redundant) for redundant in influence_of(work).released.redundants]
    return [(other.kind, other.place, other.bar) for other in own] == [(effect.kind, effect.place, effect.bar)]
