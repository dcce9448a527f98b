"""Pages and figures set by Typst, which comes as a Python package and needs no TeX."""

from __future__ import annotations

import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from stepsolve.drawing.primitives import FONT_SIZE, INKS, PENS, Drawing
from stepsolve.drawing.typst import typst
from stepsolve.errors import InternalError, ProblemError
from stepsolve.files import optional
from stepsolve.render.markup import Context
from stepsolve.render.outline import paper_of, title_of
from stepsolve.render.paper import PaperMarkup, rows_of, with_ties
from stepsolve.render.templates import fill
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import EQUALS, Boxes, is_tall
from stepsolve.typeset.typst import escape, maths, prose
from stepsolve.typeset.widths import chunks

_PIXELS_PER_INCH = 220


class TypstMarkup(PaperMarkup):
    def prose(self, wording: Text) -> str:
        return prose(wording, self.setter)

    def cell(self, wording: Text) -> str:
        parts = (part if isinstance(part, str) else self.setter.set(part) for part in wording)
        return "".join(
            escape(p) if isinstance(p, str) else f"$display({maths(p)})$" if is_tall(p) else f"${maths(p)}$"
            for p in parts
        )

    def formula(self, boxes: Boxes) -> str:
        """An array of the sides of an equation, each an array of the parts between which it may break."""
        sides: list[str] = []
        for chunk in chunks(boxes) if boxes else ():
            if not sides or chunk[0] == EQUALS:
                sides.append("")
            # The empty string gives a sign that opens a part its usual space.
            sides[-1] += f'$display(""{maths(chunk)})$,'
        return f"({''.join(f'({side}),' for side in sides)})"

    def drawing(self, drawing: Drawing, figure: Figure) -> str:
        return typst(drawing, self.setter)

    def parts(self, drawings: Sequence[Drawing], figure: Figure, scale: float) -> list[Context]:
        return super().parts(rows_of(drawings, scale), figure, scale)


def typst_document(template: str, folder: Path | None, **context: object) -> str:
    """Fill a template that may include `definitions.typ.j2`."""
    return fill(template, folder, inks=INKS, pens=PENS, label_size=FONT_SIZE, with_ties=with_ties, **context)


def render_typst(worked: Worked, templates: Path | None = None) -> bytes:
    context = {"page": TypstMarkup(worked).page(), "paper": paper_of(worked), "title": escape(title_of(worked))}
    return compile_typst(typst_document("solution.typ.j2", templates, **context), templates)


def compile_typst(source: str, templates: Path | None = None) -> bytes:
    # A user's template may name a logo in its own folder.
    (pdf,) = _compiled(source, templates, format="pdf")
    return pdf


def pictures(drawings: Sequence[str], format: str) -> list[bytes]:
    """Each drawing as a `png` or `svg`, whose letters are then outlines; or all of them as one `pdf`."""
    source = typst_document("pictures.typ.j2", None, drawings=drawings)
    return _compiled(source, None, format=format, ppi=_PIXELS_PER_INCH) if drawings else []


@lru_cache(maxsize=1024)
def has_glyphs(words: str) -> bool:
    """Whether the fonts here can print it. Only an archival PDF refuses a missing letter."""
    if words.isascii():
        return True
    try:
        _compiled(f"#set document(date: datetime.today())\n{escape(words)}", None, format="pdf", pdf_standards="a-2b")
    except InternalError:
        return False
    return True


def _compiled(source: str, templates: Path | None, **settings: object) -> list[bytes]:
    job = source, {"root": templates, **settings}
    if _first_process() == os.getpid():
        made = _attempt(*job)
    else:
        # A forked worker inherits Typst's pool without its threads, and would wait on them for ever.
        done = subprocess.run([sys.executable, "-m", __name__], input=pickle.dumps(job), capture_output=True)
        made = done.stderr.decode(errors="replace") if done.returncode else pickle.loads(done.stdout)
    if not isinstance(made, str):
        return made
    if templates is None:
        raise InternalError(f"Typst failed: {made}")
    raise ProblemError(f"Typst failed: {made}", file=str(templates))


@cache
def _first_process() -> int:
    return os.getpid()


def _attempt(source: str, settings: dict[str, object]) -> list[bytes] | str:
    """The files, or why there are none."""
    library = optional("typst", "pdf", "Typst")
    try:
        made = library.compile(source.encode(), font_paths=_fonts(library), **settings)
    except library.TypstError as error:
        return str(error.message)
    return made if isinstance(made, list) else [made]


@cache
def _fonts(library: Any) -> Any:
    return library.Fonts()


if __name__ == "__main__":
    pickle.dump(_attempt(*pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
