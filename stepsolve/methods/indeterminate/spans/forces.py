"""The forces on the ends of spans and overhangs, and the free bodies that they act on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from stepsolve.algebra import ZERO, Exact, Vector
from stepsolve.methods.indeterminate.linear import Found
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.skeleton import End, Part, Skeleton
from stepsolve.model.loads import Distributed
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Figure, Panel
from stepsolve.steps.prose import Wording, listed, text
from stepsolve.steps.terms import ANTICLOCKWISE, TENSION, Glyph, Known, Name, Row, Sum, Term, Words, row, signed_sum
from stepsolve.working.bodies.actions import Action, named_action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.phrases import sense_of
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.work import Work


@dataclass
class EndForces:
    """What is known so far. Each acts on the member, not on the joint."""

    work: Work
    skeleton: Skeleton
    moments: dict[End, Known] = field(default_factory=dict)
    turns: dict[End, int] = field(default_factory=dict)
    """-1 where a positive moment is clockwise, as a sagging one is at a left end."""
    shears: dict[End, Known] = field(default_factory=dict)
    pulls: dict[End, Known] = field(default_factory=dict)
    held: dict[Restraint | Member, Known] = field(default_factory=dict)
    """Reactions, and the tensions of bars."""
    movements: tuple[Freedoms, Found] | None = None
    """The rotations and sways, if the method has found them."""

    fixed: Mapping[End, Exact] = field(default_factory=dict)
    """The fixed-end moments that go with them."""

    def turn(self, end: End) -> int:
        return self.turns.get(end, 1)

    def couple(self, end: End) -> Exact:
        """Anticlockwise."""
        return self.moments[end].value * self.turn(end)

    def find_moments(self, sums: Mapping[End, Term], names: Mapping[End, Name] | None = None) -> None:
        """Work the first two, and quote any more that go the same way."""
        alike = list(sums)[2:] if len(sums) > 3 else []
        for end, terms in sums.items():
            with self.work.folded(end in alike):
                self.moments[end] = self.work.compute(names[end] if names else self.moment_name(end), terms)
        self.work.quote("In the same way, {}.", *(self.moments[end] for end in alike))

    def mirror_moments(self) -> None:
        """Give each end that was not worked the moment of its leader."""
        for end in (own for own in self.skeleton.knot_of if own not in self.moments):
            leader, sign = self.skeleton.leader(end)
            self.moments[end] = self.moments[leader].times(sign * self.turn(leader) * self.turn(end))

    def set_shear(self, end: End, known: Known) -> None:
        """And those of its images."""
        skeleton = self.skeleton
        like = skeleton.like(end, lambda m, own: m.vector(own.across).dot(skeleton.image(m, own).across).likely_sign())
        for own, sign in like.items():
            self.shears.setdefault(own, known.times(sign or 1))

    def moment_name(self, end: End) -> Name:
        return self.work.name(Glyph("M", end.name), MOMENT, ANTICLOCKWISE)

    def shear_name(self, end: End) -> Name:
        return self.work.name(Glyph(self.work.notation.shear, end.name), FORCE, sense_of(end.across))

    def pull_name(self, end: End) -> Name:
        return self.work.name(Glyph("N", end.name), FORCE, TENSION)

    def at_end(
        self, end: End, moment: Name | Known | None, shear: Name | Known | None, pull: Name | Known | None = None
    ) -> list[Action]:
        point, beside = self.skeleton.structure.joints[end.joint], (-end.inward).xy
        actions = acting(point, end.across, shear, beside=beside) + acting(point, -end.inward, pull)
        return actions + acting(point, None, moment, self.turn(end), beside)

    def body(self, part: Part, actions: Iterable[Action]) -> FreeBody:
        spread = [load for load in part.loads if isinstance(load, Distributed)]
        joints = part.joints if len(part.ends) == 1 else [end.joint for end in part.ends]
        return FreeBody(whole_members(part.members), joints, [*actions, *applied(self.work, part.loads)], spread)

    def panel(self, body: FreeBody, title: Wording = "") -> Panel:
        structure = replace(self.skeleton.structure, hinges=())
        centres = [structure.joints[joint] for joint in body.joints]
        return Panel((*body_elements(structure, body), *lever_dimensions(body, centres)), text(title))


def acting(
    point: Vector,
    direction: Vector | None,
    force: Name | Known | None,
    turn: int = 1,
    beside: tuple[float, float] | None = None,
) -> list[Action]:
    """The force as an action, unless it is absent or known to be zero."""
    if force is None or (isinstance(force, Known) and not force.value):
        return []
    action = replace(named_action(point, direction, force, turn), beside=beside)
    if isinstance(force, Known):
        action = replace(action, label=(force.magnitude.amount,))
    return [action]


def labelled(label: str, principle: Term) -> Term:
    """`AB: ΣM_B = 0`, to say which body an equation is for."""
    return row(Glyph(label), Words(":"), " ", *(principle.parts if isinstance(principle, Row) else (principle,)))


def row_figure(panels: Sequence[Panel]) -> Figure:
    return Figure(tuple(panels), in_row=True, size=0.55 if len(panels) == 1 else 0.36)


def overhang_forces(forces: EndForces, name: Callable[[End], Name] | None = None) -> None:
    """Find what holds each overhang. `name` gives the moments other names than M_AB."""
    work, skeleton = forces.work, forces.skeleton
    if not skeleton.overhangs:
        return
    many, names = len(skeleton.overhangs) > 1, listed([part.name for part in skeleton.overhangs])
    work.begin("Overhang" + "s" * many, "Statics alone gives the forces that hold {}.", names)
    bodies = {}
    for part in skeleton.overhangs:
        (end,) = part.ends
        pull = None if work.equilibrium.flat else forces.pull_name(end)
        unknown = (name or forces.moment_name)(end), forces.shear_name(end), pull
        bodies[end] = forces.body(part, forces.at_end(end, *unknown)), *unknown
    if any(part.loads for part in skeleton.overhangs):
        work.draw(lambda: row_figure([forces.panel(body) for body, *_ in bodies.values()]))
    for end, (body, moment, shear, pull) in bodies.items():
        sums = [
            (forces.moments, moment, body.moments(skeleton.structure.joints[end.joint]), moment_principle(end.joint))
        ]
        sums.append((forces.shears, shear, body.forces(end.across), force_principle(end.across)))
        if pull:
            along = end.inward * (end.inward.x.likely_sign() or end.inward.y.likely_sign())
            sums.append((forces.pulls, pull, body.forces(along), force_principle(along, "t")))
        for found, unknown_name, terms, principle in sums:
            found[end] = work.solve(unknown_name, terms, principle=labelled(end.name, principle) if many else principle)


def pinned_moments(forces: EndForces) -> None:
    """Where a span's end is free to turn, its moment is whatever balances the joint."""
    work, knots = forces.work, [knot for knot in forces.skeleton.knots if knot.is_pinned]
    bare = [knot for knot in knots if not (knot.couples or knot.overhangs)]
    forces.moments |= {knot.ends[0]: Known(forces.moment_name(knot.ends[0]), ZERO) for knot in bare}
    where = "a pinned end" if not work.structure.springs else "a plain pin"
    work.quote(f"Nothing resists turning at {where}, so {{}}.", *(forces.moments[knot.ends[0]] for knot in bare))
    if knots := [knot for knot in knots if knot not in bare]:
        joints = list(dict.fromkeys(knot.joint for knot in knots))
        work.say("At {} no other span resists turning, so the end moment is known:", listed(joints))
    for knot in knots:
        (end,) = knot.ends
        hanging = [
            (-known.value.likely_sign(), known.magnitude)
            for own in knot.overhangs
            if (known := forces.moments[own]).value
        ]
        value = Sum((*signed_sum(load.size for load in knot.couples).terms, *hanging))
        forces.moments[end] = work.compute(forces.moment_name(end), value, kind="equilibrium")
