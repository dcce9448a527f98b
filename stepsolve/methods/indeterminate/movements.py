"""Movements and strains that are imposed on a structure, and the gaps that its loads leave open."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from stepsolve.algebra import ZERO, Exact
from stepsolve.errors import ProblemError
from stepsolve.mechanics.deflection import imposed
from stepsolve.model.loads import Load, Settlement, Strain, SupportRotation
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.working.work import Work


class Imposed:
    def __init__(self, structure: Structure, loads: Sequence[Load]) -> None:
        moves = [load for load in loads if isinstance(load, Settlement | SupportRotation)]
        self.moved = {restraint: imposed(structure, moves, restraint) for restraint in structure.restraints}
        """How far the ground moves, in the sense of a positive reaction."""
        self.stretch: dict[Member, Exact] = defaultdict(lambda: ZERO)
        """The change of length that heat or misfit causes."""
        self.curvature: dict[Member, Exact] = defaultdict(lambda: ZERO)
        for load in loads:
            if isinstance(load, Strain):
                self.curvature[load.member] += load.curvature
                self.stretch[load.member] += load.ratio * load.member.length


def open_gaps(work: Work) -> list[Restraint]:
    """The supports that are expected to carry nothing. The working goes on to prove it."""
    gaps = [support for support in work.structure.supports if support.gap]
    return [s.restraints[0] for s in gaps if not any(work.witness.reaction(s.joint, axis) for axis in "xyz")]


def rigidity_cancels(work: Work) -> bool:
    """Whether EI drops out of the compatibility equations, as it does when loads and bending are all there is."""
    structure = work.structure
    gives = structure.springs or structure.joint_springs or any(support.gap for support in structure.supports)
    stretches = bool(structure.bars) or any(member.properties.stretches for member in structure.members)
    return not (gives or is_moved(work) or (stretches and not work.equilibrium.flat))


def is_moved(work: Work) -> bool:
    return any(isinstance(load, Settlement | SupportRotation | Strain) for load in work.loads)


def too_rigid() -> ProblemError:
    return ProblemError(
        "the supports' movement, heat or misfit would stretch members that are taken not to stretch. "
        "Give their `A` or `EA` in `properties`"
    )
