"""Why a stable frame or compound beam cannot move: each piece is held by what is already held."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

from stepsolve.mechanics.quadrature import cross
from stepsolve.model.structure import Member, Structure
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.working.joints.layout import independent
from stepsolve.working.phrases import piece_name

_MOST_PIECES = 6

Piece = tuple[Member, ...]
Hold = tuple[str, str, tuple[float, float, float]]
"""What holds a piece, its name, and the components and moment of a unit force along it."""


def holding(structure: Structure) -> Text:
    """A sentence for each piece or hinged pair in turn. Nothing, if they cannot all be accounted for in this way."""
    if len(structure.pieces) > _MOST_PIECES or any(hinge.slot for hinge in structure.hinges):
        return ()
    left, sentences = list(structure.pieces), list[Text]()
    # The far end of a link is part of the ground.
    on_pieces = {joint for piece in left for joint in _joints(piece)}
    held = {own.joint for own in structure.supports if own.kind in ("pin", "fixed") and own.joint not in on_pieces}
    while left:
        holds = {piece: list(_holds(structure, piece, held)) for piece in left}
        groups = [*combinations(left, 1), *combinations(left, 2)]
        group = next((group for group in groups if _is_held(structure, group, holds)), None)
        if group is None:
            return ()
        sentences.append(_sentence(group, [hold for piece in group for hold in holds[piece]], bool(sentences)))
        held.update(joint for piece in group for joint in _joints(piece))
        left = [piece for piece in left if piece not in group]
    return joined(sentences) if len(held) == len(structure.joints) else ()


def _joints(piece: Piece) -> list[str]:
    return list(dict.fromkeys(joint for member in piece for joint in (member.start, member.end)))


def _line(structure: Structure, joint: str, way: complex) -> tuple[float, float, float]:
    size = max(float(member.length) for member in structure.members)
    return way.real, way.imag, cross(complex(*structure.joints[joint].xy), way) / size


def _holds(structure: Structure, piece: Piece, held: Collection[str]) -> Iterator[Hold]:
    for joint in _joints(piece):
        if joint in held:
            yield from (("hinge", joint, _line(structure, joint, way)) for way in (1, 1j))
            continue
        for restraint in (r for r in structure.restraints if r.joint == joint):
            if restraint.axis != "m":
                yield "support", joint, _line(structure, joint, complex(*restraint.direction.xy))
            elif any(member in piece for member in structure.ends[joint][0].members):
                yield "support", joint, (0.0, 0.0, 1.0)
        for bar in (member for member in structure.meeting[joint] if member.is_bar and member.other(joint) in held):
            yield "bar", bar.name, _line(structure, joint, complex(*bar.away_from(joint).xy) / float(bar.length))


def _is_held(structure: Structure, group: Sequence[Piece], holds: dict[Piece, list[Hold]]) -> bool:
    """Whether the forces on the pieces can balance any load."""
    if len(group) == 1:
        return len(independent(line for *_, line in holds[group[0]])) == 3
    first, second = group
    lines = [[*line, 0, 0, 0] for *_, line in holds[first]] + [[0, 0, 0, *line] for *_, line in holds[second]]
    for joint in set(_joints(first)).intersection(_joints(second)):
        lines += [[*line, *(-part for part in line)] for way in (1, 1j) for line in [_line(structure, joint, way)]]
    return len(independent(lines)) == 6


def _sentence(group: Sequence[Piece], holds: Sequence[Hold], is_later: bool) -> Text:
    things = []
    for kind in ("hinge", "support", "bar"):
        if names := list(dict.fromkeys(name for own, name, _ in holds if own == kind)):
            things.append(
                say("the {}{}{}", kind + "s" * (len(names) > 1), " " if kind == "bar" else " at ", listed(names))
            )
    pieces, then = listed([piece_name(piece) for piece in group]), "then " * is_later
    if len(group) == 1:
        return say("{} is {}held fast by {}.", pieces, then, listed(things))
    shared = [joint for joint in _joints(group[0]) if joint in _joints(group[1])]
    return say("{} brace each other at {}, and are {}held fast by {}.", pieces, listed(shared), then, listed(things))
