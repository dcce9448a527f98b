"""Entries gathered into one document."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from stepsolve.course.handouts.pages import ASIDE, Entry, counted
from stepsolve.course.sheets.register import Student
from stepsolve.render.html import html_document
from stepsolve.render.latex import latex_document
from stepsolve.render.pdf import compile_pdf
from stepsolve.render.typst import compile_typst, has_glyphs, typst_document
from stepsolve.render.word.markup import runs
from stepsolve.render.word.package import word_document
from stepsolve.typeset import typst
from stepsolve.typeset.latex import escape, is_printable

Copy = tuple[Student | None, Sequence[Entry]]
"""One student's problems, or with no student the whole class's."""
_TABLE = 38.0
"""In ems, the room for a key's columns beside the students' names."""
_AS_TEXT: dict[str, Callable[[str], str]] = {"html": str, "latex": escape, "typst": typst.escape, "docx": runs}


@dataclass(frozen=True)
class Layout:
    format: str
    show: str
    course: str
    title: str
    date: str
    space: float | None
    """Millimetres to work in after each question. None is the rest of the page."""
    numbered: bool
    templates: Path | None
    engine: str | None = None
    """What sets a PDF."""

    @property
    def markup(self) -> str:
        return self.format if self.format != "pdf" else "typst" if self.engine == "typst" else "latex"


def document(layout: Layout, copies: Sequence[Copy]) -> str | bytes:
    first = copies[0][1][0]
    as_text, comma = _AS_TEXT[layout.markup], first.decimal_comma
    given = [entry.marks for entry in copies[0][1]]
    context: dict[str, Any] = {
        "course": as_text(layout.course),
        "title": as_text(layout.title or "Problems"),
        "date": as_text(layout.date),
        "show": layout.show,
        "space": layout.space,
        "paper": first.paper,
        "total": "" if None in given else as_text(counted(sum(filter(None, given)), comma)),
        "aside": ASIDE,
        "tables": [
            {
                "number": number,
                "title": entry.page.title,
                "marks": counted(entry.marks, comma),
                "parts": _table([as_text(_addressed(student, layout)) for student, _ in copies], number, copies),
            }
            for number, entry in enumerate(copies[0][1], 1)
            if layout.show == "answers" and len(copies) > 1 and entry.given and entry.row
        ],
        "needs_name": copies[0][0] is None or layout.numbered,
        "copies": [
            {
                "student": as_text(reader),
                "entries": [{**vars(entry), "number": n, "marks": counted(entry.marks, comma)} for n, entry in entries],
            }
            for reader, entries in _arranged(layout, copies)
        ],
    }
    if layout.markup == "docx":
        return word_document("handout.docx.j2", layout.templates, layout.title or "Problems", **context)
    if layout.markup == "typst":
        return compile_typst(typst_document("handout.typ.j2", layout.templates, **context), layout.templates)
    if layout.markup == "html":
        return html_document("handout.html.j2", layout.templates, **context)
    source = latex_document("handout.tex.j2", layout.templates, **context)
    return compile_pdf(source, layout.engine) if layout.engine else source


def _table(readers: Sequence[str], number: int, copies: Sequence[Copy]) -> list[dict[str, object]]:
    """A class's key to one problem, a line to a student. One that is too wide for the page comes in parts."""
    rows = [{heading: (cell, width) for heading, cell, width in entries[number - 1].row} for _, entries in copies]
    groups: list[list[str]] = [[]]
    used = 0.0
    headings = (heading for row in rows for heading in row)
    widths = {
        heading: 1 + max(row[heading][1] for row in rows if heading in row) for heading in dict.fromkeys(headings)
    }
    for heading, width in widths.items():
        if groups[-1] and used + width > _TABLE:
            groups, used = [*groups, []], 0.0
        groups[-1].append(heading)
        used += width
    return [
        {
            "header": group,
            "widths": [widths[heading] for heading in group],
            "rows": [
                [reader, *(row[heading][0] if heading in row else "" for heading in group)]
                for reader, row in zip(readers, rows, strict=True)
            ],
        }
        for group in groups
    ]


def _arranged(layout: Layout, copies: Sequence[Copy]) -> list[tuple[str, list[tuple[int, Entry]]]]:
    """Who each copy is for, and its numbered problems. A class's key gives those that never vary just once."""
    arranged = [(_addressed(student, layout), list(enumerate(entries, 1))) for student, entries in copies]
    if layout.show != "answers" or len(copies) == 1:
        return arranged
    common = {n: entry for n, entry in arranged[0][1] if not entry.given}
    own = [(reader, [pair for pair in entries if pair[0] not in common]) for reader, entries in arranged]
    return [(reader, entries) for reader, entries in [("Everyone", list(common.items())), *own] if entries]


def _addressed(student: Student | None, layout: Layout) -> str:
    if student is None:
        return ""
    name = _within_tex_fonts(student.name) if layout.markup == "latex" else student.name
    name = "" if layout.markup == "typst" and not has_glyphs(name) else name
    return f"Variant {student.id}" if layout.numbered else f"{name} ({student.id})" if name else student.id


def _within_tex_fonts(name: str) -> str:
    """Less any accent that TeX's standard fonts lack; or nothing, for a name in another script."""
    letters = unicodedata.normalize("NFC", name)
    plainer = "".join(letter if is_printable(letter) else unicodedata.normalize("NFD", letter)[0] for letter in letters)
    plainer = plainer.translate(str.maketrans("Đđ", "Dd"))
    return plainer if is_printable(plainer) else ""
