"""Lines of working as the rows of a table: principle, equation, result and tag. Widths are in ems.

Only an equation that has a paragraph to itself is set full size in Word, and LibreOffice cannot break one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from markupsafe import Markup as Safe

from stepsolve.typeset.boxes import EQUALS, WIDE, Box, Boxes, Fence, Grid, Token
from stepsolve.typeset.linear import unicode
from stepsolve.typeset.lines import SetLine
from stepsolve.typeset.omml import omml
from stepsolve.typeset.widths import chunks, width

_INDENT, _TAG, _GAP, _LEAST_EQUATION = 1.0, 2.2, 0.3, 4.0
_WIDEST_PRINCIPLE = 13.0
LOOSENESS = 1.21
"""LibreOffice sets equations at 12 points, and cuts off what is wider than its cell. This suits its widest font."""


def room_for(boxes: Boxes) -> float:
    letters = unicode(boxes)
    tall = sum(isinstance(box, Token) and box.kind == "bracket" for box in boxes)
    return width(boxes) * LOOSENESS + 0.5 * (bool(boxes) + tall) + 0.45 * letters.count("m") + 1.2 * letters.count("∫")


@dataclass(frozen=True)
class Cell:
    columns: int
    boxes: Boxes = ()
    side: str = "left"

    @property
    def formula(self) -> str:
        return Safe(omml(self.boxes)) if self.boxes else ""


@dataclass(frozen=True)
class Row:
    cells: tuple[Cell, ...]
    tag: str = ""
    is_tied: bool = True


def working_table(block: dict[str, Any], column: float, ties: Sequence[bool]) -> tuple[list[float], list[Row]]:
    """The widths of the columns, and the rows."""
    lines: list[SetLine] = [line["line"] for line in block["lines"]]
    room = column - _INDENT - _TAG
    first = _widest((line.principle for line in lines), min(_WIDEST_PRINCIPLE, room / 2), 2) + _GAP
    last = _widest((line.result for line in lines), room - first - _LEAST_EQUATION, 1)
    widths = [first, room - first - last, last]
    rows: list[Row] = []
    for line, is_tied in zip(lines, ties or [False] * len(lines), strict=True):
        *earlier, closing = map(Row, _rows(line, widths, block["tabbed"]))
        rows += [*earlier, replace(closing, tag=line.tag, is_tied=is_tied)]
    return [*widths, _TAG], rows


def _widest(parts: Iterable[Boxes], most: float, least: float) -> float:
    return max([least, *(size for size in map(room_for, parts) if size <= most)])


def _rows(line: SetLine, widths: Sequence[float], is_tabbed: bool) -> Iterator[tuple[Cell, ...]]:
    first, middle, last = widths
    has_column = (bool(line.principle) or is_tabbed) and room_for(line.principle) <= first
    equation = line.equation if has_column or not line.principle else (*line.principle, WIDE, *line.equation)
    opening, spanned = ((Cell(1, line.principle),), 1) if has_column else ((), 2)
    room = middle + first * (not has_column)
    if line.result and room_for(equation) + _GAP <= room and room_for(line.result) <= last:
        yield (*opening, Cell(spanned, equation), Cell(1, line.result))
        return
    top, *rest = _broken(equation, room + last, middle + last)
    if room_for(top) > room + last and has_column:
        top, rest = (), [top, *rest]
    yield (*opening, Cell(spanned + 1, top))
    yield from ((Cell(1), Cell(2, part)) if room_for(part) <= middle + last else (Cell(3, part),) for part in rest)
    if line.result and room_for(line.result) <= last:
        yield (Cell(2), Cell(1, line.result))
    elif line.result:
        yield from ((Cell(3, boxes, "right"),) for boxes in _broken(line.result, sum(widths), sum(widths)))


def _broken(boxes: Boxes, first: float, later: float) -> list[Boxes]:
    """At an equals sign if that will do, and otherwise before a term."""
    if room_for(boxes) <= first:
        return [boxes]
    sides: list[list[Boxes]] = []
    for chunk in chunks(tuple(part for box in boxes for part in _halved(box, later))):
        if not sides or chunk[0] == EQUALS:
            sides.append([])
        sides[-1].append(chunk)
    rows: list[Boxes] = [()]
    for side in sides:
        whole = tuple(box for chunk in side for box in chunk)
        # A name does not stand on a row of its own.
        for part in [whole] if room_for(whole) <= later and room_for(rows[-1]) > _LEAST_EQUATION else side:
            if rows[-1] and room_for(rows[-1] + part) > (later if rows[1:] else first):
                rows.append(())
            rows[-1] += part
    return rows


def _halved(box: Box, room: float) -> Boxes:
    """A matrix that is too wide comes in two parts, with dots where they join."""
    if not (isinstance(box, Fence) and isinstance(grid := box.body[0], Grid) and room_for((box,)) > room):
        return (box,)
    half, dots = len(grid.rows[0]) // 2, (Token("word", "…"),)
    halves = (tuple((*row[:half], dots) for row in grid.rows), tuple((dots, *row[half:]) for row in grid.rows))
    return tuple(Fence((Grid(rows),), box.opening) for rows in halves)
