"""Figures of a released structure, with any bars that have been cut shown dashed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.methods.bodies.free_body import whole_members
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.indeterminate.flexibility.releases import Released
from stepsolve.methods.sketches.loads import load_elements
from stepsolve.methods.sketches.outline import joint_names, portion_lines, seen, structure_elements, support_marks
from stepsolve.model.loads import Load
from stepsolve.model.redundants import Redundant
from stepsolve.model.structure import Member
from stepsolve.steps.figures import Arrow, Element, Figure
from stepsolve.steps.terms import Amount, term

_SIZE = 0.7


def _outline(released: Released, *, supports: bool) -> list[Element]:
    whole, structure = released.whole, released.structure
    lost = [joint for joint in whole.joints if joint not in structure.joints]
    return [
        *portion_lines(whole_members(own for own in released.redundants if isinstance(own, Member)), style="dashed"),
        *structure_elements(structure, supports=supports),
        *support_marks(whole, [whole.support_at[joint] for joint in lost]),
        *joint_names(whole, lost),
    ]


def loaded_figure(released: Released, loads: Sequence[Load]) -> Figure:
    arrows = load_elements(loads, is_space=released.whole.is_space)
    return Figure.of([*_outline(released, supports=True), *arrows], size=_SIZE)


def unit_figure(released: Released, redundant: Redundant, unit: System) -> Figure:
    """On its supports, or with their reactions in their place once those are known."""
    statics, is_space = unit.statics, released.whole.is_space
    reactions = statics.assembly.reactions.values()
    is_known = all(unknown in statics.found for unknown in reactions) and not is_space
    acting = [statics.action(own.acts[0]) for own in reactions if is_known and statics.found[own].value]
    elements = _outline(released, supports=not acting)
    if isinstance(redundant, Member):
        ends = [joint for joint in (redundant.start, redundant.end) if joint in statics.structure.joints]
        points = released.whole.joints
        elements += [Arrow(seen(points[j]), seen(redundant.away_from(j).unit), (term(1),), pulls=True) for j in ends]
    else:
        elements += load_elements(statics.loading.loads, statics.force, is_space=is_space)
    for action in acting:
        elements += replace(action, label=(Amount(action.size.evaluate()),)).elements({})
    return Figure.of(elements, size=_SIZE)
