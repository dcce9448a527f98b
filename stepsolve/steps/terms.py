"""Mathematics as it is written. A term keeps the order and shape it was built in, and can be evaluated.

Build terms with Python's operators: `B_y * 6 - Num(60) * 3` prints as B_y(6) − 60(3).
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Protocol

from stepsolve.algebra import (
    DEGREE,
    ONE,
    ZERO,
    Assumptions,
    Exact,
    Number,
    apply,
    exact,
    integral,
    power,
    symbol,
    total,
)
from stepsolve.errors import InternalError
from stepsolve.model.units import NUMBER, Measure


class Lens(Protocol):
    """Changes the leaves of a term as it is evaluated: rounds them, say, or swaps in a student's values."""

    def __call__(self, leaf: Term, value: Exact, /) -> Exact: ...


def _as_is(leaf: Term, value: Exact) -> Exact:
    return value


def substituting(values: Mapping[str, Exact]) -> Lens:
    """A lens that gives these values to names, found or not, and to symbols."""

    def lens(leaf: Term, value: Exact) -> Exact:
        if isinstance(leaf, Known) and leaf.name.key in values:
            return values[leaf.name.key] * (-1 if leaf.name.flipped else 1)
        return value.substitute(values)

    return lens


class Term:
    def evaluate(self, lens: Lens = _as_is) -> Exact:
        raise InternalError(f"{self!r} is for display and has no value")

    def __add__(self, other: Operand) -> Term:
        return Sum((*_signed(self), *_signed(term(other), splice=False)))

    def __sub__(self, other: Operand) -> Term:
        return Sum((*_signed(self), (-1, term(other))))

    def __neg__(self) -> Term:
        return Sum(((-1, self),))

    def __mul__(self, other: Operand) -> Term:
        return Product((*(self.factors if isinstance(self, Product) else (self,)), term(other)))

    def __truediv__(self, other: Operand) -> Term:
        return Ratio(self, term(other))

    def __pow__(self, exponent: int) -> Term:
        return self if exponent == 1 else Power(self, Fraction(exponent))

    def __radd__(self, other: Number) -> Term:
        return term(other) + self

    def __rsub__(self, other: Number) -> Term:
        return term(other) - self

    def __rmul__(self, other: Number) -> Term:
        return term(other) * self

    def __rtruediv__(self, other: Number) -> Term:
        return term(other) / self


Operand = Term | Exact | int | Fraction


def term(value: Operand) -> Term:
    return value if isinstance(value, Term) else Num(exact(value))


def _signed(item: Term, splice: bool = True) -> tuple[tuple[int, Term], ...]:
    return item.terms if isinstance(item, Sum) and (splice or len(item.terms) == 1) else ((1, item),)


@dataclass(frozen=True)
class Num(Term):
    """A value, printed as a decimal or as a tidy formula."""

    value: Exact
    exact: bool = False
    """Keep fractions and surds even in a numerical problem, as in 2/3 or √13."""
    figures: int = 0
    """Print a rational number to at least this many significant figures."""
    source: Term | None = field(default=None, compare=False)
    """The same value in terms of earlier results, where the page gives only the number."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return lens(self, self.value)

    @property
    def magnitude(self) -> Num:
        if self.value.likely_sign() >= 0:
            return self
        return Num(-self.value, self.exact, source=self.source and -self.source)


@dataclass(frozen=True)
class Derived(Term):
    """What an operation makes of some terms. It is never printed: it serves as a `source`."""

    operation: Callable[..., Exact]
    operands: tuple[Term, ...]

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return self.operation(*(operand.evaluate(lens) for operand in self.operands))


def derived(operation: Callable[..., Exact], *operands: Term) -> Num:
    """The operation's result, as a number that remembers the results that it came from.

    >>> from stepsolve.steps.tracing import in_names
    >>> reaction = Known(Name("A_y", Glyph("A", "y")), exact(20))
    >>> moment = derived(lambda force: force * 3, reaction)
    >>> moment.value, in_names(moment)
    (60, 3*A_y)
    """
    source = Derived(operation, operands)
    return Num(source.evaluate(), source=source)


@dataclass(frozen=True)
class Traced(Term):
    """A whole side of an equation that prints as `shown`, in numbers, and comes from `source`, in results."""

    shown: Term
    source: Term

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return self.shown.evaluate(lens)


@dataclass(frozen=True)
class Amount(Term):
    """A value with its unit, for prose, tables and labels."""

    value: Exact
    measure: Measure = NUMBER
    is_answer: bool = False
    """Round it as an answer, not as a carried value."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return lens(self, self.value)


@dataclass(frozen=True)
class Glyph(Term):
    """A letter for display, such as the w of a general formula or the name of a joint.

    A Greek name (`theta`) prints as its letter. Trailing primes are primes; `sup` may be "+" or "-".
    """

    base: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True)
class Sense:
    """Words for a positive and a negative value. Directions (`up`, `ccw`) print as arrows."""

    positive: str
    negative: str
    keeps_sign: bool = False
    """Print the signed value with the word in brackets, not the magnitude with its arrow."""
    on: str = ""
    """The body that it acts on, for a force that acts the other way on another."""

    def reversed(self) -> Sense:
        return replace(self, positive=self.negative, negative=self.positive)


RIGHTWARD, UPWARD, ANTICLOCKWISE = Sense("right", "left"), Sense("up", "down"), Sense("ccw", "cw")
TENSION = Sense("T", "C")
SAGGING = Sense("sagging", "hogging", keeps_sign=True)


@dataclass(frozen=True)
class Name(Term):
    """An unknown or a variable. Get one from `Log.name`, which keeps keys unique."""

    key: str
    glyph: Term
    measure: Measure = NUMBER
    sense: Sense | None = None
    flipped: bool = False
    """The page's sign convention is opposite to the JSON's, so what is printed is −key."""

    @property
    def symbol(self) -> Exact:
        return symbol(self.key)

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return lens(self, -self.symbol if self.flipped else self.symbol)


@dataclass(frozen=True)
class Known(Term):
    """A result. It prints as its value and remembers its name, so later steps can be traced back to it."""

    name: Name
    value: Exact
    form: Term | None = field(default=None, compare=False)
    """A better way to print the value, such as −20(8 − x)."""
    negated: bool = False
    """This is minus the named result: see `magnitude`."""
    source: Term | None = field(default=None, compare=False)
    """For a formula, or an entry of a table: the named result in terms of earlier ones."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        found = lens(self.opposite if self.negated else self, self.signed)
        return -found if self.negated else found

    @property
    def signed(self) -> Exact:
        return -self.value if self.negated else self.value

    @property
    def fixed(self) -> Exact:
        """The named result in the signs of the problem file and the JSON."""
        return -self.signed if self.name.flipped else self.signed

    @property
    def magnitude(self) -> Known:
        """The size alone, for a force that is now drawn the way it really acts."""
        return self if self.value.likely_sign() >= 0 else self.opposite

    @property
    def opposite(self) -> Known:
        form = Num(-self.form.value) if isinstance(self.form, Num) and self.form.value.approximate else None
        return Known(self.name, -self.value, form, not self.negated, self.source)

    def times(self, sign: int) -> Known:
        return self if sign > 0 else self.opposite

    def passed_to(self, name: Name, sign: int = 1) -> Known:
        """The same value, or its opposite, under another name."""
        return Known(name, self.value * sign, source=self.times(-sign if name.flipped else sign))

    @property
    def amount(self) -> Amount:
        return Amount(self.value, self.name.measure)


@dataclass(frozen=True)
class Sum(Term):
    terms: tuple[tuple[int, Term], ...]
    """(sign, term) pairs. With none, it prints as 0."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return total([item.evaluate(lens) if sign == 1 else item.evaluate(lens) * sign for sign, item in self.terms])


@dataclass(frozen=True)
class Instance(Sum):
    """A formula written out at one value of its variable. Marking traces it back to the step that found the formula."""

    formula: Exact
    variable: Name
    at: Term


def signed_sum(items: Iterable[Operand]) -> Sum:
    """The items added up, with a negative value written as a subtraction and zeros left out."""
    terms: list[tuple[int, Term]] = []
    for item in map(term, items):
        if isinstance(item, Num | Known):
            if sign := item.value.likely_sign():
                terms.append((sign, item.magnitude))
        else:
            terms += _signed(item)
    return Sum(tuple(terms))


@dataclass(frozen=True)
class Product(Term):
    factors: tuple[Term, ...]

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        result = ONE
        for factor in self.factors:
            result *= factor.evaluate(lens)
        return result


@dataclass(frozen=True)
class Ratio(Term):
    top: Term
    bottom: Term

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return self.top.evaluate(lens) / self.bottom.evaluate(lens)


@dataclass(frozen=True)
class Power(Term):
    """A power; an exponent of 1/n prints as a root."""

    base: Term
    exponent: Fraction

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return power(self.base.evaluate(lens), self.exponent)


def root_of(item: Operand) -> Term:
    return Power(term(item), Fraction(1, 2))


@dataclass(frozen=True)
class Call(Term):
    """sin, cos, tan, atan, asin, acos, sinh, cosh, asinh, acosh, exp, log or abs."""

    function: str
    argument: Term
    in_degrees: bool = False
    """The argument of sin, cos or tan, or the result of an inverse, is in degrees."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        inner = self.argument.evaluate(lens)
        if self.function == "abs":
            return abs(inner)
        if not self.in_degrees:
            return apply(self.function, inner)
        inverse = self.function.startswith("a")
        return apply(self.function, inner) / DEGREE if inverse else apply(self.function, inner * DEGREE)


@dataclass(frozen=True)
class Group(Term):
    """Brackets that the author wants: "(", "[" or "{"."""

    inner: Term
    bracket: str = "("

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        return self.inner.evaluate(lens)


@dataclass(frozen=True)
class Abbreviation(Group):
    """A term that prints as a short `form` which the page has defined, such as y for the height of a rib."""

    form: Term = field(kw_only=True)


@dataclass(frozen=True)
class Macaulay(Term):
    """⟨inner⟩ⁿ, which is zero where `inner` is negative. It has a value once x has one."""

    inner: Term
    exponent: int

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        inner = self.inner.evaluate(lens)
        return inner**self.exponent if inner > 0 else ZERO


@dataclass(frozen=True)
class Integral(Term):
    integrand: Term
    variable: Name
    lower: Term | None = None
    upper: Term | None = None
    """Without limits it is for display only."""

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        if self.lower is None or self.upper is None:
            return super().evaluate(lens)
        limits = self.lower.evaluate(lens), self.upper.evaluate(lens)
        return integral(self.integrand.evaluate(lens), self.variable.symbol, *limits)


@dataclass(frozen=True)
class Between(Term):
    """An antiderivative in square brackets, with its limits."""

    inner: Term
    variable: Name
    lower: Term
    upper: Term

    def evaluate(self, lens: Lens = _as_is) -> Exact:
        inner, x = self.inner.evaluate(lens), self.variable.symbol
        return inner.at(x, self.upper.evaluate(lens)) - inner.at(x, self.lower.evaluate(lens))


@dataclass(frozen=True)
class Matrix(Term):
    """For display."""

    rows: tuple[tuple[Term, ...], ...]
    bracket: str = "["


@dataclass(frozen=True)
class Words(Term):
    """Upright words inside mathematics, for display. Never a user's text."""

    text: str


@dataclass(frozen=True)
class Row(Term):
    """Terms and signs side by side, for display: `row(0, "≤", x, "<", Amount(6, LENGTH))`.

    A string is one of = < > ≤ ≥ ≈ ≠ + - ± × · / , ; : ( ) Σ ∂ ∫ ∞ ⇒ … % or a space, or a direction word.
    A raised ⁺ or ⁻ is set on what comes before it.
    """

    parts: tuple[Term | str, ...]


def row(*parts: Operand | str) -> Row:
    return Row(tuple(part if isinstance(part, str) else term(part) for part in parts))


@dataclass(frozen=True)
class Stated(Term):
    """A result as an answer gives it, for display: name, value, unit and sense."""

    known: Known
    is_answer: bool = True
    known_to: Assumptions | None = field(default=None, compare=False)
    """The narrower assumptions of the case that it belongs to, which decide its sense."""


def parts_of(item: object) -> Iterator[Term]:
    """A term, and every term that is written inside it. A result is written as its value, so it has no parts."""
    if isinstance(item, Term):
        yield item
        item = () if isinstance(item, (Known, Name, Num)) else tuple(vars(item).values())
    for own in item if isinstance(item, tuple) else ():
        if isinstance(own, (Term, tuple)):
            yield from parts_of(own)


def fraction(top: int, bottom: int) -> Term:
    """A coefficient such as 1/2 that never turns into a decimal."""
    return Num(exact(Fraction(top, bottom)), exact=True)
