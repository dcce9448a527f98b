"""Keys, values and table rows as the readers of design loads need them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from fractions import Fraction

from stepsolve.algebra import Exact
from stepsolve.model.units import LENGTH, NUMBER, PRESSURE, Measure
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted

Fields = dict[str, Node]

_FILLER = frozenset(("a", "an", "and", "of", "on", "with", "2x4", "2×4"))
_SPELLINGS = {"aluminum": "aluminium", "fiberboard": "fibreboard", "two": "both", "moveable": "movable"}
# In newtons and metres. A bare number above these was surely meant in psf, pcf, inches or millimetres.
_MOST_BARE = {
    PRESSURE: (90_000, "psf", "kPa"),
    PRESSURE / LENGTH: (250_000, "pcf", "kN/m^3"),
    LENGTH: (3, "in", "mm"),
}
_MOST_BARE_FEET = Fraction(3, 2)


def required(node: Node, what: str, keys: Mapping[str, str], example: str, *needed: str) -> Fields:
    fields = node.fields(what, keys, example)
    for key in needed:
        if key not in fields:
            node.fail(f"{what} needs `{key}`, as in `{example}`")
    return fields


def plausible(node: Node, scope: Scope, measure: Measure, what: str) -> Exact:
    """A positive pressure, unit weight or thickness. These are seldom quoted in the problem's own units."""
    value, (most, us, si) = scope.positive(node, measure, what), _MOST_BARE[measure]
    in_feet = measure == LENGTH and scope.units.length == "ft"
    limit = _MOST_BARE_FEET if in_feet else most / scope.units.size(measure)
    if not value.symbols and not scope.parse(node).has_unit and value > limit:
        node.fail(
            f"a bare {quoted(node.text())} is in {scope.units.label(measure)}, which is unlikely for {what}. "
            f"Give its unit, as in `{node.text()} {us if scope.units.is_us else si}`"
        )
    return value


def numerical(node: Node, scope: Scope, what: str, measure: Measure = NUMBER) -> Exact:
    """A positive value that is looked up in a table or set against a limit, and so cannot be a symbol."""
    value = scope.positive(node, measure, what)
    if value.symbols:
        node.fail(f"{what} must be a number, not {quoted(node.text())}")
    return value


def is_value(node: Node, scope: Scope) -> bool:
    """Whether this is `50 psf` or `p`, rather than the name of a table's row."""
    typed = node.text("a value")
    if typed[:1].isalpha():
        return scope.defines(typed) or not re.search(r"[A-Za-z]{3}", typed)
    return not re.search(r"(?i)wall|stud|[a-z]{7}", typed)


def _words(name: str) -> frozenset[str]:
    words = (_SPELLINGS.get(word, word) for word in re.split(r"[_,:()]+", fold(name)))
    return frozenset(word.removesuffix("s") for word in words if word and word not in _FILLER)


def rows_named(typed: str, rows: Iterable[str]) -> list[str]:
    """The row with just these words, in any order; or else each row that has them all."""
    words = _words(typed)
    having = [row for row in rows if words and words <= _words(row)]
    return [row for row in having if words == _words(row)] or having
