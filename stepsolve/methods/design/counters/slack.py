"""The structure without its slack bars, and the proof that they are the right ones."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ONE, ZERO, Exact, Vector, total
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.mechanics.response import Solver
from stepsolve.methods import solving
from stepsolve.methods.deflections.lengths.elongation import parting
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.loads import Force, Strain
from stepsolve.model.moving import Traffic
from stepsolve.model.places import Place
from stepsolve.model.requests import REACTIONS, Request
from stepsolve.model.structure import Member
from stepsolve.model.units import DEFLECTION, FORCE, STRESS
from stepsolve.steps.prose import listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Known, Stated
from stepsolve.working.phrases import force_glyph
from stepsolve.working.releases import Released
from stepsolve.working.work import Work

_NOISE = 1e-9


def _without(work: Work, slack: Sequence[Member], *, silent: bool = False) -> Work:
    structure = Released(work.structure, slack).structure
    loads = [own for own in work.loads if not (isinstance(own, Strain) and own.member in slack)]
    return work.fork(loads, structure, silent=silent)


def _free_change(work: Work, bar: Member) -> Exact:
    return total(own.ratio * bar.length for own in work.loads if isinstance(own, Strain) and own.member is bar)


def _pushes(work: Work, bar: Member) -> dict[str, Vector]:
    """The ways in which its ends would have to move to stretch it."""
    return {joint: -bar.away_from(joint).unit for joint in (bar.start, bar.end) if joint in work.structure.joints}


def _parted(taut: Work, bar: Member) -> float:
    return sum(
        taut.witness.displacement(Place.at_joint(taut.structure, joint), axis) * float(way.along(axis))
        for joint, way in _pushes(taut, bar).items()
        for axis in "xyz"
    )


def _slack_bars(work: Work) -> list[Member]:
    """Drop the most compressed, or take back one that would be stretched, until neither is left."""
    ties, slack = [bar for bar in work.structure.bars if bar.properties.tension_only], list[Member]()
    work.require_balance()
    for _ in range(4 * len(ties) + 4):
        taut = _without(work, slack, silent=True)
        witness = taut.witness
        pressed = [bar for bar in ties if bar not in slack and witness.bar(bar) < -_NOISE * witness.force_scale]
        pulled = (
            bar
            for bar in slack
            if _parted(taut, bar) - float(_free_change(work, bar)) > _NOISE * witness.displacement_scale
        )
        for bar in sorted(pressed, key=witness.bar):
            # One that statics needs may still go, if a slack one can take its place.
            options = [[*slack, bar], *([*(own for own in slack if own is not other), bar] for other in slack)]
            if chosen := next((own for own in options if _holds(_without(work, own, silent=True))), None):
                slack = chosen
                break
        else:
            if pressed:
                raise ProblemError(
                    f"{pressed[0].name} would be in compression, and without it the {work.structure.noun} is a "
                    "mechanism. List it under `bars` with no `tension_only`, or add a counter"
                )
            if (back := next(pulled, None)) is None:
                return [bar for bar in ties if bar in slack]
            slack.remove(back)
    raise ProblemError("no set of slack bars was found that the loads would keep slack")


def _holds(work: Work) -> bool:
    joints = {load.place.joint for load in work.loads if isinstance(load, Force) and load.place.joint}
    return joints <= work.structure.joints.keys() and work.equilibrium.holds(Loading(work.loads))


def solve_without_slack(work: Work) -> None:
    problem = work.problem
    if problem.part(Traffic) or any(own.operator in ("influence", "envelope", "allowable") for own in problem.requests):
        raise ProblemError("bars that go slack do not obey superposition, so they take only fixed loads of known size")
    solving.prepare(work)
    slack = _slack_bars(work)
    taut = _without(work, slack)
    gone = [joint for joint in work.structure.joints if joint not in taut.structure.joints]
    requests = [own for own in problem.requests if not _is_idle(own, slack, gone)]
    counts = [own for own in requests if own.kind in ("degree", "stable", "kinematic degree")]
    solving.answer_each(work, counts)
    taut.problem = replace(problem, structure=taut.structure)
    with work.using("statics"):
        _suppose(work, taut, slack)
    solving.answer_each(taut, [own for own in requests if own not in counts])
    _prove(work, taut, slack)
    work.answers |= taut.answers
    _answer_for_slack(work, slack, gone)
    solving.answer_all(taut, ())


def _is_idle(request: Request, slack: Sequence[Member], gone: Sequence[str]) -> bool:
    quantity = request.quantity
    is_anchor = request.kind in REACTIONS and quantity.joint in gone
    if not (is_anchor or quantity.bar in slack) and (
        set(quantity.members) & set(slack) or (quantity.place and quantity.place.joint in gone)
    ):
        raise ProblemError(f"`{request.key}` concerns a bar that goes slack, and has no value", request.line)
    return is_anchor or quantity.bar in slack


def _suppose(work: Work, taut: Work, slack: Sequence[Member]) -> None:
    if not slack:
        if work.equilibrium.redundancy:
            work.begin("Slack bars", "Suppose that none is slack. That is proved at the end.")
        return
    names = some_of([bar.name for bar in slack])
    work.begin(
        "Slack bars",
        "A tie goes slack if the loads tend to bring its ends together. Suppose that {} {}, and leave {} out.",
        names,
        *(("do", "them") if slack[1:] else ("does", "it")),
    )
    work.say("That is proved at the end.")


def _prove(work: Work, taut: Work, slack: Sequence[Member]) -> None:
    ties = [bar for bar in taut.structure.bars if bar.properties.tension_only]
    if ties and taut.structure.is_truss:
        bar_forces(taut.statics, ties)
    forces = [taut.statics.bar(bar) for bar in ties]
    for bar, known in zip(ties, forces, strict=True):
        taut.confirm_force(f"N({bar.name})", known.value, bar)
        if known.value < 0:
            raise ProblemError(f"at some sizes of the symbols {bar.name} goes slack too. Give them numbers with `let`")
    with work.using("unit-load" if slack else "statics"):
        if ties and (slack or work.equilibrium.redundancy):
            work.begin(
                "The supposition",
                "No bar that was kept taut is in compression: {}.",
                listed([Stated(own) for own in forces]),
            )
        for bar in slack:
            partner = None if _free_change(work, bar) else _partner(taut, bar, ties)
            with work.folded(partner is not None):
                heading = say("Proof that {} is slack", bar.name)
                gap = parting(taut, _pushes(taut, bar), Glyph("delta", bar.name), heading)
            taut.confirm(f"the gap of {bar.name}", gap.value, partial(_parted, taut, bar), DEFLECTION)
            if gap.value > (free := _free_change(work, bar)):
                raise ProblemError(f"at some sizes of the symbols {bar.name} stays taut. Give them numbers with `let`")
            if partner:
                work.say("In place of {}, {} could do the same job only by pushing.", partner.name, bar.name)
            elif free:
                size = Amount(free, DEFLECTION)
                work.say("That is no more than its own free change of length, {}, so {} is slack.", size, bar.name)
            else:
                work.say("Nothing stretches {}, so it is slack.", bar.name)


def _partner(taut: Work, bar: Member, ties: Sequence[Member]) -> Member | None:
    """The one taut tie that a tension in this bar would tighten further, as its counter does in a panel."""
    if taut.equilibrium.redundancy or not taut.equilibrium.is_stable:
        return None
    pulls = [Force(Place.at_joint(taut.structure, joint), ONE, -way) for joint, way in _pushes(taut, bar).items()]
    response = Solver(Equilibrium(taut.structure)).response(pulls)
    reached = [own for own in ties if response.bar(own)]
    is_pair = len(reached) == 1 and response.bar(reached[0]) > 0 and taut.statics.bar(reached[0]).value
    return reached[0] if is_pair else None


def _answer_for_slack(work: Work, slack: Sequence[Member], gone: Sequence[str]) -> None:
    zeros: dict[str, Known] = {}
    for request in work.problem.requests:
        bar, kind = request.quantity.bar, request.kind
        bars = (
            slack
            if kind == "forces" or (kind == "stress" and not request.quantity.argument and not request.operator)
            else [bar]
            if bar in slack
            else []
        )
        for own in filter(None, bars):
            letter, key = ("sigma", "stress") if kind == "stress" else ("F", "N")
            name = work.name(Glyph(letter, own.name), STRESS if kind == "stress" else FORCE)
            zeros.setdefault(request.key if bar else f"{key}({own.name})", Known(name, ZERO))
        for joint in gone:
            is_named = kind in REACTIONS and request.quantity.joint == joint
            for axis in "xy" if kind == "reactions" else [kind[1:] or "n"] * is_named:
                name = work.name(force_glyph(work.notation, joint, axis), FORCE)
                zeros.setdefault(request.key if is_named else f"R{axis}({joint})", Known(name, ZERO))
    work.quote("That leaves {}.", *zeros.values())
    for key, known in zeros.items():
        work.answer(key, known, "(slack)" if key.startswith("N") else "")
