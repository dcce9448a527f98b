"""One variant as HTML that a quiz system will keep: no style sheet, and figures in files of their own."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from markupsafe import Markup as Safe

from stepsolve.algebra import assuming
from stepsolve.course.exercise import Exercise
from stepsolve.course.key import key_of
from stepsolve.course.quizzes.parts import Part, parts_of
from stepsolve.course.scheme import read_scheme
from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.svg import style_sheet, svg
from stepsolve.render.html import HtmlMarkup
from stepsolve.render.templates import fill
from stepsolve.steps.figures import Figure
from stepsolve.steps.worked import Worked
from stepsolve.typeset.linear import unicode_text

_FOLDERS = {"moodle": "@@PLUGINFILE@@", "canvas": "%24IMS-CC-FILEBASE%24/figures"}
_PIXELS_PER_POINT = 1.6
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class Blank:
    """A part, with its words in HTML."""

    part: Part
    prompt: str
    unit: str


@dataclass(frozen=True)
class Item:
    title: str
    question: str
    solution: str
    blanks: Sequence[Blank]
    figures: dict[str, str]
    """SVG, by file name."""


class _QuizMarkup(HtmlMarkup):
    def __init__(self, worked: Worked, folder: str) -> None:
        super().__init__(worked)
        self.figures: dict[str, str] = {}
        self._folder = folder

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


def item_of(system: str, templates: Path | None, exercise: Exercise) -> Item:
    scheme = read_scheme(exercise)
    key = key_of(exercise, list(scheme.shares), exercise.worked())
    with assuming(key.worked.problem.assumptions):
        parts, markup = parts_of(key, scheme), _QuizMarkup(key.worked, _FOLDERS[system])
        page = markup.page()
        question, solution = (str(fill("quiz.html.j2", templates, page=page, solved=own)) for own in (False, True))
        blanks = [Blank(part, "".join(markup.prose(part.prompt)), "".join(markup.prose(part.unit))) for part in parts]
    return Item(key.worked.problem.title or "Problem", question, solution, blanks, markup.figures)


def as_xml(template: str, templates: Path | None, **context: object) -> str:
    return _NOT_XML.sub(" ", fill(template, templates, **context))


def as_decimal(value: float) -> str:
    """To eight figures, with no exponent."""
    return f"{Decimal(f'{value + 0.0:.8g}'):f}"
