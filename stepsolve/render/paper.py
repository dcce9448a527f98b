"""What the formats on paper share: tables that fit the line, rows of drawings, and what stays together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from stepsolve.drawing.metrics import size_of
from stepsolve.drawing.primitives import Drawing, Primitive, Words
from stepsolve.render.arranging import GAP, LINE, POINTS
from stepsolve.render.markup import Context, Markup
from stepsolve.render.outline import alignment
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Table
from stepsolve.typeset.linear import Span
from stepsolve.typeset.widths import text_width

# In ems. A table may be this much wider than the line, because it is then set smaller.
TABLE_LINE, _WIDEST_TABLE, WIDEST_WORDS, _COLUMN_GAP = 45.0, 56.0, 22.0, 1.2
_MOST_ROWS_UNBROKEN = 22
_LINES_KEPT = 3


class PaperMarkup(Markup):
    def tables(self, table: Table) -> list[Context]:
        everything = (table.header, *table.rows, *table.footer)
        widths = [max(text_width(cell, self.setter) for cell in column) for column in zip(*everything, strict=True)]
        too_wide = sum(widths) + _COLUMN_GAP * len(widths) > TABLE_LINE
        wraps = [
            too_wide and size > WIDEST_WORDS and side == "l"
            for size, side in zip(widths, alignment(table), strict=True)
        ]
        widths = [(WIDEST_WORDS if wrap else size) + _COLUMN_GAP for size, wrap in zip(widths, wraps, strict=True)]
        found = []
        for columns in _fitting(widths):
            part = self.table(_with_columns(table, columns), [widths[column] for column in columns])
            found.append(part | {"wraps": [wraps[column] for column in columns]})
        return found

    def table(self, table: Table, widths: Sequence[float]) -> Context:
        (part,) = super().tables(table)
        return part | {"widths": widths, "is_long": len(table.rows) > _MOST_ROWS_UNBROKEN}


def _fitting(widths: Sequence[float]) -> Iterator[list[int]]:
    """The columns in groups of about equal width that fit the page. Each group repeats the first column."""
    count = -(-sum(widths[1:]) // max(_WIDEST_TABLE - widths[0], 10))
    target, group = sum(widths[1:]) / max(count, 1), [0]
    for column in range(1, len(widths)):
        taken = sum(widths[index] for index in group[1:])
        if taken and (taken >= target or widths[0] + taken + widths[column] > _WIDEST_TABLE):
            yield group
            group = [0]
        group.append(column)
    yield group


def _with_columns(table: Table, columns: list[int]) -> Table:
    def picked(cells: tuple[Text, ...]) -> tuple[Text, ...]:
        return tuple(cells[column] for column in columns)

    return replace(
        table,
        header=picked(table.header),
        rows=tuple(map(picked, table.rows)),
        footer=tuple(map(picked, table.footer)),
        align="".join(alignment(table)[column] for column in columns),
        caption=table.caption if columns[1:2] in ([], [1]) else ("Continued",),
    )


def rows_of(drawings: Sequence[Drawing], scale: float = 1) -> list[Drawing]:
    """A figure's drawings and the signs between them, as one drawing for each line that they fill at this scale."""
    rows: list[list[Drawing]] = []
    for unit in (_side_by_side([_sign(part.joiner), part]) if part.joiner else part for part in drawings):
        if rows and sum(part.size.real + GAP * POINTS for part in rows[-1]) + unit.size.real <= LINE * POINTS / scale:
            rows[-1].append(unit)
        else:
            rows.append([unit])
    return list(map(_side_by_side, rows))


def stacked(rows: Sequence[Drawing]) -> Drawing:
    size = complex(max(row.size.real for row in rows), sum(row.size.imag + POINTS for row in rows) - POINTS)
    placed: list[Primitive] = []
    top = size.imag
    for row in rows:
        placed += (item.moved(complex((size.real - row.size.real) / 2, top - row.size.imag)) for item in row.primitives)
        top -= row.size.imag + POINTS
    return Drawing(tuple(placed), size)


def _sign(sign: str) -> Drawing:
    size = size_of([Span(sign)])
    return Drawing((Words(size / 2, (sign,), (Span(sign),), size),), size)


def _side_by_side(parts: Sequence[Drawing]) -> Drawing:
    placed: list[Primitive] = []
    left, height = 0.0, max(part.size.imag for part in parts)
    for part in parts:
        placed += (item.moved(complex(left, (height - part.size.imag) / 2)) for item in part.primitives)
        left += part.size.real + GAP * POINTS
    return Drawing(tuple(placed), complex(left - GAP * POINTS, height))


def with_ties(bands: Sequence[dict[str, Any]]) -> Iterator[tuple[dict[str, Any], list[bool]]]:
    """Each band, and for each of its lines or rows of drawings whether it stays on the sheet of what comes next.

    Words stay with what they introduce, a figure with its first equations, and N, V and M with one another.
    """
    kinds = [*("beside" if band["aside"] else band["blocks"][0]["kind"] for band in bands), "", ""]
    is_led = False
    for place, band in enumerate(bands):
        block, (kind, after, later) = band["blocks"][0], kinds[place : place + 3]
        ties: list[bool]
        if kind == "text":
            ties = [bool(after) and (bands[place + 1]["blocks"][0]["kind"] != "text" or not block["text"])]
        elif kind == "figure":
            rows = len(block["parts"])
            is_used = after == "lines" or ((after, later) == ("text", "lines") and not block["is_result"])
            ties = [block["is_whole"]] * (rows - 1) + [rows == 1 and is_used]
        elif kind == "lines":
            count = len(block["lines"])
            ties = [(is_led and n < _LINES_KEPT) or n == count - 1 for n in range(1, count)] + [False]
        else:
            ties = [kind == "beside" and band["aside"]["kind"] == "figure" and after == "lines"]
        is_led = ties[-1]
        yield band, ties
