"""Estimates of how wide a formula is, and the places where one that is too wide may break."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from math import fsum

from stepsolve.steps.prose import Text
from stepsolve.typeset.boxes import CLOSING, Box, Boxes, Fence, Frac, Grid, Radical, Script, Token, flatten, is_tall
from stepsolve.typeset.setter import Setter

_WIDEST_BRACKET, _WIDEST_FRACTION, _WIDEST_CHUNK = 13.0, 26.0, 15.0


def width(boxes: Boxes) -> float:
    """In ems, erring on the wide side. `sum` would differ in its last bit from one Python to the next."""
    return fsum(map(_width, boxes))


@lru_cache(maxsize=16384)
def _width(box: Box) -> float:
    match box:
        case Token(kind="operator" | "relation"):
            return 1.3
        case Token():
            return fsum(0.28 if letter in " .," else 0.8 if letter.isupper() else 0.54 for letter in box.text)
        case Frac():
            return max(width(box.top), width(box.bottom)) * (0.75 if box.is_small else 1) + 0.3
        case Script():
            return width(box.base) + 0.75 * max(width(box.sub), width(box.sup))
        case Radical() | Fence():
            return width(box.body) + (1.4 if is_tall(box.body) else 0.85)
        case Grid():
            return fsum(max(map(width, column)) + 1 for column in zip(*box.rows, strict=True))


def text_width(wording: Text, setter: Setter) -> float:
    return fsum(0.5 * len(part) if isinstance(part, str) else width(setter.set(part)) for part in wording)


def prose_width(wording: Text, setter: Setter) -> float:
    """As a sentence sets it, with slashes for fractions."""
    return fsum(0.5 * len(part) if isinstance(part, str) else width(flatten(setter.set(part))) for part in wording)


def chunks(boxes: Boxes) -> list[Boxes]:
    """The formula in parts between which a line may break: at each +, − or =, and within a long product."""
    found: list[list[Box]] = [[]]
    for box in _opened(boxes):
        is_sign = isinstance(box, Token) and box.kind in ("operator", "relation") and box.text in "+−="
        is_factor = isinstance(box, Fence) or (isinstance(box, Token) and (box == ("sign", "/") or box.text == "  "))
        if found[-1] and (is_sign or (is_factor and width((*found[-1], box)) > _WIDEST_CHUNK)):
            found.append([])
        found[-1].append(box)
    if len(found) > 1 and width(tuple(found[-1])) < 2:
        # A closing "= 0" never stands on a line of its own.
        found[-2:] = [found[-2] + found[-1]]
    return [tuple(chunk) for chunk in found]


def _opened(boxes: Boxes) -> Iterator[Box]:
    """Brackets and fractions too long for one line, as runs that can break."""
    for box in boxes:
        if isinstance(box, Token):
            yield box
        elif isinstance(box, Frac) and _width(box) > _WIDEST_FRACTION:
            yield from _opened((Fence(box.top, "["), Token("sign", "/"), Fence(box.bottom)))
        elif isinstance(box, Radical) and _width(box) > _WIDEST_FRACTION:
            yield from _opened((Script((Fence(box.body, "["),), sup=(Token("number", f"1/{box.order}"),)),))
        elif isinstance(box, Script) and len(box.base) == 1 and _is_long_bracket(box.base[0]):
            *front, closing = _opened(box.base)
            yield from (*front, Script((closing,), box.sub, box.sup))
        elif isinstance(box, Fence) and _is_long_bracket(box):
            kind = "bracket" if is_tall(box.body) else "sign"
            yield from (Token(kind, box.opening), *_opened(box.body), Token(kind, CLOSING[box.opening]))
        else:
            yield box


def _is_long_bracket(box: Box) -> bool:
    return isinstance(box, Fence) and not isinstance(box.body[0], Grid) and _width(box) > _WIDEST_BRACKET
