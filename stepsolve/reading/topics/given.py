"""`given`: equations among requests, symbols and values."""

from __future__ import annotations

import re
from itertools import pairwise

from stepsolve.algebra import symbol
from stepsolve.model import units as u
from stepsolve.model.given import Condition, Given
from stepsolve.model.loads import Settlement
from stepsolve.model.requests import Quantity, Request
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.lexer import tokens
from stepsolve.reading.requests import read_request
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, synonyms, tidy

_EXAMPLE = "given: [max M = -M(B)]"
_BRACKETS = r"\((?:[^()]|\([^()]*\))*\)"
_KINDS = "R[xyzm]?|F[xy]?|N|V|M|T|y|d[xyz]|rot|slope|stress|elongation|angle|deflection|moment|shear|rotation"
_REQUEST = re.compile(
    rf"(?<![A-Za-z_])(?:(?:x of )?(?:max|min)(?:imum)?(?: abs)? [A-Za-z]+(?:{_BRACKETS})?"
    rf"|(?:{_KINDS}){_BRACKETS}|(?:H|sag|length|energy)(?![\w(]))"
)
_SIZE = re.compile(r"\|\s*(given_\d+)\s*\||abs\s*\(\s*(given_\d+)\s*\)")
_STIFFNESSES = {"E": u.STRESS, "I": u.INERTIA, "A": u.AREA, "EI": u.RIGIDITY, "EA": u.FORCE}


class GivenTopic(Topic):
    keys = synonyms(given="conditions condition")
    order = 95

    def __init__(self) -> None:
        self._is_read = False

    def read(self, draft: Draft) -> None:
        conditions: list[Condition] = []
        for item in draft.top["given"].items():
            for typed in item.text("a condition").split(", "):
                conditions += self._conditions(Node(tidy(typed), item.line), draft, len(conditions))
        self._is_read = True
        sunk = {name: u.DEFLECTION for own in draft.loads if isinstance(own, Settlement) for name in own.size.symbols}
        measures = {**_STIFFNESSES, **draft.scope.measures}
        measures |= {name: own for name, own in sunk.items() if measures.get(name) == u.LENGTH}
        draft.add(Given(tuple(conditions), measures, draft.reread))

    def _conditions(self, node: Node, draft: Draft, count: int) -> list[Condition]:
        requests: dict[str, Request] = {}

        def named(match: re.Match[str]) -> str:
            if match[0] == "H" and draft.scope.has("H"):
                return match[0]
            requests[name := f"given_{count}{len(requests)}"] = read_request(Node(match[0], node.line), draft)
            return f" {name} "

        text = _REQUEST.sub(named, node.text())
        sizes = frozenset(first or second for first, second in _SIZE.findall(text))
        parts = re.split(r"(<=|>=|==?|[<>≤≥])", _SIZE.sub(lambda match: f" {match[1] or match[2]} ", text))
        if len(parts) < 3 or not requests:
            node.fail(
                f"{quoted(node.text())} is not an equation that holds a request, as in `{_EXAMPLE}`. To give a "
                "symbol a value, use `let`"
            )
        values = [
            draft.scope.parse(Node(part, node.line), {name: symbol(name) for name in requests}) for part in parts[::2]
        ]
        measure = next((own.measure for own in values if own.has_unit and not own.has_symbol), None)
        conditions = []
        for (left, right), sign in zip(pairwise(values), parts[1::2], strict=True):
            relation = "≤" if sign[0] in "<≤" else "≥" if sign[0] in ">≥" else "="
            own = {name: request for name, request in requests.items() if name in (left.exact - right.exact).symbols}
            conditions.append(Condition(left.exact, relation, right.exact, own, sizes, measure, node.text(), node.line))
        return conditions

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        spelt = tokens(name)[0].text if re.fullmatch(r"\w+", name) else ""
        is_symbol = spelt in draft.scope.symbols or (spelt in _STIFFNESSES and not draft.scope.defines(spelt))
        return Quantity("unknown", spelt) if self._is_read and is_symbol and not argument.text() else None


TOPIC = GivenTopic
