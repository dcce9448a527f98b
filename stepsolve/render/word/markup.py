"""The parts of a solution as WordprocessingML."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup as Safe
from markupsafe import escape

from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.typst import typst
from stepsolve.render.arranging import LINE
from stepsolve.render.markup import Context
from stepsolve.render.paper import PaperMarkup, rows_of
from stepsolve.render.word.working import LOOSENESS, room_for
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Table
from stepsolve.steps.terms import Term
from stepsolve.typeset.boxes import Boxes, Fence, Radical, Script, flatten, is_tall
from stepsolve.typeset.linear import Span, spans, unicode_text
from stepsolve.typeset.lines import SetLine
from stepsolve.typeset.omml import omml
from stepsolve.typeset.typst import clean
from stepsolve.typeset.widths import chunks

_WIDEST_INLINE, _CELL_MARGINS = 14, 0.7
_SYMBOLS = '<w:rFonts w:ascii="Segoe UI Symbol" w:hAnsi="Segoe UI Symbol"/>'
_LEVELS = {-1: '<w:vertAlign w:val="subscript"/>', 0: "", 1: '<w:vertAlign w:val="superscript"/>'}


def runs(words: str) -> str:
    """Anyone's text. Word needs to be told which of it reads from right to left."""
    parts = groupby(
        clean(words).split(" "), lambda word: any(unicodedata.bidirectional(c) in ("R", "AL") for c in word)
    )
    found = [(" ".join(alike), is_leftward) for is_leftward, alike in parts]
    return Safe(_run(" ", "")).join(Safe(_run(text, "<w:rtl/>" * is_leftward)) for text, is_leftward in found)


def _run(text: str, settings: str) -> str:
    style = f"<w:rPr>{settings}</w:rPr>" if settings else ""
    return f'<w:r>{style}<w:t xml:space="preserve">{escape(text)}</w:t></w:r>' if text else ""


def _styled(span: Span) -> str:
    # A line may break beside a sign, but never between a number and its unit.
    text = "".join(
        "\u00a0" if letter == " " and not span.text[:n].endswith(tuple("=+−<>≤≥,")) else letter
        for n, letter in enumerate(span.text)
    )
    text = f"({text})" if span.is_barred else text
    style = "<w:i/>" * span.italic + _LEVELS[span.level]
    return "".join(_run(part, _SYMBOLS * (n % 2) + style) for n, part in enumerate(re.split("([←-↻])", text)))


def _is_plain(boxes: Boxes) -> bool:
    """Whether ordinary type can set it."""
    return not is_tall(boxes) and not any(
        isinstance(box, Radical)
        or (isinstance(box, Script) and not (_is_plain(box.base) and not (box.sub and box.sup)))
        or (isinstance(box, Fence) and not _is_plain(box.body))
        for box in boxes
    )


class WordMarkup(PaperMarkup):
    """A name or a value in a sentence or a table is ordinary text, which reflows and takes the paragraph's style."""

    looseness = LOOSENESS

    def prose(self, wording: Text) -> str:
        return Safe("").join(runs(part) if isinstance(part, str) else self._inline(part) for part in wording)

    def _inline(self, term: Term) -> str:
        if _is_plain(boxes := flatten(self.setter.set(term))):
            return self.cell((term,))
        parts = chunks(boxes) if room_for(boxes) > _WIDEST_INLINE else [boxes]
        return Safe(_run("\u200b", "")).join(map(self.formula, parts))

    def cell(self, wording: Text) -> str:
        """All as text, which wraps where an equation would be cut off."""
        return Safe("").join(
            runs(part) if isinstance(part, str) else Safe("".join(map(_styled, spans((part,), self.setter))))
            for part in wording
        )

    def table(self, table: Table, widths: Sequence[float]) -> Context:
        """A cell that is one formula is an equation, if the columns can be wide enough. Text can always wrap."""
        rows = [list(map(self._named, row)) for row in (table.header, *table.rows, *table.footer)]
        formulas = [list(map(self._formula_in, row)) for row in rows]
        needed = [max(map(room_for, column)) + _CELL_MARGINS for column in zip(*formulas, strict=True)]
        if sum(wider := list(map(max, widths, needed))) > LINE:
            formulas, wider = [[() for _ in row] for row in rows], list(widths)
        header, *body = (
            [self.formula(boxes) if boxes else self.cell(cell) for cell, boxes in zip(*pair, strict=True)]
            for pair in zip(rows, formulas, strict=True)
        )
        cells = {"header": header, "rows": body[: len(table.rows)], "footer": body[len(table.rows) :]}
        return super().table(table, wider) | cells

    def _formula_in(self, cell: Text) -> Boxes:
        boxes = self.setter.set(cell[0]) if len(cell) == 1 and isinstance(cell[0], Term) else ()
        return () if _is_plain(boxes) else boxes

    def formula(self, boxes: Boxes) -> str:
        return Safe(omml(boxes))

    def line(self, line: SetLine) -> Context:
        """Left unwritten, since where it breaks depends on the column that it is set in."""
        return {"line": line}

    def drawing(self, drawing: Drawing, figure: Figure) -> str:
        """As Typst, which makes the pictures when the document is put together."""
        return typst(drawing, self.setter)

    def parts(self, drawings: Sequence[Drawing], figure: Figure, scale: float) -> list[Context]:
        description = clean(unicode_text(figure.caption, self.setter)) or "Figure"
        return [part | {"description": description} for part in super().parts(rows_of(drawings, scale), figure, scale)]
