"""Takes the requests for internal forces to the runs and the methods that work them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact
from stepsolve.errors import ProblemError, located
from stepsolve.methods.statics.diagrams import extremes
from stepsolve.methods.statics.diagrams.diagrams import draw_diagrams
from stepsolve.methods.statics.diagrams.ends import Ends
from stepsolve.methods.statics.diagrams.exploded import take_apart
from stepsolve.methods.statics.diagrams.extremes import Within
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.methods.statics.diagrams.quoted import quote_extremes, uniform_load
from stepsolve.methods.statics.diagrams.sections import Sections
from stepsolve.model.methods import Subject
from stepsolve.model.places import Leg, Place, Run, runs_of
from stepsolve.model.requests import INTERNAL_FORCES, Request
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Stated
from stepsolve.working.family import choose, implementations
from stepsolve.working.stretches import stretches_of
from stepsolve.working.work import Work, recorded

_MOST_STRETCHES_CUT = 4


@dataclass(frozen=True)
class Asked:
    """One value at one place."""

    key: str
    kind: str
    run: Run
    x: Exact
    side: int
    method: str


def answer(work: Work, requests: Sequence[Request]) -> None:
    if not work.structure.members:
        raise ProblemError(
            "a truss has no shear or moment. Ask for `forces`, or for a bar's as in `N(AB)`", requests[0].line
        )
    work.statics  # noqa: B018 - an indeterminate structure is resolved, and a mechanism refused, before anything else
    intensity = uniform_load(work, requests)
    with work.folded(intensity is not None):
        _work_out(work, requests)
    if intensity is not None:
        with work.using("sections"):
            quote_extremes(work, requests, intensity)


def _work_out(work: Work, requests: Sequence[Request]) -> None:
    placed = [request for request in requests if request.quantity.place]
    along = [request for request in requests if not request.quantity.place]
    points = [(request, *_locate(work.structure, request)) for request in placed]
    stops: dict[Run, list[Exact]] = defaultdict(list)
    for _, run, x in points:
        stops[run].append(x)
    parts = {request: _parts(work, request, stops) for request in along}
    drawn = _work_along(work, parts)
    if drawn and "N" in drawn[1]:
        work.statics.find(work.statics.assembly.links[bar] for bar in work.structure.bars)
    if drawn and (len(drawn[0]) > 1 or isinstance(drawn[0][0], Ends)):
        with work.using(drawn[0][0].method):
            take_apart(work, *drawn)
    _values(work, [asked for request, run, x in points for asked in _sides(work, request, run, x, parts)], stops)
    for request, own in parts.items():
        with located(request.line):
            if request.operator == "zeros":
                extremes.zeros(work, request, _only(request, own))
            elif request.operator:
                extremes.extreme(work, request, [_only(request, own)] if request.wants_x else own)
            else:
                _functions(work, request, own)
    if drawn:
        runs, kinds = drawn
        with work.using(runs[0].method):
            work.begin("Diagrams" if len(kinds) > 1 else "Diagram")
            extremes.work_peaks(work, runs if "M" in kinds else ())
            draw_diagrams(work, runs, kinds)
    work.closing.append(work.statics.close if work.statics.found else lambda: None)


def forces_on(work: Work, run: Run, method: str, stops: Sequence[Exact] = ()) -> Forces:
    """The one working of this run by this method."""
    kind = Ends if method == "sections" and _suits_ends(work, run) else _class_of(method)
    return _working(work, run, method, first=lambda: kind.on(work.statics, run, stops))


def _suits_ends(work: Work, run: Run) -> bool:
    """Whether diagrams are wanted of a frame, or of a beam whose end forces are known, and no cuts."""
    problem = work.problem
    along = [own for own in problem.requests if own.kind in (*INTERNAL_FORCES, "diagrams") and not own.quantity.place]
    along = [own for own in along if not own.quantity.bar]
    if "sections" in (problem.method, *(own.method for own in problem.requests)):
        return False
    is_frame = len(runs_of(work.structure)) > 1 and not any(member.curve for member in work.structure.members)
    is_apart = work.structure.is_beam and work.statics.is_taken_apart
    return (is_frame or is_apart) and bool(along) and all(own.kind == "diagrams" or own.operator for own in along)


@recorded
def _working(work: Work, run: Run, method: str, *, first: Callable[[], Forces]) -> Forces:
    return first()


def _class_of(method: str) -> type[Forces]:
    found: type[Forces] = implementations(Subject.INTERNAL_FORCES)[method]()
    return found


def take_sections(forces: Forces) -> None:
    """Have this working, such as an arch's own, stand for the method of sections on its run."""
    _working(forces.work, forces.run, "sections", first=lambda: forces)


def _method(work: Work, request: Request, run: Run, usual: str) -> str:
    methods = list(dict.fromkeys((usual, *implementations(Subject.INTERNAL_FORCES))))
    return choose(work, request, methods, lambda method: _class_of(method).objection(work, run))


def _usual(work: Work, request: Request, run: Run) -> str:
    """Sections give formulas, but past a few stretches a textbook walks the diagram by areas."""
    drawn_by = (own.method for own in work.problem.requests if own.kind == "diagrams")
    named = next(drawn_by, None)
    if named and (named == "integration" or (request.operator and named in ("areas", "superposition"))):
        return named
    wants_formulas = request.kind != "diagrams" and not request.operator
    count = len(stretches_of(work.statics.structure, work.statics.loading, run))
    is_long = count > _MOST_STRETCHES_CUT or (work.equilibrium.redundancy and count > 2)
    return (
        "areas" if is_long and work.structure.is_beam and not (wants_formulas or _suits_ends(work, run)) else "sections"
    )


def _parts(work: Work, request: Request, stops: dict[Run, list[Exact]]) -> list[Within]:
    structure, quantity = work.structure, request.quantity
    spans = [(run, run.start, run.end) for run in runs_of(structure)]
    if quantity.members:
        legs = _walk(quantity.members, quantity.backwards)
        on_line = [spans[0][0].leg_of(leg.member) for leg in legs] if structure.line else [None]
        if all(own and own.backwards == leg.backwards for own, leg in zip(on_line, legs, strict=False)):
            spans = [(spans[0][0], on_line[0].start, on_line[-1].end)]  # type: ignore[union-attr]
        else:
            runs = (
                [Run(legs)]
                if request.wants_x or request.operator == "zeros"
                else [Run.of_member(x.member, x.backwards) for x in legs]
            )
            spans = [(run, run.start, run.end) for run in runs]
    return [
        (forces_on(work, run, _method(work, request, run, _usual(work, request, run)), stops[run]), start, end)
        for run, start, end in spans
    ]


def _walk(members: Sequence[Member], backwards: bool) -> tuple[Leg, ...]:
    legs: list[Leg] = []
    for member in members:
        start = legs[-1].end if legs else ZERO
        legs.append(Leg(member, member.start != legs[-1].last if legs else backwards, start, start + member.length))
    return tuple(legs)


def _only(request: Request, parts: Sequence[Within]) -> Within:
    if len(parts) > 1:
        example = f"{request.key}({parts[0][0].run.name})"
        raise ProblemError(f"a frame has no single x. Name the member, as in `{example}`", request.line)
    return parts[0]


def _kinds(request: Request, forces: Forces) -> str:
    if request.kind == "diagrams":
        return "NVM" if forces.has_axial else "VM"
    return "VM" if request.kind == "M" and request.operator.startswith("m") and forces.peaks_by_shear else request.kind


def _work_along(work: Work, parts: dict[Request, list[Within]]) -> tuple[list[Forces], str] | None:
    """Work each run once, for all that is wanted of it. Returns the runs and the quantities to draw."""
    wanted: dict[Forces, str] = defaultdict(str)
    for request, own in parts.items():
        for forces, _, _ in own:
            wanted[forces] += _kinds(request, forces)
    for forces in (own for own in wanted if isinstance(own, Ends)):
        forces.prepare()
    for forces, kinds in wanted.items():
        forces.work_out("".join(kind for kind in "NVM" if kind in kinds))
    shown = [own for own in parts if own.kind == "diagrams" or (own.operator and not work.wants_diagrams)]
    if not shown:
        return None
    runs = list({f.run: f for request in shown for f, _, _ in parts[request]}.values())
    kinds = "".join(kind for kind in "NVM" if all(kind in wanted[forces] for forces in runs))
    is_drawn = all(forces.method == "superposition" for forces in runs)
    return (runs, kinds) if kinds and not is_drawn else None


def _functions(work: Work, request: Request, parts: Sequence[Within]) -> None:
    for forces, start, end in parts:
        for kind in _kinds(request, forces):
            extremes.confirm_function(work, forces, kind)
            function, measure = forces.function(kind), MOMENT if kind == "M" else FORCE
            indices = [n for n, piece in enumerate(function.pieces) if piece.end > start and piece.start < end]
            own = f"{kind}({forces.x.key})" if forces.run.is_line else f"{kind}({forces.run.name}@{forces.x.key})"
            if request.kind == "diagrams":
                work.answer_with(own, function, measure)
                continue
            with work.using(forces.method):
                knowns = [forces.formula(kind, index) for index in indices]
            key = request.key if len(parts) == 1 else own
            if len(knowns) == 1 and forces.x.key not in knowns[0].value.symbols:
                work.answer(key, knowns[0], say("in {}", request.quantity.argument or forces.run.name))
            else:
                lines = [
                    say("{} for {}", Stated(known), forces.span(n)) for known, n in zip(knowns, indices, strict=True)
                ]
                wording = tuple(part for line in lines for part in ("; ", *line))[1:]
                work.answer_with(
                    key, replace(function, pieces=tuple(function.pieces[n] for n in indices)), measure, wording
                )


def _locate(structure: Structure, request: Request) -> tuple[Run, Exact]:
    place = request.quantity.place
    assert place is not None
    line = Run.of_line(structure) if structure.line else None
    if line and (x := line.x_of(place)) is not None:
        leg = line.leg_of(place.member)
        if leg is None or leg.backwards == place.backwards:
            return line, x
    if place.member:
        run = Run.of_member(place.member, place.backwards)
        return run, run.legs[0].x(place.t)
    return _through(structure, place, request)


def _through(structure: Structure, place: Place, request: Request) -> tuple[Run, Exact]:
    """The run through a frame's joint: its one member, or two that follow one another."""
    joint = place.joint or ""
    members = sorted((m for m in structure.meeting[joint] if not m.is_bar), key=lambda member: member.start == joint)
    if len(members) == 1:
        return Run.of_member(members[0]), members[0].t_at(joint)
    if len(members) == 2 and members[0].end == members[1].start:
        return Run(_walk(members, False)), members[0].length
    advice = (
        f"Name the member, as in `{request.kind}({members[0].name}@{joint})`" if members else "Bars carry no moment"
    )
    raise ProblemError(f"`{request.key}` does not say which member at {joint} is meant. {advice}", request.line)


def _sides(work: Work, request: Request, run: Run, x: Exact, parts: dict[Request, list[Within]]) -> list[Asked]:
    """The values that a request stands for: two, if it names no side of a jump."""
    place, kind = request.quantity.place, request.kind
    assert place is not None
    worked = (forces.method for own in parts.values() for forces, _, _ in own if forces.run == run)
    method = _method(work, request, run, next(worked, "sections"))
    before, after = (extremes.witnessed(work, run.leg_at(x, side), kind, float(x), side) for side in (-1, 1))
    scale = work.witness.force_scale * (work.witness.length_scale if kind == "M" else 1)
    side = place.side
    if place.member and place.joint:
        side = 1 if (place.joint == place.member.start) != place.backwards else -1
    if x in (run.start, run.end) or abs(before - after) <= 1e-9 * scale:
        return [Asked(request.key, kind, run, x, 0, method)]
    if side:
        return [Asked(request.key, kind, run, x, side, method)]
    return [Asked(request.key_for(side), kind, run, x, side, method) for side in (-1, 1)]


def _values(work: Work, asked: Sequence[Asked], stops: dict[Run, list[Exact]]) -> None:
    places: dict[tuple[Forces, Exact], list[Asked]] = defaultdict(list)
    for item in asked:
        places[forces_on(work, item.run, item.method, stops[item.run]), item.x].append(item)
    for forces in dict.fromkeys(forces for forces, _ in places if forces.method != "sections"):
        kinds = {item.kind for (own, _), items in places.items() if own is forces for item in items}
        forces.work_out("".join(kind for kind in "NVM" if kind in kinds))
    for (forces, x), items in places.items():
        for item in items:
            forces.cite(item.kind, x, item.side)
    for (forces, x), items in places.items():
        _cut(forces, x, sorted(items, key=lambda item: "NVM".index(item.kind)))
    left = [(f, x) for (f, x), items in places.items() if any((i.kind, x, i.side) not in f.values for i in items)]
    if left and left[0][0].method != "areas":
        with work.using(left[0][0].method):
            where = left[0][0].where(left[0][1]) if len(left) == 1 else "at the sections named"
            waiting = {i.kind for f, x in left for i in places[f, x] if (i.kind, x, i.side) not in f.values}
            asked_for = [kind for kind in "NVM" if kind in waiting]
            work.begin(
                say("{} {}", left[0][0].listing(asked_for), where),
                "Add up the forces on the simpler side."
                if isinstance(left[0][0], Ends)
                else "Each comes from the formula for its stretch." * (len(left) > 1),
            )
    for (forces, x), items in places.items():
        for item in items:
            is_inside = not forces.run.is_line and x not in (forces.run.start, forces.run.end)
            if len(left) > 1 and is_inside and item is items[0] and (forces, x) in left:
                work.say("In {}:", forces.run.name)
            known = forces.value(item.kind, x, item.side)
            extremes.confirm_at(work, item.key, forces, item.kind, x, item.side, known.fixed)
            is_end = x in (forces.run.start, forces.run.end)
            is_named = forces.method != "areas" and not item.side if forces.run.is_line else is_end
            work.answer(item.key, known, "" if is_named else forces.where(x, item.side))


def _cut(forces: Forces, x: Exact, items: Sequence[Asked]) -> None:
    """Cut there for whatever no formula gives."""
    if isinstance(forces, Sections) and not isinstance(forces, Ends):
        left = [item for item in items if (item.kind, 0) not in forces.formulas]
        for side in sorted({item.side for item in left} - {0}) or [0]:
            due = {i.kind: i.side for i in left if i.side in (0, side) and (i.kind, x, i.side) not in forces.values}
            if due:
                forces.cut_at(due, x, side)
