"""Requests about a suspension bridge under its fixed loads."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ZERO, Vector
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.spans import simple_beam
from stepsolve.mechanics.suspension import Bridge
from stepsolve.methods.cables.answers import CableAnswers, require_known
from stepsolve.methods.cables.figures import CableSketch
from stepsolve.methods.cables.parabola import Parabola
from stepsolve.methods.cables.span import Span
from stepsolve.methods.cables.suspension.girder import Girder
from stepsolve.methods.cables.suspension.hangers import Hangers
from stepsolve.methods.statics.diagrams import FAMILY as INTERNAL
from stepsolve.methods.statics.reactions import answers as statics_answers
from stepsolve.model.cables import CABLE_QUANTITIES, Suspension
from stepsolve.model.loads import Distributed
from stepsolve.model.requests import REACTIONS, Request
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import FORCE, INTENSITY
from stepsolve.steps.terms import UPWARD, Glyph, Known, Num
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import force_glyph
from stepsolve.working.signed import added, product
from stepsolve.working.work import Work

_REACTIONS = ("reactions", *REACTIONS)


def answer(work: Work, requests: Sequence[Request]) -> None:
    suspension = work.problem.part(Suspension)
    assert suspension is not None
    bridge = Bridge(work.structure, suspension)
    on_cable = [request for request in requests if request.kind in CABLE_QUANTITIES]
    on_girder = [request for request in requests if request not in on_cable]
    for request in on_cable:
        require_known(request)
    for request in on_girder:
        _require_known(work, request)
    if not work.loads and (on_girder or not suspension.dead):
        raise ProblemError(
            "the girder has no `loads`. Add some, or ask for a worst effect such as `max M`", requests[0].line
        )
    hangers = Hangers(work, bridge) if work.loads else None
    if hangers and hangers.load.value != bridge.response(work.loads).hanger_load:
        raise InternalError(f"the working gives a hanger load of {hangers.load.value}, which is wrong")
    if hangers and hangers.load.value + suspension.dead < 0:
        raise ProblemError("these loads lift the girder, which would put the hangers in compression. Add a `dead` load")
    for request in on_girder:
        if hangers and request.kind == "hanger load":
            work.answer(request.key, hangers.load, "(the hanger load)")
    cable = _cable(work, bridge, hangers) if on_cable else None
    answers = CableAnswers(cable) if cable else None
    if answers:
        answers.answer(on_cable)
    if hangers:
        _girder(work, hangers, on_girder)
        hangers.check()
    if answers:
        answers.check()


def _require_known(work: Work, request: Request) -> None:
    is_plain = request.kind in ("hanger load", *_REACTIONS) and not request.operator and not request.wants_x
    if not is_plain and not INTERNAL.claims(work.problem, request):
        raise ProblemError(
            f"`{request.key}` cannot be found for a suspension bridge. Ask for `hanger load`, `H`, `max T`, "
            "`reactions`, `diagrams`, or the girder's `V` or `M`",
            request.line,
        )


def _cable(work: Work, bridge: Bridge, hangers: Hangers | None) -> Parabola:
    structure, suspension = work.structure, bridge.suspension
    intensity: Known | Num = hangers.load if hangers else Num(suspension.dead)
    if hangers and suspension.dead:
        work.say("With the dead load, the cable carries")
        intensity = work.compute(work.name(Glyph("w", "total"), INTENSITY), added(hangers.load, suspension.dead))
    if not intensity.value:
        raise ProblemError("these loads put no tension in the cable. Add a `dead` load")
    loads = [Distributed(member, ZERO, member.length, intensity.value) for member in structure.members]
    left, right = (Vector(x, ZERO) for x in (bridge.start, bridge.start + bridge.span))
    span = Span(*simple_beam(structure, loads), left, right, is_over_girder=True)
    sketch = CableSketch(span, span.hung(bridge.pull(intensity.value)), bool((bridge.span / suspension.sag).symbols))
    return Parabola(work, span, sketch, intensity, Num(suspension.sag))


def _girder(work: Work, hangers: Hangers, requests: Sequence[Request]) -> None:
    bridge = hangers.bridge
    girder = work.fork((*work.loads, *bridge.hangers(hangers.load.value)), bridge.simple_beam)
    girder.unrelieved = work.fork(work.loads, bridge.simple_beam)
    if reactions := [request for request in requests if request.kind in _REACTIONS]:
        work.begin("Reactions of the girder", "The hangers lift each end by half their total pull.")
        lift = product(hangers.load, Num(bridge.span) / 2, sign=-1)
        given: dict[Restraint | Member, Known] = {
            restraint: work.compute(
                work.name(force_glyph(work.notation, restraint.joint, "y"), FORCE, UPWARD),
                added(hangers.beam.reactions[restraint.joint], lift),
            )
            for restraint in girder.structure.restraints
            if restraint.axis == "y"
        }
        girder.resolve_by(lambda: Statics(girder, girder.structure, girder.loads, given=given, heading=""))
        statics_answers.answer(girder, reactions)
    if internal := [request for request in requests if INTERNAL.claims(work.problem, request)]:
        Girder(girder.statics, hangers).answer(internal)
    work.answers.update(girder.answers)
