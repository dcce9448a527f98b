"""Reactions and normal forces from the balance of each joint, once the end moments and shears are known."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from stepsolve.algebra import ONE, ZERO, Exact, LinearSystem, Vector, total
from stepsolve.methods.indeterminate.linear import Basis, Linear, leading, null_space, solve_all
from stepsolve.methods.indeterminate.resolver import asks_reactions
from stepsolve.methods.indeterminate.spans.forces import EndForces, acting, labelled
from stepsolve.methods.indeterminate.spans.loads import lever_shares
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.methods.indeterminate.thrust import Strut, find_thrusts
from stepsolve.model.loads import Couple, Force
from stepsolve.model.structure import AXES, Restraint
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Dot, Figure, Label, Panel
from stepsolve.steps.prose import say
from stepsolve.steps.terms import ANTICLOCKWISE, SAGGING, Glyph, Known, Name, Sum, Term, row
from stepsolve.working.bodies.actions import Action, Integrated
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, upward
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.phrases import force_glyph, sense_of
from stepsolve.working.sketches.outline import joint_glyph, seen
from stepsolve.working.symmetry import images, kind_of_symmetry

_MOST_DRAWN = 9


@dataclass
class _Body:
    """A joint, or a span with loads along it."""

    label: str
    point: Vector
    axes: Sequence[Vector]
    known: list[Action | Integrated] = field(default_factory=list)
    unknown: dict[Name, Vector] = field(default_factory=dict)


class Joints:
    def __init__(self, forces: EndForces) -> None:
        self._forces, self._work, self._skeleton = forces, forces.work, forces.skeleton
        self._structure, self._flat = forces.skeleton.structure, forces.work.equilibrium.flat
        axes = "y" if self._flat else "xyz" if self._structure.is_space else "xy"
        self._joints = {
            joint: _Body(joint, self._structure.joints[joint], [AXES[axis] for axis in axes])
            for joint in self._skeleton.nodes
        }
        # The free joints go first, so that each support's reactions are then found together.
        self._bodies = sorted(
            self._joints.values(), key=lambda body: (self._is_image(body), body.label in self._structure.support_at)
        )
        self.panels: list[Panel] = []
        self._quoted: list[Known] = []
        self._found: dict[Name, Known] = {}
        self.pulls: dict[End, Name] = {}
        self._reactions = {
            restraint: reaction_name(forces, restraint)
            for restraint in self._structure.restraints
            if restraint.axis != "m" and restraint not in forces.held and not (self._flat and restraint.axis == "x")
        }
        self._clamps = {r.joint: (r, reaction_name(forces, r)) for r in self._structure.restraints if r.axis == "m"}
        for restraint, name in self._reactions.items():
            self._joints[restraint.joint].unknown[name] = restraint.direction
        for span in () if self._flat else self._skeleton.spans:
            self._name_pulls(span)

    def _is_image(self, body: _Body) -> bool:
        return any(mirror.side(body.point) > 0 for mirror in self._skeleton.mirrors)

    def _is_foot(self, body: _Body) -> bool:
        """Whether it is a support that holds one member and nothing else, so that its reactions are the end forces."""
        joint, members = body.label, self._structure.meeting.get(body.label, ())
        is_alone = len(members) == 1 and not members[0].is_bar and not self._skeleton.loading.at_joint[joint]
        held = [own for own in self._structure.restraints if own.joint == joint and own.axis in "xy"]
        return is_alone and len(held) > is_sloping(members[0].chord)

    def _name_pulls(self, span: Span) -> None:
        first, last = span.ends
        if first in self._forces.pulls:
            return
        self.pulls[first] = self.pulls[last] = self._forces.pull_name(first)
        if any(not isinstance(load, Couple) and load.direction.dot(span.along) for load in span.loads):
            self.pulls[last] = self._forces.pull_name(last)
            unknown = {self.pulls[end]: -end.inward for end in span.ends}
            point = self._structure.joints[first.joint]
            along = _Body(span.name, point, [span.along], applied(self._work, span.loads), unknown)
            self._bodies.insert(sum(not self._is_image(body) for body in self._bodies), along)
        for end in span.ends:
            self._joints[end.joint].unknown[self.pulls[end]] = end.inward

    def _add_known(self) -> None:
        forces, joints = self._forces, self._joints
        for end in sorted(self._skeleton.knot_of, key=lambda end: float(end.inward.x)):
            body = joints[end.joint]
            body.known += acting(body.point, -end.across, forces.shears[end])
            body.known += acting(body.point, end.inward, forces.pulls.get(end))
        for source, known in forces.held.items():
            if isinstance(source, Restraint):
                joints[source.joint].known += acting(joints[source.joint].point, source.direction, known)
            else:
                for joint in (source.start, source.end):
                    joints[joint].known += acting(joints[joint].point, source.away_from(joint).unit, known)
        for joint, body in joints.items():
            body.known += applied(
                self._work, [x for x in self._skeleton.loading.at_joint[joint] if isinstance(x, Force)]
            )

    def write(self, *, is_drawn: bool) -> None:
        """Find them all, and put them among the end forces. If it `is_drawn`, the members' figure takes the joints."""
        work, forces = self._work, self._forces
        self._add_known()
        if self.pulls:
            self._thrusts()
        is_for_diagrams = bool(self.pulls) and not asks_reactions(work)
        work.begin("Normal forces" if is_for_diagrams else "Support reactions")
        drawn = [b for b in self._joints.values() if b.unknown and not (self._is_image(b) or self._is_foot(b))]
        if self._structure.is_truss:
            work.say("Each reaction balances the bars that meet at its joint.")
        elif self._flat:
            work.say("Each support carries the end shears beside it, and any load over it.")
        else:
            if drawn:
                work.say("The end forces act on the joints the opposite way. {} is a member’s tension.", Glyph("N"))
            if any(map(self._is_foot, self._joints.values())) and not is_for_diagrams:
                work.say("Where a support holds one member, the forces on that end are the reactions.")
        self.panels = [self._panel(body) for body in drawn] if not self._flat and len(drawn) <= _MOST_DRAWN else []
        if self.panels and not is_drawn:
            work.draw(lambda: Figure(tuple(self.panels), in_row=True, size=0.3))
        while any(map(self._solve_singly, self._bodies)):
            pass
        self._solve_rest()
        for joint in sorted(self._clamps, key=lambda joint: self._is_image(self._joints[joint])):
            self._couple(joint)
        with work.folded(is_for_diagrams):
            work.quote(f"By {kind_of_symmetry(self._skeleton.mirrors)}, {{}}.", *self._quoted)
        forces.pulls.update({end: self._found[name] for end, name in self.pulls.items()})
        forces.held.update({own: self._found[name] for own, name in (*self._reactions.items(), *self._clamps.values())})

    def _keep(self, name: Name, known: Known) -> None:
        """With its images."""
        self._found[name], mirrors, named = known, self._skeleton.mirrors, self._reactions | dict(self._clamps.values())
        for end in (end for end, own in self.pulls.items() if own is name and mirrors):
            if any(mirror.is_shared and not end.inward.cross(AXES[mirror.axis]) for mirror in mirrors):
                continue
            for image, sign in self._skeleton.like(end, lambda mirror, _: mirror.sign).items():
                self._found.setdefault(self.pulls[image], known.times(sign or 1))
        for restraint in (restraint for restraint, own in named.items() if own is name and mirrors):
            for other, sign in images(restraint, mirrors, lambda m, own: m.reaction(self._structure, own)).items():
                if other in named and named[other] not in self._found:
                    self._found[named[other]] = known.passed_to(named[other], sign or 1)
                    self._quoted.append(self._found[named[other]])

    def _find(self, body: _Body, name: Name, principle: Term, terms: Sum) -> None:
        own = [sign for sign, item in terms.terms if item is name]
        if own and self._is_foot(body) and name not in self.pulls.values():
            others = Sum(tuple((-sign * own[0], item) for sign, item in terms.terms if item is not name))
            sign, lone = others.terms[0] if len(others.terms) == 1 else (0, None)
            named = [Sum(((-sign if lone.negated else sign, lone.name),))] if isinstance(lone, Known) else []
            # The far end's shear is the same force, but was stated with the opposite sense.
            is_own = isinstance(lone, Known) and (
                lone.name in self.pulls.values() or getattr(lone.name.glyph, "sub", "").startswith(body.label)
            )
            named = named if is_own and isinstance(lone, Known) and lone.name.glyph != name.glyph else []
            with self._work.folded(bool(self.pulls) and not asks_reactions(self._work)):
                self._keep(name, self._work.compute(name, *named, others, kind="equilibrium"))
        else:
            self._keep(name, self._work.solve(name, terms, principle=principle))

    def _open(self, body: _Body) -> dict[Name, Vector]:
        return {name: direction for name, direction in body.unknown.items() if name not in self._found}

    def _actions(self, body: _Body) -> list[Action | Integrated]:
        named = (acting(body.point, way, self._found.get(name, name)) for name, way in body.unknown.items())
        return [*(action for actions in named for action in actions), *body.known]

    def _equation(self, body: _Body, axis: Vector) -> tuple[Term, Sum]:
        principle = row("Σ", Glyph("F", "z"), "=", 0) if axis.z else force_principle(axis)
        return labelled(body.label, principle), FreeBody((), (), self._actions(body)).forces(axis)

    def _axes(self, body: _Body) -> Iterator[Vector]:
        yield from body.axes
        if len(body.axes) == 2:
            yield from (upward(way.left) for way in self._open(body).values() if is_sloping(way))

    def _solve_singly(self, body: _Body) -> bool:
        """Find all that can be found one at a time. True if there was any."""
        for axis in self._axes(body):
            names = [name for name, way in self._open(body).items() if abs(float(way.dot(axis))) > 1e-9]
            if len(names) == 1:
                self._find(body, names[0], *self._equation(body, axis))
                self._solve_singly(body)
                return True
        return False

    def _solve_rest(self) -> None:
        names, basis = list(dict.fromkeys(name for body in self._bodies for name in self._open(body))), Basis()
        equations: list[tuple[Term | None, Term, Term]] = [
            (*self._equation(body, axis), Sum(()))
            for body in (self._bodies if names else ())
            for axis in body.axes
            if basis.add([float(body.unknown[name].dot(axis)) if name in body.unknown else 0.0 for name in names])
        ]
        self._found |= solve_all(self._work, equations, names, "equilibrium")

    def _thrusts(self) -> None:
        """Settle any forces that could balance one another with no load at all."""
        balances = [(body, axis) for body in self._bodies for axis in body.axes]
        rows = [{name: way.dot(axis) for name, way in body.unknown.items()} for body, axis in balances]
        names = list(dict.fromkeys([*reversed(self._reactions.values()), *self.pulls.values()]))
        if not (free := leading(null_space(rows, names), names)):
            return
        system = LinearSystem([{name: share for name, share in own.items() if name not in free} for own in rows])
        loaded = system.solve([-FreeBody((), (), body.known).forces(axis).evaluate() for body, axis in balances])
        units: dict[Name, dict[Name, Exact]] = {}
        for name in free:
            units[name] = system.solve([-own.get(name, ZERO) for own in rows]) | {name: ONE}
        struts = []
        for span in self._skeleton.spans:
            if pull := self.pulls.get(span.ends[0]):
                shares = {name: unit[pull] for name, unit in units.items() if unit.get(pull)}
                mean = Linear(shares, loaded.get(pull, ZERO) - lever_shares(span)[0].dot(span.along))
                struts.append(
                    Strut(span.name, span.length, span.members[0].properties, mean, self._skeleton.stretch(span))
                )
        settled = self._skeleton.imposed.moved
        moved = {
            name: total(unit.get(reaction, ZERO) * settled[r] for r, reaction in self._reactions.items())
            for name, unit in units.items()
        }
        self._found |= find_thrusts(self._work, struts, moved)

    def _couple(self, joint: str) -> None:
        if (name := self._clamps[joint][1]) not in self._found:
            lhs = FreeBody((), (), self._turning(joint)).moments(self._structure.joints[joint])
            self._find(self._joints[joint], name, labelled(joint, moment_principle(joint)), lhs)

    def _turning(self, joint: str) -> list[Action | Integrated]:
        """The couples on a clamped joint."""
        (restraint, name), forces, point = self._clamps[joint], self._forces, self._structure.joints[joint]
        actions: list[Action | Integrated] = [*acting(point, None, name)]
        for knot in (knot for knot in self._skeleton.knots if restraint in (knot.restraint, knot.spring)):
            actions += [a for end in knot.all_ends for a in acting(point, None, forces.moments[end], -forces.turn(end))]
            actions += applied(self._work, knot.couples)
        return actions

    def _panel(self, body: _Body) -> Panel:
        at, couples = seen(body.point), self._turning(body.label) if body.label in self._clamps else []
        actions = [action for action in (*self._actions(body), *couples) if isinstance(action, Action)]
        mark = Dot(at, "pin" if self._structure.is_truss or self._structure.is_hinged(body.label) else "point")
        arrows = [replace(a, pulls=True) if a.size in self.pulls.values() else a for a in actions]
        elements = [element for action in arrows for element in action.elements({})]
        return Panel((*elements, mark, Label(at, (joint_glyph(body.label),))), say("Joint {}", body.label))


def reaction_name(forces: EndForces, restraint: Restraint) -> Name:
    work = forces.work
    glyph = force_glyph(work.notation, restraint.joint, restraint.axis)
    if restraint.axis != "m":
        return work.name(glyph, FORCE, None if restraint.direction.z else sense_of(restraint.direction))
    # A bending moment over the support may have taken the plain name.
    is_taken = any(known.name.sense == SAGGING for known in forces.moments.values())
    return work.name(replace(glyph, sup="R") if is_taken else glyph, MOMENT, ANTICLOCKWISE)
