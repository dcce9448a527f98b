"""One variant as HTML that a quiz system will keep: no style sheet, and figures in files of their own."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import chain
from pathlib import Path

from markupsafe import Markup as Safe
from markupsafe import escape

from stepsolve.algebra import assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.questions import Question
from stepsolve.course.quizzes.parts import Part, parts_of
from stepsolve.course.scheme import read_scheme
from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.svg import style_sheet, svg
from stepsolve.errors import ProblemError
from stepsolve.render.html import HtmlMarkup
from stepsolve.render.markup import Page
from stepsolve.render.templates import fill
from stepsolve.steps.detail import printed
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text, say
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import Boxes, is_tall
from stepsolve.typeset.latex import maths
from stepsolve.typeset.linear import Span, spans, spans_of, unicode_text

_FOLDERS = {"moodle": "@@PLUGINFILE@@", "canvas": "%24IMS-CC-FILEBASE%24/figures"}
_PIXELS_PER_POINT = 1.6
# In bytes, with a margin. Canvas imports more, but refuses it when the question is next edited.
_CANVAS_FEEDBACK, _CANVAS_QUESTION = 4800, 15_000
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Blank:
    """A part, with its words in HTML."""

    part: Part
    prompt: str
    unit: str
    feedback: str
    """As much of the solution as Canvas will keep."""


@dataclass(frozen=True)
class Item:
    title: str
    question: str
    solution: str
    blanks: Sequence[Blank]
    figures: dict[str, str]
    """SVG, by file name."""


class _QuizMarkup(HtmlMarkup):
    """With no MathML: Canvas strips the spaces from it, and Moodle may strip it all, leaving 80×106 for 80×10⁶."""

    def __init__(self, worked: Worked, system: str) -> None:
        super().__init__(worked)
        self.figures: dict[str, str] = {}
        self._system, self._folder = system, _FOLDERS[system]

    def prose(self, wording: Text) -> str:
        return _plain_html(spans(wording, self.setter))

    def cell(self, wording: Text) -> str:
        return self.prose(wording)

    def formula(self, boxes: Boxes) -> str:
        if self._system == "moodle" and is_tall(boxes):
            return escape(rf"\(\displaystyle {maths(boxes)}\)")
        return _plain_html(spans_of(boxes))

    def drawing(self, drawing: Drawing, figure: Figure) -> str:
        """Canvas strips inline SVG, and both systems strip or ignore a page's styles."""
        description = unicode_text(figure.caption, self.setter) or "Figure"
        inline = svg(drawing, description)
        opening, _, body = inline[inline.index("<svg") : inline.rindex("</svg>")].partition(">")
        sheet = f'svg{{font-family:"STIX Two Text","Times New Roman",serif;background:#fff}}{style_sheet("")}'
        content = _NOT_XML.sub(" ", f"{opening}><style>{sheet}</style>{body}</svg>")
        self.figures[name := f"{hashlib.sha256(content.encode()).hexdigest()[:16]}.svg"] = content
        tag = Safe('<img src="{}/{}" alt="{}" width="{}" style="max-width:100%;vertical-align:middle">')
        return tag.format(self._folder, name, description, round(drawing.size.real * _PIXELS_PER_POINT))


def _plain_html(found: Sequence[Span]) -> Safe:
    """Italics and scripts, which every sanitizer keeps."""
    parts = []
    for span in found:
        # A joiner keeps the MathJax filter from taking a user's own text for a formula.
        text = escape(re.sub(r"(\\|\$)(?=[(\[$])", "\\1\u2060", span.text))
        for tag in (*["i"] * span.italic, *[{-1: "sub", 1: "sup"}.get(span.level, "")] * bool(span.level)):
            text = Safe(f"<{tag}>{text}</{tag}>")
        parts.append(text)
    return Safe("").join(parts)


def item_of(system: str, templates: Path | None, exercise: Exercise) -> Item:
    scheme = read_scheme(exercise)
    key = key_of(exercise, list(scheme.shares), exercise.worked())

    def written(page: Page, solved: bool) -> str:
        return re.sub(r"\s*\n\s*", "\n", str(fill("quiz.html.j2", templates, page=page, solved=solved)))

    with assuming(key.worked.problem.assumptions):
        parts, markup = parts_of(key, scheme), _QuizMarkup(key.worked, system)
        page = markup.page()
        question, solution, blanks = written(page, False), written(page, True), []
        for part in parts:
            shorter = (written(own, True) for own in _abridged(markup, page, key.questions[part.request]))
            fitting = (own for own in chain([solution], shorter) if len(own.encode()) <= _CANVAS_FEEDBACK)
            feedback = next(fitting, "") if system == "canvas" else solution
            blanks.append(Blank(part, str(markup.prose(part.prompt)), str(markup.prose(part.unit)), feedback))
    if system == "canvas" and len(question.encode()) > _CANVAS_QUESTION:
        raise ProblemError("the question is longer than the 16 kB that Canvas keeps. Shorten it", file=exercise.file)
    used = "".join([question, *(blank.feedback for blank in blanks)])
    figures = {name: own for name, own in markup.figures.items() if name in used}
    return Item(key.worked.problem.title or "Problem", question, solution, blanks, figures)


def _abridged(markup: _QuizMarkup, page: Page, question: Question) -> Iterator[Page]:
    """Ever less of the solution: up to this answer; its equations alone; the last few of those; the answer."""
    answer, worked = question.answer, markup.worked
    page = replace(
        page, answers=[markup.prose(answer.wording or say("{}: {}", answer.key, question.shown(answer.value)))]
    )
    for detail in ("standard", "brief"):
        steps = printed(worked.steps, detail)
        ends = [
            n
            for n, step in enumerate(steps)
            if answer.source and answer.source.name.key in [own.name.key for own in step.results]
        ]
        sections = markup.sections([replace(step, derivation=()) for step in steps[: ends[-1] + 1 if ends else None]])
        yield replace(page, steps=sections)
    for kept in (kept for kept in (4, 2, 1) if kept < len(sections)):
        yield replace(page, steps=sections[-kept:])
    yield replace(page, steps=[])


def as_xml(template: str, templates: Path | None, **context: object) -> str:
    return _NOT_XML.sub(" ", fill(template, templates, **context))


def as_decimal(value: float) -> str:
    """To eight figures, with no exponent."""
    return f"{Decimal(f'{value + 0.0:.8g}'):f}"
