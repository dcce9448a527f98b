"""A cap on the algebra that one problem may take. It counts work, not time, so every machine refuses alike."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from stepsolve.errors import ProblemError

_MOST_AT_ONCE, _MOST_IN_ALL = 40_000, 1_000_000
_TRIFLE = 12
_LONGEST_SEARCH = 4_000_000
_SPENT: ContextVar[list[int] | None] = ContextVar("spent", default=None)


class RunawayError(BaseException):
    """It is no `Exception`, so that no handler on the way out can take it for a failed attempt and carry on."""


@contextmanager
def rationed() -> Iterator[None]:
    """Count the algebra done inside the block, and refuse the problem if there is too much."""
    token = _SPENT.set([0])
    try:
        yield
    except RunawayError:
        raise _too_large() from None
    finally:
        _SPENT.reset(token)


@dataclass
class _Search:
    """The effort put into proofs and cases, in units of about a microsecond."""

    spent: int = 0
    limit: int | None = None


_SEARCH: ContextVar[_Search | None] = ContextVar("search", default=None)


@contextmanager
def searching() -> Iterator[None]:
    """One problem's allowance for proofs and cases."""
    token = _SEARCH.set(_Search())
    try:
        yield
    finally:
        _SEARCH.reset(token)


def tally(units: int) -> None:
    if (search := _SEARCH.get()) is not None:
        search.spent += units
        if search.limit is not None and search.spent > search.limit:
            raise RunawayError


def effort_so_far() -> tuple[int, int] | None:
    """What has been spent of the ration, and tallied for the search. None outside a problem."""
    spent, search = _SPENT.get(), _SEARCH.get()
    return (spent[0], search.spent) if spent and search else None


def has_searched_enough() -> bool:
    """Past this, no further case is opened, and a proof that is not quick becomes a stated condition."""
    return (search := _SEARCH.get()) is not None and search.spent > _LONGEST_SEARCH


@contextmanager
def within_budget(units: int) -> Iterator[None]:
    """Leave the block early, with no error, if it takes more than this. The problem's own ration is not touched."""
    search = _SEARCH.get() or _Search()
    outer, tokens = search.limit, (_SPENT.set([0]), _SEARCH.set(search))
    own = search.spent + (units // 10 if has_searched_enough() else units)
    search.limit = own if outer is None else min(outer, own)
    try:
        yield
    except RunawayError:
        if outer is not None and search.spent > outer:
            raise
    finally:
        search.limit = outer
        _SPENT.reset(tokens[0])
        _SEARCH.reset(tokens[1])


def spend(products: int) -> None:
    """Account for an operation. Small ones are free, since a large structure rightly takes very many."""
    if products <= _TRIFLE:
        return
    tally(products * 3)
    if (spent := _SPENT.get()) is not None:
        spent[0] += products
        if products > _MOST_AT_ONCE or spent[0] > _MOST_IN_ALL:
            raise RunawayError
    elif products > _MOST_AT_ONCE:
        raise _too_large()


def _too_large() -> ProblemError:
    return ProblemError("the algebra grows too large to work or to read. Give some symbols numbers with `let`")


@contextmanager
def within_calls(most: int) -> Iterator[None]:
    """Raise RunawayError once the block has made this many calls: the only way to stop a search inside SymPy."""
    earlier, made = sys.gettrace(), 0

    def count(*_: Any) -> None:
        nonlocal made
        if (made := made + 1) > most:
            raise RunawayError

    sys.settrace(count)
    try:
        yield
    finally:
        sys.settrace(earlier)
