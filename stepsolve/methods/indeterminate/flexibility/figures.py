"""Figures of a released structure, with any bars that have been cut shown dashed."""

from __future__ import annotations

from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.model.loads import Couple
from stepsolve.model.redundants import EndForce, EndMoment, Redundant
from stepsolve.model.structure import Member
from stepsolve.steps.figures import Arrow, Element, Figure, Turn
from stepsolve.steps.terms import term
from stepsolve.working.bodies.free_body import whole_members
from stepsolve.working.releases import Released
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import joint_names, portion_lines, seen, structure_elements, support_marks


def system_figure(released: Released, system: System, redundant: Redundant | None = None, named: bool = True) -> Figure:
    """Under the loads, or a unit redundant. Once the reactions are known, they stand in place of the supports."""
    whole, structure, statics = released.whole, released.structure, system.statics
    lost = [joint for joint in whole.joints if joint not in structure.joints]
    elements: list[Element] = [
        *portion_lines(whole_members(own for own in released.redundants if isinstance(own, Member)), style="dashed"),
        *(structure_elements(structure) if whole.is_space else system.held(named=named)),
        *support_marks(whole, [whole.support_at[joint] for joint in lost]),
        *joint_names(whole, lost),
    ]
    if isinstance(redundant, Member):
        ends = [joint for joint in (redundant.start, redundant.end) if joint in structure.joints]
        elements += [
            Arrow(seen(whole.joints[j]), seen(redundant.away_from(j).unit), (term(1),), pulls=True) for j in ends
        ]
    elif isinstance(redundant, EndMoment) and not isinstance(redundant, EndForce):
        # Each of the pair is drawn across the member that it turns.
        elements += [
            Turn(load.place.point.xy, load.size > 0, (term(1),), "load", member.away_from(redundant.joint).unit.xy)
            for load in statics.loading.loads
            if isinstance(load, Couple) and (member := load.place.member)
        ]
    else:
        elements += load_elements(statics.loading.loads, statics.force, is_space=whole.is_space)
    return Figure.of(elements, size=0.75 if structure.bars else 0.55)
