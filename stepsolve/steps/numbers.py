"""How values are rounded for the page. Working and typesetting share it, so that printed lines add up."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import cached_property, lru_cache, partial
from typing import Any

from stepsolve.algebra import Exact, exact, solve_linear
from stepsolve.algebra.atoms import to_decimal
from stepsolve.errors import InternalError, ProblemError
from stepsolve.model.notation import Notation
from stepsolve.model.units import Units
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, arrange, length_of
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import Amount, Known, Name, Num, Term, parts_of

_MOST_DIGITS, _MOST_SOLVED_BY_HAND = 10, 6
_GREATEST_SURD = 17
_DENOISE = Context(prec=30)


@lru_cache(maxsize=8192)
def rounded(value: Fraction, digits: int, spare: int) -> Decimal:
    """To `digits` significant figures, unless it ends by itself within `spare` more."""
    full = to_decimal(value, _DENOISE).normalize(_DENOISE)
    if len(full.as_tuple().digits) <= digits + spare:
        return full
    return Context(prec=digits, rounding=ROUND_HALF_UP).plus(full)


def _last_place(shown: Decimal, figures: int) -> int:
    return shown.adjusted() + 1 - max(figures, len(shown.as_tuple().digits))


def is_endless(size: Fraction) -> bool:
    """Whether its decimal runs past four places, as that of 1/6 does."""
    return bool(10**4 % size.denominator)


def _reads_better_in_fractions(formula: Exact) -> bool:
    """As 1 − x/6 does. Anything larger, such as the 70/3 of a reaction, is printed as it was when found."""
    if not formula.symbols or not formula.is_expanded or not formula.symbols.isdisjoint(STIFFNESS_SYMBOLS):
        return False
    parts = [size for size in formula.terms.values() if size.denominator > 1]
    constant = formula.terms.get((), Fraction(0))
    is_small = all(size.denominator <= 24 and abs(size.numerator) < 6 for size in parts)
    is_small &= constant.denominator == 1 or abs(constant) < 1
    return is_small and any(map(is_endless, parts)) and not any(a.function for a in formula.atoms)


@dataclass(frozen=True)
class Style:
    """All that decides how one solution's values are printed."""

    notation: Notation = field(default_factory=Notation)
    units: Units = field(default_factory=Units)
    is_symbolic: bool = False
    """The geometry is in symbols."""
    variables: Mapping[str, Term] = field(default_factory=dict)
    """How to print each symbol that is not one of the problem's own, such as x."""

    @property
    def carried(self) -> int:
        return self.notation.digits + 1

    def data_symbols(self, value: Exact) -> frozenset[str]:
        """The symbols that stand for loads or lengths."""
        return value.symbols - STIFFNESS_SYMBOLS - self.variables.keys()

    @cached_property
    def memory(self) -> dict[object, Any]:
        """For what follows from a value in numbers alone. A page prints most values several times."""
        return {}

    def is_decimal(self, value: Exact, keep_exact: bool = False) -> bool:
        if value.approximate or value.symbols:
            return value.approximate or self._is_decimal(value, keep_exact)
        if (found := self.memory.get(key := (value.form, keep_exact))) is None:
            found = self.memory[key] = self._is_decimal(value, keep_exact)
        return bool(found)

    def _is_decimal(self, value: Exact, keep_exact: bool) -> bool:
        if value.is_rational and value.fraction.denominator == 1 and not keep_exact and not self.is_symbolic:
            return not self.notation.exact
        wanted = self.notation.exact if self.notation.exact is not None else self.is_symbolic or None
        if not keep_exact and (wanted is False or (wanted is None and not self.data_symbols(value))):
            return wanted is False or not _reads_better_in_fractions(value)
        below = value.denominator
        if (
            not keep_exact
            and len(below.terms) > 1
            and not below.symbols
            and any(a.function == "log" for a in below.atoms)
        ):
            # A ratio of sums with logarithms in them tells a reader nothing.
            return True
        sizes = [*value.terms.values(), *below.terms.values()]
        constants = {atom for atom in value.atoms if not atom.symbols}
        if wanted is None and not keep_exact and value.is_expanded:
            # Loads in symbols on a structure in numbers: 1.2P and 2P/3, but not 17√13P/45.
            ends = not constants and all(rounded(size, 3, 0) == size and size.denominator > 4 for size in sizes)
            # Nor √334P/6, nor 10√2/3 + 2√2P/3, nor P/sin 29°.
            surds = [atom.argument.fraction for atom in constants if atom.is_prime_surd and atom.argument]
            is_clumsy = math.prod(surds) > _GREATEST_SURD or (bool(surds) and len(value.terms) > 1)
            is_clumsy |= any(atom.argument is not None and not atom.is_prime_surd for atom in constants)
            if (
                ends
                or is_clumsy
                or any(max(abs(size.numerator), size.denominator) > (12 if constants else 48) for size in sizes)
            ):
                return True
        if any(max(abs(size.numerator), size.denominator) >= 10**6 for size in sizes):
            return True
        is_long = any(abs(size.numerator) * size.denominator >= 10**7 for size in sizes)
        if is_long and not (keep_exact or self.notation.exact):
            return True
        return bool(constants) and length_of(arrange(value, self.variables)) > 22 + 8 * len(value.symbols)

    def as_printed(self, value: Exact, digits: int, spare: int = 1) -> Exact:
        """The value that a reader sees."""
        if not self.is_decimal(value):
            return value
        decimal = value if value.is_rational else value.decimalised()
        return decimal.with_coefficients(lambda size: Fraction(rounded(size, digits, spare)))

    def digits_for(self, line: Equation) -> int:
        """The fewest figures at which the line's printed numbers give its printed result."""
        if len(line.results) != 1 or not line.sides:
            return self.carried
        leaves = (part for part in parts_of(line.sides) if isinstance(part, Num | Known | Amount))
        if not any(self._may_be_rounded(leaf) for leaf in leaves):
            return self.carried
        (result,) = line.results
        figures = self.notation.digits if result.name.key in line.answers else self.carried
        figures = max(figures, getattr(result.form, "figures", 0))
        for digits in range(self.carried, _MOST_DIGITS):
            if self._adds_up(line, result, digits, figures):
                return digits
        return self.carried

    def _may_be_rounded(self, leaf: Num | Known | Amount) -> bool:
        value = leaf.value
        if value.is_rational and not getattr(leaf, "form", None):
            top, bottom = value.fraction.as_integer_ratio()
            if not 100 % bottom and abs(top) * (100 // bottom if bottom > 1 else 1) < 10 ** (self.carried + 1):
                return False
        return self.is_decimal(value)

    def digits_together(self, lines: Sequence[Equation], results: Sequence[Known]) -> int:
        """The fewest figures at which simultaneous equations, as printed, give their results as answers are rounded."""
        is_plain = all(known.value.is_expanded and len(known.value.decimalised().terms) < 2 for known in results)
        if len(results) > _MOST_SOLVED_BY_HAND or not is_plain:
            return self.carried
        for digits in range(self.carried, _MOST_DIGITS):
            lens = partial(self._seen, digits)
            residuals = [line.sides[0].evaluate(lens) - line.sides[-1].evaluate(lens) for line in lines]
            try:
                found = solve_linear(residuals, [known.name.key for known in results])
            except InternalError:
                # Rounded, the equations have become one and the same.
                continue
            if all(_agrees(found[known.name.key], known.fixed, self.notation.digits) for known in results):
                return digits
        return self.carried

    def _seen(self, digits: int, leaf: Term, value: Exact) -> Exact:
        if not isinstance(leaf, Num | Known | Amount) or getattr(leaf, "exact", False):
            return value
        if isinstance(leaf, Known) and isinstance(leaf.form, Num) and leaf.form.value.approximate:
            value = leaf.form.value
        return self.as_printed(value, max(digits, getattr(getattr(leaf, "form", leaf), "figures", 0)))

    def _adds_up(self, line: Equation, result: Known, digits: int, figures: int) -> bool:
        changed, key = [], result.name.key
        if any(atom.function and not atom.symbols.isdisjoint(self.variables) for atom in result.value.atoms):
            # Rounding under a root or a sine makes another function, whose terms cannot be matched with these.
            return True

        def lens(trial: Exact | None, leaf: Term, value: Exact) -> Exact:
            if isinstance(leaf, Name) and trial is not None:
                return value.substitute({key: trial})
            seen = self._seen(digits, leaf, value)
            changed.append(seen.terms != value.terms)
            return seen if trial is None else seen.substitute({key: trial})

        def residual(trial: Exact | None = None) -> Exact:
            return line.sides[0].evaluate(partial(lens, trial)) - line.sides[-1].evaluate(partial(lens, trial))

        try:
            if line.kind == "condition" and result.value and not result.value.symbols:
                # It need not be linear, so the root is bracketed.
                root = rounded(result.fixed.decimalised().fraction, figures, 1)
                step = Fraction(10) ** _last_place(root, figures)
                low, high = (residual(exact(Fraction(root) + way * step).decimalised()) for way in (-1, 1))
                return not any(changed) or low.likely_sign() * high.likely_sign() <= 0
            if line.sides[0] == result.name and not result.name.flipped:
                found = line.sides[-1].evaluate(partial(lens, None))
                return not any(changed) or _agrees(found, result.fixed, figures)
            left = residual()
            if not any(changed):
                return True
            found = solve_linear([left], [key])[key]
        except (InternalError, ProblemError, ZeroDivisionError):
            # Not linear in its unknown, or rounded out of range: more figures would not help the reader.
            return True
        return _agrees(found, result.fixed, figures)


def _agrees(found: Exact, wanted: Exact, figures: int) -> bool:
    """Whether `found` is within one in the last place of `wanted`, as that is printed."""
    wanted, found = wanted.decimalised(), found.decimalised()
    if not wanted.is_expanded or not found.is_expanded:
        return True
    return all(
        abs(found.terms.get(monomial, 0) - Fraction(shown)) <= Fraction(10) ** _last_place(shown, figures)
        for monomial, size in wanted.terms.items()
        for shown in [rounded(size, figures, 1)]
    )
