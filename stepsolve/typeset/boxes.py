"""The shape of a formula on the page, before any format is chosen."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Token:
    kind: str
    """`number`, `letter`, `word`, `unit`, `function`, `operator`, `relation`, `sign`, `arrow`, `space`,
    or `bracket` for a tall one that stands alone."""
    text: str


@dataclass(frozen=True)
class Frac:
    top: Boxes
    bottom: Boxes
    is_small: bool = False
    """A plain numerical coefficient."""


@dataclass(frozen=True)
class Script:
    base: Boxes
    sub: Boxes = ()
    sup: Boxes = ()


@dataclass(frozen=True)
class Radical:
    body: Boxes
    order: int = 2


@dataclass(frozen=True)
class Fence:
    body: Boxes
    opening: str = "("


@dataclass(frozen=True)
class Grid:
    rows: tuple[tuple[Boxes, ...], ...]


Box = Token | Frac | Script | Radical | Fence | Grid
Boxes = tuple[Box, ...]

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
        isinstance(box, Grid | Frac)
        or (isinstance(box, Fence | Radical) and is_tall(box.body))
        or (isinstance(box, Script) and is_tall(box.base))
        or box == Token("sign", "∫")
        for box in boxes
    )
