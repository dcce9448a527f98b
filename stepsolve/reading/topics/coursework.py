"""The keys that make a problem a piece of homework. `stepsolve.course` reads their values."""

from __future__ import annotations

import re

from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

_NUMBER_AND_UNIT = re.compile(r"-?[\d.,]+(e[+-]?\d+)?( [^\W\d][\w/^·²³⁴ ]*)?")


class Coursework(Topic):
    keys = synonyms(variants="", marks="points", tolerance="", follow_through="")

    def applies(self, top: dict[str, Node]) -> bool:
        return "let" in top

    def read(self, draft: Draft) -> None:
        """Put values in place of `{L}`, so that the words of a variant agree with its figure."""
        for key in ("title", "statement"):
            if key in draft.top and draft.top[key].is_text:
                filled = re.sub(r"\{(\w+)\}", lambda found: _shown(found[1], draft.scope), draft.top[key].text())
                draft.top[key] = Node(filled, draft.top[key].line)


def _shown(name: str, scope: Scope) -> str:
    if not scope.defines(name):
        return f"{{{name}}}"
    typed, value = scope.as_typed(name), scope.parse(Node(name))
    if value.exact.symbols or _NUMBER_AND_UNIT.fullmatch(typed):
        return typed
    factor, unit = scope.units.printed(value.measure) if value.has_unit else (1, "")
    return f"{float(value.exact * factor):.6g} {unit}".strip()


TOPIC = Coursework
