"""Formulas as MathML Core, by way of LaTeX and latex2mathml."""

from __future__ import annotations

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from stepsolve.typeset.boxes import CLOSING, EQUALS, Box, Boxes, Fence, Token, is_tall
from stepsolve.typeset.latex import maths
from stepsolve.typeset.widths import chunks

_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_OPERATORS = "⟨⟩′"
_UNSPACED = "/|↑↓←→↗↖↘↙↺↻∂%…"
_KEPT = ("mathvariant", "stretchy", "width", "displaystyle", "minsize", "maxsize", "lspace", "rspace", "form")


@lru_cache(maxsize=4096)
def mathml(boxes: Boxes, *, display: bool = False) -> str:
    """One element for each part of the formula, so that the browser can break the line between them."""
    sides: list[list[str]] = []
    for chunk in chunks(boxes) if boxes else ():
        if not sides or (display and chunk[0] == EQUALS):
            sides.append([])
        sides[-1].append(_chunk(chunk, display))
    written = ["<wbr>".join(side) for side in sides]
    # A long chain breaks at an equals sign before it breaks inside an integral or a sum.
    return "<wbr>".join(f'<span class="side">{side}</span>' if len(sides) > 2 else side for side in written)


def _chunk(boxes: Boxes, display: bool) -> str:
    opening = '<math displaystyle="true">' if display else "<math>"
    return f"{opening}{''.join(_box(box, not index) for index, box in enumerate(boxes))}</math>"


@lru_cache(maxsize=16384)
def _box(box: Box, is_first: bool) -> str:
    """One at a time, because a page repeats its letters, signs and small fractions far more than its formulas."""
    if isinstance(box, Fence) and box.opening in "([" and not is_tall(box.body):
        left, right = (f'<mo stretchy="false">{mark}</mo>' for mark in (box.opening, CLOSING[box.opening]))
        return left + "".join(_box(inner, False) for inner in box.body) + right
    latex = maths((box,), for_mathml=True)
    is_infix = is_first and isinstance(box, Token) and box.kind in ("operator", "relation")
    # Most fractions differ only in their numbers. An index of a root would come out in another order.
    numbers, parts = _NUMBER.findall(latex), _converted(_NUMBER.sub("7", latex), is_infix).split("<mn>7</mn>")
    if len(parts) != len(numbers) + 1 or "sqrt[" in latex:
        return _converted(latex, is_infix)
    return parts[0] + "".join(f"<mn>{number}</mn>{part}" for number, part in zip(numbers, parts[1:], strict=True))


@lru_cache(maxsize=4096)
def _converted(latex: str, is_infix: bool) -> str:
    (row,) = convert_to_element(latex)
    if is_infix:
        row[0].set("form", "infix")
    return "".join(map(_element, row))


def _element(element: Element) -> str:
    """The library's own serialiser leaves `<` unescaped, and some of its choices need mending for browsers."""
    tag, text = element.tag, unescape(element.text or "")
    if tag in ("msup", "msubsup") and set(primes := unescape("".join(element[-1].itertext()))) == {"′"}:
        # The font's prime is already raised and small, so it stands beside its letter, not in a superscript.
        primed = f'<mrow>{_element(element[0])}<mo lspace="0" rspace="0">{primes}</mo></mrow>'
        return primed if tag == "msup" else f"<msub>{primed}{_element(element[1])}</msub>"
    settings = {name: value for name, value in element.attrib.items() if name in _KEPT}
    if tag == "mi" and text in _OPERATORS and text:
        tag, settings = "mo", {"stretchy": "false"}
    elif tag == "mi" and "Α" <= text <= "Ω":
        settings["mathvariant"] = "normal"
    if tag == "mo" and text and text in _UNSPACED:
        settings |= {"lspace": "0", "rspace": "0"} | ({} if text == "|" and settings else {"stretchy": "false"})
    if tag == "mrow" and len(element) == 1 and element[0].tag == "mo":
        # A sign in braces is a plain symbol, with no space round it.
        element[0].attrib |= {"lspace": "0", "rspace": "0"}
    attributes = "".join(f' {name}="{escape(value)}"' for name, value in settings.items())
    parts = list(map(_element, element))
    if tag in ("msub", "msup", "msubsup") and "minsize" in element[0].attrib:
        # Chromium stretches a bracket that carries scripts only if it has a row of its own.
        parts[0] = f"<mrow><mi></mi>{parts[0]}</mrow>"
    return f"<{tag}{attributes}>{escape(text, quote=False)}{''.join(parts)}</{tag}>"
