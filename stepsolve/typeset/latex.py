"""Boxes and text as LaTeX that needs no package beyond amsmath."""

from __future__ import annotations

import re
import unicodedata

from stepsolve.steps.prose import Text
from stepsolve.typeset.boxes import CLOSING, GREEK, Box, Boxes, Fence, Frac, Grid, Radical, Script, Token, is_tall
from stepsolve.typeset.linear import flatten
from stepsolve.typeset.setter import Setter

_LATIN_LOOKALIKES = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_MATHS = {letter: f"\\{name}" for name, letter in GREEK.items() if name != "lamda"} | _LATIN_LOOKALIKES
_MATHS |= {
    "−": "-",
    "×": r"\times",
    "·": r"\cdot",
    "±": r"\pm",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "≈": r"\approx",
    "⇒": r"\Rightarrow",
    "∂": r"\partial",
    "∫": r"\int",
    "∞": r"\infty",
    "√": r"\surd",
    "′": r"\prime",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "↑": r"\uparrow",
    "↓": r"\downarrow",
    "←": r"\leftarrow",
    "→": r"\rightarrow",
    "↗": r"\nearrow",
    "↖": r"\nwarrow",
    "↘": r"\searrow",
    "↙": r"\swarrow",
    "↺": r"\circlearrowleft",
    "↻": r"\circlearrowright",
    "µ": r"\mu",
    "÷": r"\div",
}
_ONLY_IN_MATHS = {"…": r"\ldots", "{": r"\{", "}": r"\}", "%": r"\%", "_": r"\_", "‐": r"\text{-}"}
_TEXT = {letter: f"\\{letter}" for letter in "#$%&{}"} | {
    "_": r"\textunderscore{}",
    "\\": r"\textbackslash{}",
    "^": r"\^{}",
    "~": r"\~{}",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "[": "{[}",
    "]": "{]}",
    '"': "''",
    "`": "{}`",
    "$": r"$\$$",
    "“": "``",
    "”": "''",
    "„": ",,",
    "‘": "{}`",
    "’": "'",
    "–": "--",
    "—": "---",
    "‐": "-",
    "…": r"\ldots{}",
    "°": r"$^\circ$",
    "′": "$'$",
    "·": r"$\cdot$",
    "½": r"$\frac12$",
    "¼": r"$\frac14$",
    "¾": r"$\frac34$",
    "✓": r"\checkmark{}",
    "\u00a0": "~",
    "\u2009": r"\,",
    "\u202f": r"\,",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "ı": r"\i{}",
}
_TEXT |= {raised: f"$^{digit}$" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")} | {"⁻": "$^-$"}
_TEXT |= {lowered: f"$_{digit}$" for digit, lowered in enumerate("₀₁₂₃₄₅₆₇₈₉")}
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def escape(words: str) -> str:
    """Anyone's text, as LaTeX that prints it and does nothing else."""
    written = "".join(map(_character, unicodedata.normalize("NFC", words)))
    return re.sub(r"\s+", " ", written)


def is_printable(words: str) -> bool:
    """Whether TeX's standard fonts have all of it."""
    return r"\unichar" not in escape(words)


def _character(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATHS:
        return f"${_MATHS[letter]}$"
    if letter.isspace() or unicodedata.category(letter).startswith("C"):
        return " "
    if letter.isascii():
        return letter
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if base.isascii() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = r"\i" if base == "i" else base
        return f"\\{_ACCENTS[marks[0]]}{{{dotless}}}"
    # The preamble prints the character if the engine's font has it, and its code point if not.
    return f"\\unichar{{{ord(letter):04X}}}{{{letter}}}"


def maths(boxes: Boxes, for_mathml: bool = False) -> str:
    """The inside of a $...$. For MathML, text is left as it is: it will be escaped as XML."""
    return _Writer(for_mathml).write(boxes)


def prose(wording: Text, setter: Setter, on_one_line: bool = False) -> str:
    parts = []
    for part in wording:
        if isinstance(part, str):
            parts.append(escape(part))
        else:
            boxes = setter.set(part)
            parts.append(f"${maths(flatten(boxes) if on_one_line else boxes)}$")
    return "".join(parts)


class _Writer:
    def __init__(self, for_mathml: bool) -> None:
        self._for_mathml = for_mathml

    def write(self, boxes: Boxes) -> str:
        written = ""
        for part in map(self._box, boxes):
            # A command's name must not run into a letter that follows it.
            written += f" {part}" if part[:1].isalpha() and re.search(r"\\[A-Za-z]+$", written) else part
        return written

    def _group(self, boxes: Boxes) -> str:
        written = self.write(boxes)
        return written if len(written) == 1 else f"{{{written}}}"

    def _box(self, box: Box) -> str:
        match box:
            case Token():
                return self._token(box)
            case Frac():
                command = r"\tfrac" if box.is_small else r"\frac"
                return f"{command}{{{self.write(box.top)}}}{{{self.write(box.bottom)}}}"
            case Script():
                sub = f"_{self._group(flatten(box.sub))}" if box.sub else ""
                # A prime inside a subscript, as in F_x′, must be raised there too.
                sub = sub if self._for_mathml else sub.replace(r"\prime", "'")
                return self.write(box.base) + sub + (f"^{self._group(flatten(box.sup))}" if box.sup else "")
            case Radical():
                return rf"\sqrt{f'[{box.order}]' if box.order > 2 else ''}{{{self.write(box.body)}}}"
            case Fence():
                opening, closing = (self._symbol(mark) for mark in (box.opening, CLOSING[box.opening]))
                gap = " " if opening[-1].isalpha() else ""
                if is_tall(box.body):
                    return rf"\left{opening}{gap}{self.write(box.body)}\right{closing}"
                return f"{opening}{gap}{self.write(box.body)}{closing}"
            case Grid():
                rows = r" \\ ".join(" & ".join(self.write(flatten(cell)) for cell in cells) for cells in box.rows)
                return rf"\begin{{array}}{{{'r' * len(box.rows[0])}}} {rows} \end{{array}}"

    def _symbol(self, text: str) -> str:
        if text in _ONLY_IN_MATHS or text in _MATHS:
            return _ONLY_IN_MATHS.get(text) or _MATHS[text]
        return text if text.isascii() or self._for_mathml else rf"\text{{{escape(text)}}}"

    def _token(self, token: Token) -> str:
        match token.kind:
            case "number":
                digits = token.text.replace("−", "-")
                if self._for_mathml and not digits.replace(".", "").isdigit():
                    return rf"\text{{{token.text.replace(' ', chr(0x202F))}}}"
                return digits.replace(",", "{,}").replace(" ", r"\,")
            case "space":
                return r"\;" if token.text == " " else r"\quad"
            case "unit" if token.text == "°" and not self._for_mathml:
                return r"^\circ"
            case "unit" if not self._for_mathml:
                unit = escape(token.text).replace("$", "").replace(r"\cdot", r"{\cdot}")
                unit = re.sub(r"\^-\^(\d)", r"^{-\1}", unit)
                return rf"\mathrm{{{unit}}}"
            case "unit" | "word" | "function":
                return rf"\text{{{token.text.replace(' ', chr(0xA0)) if self._for_mathml else escape(token.text)}}}"
            case "operator" | "relation":
                return f" {self._symbol(token.text)} "
            case "bracket":
                return rf"\bigg{self._symbol(token.text)}"
            case "arrow":
                return f"{{{self._symbol(token.text)}}}"
            case "sign" if token.text in "+−±:":
                return f"{{{self._symbol(token.text)}}}"
        return self._symbol(token.text)
