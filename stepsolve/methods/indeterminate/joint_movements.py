"""Displacements that slope-deflection or the stiffness method has already found."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.deflections.primary import require_definite
from stepsolve.methods.deflections.targets import Target, targets_of
from stepsolve.methods.indeterminate.linear import Linear
from stepsolve.methods.indeterminate.naming import named_method
from stepsolve.methods.indeterminate.spans.apart import Solved
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.model.requests import Request
from stepsolve.model.structure import AXES
from stepsolve.working.work import Work


def answer(work: Work, requests: Sequence[Request]) -> list[Request]:
    """Returns the requests that need working of their own."""
    statics, left = work.statics, list[Request]()
    if not isinstance(statics, Solved) or statics.forces.movements is None:
        return list(requests)
    freedoms, found = statics.forces.movements
    for request in requests:
        targets = targets_of(work, request)
        moves = {key: move for key, target in targets.items() if (move := _movement(freedoms, target)) is not None}
        if len(moves) < len(targets):
            left.append(request)
            continue
        with work.using(named_method(work.problem)[0] or work.method):
            if work.is_new(work, "movements"):
                work.begin("Displacements", "These follow from the movements found above.")
            for key, target in targets.items():
                require_definite(work, target)
                name, move = target.name(work), moves[key]
                is_renamed = move.shares and [own.glyph for own in move.shares] != [name.glyph]
                known = work.compute(name, *([move.written()] if is_renamed else []), move.written(found))
                target.confirm(work, known.value)
                work.answer(key, known)
    return left


def _movement(freedoms: Freedoms, target: Target) -> Linear | None:
    skeleton, joint = freedoms.skeleton, target.place.joint or ""
    if target.axis != "m":
        return (
            freedoms.shift(joint, AXES[target.axis])
            if joint in skeleton.nodes and target.axis in freedoms.axes
            else None
        )
    for end, knot in skeleton.knot_of.items():
        if end.joint == joint and target.place.member in (None, end.member):
            return freedoms.turn(end) if knot.restraint or knot in freedoms.rotations.values() else None
    return None
