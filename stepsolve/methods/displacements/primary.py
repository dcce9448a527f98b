"""The determinate structure on which a unit load may stand, and the real loads as they act on it."""

from __future__ import annotations

from stepsolve.algebra import ONE, Exact
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.methods.displacements.targets import Target, noun_of
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.work import Work
from stepsolve.model.loads import Couple, Force
from stepsolve.steps.prose import Text, say


def real_system(work: Work) -> System:
    return work.once("real system", lambda: System(work.statics))


def placed(work: Work, target: Target, size: Exact = ONE, sign: int = 1) -> Force | Couple:
    """A load that works through the target, on the structure that statics can solve."""
    return target.load(size, sign)


def require_definite(work: Work, target: Target) -> None:
    """Refuse a displacement that a mechanism leaves open."""
    loads = [target.load()]
    if not Equilibrium(work.structure, is_flat(work.structure, loads)).holds(Loading(loads)):
        noun, what = work.structure.noun, noun_of(work.structure, target.axis)
        raise ProblemError(f"the {noun} is free to move, so the {what} asked for has no definite value. Add a support")


def release_note(work: Work) -> Text:
    if not work.equilibrium.redundancy:
        return ()
    return say("The released {} moves just as the real one does, so statics on it is enough.", work.structure.noun)
