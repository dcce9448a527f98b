"""Prose with typed inline mathematics, written once for every format."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.steps.terms import Operand, Term, term

Text = tuple[str | Term, ...]
"""Strings are always plain text, whatever characters they hold."""

Wording = Text | Operand | str

_MOST_NAMED = 12
_COUNTS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")


def text(wording: Wording) -> Text:
    if isinstance(wording, tuple):
        return wording
    return (wording if isinstance(wording, str) else term(wording),) if wording != "" else ()


def say(template: str, *values: Wording) -> Text:
    """Fill each `{}` of the template. A user's words go in as values, never as the template."""
    first, *rest = template.split("{}")
    parts = list(text(first))
    for value, following in zip(values, rest, strict=True):
        parts += (*text(value), *text(following))
    return tuple(parts)


def joined(items: Sequence[Wording], separator: str = " ") -> Text:
    parts: list[str | Term] = []
    for item in filter(None, map(text, items)):
        parts += (separator, *item) if parts else item
    return tuple(parts)


def listed(items: Sequence[Wording], last: str = "and") -> Text:
    """`A`, `A and B`, `A, B and C`."""
    return joined((joined(items[:-1], ", "), *items[-1:]), f" {last} ")


def some_of(names: Sequence[Wording]) -> Text:
    """`AB and BC`, or for many `AB, BC, …, YZ`."""
    return listed(names) if len(names) <= _MOST_NAMED else say("{}, {}, …, {}", *names[:2], names[-1])


def capitalised(wording: Wording) -> Text:
    parts = text(wording)
    return (parts[0][:1].upper() + parts[0][1:], *parts[1:]) if parts and isinstance(parts[0], str) else parts


def counted(count: int, noun: str, plural: str = "") -> str:
    """`one equation`, `three unknowns`."""
    return f"{_COUNTS[count] if count < len(_COUNTS) else count} {noun if count == 1 else plural or noun + 's'}"
