"""Where the line of a section is drawn: straight if it can be, and otherwise bent round the joints."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise, permutations

from stepsolve.mechanics.quadrature import cross
from stepsolve.model.structure import Member
from stepsolve.working.joints.layout import SMALL, Layout
from stepsolve.working.sketches.space import widest_gap

_MOST_TO_ORDER = 6


Spans = Mapping[Member, tuple[complex, complex]]


def cut_line(layout: Layout, bars: Sequence[Member]) -> list[complex]:
    """It crosses these bars, and runs on a little at each end."""
    spans = {bar: _span(layout, bar) for bar in layout.structure.bars}
    points = _straight(spans, bars, 1) or _straight(spans, bars, 1j) or _bent(layout, spans, bars)
    beyond = 0.22 * sum(abs(spans[bar][1] - spans[bar][0]) for bar in bars) / len(bars)
    before, after = points[0] - points[1], points[-1] - points[-2]
    return [points[0] + before / abs(before) * beyond, *points, points[-1] + after / abs(after) * beyond]


def _span(layout: Layout, bar: Member) -> tuple[complex, complex]:
    return complex(*layout.points[bar.start][:2]), complex(*layout.points[bar.end][:2])


def _straight(spans: Spans, bars: Sequence[Member], way: complex) -> list[complex]:
    """A line at right angles to `way` that meets these bars and none between them, if there is one."""
    ranges = [sorted((end / way).real for end in spans[bar]) for bar in bars]
    low, high = max(first for first, _ in ranges), min(last for _, last in ranges)
    if len(bars) == 1 or high - low < max(0.3 * min(last - first for first, last in ranges), SMALL):
        return []
    # Just off the middle, where two diagonals often cross.
    level = 0.54 * low + 0.46 * high
    met = [a + (b - a) * (level - (a / way).real) / ((b - a) / way).real for a, b in (spans[bar] for bar in bars)]
    met.sort(key=lambda point: (point / way).imag)
    return [] if _crossings(spans, bars, met) else [met[0], met[-1]]


def _crossings(spans: Spans, bars: Sequence[Member], path: Sequence[complex]) -> int:
    """How often the path meets bars that are not cut."""
    return sum(
        cross(b - a, c - a) * cross(b - a, d - a) < 0 and cross(d - c, a - c) * cross(d - c, b - c) < 0
        for a, b in pairwise(path)
        for bar, (c, d) in spans.items()
        if bar not in bars
    )


def _bent(layout: Layout, spans: Spans, bars: Sequence[Member]) -> list[complex]:
    breaks = {bar: sum(spans[bar]) / 2 for bar in bars}
    if len(bars) == 1:
        start, end = spans[bars[0]]
        return [breaks[bars[0]] + (end - start) * side for side in (-0.01j, 0.01j)]
    hops = {
        (first, second): [breaks[first], *_detour(layout, first, second), breaks[second]]
        for first, second in permutations(bars, 2)
    }
    lengths = {
        pair: sum(abs(b - a) for a, b in pairwise(hop)) + layout.size * _crossings(spans, bars, hop)
        for pair, hop in hops.items()
    }
    orders = permutations(bars) if len(bars) <= _MOST_TO_ORDER else [tuple(sorted(bars, key=lambda b: breaks[b].imag))]
    order = min(orders, key=lambda order: sum(lengths[pair] for pair in pairwise(order)))
    return list(dict.fromkeys(point for pair in pairwise(order) for point in hops[pair]))


def _detour(layout: Layout, first: Member, second: Member) -> list[complex]:
    """Between two bars that are in line, the cut passes their joint on its clear side."""
    for joint in {first.start, first.end} & {second.start, second.end}:
        ways = {key: complex(*way[:2]) for key, way in layout.ways[joint].items()}
        if abs(ways[first] + ways[second]) < 0.3:
            reach = 0.3 * min(float(first.length), float(second.length))
            return [complex(*layout.points[joint][:2]) + complex(*widest_gap(ways.values())) * reach]
    return []
