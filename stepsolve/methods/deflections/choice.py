"""Which method works a request, and why a textbook would take that one."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.deflections.beams.double_integration import DoubleIntegration
from stepsolve.methods.deflections.beams.integration import Integration
from stepsolve.methods.deflections.beams.moment_area import MomentArea
from stepsolve.methods.deflections.method import Method
from stepsolve.methods.deflections.targets import Target
from stepsolve.model.loads import Distributed
from stepsolve.model.methods import DISPLACEMENT_METHODS, Subject
from stepsolve.model.places import Run
from stepsolve.model.requests import DISPLACEMENTS, Request
from stepsolve.steps.prose import Wording, text
from stepsolve.working.bodies.resultants import degree_of
from stepsolve.working.family import choose, implementations
from stepsolve.working.features import Feature, features_of
from stepsolve.working.stretches import stretches_of
from stepsolve.working.work import Work, recorded


def _class_of(name: str) -> type[Method]:
    found: type[Method] = implementations(Subject.DISPLACEMENTS)[name]()
    return found


def wants_formula(request: Request) -> bool:
    return request.kind in DISPLACEMENTS and request.quantity.place is None and not request.operator


def method_for(work: Work, request: Request, target: Target | None, among: Sequence[Request]) -> Method:
    """`among` are all the requests for displacements, since one method should serve them all."""
    usual, why = _usual(work, requests=among)

    def objection(name: str) -> str | None:
        if request.kind == "energy":
            return None if name in ("strain-energy", "castigliano") else "it finds displacements"
        if wants_formula(request) and not issubclass(_class_of(name), Integration):
            return "it gives values at chosen places, and no formula"
        if request.operator and name == "strain-energy" and target is None:
            return "real work gives only the movement of the load itself"
        return _class_of(name).objection(work, target)

    name = choose(work, request, list(dict.fromkeys((usual, *DISPLACEMENT_METHODS))), objection)
    name = "strain-energy" if request.kind == "energy" else name
    is_explained = name == usual and name not in (request.method, work.problem.method)
    return _begun(work, name, why=why if is_explained else "")


@recorded
def _begun(work: Work, name: str, *, why: Wording) -> Method:
    return _class_of(name)(work, text(why))


@recorded
def _usual(work: Work, *, requests: Sequence[Request]) -> tuple[str, str]:
    structure = work.structure
    if any(request.kind == "energy" for request in requests) and len(work.loads) == 1:
        return "strain-energy", "Only one load acts, so all the energy comes from its work."
    is_every_joint = structure.is_truss and sum(bool(own.group) for own in requests) > 2
    if is_every_joint and not _class_of("williot-mohr").objection(work, None):
        return "williot-mohr", "Every joint is wanted, so find them one after another from the bars’ lengths."
    if structure.is_truss:
        return "unit-load", "The unit-load method suits a truss, since one table sums the effect of every bar."
    if any(member.curve for member in structure.members) and not (structure.arch or work.equilibrium.redundancy):
        return "castigliano", "Castigliano’s theorem suits a curved member, whose moment is one formula in the angle."
    features = set(features_of(work)) - {Feature.SUPPORT_SPRING}
    is_anywhere = any(request.quantity.place is None and request.kind != "energy" for request in requests)
    if features and structure.members:
        if is_anywhere and not DoubleIntegration.objection(work, None):
            return "double-integration", ""
        if (
            features != {Feature.RIGID_MEMBER}
            or MomentArea.objection(work, None)
            or not any(m.properties.bends for m in structure.members)
        ):
            return "unit-load", "Use the unit-load method."
        return "moment-area", "Moment area suits a beam with a rigid part, where the diagram has no area."
    if MomentArea.objection(work, None):
        return (
            "unit-load",
            f"The unit-load method suits this {structure.noun}, since it follows the members wherever they lead.",
        )
    return _for_beam(work, is_anywhere)


def _for_beam(work: Work, is_anywhere: bool) -> tuple[str, str]:
    structure, statics = work.structure, work.statics
    count = len(stretches_of(statics.structure, statics.loading, Run.of_line(structure)))
    is_stepped = len({member.properties.EI for member in structure.members}) > 1
    is_simple = degree_of([load for load in work.loads if isinstance(load, Distributed)]) == 0
    if is_simple and not is_anywhere and len(structure.supports) == 1:
        return "moment-area", "Moment area suits a cantilever, whose tangent at the wall is known."
    if count == 1 and not is_stepped:
        return "double-integration", "One formula gives the moment throughout, so it can be integrated directly."
    if work.equilibrium.redundancy and not is_anywhere:
        return (
            "unit-load",
            "The unit-load method is the shortest way to a single displacement of an indeterminate beam.",
        )
    has_formula = any(wants_formula(request) or request.kind == "elastic curve" for request in work.problem.requests)
    if (is_stepped or structure.hinges) and not has_formula:
        feature = "changes of stiffness" if is_stepped else "hinges"
        return "conjugate-beam", f"The conjugate beam suits {feature}, since it turns the problem into one of statics."
    if is_stepped:
        return (
            "double-integration",
            "Double integration gives the whole curve, and copes with the changes of stiffness.",
        )
    return (
        "macaulay",
        "The loading changes along the beam, so Macaulay’s brackets save a pair of constants for each stretch.",
    )
