"""Takes each request to the method that works it, and gives the answers."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.displacements.primary import require_definite
from stepsolve.methods.displacements.targets import targets_of
from stepsolve.methods.displacements.unit_load import UnitLoad
from stepsolve.methods.work import Work
from stepsolve.model.requests import Request


def answer(work: Work, requests: Sequence[Request]) -> None:
    work.statics  # noqa: B018 - an indeterminate structure is resolved, and a mechanism refused, before anything else
    targets = {
        key: target
        for request in requests
        if request.quantity.place
        for key, target in targets_of(work, request).items()
    }
    for target in targets.values():
        require_definite(work, target)
    method = UnitLoad(work)
    with work.using(method.name):
        method.rigidity.introduce(work)
    method.find(list(targets.values()))
    for key, target in targets.items():
        known = method.final[target]
        work.confirm(key, known.fixed, work.witness.displacement(target.place, target.axis), target.measure)
        work.answer(key, known)
    with work.using(method.name):
        method.check()
