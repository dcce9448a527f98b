"""What is known about the symbols: each is positive, and `assume` orders some of them."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from itertools import islice

from stepsolve.algebra.atoms import Point
from stepsolve.algebra.exact import DEFAULT_ORDER, ORDER, Exact, active_order
from stepsolve.algebra.proof import Region, evident_sign
from stepsolve.algebra.rules import Inequality
from stepsolve.algebra.sizes import NEAR, Sizes, margin
from stepsolve.errors import ProblemError

_GLANCE = 12


@dataclass(frozen=True)
class Fork:
    """A formula that is positive at some sizes that are allowed, and negative at others."""

    value: Exact
    examples: dict[int, Point]
    """Such sizes, for +1 and for -1. The typical ones come first."""
    is_near: bool
    """Both are within a few orders of magnitude of the typical sizes."""


class UndecidedError(ProblemError):
    """The result depends on the sizes of the symbols. With a `fork`, the sign of one formula helps to settle it."""

    fork: Fork | None = None

    @classmethod
    def about(cls, fork: Fork, known: Assumptions, way: int = 0) -> UndecidedError:
        """It offers the rule that gives the formula the sign `way`, or else the sign that it is drawn with."""
        rule = Inequality.of(fork.value * (way or next(iter(fork.examples))), known.region)
        error = cls(
            f"the solution depends on whether `{rule}` or `{rule.opposite}`. "
            f"Add the one that holds, as in `assume: [{rule}]`, or give the symbols numbers with `let`"
        )
        error.fork = fork
        return error


@dataclass
class Provisos:
    """What a solution rests on without proof."""

    unproved: list[Exact] = field(default_factory=list)
    """Formulas taken to be positive, though neither a proof nor a counter-example was found."""
    throughout: list[tuple[Exact, Exact, Exact, Exact]] = field(default_factory=list)
    """The same for a formula in a variable, with the variable and the ends of its range."""
    in_words: list[str] = field(default_factory=list)
    """The same for what no formula states, as clauses."""
    drawn: list[Exact] = field(default_factory=list)
    """Formulas that words and figures show as positive. No result depends on them."""


_PROVISOS: ContextVar[Provisos] = ContextVar("provisos")


def provisos() -> Provisos:
    return _PROVISOS.get(Provisos())


@contextmanager
def noting() -> Iterator[Provisos]:
    """Gather the provisos of all that is decided inside the block."""
    token = _PROVISOS.set(found := Provisos())
    try:
        yield found
    finally:
        _PROVISOS.reset(token)


class Assumptions:
    """A set of formulas known to be positive, by which signs are decided.

    A sign is proved, or refuted by sizes at which it differs. With neither, it is taken as drawn and becomes a proviso.
    """

    is_probe = False
    """Its signs hold only at some chosen sizes."""

    def __init__(self, positive: tuple[Exact, ...] = (), hint: Point | None = None) -> None:
        self.positive = positive
        self.region, self.sizes = Region(positive), Sizes(positive, hint)
        self._forks: dict[str, Fork | None] = {}

    def __deepcopy__(self, _: object) -> Assumptions:
        return self

    def __reduce__(self) -> tuple[type[Assumptions], tuple[tuple[Exact, ...], Point]]:
        return Assumptions, (self.positive, self.typical)

    def plus(self, rule: Exact, hint: Point | None = None) -> Assumptions:
        """With `rule` > 0 as well. `hint` is a point at which all the rules hold."""
        narrower = Assumptions((*self.positive, rule), hint)
        narrower.region = self.region.plus(rule)
        return narrower

    @property
    def typical(self) -> Point:
        """Plausible sizes that keep well within the assumptions. Figures are drawn to them."""
        return self.sizes.typical

    def proved_sign(self, value: Exact) -> int | None:
        if sign := evident_sign(value):
            return sign
        # A few samples spare the search for a proof that cannot exist.
        return None if self._search(value, _GLANCE) else self.region.sign(value) or None

    def sign(self, value: Exact) -> int:
        if sign := self.proved_sign(value):
            return sign
        if fork := self.fork(value):
            simpler = next((own for pivot in self.region.pivots(value) if (own := self.fork(pivot))), fork)
            raise UndecidedError.about(Fork(simpler.value, simpler.examples, fork.is_near), self)
        sign = self._typical_sign(value)
        provisos().unproved.append(value * sign)
        return sign

    def drawn_sign(self, value: Exact) -> int:
        if not (sign := self.proved_sign(value)):
            sign = self._typical_sign(value)
            provisos().drawn.append(value * sign)
        return sign

    def _typical_sign(self, value: Exact) -> int:
        return 1 if value.rough(self.typical) > 0 else -1

    def fork(self, value: Exact) -> Fork | None:
        """Sizes at which the value has each sign, if a search finds them."""
        if (key := repr(value)) not in self._forks:
            self._forks[key] = None if self.proved_sign(value) else self._search(value, None)
        return self._forks[key]

    def _search(self, value: Exact, most: int | None) -> Fork | None:
        first = self._typical_sign(value)
        for index, point in enumerate(islice(self.sizes.samples(value.symbols), most)):
            try:
                if margin(value, point) * first < -1e-9:
                    return Fork(value, {first: self.typical, -first: point}, index < NEAR)
            except (ArithmeticError, ValueError):
                continue
        return None


class _AtSizes(Assumptions):
    is_probe = True

    def __init__(self, outer: Assumptions, sizes: Point) -> None:
        super().__init__(outer.positive)
        self.sizes.typical = {**outer.typical, **sizes}

    def proved_sign(self, value: Exact) -> int:
        return self._typical_sign(value)


class _AsDrawn(_AtSizes):
    def __init__(self, outer: Assumptions) -> None:
        super().__init__(outer, {})
        self._outer = outer

    def proved_sign(self, value: Exact) -> int:
        return self._outer.drawn_sign(value)


DEFAULT_ORDER.append(Assumptions())


def active_assumptions() -> Assumptions:
    order = active_order()
    assert isinstance(order, Assumptions)
    return order


@contextmanager
def assuming(assumptions: Assumptions | None) -> Iterator[None]:
    """Decide signs and orderings by these assumptions inside the block. With None, nothing changes."""
    token = ORDER.set(assumptions or active_order())
    try:
        yield
    finally:
        ORDER.reset(token)


def probing(sizes: Point) -> AbstractContextManager[None]:
    """Inside the block, every order is that at these sizes. It is for planning: what is found there needs a proof."""
    return assuming(_AtSizes(active_assumptions(), sizes))


def as_drawn() -> AbstractContextManager[None]:
    """Inside the block, an order that is open is taken as it is drawn, and the page says so."""
    return assuming(_AsDrawn(active_assumptions()))


def also_assume(rule: Exact) -> None:
    """Add `rule > 0` until the enclosing `assuming` block ends."""
    ORDER.set(active_assumptions().plus(rule))
