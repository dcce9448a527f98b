"""From end moments to everything else: the structure is taken apart into spans, overhangs and joints."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from stepsolve.algebra import ZERO, Vector, total
from stepsolve.errors import ProblemError
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser, reactions_by_ease
from stepsolve.methods.indeterminate.spans.forces import EndForces, labelled, row_figure
from stepsolve.methods.indeterminate.spans.joints import Joints
from stepsolve.methods.indeterminate.spans.loads import lever_shares
from stepsolve.methods.indeterminate.spans.skeleton import End, Span
from stepsolve.model.loads import Couple, Distributed, Load
from stepsolve.model.places import Place
from stepsolve.model.redundants import EndMoment
from stepsolve.model.structure import Hinge, Member, Restraint, Structure
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import Wording, some_of
from stepsolve.steps.terms import Known, Name, row, signed_sum
from stepsolve.working.bodies.free_body import moment_principle
from stepsolve.working.equilibrium.assembly import Assembly, Part, Unknown
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.releases import Released, turn_of
from stepsolve.working.tables import column_head

_MOST_WORKED = 8


def finish(forces: EndForces) -> Statics:
    """Write the end shears and the reactions."""
    with forces.work.using("statics"):
        _end_shears(forces, [span for span in forces.skeleton.spans if span.ends[0] not in forces.shears])
        Joints(forces).write()
        statics = Solved(forces)
        statics.reactions()
    return statics


def _end_shears(forces: EndForces, spans: Sequence[Span]) -> None:
    work, joints = forces.work, forces.skeleton.structure.joints
    if not spans:
        return
    names = {end: forces.shear_name(end) for span in spans for end in span.ends}
    noun = "span" if forces.skeleton.structure.is_beam else "member"
    work.begin(
        "End shears",
        "Take {} {} alone, with its end moments drawn the way they act.",
        "each" if len(spans) > 1 else "the",
        noun,
    )
    work.say("Moments about one end give the shear at the other.")
    idle = [span for span in spans if not span.loads and not any(forces.moments[end].value for end in span.ends)]
    busy = [span for span in spans if span not in idle]
    worked = busy if len(busy) <= _MOST_WORKED else busy[:2]
    bodies = {
        span: forces.body(span, [a for end in span.ends for a in forces.at_end(end, forces.moments[end], names[end])])
        for span in worked
    }
    if worked:
        work.draw(lambda: row_figure([forces.panel(bodies[span]) for span in worked]))
    for span in worked:
        for end in span.ends:
            centre = span.other(end).joint
            principle = labelled(span.name, moment_principle(centre)) if len(spans) > 1 else moment_principle(centre)
            forces.shears[end] = work.solve(names[end], bodies[span].moments(joints[centre]), principle=principle)
    if rest := busy[len(worked) :]:
        _tabled_shears(forces, rest, names)
    if idle:
        work.say("With no load and no end moment, there is no shear in {}.", some_of([span.name for span in idle]))
        forces.shears |= {end: work.compute(names[end], ZERO) for span in idle for end in span.ends}


def _tabled_shears(forces: EndForces, spans: Sequence[Span], names: Mapping[End, Name]) -> None:
    rows: list[list[Wording]] = []
    for span in spans:
        turning = total(map(forces.couple, span.ends)) / span.length
        cells: list[Wording] = [span.name]
        for end, share, sign in zip(span.ends, lever_shares(span), (1, -1), strict=True):
            parts = -share.dot(end.across), turning * sign * end.across.dot(span.along.left)
            forces.shears[end] = known = Known(names[end], total(parts))
            written = signed_sum(parts)
            cells.append(row(known.name, "=", *((written, "=") if all(parts) else ()), known.value))
        rows.append(cells)
    work, found = forces.work, [forces.shears[end] for span in spans for end in span.ends]
    work.say("The rest go the same way: each shear is the end’s share of the load, and what the end moments add.")
    caption = column_head(work, "End shears", FORCE, [known.value for known in found])
    work.table(["Span", "At the first end", "At the second end"], rows, align="lll", caption=caption, results=found)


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
        Couple(Place.on(end.member, end.member.t_at(end.joint)), forces.couple(end)): known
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

    def __init__(self, forces: EndForces) -> None:
        self.forces, structure = forces, forces.skeleton.structure
        self._ends = {(end.member, end.joint): end for end in forces.skeleton.knot_of}
        choice = None if structure.is_beam or structure.is_truss else self._choose(by_moments=False)
        hinges = [own for own in (choice.working if choice else ()) if isinstance(own, EndMoment)]
        opened, named = Released(structure, hinges), dict[Load, Known]()
        for hinge in hinges:
            end = self._ends[hinge.member, hinge.joint]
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

    def known_inside(self, kind: str, member: Member, joint: str) -> tuple[int, Known] | None:
        end, forces = self._ends.get((member, joint)), self.forces
        on_end = (load for load in forces.skeleton.loading.on_member[member] if not isinstance(load, Distributed))
        if end is None or any(load.place.joint == joint for load in on_end):
            return None
        way = 1 if joint == member.start else -1
        if kind == "M":
            return -way * forces.turn(end), forces.moments[end]
        if kind == "V":
            return end.across.dot(end.inward.left).likely_sign(), forces.shears[end]
        return (1, forces.pulls[end]) if end in forces.pulls else None
