"""From the diagram to a loaded beam that any other request can use, and the answers about its loads."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from stepsolve.algebra import ZERO, Exact
from stepsolve.errors import ProblemError, located
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.witness import Witness
from stepsolve.methods.statics.diagrams import answers as internal
from stepsolve.methods.statics.diagrams.extremes import confirm_at, confirm_function
from stepsolve.methods.statics.from_diagram.areas import Moments
from stepsolve.methods.statics.from_diagram.beam import DOWNWARD, Beam, Stretch
from stepsolve.methods.statics.from_diagram.forces import METHOD, ReadOff
from stepsolve.methods.statics.from_diagram.jumps import find_couples, find_forces
from stepsolve.methods.statics.from_diagram.question import measure_of, where
from stepsolve.methods.statics.from_diagram.slopes import load_from_shear, shear_from_moment
from stepsolve.model.curves import T
from stepsolve.model.diagram import LOAD_QUANTITIES, Diagram
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.methods import INTERNAL_METHODS
from stepsolve.model.places import Place
from stepsolve.model.requests import INTERNAL_FORCES, REACTIONS, Request
from stepsolve.model.structure import DOWN, RIGHT, UP, Member, Restraint, Support
from stepsolve.model.units import FORCE, INTENSITY, MOMENT
from stepsolve.steps.prose import say
from stepsolve.steps.terms import ANTICLOCKWISE, Known, Num
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.signed import added, product
from stepsolve.working.work import Work, recorded

_BY_STATICS = (*LOAD_QUANTITIES, *INTERNAL_FORCES, *REACTIONS, "reactions", "diagrams", "degree", "stable")


@recorded
def loaded_beam(work: Work) -> ReadOff:
    """Find the loads and reactions, and give them to the work."""
    diagram = work.problem.part(Diagram)
    assert diagram is not None
    beam = Beam(work, diagram)
    with work.using(METHOD), located(diagram.line):
        _read(beam)
    work.loads = tuple(_loads(beam))
    if work.equilibrium.redundancy or not work.structure.supports:
        _confirm_by_statics(beam)
    given = dict[Restraint | Member, Known](beam.reactions.items())
    statics = work.resolve_by(lambda: Statics(work, work.structure, work.loads, given=given, heading="", brief=True))
    if any(own.kind in ("reactions", "Rx", "R") for own in work.problem.requests) and work.equilibrium.flat:
        work.say("No force acts along the beam." * any(own.axis == "x" for own in work.structure.restraints))
        statics.reactions()
    forces = ReadOff(statics, beam)
    _confirm(work, forces)
    work.closing.append(partial(_close, work, forces))
    return forces


def _read(beam: Beam) -> None:
    if not any(own.formula for own in beam.diagram.segments):
        raise ProblemError("this diagram is zero everywhere, so it shows no load")
    if beam.diagram.kind == "V":
        load_from_shear(beam)
        find_forces(beam)
        find_couples(beam, Moments(beam).sides)
        return
    graph = beam.diagram.function(T)
    for joint, x in beam.run.stations.items():
        if beam.work.structure.is_hinged(joint) and (moment := graph.at(x, -1) or graph.at(x, 1)):
            shown = moment if moment.symbols else f"{float(moment):.6g}"
            raise ProblemError(
                f"this diagram cannot be: the hinge at {joint} carries no moment, but M there is {shown}"
            )
    shear_from_moment(beam)
    find_forces(beam)
    find_couples(beam, lambda x: beam.sides("M", x) if x in beam.edges else None)


def _loads(beam: Beam) -> Iterator[Load]:
    run = beam.run

    def place(x: Exact) -> Place:
        return Place.at_joint(beam.work.structure, joint) if (joint := run.joint_at(x)) else run.place(x)

    for x, known in beam.forces.items():
        yield Force(place(x), known.magnitude.value, DOWN * known.value.likely_sign())
    yield from (Couple(place(x), known.value) for x, known in beam.couples.items() if known.value)
    for stretch in (own for own in beam.stretches if any(load.value for load in own.load)):
        (first, last), (start, end) = (load.value for load in stretch.load), stretch.ends
        way = -1 if max(first.likely_sign(), last.likely_sign()) <= 0 else 1
        for leg in (own for own in run.legs if own.start < end and own.end > start):
            near, far = sorted(leg.t(x) for x in (max(start, leg.start), min(end, leg.end)))
            size = first + (last - first) * (leg.x(T) - start) / (end - start)
            yield Distributed(leg.member, near, far, size * way, DOWN * way)


def _confirm_by_statics(beam: Beam) -> None:
    """A diagram need not suit an indeterminate beam's stiffness, so its reactions are witnessed as loads."""
    work, structure = beam.work, beam.work.structure
    for request in (own for own in work.problem.requests if own.kind not in _BY_STATICS):
        cause = (
            "has no supports"
            if not structure.supports
            else "is indeterminate, and its diagram may not suit its stiffness"
        )
        raise ProblemError(f"`{request.key}` cannot be found: this beam {cause}. Give it `loads` instead", request.line)
    root = structure.line[0]
    wall = Support(root, "fixed", (Restraint(root, "x", RIGHT), Restraint(root, "y", UP), Restraint(root, "m")))
    held = {(own.joint, own.axis): known.value for own, known in beam.reactions.items()}
    reactions = [
        Force(at, size, UP) if axis == "y" else Couple(at, size)
        for (joint, axis), size in held.items()
        for at in [Place.at_joint(structure, joint)]
    ]

    class AsCantilever(Witness):
        def __init__(self, equilibrium: Equilibrium, loads: Iterable[Load]) -> None:
            super().__init__(Equilibrium(replace(structure, supports=(wall,), hinges=()), True), [*loads, *reactions])

        def reaction(self, joint: str, axis: str) -> float:
            """The wall takes whatever is out of balance."""
            return float(held.get((joint, axis), ZERO)) + (super().reaction(joint, axis) if joint == root else 0)

    work.witness_kind = AsCantilever


def _confirm(work: Work, forces: ReadOff) -> None:
    """The loads found, analysed afresh, must give back the diagram and the reactions."""
    diagram = forces.beam.diagram
    for segment in diagram.segments:
        for x in (segment.start + segment.length * Fraction(share, 13) for share in (1, 5, 8, 12)):
            confirm_at(work, "the diagram", forces, diagram.kind, x, 0, segment.ordinate(x))
    for kind in "VM":
        confirm_function(work, forces, kind)
    for own, known in forces.beam.reactions.items():
        work.confirm_force(known.name.key, known.value, (own.joint, own.axis))


def _close(work: Work, forces: ReadOff) -> None:
    with work.using(METHOD):
        forces.check()


def answer(work: Work, requests: Sequence[Request]) -> None:
    forces = loaded_beam(work)
    with work.using(METHOD):
        for request in (own for own in requests if own.kind in LOAD_QUANTITIES):
            with located(request.line):
                _all_loads(forces.beam) if request.kind == "loads" else _one_load(forces.beam, request)
    others = [request for request in requests if request.kind not in LOAD_QUANTITIES]
    is_plain = not any(own.operator or own.method for own in others) and work.problem.method not in INTERNAL_METHODS
    drawn = [own for own in others if own.kind == "diagrams" and is_plain and forces.beam.diagram.kind == "M"]
    if others := [request for request in others if request not in drawn]:
        if any(own.kind in ("V", "M") and not (own.operator or own.quantity.place) for own in others):
            with work.using(METHOD):
                work.begin("Formulas")
        internal.take_sections(forces)
        usual = None if work.problem.method in INTERNAL_METHODS else "sections"
        internal.answer(work, [replace(request, method=request.method or usual) for request in others])
    if drawn:
        # The moment diagram is the one given, so neither it nor its peaks need be worked again.
        with work.using(METHOD):
            work.begin("Shear diagram")
            forces.locate_zeros()
            forces.draw("V")
        for kind in "VM":
            work.answer_with(f"{kind}({forces.x.key})", forces.function(kind), measure_of(kind))


def _typed(beam: Beam, x: Exact) -> str:
    return beam.run.joint_at(x) or (repr(x) if x.symbols else f"{float(x):g}")


def _all_loads(beam: Beam) -> None:
    work = beam.work
    found = [(x, "force", own) for x, own in beam.forces.items()] + [
        (x, "couple", own) for x, own in beam.couples.items()
    ]
    for x, kind, known in sorted(found, key=lambda own: float(own[0])):
        work.answer(f"{kind}({_typed(beam, x)})", known)
    for stretch in beam.stretches:
        (first, last), (start, end) = stretch.load, stretch.ends
        if isinstance(first, Known) and first.value == last.value:
            key = f"{_typed(beam, start)}+" if stretch.label.isdigit() else stretch.label
            work.answer(f"w({key})", first, beam.reach(stretch))
        elif first.value != last.value:
            for x, mark, load, other in ((start, "+", first, end), (end, "-", last, start)):
                if isinstance(load, Known) and load.value:
                    remark = say(
                        "at {}, varying linearly to {}",
                        where(beam.run, x),
                        say("{}{}", "" if first.value and last.value else "zero at ", where(beam.run, other)),
                    )
                    work.answer(f"w({_typed(beam, x)}{mark})", load, remark)
    if not work.loads:
        work.answer_with("loads", (), wording="The beam carries no load but its reactions")


def _one_load(beam: Beam, request: Request) -> None:
    work, quantity = beam.work, request.quantity
    if request.kind == "w":
        for key, known in _intensities(beam, request):
            work.answer(key, known)
        return
    assert quantity.place is not None
    x, is_force = quantity.place.point.x, request.kind == "force"
    if (found := (beam.forces if is_force else beam.couples).get(x)) is None:
        work.say("No {} is applied at {}.", request.kind, where(beam.run, x))
        name = (
            beam.name_at(beam.P, x, 0, FORCE, DOWNWARD)
            if is_force
            else beam.name_at(beam.C, x, 0, MOMENT, ANTICLOCKWISE)
        )
        found = work.compute(name, ZERO)
    work.answer(request.key, found)


def _intensities(beam: Beam, request: Request) -> Iterator[tuple[str, Known]]:
    place, stations = request.quantity.place, beam.run.stations
    if place is None:
        start, *_, end = sorted(stations[j] for member in request.quantity.members for j in (member.start, member.end))
        covered = [own for own in beam.stretches if own.ends[0] < end and own.ends[1] > start]
        if len({load.value for own in covered for load in own.load}) > 1:
            raise ProblemError(
                f"the load varies along {request.quantity.argument}. Ask at a place: `w({_typed(beam, start)}+)`"
            )
        yield request.key, _intensity(beam, covered[0], start)
        return
    x = place.point.x
    beside = [own for own in beam.stretches if own.ends[0] <= x <= own.ends[1]]
    if place.side or len({own.load[x == own.ends[1]].value for own in beside}) == 1:
        yield request.key, _intensity(beam, beside[-1 if place.side > 0 else 0], x)
    else:
        yield from (
            (request.key_for(side), _intensity(beam, own, x)) for side, own in zip((-1, 1), beside, strict=True)
        )


def _intensity(beam: Beam, stretch: Stretch, x: Exact) -> Known:
    (first, last), start = stretch.load, stretch.ends[0]
    if first.value == last.value or x in stretch.ends:
        load = stretch.load[x == stretch.ends[1]]
        if isinstance(load, Known):
            return load
        beam.work.say("The diagram shows no distributed load there:")
        name = beam.load_name(stretch) if first.value == last.value else beam.load_name(stretch, stretch.ends.index(x))
        return beam.work.compute(name, ZERO)
    beam.work.say("By proportion along the load,")
    growth = product(added(last, product(first, sign=-1)), Num(x - start) / stretch.length)
    return beam.work.compute(beam.name_at(beam.w, x, 0, INTENSITY, DOWNWARD), added(first, growth))
