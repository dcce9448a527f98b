"""What a problem's values are read against: its units, its `let` names and its assumptions."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import pairwise

from stepsolve.algebra import DEGREE, PI, Exact, UndecidedError, active_assumptions, coefficients, exact, symbol
from stepsolve.algebra.assumptions import also_assume
from stepsolve.errors import ProblemError, located
from stepsolve.model import units as u
from stepsolve.model.units import Measure, Units
from stepsolve.reading import limits
from stepsolve.reading.lexer import TEMPERATURE, tokens
from stepsolve.reading.positions import Sizing
from stepsolve.reading.tree import Node
from stepsolve.reading.values import Parser, Value
from stepsolve.reading.words import quoted

_KINDS = {
    (0, 0): "a pure number",
    (1, 0): "a force",
    (0, 1): "a length",
    (1, 1): "a moment",
    (1, -1): "a force per length",
    (1, -2): "a stress or pressure",
    (1, -3): "a weight per volume",
    (1, 2): "a flexural rigidity",
    (0, 2): "an area",
    (0, 3): "a section modulus",
    (0, 4): "a second moment of area",
}


class Scope:
    """Use it inside an `assuming` block: what the file states or implies is added to that block."""

    def __init__(
        self, units: Units, let: Mapping[str, Node] | None = None, whole: frozenset[str] = frozenset()
    ) -> None:
        self.units, self._whole = units, whole
        self.symbols: set[str] = set()
        self.ordered: list[tuple[Exact, str, Exact]] = []
        self.measures: dict[str, Measure] = {}
        """What kind of quantity a symbol is, where a value shows that."""
        self.gravity: Exact | None = None
        self._let: dict[str, Node] = {}
        self._resolved: dict[str, Value | None] = {}
        self._unit_lines: dict[str, int | None] = {}
        self._scales: set[str] = set()
        self._doubtful: dict[str, int | None] = {}
        self._trusted: set[str] = set()
        """Symbols that have been typed outside any doubtful word."""
        self._meant: set[str] = set()
        """Symbols that stand somewhere other than in the size of a load or a section."""
        self._sizing: Sizing | None = None
        self._positions: dict[str, tuple[Node, str]] = {}
        for name, node in (let or {}).items():
            spelt = tokens(name)
            if len(spelt) != 2 or spelt[0].kind != "word" or spelt[0].text == "pi":
                node.fail(f"{quoted(name)} cannot be a name in `let`. Use letters, then digits or `_`")
            self._let[spelt[0].text] = node
        for name in self._let:
            self._named(name)

    def has(self, name: str) -> bool:
        return name in self._let or name in self.symbols

    def defines(self, name: str) -> bool:
        return name in self._let

    def as_typed(self, name: str) -> str:
        return self._let[name].text("a value")

    def _named(self, name: str) -> Value:
        node = self._let[name]
        if name not in self._resolved:
            if sum(value is None for value in self._resolved.values()) > limits.NESTING:
                node.fail(f"the names in `let` lean on one another deeper than the limit of {limits.NESTING}")
            self._resolved[name] = None
            value = self._parse(Node(self._without_scale(node, bare_letter=False), node.line), {})
            self._resolved[name] = value if value.has_unit else replace(value, has_symbol=True)
        return self._resolved[name] or node.fail(f"{quoted(name)} is defined in terms of itself")

    def parse(self, node: Node, local: Mapping[str, Exact] | None = None) -> Value:
        """A value of any kind. `local` binds names, such as the x of a load's formula."""
        value = self._parse(node, local or {})
        if self._sizing is None:
            self._meant |= value.exact.symbols
        else:
            for name in (own for own in self._sizing.positions_in(value.exact) if own not in (local or ())):
                self._positions.setdefault(name, (node, self._sizing.advice))
        return value

    @contextmanager
    def sizing(self, kind: Sizing) -> Iterator[None]:
        """The values read inside the block are sizes, in which a coordinate's name may be meant as a position."""
        outer, self._sizing = self._sizing, kind
        try:
            yield
        finally:
            self._sizing = outer

    def _parse(self, node: Node, local: Mapping[str, Exact]) -> Value:
        names: dict[str, Callable[[], Value]] = {name: partial(self._named, name) for name in self._let}
        names |= {name: partial(Value, value, has_symbol=True) for name, value in local.items()}
        with located(node.line):
            parser = Parser(node.text("a value"), self.units, names, self._whole)
            value = parser.parse()
            self.symbols |= parser.symbols
            self._trusted |= {name for name in parser.symbols if not any(name in word for word in parser.doubtful)}
            self._doubtful = dict.fromkeys(sorted(parser.doubtful), node.line) | self._doubtful
            if len(self.symbols) > limits.SYMBOLS:
                node.fail(f"the problem has more than the limit of {limits.SYMBOLS} symbols")
            for angle in sorted(parser.angles & parser.symbols):
                self.in_order(symbol(angle), PI / 2)
        self._unit_lines = dict.fromkeys(parser.unit_words, node.line) | self._unit_lines
        return value

    def value(self, node: Node, measure: Measure, local: Mapping[str, Exact] | None = None) -> Exact:
        """A value of the given kind, in the problem's units."""
        value = self.parse(node, local)
        found, wanted = (value.measure.force, value.measure.length), (measure.force, measure.length)
        is_angle = value.measure == u.RADIANS
        # A symbol beside a unit (`2 kN/m * L`) may supply lengths, but not forces.
        mismatch = found != wanted if not value.has_symbol else found[0] > wanted[0]
        if value.has_unit and (mismatch or (is_angle and measure != u.RADIANS)):
            kind = "an angle" if is_angle else _KINDS.get(found, "in other units")
            needed = "an angle" if measure == u.RADIANS else _KINDS.get(wanted, "a value")
            unit = f" ({self.units.label(measure)})" if any(wanted) else ""
            node.fail(f"{quoted(node.text())} is {kind}, but {needed}{unit} is needed here")
        if len(value.exact.symbols) == 1 and not value.has_unit:
            (name,) = value.exact.symbols
            if len(coefficients(value.exact, symbol(name)) or ()) == 2:
                self.measures.setdefault(name, measure)
        return value.exact

    def positive(self, node: Node, measure: Measure, what: str, local: Mapping[str, Exact] | None = None) -> Exact:
        value = self.value(node, measure, local)
        with located(node.line):
            if not value or not self.in_order(exact(0), value):
                node.fail(f"{what} must be greater than zero")
        return value

    def angle(self, node: Node) -> Exact:
        """In radians. A bare number is in degrees, and a symbol is an acute angle."""
        value = self.parse(node)
        if value.has_unit:
            if value.measure.force or value.measure.length:
                node.fail(f"{quoted(node.text())} has a unit of force or length, but an angle is needed here")
            return self.value(node, u.RADIANS)
        for name in sorted(value.exact.symbols):
            self.in_order(symbol(name), PI / 2)
            self.measures.setdefault(name, u.RADIANS)
        try:
            number = value.exact.substitute(dict.fromkeys(value.exact.symbols, exact(0)))
        except ZeroDivisionError:
            node.fail(f"{quoted(node.text())} is not an angle. Give degrees, or a sum such as `90 - theta`")
        return value.exact if "pi" in number.atoms else value.exact - number + number * DEGREE

    def temperature(self, node: Node, local: Mapping[str, Exact] | None = None) -> Exact:
        """A change of temperature, or an expansion per degree. Any one scale will do."""
        return self.value(Node(self._without_scale(node, bare_letter=True), node.line), u.NUMBER, local)

    def _without_scale(self, node: Node, bare_letter: bool) -> str:
        typed = node.text("a value")
        mark = TEMPERATURE.search(typed)
        if not mark or not mark.start() or (mark[2] and not bare_letter):
            return typed
        self._scales.add((mark[1] or mark[2]).upper().replace("K", "C"))
        if len(self._scales) > 1:
            node.fail("Celsius and Fahrenheit are mixed. Give `temperature` and `alpha` on the same scale")
        return typed[: mark.start()]

    def assume(self, node: Node) -> None:
        parts = re.split(r"(<=|>=|[<>≤≥])", node.text("an assumption"))
        if len(parts) < 3:
            node.fail("an assumption compares two values, as in `assume: [a < L]`. To fix a value, use `let`")
        values = [self.parse(Node(part, node.line)).exact for part in parts[::2]]
        for (left, right), sign in zip(pairwise(values), parts[1::2], strict=True):
            rule = right - left if sign[0] in "<≤" else left - right
            if rule.symbols:
                also_assume(rule)
                if len(rule.terms) > 1:
                    self.ordered.append((left, {"<=": "≤", ">=": "≥"}.get(sign, sign), right))
            elif rule < 0 or (not rule and sign in "<>"):
                node.fail(f"the assumption {quoted(node.text())} is false for the values given")

    def settle(self, line: int | None) -> None:
        """Refuse assumptions that contradict one another."""
        with located(line):
            _ = active_assumptions().typical

    def in_order(self, lesser: Exact, greater: Exact) -> bool:
        """Whether lesser ≤ greater. If that is open, the file is taken to imply it, and the solution will say so."""
        try:
            return lesser <= greater
        except UndecidedError:
            also_assume(greater - lesser)
            self.ordered.append((lesser, "<", greater))
            return True

    def refuse_positions_read_as_constants(self) -> None:
        for name, (node, advice) in self._positions.items():
            if name not in self._meant:
                node.fail(
                    f"`{name}` in {quoted(node.text())} looks like a position, but it would be taken as a constant. "
                    f"{advice}. If it is a constant, use another letter, or add `assume: [{name} > 0]`"
                )

    def refuse_words_read_as_products(self) -> None:
        """Unless each of the letters is a symbol elsewhere in the problem."""
        for word, line in self._doubtful.items():
            if not all(letter in self._trusted or letter in self._let for letter in word):
                raise ProblemError(
                    f"{quoted(word)} is no unit, function or name given in `let`. "
                    f"If it is a product of symbols, write `{'*'.join(word)}`",
                    line,
                )

    def refuse_units_used_as_symbols(self) -> None:
        for word, line in self._unit_lines.items():
            if all(map(self.has, word)):
                raise ProblemError(
                    f"{quoted(word)} after a number is a unit, but this problem also uses it as a symbol. "
                    f"Rename the symbol, or write a product as in `2*{'*'.join(word)}`",
                    line,
                )
