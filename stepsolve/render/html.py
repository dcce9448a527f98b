"""One self-contained HTML page."""

from __future__ import annotations

from base64 import b64encode
from functools import cache, lru_cache
from pathlib import Path

from markupsafe import Markup as Safe
from markupsafe import escape

from stepsolve.drawing.primitives import Drawing
from stepsolve.drawing.svg import style_sheet, svg
from stepsolve.files import TEMPLATES
from stepsolve.render.markup import Markup
from stepsolve.render.mathml import mathml
from stepsolve.render.outline import paper_of, title_of
from stepsolve.render.templates import fill
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Text
from stepsolve.steps.worked import Worked
from stepsolve.typeset.boxes import Boxes
from stepsolve.typeset.linear import flatten, unicode_text
from stepsolve.typeset.widths import width

_CLINGING = ".,;:)"


class HtmlMarkup(Markup):
    has_sheets = False

    def prose(self, wording: Text) -> str:
        parts: list[str] = []
        for before, part in zip(("", *wording), wording, strict=False):
            if not isinstance(part, str):
                boxes = self.setter.set(part)
                parts.append(self._inline(boxes))
            elif not isinstance(before, str) and part[:1] in _CLINGING and "<wbr>" not in parts[-1]:
                # Browsers would otherwise start a line with the comma that follows a formula.
                parts[-1] = f'<span class="whole">{parts[-1]}{part[:1]}</span>{escape(part[1:])}'
            else:
                parts.append(escape(part))
        return Safe("".join(parts))

    def _inline(self, boxes: Boxes) -> str:
        written = mathml(flatten(boxes))
        is_short = "<wbr>" in written and width(boxes) < 11
        return f'<span class="whole">{written.replace("<wbr>", "")}</span>' if is_short else written

    def cell(self, wording: Text) -> str:
        parts = [escape(own) if isinstance(own, str) else mathml(self.setter.set(own), display=True) for own in wording]
        return Safe("".join(parts))

    def formula(self, boxes: Boxes) -> str:
        return _displayed(boxes)

    def drawing(self, drawing: Drawing, figure: Figure) -> str:
        return Safe(svg(drawing, unicode_text(figure.caption, self.setter) or "Figure"))


@lru_cache(maxsize=4096)
def _displayed(boxes: Boxes) -> str:
    return Safe(mathml(boxes, display=True))


@cache
def _font(name: str) -> str:
    return Safe(b64encode((TEMPLATES / "fonts" / f"{name}.woff2").read_bytes()).decode())


def html_document(template: str, folder: Path | None, **context: object) -> str:
    """Fill a template that may include `style.css`."""
    return fill(template, folder, font=_font, figure_styles=Safe(style_sheet(".stepsolve")), **context)


def render_html(worked: Worked, *, reveal: bool = False, fragment: bool = False, templates: Path | None = None) -> str:
    return html_document(
        "solution.html.j2",
        templates,
        page=HtmlMarkup(worked).page(),
        title=title_of(worked),
        paper=paper_of(worked),
        reveal=reveal,
        fragment=fragment,
    )
