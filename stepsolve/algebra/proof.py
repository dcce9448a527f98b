"""Proofs that a formula keeps one sign for all positive sizes of its symbols that satisfy some rules.

Nothing here samples. A sign that is returned is certain, apart from lone zeros such as that of (a − b)².
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from stepsolve.algebra.atoms import Atom
from stepsolve.algebra.calculus import coefficients
from stepsolve.algebra.effort import within_budget
from stepsolve.algebra.exact import ONE, ZERO, Exact, from_atom, symbol, total
from stepsolve.algebra.factors import factorise, primitive
from stepsolve.algebra.functions import PI, sqrt
from stepsolve.algebra.isolation import InOneRatio

_BUDGET, _MOST_PATCHES, _MOST_SPLITS = 400_000, 8, 2
_MOST_TO_MULTIPLY, _MULTIPLICATIONS = 40, 6
_ALWAYS_POSITIVE = ("", "root", "abs", "length", "exp", "cosh", "acosh")


def evident_sign(value: Exact) -> int:
    """The sign that every term has, or 0."""
    if not value.symbols:
        return value.sign()
    if not value.is_expanded:
        return evident_sign(value.numerator) * evident_sign(value.denominator)
    letters = [atom for atom in value.atoms if atom.symbols]
    if any(atom.function not in _ALWAYS_POSITIVE for atom in letters):
        return 0
    if len(letters) == len(value.atoms):
        return _agreed(1 if size > 0 else -1 for size in value.terms.values())
    return _agreed(size.sign() for size in value.collected(letters).values())


def _agreed(signs: Iterable[int]) -> int:
    """The one sign, or 0 as soon as a sign is 0 or two differ."""
    found = 0
    for sign in signs:
        if not sign or sign == -found:
            return 0
        found = sign
    return found


@dataclass(frozen=True)
class _Patch:
    """Part of a region, as the image of all positive sizes: with a < L, put a + L for L."""

    steps: tuple[tuple[Exact, Exact], ...] = ()
    left: tuple[Exact, ...] = ()
    """Rules that no slack variable could take up, in the new variables."""

    def mapped(self, value: Exact) -> Exact:
        """With the same sign: each step's denominator is positive, and is dropped."""
        for variable, image in self.steps:
            if variable.name in value.symbols and (value := value.at(variable, image)):
                value = primitive(value.numerator)[1] * evident_sign(value.denominator)
        return value

    def within(self, rule: Exact, may_split: bool) -> list[_Patch]:
        """The patches that cover what the rule leaves of this one."""
        if sign := evident_sign(rule):
            return [self] * (sign > 0)
        if not rule:
            return []
        lines = [
            (variable, line[0], line[1])
            for variable in map(symbol, sorted(rule.symbols))
            if len(line := coefficients(rule, variable) or []) == 2 and evident_sign(line[1])
        ]
        for variable, rest, rate in sorted(lines, key=lambda line: (-evident_sign(line[2]), len(line[2].terms))):
            if evident_sign(rest):
                bound = -rest / rate
                step = variable, bound + variable if evident_sign(rate) > 0 else bound / (variable + 1)
                return [_Patch((*self.steps, step), tuple(map(_Patch((step,)).mapped, self.left)))]
        if not (lines and may_split):
            return [_Patch(self.steps, (*self.left, rule))]
        halves = [half for way in (1, -1) for half in self.within(lines[0][1] * way, False)]
        if any(len(half.left) > len(self.left) for half in halves):
            return [_Patch(self.steps, (*self.left, rule))]
        return [
            patch for half in halves for patch in half.within(_Patch(half.steps[len(self.steps) :]).mapped(rule), False)
        ]


class Region:
    """All positive sizes of the symbols that make every rule positive.

    >>> a, L = symbol("a"), symbol("L")
    >>> Region([L - a * 2]).sign(a**2 - a * L * 4 + L**2 * 2), Region([L - a]).sign(a**2 - a * L * 4 + L**2 * 2)
    (1, 0)
    """

    def __init__(self, rules: Sequence[Exact] = (), splits: int = _MOST_SPLITS) -> None:
        self._stated, self._splits = tuple(rules), splits
        self._signs: dict[str, int] = {}

    @cached_property
    def rules(self) -> tuple[Exact, ...]:
        """Each rule in its simplest form, given those before it, and as it was stated if that has a root in it."""
        if not self._stated:
            return ()
        earlier = self._earlier
        sign, factors = earlier.open_factors(self._stated[-1])
        plain = math.prod(factors, start=ONE) * sign
        return (*earlier.rules, *dict.fromkeys((plain, earlier.simplest(plain))))

    @cached_property
    def _earlier(self) -> Region:
        return Region(self._stated[:-1], self._splits)

    def plus(self, rule: Exact, splits: int | None = None) -> Region:
        narrower = Region((*self._stated, rule), self._splits if splits is None else splits)
        narrower._earlier = self
        return narrower

    def sign(self, value: Exact) -> int:
        """1 or -1 if that is proved, and otherwise 0."""
        if (sign := evident_sign(value)) or not value.symbols:
            return sign
        sign, factors = self.open_factors(value)
        return 0 if factors else sign

    def open_factors(self, value: Exact) -> tuple[int, list[Exact]]:
        """A sign, and the factors whose own signs are not proved. Their product has the sign of the value."""
        sign, factors = 1, []
        for part in (value.numerator, value.denominator):
            front, sums = (part, ()) if part.approximate and len(part.terms) == 1 else _factors(part)
            ((monomial, size),) = front.terms.items()
            sign *= 1 if size > 0 else -1
            for factor, count in (*((from_atom(atom), n) for atom, n in monomial), *sums):
                if count % 2 and (own := self._sum_sign(factor)):
                    sign *= own
                elif count % 2:
                    factors.append(factor)
        return sign, factors

    def simplest(self, value: Exact) -> Exact:
        """A formula with the same sign throughout, rid of proved factors and, if that can be done, of roots."""
        sign, factors = self.open_factors(value)
        if len(factors) == 1 and (parts := _about_a_root(factors[0])):
            plain, rooted, norm = parts
            if way := self.sign(norm):
                return self.simplest(plain if way > 0 else rooted) * sign
            if (way := self.sign(plain)) and self.sign(rooted) == -way:
                return self.simplest(norm) * way * sign
        return math.prod(factors, start=ONE) * sign

    def pivots(self, value: Exact) -> Iterator[Exact]:
        """Formulas whose signs would help to settle that of the value, the simplest first."""
        for factor in sorted(self.open_factors(self.simplest(value))[1], key=lambda own: len(own.terms)):
            for part in _about_a_root(factor) or ():
                yield from self.pivots(part) if part.symbols else ()
            yield factor

    def _sum_sign(self, value: Exact) -> int:
        if sign := evident_sign(value):
            return sign
        if (key := repr(value)) not in self._signs:
            sign = self._as_a_rule(value)
            with within_budget(_BUDGET):
                sign = sign or self._by_its_atoms(value) or self._by_loads(value)
            self._signs[key] = sign
        return self._signs[key]

    def _as_a_rule(self, value: Exact) -> int:
        alike = (rule for rule in self.rules if len(rule.terms) == len(value.terms) and rule.symbols == value.symbols)
        return next((sign for rule in alike if (sign := evident_sign(value / rule))), 0)

    def _by_loads(self, value: Exact) -> int:
        """Term by term in the symbols that no rule holds, as loads usually are."""
        held = {name for rule in self.rules for name in rule.symbols}
        held |= {name for atom in value.atoms if atom.function for name in atom.symbols}
        parts = value.collected(atom for atom in value.atoms if not atom.function and atom not in held)
        return _agreed(map(self.sign, parts.values())) if len(parts) > 1 else 0

    def _by_its_atoms(self, value: Exact) -> int:
        if named := {atom: sqrt(atom.argument) for atom in value.atoms if atom.function == "length" and atom.argument}:
            return self.sign(value.replaced(named))
        if parts := _about_a_root(value):
            return self._with_a_root(*parts)
        if any(atom.function and atom.symbols for atom in value.atoms):
            freed = self._freed(value)
            return 0 if freed is None else self.sign(freed)
        if (line := InOneRatio.of(value)) and (sign := _agreed(own for _, own in line.signs(self.in_one_ratio))):
            return sign
        return _agreed(_polynomial_sign(patch.mapped(value), patch.left) for patch in self._patches)

    def _with_a_root(self, plain: Exact, rooted: Exact, norm: Exact) -> int:
        """The sign of A + B√S, from those of A, B and A² − B²S."""
        first, second = self.sign(plain), self.sign(rooted)
        if not plain or (first and first == second):
            return second
        if way := self.sign(norm):
            return first if way > 0 else second
        if not self._splits or bool(first) == bool(second):
            return 0
        # One part has a sign. Where the other opposes it, it must be the smaller.
        known, other, way = (first, rooted, 1) if first else (second, plain, -1)
        return known if self.plus(other * -known, self._splits - 1).sign(norm) == way else 0

    def _freed(self, value: Exact) -> Exact | None:
        """With new positive symbols for its functions. That forgets how they are related, and so allows more sizes."""
        changed = {}
        for atom in (atom for atom in value.atoms if atom.function and atom.symbols):
            if (image := self._stand_in(atom)) is None:
                return None
            changed[atom] = image
        return value.replaced(changed)

    def _stand_in(self, atom: Atom) -> Exact | None:
        assert atom.argument is not None
        angles = self._earlier if any(atom in rule.atoms for rule in self._stated[-1:]) else self
        if atom.function in _ALWAYS_POSITIVE:
            return symbol(f"[{atom}]")
        way = angles.sign(atom.argument - (1 if atom.function == "log" else 0))
        if atom.function not in ("sin", "cos"):
            return symbol(f"[{atom}]") * way if way else None
        if way > 0 and angles.sign(PI / 2 - atom.argument) > 0:
            # Every acute angle, by the tangent of its half: t/(1 + t).
            t = symbol(f"[{atom.argument}]")
            return (t * (t + 1) * 2 if atom.function == "sin" else t * 2 + 1) / (t * (t + 1) * 2 + 1)
        is_positive = atom.function == "sin" and way > 0 and angles.sign(PI - atom.argument) > 0
        return symbol(f"[{atom}]") if is_positive else None

    @cached_property
    def in_one_ratio(self) -> list[InOneRatio | None]:
        return [InOneRatio.of(rule) for rule in self.rules]

    @cached_property
    def _patches(self) -> list[_Patch]:
        patches = [_Patch()]
        freed = (own for rule in self.rules if (own := self._earlier._freed(rule)) is not None)
        rules = [own.numerator * way for own in freed if (way := evident_sign(own.denominator))]
        for rule in sorted(rules, key=lambda rule: max((sum(n for _, n in key) for key in rule.terms), default=0)):
            may_split = len(patches) * 2 <= _MOST_PATCHES
            patches = [own for patch in patches for own in patch.within(patch.mapped(rule), may_split)]
        return patches


def _factors(value: Exact) -> tuple[Exact, Sequence[tuple[Exact, int]]]:
    return (ONE, [(value, 1)]) if value.approximate else factorise(value)


def _about_a_root(value: Exact) -> tuple[Exact, Exact, Exact] | None:
    """For A + B·ⁿ√Sᵏ, with the outermost root of symbols: A, B, and a formula that is positive if A is the larger."""
    for atom in (atom for atom in value.atoms if atom.order and atom.symbols):
        parts = value.collected([atom])
        plain = parts.pop((), ZERO)
        if len(parts) == 1:
            ((shape, rooted),) = parts.items()
            even = math.lcm(atom.order, 2)
            return plain, rooted, plain**even - (rooted * from_atom(atom) ** shape[0][1]) ** even
    return None


def _polynomial_sign(value: Exact, rules: Sequence[Exact]) -> int:
    """For all positive sizes. Only rules in the same one ratio, or that it is a multiple of, are used."""
    if (sign := evident_sign(value)) or not value.symbols:
        return sign
    if line := InOneRatio.of(value):
        return _agreed(sign for _, sign in line.signs(map(InOneRatio.of, rules)))
    if sign := next((own for rule in rules if (own := _beyond(value, rule))), 0):
        return sign
    variables = [symbol(name) for name in sorted(value.symbols)]
    for variable in variables:
        terms = [term for term in coefficients(value, variable) or () if term]
        if len(terms) > 1 and (sign := _agreed(_simple_sign(term, rules) for term in terms)):
            return sign
        square = coefficients(value, variable) or ()
        if len(square) == 3 and _simple_sign(square[1] ** 2 - square[0] * square[2] * 4, rules) < 0:
            return _simple_sign(square[2], rules)
    # Pólya: a positive form, times a high enough power of the sum of its variables, has no negative term.
    for _ in range(_MULTIPLICATIONS if len(value.terms) <= _MOST_TO_MULTIPLY else 0):
        if sign := evident_sign(value := value * total(variables)):
            return sign
    return 0


def _simple_sign(value: Exact, rules: Sequence[Exact]) -> int:
    if (sign := evident_sign(value)) or not (line := value and InOneRatio.of(value)):
        return sign
    return _agreed(own for _, own in line.signs(map(InOneRatio.of, rules)))


def _beyond(value: Exact, rule: Exact) -> int:
    """The sign of ±(a positive multiple of the rule + positive terms)."""
    for way in (1, -1):
        owed = [key for key, size in rule.terms.items() if size < 0]
        shares = [-value.terms.get(key, 0) * way / -rule.terms[key] for key in owed]
        if shares and max(shares) > 0 and (not (rest := value * way - rule * max(shares)) or evident_sign(rest) > 0):
            return way
    return 0
