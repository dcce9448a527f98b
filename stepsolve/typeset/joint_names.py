"""Numbered joints in a sentence, set as the figures set them: U1L2 as U₁L₂."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator

from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Glyph, Term, row

_RUN = re.compile(r"\b((?:[A-Za-z]\d+)+)\b")
_JOINT = re.compile(r"([A-Za-z])(\d+)")


def with_subscripts(wording: Text, joints: Collection[str]) -> Text:
    if not any(isinstance(part, str) and (not part or _RUN.search(part)) for part in wording):
        return wording
    return tuple(piece for part in wording for piece in (_split(part, joints) if isinstance(part, str) else (part,)))


def _split(words: str, joints: Collection[str]) -> Iterator[str | Term]:
    done = 0
    for run in _RUN.finditer(words):
        names = _JOINT.findall(run[0])
        if all(letter + number in joints for letter, number in names):
            yield from filter(None, [words[done : run.start()]])
            yield row(*(Glyph(letter, number) for letter, number in names))
            done = run.end()
    yield from filter(None, [words[done:]])
