"""The names under which a caller's SymPy symbols are read."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from stepsolve.algebra.typed import spelling
from stepsolve.errors import ProblemError
from stepsolve.reading.lexer import tokens
from stepsolve.reading.tree import Node

_STIFFNESS = re.compile(r"(?:EI|EA|AE)(?:_[A-Za-z0-9]+|\d+)?")


def symbols_in(nodes: Iterable[Node]) -> dict[tuple[str, ...], Any]:
    """Each symbol, by the names that it is the product of. That is one name, but EI is E times I as it is in a file."""
    found: dict[tuple[str, ...], Any] = {}
    for symbol in (symbol for node in nodes for symbol in node.symbols):
        name = tokens(spelling(symbol))[0].text.replace("lambda", "lamda")
        if found.setdefault((name[0], name[1:]) if _STIFFNESS.fullmatch(name) else (name,), symbol) != symbol:
            raise ProblemError(f"two different SymPy symbols are both read as `{name}`. Use one, or rename the other")
    return found


def whole_names(nodes: Iterable[Node]) -> frozenset[str]:
    """Names such as `span`, which are one symbol though a file would read them as a product or a unit."""
    return frozenset(names[0] for names in symbols_in(nodes) if len(names) == 1 and len(names[0]) > 1)
