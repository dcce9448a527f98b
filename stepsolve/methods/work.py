"""One problem being solved: its log, and the results that later requests build on."""

from __future__ import annotations

import copy
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from stepsolve.algebra import Exact
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.mechanics.witness import Witness
from stepsolve.methods.family import families
from stepsolve.model.loads import Load
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Structure
from stepsolve.model.units import Measure
from stepsolve.steps.log import Log
from stepsolve.steps.numbers import Style

if TYPE_CHECKING:
    from stepsolve.methods.statics.writer import Statics

R = TypeVar("R")


class Work(Log):
    def __init__(self, problem: Problem) -> None:
        super().__init__(problem.symbols)
        self.problem, self.notation = problem, problem.notation
        self.structure, self.loads = problem.structure, problem.loads
        self.style = Style(problem.notation, problem.units, problem.has_symbolic_geometry, self.variables)
        self.passed_over: list[ProblemError] = []
        """Why the problem's method did not suit some requests."""
        self.closing: list[Callable[[], None]] = []
        """What to write once every request is answered, such as a last check."""
        self._kept: dict[Hashable, Any] = {}

    def fork(self, loads: Iterable[Load], structure: Structure | None = None, *, silent: bool = False) -> Work:
        """The same page, or with `silent` a scrap one, for another loading. Its answers are its own."""
        other = Work(self.problem) if silent else copy.copy(self)
        other.loads, other.structure = tuple(loads), structure or self.structure
        other.answers, other.closing, other._kept, other.is_silent = {}, [], {}, silent or self.is_silent
        return other

    def restated(self, problem: Problem, *, silent: bool = False) -> Work:
        """A fork for a changed problem, such as this one under factored loads."""
        other = self.fork(problem.loads, problem.structure, silent=silent)
        other.problem = problem
        return other

    def once(self, key: Hashable, make: Callable[[], R]) -> R:
        """What `make` returned the first time. This is how a later request cites an earlier result."""
        if key not in self._kept:
            self._kept[key] = make()
        result: R = self._kept[key]
        return result

    @property
    def equilibrium(self) -> Equilibrium:
        """The equations under this loading. A level beam under vertical loads has no horizontal ones."""
        return self.once("equilibrium", lambda: Equilibrium(self.structure, is_flat(self.structure, self.loads)))

    @property
    def witness(self) -> Witness:
        return self.once("witness", lambda: Witness(self.equilibrium, self.loads))

    @property
    def statics(self) -> Statics:
        """Finds reactions, pin forces and links on demand. An indeterminate structure is resolved first."""
        return self.once("statics", self._statics)

    def _statics(self) -> Statics:
        from stepsolve.methods.statics.writer import Statics

        self.require_balance()
        if not self.equilibrium.redundancy:
            return Statics(self, self.structure, self.loads, introduce=True)
        for family in families():
            if (resolved := family.resolve(self)) is not None:
                return resolved
        raise ProblemError(f"the {self.structure.noun} is statically indeterminate, and no method here suits it")

    def require_balance(self) -> None:
        """Refuse a mechanism that its loads would move."""
        if self.structure.is_space and self.structure.members:
            raise ProblemError("in space, only trusses are solved. For a rigid space frame, ask for `degree`")
        if not self.equilibrium.holds(Loading(self.loads)):
            motion = self.equilibrium.motions[0]
            moving = list(dict.fromkeys(joint for joint, axis, _ in motion if axis in "xyz"))
            named = f" at {', '.join(moving[:6])}{', ...' * (len(moving) > 6)}" if moving else ""
            raise ProblemError(
                f"the {self.structure.noun} is unstable: it is a mechanism that these loads would move{named}. "
                "Add a support or a member, or remove a hinge. To see what moves, ask only for `stable`"
            )

    def confirm(self, what: str, value: Exact, witnessed: float, measure: Measure) -> None:
        """Stop unless a result, in the file's signs, agrees with the witness's value for it."""
        error = abs(float(value) - witnessed)
        if error <= 1e-7 * abs(witnessed):
            return
        witness, plain = self.witness, replace(measure, small=False)
        if measure.force:
            scale = witness.force_scale * witness.length_scale**plain.length
        else:
            scale = witness.displacement_scale * witness.length_scale ** (plain.length - 1)
        if error > 1e-8 * scale + 1e-14:
            raise InternalError(f"the working gives {what} = {float(value):.9g}, but it should be {witnessed:.9g}")
