"""An index of solved problems, each shown by its figure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import quote

from stepsolve.render.html import HtmlMarkup, html_document
from stepsolve.steps.worked import Worked


@dataclass(frozen=True)
class Card:
    title: str
    link: str
    methods: str
    drawing: str


def card_of(worked: Worked, name: str, link: str) -> Card:
    figures = [block for block in HtmlMarkup(worked).page(steps=False, answers=False).question if "parts" in block]
    parts = figures[0]["parts"] if figures else []
    methods = dict.fromkeys(step.method.replace("-", " ") for step in worked.steps)
    drawing = parts[0]["drawing"] if isinstance(parts, list) and parts else ""
    return Card(worked.problem.title or name, quote(link), ", ".join(methods), drawing)


def render_gallery(topics: Mapping[str, Sequence[Card]]) -> str:
    return html_document("gallery.html.j2", None, topics=topics)
