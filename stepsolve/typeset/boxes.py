"""The shape of a formula on the page, before any format is chosen."""

from __future__ import annotations

from typing import NamedTuple


class Token(NamedTuple):
    """Boxes are tuples, because a page makes, compares and hashes thousands. No two kinds can be equal."""

    kind: str
    """`number`, `letter`, `word`, `unit`, `function`, `operator`, `relation`, `sign`, `arrow`, `space`,
    or `bracket` for a tall one that stands alone."""
    text: str


class Frac(NamedTuple):
    top: Boxes
    bottom: Boxes
    is_small: bool = False
    """A plain numerical coefficient."""


class Script(NamedTuple):
    base: Boxes
    sub: Boxes = ()
    sup: Boxes = ()


class Radical(NamedTuple):
    body: Boxes
    order: int = 2


class Fence(NamedTuple):
    body: Boxes
    opening: str = "("


class Grid(NamedTuple):
    rows: tuple[tuple[Boxes, ...], ...]


Box = Token | Frac | Script | Radical | Fence | Grid
Boxes = tuple[Box, ...]

_FACTORS = ("letter", "number", "function")
CLOSING = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "|": "|"}
THIN, WIDE = Token("space", " "), Token("space", "  ")
EQUALS, MINUS = Token("relation", "="), Token("sign", "−")

ARROWS = {
    "up": "↑",
    "down": "↓",
    "left": "←",
    "right": "→",
    "up-right": "↗",
    "up-left": "↖",
    "down-right": "↘",
    "down-left": "↙",
    "ccw": "↺",
    "cw": "↻",
}

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {name: chr(ord("α") + index) for index, name in enumerate(_NAMES.split())}
GREEK |= {name.title(): GREEK[name].upper() for name in GREEK if name != "varsigma"}
GREEK["lamda"] = "λ"


def is_tall(boxes: Boxes) -> bool:
    """Whether brackets round these must stretch."""
    return any(
        box == ("sign", "∫")
        if isinstance(box, Token)
        else isinstance(box, (Grid, Frac)) or is_tall(box.base if isinstance(box, Script) else box.body)
        for box in boxes
    )


def has_fraction(boxes: Boxes) -> bool:
    """Whether there is a full-size fraction among these, at any depth."""
    return any(
        (isinstance(box, Frac) and not box.is_small)
        or (isinstance(box, Fence | Radical) and has_fraction(box.body))
        or (isinstance(box, Script) and has_fraction(box.base))
        for box in boxes
    )


def flatten(boxes: Boxes) -> Boxes:
    """The same formula with slashes for fractions."""
    flat: list[Box] = []
    for index, box in enumerate(boxes):
        if isinstance(box, Token):
            flat.append(box)
        elif isinstance(box, Frac):
            top, before = _grouped(box.top, False), boxes[index - 1] if index else None
            if top[0] == MINUS and isinstance(before, Token) and before.text in ("+", "−"):
                top = (Fence(top),)
            ratio = (*top, Token("sign", "/"), *_grouped(box.bottom, True))
            after = next((other for other in boxes[index + 1 : index + 3] if other != THIN), None)
            crowded = after is not None and not (isinstance(after, Token) and after.kind not in _FACTORS)
            flat += (Fence(ratio),) if crowded else ratio
        elif isinstance(box, Fence):
            flat.append(Fence(flatten(box.body), box.opening))
        elif isinstance(box, Radical):
            flat.append(Radical(flatten(box.body), box.order))
        elif isinstance(box, Script):
            flat.append(Script(flatten(box.base), flatten(box.sub), flatten(box.sup)))
        else:
            flat.append(box)
    return tuple(flat)


def _grouped(boxes: Boxes, below: bool) -> Boxes:
    loose = any(isinstance(box, Frac) or (isinstance(box, Token) and box.kind == "operator") for box in boxes)
    # 8EI may follow a slash bare, as in a textbook; 8(200)(5) may not.
    loose |= below and len(boxes) > 1 and any(isinstance(box, Fence) or box == Token("sign", "/") for box in boxes)
    return (Fence(flatten(boxes)),) if loose else flatten(boxes)
