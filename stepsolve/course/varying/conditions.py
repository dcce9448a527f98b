"""Conditions on a variant's inputs and answers, such as `a < L/2` and `abs(dy(C)) < 20 mm`."""

from __future__ import annotations

import operator
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from stepsolve.algebra import DEGREE, Exact
from stepsolve.course.exercise import Exercise
from stepsolve.errors import ProblemError, located
from stepsolve.model.units import DEGREES
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, tidy
from stepsolve.steps.records import Answer

_TESTS = {"<=": operator.le, "≤": operator.le, ">=": operator.ge, "≥": operator.ge, "!=": operator.ne, "≠": operator.ne}
_TESTS |= {"==": operator.eq, "=": operator.eq, "<": operator.lt, ">": operator.gt}
_BRACKETS = r"\((?:[^()]|\([^()]*\))*\)"
_REQUEST = re.compile(
    rf"(?<![A-Za-z_])(?:influence \w+(?:{_BRACKETS})? at [\w.@]+[-+]?(?!\w)|sag change|hanger load"
    rf"|(?:x of )?(?:(?:max|min)(?: abs)? |allowable )?(?!abs\b)[A-Za-z]\w*(?:{_BRACKETS})?)"
)
_MAGNITUDE = re.compile(rf"abs ?({_BRACKETS})|\|([^|]*)\|")


@dataclass(frozen=True)
class Condition:
    typed: str
    line: int | None
    formula: str
    """With a name in place of each request."""
    requests: Mapping[str, str]

    def holds(self, scope: Scope, answers: Mapping[str, Answer]) -> bool:
        """Call it inside the problem's `assuming` block."""
        with located(self.line):
            names = {name: self._value(request, answers) for name, request in self.requests.items()}
            parts = re.split(f"({'|'.join(_TESTS)})", self.formula)
            values = [self._side(part, scope, names) for part in parts[::2]]
            return all(_TESTS[sign](*pair) for sign, pair in zip(parts[1::2], pairwise(values), strict=True))

    def _value(self, request: str, answers: Mapping[str, Answer]) -> Exact:
        answer = answers.get(request)
        if answer is None or not isinstance(answer.value, Exact):
            raise ProblemError(f"{quoted(request)} is not one number, so it cannot stand in a condition")
        return answer.value * DEGREE if answer.measure == DEGREES else answer.value

    def _side(self, formula: str, scope: Scope, names: dict[str, Exact]) -> Exact:
        while found := _MAGNITUDE.search(formula):
            size = abs(self._side(found[1] or found[2], scope, names))
            names[name := _name(len(names))] = size
            formula = f"{formula[: found.start()]} {name} {formula[found.end() :]}"
        return scope.parse(Node(formula), names).exact


def _name(index: int) -> str:
    return f"Z_answer{index}"


def read_condition(node: Node, exercise: Exercise, scope: Scope) -> Condition:
    typed = tidy(node.text("a condition"))
    if not re.search("|".join(_TESTS), typed):
        node.fail(f"{quoted(typed)} is not a condition. Compare two values, as in `Ry(A) > 0`")
    requests: dict[str, str] = {}

    def named(found: re.Match[str]) -> str:
        head, bracket, rest = found[0].partition("(")
        is_plain = scope.defines(head) or (not bracket and head in ("N", "V", "M", "T", "Q", "q"))
        if is_plain or not _is_request(found[0], exercise):
            return head + bracket + _REQUEST.sub(named, rest)
        requests[name := _name(len(requests))] = found[0]
        return f" {name} "

    return Condition(typed, node.line, _REQUEST.sub(named, typed), requests)


def _is_request(text: str, exercise: Exercise) -> bool:
    try:
        exercise.problem([text])
    except ProblemError:
        # It can only have been meant as a request, so the reason is worth giving.
        if re.match(r"(x of|max|min|allowable|influence) |(R[xyzm]|F[xy]|d[xyz]|rot)\(", text):
            raise
        return False
    return True
