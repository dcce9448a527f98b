"""The effect of fixed loads, read from an influence line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact, Piecewise, coefficients, derivative
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.mechanics.rolling.route import Route
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.figures import guides, line_panel, structure_panel
from stepsolve.methods.moving_loads.influence.forms import in_factors
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine, fresh
from stepsolve.methods.moving_loads.influence.naming import measure_of
from stepsolve.methods.moving_loads.influence.summary import Region, area, regions
from stepsolve.model.curves import Arc, T
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Place
from stepsolve.steps.figures import Area, Element, Figure, Label, Line
from stepsolve.steps.prose import joined
from stepsolve.steps.terms import (
    ANTICLOCKWISE,
    RIGHTWARD,
    SAGGING,
    TENSION,
    UPWARD,
    Amount,
    Group,
    Integral,
    Known,
    Name,
    Num,
    Sense,
    Sum,
    Term,
)
from stepsolve.working.bodies.patches import Patch, as_patches
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.plots import sampled
from stepsolve.working.work import Work, recorded

_SENSES = {"Rx": RIGHTWARD, "Ry": UPWARD, "Rm": ANTICLOCKWISE, "Fx": RIGHTWARD, "Fy": UPWARD, "N": TENSION}
_SENSES |= {"stress": TENSION, "dx": RIGHTWARD, "dy": UPWARD, "rot": ANTICLOCKWISE}
_MOST_LABELLED = 8

Signed = tuple[int, Term]


def sense_of(work: Work, effect: Effect) -> Sense | None:
    if effect.kind == "M":
        place = section_of(effect)
        rightward = place.member.chord.x.likely_sign() * (-1 if place.backwards else 1) if place.member else 0
        return None if not rightward else SAGGING if rightward > 0 else SAGGING.reversed()
    return None if effect.argument == "H" else _SENSES.get(effect.kind)


def result_name(work: Work, effect: Effect, line: InfluenceLine, sub: str = "", *, is_part: bool = False) -> Name:
    """The name of the effect itself, where the line's symbol stands for an ordinate."""
    sense = None if is_part else sense_of(work, effect)
    return replace(fresh(work, line.symbol, sub), measure=measure_of(effect), sense=sense)


def objection(work: Work) -> str | None:
    """Why the fixed loads cannot be read from a line, if they cannot."""
    route = influence_of(work).route
    for load in work.loads:
        if not isinstance(load, Force | Couple | Distributed):
            return "an influence line gives the effect of forces, not of movements or strains"
        if not isinstance(load, Couple) and load.direction.x:
            return "an influence line gives the effect of vertical loads only"
        if not _is_on_deck(route, load):
            return "an influence line gives the effect only of loads that stand on the deck"
    return None


def _is_on_deck(route: Route, load: Force | Couple | Distributed) -> bool:
    if isinstance(load, Distributed):
        return route.carries(load.member) and not isinstance(load.member.curve, Arc)
    place = load.place
    if isinstance(load, Couple):
        members = [place.member] if place.member else route.structure.meeting[place.joint or ""]
        return route.structure.is_beam and all(map(route.carries, members))
    return place.joint in route.stations or route.carries(place.member)


def _side(line: InfluenceLine, effect: Effect, place: Place) -> int:
    """Which piece of the line a load at a corner belongs to."""
    member = place.member
    if member and place.joint:
        return member.away_from(place.joint).x.likely_sign()
    return line.stands or (1 if is_section(effect) and place.point.x == line.corners[0][0] else -1)


def ordinate(line: InfluenceLine, effect: Effect, place: Place) -> Exact:
    x = place.point.x
    return line.exactly[x] if x in line.exactly else line.function.at(x, line.stands or _side(line, effect, place))


def product(size: Exact, factor: Exact) -> list[Signed]:
    """A load times an ordinate, with the sign in front."""
    first, second = size.likely_sign(), factor.likely_sign()
    return [(first * second, Num(size * first) * Group(in_factors(factor * second)))] if size and factor else []


def times_area(intensity: Exact, under: Sum) -> list[Signed]:
    sign = intensity.likely_sign()
    if len(under.terms) == 1:
        return [(sign * under.terms[0][0], Num(intensity * sign) * Group(under.terms[0][1], "["))]
    return [(sign, Num(intensity * sign) * Group(under, "["))] if under.terms else []


def _terms(work: Work, effect: Effect, line: InfluenceLine) -> Iterator[tuple[float, list[Signed]]]:
    x = line.x.symbol
    for load in work.loads:
        if isinstance(load, Force):
            yield float(load.place.point.x), product(-load.size * load.direction.y, ordinate(line, effect, load.place))
        elif isinstance(load, Couple):
            yield float(load.place.point.x), product(-load.size, _slope(work, line, effect, load.place))
    patches, rest = _patches(work)
    for patch in patches:
        size = patch.first * patch.length / (patch.end.x - patch.start.x) * -patch.direction.y
        yield float(patch.start.x), times_area(size, area(line, regions(line, patch.start.x, patch.end.x)))
    for load in rest:
        member = load.member
        rate = member.length / member.chord.x
        intensity = (load.size * load.spread * -load.direction.y).at(T, (x - member.start_point.x) * rate) * abs(rate)
        start, end = sorted(member.axis.point(t).x for t in (load.start, load.end))
        pieces = [p for p in line.function.pieces if p.formula and p.end > start and p.start < end]
        limits = [(Num(max(p.start, start)), Num(min(p.end, end))) for p in pieces]
        integrands = [Num(intensity) * Group(line.written(p.formula)) for p in pieces]
        yield float(start), [(1, Integral(own, line.x, *ends)) for own, ends in zip(integrands, limits, strict=True)]


def _slope(work: Work, line: InfluenceLine, effect: Effect, place: Place) -> Exact:
    """How the deck turns under a couple. One on the very end, beyond a moment's section, turns a unit further."""
    x, function = place.point.x, line.function
    is_at_section = effect.kind == "M" and section_of(effect).point == place.point
    side = line.stands if is_at_section and line.stands else _side(line, effect, place)
    slope = derivative(function.pieces[function.index(x, side)].formula, function.variable).at(function.variable, x)
    if is_at_section and x in (line.corners[0][0], line.corners[-1][0]):
        slope += (1 if x == line.corners[0][0] else -1) * (-1 if sense_of(work, effect) != SAGGING else 1)
    return slope


def _patches(work: Work) -> tuple[list[Patch], list[Distributed]]:
    spread = [load for load in work.loads if isinstance(load, Distributed)]
    uniform = [load for load in spread if len(coefficients(load.size, T) or "..") == 1]
    patches, rest = as_patches(uniform, {})
    return patches, [*rest, *(load for load in spread if load not in uniform)]


def fixed_effect(work: Work, effect: Effect, line: InfluenceLine, name: Name) -> Known:
    """Write the sum, under the heading that is open."""
    patches, rest = _patches(work)
    rules = {
        "A force is multiplied by the ordinate under it, read from the line.": any(
            isinstance(load, Force) for load in work.loads
        ),
        "A uniform load is multiplied by the area of the line under it.": bool(patches),
        "A varying load is multiplied by the line and integrated.": bool(rest),
        "A clockwise couple is multiplied by the slope of the line.": any(
            isinstance(load, Couple) for load in work.loads
        ),
    }
    work.say_once(joined([rule for rule, applies in rules.items() if applies]))
    ordered = sorted(_terms(work, effect, line), key=lambda pair: pair[0])
    return add_up(work, name, [term for _, terms in ordered for term in terms])


def add_up(work: Work, name: Name, terms: Sequence[Signed]) -> Known:
    whole = Sum(tuple(terms))
    return work.compute(name, whole, form=general_form(work, whole.evaluate()))


def general_form(work: Work, value: Exact) -> Term | None:
    return None if value.symbols.isdisjoint(work.variables) else in_factors(value, work.variables)


@recorded
def dead_pull(work: Work, effect: Effect, *, line: InfluenceLine) -> Known | None:
    """The part of a bridge's H that comes from the dead load on its cable."""
    bridge = influence_of(work).bridge
    if effect.kind != "H" or bridge is None or not bridge.suspension.dead:
        return None
    work.say("The cable carries the dead load alone.")
    pull = Num(bridge.suspension.dead) * Num(bridge.span) ** 2 / (8 * Num(bridge.suspension.sag))
    return work.compute(result_name(work, effect, line, "dead"), pull)


def shading(line: InfluenceLine, covered: Sequence[Region]) -> list[Element]:
    graphs = [sampled(Piecewise(line.x.symbol, region.pieces)) for region in covered]
    return [
        part
        for graph in graphs
        for part in (Area(((graph[0][0], 0.0), *graph, (graph[-1][0], 0.0)), "dark"), Line(tuple(graph), "curve"))
    ]


def uprights(line: InfluenceLine, ordinates: Sequence[tuple[Exact, Exact]]) -> list[Element]:
    """A stroke from the axis to the line at each place, with its ordinate if the plot does not give it."""
    corners, elements = {x for x, _, _ in line.corners}, list[Element]()
    for x, value in ordinates:
        top = float(x), float(value)
        elements += [Line(((top[0], 0.0), top))] if value else []
        if value and x not in corners and len(ordinates) <= _MOST_LABELLED:
            label = (Amount(value, is_answer=True),)
            elements.append(Label(top, label, (0, 1 if top[1] > 0 else -1), optional=True))
    return elements


def loaded_figure(work: Work, effect: Effect, line: InfluenceLine) -> Figure:
    patches, _ = _patches(work)
    covered = [region for patch in patches for region in regions(line, patch.start.x, patch.end.x)]
    forces = [(x.place.point.x, ordinate(line, effect, x.place)) for x in work.loads if isinstance(x, Force)]
    panels = (
        structure_panel(work, effect, load_elements(work.loads)),
        line_panel(work, line, [*shading(line, covered), *uprights(line, forces)], zeros=False),
    )
    return Figure(panels, guides=tuple(dict.fromkeys((*guides(work, line), *(float(x) for x, _ in forces)))))


def confirm_fixed(work: Work, what: str, effect: Effect, value: Exact, loads: Sequence[Load]) -> None:
    """Against the witness under these loads."""
    influence = influence_of(work)
    # The tolerance goes by the loads alone, because a bridge's hangers may cancel them.
    scrap = work.fork(loads, influence.equilibrium.structure, silent=True)
    scrap.confirm(what, value, lambda: influence.read(effect, *influence.witness(loads)), measure_of(effect))
