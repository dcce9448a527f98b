"""A typed value split into numbers, words and signs."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass

from stepsolve.errors import ProblemError
from stepsolve.reading import limits
from stepsolve.reading.words import quoted, tidy

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans(
    dict.fromkeys("×·⋅∙•", "*")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("°º˚", " deg ")
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
    | {
        "√": " sqrt ",
        "½": "(1/2)",
        "¼": "(1/4)",
        "¾": "(3/4)",
        "⅓": "(1/3)",
        "⅔": "(2/3)",
        "∆": "Δ",
        "[": "(",
        "]": ")",
    }
)
_TOKEN = re.compile(
    r"(\s*)(?:(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?)"
    r"|(?P<word>[^\W\d_](?:[^\W\d]|[0-9])*)|(?P<sign>[-+*/^()])|(?P<other>\S))"
)
TEMPERATURE = re.compile(r"\s*(?:/|per)?\s*(?:(?:[°º˚]|deg(?:rees?)?)\s*([CF])|(?<=[\s/\d])([CFK]))\s*$", re.IGNORECASE)


@dataclass(frozen=True)
class Token:
    kind: str
    """`number`, `word`, `sign` or `end`."""
    text: str
    spaced: bool = False
    """White space comes before it."""


def tokens(typed: str) -> list[Token]:
    if len(typed) > limits.VALUE_LENGTH:
        raise ProblemError(f"a value is longer than the limit of {limits.VALUE_LENGTH} characters")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: f"^{match[0].translate(_RAISED)} ", typed)
    text = re.sub(r"(?<![\w./^])(\d+)(?:\s*([½¼¾⅓⅔])|\s+(\d+)/(\d+)(?![\d.]))", _mixed_number, text)
    if re.search(r"\d\s*[½¼¾⅓⅔]|(?<![\d./^*-])\d+\s+\d+/\d", text):
        raise ProblemError(f"{quoted(typed)} holds a mixed number that is not clear. Write it as a decimal")
    text = tidy(text.translate(_SIGNS)).replace("**", "^")
    text = re.sub(r"(?<=[\d.])\s*[xX]\s*(?=10\s*\^)", "*", text)
    text = re.sub(r"(?<![\w.,^])\d{1,3}(?: \d{3})+(?!\d)", lambda match: match[0].replace(" ", ""), text)
    text = re.sub(r"(?<![\w.])\d[\d.]*(?:,\d[\d.]*)+", _without_commas, text)
    found = []
    for match in _TOKEN.finditer(text):
        if match["other"]:
            hint = " Write feet and inches as in `6 ft + 3 in`" if re.search(r"\d\s*['\"]", text) else ""
            raise ProblemError(
                f"{quoted(typed)} is not a value: {quoted(match['other'])} has no meaning in "
                f"one{'.' * bool(hint)}{hint}"
            )
        kind = match.lastgroup or ""
        found.append(Token(kind, _spelt(match[kind]) if kind == "word" else match[kind], bool(match[1])))
    return [*found, Token("end", "")]


def _mixed_number(match: re.Match[str]) -> str:
    """`1 1/2` and `1½`. In `10 000/3` the space parts thousands."""
    is_fraction = match[2] or (len(match[3]) < 3 and 0 < int(match[3]) < int(match[4]))
    return f"({match[1]} + {match[2] or f'{match[3]}/{match[4]}'})" if is_fraction else match[0]


def _without_commas(match: re.Match[str]) -> str:
    number = match[0]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", number):
        choices = f"`{number.replace(',', '')}` or `{number.replace(',', '.')}`"
        raise ProblemError(f"the comma in `{number}` could mark thousands or decimals. Write {choices}")
    if re.fullmatch(r"\d+,\d+", number):
        return number.replace(",", ".")
    if re.fullmatch(r"\d{1,3}(,\d{3})+(\.\d*)?", number):
        return number.replace(",", "")
    if re.fullmatch(r"\d{1,3}(\.\d{3})+,\d+", number):
        return number.replace(".", "").replace(",", ".")
    raise ProblemError(f"the commas in `{number}` cannot be read. Use a decimal point, and brackets for a list")


def _spelt(word: str) -> str:
    """Greek letters by their names."""
    spelt = ""
    for letter in word.replace("µ", "μ"):
        name = unicodedata.name(letter, "").split()
        if name[:1] == ["GREEK"]:
            letter = name[-1].title() if "CAPITAL" in name else name[-1].lower()
        elif not letter.isascii():
            raise ProblemError(f"{quoted(letter)} cannot be a symbol. Use a Latin or Greek letter")
        spelt += letter
    return spelt
