"""A gabled building in elevation: its dimensions, and the wind's pressures on it."""

from __future__ import annotations

import math
from collections.abc import Iterator

from stepsolve.algebra import Exact
from stepsolve.model.design_loads import Wind
from stepsolve.model.units import DEGREES, LENGTH
from stepsolve.steps.figures import XY, Area, Arrow, Dimensions, Element, Figure, Label, Line, Panel
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount, Glyph, Known, Term, row

Pressures = dict[tuple[str, Exact | None], tuple[Known, Known]]
"""The least and greatest on each surface and, for the windward wall, at each height."""


def _shell(outline: tuple[XY, ...]) -> list[Element]:
    width = outline[-1][0]
    return [Area(outline), Line(outline, "bar"), Line(((-0.06 * width, 0), (1.06 * width, 0)))]


def _gable(width: float, eaves: float, pitch: float) -> tuple[XY, ...]:
    return (0, 0), (0, eaves), (width / 2, eaves + width / 2 * math.tan(pitch)), (width, eaves), (width, 0)


def building_figure(wind: Wind, speed: Term) -> Figure:
    along, across, eaves, pitch = float(wind.along), float(wind.across), float(wind.eaves), math.radians(wind.pitch)
    outline = _gable(along, eaves, pitch)
    ridge = outline[2][1]
    end = [
        *_shell(outline),
        Arrow((-0.03 * along, eaves * 0.6), (1, 0), (speed,), pulls=False),
        Dimensions(((0, 0), (along, 0)), ((row(Glyph("L"), "=", Amount(wind.along, LENGTH)),),)),
        Dimensions(((along, 0), (along, eaves)), ((Amount(wind.eaves, LENGTH),),), "right"),
    ]
    if pitch:
        end.append(Label((along / 4, (eaves + ridge) / 2), say("{} pitch", Amount(wind.pitch, DEGREES)), (-0.3, 1)))
    front = [
        *_shell(((0, 0), (0, ridge), (across, ridge), (across, 0))),
        Line(((0, eaves), (across, eaves))),
        Dimensions(((0, 0), (across, 0)), ((row(Glyph("B"), "=", Amount(wind.across, LENGTH)),),)),
    ]
    panels = Panel(tuple(end), ("Gable end",)), Panel(tuple(front), ("Windward side",))
    return Figure(panels, in_row=True, size=0.55)


def pressure_figure(wind: Wind, pressures: Pressures, internal: Term) -> Figure:
    """The walls are drawn tall enough for their arrows."""
    levels = sum(height is not None for _, height in pressures)
    outline = _gable(1, max(0.4, 0.12 * levels), math.radians(wind.pitch))
    panels = []
    for index, sign in enumerate("+-"):
        found = {place: both[index] for place, both in pressures.items()}
        sides = found["side walls", None]
        note = Label((0.5, outline[1][1] * 0.45), say("side walls {}", _size(sides, signed=True)), (0, 0))
        title = (row(internal, "=", sign, wind.factors["GCpi"].value),)
        panels.append(Panel((*_shell(outline), *_arrows(outline, found), note), title))
    return Figure(tuple(panels), ("Each arrow is drawn the way that its pressure acts. Not to scale",), True, 0.62)


def _size(known: Known, signed: bool = False) -> Text:
    return (Amount(known.value if signed else abs(known.value), known.name.measure, is_answer=True),)


def _arrows(outline: tuple[XY, ...], found: dict[tuple[str, Exact | None], Known]) -> Iterator[Element]:
    eaves, ridge = outline[1][1], outline[2][1]
    levels = [(height, known) for (_, height), known in found.items() if height is not None]
    for index, (height, known) in enumerate(levels):
        at = (0, eaves * ((index + 0.5) / len(levels)))
        yield _arrow(at, (1, 0), known)
        if len(levels) > 1:
            yield Label(at, (Amount(height, LENGTH),), (1, 0))
    yield _arrow((1, eaves / 2), (-1, 0), found["leeward wall", None])
    for surface, x, way in (("windward roof", 0.25, 1), ("leeward roof", 0.75, -1)):
        slope = math.atan2(ridge - eaves, 0.5)
        yield _arrow((x, (eaves + ridge) / 2), (way * math.sin(slope), -math.cos(slope)), found[surface, None])


def _arrow(at: XY, inward: XY, known: Known) -> Arrow:
    sucks = known.value < 0
    return Arrow(at, (-inward[0], -inward[1]) if sucks else inward, _size(known), pulls=sucks)
