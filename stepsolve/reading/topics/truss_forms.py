"""`truss`: a Pratt, Howe, Warren or K truss by its span, height and number of panels."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import ClassVar

from stepsolve.model.units import LENGTH
from stepsolve.reading import limits
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node, from_data
from stepsolve.reading.words import synonyms

_KEYS = synonyms(type="kind", span="length", height="depth", panels="bays")
_TYPES = synonyms(pratt="N", howe="", warren="", k="k_truss")
_EXAMPLE = "truss: {type: pratt, span: 24, height: 4, panels: 6}"

Points = dict[str, tuple[Fraction, Fraction]]
"""Each joint's share of the span and of the height."""
Bars = list[tuple[str, str]]


class TrussForms(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(truss="")
    order = -10

    def expand(self, draft: Draft) -> None:
        top, node = draft.top, draft.top["truss"]
        fields = node.fields("`truss`", _KEYS, _EXAMPLE)
        if missing := [key for key in ("type", "span", "height", "panels") if key not in fields]:
            node.fail(f"`truss` needs its `{missing[0]}`, as in `{_EXAMPLE}`")
        kind = fields["type"].word("a type of truss", _TYPES)
        count = fields["panels"].whole("`panels`", 1 if kind == "warren" else 2, limits.JOINTS // 3)
        if kind == "k" and (count % 2 or count < 4):
            fields["panels"].fail("a K truss needs an even number of panels, four or more")
        for key in ("span", "height"):
            draft.scope.positive(fields[key], LENGTH, f"the {key}")
        points, bars = _warren(count) if kind == "warren" else _k(count) if kind == "k" else _posted(count, kind)
        sizes = fields["span"].text(), fields["height"].text()
        joints: dict[str, object] = {
            joint: [f"({size})*{share.numerator}/{share.denominator}" for size, share in zip(sizes, point, strict=True)]
            for joint, point in points.items()
        }
        for joint, point in top["joints"].pairs("`joints`", "joints: {A: [0, 0]}").items() if "joints" in top else ():
            if joint in joints:
                point.fail(f"`truss` makes a joint {joint} already. Give this one another name")
            joints[joint] = point
        top["joints"] = from_data(joints, node.line)
        own = top["bars"].items() if "bars" in top else ()
        top["bars"] = Node((*(Node("-".join(bar), node.line) for bar in bars), *own), node.line)
        top.setdefault("supports", from_data({"L0": "pin", f"L{count}": "roller"}, node.line))
        top.setdefault("deck", from_data(_named("L", range(count + 1)), node.line))


def _named(letter: str, numbers: range) -> list[str]:
    return [f"{letter}{number}" for number in numbers]


def _outline(count: int, upper: Points) -> tuple[Points, Bars]:
    """The two chords and the end posts."""
    lower = {f"L{n}": (Fraction(n, count), Fraction(0)) for n in range(count + 1)}
    return lower | upper, [*pairwise(lower), *pairwise(["L0", *upper, f"L{count}"])]


def _over_posts(count: int) -> Points:
    return {f"U{n}": (Fraction(n, count), Fraction(1)) for n in range(1, count)}


def _inner_panels(count: int) -> Iterator[tuple[int, int]]:
    """The post nearer the support and the one nearer the middle, for each panel but the two at the ends."""
    return ((n, n + 1) if 2 * n < count else (n + 1, n) for n in range(1, count - 1))


def _posted(count: int, kind: str) -> tuple[Points, Bars]:
    """Towards the middle, a Pratt truss's diagonals fall and a Howe truss's rise."""
    points, bars = _outline(count, _over_posts(count))
    bars += [(f"U{n}", f"L{n}") for n in range(1, count)]
    outer, inner = ("U", "L") if kind == "pratt" else ("L", "U")
    diagonals = [((f"{outer}{a}", f"{inner}{b}"), a < b) for a, b in _inner_panels(count)]
    return points, bars + [(start, end) if is_left else (end, start) for (start, end), is_left in diagonals]


def _warren(count: int) -> tuple[Points, Bars]:
    upper = {f"U{n}": (Fraction(2 * n - 1, 2 * count), Fraction(1)) for n in range(1, count + 1)}
    points, bars = _outline(count, upper)
    return points, bars + [bar for n in range(1, count) for bar in ((f"U{n}", f"L{n}"), (f"L{n}", f"U{n + 1}"))]


def _k(count: int) -> tuple[Points, Bars]:
    """Each K opens towards the middle, where the post is in one piece."""
    points, bars = _outline(count, _over_posts(count))
    bars.append((f"U{count // 2}", f"L{count // 2}"))
    for outer, inner in _inner_panels(count):
        knee = f"M{outer}"
        points[knee] = Fraction(outer, count), Fraction(1, 2)
        bars += [(f"U{outer}", knee), (knee, f"L{outer}"), (knee, f"U{inner}"), (knee, f"L{inner}")]
    return points, bars


TOPIC = TrussForms
