"""Whether a plane truss is simple, compound or complex."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import combinations, pairwise

from stepsolve.model.structure import Member, Structure

Link = tuple[str, str]


def form_of(structure: Structure) -> str | None:
    """For a stable plane truss. Where it is not rigid without them, pinned supports count as joined by the ground."""
    links = [(bar.start, bar.end) for bar in structure.bars]
    if len(links) < 2 * len(structure.joints) - 3:
        links += pairwise(support.joint for support in structure.supports if support.kind == "pin")
    if len(links) < 2 * len(structure.joints) - 3:
        return None
    parts = _simple_parts(links)
    if any(len(part) == len(structure.joints) for part in parts):
        return "simple"
    while (joined := _rigidly_joined(parts, links)) is not None:
        parts = [joined, *(part for part in parts if not part <= joined)]
    return "compound" if len(parts) == 1 else "complex"


def extra_bars(structure: Structure, is_rigid: bool) -> list[Member]:
    """Those of a simple truss that its growth does not need. Unless it `is_rigid`, the ground joins its pins."""
    pins = [] if is_rigid else [support.joint for support in structure.supports if support.kind == "pin"]
    ground, kept = list(pairwise(pins)), list(structure.bars)
    for bar in sorted(structure.bars, key=lambda own: bool(own.chord.x and own.chord.y))[::-1]:
        if len(kept) + len(ground) <= 2 * len(structure.joints) - 3:
            break
        links = [*((own.start, own.end) for own in kept if own is not bar), *ground]
        if any(len(part) == len(structure.joints) for part in _simple_parts(links)):
            kept.remove(bar)
    return [bar for bar in structure.bars if bar not in kept]


def _simple_parts(links: list[Link]) -> list[set[str]]:
    """The sets of joints that grow from one bar, by two bars to each new joint."""
    neighbours: dict[str, set[str]] = defaultdict(set)
    for start, end in links:
        neighbours[start].add(end)
        neighbours[end].add(start)
    parts: list[set[str]] = []
    for link in links:
        if any(part.issuperset(link) for part in parts):
            continue
        grown, waiting, ties = set(link), list(link), Counter[str]()
        while waiting:
            for joint in neighbours[waiting.pop()] - grown:
                ties[joint] += 1
                if ties[joint] == 2:
                    grown.add(joint)
                    waiting.append(joint)
        parts = [*(part for part in parts if not part <= grown), grown]
    return parts


def _rigidly_joined(parts: list[set[str]], links: list[Link]) -> set[str] | None:
    """Two parts held together by two pins or three bars, or three that are pinned to one another in a ring."""
    for first, second in combinations(parts, 2):
        shared = first & second
        if len(shared) > 1:
            return first | second
        if shared:
            for third in parts:
                if third & first - shared and third & second - shared:
                    return first | second | third
        elif min(len(first), len(second)) > 2:
            ties = sum(not first.isdisjoint(link) and not second.isdisjoint(link) for link in links)
            if ties > 2:
                return first | second
    return None
