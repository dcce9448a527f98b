"""Keys and words as people type them: any case, plain synonyms, and a suggestion for a near miss."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping

_PUNCTUATION = str.maketrans(dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("’′", "'"))


_NOT_COVERED = {
    r"plastic|collapse|yield|^m_?p$|shape_factor": "Plastic collapse is not covered: analysis is linear and elastic",
    r"torsion|torque|^g_?j$|grillage": "Torsion and rigid frames in space are not covered, only trusses in space",
}


def tidy(text: str) -> str:
    """With a word processor's dashes and primes made plain."""
    return " ".join(text.translate(_PUNCTUATION).split())


def fold(word: str) -> str:
    """One spelling for `Support rotation`, `support-rotation` and `support_rotation`."""
    return re.sub(r"[\s_-]+", "_", tidy(word).lower())


def synonyms(**spellings: str) -> dict[str, str]:
    """{spelling: standard word}, from each standard word's other spellings."""
    return {fold(other): word for word, others in spellings.items() for other in (word, *others.split())}


def quoted(text: str) -> str:
    shown = "".join(letter if letter.isprintable() else " " for letter in text)
    return f"`{shown if len(shown) <= 60 else shown[:57] + '...'}`"


def suggestion(word: str, choices: Mapping[str, str] | Iterable[str]) -> str:
    """`Did you mean ...?` if a choice is close, or else the choices."""
    for pattern, refusal in _NOT_COVERED.items():
        if re.search(pattern, fold(word)):
            return refusal
    table = choices if isinstance(choices, Mapping) else {fold(choice): choice for choice in choices}
    if close := difflib.get_close_matches(fold(word), table, 1, 0.7):
        return f"Did you mean `{table[close[0]]}`?"
    names = list(dict.fromkeys(table.values()))
    return f"Choose from {', '.join(names[:30])}{', ...' * (len(names) > 30)}"
