"""A .docx file from a template's body, the styles and the pictures."""

from __future__ import annotations

import io
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Any

from markupsafe import Markup as Safe

from stepsolve.drawing.primitives import INKS
from stepsolve.errors import ProblemError
from stepsolve.files import optional
from stepsolve.render.outline import paper_of, title_of
from stepsolve.render.paper import with_ties
from stepsolve.render.templates import fill
from stepsolve.render.typst import pictures
from stepsolve.render.word.markup import WordMarkup, runs
from stepsolve.render.word.working import working_table
from stepsolve.steps.worked import Worked
from stepsolve.typeset.typst import clean

_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
_NAMESPACES = Safe(
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    f'xmlns:m="{_OFFICE}/math" xmlns:r="{_OFFICE}/relationships"'
)
_FOOTER = "application/vnd.openxmlformats-officedocument.wordprocessingml.footer+xml"
_LONGEST_PROPERTY = 255


def require_word() -> Any:
    """Typst draws the figures."""
    optional("typst", "word", "a Word file")
    return optional("docx", "word", "a Word file")


def render_word(worked: Worked, templates: Path | None = None) -> bytes:
    context = {"page": WordMarkup(worked).page(), "paper": paper_of(worked)}
    return word_document("solution.docx.j2", templates, title_of(worked), **context)


def word_document(template: str, folder: Path | None, name: str, **context: object) -> bytes:
    """Fill a template that may import `parts.docx.j2`. `name` is the title in the file's properties."""
    docx = require_word()
    drawings: dict[str, int] = {}
    footers: dict[str, int] = {}
    context |= {"namespaces": _NAMESPACES, "inks": INKS, "runs": runs, "serial": count(1).__next__}
    context |= {"with_ties": with_ties, "working_table": working_table}
    # A class's copies share most of their figures, and each is stored once.
    context["picture_number"] = lambda drawing: drawings.setdefault(drawing, len(drawings))
    context["footer_number"] = lambda footer: footers.setdefault(footer, len(footers))
    document = docx.Document()
    for root, file in ((document.element, template), (document.styles.element, "styles.docx.j2")):
        try:
            root[:] = docx.oxml.parse_xml(fill(file, folder, **context).strip())
        except SyntaxError as error:
            if folder is None:
                raise
            raise ProblemError(f"the template {file} does not give XML: {error.msg}", file=str(folder)) from None

    def attach(label: str, kind: str, path: str, media: str, content: bytes) -> None:
        part = docx.opc.part.Part(docx.opc.packuri.PackURI(f"/word/{path}"), media, content, document.part.package)
        document.part.rels.add_relationship(f"{_OFFICE}/relationships/{kind}", part, label)

    for format, media in (("png", "image/png"), ("svg", "image/svg+xml")):
        for number, content in enumerate(pictures(list(drawings), format)):
            attach(f"{format}{number}", "image", f"media/figure{number + 1}.{format}", media, content)
    for footer, number in footers.items():
        attach(f"footer{number}", "footer", f"footer{number + 1}.xml", _FOOTER, footer.strip().encode())
    _make_ours(document, name)
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def _make_ours(document: Any, title: str) -> None:
    """The library's blank document has an author, a thumbnail, spare styles and an old Word's layout rules."""
    properties = document.core_properties
    properties.title, properties.author, properties.comments = clean(title)[:_LONGEST_PROPERTY], "", ""
    properties.created = properties.modified = datetime.now(UTC)
    for relations in (document.part.package.rels, document.part.rels):
        for label, relation in list(relations.items()):
            if relation.reltype.endswith(
                ("thumbnail", "stylesWithEffects", "numbering", "customXml", "extended-properties")
            ):
                del relations[label]
    for setting in document.settings.element.xpath("//w:compatSetting[@w:name='compatibilityMode']"):
        setting.set(setting.tag.replace("compatSetting", "val"), "15")
