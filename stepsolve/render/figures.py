"""One figure on its own, for a slide or an examination paper."""

from __future__ import annotations

from stepsolve.drawing.layout import lay_out
from stepsolve.drawing.svg import svg_file
from stepsolve.drawing.tikz import tikz
from stepsolve.drawing.typst import typst
from stepsolve.errors import ProblemError
from stepsolve.files import optional
from stepsolve.render.latex import latex_document
from stepsolve.render.paper import rows_of, stacked
from stepsolve.render.pdf import chosen_engine, compile_pdf
from stepsolve.render.typst import pictures
from stepsolve.steps.figures import Figure
from stepsolve.typeset.setter import Setter


def render_figure(figure: Figure, setter: Setter, description: str, format: str, engine: str | None) -> str | bytes:
    drawing = stacked(rows_of(lay_out(figure, setter)))
    if format == "svg":
        return svg_file(drawing, description)
    if format == "png":
        optional("typst", "pdf", "a PNG file")
    elif format not in ("tikz", "pdf"):
        raise ProblemError(f"{format!r} is not a format for a figure. Choose svg, tikz, pdf or png")
    elif format == "tikz":
        return latex_document("figure.tex.j2", None, drawing=tikz(drawing, setter), fragment=True)
    elif (engine := chosen_engine(engine)) != "typst":
        return compile_pdf(latex_document("figure.tex.j2", None, drawing=tikz(drawing, setter), fragment=False), engine)
    return pictures([typst(drawing, setter)], format)[0]
