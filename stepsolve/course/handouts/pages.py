"""One problem of a handout, in the markup of its format."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import assuming
from stepsolve.course.boxes import Box
from stepsolve.course.exercise import Exercise
from stepsolve.course.handouts.content import as_marks, content_of
from stepsolve.drawing.layout import lay_out
from stepsolve.render.arranging import LINE, POINTS
from stepsolve.render.html import HtmlMarkup
from stepsolve.render.latex import LatexMarkup
from stepsolve.render.markup import Context, Markup, Page
from stepsolve.render.outline import paper_of
from stepsolve.render.typst import TypstMarkup
from stepsolve.render.word.markup import WordMarkup
from stepsolve.steps.prose import Text, joined
from stepsolve.steps.records import Picture
from stepsolve.typeset.widths import prose_width

_MARKUPS: dict[str, type[Markup]] = {"html": HtmlMarkup, "latex": LatexMarkup, "typst": TypstMarkup, "docx": WordMarkup}
_HEADING = 4.0
"""In ems, the room for an answer's heading in a key."""
_LEAST_SCALE, _MOST_BOXES_ASIDE = 0.58, 8
ASIDE = 0.49
"""The share of the line that a figure takes beside the answer boxes."""


@dataclass(frozen=True)
class Entry:
    """`Content`, written out."""

    page: Page
    marks: float | None
    shares: str
    given: str
    figures: list[Context]
    paper: str
    decimal_comma: bool
    boxes: list[Context]
    """Each has its `letter`, `prompt`, `unit`, a `note` of sense, precision and marks, and whether it `is_wide`."""
    is_beside: bool
    """The question's figure is small enough to stand beside the boxes."""
    row: list[tuple[str, str, float]]
    """Heading, cell, and the column's width in ems."""


def counted(marks: float | None, decimal_comma: bool) -> str:
    return "" if marks is None else f"{as_marks(marks, decimal_comma)} mark{'s' * (marks != 1)}"


def entry_of(format: str, show: str, order: Sequence[str], is_counted: bool, exercise: Exercise) -> Entry:
    content = content_of(exercise, order, is_counted)
    worked, is_key, comma = content.worked, show == "answers", content.worked.problem.notation.decimal_comma
    with assuming(worked.problem.assumptions):
        shown = replace(worked, question=tuple(content.drawn), steps=()) if is_key else worked
        markup = _MARKUPS[format](shown)
        page = markup.page(steps=show == "solutions", answers=show != "questions")
        if is_key:
            page = replace(page, answers=[*page.answers, *map(markup.prose, content.tabled)])
        boxes = [_box(box, markup, comma) for box in content.boxes] if show == "questions" else []
        cells = content.row if is_key else []
        in_cell = markup.cell if format == "docx" else markup.prose
        return Entry(
            replace(page, question=[]) if is_key else page,
            content.marks,
            markup.prose(content.shares),
            markup.prose(content.given) if is_key else "",
            page.question if is_key else [],
            paper_of(worked),
            comma,
            boxes,
            0 < len(boxes) <= _MOST_BOXES_ASIDE and not any(box["is_wide"] for box in boxes) and _is_small(markup),
            [(in_cell(head), in_cell(cell), _column(head, cell, markup)) for head, cell in cells],
        )


def _column(heading: Text, cell: Text, markup: Markup) -> float:
    return max(_HEADING * isinstance(heading[0], str), prose_width(cell, markup.setter))


def _box(box: Box, markup: Markup, comma: bool) -> Context:
    note = joined([box.sense, box.precision, counted(box.marks, comma).replace(" ", "\u00a0")], "; ")
    words = {"prompt": box.prompt, "unit": (box.unit,), "note": note}
    return {"letter": box.letter, "is_wide": box.is_wide} | {name: markup.prose(own) for name, own in words.items()}


def _is_small(markup: Markup) -> bool:
    figures = [step.figure for step in markup.worked.question if isinstance(step, Picture)]
    drawings = [drawing for figure in figures for drawing in lay_out(figure, markup.setter)]
    return len(drawings) == 1 and drawings[0].size.real / POINTS * _LEAST_SCALE <= ASIDE * LINE
