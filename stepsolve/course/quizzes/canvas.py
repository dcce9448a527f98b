"""A QTI 1.2 package for Canvas. A question there takes one number, so each answer is a question of its own."""

from __future__ import annotations

import hashlib
import io
import zipfile
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from stepsolve.course.quizzes.items import Blank, Item, as_decimal, as_xml


def canvas_package(title: str, banks: Sequence[Sequence[Item]], templates: Path | None) -> str | bytes:
    # Canvas takes a package whose identifiers it has seen to be the same quiz again, and writes over it.
    quiz = (
        "q" + hashlib.sha256(repr((title, [[i.question for i in items] for items in banks])).encode()).hexdigest()[:24]
    )
    groups: dict[tuple[int, str], list[tuple[Item, Blank]]] = defaultdict(list)
    for number, items in enumerate(banks, 1):
        for item in items:
            for blank in item.blanks:
                groups[number, blank.part.key].append((item, blank))
    sections = [
        {
            "ident": f"{quiz}g{index}",
            "title": f"{number}. {own[0][0].title}: {key}",
            "points": as_decimal(round(own[0][1].part.marks, 4)),
            "questions": [_question(f"{quiz}g{index}v{n}", *pair) for n, pair in enumerate(own, 1)],
        }
        for index, ((number, key), own) in enumerate(groups.items(), 1)
    ]
    figures = {f"figures/{name}": svg for items in banks for item in items for name, svg in item.figures.items()}
    files = {
        "imsmanifest.xml": as_xml("canvas-manifest.xml.j2", templates, quiz=quiz, figures=list(figures)),
        f"{quiz}/{quiz}.xml": as_xml("canvas.xml.j2", templates, quiz=quiz, title=title, sections=sections),
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as package:
        for name, content in (files | figures).items():
            package.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _question(ident: str, item: Item, blank: Blank) -> dict[str, object]:
    part = blank.part
    kind = "multiple_answers" if part.takes_several else "multiple_choice" if part.choices else "numerical"
    unit = f": ______ {blank.unit}" if blank.unit else ""
    return {
        "ident": ident,
        "type": f"{kind}_question",
        "text": f"{item.question}<p><strong>In this part:</strong> {blank.prompt}{unit}</p>",
        "feedback": blank.feedback,
        "choices": part.choices,
        "takes_several": part.takes_several,
        "value": as_decimal(part.value),
        "least": as_decimal(part.value - part.margin),
        "most": as_decimal(part.value + part.margin),
    }
