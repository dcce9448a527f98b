"""Places labels so that they cover neither one another nor a line."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from stepsolve.drawing.canvas import MARKS, Canvas, Shaft, Spot, Wanted
from stepsolve.drawing.primitives import Arc, Path, Words, distance, settled, unit

_MARGIN = 0.9
_NEEDS_LEADER = 17.0
_MOST_REQUIRED = 90
_TURNS = [index * math.pi / 8 for index in range(-7, 9)]
# Turning a quarter of the way round the point is about as bad as moving five points away from it.
_SEARCH = sorted(
    ((gap, turn) for gap in (0, 2.5, 5, 8, 11, 15, 20, 26, 33, 41, 50, 62, 76, 95, 120) for turn in _TURNS),
    key=lambda option: option[0] + 3.2 * abs(option[1]),
)


def place_labels(canvas: Canvas) -> None:
    # A structure with hundreds of labels cannot show them all on a page. Its tables give what is left out.
    crowded = len(canvas.wanted) > _MOST_REQUIRED or canvas.shrink < 0.5
    canvas.named = [] if crowded else [own.point for own in canvas.wanted if own.point is not None]
    for wanted in sorted(canvas.wanted, key=lambda wanted: (wanted.optional, wanted.rank)):
        _place(canvas, wanted, wanted.optional or crowded)
    canvas.wanted.clear()


def _place(canvas: Canvas, wanted: Wanted, optional: bool) -> None:
    size = wanted.words.size + (4 + 2j if wanted.boxed else 0)
    for spot in _spots(wanted, optional):
        centre = beside(spot, size)
        if canvas.ink.blocks(centre, size, spot.along, _MARGIN):
            continue
        is_astray = _is_nearer_another(canvas.named, wanted.point, centre)
        if spot.gap > _NEEDS_LEADER or not (is_astray or is_misplaced(canvas.shafts, wanted.owner, centre, size)):
            break
    else:
        if optional:
            return
    words = Words(centre, wanted.words.text, wanted.words.spans, wanted.words.size, spot.along, wanted.words.ink)
    # A bar's label that has left its bar would be taken for a neighbour's.
    is_of_a_line = len({option.at for option in wanted.spots}) > 2 and spot not in wanted.spots
    if spot.gap > (_NEEDS_LEADER / 2 if is_of_a_line else _NEEDS_LEADER):
        canvas.stroke((spot.at + spot.side * 2, _edge(words, spot)), "extension")
    elif wanted.boxed and spot is not wanted.spots[0]:
        # A shape's number that has left its shape may stand in another.
        canvas.stroke((spot.at, _edge(words, spot)), "thin")
        canvas.add(Arc(spot.at, 1.1, "solid"), MARKS)
    if wanted.boxed:
        canvas.add(Path(replace(words, size=size).points, "thin", closed=True), MARKS)
    canvas.write(words)


def is_misplaced(shafts: Sequence[Shaft], owner: Shaft | None, centre: complex, size: complex) -> bool:
    """Whether a label would lie nearer to another arrow than to its own."""

    def gap(shaft: Shaft) -> float:
        """Squared."""
        least, start, step = math.inf, shaft[0] - centre, (shaft[1] - shaft[0]) / 6
        for index in range(7):
            offset = start + step * index
            across, up = abs(offset.real) - size.real / 2, abs(offset.imag) - size.imag / 2
            if (square := across * across * (across > 0) + up * up * (up > 0)) < least:
                least = square
        return least

    if owner is None or len(shafts) < 2:
        return False
    own = gap(owner)
    reach = abs(size) / 2 + math.sqrt(own) + 1
    near = (other for other in shafts if other != owner and distance(centre, *other) < reach)
    return any(gap(other) < own - 1e-6 for other in near)


def _is_nearer_another(named: Sequence[complex], own: complex | None, centre: complex) -> bool:
    """Whether the label of a point would lie nearer to another point that has a label."""
    if own is None:
        return False
    reach = abs(centre - own) - 0.5
    return any(abs(centre - other) < reach and abs(other - own) > 2 for other in named)


def _spots(wanted: Wanted, optional: bool) -> Iterator[Spot]:
    yield from wanted.spots
    first = wanted.spots[0]
    side = unit(first.side or 1j)
    for gap, turn in _SEARCH:
        if optional and (gap > 5 or abs(turn) > 1.7):
            if gap > 11:
                return
        else:
            yield Spot(first.at, settled(side * cmath.rect(1, turn)), gap=first.gap + gap)


def beside(spot: Spot, size: complex) -> complex:
    """The centre of a box whose nearest side or corner faces the spot."""
    side = spot.side * spot.along.conjugate()
    across, up = side.real * 1.7, side.imag * 1.7
    across, up = across if -1 < across < 1 else 1 if across > 0 else -1, up if -1 < up < 1 else 1 if up > 0 else -1
    return spot.at + (side * spot.gap + complex(across * size.real, up * size.imag) / 2) * spot.along


def _edge(words: Words, spot: Spot) -> complex:
    half, offset = words.size / 2 + (1 + 1j), spot.at - words.centre
    nearest = complex(min(max(offset.real, -half.real), half.real), min(max(offset.imag, -half.imag), half.imag))
    return words.centre + nearest


def around(at: complex, side: complex, gap: float = 2.0) -> list[Spot]:
    return [Spot(at, unit(side) if side else 0j, gap=gap)]


def alongside(start: complex, end: complex, *, turned: bool, gap: float = 2.5) -> list[Spot]:
    """Places beside a line, from its middle outward. `turned` text reads along the line."""
    way = unit(end - start)
    along = way if way.real > 1e-6 or (abs(way.real) <= 1e-6 and way.imag > 0) else -way
    return [
        Spot(start + (end - start) * share, along * side, along if turned else 1, gap)
        for share in (0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75)
        for side in (1j, -1j)
    ]
