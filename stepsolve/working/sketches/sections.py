"""What the question's figure shows of the members' sections: rigid parts, tapers, and multiples of EI."""

from __future__ import annotations

from stepsolve.algebra import Exact, symbol
from stepsolve.mechanics.quadrature import function_of
from stepsolve.model.curves import T
from stepsolve.model.structure import ALONG, Member, Structure
from stepsolve.steps.figures import Area, Element, Label, Line
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Num
from stepsolve.working.phrases import is_rigid
from stepsolve.working.sketches.outline import trace

_MOST_LABELLED, _POINTS = 8, 16
_GREATEST_DEPTH = 0.07
"""As a share of the structure's size."""


def section_elements(structure: Structure) -> list[Element]:
    members = (*structure.members, *structure.bars)
    elements = [element for member in members if _is_seen_to_taper(member) for element in _taper(structure, member)]
    rigid = [member for member in members if is_rigid(member)]
    if structure.members and all(map(is_rigid, structure.members)):
        rigid = [max(structure.members, key=lambda own: float(own.length)), *(own for own in rigid if own.is_bar)]
    labels: dict[Member, Text] = dict.fromkeys(rigid, ("rigid",))
    flexible = [member for member in structure.members if member.properties.bends]
    sizes = {member: _multiple(member) for member in flexible}
    if len(set(sizes.values())) > 1 and all(sizes.values()):
        labels |= {member: (Num(size),) for member, size in sizes.items() if size}
    for member, text in labels.items() if len(labels) <= _MOST_LABELLED else ():
        middle, chord = float(member.length) / 2, member.chord
        below = -chord.left * (chord.x or chord.y).likely_sign()
        elements.append(Label(trace(member, middle, middle, 1)[0], text, below.xy, optional=True))
    return elements


def _is_seen_to_taper(member: Member) -> bool:
    """A change of width alone does not show from the side."""
    varying = {name for name, size in member.properties.section if not size.symbols.isdisjoint((ALONG.name, T.name))}
    return bool(member.properties.variation) and varying != {"width"}


def _multiple(member: Member) -> Exact | None:
    """2EI or 2I, if that is how the file gives it."""
    made = member.properties
    if made.variation or (made.EI / (symbol("E") * symbol("I"))).symbols:
        return None
    return made.EI


def _taper(structure: Structure, member: Member) -> list[Element]:
    """An outline whose depth goes as the cube root of I, or for a bar as the root of A."""
    name, power = ("EA", 1 / 2) if member.is_bar or member.properties.taper("EI") == 1 else ("EI", 1 / 3)
    varied = [own for own in (*structure.members, *structure.bars) if own.properties.variation]

    def depths(own: Member) -> list[float]:
        size, extent = function_of(own.properties.along(name)), float(own.length)
        return [abs(size(extent * min(max(n / _POINTS, 1e-6), 1 - 1e-6))) ** power for n in range(_POINTS + 1)]

    points = [complex(*point) for point in trace(member, 0, float(member.length), _POINTS)]
    joints = [complex(*point.xy) for point in structure.joints.values()]
    size = max(abs(first - second) for first in joints for second in joints)
    across = complex(*member.chord.unit.xy) * 0.5j * _GREATEST_DEPTH * size / max(max(depths(own)) for own in varied)
    edges = [
        [point + across * depth * side for point, depth in zip(points, depths(member), strict=True)] for side in (1, -1)
    ]
    outline = tuple((point.real, point.imag) for point in (*edges[0], *reversed(edges[1])))
    return [Area(outline), Line((*outline, outline[0]))]
