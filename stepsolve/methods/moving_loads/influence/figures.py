"""An influence line drawn under its structure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of, is_general
from stepsolve.methods.moving_loads.influence.forms import in_factors
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import place_name
from stepsolve.methods.moving_loads.influence.summary import open_zeros
from stepsolve.model.cables import Suspension
from stepsolve.model.moving import Traffic
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Break, Dot, Element, Figure, Label, Line, Panel
from stepsolve.steps.records import Picture
from stepsolve.steps.terms import Amount, row
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.sketches.outline import joint_glyph, portion_lines, structure_elements
from stepsolve.working.sketches.plots import plot
from stepsolve.working.sketches.problem import deck_elements
from stepsolve.working.work import Work, recorded

LINE_HEIGHT = 38.0
_MOST_ROWS = 5
"""Of lines and of loads in their places, under one drawing of the structure."""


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


@dataclass
class _Row:
    effect: Effect
    line: InfluenceLine
    loads: list[Panel] = field(default_factory=list)
    marks: list[Element] = field(default_factory=list)


@dataclass
class _Sheet:
    rows: list[_Row] = field(default_factory=list)
    picture: Picture | None = None


class Stack:
    """Influence lines under one drawing of the structure, each below the loads that are placed on it."""

    def __init__(self, work: Work) -> None:
        self.work, self._sheets = work, list[_Sheet]()
        traffic = work.problem.part(Traffic)
        self._most_lines = max(1, _MOST_ROWS // (1 + len(traffic.loads))) + 1 if traffic else _MOST_ROWS - 1

    def add(self, effect: Effect, line: InfluenceLine) -> None:
        """The figure follows the last line that is worked."""
        rows = self._sheets[-1].rows if self._sheets else []
        if not self.work.is_silent:
            if (
                not 0 < len(rows) < self._most_lines
                or any(own.loads or self._is_apart(own.effect) for own in rows)
                or self._is_apart(effect)
            ):
                self._sheets.append(_Sheet())
            self._sheets[-1].rows.append(_Row(effect, line))
            self._draw(self._sheets[-1], is_moved=True)

    def _is_apart(self, effect: Effect) -> bool:
        """A general section is drawn under assumptions of its own."""
        return is_general(self.work, effect)

    def place(self, line: InfluenceLine, loads: Sequence[Panel], marks: Sequence[Element]) -> None:
        for sheet in self._sheets:
            for own in (own for own in sheet.rows if own.line is line):
                own.loads, own.marks = [*own.loads, *loads], [*marks, *own.marks]
                self._draw(sheet, is_moved=False)

    def _draw(self, sheet: _Sheet, *, is_moved: bool) -> None:
        work, rows = self.work, sheet.rows
        marks = dict.fromkeys(mark for own in rows for mark in section_marks(work, own.effect))
        panels = [structure_panel(work, None, list(marks))]
        panels += [panel for own in rows for panel in (*own.loads, line_panel(work, own.line, own.marks))]
        placed = ", with the worst places for the loads" * any(own.loads for own in rows)
        caption = (f"The influence lines{placed}",) if rows[1:] else ()
        marked = dict.fromkeys(x for own in rows for x in guides(work, own.line))
        figure = Figure(tuple(panels), caption, guides=tuple(marked))
        sheet.picture = work.redraw(sheet.picture, figure, is_moved=is_moved)


@recorded
def stack_of(work: Work) -> Stack:
    return Stack(work)
