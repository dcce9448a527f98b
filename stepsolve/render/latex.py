"""LaTeX source that is tidy enough to edit."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.tikz import styles, tikz
from stepsolve.render.markup import Context
from stepsolve.render.outline import alignment, paper_of
from stepsolve.render.paper import TABLE_LINE, WIDEST_WORDS, PaperMarkup
from stepsolve.render.templates import fill
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Equation, Paragraph, Step, Table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import EQUALS, Boxes, Token, is_tall
from stepsolve.typeset.latex import maths, prose
from stepsolve.typeset.lines import set_line
from stepsolve.typeset.setter import Setter
from stepsolve.typeset.widths import chunks, width

# In ems.
_WIDEST_CHUNK, _LEAST_LINE = 28.0, 7.5


class LatexMarkup(PaperMarkup):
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
        found: list[Any] = super().tables(table)
        for part in found:
            sides = zip(part["align"], part["wraps"], strict=True)
            part["columns"] = "".join(f"p{{{WIDEST_WORDS:g}em}}" if wraps else side for side, wraps in sides)
            part["size"] = r"\small" if sum(part["widths"]) < TABLE_LINE or not part["is_long"] else r"\scriptsize"
        return found


def step_latex(step: Step, setter: Setter) -> str:
    """An equation as the inside of a $...$, and any other step as text."""
    if isinstance(step, Equation):
        line = set_line(step, setter.style)
        return r" \qquad ".join(maths(part) for part in (line.principle, line.equation, line.result) if part)
    if isinstance(step, Table):
        groups = ([step.header], step.rows, step.footer)
        rows = ("".join(" & ".join(prose(cell, setter) for cell in row) + " \\\\\n" for row in part) for part in groups)
        body = "\\hline\n".join(filter(None, rows))
        return f"\\begin{{tabular}}{{{alignment(step)}}}\n{body}\\end{{tabular}}"
    if isinstance(step, Paragraph):
        heading = rf"\textbf{{{prose(step.heading, setter)}.}} " if step.heading else ""
        return (heading + prose(step.text, setter, on_one_line=True)).rstrip()
    return ""


def latex_document(template: str, folder: Path | None, **context: object) -> str:
    """Fill a template that may include `definitions.tex.j2`."""
    return fill(template, folder, figure_styles=styles(), **context)


def render_latex(worked: Worked, *, fragment: bool = False, templates: Path | None = None) -> str:
    page = LatexMarkup(worked).page()
    return latex_document("solution.tex.j2", templates, page=page, paper=paper_of(worked), fragment=fragment)
