"""Displacements that a method has already found on its way to the forces."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from stepsolve.methods.deflections.answers import in_degrees
from stepsolve.methods.deflections.primary import require_definite
from stepsolve.methods.deflections.targets import Target, targets_of
from stepsolve.methods.indeterminate.linear import Found, Linear
from stepsolve.methods.indeterminate.naming import named_method
from stepsolve.model.requests import Request
from stepsolve.working.work import Work


def answer_from(
    work: Work, requests: Sequence[Request], movement: Callable[[Target], Linear | None], found: Found
) -> list[Request]:
    """Returns the requests that need working of their own."""
    left: list[Request] = []
    for request in requests:
        targets = targets_of(work, request)
        moves = {key: move for key, target in targets.items() if (move := movement(target)) is not None}
        if len(moves) < len(targets):
            left.append(request)
            continue
        with work.using(named_method(work.problem)[0] or work.steps[-1].method):
            if work.is_new(work, "movements"):
                work.begin("Displacements", "These follow from the movements found above.")
            for key, target in targets.items():
                require_definite(work, target)
                target.introduce(work)
                name, move = target.name(work), moves[key]
                is_renamed = move.shares and [own.glyph for own in move.shares] != [name.glyph]
                known = work.compute(name, *([move.written()] if is_renamed else []), move.written(found))
                target.confirm(work, known.value)
                work.answer(key, in_degrees(work, known) if request.in_degrees and target.axis == "m" else known)
    return left
