"""A free body whose forces are influence lines, and the stretches of deck on which the unit load may stand."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from stepsolve.algebra import Exact, Vector
from stepsolve.mechanics.rolling.route import Span
from stepsolve.model.structure import Member
from stepsolve.steps.figures import XY, Element
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Sum, Term
from stepsolve.working.bodies.actions import Action, Probe
from stepsolve.working.bodies.free_body import FreeBody, Portion, force_principle, moment_principle


@dataclass(frozen=True)
class Stretch:
    """Where the unit load is: from `start` to `end` of a span, or at one point."""

    start: Exact
    end: Exact
    span: Span
    side: int = 0
    """For a point at a section, which side of it."""

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def ends(self) -> list[str]:
        """The joints that it reaches."""
        span = self.span
        return [joint for joint, x in ((span.left, span.start), (span.right, span.end)) if x in (self.start, self.end)]


@dataclass(frozen=True, eq=False)
class Part:
    """A free body, with the one equation that is taken from it: forces along `axis`, or moments about `centre`."""

    name: Text
    """Empty if it has just been introduced."""
    identity: Hashable
    """Parts that share it share a figure."""
    portions: Sequence[Portion]
    joints: Sequence[str]
    forces: Sequence[tuple[Hashable, Action]]
    """Each under the key of its line, in its positive sense and with its name for a size."""
    takes: frozenset[str | Member]
    """The floor beams and the whole members whose loads act on it."""
    axis: Vector | None = None
    centre: tuple[str, Vector] | None = None
    stub: tuple[Member, Exact, int] | None = None
    """A member that is cut, the x of the cut, and -1 if what is kept lies to its left."""
    marks: Sequence[Element] = ()
    axis_letter: str = "n"
    moved: Mapping[Hashable, tuple[XY, XY]] = field(default_factory=dict)
    """Where arrows start and must stop, if not at the points that their forces are resolved at."""
    slope: Vector | None = None
    """The direction of the member that is cut."""

    @property
    def principle(self) -> Term:
        if self.centre:
            return moment_principle(self.centre[0])
        assert self.axis is not None
        return force_principle(self.axis, self.axis_letter)

    @cached_property
    def keys(self) -> list[Hashable]:
        """The lines that are in its equation."""
        return list(dict.fromkeys(key for key, action in self.forces if self.equation([action], {}).terms))

    def carries(self, stretch: Stretch) -> bool:
        """On a deck with floor beams, this is asked only of a point."""
        member = stretch.span.member
        if member is None:
            return stretch.ends[0] in self.takes
        if self.stub and member is self.stub[0]:
            _, x, keeps = self.stub
            return ((stretch.start + stretch.end - x * 2).sign() or stretch.side) == keeps
        return member in self.takes

    def actions(self, sizes: Mapping[Hashable, Term]) -> list[Action]:
        return [replace(action, size=sizes[key]) for key, action in self.forces if key in sizes]

    def body(self, actions: Sequence[Action], probe: Probe) -> FreeBody:
        return FreeBody(self.portions, self.joints, list(actions), probe=probe, slope=self.slope)

    def equation(self, actions: Sequence[Action], probe: Probe) -> Sum:
        body = self.body(actions, probe)
        if self.centre:
            return body.moments(self.centre[1])
        assert self.axis is not None
        return body.forces(self.axis)
