"""Answers that depend on the sizes of the symbols: finding the cases, and the conditions that tell them apart."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, islice, permutations
from typing import Generic, TypeVar

from stepsolve.algebra.assumptions import Assumptions, Fork, UndecidedError, active_assumptions, assuming
from stepsolve.algebra.effort import has_searched_enough
from stepsolve.algebra.exact import Exact
from stepsolve.algebra.rules import Inequality
from stepsolve.errors import ProblemError

T = TypeVar("T")

_MOST_CONDITIONS, _MOST_COMPARED = 3, 6


@dataclass(frozen=True)
class Branch(Generic[T]):
    """What came of an attempt, in a part of the sizes where every comparison that it makes is decided."""

    assumptions: Assumptions
    forks: tuple[tuple[Fork, int], ...]
    """The signs that were supposed on the way, in order."""
    outcome: T | ProblemError


def branches(
    attempt: Callable[[], T],
    most: int,
    only: type[ProblemError] = ProblemError,
    may_split: Callable[[Exact], bool] = lambda _: True,
) -> Iterator[Branch[T]]:
    """Try again on each side of every comparison that is open. The branch with the typical sizes comes first.

    An error of the kind `only` is a branch's outcome. So is the UndecidedError of one that would pass `most` branches.
    """
    pending: list[tuple[Assumptions, tuple[tuple[Fork, int], ...]]] = [(active_assumptions(), ())]
    count = 1
    while pending:
        known, forks = pending.pop()
        outcome: T | ProblemError
        try:
            with assuming(known):
                outcome = attempt()
        except only as error:
            fork, outcome = error.fork if isinstance(error, UndecidedError) else None, error
            has_room = count < most and not has_searched_enough()
            if fork and has_room and may_split(fork.value) and all(fork.value != own.value for own, _ in forks):
                sides = [(known.plus(fork.value * way, at), (*forks, (fork, way))) for way, at in fork.examples.items()]
                pending, count = [*pending, *reversed(sides)], count + 1
                continue
        yield Branch(known, forks, outcome)


@dataclass(frozen=True)
class Cases(Generic[T]):
    """The first value whose conditions all hold. The last has none."""

    cases: tuple[tuple[T, tuple[Inequality, ...]], ...]


def told_apart(groups: Sequence[tuple[T, Sequence[Assumptions]]], tests: Sequence[Exact]) -> Cases[T] | None:
    """The groups as a list of cases, with as few of the `tests` in each condition as will do; None if none will.

    Each group is a value with the parts of the active assumptions in which it holds. Together they cover them.
    """
    for count in range(1, _MOST_CONDITIONS + 1):
        orders = (own for order in permutations(groups) if (own := _in_order(order, tests, count)))
        if found := list(islice(orders, _MOST_COMPARED)):
            # A textbook starts from the smaller sizes: "if a ≤ 0.586L", not "if 0.586L ≤ a".
            return min(found, key=lambda own: sum(rule.is_backwards for _, rules in own.cases for rule in rules))
    return None


def _in_order(groups: Sequence[tuple[T, Sequence[Assumptions]]], tests: Sequence[Exact], most: int) -> Cases[T] | None:
    cases, region = [], active_assumptions().region
    for index, (value, parts) in enumerate(groups[:-1]):
        rest = [part for _, later in groups[index + 1 :] for part in later]
        held = [test * way for test in tests for way in (1, -1) if all(p.proved_sign(test) == way for p in parts)]
        choices = (own for count in range(1, most + 1) for own in combinations(held, count))
        chosen = next((own for own in choices if all(any(p.proved_sign(t) == -1 for t in own) for p in rest)), None)
        if chosen is None:
            return None
        rules, narrowed = [], region
        for test in chosen:
            rules.append(Inequality.of(test, narrowed))
            narrowed = narrowed.plus(test)
        cases.append((value, tuple(rules)))
        region = region.plus(-chosen[0]) if len(chosen) == 1 else region
    return Cases((*cases, (groups[-1][0], ())))
