"""How much room text takes. Widths are the greater of STIX Two's and Computer Modern's, a little rounded up."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from math import fsum

from stepsolve.drawing.primitives import FONT_SIZE
from stepsolve.typeset.linear import Span

SCRIPT_SCALE = 0.72
_CLASSES = {
    0.30: " .,:;'′!|ijl\u2009\u202f\u00a0·",
    0.40: "()[]⟨⟩ftrI-°²³⁴",
    0.52: "0123456789/acegosxyzvJ{}↑↓",
    0.58: "bdhknpqu",
    0.72: "BEFLPSTZ",
    0.88: "m%√",
    1.04: "MW→←↗↖↘↙↺↻…—",
}
_WIDTHS = {letter: width for width, letters in _CLASSES.items() for letter in letters}


def ems(text: str) -> float:
    return fsum(_WIDTHS.get(letter) or _unlisted(letter) for letter in text)


def _unlisted(letter: str) -> float:
    return 1.0 if unicodedata.east_asian_width(letter) in "WF" else 0.66 if letter.islower() else 0.8


def size_of(spans: Sequence[Span]) -> complex:
    width = fsum(ems(span.text) * (SCRIPT_SCALE if span.level else 1) + 0.05 * span.italic for span in spans)
    return complex(width * FONT_SIZE, FONT_SIZE * (1.25 if any(span.level for span in spans) else 1.04))
