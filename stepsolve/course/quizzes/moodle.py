"""Moodle XML: a category for each problem, holding an embedded-answers (cloze) question for each variant."""

from __future__ import annotations

import math
import re
from base64 import b64encode
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from stepsolve.course.quizzes.items import Item, as_decimal, as_xml
from stepsolve.course.quizzes.parts import Part

_SIGN_SLIP = "The size is right, but the sign is reversed."


def moodle_xml(title: str, banks: Sequence[Sequence[Item]], templates: Path | None) -> str | bytes:
    categories = [
        {
            "path": "/".join(["$course$", "top", _category(title), _category(f"{number}. {items[0].title}")]),
            "questions": [_question(item, n if len(items) > 1 else None) for n, item in enumerate(items, 1)],
        }
        for number, items in enumerate(banks, 1)
    ]
    return as_xml("moodle.xml.j2", templates, categories=categories)


def _category(name: str) -> str:
    """A single slash would start a subcategory."""
    return name.strip("/ ").replace("/", "//")


def _question(item: Item, variant: int | None) -> dict[str, object]:
    weights = _weights([blank.part.marks for blank in item.blanks])
    lines = [
        f"<p>{_inert(blank.prompt)}: {_field(blank.part, weight)} {_inert(blank.unit)}</p>\n"
        for blank, weight in zip(item.blanks, weights, strict=True)
    ]
    # Moodle's download of responses gives the text of a question, but not its name.
    lines += [f"<p><small>Variant {variant}</small></p>\n"] if variant else []
    texts = {"questiontext": _inert(item.question) + "".join(lines), "generalfeedback": item.solution}
    files = {name: b64encode(content.encode()).decode() for name, content in item.figures.items()}
    return {
        "name": f"{item.title} (variant {variant})" if variant else item.title,
        "grade": sum(weights),
        "texts": [
            (tag, html, {name: own for name, own in files.items() if name in html}) for tag, html in texts.items()
        ],
    }


def _inert(html: str) -> str:
    """In a cloze question, a brace may open an answer field."""
    return html.replace("{", "&#123;").replace("}", "&#125;")


def _weights(marks: Sequence[float]) -> list[int]:
    """Whole numbers in proportion to the marks, which is all that a field can take."""
    shares = [Fraction(own).limit_denominator(1000) for own in marks]
    common = math.lcm(*(share.denominator for share in shares))
    whole = [max(int(share * common), 1) for share in shares]
    return whole if common == 1 else [weight // math.gcd(*whole) for weight in whole]


def _field(part: Part, weight: int) -> str:
    """The worked solution is general feedback, not a field's: there the first bare `}` would end it."""
    if part.choices:
        options = "~".join("=" * is_right + re.sub(r"[}#~/\\]", r"\\\g<0>", words) for words, is_right in part.choices)
        return f"{{{weight}:{'MULTIRESPONSE_H' if part.takes_several else 'MULTICHOICE'}:{options}}}"
    # A field's tolerance is absolute, whatever the size of the answer.
    margin = as_decimal(part.margin)
    opposite = f"~%0%{as_decimal(-part.value)}:{margin}#{_SIGN_SLIP}" if abs(part.value) > part.margin else ""
    return f"{{{weight}:NUMERICAL:={as_decimal(part.value)}:{margin}{opposite}}}"
