"""The exact worst position of each kind of moving load on an influence line. Nothing is written here."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from stepsolve.algebra import ZERO, Exact, derivative, greatest, roots_between, symbol, total
from stepsolve.mechanics.rolling.graph import Graph, Rolling
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.summary import Region, area, regions
from stepsolve.model.moving import MovingLoad, Train, Uniform, may_start_at, stops_of

POSITION = symbol("s_")
"""The x of a load's left end, in formulas. No user's symbol can be spelt like this."""
_NEAR, _SLACK = 1e-9, 1e-7
_MOST_TRIALS, _NEIGHBOURS = 14, 2

Stop = tuple[Train, int, Exact]
"""A train facing one way, one of its wheels, and the corner at which that wheel stands."""


@dataclass(frozen=True)
class Standing:
    """A train in one position."""

    load: Train
    start: Exact
    ordinates: tuple[Exact | None, ...]
    """None for a wheel that is off the deck."""
    wheel: int | None = None
    """The wheel that is at a corner of the line. With none, the effect is stationary, or the train is kept off."""
    side: int = 0
    """The side of that corner, if the line jumps there."""

    @cached_property
    def value(self) -> Exact:
        return total(weight * y for weight, y in zip(self.load.weights, self.ordinates, strict=True) if y)

    @property
    def places(self) -> list[Exact]:
        return [self.start + offset for offset in self.load.offsets]

    @property
    def corner(self) -> Exact:
        return self.start + self.load.offsets[self.wheel or 0]

    @property
    def is_off(self) -> bool:
        return not self.on_deck

    @property
    def on_deck(self) -> list[int]:
        return [index for index, y in enumerate(self.ordinates) if y is not None]


@dataclass(frozen=True)
class Covering:
    """A uniform load in one position."""

    load: Uniform
    regions: tuple[Region, ...]
    value: Exact
    start: Exact | None = None
    """The left end of a load of fixed length."""
    is_balanced: bool = False
    """The ordinates under its two ends are equal."""

    @property
    def is_off(self) -> bool:
        return self.start is None and not self.regions


Placement = Standing | Covering


def graph_of(line: InfluenceLine) -> Graph:
    return Graph.of(line.function, line.exactly)


def worst_placement(line: InfluenceLine, load: MovingLoad, sign: int) -> Placement:
    """The position that makes `sign` times the effect greatest."""
    if isinstance(load, Uniform):
        return _patch(line, load, sign) if load.length else _lane(line, load, sign)
    off = Standing(load, ZERO, (None,) * len(load.weights))
    if not line.is_straight:
        return _on_a_curve(line, load, sign) or off
    stops = [(train, n, x) for x in _peaks(line, sign) for train in load.ways for n in range(len(load.weights))]
    options = _contenders(line, _within_range(load, stops), sign)
    return greatest(options if load.within else [off, *options], lambda trial: trial.value * sign)


def _within_range(load: Train, stops: Iterable[Stop]) -> list[Stop]:
    """Those that the range allows, with the train at each end of it. No position is given twice."""
    if not load.within:
        return list(stops)
    every = (*stops, *((train, *stop) for train in load.ways for stop in stops_of(load)))
    found: dict[tuple[Train, Exact], Stop] = {}
    for train, wheel, x in (stop for stop in every if may_start_at(load, stop[2] - stop[0].offsets[stop[1]])):
        found.setdefault((train, x - train.offsets[wheel]), (train, wheel, x))
    return sorted(found.values(), key=lambda stop: (stop[0].is_turned, float(stop[2] - stop[0].offsets[stop[1]])))


def require_valid(line: InfluenceLine, placement: Placement, sign: int) -> None:
    """Raises UndecidedError unless the load stays on the same pieces of the line at every size."""
    load = placement.load
    if load.within and placement.start is not None:
        may_start_at(load, placement.start)
    if isinstance(placement, Standing) and placement.wheel is not None:
        standing_states(line, placement.load, placement.wheel, placement.corner, sign)
    elif isinstance(placement, Standing) and placement.on_deck:
        formulas_under(line, placement.load.offsets, placement.start)
    elif isinstance(load, Uniform) and placement.start is not None:
        regions(line, placement.start, placement.start + (load.length or ZERO))


def _contenders(line: InfluenceLine, stops: Sequence[Stop], sign: int) -> list[Standing]:
    """In their order, less those that floating point shows cannot win. With symbols, that shows nothing."""
    sizes = (size for train, _, x in stops[:1] for size in (*train.weights, *train.spacing, *(train.within or ())))
    if any(size.symbols for size in (*sizes, *(value for corner in line.corners for value in corner))):
        return [stand(line, *stop, sign) for stop in stops]
    bounds, found = _bounds(line, stops, sign), dict[int, Standing]()
    best, slack = -math.inf if stops and stops[0][0].within else 0.0, _SLACK * max(map(abs, bounds), default=0)
    for index in sorted(range(len(stops)), key=lambda index: -bounds[index]):
        if bounds[index] >= best - slack:
            found[index] = stand(line, *stops[index], sign)
            best = max(best, float(found[index].value) * sign)
    return [found[index] for index in sorted(found)]


def _bounds(line: InfluenceLine, stops: Sequence[Stop], sign: int) -> list[float]:
    """For each trial, `sign` times its effect, or more where wheels stand at jumps."""
    graph = graph_of(line) * sign
    wheels = {id(train): Rolling.of(train).ways[0] for train in {id(stop[0]): stop[0] for stop in stops}.values()}
    return [graph.bound(wheels[id(train)], float(x) - wheels[id(train)][n][0]) for train, n, x in stops]


def trials_for(line: InfluenceLine, load: Train, best: Standing, sign: int) -> tuple[list[Standing], bool]:
    """Each wheel at each true peak; or if those are too many, only the wheels near the best at each, and True."""
    count, groups = len(load.weights), list[list[Stop]]()
    for x, is_true in (_peaks(line, sign) if line.is_straight else {best.corner: True}).items():
        if is_true or x == best.corner or load.within:
            groups += [[(train, wheel, x) for wheel in range(count)] for train in load.ways]
    if load.within:
        allowed = _within_range(load, (stop for stops in groups for stop in stops))
        trials = [stand(line, *stop, sign) for stop in allowed]
        least = sorted((float(trial.value) * sign for trial in trials), reverse=True)[:_MOST_TRIALS][-1]
        return [trial for trial in trials if float(trial.value) * sign >= least], len(trials) > _MOST_TRIALS
    is_abridged = count * len(groups) > _MOST_TRIALS and count > _NEIGHBOURS * 2 + 1
    for index, stops in enumerate(groups if is_abridged else ()):
        bounds = _bounds(line, stops, sign)
        governs = (stops[0][0], stops[0][2]) == (best.load, best.corner)
        top = (best.wheel or 0) if governs else bounds.index(max(bounds))
        groups[index] = stops[max(top - _NEIGHBOURS, 0) : top + _NEIGHBOURS + 1]
    return [stand(line, *stop, sign) for stops in groups for stop in stops], is_abridged


def _peaks(line: InfluenceLine, sign: int) -> dict[Exact, bool]:
    """The corners at which a wheel can make the effect stop growing, and whether each is a true peak."""
    x = line.x.symbol
    slopes = [ZERO, *(derivative(piece.formula, x) for piece in line.function.pieces), ZERO]
    found = {}
    for index, (at, before, after) in enumerate(line.corners):
        heights = (before, after, line.exactly.get(at, after))
        if len(set(heights)) > 1 or (slopes[index] - slopes[index + 1]).likely_sign() == sign:
            found[at] = any(height.likely_sign() == sign for height in heights)
    return dict(sorted(found.items(), key=lambda item: not item[1]))


def _ordinates(line: InfluenceLine, x: Exact, sign: int) -> tuple[Exact | None, Exact | None, Exact | None]:
    """With a wheel exactly at x, just after it and just before it."""
    corners = line.corners
    if x < corners[0][0] or x > corners[-1][0]:
        return None, None, None
    for index, (at, before, after) in enumerate(corners):
        if at == x:
            sides = (after if index + 1 < len(corners) else None, before if index else None)
            inside = greatest((y for y in sides if y is not None), lambda y: y * sign)
            return line.exactly.get(at, inside), *sides
    return (line.function.at(x),) * 3


def standing_states(line: InfluenceLine, train: Train, wheel: int, x: Exact, sign: int) -> list[Standing]:
    """With a wheel at the corner x, and a hair to either side of it."""
    start = x - train.offsets[wheel]
    states = list(zip(*(_ordinates(line, start + offset, sign) for offset in train.offsets), strict=True))
    if train.within:
        allowed = True, start + train.offsets[-1] != train.within[1], start != train.within[0]
        states = [state for state, is_allowed in zip(states, allowed, strict=True) if is_allowed]
    return [Standing(train, start, state, wheel) for state in dict.fromkeys(states)]


def stand(line: InfluenceLine, train: Train, wheel: int, x: Exact, sign: int) -> Standing:
    """With a wheel at the corner x, or a hair to one side of it if that is worse."""
    best = greatest(standing_states(line, train, wheel, x, sign), lambda own: own.value * sign)
    exactly, after, before = _ordinates(line, x, sign)
    y = best.ordinates[wheel]
    if line.jumps_at(x) or y != exactly:
        return replace(best, side=1 if y == after else -1 if y == before else 0)
    return best


def _bracket(line: InfluenceLine, load: MovingLoad, start: float) -> tuple[tuple[int, Exact] | None, Exact, Exact]:
    """The point of a load that is at a corner or a stop, if one is; and the nearest such positions either way."""
    offsets = load.offsets
    stops = [*((index, x) for x, _, _ in line.corners for index in range(len(offsets))), *stops_of(load)]
    events = [(float(x - offsets[index]) - start, index, x) for index, x in stops]
    near = _NEAR * float(line.corners[-1][0] - line.corners[0][0])
    at = [(index, x) for gap, index, x in events if abs(gap) < near]
    low, high = (
        min(events, key=lambda event: event[0] * way if event[0] * way > 0 else float("inf")) for way in (-1, 1)
    )
    inner = [event for event in at if line.jumps_at(event[1])]
    return next(iter(inner or at), None), low[2] - offsets[low[1]], high[2] - offsets[high[1]]


def formulas_under(line: InfluenceLine, offsets: Iterable[Exact], start: Exact) -> list[Exact | None]:
    """The formula of the piece under each point of a load that is at no corner, or None off the deck."""
    first, last = line.corners[0][0], line.corners[-1][0]
    return [line.known(x).value if first < x < last else None for x in (start + offset for offset in offsets)]


def _stationary(slope: Exact, low: Exact, high: Exact, near: float) -> Exact:
    """The zero of the slope nearest to `near`. Where the effect is level there is none, and an end is as good."""
    found = roots_between(slope, POSITION, low, high) or [low, high]
    return min(found, key=lambda root: abs(float(root) - near))


def _search(line: InfluenceLine, load: MovingLoad, sign: int) -> tuple[float, int] | None:
    graph, rolling = graph_of(line) * sign, Rolling.of(load)
    value, start, way = graph.greatest(rolling)
    return (start, way) if load.within or (value > _NEAR * (graph * -1).greatest(rolling)[0] and value) else None


def _on_a_curve(line: InfluenceLine, load: Train, sign: int) -> Standing | None:
    if (found := _search(line, load, sign)) is None:
        return None
    train, x = load.ways[found[1]], line.x.symbol
    corner, low, high = _bracket(line, train, found[0])
    if corner:
        return stand(line, train, *corner, sign)
    under = list(zip(formulas_under(line, train.offsets, (low + high) * Fraction(1, 2)), train.offsets, strict=True))
    moved = [None if formula is None else formula.at(x, POSITION + offset) for formula, offset in under]
    effect = total(weight * y for weight, y in zip(train.weights, moved, strict=True) if y)
    start = _stationary(derivative(effect, POSITION), low, high, found[0])
    if corner := _bracket(line, train, float(start))[0]:
        return stand(line, train, *corner, sign)
    return Standing(train, start, tuple(None if y is None else y.at(POSITION, start) for y in moved))


def _lane(line: InfluenceLine, load: Uniform, sign: int) -> Covering:
    covered = tuple(region for region in regions(line, *load.within or (), needs_signs=True) if region.sign == sign)
    return Covering(load, covered, load.intensity * area(line, covered).evaluate())


def _patch(line: InfluenceLine, load: Uniform, sign: int) -> Covering:
    assert load.length is not None
    if (found := _search(line, load, sign)) is None:
        return Covering(load, (), ZERO)
    offsets = load.offsets
    corner, low, high = _bracket(line, load, found[0])
    if corner:
        start = corner[1] - offsets[corner[0]]
    else:
        first, last = (formula or ZERO for formula in formulas_under(line, offsets, (low + high) * Fraction(1, 2)))
        x = line.x.symbol
        start = _stationary(last.at(x, POSITION + load.length) - first.at(x, POSITION), low, high, found[0])
    covered = tuple(regions(line, start, start + load.length))
    return Covering(
        load, covered, load.intensity * area(line, covered).evaluate(), start, not corner and start not in (low, high)
    )
