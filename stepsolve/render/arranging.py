"""Sets a small figure or table beside the words and equations that go with it. Sizes are estimates, in ems."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from stepsolve.typeset.boxes import is_tall
from stepsolve.typeset.lines import SetLine
from stepsolve.typeset.widths import width

LINE, POINTS = 42.6, 10.95
"""The width of an A4 sheet's text, and the points in an em."""
GAP = 1.0
_WIDEST_ASIDE, _LEAST_SAVING = 0.56 * LINE, 1.5
_LEADING, _SKIP = 1.24, 0.45
_MARGINS, _HANGING = 3.6, 8.6
TALLEST = 50
"""A figure that is taller than this must be free to run over a page."""
_SCALES, _LAST_SCALES = (1, 0.95, 0.9, 0.85, 0.8), (0.8, 0.75, 0.7)
_TIGHTER = 0.95
"""Widths err on the wide side by about this much."""


@dataclass(frozen=True)
class Extent:
    height: Callable[[float], float]
    """In a column of a given width. It is infinite if the block does not fit."""
    width: float | None = None
    """That of a figure or a table, which can stand to one side."""
    leads: bool = True
    """Whether the words after it are about it, as they are after a figure but not after a table."""


@dataclass(frozen=True)
class Band:
    """Blocks that are set together, by their places in the step."""

    blocks: range
    aside: int | None = None


def of_box(size: complex) -> Extent:
    return Extent(lambda column: size.imag + 2 * _SKIP if size.real <= column else math.inf, size.real)


def in_rows(sizes: Sequence[complex], is_kept_whole: bool) -> tuple[float, list[float]]:
    """The scale for a figure's drawings, and the height of each row. They shrink to save a row, or to fit one sheet."""

    def heights(scale: float) -> list[float]:
        rows: list[float] = []
        used = math.inf
        for size in (own * scale for own in sizes):
            used += GAP + size.real
            if used > LINE:
                rows, used = [*rows, 0], size.real
            rows[-1] = max(rows[-1], size.imag)
        return rows

    scale = min(_SCALES, key=lambda own: len(heights(own)))
    if is_kept_whole:
        scale = next((own for own in (scale, *_LAST_SCALES) if sum(heights(own)) <= TALLEST), scale)
    return scale, heights(scale)


def of_words(length: float) -> Extent:
    return Extent(lambda column: math.ceil(length * _TIGHTER / column) * _LEADING + _SKIP)


def of_lines(lines: Sequence[SetLine], principle: float, result: float, is_tabbed: bool, may_wrap: bool) -> Extent:
    """Unless they `may_wrap`, the lines fit a narrow column only if each stays on one row."""

    def height(line: SetLine, column: float) -> float:
        room = column - _MARGINS - (max(principle, width(line.principle)) + 1) * bool(line.principle or is_tabbed)
        equation, answer = width(line.equation) * _TIGHTER, width(line.result) * _TIGHTER
        if column < LINE and not may_wrap:
            return math.inf if equation + answer + 2 > room else _LEADING + _SKIP + is_tall(line.equation)
        answer = answer and max(result, answer)
        hanging = column - _MARGINS - (_HANGING if line.principle or is_tabbed else 2.5) - 2
        if column < LINE and (equation / _TIGHTER > max(room, hanging) or answer > hanging):
            return math.inf
        rows = math.ceil(equation / max(room, 1)) + (equation % max(room, 1) + answer > room)
        return rows * (2.4 if is_tall(line.equation) else _LEADING) + _SKIP

    return Extent(lambda column: sum(height(line, column) for line in lines))


def bands(extents: Sequence[Extent]) -> Iterator[Band]:
    start = 0
    while start < len(extents):
        options = [
            Band(range(start, end), aside)
            for aside in range(start, min(start + 2, len(extents)))
            for end in range(max(aside + 1, start + 2), min(aside + 6, len(extents)) + 1)
        ]
        best = max(options, key=lambda band: _saving(extents, band), default=None)
        band = best if best and _saving(extents, best) > _LEAST_SAVING else Band(range(start, start + 1))
        yield band
        start = band.blocks.stop


def _saving(extents: Sequence[Extent], band: Band) -> float:
    """The height saved. Of equals the shortest band is taken, since a page cannot break inside one."""
    aside, others = extents[band.aside or 0], [extents[index] for index in band.blocks if index != band.aside]
    if aside.width is None or aside.width > _WIDEST_ASIDE or not (aside.leads or band.aside != band.blocks[0]):
        return -math.inf
    if any(own.width for own in others):
        return -math.inf
    beside = sum(own.height(LINE - aside.width - GAP) for own in others)
    stacked = sum(min(own.height(LINE), 60) for own in (aside, *others))
    return stacked - max(beside, aside.height(LINE)) - 0.01 * len(others)
