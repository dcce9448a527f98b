"""From a point on the drawing to the words for it in the file, keeping the names and formulas that are there."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import count, pairwise
from string import ascii_uppercase

from stepsolve.algebra import Assumptions, Exact, assuming, symbol
from stepsolve.errors import ProblemError
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import LENGTH
from stepsolve.reading.problem import read_scope
from stepsolve.reading.tree import Node
from stepsolve.workbench.document import Document
from stepsolve.workbench.state import State, state_of
from stepsolve.working.sketches.outline import trace

AMOUNT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)((?: +[^\W\d][\w/^·²³⁴ ]*)?)")
"""A plain number, and any unit."""
_NUMBER = re.compile(r"-?\d+(\.\d+)?(/[1-9]\d*)?")
_NEAR = 1e-6


def number(value: float) -> str:
    """
    >>> number(2.5), number(4 / 3), number(-0.0), number(2**0.5)
    ('2.5', '4/3', '0', '1.414214')
    """
    ratio = Fraction(value).limit_denominator(360)
    if abs(round(value, 6) - value) > 1e-10 and abs(ratio - value) < 1e-10:
        return str(ratio)
    return f"{round(value, 6) + 0.0:f}".rstrip("0").rstrip(".")


def is_number(typed: str) -> bool:
    return bool(_NUMBER.fullmatch(typed))


def plus(first: str, second: str, sign: int = 1) -> str:
    """
    >>> plus("L + 1", "2.5", -1), plus("0", "a"), plus("L", "a + b", -1)
    ('L - 1.5', 'a', 'L - (a + b)')
    """
    if is_number(second):
        offset = re.fullmatch(r"(?:(.*) (?=[-+] ))?([-+]? ?\d+(?:\.\d+)?)", first)
        first, size = (offset[1] or "0", Fraction(offset[2].replace(" ", ""))) if offset else (first, Fraction(0))
        size += Fraction(second) * sign
        if not size:
            return first
        second, sign = number(float(abs(size))), 1 if size > 0 else -1
    elif re.search("[-+]", second) and (sign < 0 or second.startswith("-")):
        second = f"({second})"
    return f"{'-' * (sign < 0)}{second}" if first == "0" else f"{first} {'+' if sign > 0 else '-'} {second}"


def typed_form(value: Exact) -> str:
    return number(float(value)) if not value.symbols else re.sub(r"(?<![\d/])1\*", "", repr(value))


def grid_unit(problem: Problem | None) -> tuple[str, float]:
    """Where the geometry is in symbols, the grid counts in the largest of them."""
    points = problem.structure.joints.values() if problem else ()
    sizes = {name: float(symbol(name)) for point in points for name in sorted(point.x.symbols | point.y.symbols)}
    return max(sizes.items(), key=lambda item: item[1], default=("", 1.0))


def outline(member: Member) -> list[complex]:
    return [complex(*point) for point in trace(member, 0, float(member.length), 32 if member.curve else 1)]


def points_of(structure: Structure) -> dict[str, complex]:
    return {name: complex(*point.xy) for name, point in structure.joints.items()}


class Sheet:
    """A document with its structure as it stood when the sheet was made. Use it inside that problem's assumptions."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.state: State = state_of(document.text)
        self.structure = self.state.structure
        self.points = points_of(self.structure)
        for name in (str(path[1]) for path in self.state.faults if path[:1] == ("joints",)):
            with suppress(ProblemError):
                self.points[name] = complex(*(self.value(own) for own in self.coordinates(name)))
        self.near = _NEAR * max([1e-3, *map(abs, self.points.values())])

    def value(self, typed: str, **let: str) -> float:
        problem = self.state.problem
        with assuming(problem.assumptions if problem else Assumptions()):
            scope = read_scope(self.state.top or {}, {name: Node(own) for name, own in let.items()})
            return float(scope.value(Node(typed), LENGTH))

    def coordinates(self, joint: str) -> list[str]:
        """As typed. There are none for a joint that `truss` or `arch` makes."""
        if x := self.document.get("beam", joint):
            return [str(x), "0"]
        typed = self.document.get("joints", joint)
        parts = typed.strip("()").split(",") if isinstance(typed, str) else typed
        return [str(part).strip() for part in parts] if len(parts) == 2 else []

    def joint_at(self, point: complex) -> str | None:
        return next((name for name, own in self.points.items() if abs(own - point) <= self.near), None)

    def member_at(self, point: complex) -> tuple[Member, float] | None:
        """The member under a point, and the point's place in that member's own parameter."""
        for member in (*self.structure.members, *self.structure.bars):
            line, extent = outline(member), float(member.length)
            for index, (start, end) in enumerate(pairwise(line)):
                local = (point - start) / (end - start)
                if 0 <= local.real <= 1 and abs(local.imag * (end - start)) <= self.near * (1e4 if member.curve else 1):
                    is_rib = self.structure.arch is not None and member.curve is not None
                    share = (index + local.real) / (len(line) - 1)
                    return member, abs(point.real - line[0].real) if is_rib else share * extent
        return None

    def length(self, size: float) -> str:
        name, unit = grid_unit(self.state.problem)
        ratio = Fraction(size / unit).limit_denominator(120)
        if not name or not ratio:
            return number(size if not name else 0)
        # After a number, these letters would be units.
        times = "*" * (name in "mtkN" or len(name) > 1)
        top = {1: "", -1: "-"}.get(ratio.numerator, f"{ratio.numerator}{times}")
        return f"{top}{name}" + f"/{ratio.denominator}" * (ratio.denominator > 1)

    def coordinate(self, size: float, axis: int) -> str:
        """In line with a joint, it takes that joint's own words, and so stays in line when they change."""
        for name, point in self.points.items():
            if abs((point.real, point.imag)[axis] - size) <= self.near and (typed := self.coordinates(name)):
                return typed[axis]
        return self.length(size)

    def place(self, point: complex, typed: str = "") -> str:
        """The place of a load, which may have been `typed` before it was moved."""
        if joint := self.joint_at(point):
            return joint
        if (found := self.member_at(point)) is None:
            raise ProblemError("put it on a joint or a member")
        member, along = found
        if member.is_bar:
            raise ProblemError("a bar takes loads only at its joints")
        has_x = any(map(self.document.at, ("beam", "arch"))) and {member.start, member.end} <= set(self.structure.line)
        prefix, size = ("", point.real) if has_x else (f"{member.name}@", along)
        own = typed.removeprefix(prefix)
        is_alike = own and typed.startswith(prefix) and "@" not in own and own not in self.points
        return prefix + (self.retuned(own, size) if is_alike else self.length(size))

    def retuned(self, typed: str, size: float, joint: str = "") -> str:
        """A formula for a length, made to give `size`: by changing one of its names in `let` if that moves no other
        joint, and otherwise by an offset."""
        before = self.value(typed)
        if abs(before - size) <= self.near:
            return typed
        others = [own for name in self.points if name != joint for own in self.coordinates(name) if not is_number(own)]
        is_named = False
        for name, start, unit in reversed(list(self._amounts())):
            nudged = {name: f"{start + 1}{unit}"}
            if abs(rate := self.value(typed, **nudged) - before) <= self.near:
                continue
            is_named, new = True, number(start + (size - before) / rate)
            is_free = bool(joint and typed == name) or all(self.value(o, **nudged) == self.value(o) for o in others)
            if is_free and "/" not in new and abs(self.value(typed, **{name: new + unit}) - size) <= self.near:
                self.document.set(("let", name), new + unit)
                return typed
        name = grid_unit(self.state.problem)[0]
        has_others = bool(name) and bool(set(re.findall(r"[^\W\d]\w*", typed)) - {name})
        return plus(typed, self.length(size - before)) if is_named or has_others else self.length(size)

    def _amounts(self) -> Iterator[tuple[str, float, str]]:
        for pair in self.document.pairs("let"):
            if found := AMOUNT.fullmatch(pair.value):
                yield pair.name, float(found[1]), found[2]

    def new_name(self) -> str:
        """Not one that is, or usually is, a symbol."""
        problem = self.state.problem
        used = {*self.points, *(pair.name for pair in self.document.pairs("let"))}
        used |= problem.symbols - set("EA") if problem else set()
        names = (f"{letter}{lap or ''}" for lap in count() for letter in ascii_uppercase if letter not in "ILMNOPVXYZ")
        return next(name for name in names if name not in used)
