"""Forces that statics cannot find, and that a file may choose as the redundants."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.model.structure import Member, Restraint


@dataclass(frozen=True)
class EndMoment:
    """The bending moment in a member where it meets a joint."""

    member: Member
    joint: str


@dataclass(frozen=True)
class EndForce(EndMoment):
    """The normal force or the shear there, which a cut releases together with the moment."""

    kind: str


Redundant = Restraint | Member | EndMoment
"""A reaction, the tension in a bar, or a bending moment."""


@dataclass(frozen=True)
class Redundants:
    chosen: tuple[tuple[Redundant, str], ...]
    """Each as it was typed, too."""
    line: int | None
