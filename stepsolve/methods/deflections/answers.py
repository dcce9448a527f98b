"""Takes each request to the method that works it, and gives the answers."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from stepsolve.algebra import PI, UndecidedError, exact
from stepsolve.errors import ProblemError, located
from stepsolve.methods.deflections import extremes, peaks
from stepsolve.methods.deflections.beams.integration import Integration
from stepsolve.methods.deflections.checks import ESTIMATED
from stepsolve.methods.deflections.choice import method_for, wants_formula
from stepsolve.methods.deflections.curve import deflected_shape, ordinate
from stepsolve.methods.deflections.direct import direct, is_direct
from stepsolve.methods.deflections.extremes import Peak
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.primary import require_definite
from stepsolve.methods.deflections.rigidity import Rigidity, is_unstressed
from stepsolve.methods.deflections.statement import extreme_noun
from stepsolve.methods.deflections.strain_energy import StrainEnergy
from stepsolve.methods.deflections.targets import AXIS_OF, Target, target_at, targets_of
from stepsolve.methods.trusses.working import support_forces
from stepsolve.model.methods import DISPLACEMENT_METHODS
from stepsolve.model.places import Place
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.units import DEFLECTION, DEGREES, LENGTH, MOMENT, RADIANS
from stepsolve.steps.forms import STIFFNESS_SYMBOLS
from stepsolve.steps.prose import Text, capitalised, joined, listed, say
from stepsolve.steps.terms import Amount, Known, Num, Stated, row
from stepsolve.working.phrases import place_phrase
from stepsolve.working.work import Work, recorded


@dataclass
class Task:
    """One value to find."""

    request: Request
    method: Method
    key: str
    target: Target | None = None
    peak: Peak | None = None


def answer(work: Work, requests: Sequence[Request]) -> None:
    work.statics  # noqa: B018 - an indeterminate structure is resolved, and a mechanism refused, before anything else
    if all(own.quantity.place and (own.method or work.problem.method) not in DISPLACEMENT_METHODS for own in requests):
        requests = work.statics.answer_movements(requests)
    if not requests:
        return
    tasks: list[Task] = []
    for request in requests:
        with located(request.line):
            tasks += _tasks(work, request, requests)
    methods = list(dict.fromkeys(task.method for task in tasks))
    with work.using(methods[0].name):
        Rigidity.of(work).introduce(work)
    for method in methods:
        with work.using(method.name):
            _work_out(method, [task for task in tasks if task.method is method])
    if any(request.operator or request.kind == "elastic curve" for request in requests):
        results = {target: known for method in methods for target, known in method.final.items()}
        with work.using(methods[-1].name):
            work.begin(
                "Elastic curve" if work.structure.is_beam else "Deflected shape", "The movements are exaggerated."
            )
            work.draw(lambda: deflected_shape(work, results.items()), is_result=True)
    if not work.equilibrium.redundancy:
        with work.using(methods[0].name):
            methods[0].check()
    if not is_unstressed(work):
        work.closing.append(lambda: _close(work))


def _close(work: Work) -> None:
    """If no check has been written, find the reactions so that there can be one."""
    if not work.statics.found and not work.is_new(ESTIMATED):
        return
    if not work.structure.is_space:
        work.statics.close()
    elif not work.is_checked:
        support_forces(work.statics, checked=True)


def _tasks(work: Work, request: Request, among: Sequence[Request]) -> list[Task]:
    if request.in_degrees and request.kind != "rot":
        raise ProblemError(f"only a rotation can be given in degrees, and `{request.key}` is not one")
    if request.quantity.place:
        targets = targets_of(work, request)
    elif request.operator:
        return [_extreme_task(work, request, request, among, request.key)]
    elif request.kind == "elastic curve":
        return _curve_tasks(work, request, among)
    else:
        if wants_formula(request):
            _require_formula(work, request)
        return [Task(request, method_for(work, request, None, among), request.key)]
    for target in targets.values():
        require_definite(work, target)
    return [Task(request, method_for(work, request, target, among), key, target) for key, target in targets.items()]


def _require_formula(work: Work, request: Request) -> None:
    structure = work.structure
    if not structure.is_beam or request.kind not in ("dy", "rot") or request.in_degrees:
        example = f"{request.kind}({list(structure.joints)[1]})"
        raise ProblemError(f"only `dy` and `rot` of a level beam come as formulas. Say where, as in `{example}`")
    for joint in structure.joints if not work.equilibrium.is_stable else ():
        require_definite(work, target_at(work, Place.at_joint(structure, joint), "y"))


def _extreme_task(work: Work, request: Request, extreme: Request, among: Sequence[Request], key: str) -> Task:
    peak = extremes.plan(work, extreme)
    target = _target_of(work, peak, extreme)
    probe = target or Target(peak.place, AXIS_OF[extreme.kind], "")
    method = method_for(work, request, probe if target or probe.axis == "x" else None, among)
    peak = replace(peak, rivals=()) if isinstance(method, StrainEnergy) else peak
    return Task(extreme, method, key, target, peak)


def _target_of(work: Work, peak: Peak, request: Request) -> Target | None:
    """A place that an equation has yet to give is not named until it has."""
    return None if peaks.needs_root(peak) else target_at(work, peak.place, AXIS_OF[request.kind])


def _curve_tasks(work: Work, request: Request, among: Sequence[Request]) -> list[Task]:
    """A beam's curve comes with its greatest deflection, and a formula if the method gives one.

    Any other takes its scale from the point that moves most, unless some movement is asked for anyway.
    """
    structure = work.structure
    if structure.is_beam:
        formula = replace(request, quantity=Quantity("dy"))
        _require_formula(work, formula)
        try:
            peak = [_extreme_task(work, request, replace(formula, operator="max abs"), among, "max abs dy")]
        except UndecidedError:
            peak = []
        if peak and not isinstance(peak[0].method, Integration):
            return peak
        method = peak[0].method if peak else method_for(work, replace(formula, method=None), None, among)
        return [Task(request, method, f"dy({work.variable().key})"), *peak]
    tasks: list[Task] = []
    lead = "As drawn, this" if work.problem.symbols - STIFFNESS_SYMBOLS else "This"
    is_scaled = any(other.quantity.place or other.operator for other in among)
    for target in () if is_scaled else extremes.most_moved(work):
        require_definite(work, target)
        place = target.place
        where = place.joint or f"{place.member}@{place.t}"
        method = method_for(work, request, target, among)
        if not tasks:
            method.remarks[target] = (f"{lead} point moves furthest, so it gives the deflected shape its scale.",)
        tasks.append(Task(request, method, f"d{target.axis}({where})", target))
    return tasks


def _work_out(method: Method, tasks: Sequence[Task]) -> None:
    work = method.work
    for task in tasks:
        if task.target is None and task.peak is None:
            _energy(task) if task.request.kind == "energy" else _formula(task)
    targets = [task.target for task in tasks if task.target]
    for task in tasks:
        for peak in (task.peak, *task.peak.rivals) if task.peak else ():
            targets += peaks.footing(method, peak, AXIS_OF[task.request.kind])
            if target := _target_of(work, peak, task.request):
                noun, is_alone = extreme_noun(work.structure, task.request), peak is task.peak and not peak.rivals
                method.remarks.setdefault(target, peaks.reason(peak, target, noun, is_alone))
    _find(method, targets)
    for task in tasks:
        if task.peak:
            _extreme(task, task.peak)
        elif task.target:
            known = _in_unit(task, task.target)
            is_named = isinstance(method, Integration) and task.target not in method.peaks
            work.answer(task.key, known, joined((() if is_named else _where(work, task.target), _remark(known))))


def _find(method: Method, targets: Sequence[Target]) -> None:
    work = method.work
    plain = [target for target in dict.fromkeys(targets) if is_direct(work, target) and target not in method.final]
    method.find([target for target in targets if target not in plain])
    for target in plain:
        method.found[target] = method.final[target] = direct(work, target)
    for target in targets:
        target.confirm(work, method.final[target].fixed)


def _in_unit(task: Task, target: Target) -> Known:
    known = task.method.final[target]
    return in_degrees(task.method.work, known) if task.request.in_degrees else known


@recorded
def in_degrees(work: Work, known: Known) -> Known:
    work.say("In degrees:")
    return work.compute(work.renewed(known.name, DEGREES), known * (Num(exact(180)) / Num(PI, exact=True)))


def _where(work: Work, target: Target) -> Text:
    return () if target.place.joint else say("at {}", place_phrase(work.structure, target.place))


def _remark(known: Known) -> Text:
    """What a result in symbols leaves unsaid: its unit, or which way is positive."""
    remarks = ["in degrees"] if known.name.measure == DEGREES and known.value.symbols else []
    if known.value.proved_sign() is None:
        remarks += [f"positive {known.name.sense.positive}"] if known.name.sense else []
    return (f"({', '.join(remarks)})",) if remarks else ()


def _extreme(task: Task, peak: Peak) -> None:
    request, method, work = task.request, task.method, task.method.work
    noun = extreme_noun(work.structure, request)
    target, place = _at_peak(task, peak, "" if peak.rivals else noun)
    extremes.confirm_unbeaten(work, request, method.final[target].fixed, target)
    if peak.rivals:
        others = [_at_peak(task, rival, "")[0] for rival in peak.rivals]
        if work.is_new(method, target, *others):
            _compare(method, target, others, noun)
    known = method.final[target] if request.wants_x else _in_unit(task, target)
    where = _where(work, target) or target.where()
    if target.place.joint and peak.run and any(other.wants_x for other in work.problem.requests):
        where = say("{}, where {}", where, row(work.variable(), "=", Amount(peak.x, LENGTH)))
    wording = say("{}: {} {}", capitalised(noun), Stated(known), joined((where, _remark(known))))
    if not known.value:
        wording = say("{}, since no point {} that way", wording, "turns" if target.axis == "m" else "moves")
    if request.wants_x:
        work.answer_with(task.key, peak.x, LENGTH, wording, place)
    else:
        value = abs(known.fixed) if request.operator == "max abs" else known.fixed
        work.answer_with(task.key, value, known.name.measure, wording, known)


def _at_peak(task: Task, peak: Peak, noun: str) -> tuple[Target, Known | None]:
    """Find a peak's value, and first its place if an equation gives that. It has a `noun` if it has no rival."""
    method, work, axis, place = task.method, task.method.work, AXIS_OF[task.request.kind], None
    if peaks.needs_root(peak):
        heading = say("Place of the {}", noun) if noun else ("Place of a peak",)
        place = peaks.locate(method, peak.place, axis, peak=peak, heading=heading)
    target = target_at(work, peak.place, axis)
    method.peaks |= {target: noun} if place and noun else {}
    _find(method, [target])
    return target, place


def _compare(method: Method, best: Target, others: Sequence[Target], noun: str) -> None:
    stated = [Stated(method.final[target]) for target in (best, *others)]
    method.work.begin(
        capitalised(noun), "Compare the peaks: {} is greater in size than {}.", stated[0], listed(stated[1:])
    )


def _energy(task: Task) -> None:
    work = task.method.work
    assert isinstance(task.method, StrainEnergy)
    work.confirm(task.key, task.method.energy.value, lambda: work.witness.energy, MOMENT)
    work.answer(task.key, task.method.energy)


def _formula(task: Task) -> None:
    method, work, axis = task.method, task.method.work, AXIS_OF.get(task.request.kind, "y")
    assert isinstance(method, Integration)
    (function, wording), measure = method.function(axis), RADIANS if axis == "m" else DEFLECTION
    for piece in function.pieces:
        for share in (2, 5):
            x = piece.start + (piece.end - piece.start) * share / 7
            witnessed = partial(ordinate, work, method.run, x, axis)
            work.confirm(task.key, piece.formula.at(function.variable, x), witnessed, measure)
    (run,) = extremes.runs_within(work, task.request)
    within = tuple(
        replace(piece, start=max(piece.start, run.start), end=min(piece.end, run.end))
        for piece in function.pieces
        if piece.end > run.start and piece.start < run.end
    )
    work.answer_with(task.key, replace(function, pieces=within), measure, wording)
