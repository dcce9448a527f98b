"""One problem being solved: its log, and the results that later requests build on."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, Protocol, TypeVar

from stepsolve.algebra import Assumptions, Exact, active_assumptions, probing
from stepsolve.algebra.atoms import Point
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading, is_flat
from stepsolve.mechanics.witness import Witness
from stepsolve.model.loads import Load
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import FORCE, MOMENT, Measure
from stepsolve.steps.forms import STIFFNESS_SYMBOLS
from stepsolve.steps.log import Log
from stepsolve.steps.numbers import Style
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.family import families

if TYPE_CHECKING:
    from stepsolve.working.equilibrium.writer import Statics


class HasWork(Protocol):
    @property
    def work(self) -> Work: ...


Owner = TypeVar("Owner", bound="Work | HasWork")
P = ParamSpec("P")
R = TypeVar("R")

_OTHER_SIZES = 2


def recorded(find: Callable[Concatenate[Owner, P], R]) -> Callable[Concatenate[Owner, P], R]:
    """Keep a function's result in the record of a `Work`, so that its steps are written once and afterwards cited.

    The first argument is the work, or has it as `work`. The key is the function with its positional arguments.
    Keyword arguments only shape the first writing. What was written only in a folded derivation is written again when
    the open page needs it.

    >>> import stepsolve
    >>> work = Work(stepsolve.load({"beam": {"A": 0, "B": 4}, "supports": {"A": "fixed"}}))
    >>> @recorded
    ... def cut(work: Work, x: int) -> None:
    ...     work.begin(f"Section at {x}")
    >>> _ = cut(work, 1), cut(work, 3), cut(work, 1)
    >>> len(work.steps)
    2
    """

    @wraps(find)
    def cited(owner: Owner, /, *args: P.args, **wording: P.kwargs) -> R:
        work, key = owner if isinstance(owner, Work) else owner.work, (find, owner, *args)
        if key not in work.record or (work.record[key][1] and not work.is_folded):
            written, found = len(work.steps), find(owner, *args, **wording)
            work.record[key] = found, work.is_folded and len(work.steps) > written
        result: R = work.record[key][0]
        return result

    return cited


class Work(Log):
    def __init__(self, problem: Problem, renamed: Mapping[str, str] | None = None) -> None:
        super().__init__(problem.symbols, renamed)
        self.problem, self.notation = problem, problem.notation
        self.structure, self.loads = problem.structure, problem.loads
        self.style = Style(problem.notation, problem.units, problem.has_symbolic_geometry, self.variables)
        self.wants_diagrams = any(request.kind == "diagrams" for request in problem.requests)
        """They are then drawn once, for that request, and not for each extreme that is found on the way to another."""
        self.taken_letters = ""
        """Capitals that mean something on this page already, as S does for snow, and so cannot name a section."""
        self.passed_over: list[ProblemError] = []
        """Why the problem's method did not suit some requests."""
        self.closing: list[Callable[[], object]] = []
        """What to write once every request is answered, such as a last check."""
        self.unrelieved: Work | None = None
        """If these loads may cancel one another exactly: the work whose loads rounding is to be judged against."""
        self.record: dict[Hashable, tuple[Any, bool]] = {}
        """The results under this loading, which only `recorded` reads and writes."""
        self.witness_kind = Witness
        """An approximate method puts here a witness that makes the same assumptions."""
        self._statics: Statics | None = None

    def fork(self, loads: Iterable[Load], structure: Structure | None = None, *, silent: bool = False) -> Work:
        """The same page, or with `silent` a scrap one, for another loading. Its answers are its own."""
        other = Work(self.problem) if silent else copy.copy(self)
        other.loads, other.structure = tuple(loads), structure or self.structure
        other.answers, other.closing, other.record, other._statics = {}, [], {}, None
        other.is_silent, other.witness_kind = silent or self.is_silent, Witness
        return other

    def restated(self, problem: Problem, *, silent: bool = False) -> Work:
        """A fork for a changed problem, such as this one under factored loads."""
        other = self.fork(problem.loads, problem.structure, silent=silent)
        other.problem = problem
        return other

    @contextmanager
    def folded(self, is_folded: bool = True) -> Iterator[None]:
        """A derivation leaves nothing to be written at the close."""
        waiting = list(self.closing)
        with super().folded(is_folded):
            yield
        self.closing[:] = waiting if is_folded else self.closing

    @property
    @recorded
    def equilibrium(self) -> Equilibrium:
        """The equations under this loading. A level beam under vertical loads has no horizontal ones."""
        return Equilibrium(self.structure, is_flat(self.structure, self.loads))

    @property
    def witness(self) -> Witness:
        """With the symbols at the active sizes."""
        return self._witness(self.witness_kind, active_sizes())

    @recorded
    def _witness(self, kind: type[Witness], sizes: Hashable) -> Witness:
        return kind(self.equilibrium, self.loads)

    @property
    def statics(self) -> Statics:
        """Finds reactions, pin forces and links on demand. An indeterminate structure is resolved first."""
        return self.resolve_by(self._resolved)

    def resolve_by(self, method: Callable[[], Statics]) -> Statics:
        """Have this method give the statics, unless one has already."""
        self._statics = self._statics or method()
        return self._statics

    def _resolved(self) -> Statics:
        self.require_balance()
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

    def at_each_size(self, test: Callable[[], object]) -> None:
        """Run a numerical test at the typical sizes and, if there are symbols, at others far from them."""
        test()
        known = active_assumptions()
        for sizes in () if known.is_probe else _far_sizes(self, known):
            with probing(sizes):
                test()

    def confirm(self, what: str, value: Exact, witnessed: Callable[[], float], measure: Measure) -> None:
        """Stop unless a result, in the file's signs, agrees with the witness's value for it at every size."""
        self.at_each_size(lambda: require_agreement(what, float(value), witnessed(), lambda: self.scale(measure)))

    def confirm_force(self, what: str, value: Exact, force: Member | tuple[str, str]) -> None:
        """That of a bar, or the reaction at a joint along an axis."""
        if isinstance(force, Member):
            self.confirm(what, value, lambda: self.witness.bar(force), FORCE)
        else:
            self.confirm(what, value, lambda: self.witness.reaction(*force), MOMENT if force[1] == "m" else FORCE)

    def scale(self, measure: Measure) -> float:
        """The size of this structure's values of a kind, at the active sizes."""
        witness = (self.unrelieved or self).witness
        if measure.force:
            return witness.force_scale * witness.length_scale**measure.length
        # Loads that go straight into the supports move nothing, and then the witness has only its rounding to show.
        stiffest = max((float(member.properties.EI) for member in self.structure.members), default=math.inf)
        least = 1e-9 * witness.force_scale * witness.length_scale**3 / stiffest
        return max(witness.displacement_scale, least, 1e9 * witness.rigid_movement) * witness.length_scale ** (
            measure.length - 1
        )


def active_sizes() -> Hashable:
    """A key for what is in floating point, and so holds for one set of sizes."""
    return tuple(active_assumptions().typical.items())


@recorded
def _far_sizes(work: Work, known: Assumptions) -> list[Point]:
    """None where E, I and A are the only symbols and cannot change the forces."""
    problem, structure = work.problem, work.problem.structure
    if problem.symbols <= STIFFNESS_SYMBOLS and not (
        structure.springs or structure.joint_springs or any(s.gap for s in structure.supports)
    ):
        return []
    lengths = [value for point in structure.joints.values() for value in (point.x, point.y, point.z)]
    names = {name for value in lengths for name in value.symbols}
    # What a rule ties to a length, such as the place of a load, moves with it.
    names |= {name for rule in problem.assumptions.positive if rule.symbols & names for name in rule.symbols}
    return known.sizes.apart(problem.symbols, names, _OTHER_SIZES)
