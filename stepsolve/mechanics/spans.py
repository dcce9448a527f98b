"""The simple beam under an arch, a cable or a stiffening girder."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from stepsolve.algebra import ZERO, Vector
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Place, Run
from stepsolve.model.structure import RIGHT, UP, Member, Restraint, Structure, Support


def simple_beam(structure: Structure, loads: Iterable[Load]) -> tuple[Structure, list[Load]]:
    """The structure's line laid level on a pin and a roller with no hinges, and its vertical loads on that."""
    points = {joint: Vector(structure.joints[joint].x, ZERO) for joint in structure.line}
    members = {
        member: Member(member.start, member.end, points[member.start], points[member.end])
        for member in (leg.member for leg in Run.of_line(structure).legs)
    }
    first, last = structure.line[0], structure.line[-1]
    supports = (
        Support(first, "pin", (Restraint(first, "x", RIGHT), Restraint(first, "y", UP))),
        Support(last, "roller", (Restraint(last, "y", UP),)),
    )
    laid: list[Load] = []
    for load in loads:
        if isinstance(load, Distributed):
            laid.append(replace(load, member=members[load.member], projected=False))
        elif isinstance(load, Force | Couple):
            place = load.place
            member = members.get(place.member) if place.member else None
            laid.append(replace(load, place=Place(Vector(place.point.x, ZERO), place.joint, member, place.t)))
    return Structure(points, tuple(members.values()), supports=supports, line=structure.line), laid
