"""Boxes and text as Typst."""

from __future__ import annotations

import re
import unicodedata

from stepsolve.steps.prose import Text
from stepsolve.typeset.boxes import CLOSING, Box, Boxes, Fence, Frac, Grid, Radical, Script, Token, flatten, is_tall
from stepsolve.typeset.setter import Setter

_MARKUP = re.compile(r"""[\\#$*_@<>\[\]~`"=+/-]|(?<=\d)\.(?!\d)|\.(?=\.)|^[.(]""")
# As TeX draws \phi and \epsilon.
_LETTERS = {"φ": "ϕ", "ε": "ϵ"}


def clean(words: str) -> str:
    """On one line, and with nothing that a document cannot hold. Joiners stay, since some scripts spell with them."""
    kept = (" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") or c in "\ufffe\uffff" else c for c in words)
    return re.sub(" +", " ", unicodedata.normalize("NFC", "".join(kept)))


def escape(words: str) -> str:
    r"""Anyone's text, as markup that prints it and does nothing else.

    >>> print(escape("#3 costs $5 // *now*"))
    \#3 costs \$5 \/\/ \*now\*
    """
    return _MARKUP.sub(lambda mark: f"\\{mark[0]}", clean(words))


def prose(wording: Text, setter: Setter) -> str:
    return "".join(escape(p) if isinstance(p, str) else f"${maths(flatten(setter.set(p)))}$" for p in wording)


def maths(boxes: Boxes) -> str:
    """The inside of a $...$. Typst keeps a space that touches a string, so one is written only between names."""
    written = ""
    for part in map(_box, boxes):
        written += f" {part}" if written[-1:].isalnum() and part[:1].isalnum() else part
    return written or '""'


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _symbol(text: str) -> str:
    if len(text) > 1:
        return _string(text)
    return _LETTERS.get(text, text) if text.isalnum() else f"\\{text}"


def _box(box: Box) -> str:
    match box:
        case Token():
            return _token(box)
        case Frac():
            fraction = f"frac({maths(box.top)},{maths(box.bottom)})"
            return f"inline({fraction})" if box.is_small else fraction
        case Script():
            scripts = (f",{at}:{maths(flatten(part))}" for at, part in (("br", box.sub), ("tr", box.sup)) if part)
            return f"attach({maths(box.base)}{''.join(scripts)})"
        case Radical():
            return f"sqrt({maths(box.body)})" if box.order == 2 else f"root({box.order},{maths(box.body)})"
        case Fence():
            size = "" if is_tall(box.body) else ",size:#1em"
            return f"lr(\\{box.opening}{maths(box.body)}\\{CLOSING[box.opening]}{size})"
        case Grid():
            rows = ";".join(",".join(maths(flatten(cell)) for cell in cells) for cells in box.rows)
            return f"mat({rows};)"


def _token(token: Token) -> str:
    match token.kind:
        case "space":
            return "thick" if token.text == " " else "quad"
        case "number":
            return _string(token.text.replace(" ", "\u202f"))
        case "unit" if (base := token.text.rstrip("²³⁴⁶")) != token.text:
            return f"attach({_string(base)},tr:{unicodedata.normalize('NFKC', token.text[len(base) :])})"
        case "unit" | "word" | "function":
            return _string(token.text)
        case "operator" | "relation":
            return _symbol(token.text)
        case "bracket":
            return f"stretch({_symbol(token.text)},size:#2.4em)"
        case _ if token.kind == "arrow" or token.text in "+−±:/|%…‐":
            return f'class("normal",{_symbol(token.text)})'
    return _symbol(token.text)
