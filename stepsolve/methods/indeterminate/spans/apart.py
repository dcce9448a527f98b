"""From end moments to everything else: the structure is taken apart into spans, overhangs and joints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import cached_property, partial

from stepsolve.algebra import ZERO, Vector
from stepsolve.errors import ProblemError
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.deflections.answers import in_degrees
from stepsolve.methods.deflections.targets import targets_of
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser, reactions_by_ease
from stepsolve.methods.indeterminate.joint_movements import answer_from
from stepsolve.methods.indeterminate.linear import Found
from stepsolve.methods.indeterminate.resolver import asks_reactions
from stepsolve.methods.indeterminate.spans.fixed_ends import stiffness_term
from stepsolve.methods.indeterminate.spans.forces import EndForces, labelled, row_figure
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms, joint_movement
from stepsolve.methods.indeterminate.spans.joints import Joints
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.methods.indeterminate.spans.slopes import Condition, slope_conditions
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Place
from stepsolve.model.redundants import EndForce, EndMoment
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.model.structure import Hinge, Member, Restraint, Structure, chain_name
from stepsolve.model.units import MOMENT
from stepsolve.steps.figures import Panel
from stepsolve.steps.prose import some_of
from stepsolve.steps.terms import Glyph, Group, Known, Name, Stated, Sum, signed_sum
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import moment_principle
from stepsolve.working.equilibrium.assembly import Assembly, Part, Unknown
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import sense_of
from stepsolve.working.releases import Released, turn_of
from stepsolve.working.symmetry import kind_of_symmetry
from stepsolve.working.work import Work

_MOST_WORKED = 5


def finish(forces: EndForces) -> Statics:
    """Write the end shears and the reactions, under one figure of the structure taken apart."""
    work, skeleton = forces.work, forces.skeleton
    forces.mirror_moments()
    kinds = {own.kind for own in work.problem.requests}
    is_spare = kinds <= {"degree", "kinematic degree", "M", *DISPLACEMENTS} and not any(
        own.kind == "M" and (own.operator or not own.quantity.place) for own in work.problem.requests
    )
    slopes = slope_conditions(forces) if is_spare and not work.is_silent else []
    with work.using("statics"), work.folded(bool(slopes)):
        spans = [span for span in skeleton.leading_spans if span.ends[0] not in forces.shears]
        joints, panels = Joints(forces), list[Panel]()
        if spans:
            is_held = skeleton.structure.support_at.keys() >= {end.joint for span in spans for end in span.ends}
            noun = "span" if skeleton.structure.is_beam and is_held else "member"
            work.begin(
                "End shears", "Take each {} alone, with its end moments and shears drawn the way they act.", noun
            )
        with work.drawn_first(lambda: row_figure([*panels, *joints.panels])) if spans else nullcontext():
            panels += _end_shears(forces, spans, joints.pulls)
            is_unused = is_spare or (
                not skeleton.structure.is_beam and kinds <= {"M", "V", "elongation", *DISPLACEMENTS}
            )
            with work.folded(is_unused):
                joints.write(is_drawn=bool(spans) and not is_unused)
            joints.panels *= not is_unused
        statics = Solved(forces)
        statics.slopes = slopes
        if work.equilibrium.flat and kinds.isdisjoint(("reactions", "Rx")):
            with work.folded(is_spare):
                statics.reactions([own for own in skeleton.structure.restraints if own.axis != "x"])
            is_spare = True
        with work.folded(is_spare or not asks_reactions(work)):
            statics.reactions()
    return statics


def _end_shears(forces: EndForces, spans: Sequence[Span], pulls: Mapping[End, Name]) -> list[Panel]:
    """Returns the free body of each span that is worked in full."""
    work, joints, panels = forces.work, forces.skeleton.structure.joints, list[Panel]()
    idle = [span for span in spans if not span.loads and not sum(map(forces.couple, span.ends), ZERO)]
    busy = [span for span in spans if span not in idle]
    alike = busy[2:] if len(busy) > _MOST_WORKED else []
    quoted: list[Known] = []
    for span in spans:
        names = {end: forces.shear_name(end) for end in span.ends[: 1 + bool(span.loads)]}
        if span in idle:
            forces.set_shear(span.ends[0], Known(names[span.ends[0]], ZERO))
        ways = {end: _way(forces, span, end) for end in names}
        names = {end: replace(name, sense=sense_of(end.across * ways[end])) for end, name in names.items()}
        shown = {} if span in idle else {end: (name, end.across * ways[end]) for end, name in names.items()}
        held = [action for end in span.ends for action in _on_end(forces, span, end, shown, pulls)]
        body = forces.body(span, held)
        panels += [] if span in alike or (span in idle and not pulls) else [forces.panel(body)]
        for end in (own for own in names if own not in forces.shears):
            if before := _carried_shear(forces, end):
                passed = before.passed_to(names[end])
                work.say("Nothing acts at {}, so the shear passes on: {}.", end.joint, Stated(passed), results=[passed])
                forces.set_shear(end, passed.times(ways[end]))
                continue
            centre = span.other(end).joint
            principle = labelled(span.name, moment_principle(centre)) if len(spans) > 1 else moment_principle(centre)
            with work.folded(span in alike):
                found_now = work.solve(names[end], body.moments(joints[centre]), principle=principle)
            forces.set_shear(end, found_now.times(ways[end]))
            quoted += [found_now] * (span in alike)
        if not span.loads:
            forces.set_shear(span.ends[1], forces.shears[span.ends[0]].opposite)
    work.quote("In the same way, {}.", *quoted)
    if idle:
        names_of_idle = some_of([span.name for span in idle])
        work.say("With no load and no net end moment, there is no shear in {}.", names_of_idle)
    return panels


def _carried_shear(forces: EndForces, end: End) -> Known | None:
    """The size of the shear on the other side of a joint of a beam where only the section changes."""
    structure, loading = forces.skeleton.structure, forces.skeleton.loading
    others = [own for own in forces.shears if own.joint == end.joint and own != end]
    is_loaded = any(isinstance(own, Force) and own.place.joint == end.joint for own in loading.loads)
    if not structure.is_beam or is_loaded or end.joint in structure.support_at or len(others) != 1:
        return None
    return forces.shears[others[0]].magnitude if forces.shears[others[0]].value else None


def _way(forces: EndForces, span: Span, end: End) -> int:
    """The sense of an end shear. Drawn so, it needs no sign, which might be at odds with that of the diagram."""
    joints = forces.skeleton.structure.joints
    couples = [action for own in span.ends for action in forces.at_end(own, forces.moments[own], None)]
    centre = joints[span.other(end).joint]
    turning = forces.body(span, couples).moments(centre).evaluate() * (joints[end.joint] - centre).cross(end.across)
    return -turning.likely_sign() or 1


def _on_end(
    forces: EndForces, span: Span, end: End, shears: Mapping[End, tuple[Name, Vector]], pulls: Mapping[End, Name]
) -> list[Action]:
    """With no load between them, the two end shears are one force, drawn opposite ways."""
    name, way = shears.get(end) or shears.get(span.ends[0]) or (None, end.across)
    actions = forces.at_end(end, forces.moments[end], name, pulls.get(end))
    if name:
        actions[0] = replace(actions[0], direction=way if end in shears else -way)
    return [replace(action, pulls=True) if action.size is pulls.get(end) else action for action in actions]


class _Pieces(Assembly):
    """Every node is a pin, and its forces on a member are taken across and along it."""

    def __init__(self, forces: EndForces, structure: Structure, loading: Loading) -> None:
        self._nodes = set(forces.skeleton.nodes)
        super().__init__(structure, loading, forces.work.equilibrium.flat)
        self.found: dict[Unknown, Known] = {}
        for end in forces.skeleton.knot_of:
            self._join(end, end.across, forces.shears[end])
            if end in forces.pulls:
                self._join(end, -end.inward, forces.pulls[end])

    def _join(self, end: End, direction: Vector, known: Known) -> None:
        sides = (self.piece_of[end.member], end.joint, direction), (end.joint, end.joint, -direction)
        self.found[self._add(Unknown("pin", end.joint), *sides)] = known

    def _two_force_ends(self, index: int) -> None:
        return None

    def _connect(self, joint: str) -> None:
        self.host[joint] = joint if joint in self._nodes else self.piece(self.groups(joint)[0])

    def turning_part(self, joint: str) -> Part:
        return self.host[joint]


def _apart(forces: EndForces) -> Statics:
    """Statics with nothing left to find, in which any cut stays within one span."""
    skeleton = forces.skeleton
    named: dict[Load, Known] = {
        Couple(Place.on(end.member, end.member.t_at(end.joint)), forces.couple(end), is_internal=True): known
        for end, known in forces.moments.items()
        if known.value
    }
    structure = replace(skeleton.structure, hinges=tuple(Hinge(end.joint, (end.member,)) for end in skeleton.knot_of))
    loads = (*skeleton.loading.loads, *named)
    pieces = _Pieces(forces, structure, Loading(loads))
    statics = Statics(forces.work, structure, loads, given=forces.held, named=named, assembly=pieces)
    statics.found |= pieces.found
    return statics


class Solved(Statics):
    """The structure with all its reactions and bar forces known, and hinged only where a ring must be opened."""

    is_taken_apart = True
    slopes: Sequence[Condition] = ()
    """What checks the end moments, if the page needs no shears."""

    def __init__(self, forces: EndForces) -> None:
        self.forces, structure = forces, forces.skeleton.structure
        self._ends = {(end.member, end.joint): end for end in forces.skeleton.knot_of}
        choice = None if structure.is_beam or structure.is_truss else self._choose(by_moments=False)
        hinges = [own for own in (choice.working if choice else ()) if isinstance(own, EndMoment)]
        opened, named = Released(structure, hinges), dict[Load, Known]()
        for hinge in hinges:
            end = self._ends[hinge.member, hinge.joint]
            if isinstance(hinge, EndForce):
                sign, known = self._inside(hinge.kind, end)
                named |= dict.fromkeys(opened.loads(hinge, known.value * sign), known)
                continue
            named |= dict.fromkeys(
                opened.loads(hinge, forces.couple(end) * turn_of(structure, hinge)), forces.moments[end]
            )
        order = [*(choice.working if choice else ()), *reactions_by_ease(structure), *structure.bars]
        given = {own: forces.held[own] for own in order if not isinstance(own, EndMoment) and own in forces.held}
        loads = (*forces.skeleton.loading.loads, *named)
        super().__init__(forces.work, opened.hinged, loads, given=given, named=named, heading="")

    def _choose(self, by_moments: bool) -> Choice | None:
        return Chooser(self.forces.skeleton.structure, self.forces.work.equilibrium.flat).choose(by_moments=by_moments)

    @cached_property
    def for_cuts(self) -> Statics:
        return _apart(self.forces) if self.work.equilibrium.redundancy else self

    def find(self, unknowns: Iterable[Unknown], restraints: Iterable[Restraint] = ()) -> None:
        if wanted := [unknown for unknown in unknowns if unknown not in self.found]:
            wanted = [unknown for unknown in wanted if unknown not in self.for_cuts.found]
        if wanted and self.work.is_new(self, "pins"):
            self.work.begin("Forces at the pins")
        super().find(wanted, restraints)

    @cached_property
    def released(self) -> Structure:
        choice = self._choose(by_moments=self.structure.is_beam)
        if choice is None:
            raise ProblemError("in this frame only the joints' movements can be found. Ask for them `by stiffness`")
        return choice.released.structure

    def answer_movements(self, requests: Sequence[Request]) -> list[Request]:
        if self.forces.movements is None:
            return list(requests)
        freedoms, found = self.forces.movements
        left = answer_from(self.work, requests, partial(joint_movement, freedoms), found)
        return [request for request in left if not self._answer_pinned_end(request, freedoms, found)]

    def _answer_pinned_end(self, request: Request, freedoms: Freedoms, found: Found) -> bool:
        """Its rotation was left out of the unknowns, and follows from its own member equation."""
        work, forces, skeleton = self.work, self.forces, self.forces.skeleton
        (key, target), *others = targets_of(work, request).items()
        place = target.place
        ends = [end for end in forces.fixed if end.joint == place.joint and place.member in (None, end.member)]
        if others or target.axis != "m" or len(ends) != 1 or skeleton.structure.joint_springs:
            return False
        (end,), span = ends, skeleton.span_of[ends[0]]
        if not skeleton.knot_of[end].is_pinned or skeleton.knot_of[span.other(end)].is_pinned:
            return False
        name, known = target.name(work), (freedoms.turn(span.other(end)), freedoms.chord_turn(span) * -3)
        angles = Sum(((1, 2 * name), *(part for own in known for part in own.written(found).terms)))
        moment = Sum(((1, stiffness_term(span, 2) * Group(angles)), *signed_sum([forces.fixed[end]]).terms))
        with work.using("slope-deflection"):
            work.begin(
                target.title(work.structure), "It follows from the member equation for {}.", Glyph("M", end.name)
            )
            turn = work.solve(name, moment, forces.couple(end), kind="compatibility")
            target.confirm(work, turn.value)
            work.answer(key, in_degrees(work, turn) if request.in_degrees else turn)
        return True

    def answer_end_moments(self, requests: Sequence[Request]) -> list[Request]:
        work, forces, left, images = self.work, self.forces, list[Request](), list[Known]()
        for request in requests:
            place = request.quantity.place
            assert place and place.member and place.joint
            if self._is_free_tip(place.joint):
                far = place.member.end if place.joint == place.member.start else place.member.start
                known = Known(work.name(Glyph("M", chain_name((place.joint, far))), MOMENT), ZERO)
                work.confirm(request.key, ZERO, partial(_witnessed_moment, work, place), MOMENT)
                work.say("", results=[known])
                work.answer(request.key, known, "(a free end)")
                continue
            is_sagging = bool(forces.turns) and self.structure.is_beam
            if is_sagging or not (inside := self.known_inside("M", place.member, place.joint)):
                left.append(request)
                continue
            end, (sign, known) = self._ends[place.member, place.joint], inside
            if known.name.glyph != Glyph("M", end.name) and not forces.turns:
                images.append(known := known.passed_to(forces.moment_name(end)))
            witnessed = partial(_witnessed_moment, work, place)
            work.confirm(request.key, known.value * sign, witnessed, MOMENT)
            # In the column analogy, the two ends at a corner share one moment and one name.
            lead = (Glyph("M", end.name), " = ") if known.name.glyph != Glyph("M", end.name) else ()
            work.answer_with(request.key, known.value * sign, MOMENT, (*lead, Stated(replace(known, form=None))), known)
        if images:
            work.begin("The other ends")
            work.quote(f"By {kind_of_symmetry(forces.skeleton.mirrors)}, {{}}.", *images)
        return left

    def _is_free_tip(self, joint: str) -> bool:
        structure = self.forces.skeleton.structure
        is_turned = any(isinstance(own, Couple) and own.place.joint == joint for own in self.work.loads)
        return len(structure.meeting[joint]) == 1 and joint not in structure.support_at and not is_turned

    def known_inside(self, kind: str, member: Member, joint: str) -> tuple[int, Known] | None:
        end, forces = self._ends.get((member, joint)), self.forces
        on_end = (load for load in forces.skeleton.loading.on_member[member] if not isinstance(load, Distributed))
        if end is None or any(load.place.joint == joint for load in on_end):
            return None
        return None if kind == "N" and end not in forces.pulls else self._inside(kind, end)

    def _inside(self, kind: str, end: End) -> tuple[int, Known]:
        forces = self.forces
        if kind == "M":
            return (-1 if end.joint == end.member.start else 1) * forces.turn(end), forces.moments[end]
        if kind == "V":
            return end.across.dot(end.inward.left).likely_sign(), forces.shears[end]
        return 1, forces.pulls[end]


def _witnessed_moment(work: Work, place: Place) -> float:
    assert place.member
    return work.witness.internal(place.member, "M", float(place.t))
