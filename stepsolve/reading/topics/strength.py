"""`limits` and `sections`, and the request `lightest(AB)`."""

from __future__ import annotations

from typing import ClassVar

from stepsolve.algebra import ZERO, Vector
from stepsolve.model import units as u
from stepsolve.model.requests import Quantity
from stepsolve.model.structure import RIGHT, Member, Properties, Structure
from stepsolve.model.trusses import Catalogue, Limit, Limits
from stepsolve.reading import names
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.properties import with_properties
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, synonyms

_LIMITS = synonyms(tension="", compression="", stress="", buckling="")
_EXAMPLE = "sections: {T1: {tube: [40 mm, 3 mm]}, T2: {A: 500 mm^2, I: 9e4 mm^4}}"
_MOST_SECTIONS = 500


class Strength(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(limits="limit", sections="")

    def applies(self, top: dict[str, Node]) -> bool:
        """Wherever there are bars, so that `lightest` with no `sections` is told what it lacks."""
        return super().applies(top) or not top.keys().isdisjoint(("bars", "truss"))

    def read(self, draft: Draft) -> None:
        if "limits" in draft.top:
            draft.add(_limits(draft.top["limits"], draft.scope))
        if "sections" in draft.top:
            entries = draft.top["sections"].pairs("`sections`", _EXAMPLE)
            if len(entries) > _MOST_SECTIONS:
                draft.top["sections"].fail(f"there are more than the limit of {_MOST_SECTIONS} sections")
            draft.add(Catalogue(tuple((name, _section(name, node, draft.scope)) for name, node in entries.items())))

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        if fold(name) not in ("lightest", "lightest_section"):
            return None
        members = [] if argument.is_empty else [member for member, _ in names.walk(argument, draft.structure)]
        if len(members) != 1 or not members[0].is_bar:
            argument.fail("the lightest section is chosen for one bar, as in `lightest(AB)`")
        if Catalogue not in draft.parts:
            argument.fail(f"list the sections to choose from, as in `{_EXAMPLE}`")
        return Quantity("lightest", argument.text(), members=tuple(members))

    def usual_requests(self, draft: Draft) -> list[str] | None:
        symbols = {name for load in draft.loads for name in getattr(load, "size", ZERO).symbols}
        return ["forces", f"allowable {symbols.pop()}"] if Limits in draft.parts and len(symbols) == 1 else None


def _limits(node: Node, scope: Scope) -> Limits:
    fields = node.fields("`limits`", _LIMITS, "limits: {tension: 24, compression: 35}")
    both = Limit(scope.positive(fields["stress"], u.STRESS, "the stress limit"), True) if "stress" in fields else None
    tension, compression = (_limit(fields[key], scope) if key in fields else both for key in ("tension", "compression"))
    factor = scope.positive(fields["buckling"], u.NUMBER, "the factor of safety") if "buckling" in fields else None
    return Limits(tension, compression, factor)


def _limit(node: Node, scope: Scope) -> Limit:
    """A force, unless its unit makes it a stress."""
    measure = scope.parse(node).measure
    is_stress = (measure.force, measure.length) == (u.STRESS.force, u.STRESS.length)
    return Limit(scope.positive(node, u.STRESS if is_stress else u.FORCE, "a limit (give its size alone)"), is_stress)


def _section(name: str, node: Node, scope: Scope) -> Properties:
    """Read as the properties of a bar of its own, so that it takes the same keys."""
    if not node.is_mapping:
        node.fail(f"section {quoted(name)} needs its shape, or its A and I, as in `{_EXAMPLE}`")
    ends = {"A": Vector.of(0, 0), "B": RIGHT}
    sample = Structure(ends, bars=(Member("A", "B", ends["A"], ends["B"], is_bar=True),))
    made = with_properties(Node({"all": node}, node.line), scope, sample).bars[0].properties
    if made.A.symbols:
        node.fail(f"section {quoted(name)} needs its shape, or its area A, in numbers")
    return made


TOPIC = Strength
