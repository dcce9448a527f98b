"""An influence line drawn under its structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.forms import in_factors
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import place_name
from stepsolve.methods.moving_loads.influence.summary import open_zeros
from stepsolve.model.cables import Suspension
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Break, Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.terms import Amount, row
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.sketches.outline import joint_glyph, portion_lines, structure_elements
from stepsolve.working.sketches.plots import plot
from stepsolve.working.sketches.problem import deck_elements
from stepsolve.working.work import Work

LINE_HEIGHT = 46.0


def section_marks(work: Work, effect: Effect | None) -> list[Element]:
    """What shows which bar or section a line belongs to."""
    if effect and effect.bar:
        return portion_lines(whole_members([effect.bar]), style="heavy")
    if effect is None or not is_section(effect):
        return []
    place = section_of(effect)
    assert place.member is not None
    at = place.point.xy
    if place.joint:
        return [] if place.joint in work.structure.support_at else [Break(at, place.member.axis.tangent(place.t).xy)]
    return [
        Break(at, place.member.axis.tangent(place.t).xy),
        Label(at, (joint_glyph(place_name(work, place)),), (0, -1)),
    ]


def structure_panel(work: Work, effect: Effect | None = None, extra: Sequence[Element] = ()) -> Panel:
    structure, deck = work.structure, work.problem.deck
    elements = structure_elements(structure)
    if deck and deck.floor_beams and structure.members:
        elements += deck_elements(structure, deck)
    if suspension := work.problem.part(Suspension):
        from stepsolve.methods.cables.suspension.figures import bridge_elements

        elements += [part for part in bridge_elements(structure, suspension) if isinstance(part, Line)]
    return Panel((*elements, *section_marks(work, effect), *extra))


def line_panel(work: Work, line: InfluenceLine, extra: Sequence[Element] = (), *, zeros: bool = True) -> Panel:
    marks: list[Element] = []
    for x, tip in line.exactly.items():
        if tip and not (line.function.at(x, -1) or line.function.at(x, 1)):
            top = float(x), float(tip)
            marks += [Line(((top[0], 0.0), top), "curve"), Label(top, (Amount(tip, is_answer=True),))]
    crossed = open_zeros(work, line) if zeros else []
    for x in crossed:
        at, where = (float(x), 0.0), row(line.x, "=", Amount(x, LENGTH, is_answer=True))
        marks += [Dot(at, "point"), Label(at, (where,), optional=len(crossed) > 3)]
    panel = plot(
        line.function, line.symbol, line.symbol.measure, work.style, height=LINE_HEIGHT, extra=[*marks, *extra]
    )
    return replace(panel, elements=tuple(_in_factors(work, element) for element in panel.elements))


def _in_factors(work: Work, element: Element) -> Element:
    """An ordinate at a general section is labelled as the working writes it."""
    match element:
        case Label(text=(Amount(value=value),)) if not value.symbols.isdisjoint(work.variables):
            return replace(element, text=(in_factors(value, work.variables),))
    return element


def guides(work: Work, line: InfluenceLine) -> tuple[float, ...]:
    supports = (x for joint, x in influence_of(work).route.stations.items() if joint in work.structure.support_at)
    return tuple(dict.fromkeys(map(float, (*supports, *(x for x, _, _ in line.corners)))))


def line_figure(work: Work, effect: Effect, line: InfluenceLine) -> Figure:
    return Figure((structure_panel(work, effect), line_panel(work, line)), guides=guides(work, line))
