"""LaTeX source that is tidy enough to edit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.tikz import styles, tikz
from stepsolve.render.markup import Context, Markup
from stepsolve.render.outline import alignment, paper_of
from stepsolve.render.templates import fill
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import EQUALS, Boxes, Token, is_tall
from stepsolve.typeset.latex import maths, prose
from stepsolve.typeset.widths import chunks, text_width, width

# In ems. A table may be this much wider than the line, because it is then set smaller.
_LINE, _WIDEST_TABLE, _WIDEST_CHUNK, _WIDEST_WORDS, _COLUMN_GAP = 45.0, 56.0, 28.0, 22.0, 1.2
_LEAST_LINE = 7.5
_MOST_ROWS_UNBROKEN = 22


class LatexMarkup(Markup):
    def prose(self, wording: Text) -> str:
        return prose(wording, self.setter, on_one_line=True)

    def cell(self, wording: Text) -> str:
        parts = [self.prose((part,)) if isinstance(part, str) else self.setter.set(part) for part in wording]
        return "".join(
            part
            if isinstance(part, str)
            else rf"\tall{{{self.formula(part)}}}"
            if is_tall(part)
            else f"${maths(part)}$"
            for part in parts
        )

    def formula(self, boxes: Boxes) -> str:
        """A long formula may break before a sign, as displayed mathematics does, but not straight after its name."""
        if width(boxes) <= _WIDEST_CHUNK:
            return maths(boxes)
        written, done = "", 0.0
        for chunk in chunks(boxes):
            if done and done + width(chunk) / 4 > _LEAST_LINE:
                is_term = isinstance(chunk[0], Token) and chunk[0].kind == "operator"
                written += r"\eqbreak " if chunk[0] == EQUALS else r"\sumbreak " if is_term else r"\factorbreak "
            written += rf"\fitmath{{{maths(chunk)}}}" if width(chunk) > _WIDEST_CHUNK else maths(chunk)
            done += width(chunk)
        return written

    def drawing(self, drawing: Drawing, figure: Figure) -> str:
        return tikz(drawing, self.setter)

    def tables(self, table: Table) -> list[Context]:
        everything = (table.header, *table.rows, *table.footer)
        widths = [max(text_width(cell, self.setter) for cell in column) for column in zip(*everything, strict=True)]
        too_wide = sum(widths) + _COLUMN_GAP * len(widths) > _LINE
        wraps = [
            too_wide and size > _WIDEST_WORDS and side == "l"
            for size, side in zip(widths, alignment(table), strict=True)
        ]
        widths = [(_WIDEST_WORDS if wrap else size) + _COLUMN_GAP for size, wrap in zip(widths, wraps, strict=True)]
        found = []
        for columns in _fitting(widths):
            (part,) = super().tables(_with_columns(table, columns))
            total = sum(widths[column] for column in columns)
            specs = (f"p{{{_WIDEST_WORDS:g}em}}" if wraps[column] else alignment(table)[column] for column in columns)
            is_long = len(table.rows) > _MOST_ROWS_UNBROKEN
            size = r"\small" if total < _LINE or not is_long else r"\scriptsize"
            found.append(part | {"columns": "".join(specs), "is_long": is_long, "size": size})
        return found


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
        caption=table.caption if columns[1:2] in ([], [1]) else ("Continued",),
    )


def latex_document(template: str, folder: Path | None, **context: object) -> str:
    """Fill a template that may include `definitions.tex.j2`."""
    return fill(template, folder, figure_styles=styles(), **context)


def render_latex(worked: Worked, *, fragment: bool = False, templates: Path | None = None) -> str:
    page = LatexMarkup(worked).page()
    return latex_document("solution.tex.j2", templates, page=page, paper=paper_of(worked), fragment=fragment)
