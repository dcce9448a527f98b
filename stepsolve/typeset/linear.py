"""Formulas on one line, for labels in figures and for the terminal."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from stepsolve.steps.prose import Text
from stepsolve.typeset.boxes import CLOSING, Boxes, Fence, Grid, Radical, Script, Token, flatten
from stepsolve.typeset.setter import Setter

__all__ = ["Span", "flatten", "spans", "spans_of", "unicode", "unicode_text"]

_RAISED = dict(zip("0123456789−+′", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺′", strict=True))


class Span(NamedTuple):
    """Characters in one style."""

    text: str
    italic: bool = False
    level: int = 0
    """-1 for a subscript, +1 for a superscript."""
    is_barred: bool = False
    """It is under a root, and has no brackets to say where the root ends."""


def spans(wording: Text, setter: Setter) -> list[Span]:
    found = (
        span for part in wording for span in ([Span(part)] if isinstance(part, str) else spans_of(setter.set(part)))
    )
    return _merged(found)


@lru_cache(maxsize=4096)
def spans_of(boxes: Boxes) -> tuple[Span, ...]:
    return tuple(_merged(_spans(flatten(boxes), 0)))


def _merged(found: Iterator[Span]) -> list[Span]:
    merged: list[Span] = []
    for span in found:
        if merged and merged[-1][1:] == span[1:]:
            merged[-1] = span._replace(text=merged[-1].text + span.text)
        else:
            merged.append(span)
    return merged


def _spans(boxes: Boxes, level: int) -> Iterator[Span]:
    for box in boxes:
        match box:
            case Token(kind="operator" | "relation") if not level and box.text != "×":
                yield Span(f" {box.text} ")
            case Token():
                italic = box.kind == "letter" and not "Α" <= box.text <= "Ω"
                yield Span(box.text.replace("‐", "-"), italic, level)
            case Script():
                yield from _spans(box.base, level)
                primes = box.sup[:1] == (Token("sign", "′"),)
                yield from _spans(box.sup if primes else (), level)
                yield from _spans(box.sub, level or -1)
                yield from _spans(() if primes else box.sup, level or 1)
            case Fence():
                yield from (Span(box.opening, False, level), *_spans(box.body, level))
                yield Span(CLOSING[box.opening], False, level)
            case Radical():
                yield Span({2: "√", 3: "∛", 4: "∜"}.get(box.order, f"{box.order}√"), False, level)
                is_bare = len(box.body) == 1
                under = _spans(box.body if is_bare else (Fence(box.body),), level)
                yield from (span._replace(is_barred=is_bare) for span in under)
            case Grid():
                rows = (", ".join(unicode(cell) for cell in cells) for cells in box.rows)
                yield Span("; ".join(rows))


def unicode(boxes: Boxes) -> str:
    return _unicode(list(spans_of(boxes)))


def unicode_text(wording: Text, setter: Setter) -> str:
    return "".join(part if isinstance(part, str) else unicode(setter.set(part)) for part in wording)


def _unicode(found: list[Span]) -> str:
    merged = _merged(Span(span.text, False, span.level) for span in found)
    parts = []
    for span, following in zip(merged, [*merged[1:], Span("")], strict=False):
        if span.level < 0:
            parts.append(f"_{span.text}" + " " * (following.level == 0 and following.text[:1].isalnum()))
        elif span.level > 0 and all(letter in _RAISED for letter in span.text):
            parts.append("".join(_RAISED[letter] for letter in span.text))
        else:
            parts.append(span.text if not span.level else f"^{span.text}" if len(span.text) == 1 else f"^({span.text})")
    return "".join(parts)
