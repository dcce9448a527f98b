"""The names of load cases, and sums of them such as `1.2D + 1.6(L + S) ± W`."""

from __future__ import annotations

import re
from fractions import Fraction
from typing import NoReturn

from stepsolve.reading import limits
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, synonyms, tidy

Factors = dict[str, Fraction]

MOST_COMBINATIONS = 40
_CASES = synonyms(
    D="dead dl permanent",
    L="live ll imposed",
    L_r="roof_live lr",
    S="snow sl",
    R="rain",
    W="wind wl",
    E="earthquake seismic quake el",
)
_TOKEN = re.compile(r"\d+[.,]?\d*|\.\d+|[A-Za-z][A-Za-z0-9_]*(?: [A-Za-z0-9_]+)*|\S")


def read_case(node: Node) -> str:
    """The symbol of a case: `dead` is D, `wind left` is W_left, and `Qk` is Q_k."""
    name = re.sub(r"_loads?(?=_|$)", "", fold(node.text("a load case")))
    if not re.fullmatch(r"[a-z][a-z0-9]*(_[a-z0-9]+)*", name) or len(name) > limits.NAME_LENGTH:
        node.fail(f"{quoted(node.text())} cannot name a load case. Use a word or two, as in `dead` or `wind left`")
    if name in _CASES:
        return _CASES[name]
    match = re.fullmatch(r"([a-z]+)_?(\d+)|([a-z]+)_(\w+)|([a-z])([a-z]?)", name)
    stem, detail = (part for part in match.groups() if part is not None) if match else (name, "")
    stem = _CASES.get(stem, stem.upper() if len(stem) == 1 else stem)
    return f"{stem}_{detail}" if detail else stem


class SumOfCases:
    """Each ± doubles the sums, so every rule returns a list of alternatives."""

    def __init__(self, node: Node) -> None:
        self._node, typed = node, tidy(node.text("a combination"))
        if len(typed) > limits.VALUE_LENGTH or typed.count("(") > limits.NESTING:
            self._fail("it is too long")
        self._tokens = [*_TOKEN.findall(typed.replace("+/-", "±").replace("+-", "±")), ""]

    def read(self) -> list[Factors]:
        sums = self._sum()
        if self._tokens[0]:
            self._fail(f"{quoted(self._tokens[0])} is out of place")
        return sums

    def _fail(self, cause: str) -> NoReturn:
        self._node.fail(f"{quoted(self._node.text())} is not a combination: {cause}. Write as in `1.2D + 1.6L`")

    def _take(self, *signs: str) -> str:
        return self._tokens.pop(0) if self._tokens[0] in signs else ""

    def _sum(self) -> list[Factors]:
        sums: list[Factors] = [{}]
        sign = self._take("+", "-", "±") or "+"
        while sign:
            terms, ways = self._term(), {"+": (1,), "-": (-1,), "±": (1, -1)}[sign]
            sums = [_added(before, term, way) for before in sums for term in terms for way in ways]
            if len(sums) > MOST_COMBINATIONS:
                self._fail(f"it stands for more than the limit of {MOST_COMBINATIONS} combinations")
            sign = self._take("+", "-", "±")
        return sums

    def _term(self) -> list[Factors]:
        factor = Fraction(1)
        while re.match(r"\.?[0-9]", self._tokens[0]):
            factor *= Fraction(self._tokens.pop(0).replace(",", "."))
            if not self._take("*", "×", "·"):
                break
        if self._take("("):
            inner = self._sum()
            if not self._take(")"):
                self._fail("a bracket is not closed")
        elif self._tokens[0][:1].isalpha():
            inner = [{read_case(Node(self._tokens.pop(0), self._node.line)): Fraction(1)}]
        else:
            self._fail("each term is a factor and then a load case")
        return [_added({}, term, factor) for term in inner]


def _added(first: Factors, second: Factors, times: Fraction | int) -> Factors:
    return {case: first.get(case, Fraction(0)) + second.get(case, 0) * times for case in first | second}
