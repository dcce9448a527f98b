"""Moving loads as they are given, and in their worst positions."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact
from stepsolve.methods.moving_loads.influence.figures import stack_of
from stepsolve.methods.moving_loads.influence.fixed import shading, uprights
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.traffic.placements import Placement, Standing
from stepsolve.model.moving import MovingLoad, Traffic, Train, Uniform
from stepsolve.model.problem import Problem
from stepsolve.model.units import FORCE, INTENSITY, LENGTH, Measure
from stepsolve.steps.figures import Arrow, Dimensions, Dot, Element, Figure, Label, Line, Panel, Spread
from stepsolve.steps.prose import Text, say
from stepsolve.steps.terms import Amount
from stepsolve.working.family import families
from stepsolve.working.sketches.problem import problem_elements
from stepsolve.working.work import Work

_MOST_WITH_UNITS, _MOST_LABELLED = 5, 20
_DOWN = (0.0, -1.0)


def _size(value: Exact, is_bare: bool, measure: Measure = FORCE) -> Text:
    return (Amount(value) if is_bare else Amount(value, measure),)


def wheel_elements(train: Train, places: dict[int, float], is_crowded: bool) -> list[Element]:
    """An arrow on a wheel for each of `places`, which are keyed by index."""
    elements: list[Element] = []
    for index, x in places.items():
        label = _size(train.weights[index], is_crowded) if len(places) <= _MOST_LABELLED else ()
        elements.append(Arrow((x, 0.0), _DOWN, label, pulls=False))
    return elements


def _spread(load: Uniform, start: float, end: float, is_labelled: bool = True) -> Element:
    labels = ((0.5, (Amount(load.intensity, INTENSITY),)),) if is_labelled else ()
    return Spread(((start, 0.0), (end, 0.0)), (1.0, 1.0), (_DOWN, _DOWN), labels)


def _given(load: MovingLoad, left: float, width: float) -> list[Element]:
    """Not to the structure's scale, so that its dimensions have room."""
    if isinstance(load, Uniform):
        reach = width * (0.36 if load.length else 0.5)
        stops = ((left, 0.0), (left + reach, 0.0))
        label = (Amount(load.length, LENGTH),) if load.length else say("any length")
        return [_spread(load, left, left + reach), Line(stops), Dimensions(stops, (label,))]
    count = len(load.weights)
    is_crowded = count > _MOST_WITH_UNITS
    gaps = [max(float(gap / load.offsets[-1]), 0.55 / count) for gap in load.spacing]
    scale = width * min(1.0, 0.19 * (count - 1)) / (sum(gaps) or 1)
    places = {index: left + sum(gaps[:index]) * scale for index in range(count)}
    elements = wheel_elements(load, places, is_crowded)
    wheels = [Dot((x, 0.0), "pin") for x in places.values()]
    if count > 1:
        axles = tuple((x, 0.0) for x in places.values())
        elements += [
            Line(axles, "bar"),
            Dimensions(axles, tuple(_size(gap, is_crowded, LENGTH) for gap in load.spacing)),
        ]
    return [*elements, *wheels]


def problem_figure(problem: Problem, traffic: Traffic) -> Figure:
    assert problem.deck is not None
    first, last = (float(problem.structure.joints[problem.deck.joints[index]].x) for index in (0, -1))
    width, rows, used = last - first, list[list[Element]](), 1.0
    for load in traffic.loads:
        share = 0.6 if isinstance(load, Uniform) else min(1.0, 0.19 * (len(load.weights) - 1)) + 0.18
        if load.within:
            # On a row of its own, over the middle of its range, and as nearly inside it as its labels allow.
            start, end = map(float, load.within)
            drawn = (0.36 if load.length else 0.5) if isinstance(load, Uniform) else share - 0.18
            scale = width * (min(1.0, max(0.6, (end - start) / (drawn * width))) if drawn > 0 else 1)
            rows, used = [*rows, _given(load, (start + end - drawn * scale) / 2, scale)], 2.0
            continue
        if used + share > 1.2 or not rows:
            rows, used = [*rows, []], 0.0
        rows[-1] += _given(load, first + width * used, width)
        used += share
    extra = [element for family in families() for element in family.decorate(problem)]
    extra += _ranges(problem, traffic)
    panels = (*(Panel(tuple(own), ("Moving",)) for own in rows), Panel((*problem_elements(problem), *extra)))
    is_crowded = any(isinstance(load, Train) and len(load.weights) > _MOST_WITH_UNITS for load in traffic.loads)
    units = problem.units
    caption = say("Wheel loads are in {} and their spacing in {}.", units.force, units.length) if is_crowded else ()
    return Figure(panels, caption, size=1.25 if is_crowded else 1.0)


def _ranges(problem: Problem, traffic: Traffic) -> Iterator[Element]:
    """A chain of dimensions along the deck for each range."""
    assert problem.deck is not None
    first, last = (problem.structure.joints[problem.deck.joints[end]] for end in (0, -1))
    for start, end in dict.fromkeys(load.within for load in traffic.loads if load.within):
        parts = [
            (first.x, (Amount(start - first.x, LENGTH),)),
            (start, say("range {}", Amount(end - start, LENGTH))),
            (end, (Amount(last.x - end, LENGTH),)),
        ][start == first.x : 2 if end == last.x else 3]
        stops = tuple((float(x), float(first.y)) for x in (*(x for x, _ in parts), last.x))
        yield Dimensions(stops, tuple(label for _, label in parts))


def placed_panel(placement: Placement, first: float, last: float) -> Panel:
    """One load where it stands, on a line as long as the deck."""
    elements: list[Element] = [Line(((first, 0.0), (last, 0.0)))]
    if isinstance(placement, Standing):
        places = {index: float(placement.places[index]) for index in placement.on_deck}
        gaps = [float(gap) for gap in placement.load.spacing]
        elements += wheel_elements(placement.load, places, min(gaps, default=last - first) < 0.13 * (last - first))
        if len(placement.ordinates) > 1:
            named = places if len(places) <= 8 else [index for index in places if index == placement.wheel]
            elements += [Label((places[n], 0.0), (str(placement.load.number(n)),), _DOWN) for n in named]
        return Panel((*elements, *(Dot((x, 0.0), "pin") for x in places.values())))
    reaches = [(float(region.start), float(region.end)) for region in placement.regions]
    if placement.start is not None and placement.load.length is not None:
        reaches = [(max(float(placement.start), first), min(float(placement.start + placement.load.length), last))]
    return Panel((*elements, *(_spread(placement.load, *reach, not n) for n, reach in enumerate(reaches))))


def draw_positions(work: Work, line: InfluenceLine, placements: Sequence[Placement], title: Text) -> None:
    """Above the line, where that is drawn."""
    first, last = float(line.corners[0][0]), float(line.corners[-1][0])
    marks: list[Element] = []
    for placement in placements:
        if isinstance(placement, Standing):
            marks += uprights(line, [(placement.places[n], placement.ordinates[n] or ZERO) for n in placement.on_deck])
        else:
            ends = [x for region in placement.regions for x in (region.start, region.end)]
            marks = [*shading(line, placement.regions), *marks]
            marks += uprights(line, [(x, line.function.at(x)) for x in ends if not line.jumps_at(x)])
    loads = [placed_panel(placement, first, last) for placement in placements if not placement.is_off]
    stack_of(work).place(line, [replace(own, title=title) for own in loads], marks)
