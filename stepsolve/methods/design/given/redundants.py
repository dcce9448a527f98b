"""Conditions in place of compatibility: as many known forces as there are redundants make it a problem of statics."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from stepsolve.algebra import ONE, ZERO, Exact, coefficients, symbol
from stepsolve.errors import ProblemError
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.design.given.witness import place_on_member, witness_under
from stepsolve.methods.design.given.wording import measure_of, require_units, written
from stepsolve.methods.indeterminate.flexibility.choice import Choice, Chooser
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence, releasing
from stepsolve.methods.indeterminate.linear import Linear, null_space, scaled, solve_all
from stepsolve.methods.indeterminate.three_moment import from_known_moments, known_moment_spans
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.given import Condition, Given
from stepsolve.model.loads import Couple, Distributed, Force, Settlement
from stepsolve.model.places import Leg, Place
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, REACTIONS, Request
from stepsolve.model.structure import Restraint
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.figures import Dot
from stepsolve.steps.forms import arrange
from stepsolve.steps.prose import counted, listed, say
from stepsolve.steps.terms import ANTICLOCKWISE, Glyph, Group, Known, Name, Num, Sum, Term, signed_sum
from stepsolve.working.bending import walked
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.assembly import Unknown
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.formulas import with_values
from stepsolve.working.phrases import place_phrase
from stepsolve.working.releases import Released, name_of
from stepsolve.working.sketches.dimensions import dimensions
from stepsolve.working.sketches.problem import load_points
from stepsolve.working.work import Work


def require_redundancy(work: Work, given: Given) -> None:
    line, count = given.conditions[0].line, len(given.conditions)
    degree = Chooser(work.structure, work.equilibrium.flat).degree if work.structure.supports else 0
    if not degree:
        raise ProblemError(
            "statics already fixes every force, so `given` needs a symbol to find, as in `find: [P]`", line
        )
    for condition in given.conditions:
        require_units(condition, {name: measure_of(own) for name, own in condition.requests.items()})
        if not _is_among_forces(condition):
            raise ProblemError(
                "with no symbol in `find`, a condition is an equation among reactions and forces at named places, "
                f"which `{condition.typed}` is not",
                line,
            )
    if count != degree:
        raise ProblemError(
            f"the {work.structure.noun} has {counted(degree, 'redundant')}, so it needs as many conditions. There "
            f"{'is' if count == 1 else 'are'} {count}",
            line,
        )
    for request in work.problem.requests:
        if request.kind in (*DISPLACEMENTS, "elastic curve", "energy", "elongation") or request.operator in (
            "influence",
            "envelope",
        ):
            raise ProblemError(
                f"`{request.key}` needs compatibility, which `given` replaces. Ask only for forces", request.line
            )
    work.witness_kind = witness_under(given)


def _as_redundant(work: Work, request: Request) -> tuple[Redundant, int] | None:
    """The force that a request names, if it can be released, and the sign between the two."""
    structure, quantity = work.structure, request.quantity
    if request.kind in REACTIONS:
        return next(
            ((own, 1) for own in structure.support_at[quantity.joint].restraints if own.axis == request.kind[1:]), None
        )
    if quantity.bar:
        return quantity.bar, 1
    if request.kind != "M" or not (quantity.place and quantity.place.joint):
        return None
    place, joint = place_on_member(structure, quantity.place), quantity.joint
    assert place.member
    member, way = place.member, -1 if place.backwards else 1
    if len(structure.ends[joint][structure.group_of(member, joint)].members) > 1:
        return EndMoment(member, joint), way * walked(structure, member)
    clamp = Restraint(joint, "m")
    is_alone = clamp in structure.restraints and not any(
        isinstance(own, Couple) and own.place.joint == joint for own in work.loads
    )
    return (clamp, way * (1 if joint == member.end else -1)) if is_alone else None


def _support_moments(work: Work, given: Given) -> dict[str, Exact]:
    """By joint, if every condition simply gives the moment at a joint of a level beam."""
    moments: dict[str, Exact] = {}
    for condition in given.conditions if work.structure.is_beam else ():
        (name, request), *others = condition.requests.items()
        place, line = request.quantity.place, coefficients(condition.left - condition.right, symbol(name)) or []
        if others or request.kind != "M" or not (place and place.joint) or place.backwards or len(line) != 2:
            return {}
        moments[place.joint] = -line[0] / line[1]
    return moments if len(moments) == len(given.conditions) else {}


def only_compatibility_is_open(work: Work, given: Given, unknowns: Collection[str], others: Sequence[Request]) -> bool:
    """Whether one condition on the forces fixes the one redundant, with the unknown nowhere in statics."""
    structure, (condition, *more) = work.structure, given.conditions
    if more or not structure.supports or work.equilibrium.redundancy != 1 or not _is_among_forces(condition):
        return False
    applied = [own for own in work.loads if isinstance(own, Force | Couple | Distributed)]
    sizes = [*(own.size for own in applied), condition.left, condition.right]
    sizes += [part for point in (*structure.joints.values(), *load_points(applied)) for part in (point.x, point.y)]
    sizes += [part for own in applied if not isinstance(own, Couple) for part in (own.direction.x, own.direction.y)]
    is_plain = not (
        work.problem.method
        or any(own.gap for own in structure.supports)
        or any(bar.properties.tension_only for bar in structure.bars)
    )
    asks_forces = all(
        (own.kind in (*REACTIONS, *INTERNAL_FORCES, "reactions", "forces", "diagrams") or spring_asked(work, own))
        and own.operator not in ("influence", "envelope")
        for own in others
    )
    return (
        is_plain
        and asks_forces
        and not work.problem.parts.keys() - {Given}
        # Over a support, the three-moment equation holds the unknown and the condition in one line.
        and not (
            structure.is_beam
            and len(structure.supports) > 2
            and all(r.kind == "M" for r in condition.requests.values())
        )
        and all(own.symbols.isdisjoint(unknowns) for own in sizes)
    )


def spring_asked(work: Work, request: Request) -> Restraint | None:
    """The spring whose own give is the movement that a request asks for."""
    place, is_settled = request.quantity.place, any(isinstance(own, Settlement) for own in work.loads)
    if request.kind not in ("dx", "dy") or request.method or not place or is_settled:
        return None
    return next(
        (own for own in work.structure.springs if (own.joint, own.axis) == (place.joint, request.kind[1])), None
    )


def _is_among_forces(condition: Condition) -> bool:
    def is_force(request: Request) -> bool:
        is_placed = request.kind in INTERNAL_FORCES and bool(request.quantity.place or request.quantity.bar)
        return not request.operator and (request.kind in REACTIONS[:4] or is_placed)

    return condition.relation == "=" and not condition.sizes and all(map(is_force, condition.requests.values()))


def resolve(work: Work, given: Given) -> Statics:
    if (moments := _support_moments(work, given)) and (spans := known_moment_spans(work, moments)):
        with work.using("condition"):
            work.begin("Known moments", degree_sentence(work))
            work.say(
                "The {} given {} the place of compatibility.",
                *(("moments", "take") if len(moments) > 1 else ("moment", "takes")),
            )
            return from_known_moments(work, spans, moments)
    choice, found = find_redundants(work, given)
    statics = Superposed(work, choice.released, found)
    work.closing.append(lambda: _check(statics, given, choice.working))
    return statics


def _check(statics: Statics, given: Given, redundants: Collection[Redundant]) -> None:
    """A force inside a member, again from the side that has not been used."""
    work, condition = statics.work, given.conditions[-1]
    (name, request), *others = condition.requests.items()
    place, line = request.quantity.place, coefficients(condition.left - condition.right, symbol(name)) or []
    if others or request.kind not in INTERNAL_FORCES or not (place and place.member) or place.joint or len(line) != 2:
        return
    used = {statics.assembly.reactions.get(own) for own in redundants if isinstance(own, Restraint)}
    cut = max(_cuts(statics, place), key=lambda own: sum(act.unknown not in used for act in own.acts))
    with work.using("statics"):
        statics.find(act.unknown for act in cut.acts)
        where = place_phrase(work.structure, place)
        why = say(
            "At {}, the final forces on the side of {} must give {} its value.", where, cut.root, Glyph(request.kind)
        )
        work.check(cut.summed(request.kind), -line[0] / line[1], why=why, gains=0)


def find_redundants(
    work: Work, given: Given, *, is_for_compatibility: bool = False
) -> tuple[Choice, dict[Redundant, Known]]:
    """With the redundants come any forces that were worked out in terms of them."""
    structure = work.structure
    named = {
        name: _as_redundant(work, own) for condition in given.conditions for name, own in condition.requests.items()
    }
    choice = Chooser(structure, work.equilibrium.flat).choose([own[0] for own in named.values() if own])
    if choice is None or (choice.thrusts and not work.equilibrium.flat):
        raise ProblemError("these conditions do not reach every redundant", given.conditions[0].line)
    names = {own: name_of(work, own) for own in choice.working}
    with work.using("condition"):
        work.begin("Conditions", degree_sentence(work))
        if is_for_compatibility:
            work.say(
                "With the condition, statics gives every force. Compatibility then gives the size that is asked for."
            )
        else:
            work.say(
                "The {} given {} the place of compatibility.",
                *(("conditions", "take") if len(names) > 1 else ("condition", "takes")),
            )
        direct: dict[str, Term] = {
            name: -names[own[0]] if own[1] < 0 else names[own[0]]
            for name, own in named.items()
            if own and own[0] in names
        }
        terms, reactions = _in_redundants(work, given, choice.released, names, direct)
        work.say(f"Now apply the condition{'s' * (len(names) > 1)}:" if terms else "")
        found = _solve(work, given, direct | terms, list(names.values()))
        results, values = {own: found[name] for own, name in names.items()}, {own.key: found[own] for own in found}
        with work.folded():
            for restraint, known in reactions.items():
                if known.value.symbols.isdisjoint(values):
                    results[restraint] = known
                else:
                    form = with_values(arrange(known.value, decimal=not known.value.symbols - values.keys()), values)
                    results[restraint] = work.compute(work.renewed(known.name), form)
    return choice, results


def _in_redundants(
    work: Work, given: Given, released: Released, names: Mapping[Redundant, Name], direct: Collection[str]
) -> tuple[dict[str, Term], dict[Redundant, Known]]:
    """The other forces that the conditions name, by statics with the redundants as loads, and all that it found."""
    wanted = {
        name: own for condition in given.conditions for name, own in condition.requests.items() if name not in direct
    }
    if not wanted:
        return {}, {}
    work.variables.update({name.key: name.glyph for name in names.values()})
    work.say("Take {} as unknown, and {}.", listed(list(names.values())), releasing(work.structure, list(names)))
    work.is_new(releasing)
    loads = [*work.loads, *(load for own, name in names.items() for load in released.loads(own, name.symbol))]
    system = System(Statics(work, released.structure, loads, heading="", brief=True), is_varied=True)
    statics, found = system.statics, dict[str, Term]()
    places = [own.quantity.place for own in wanted.values() if own.quantity.place and not own.quantity.place.joint]
    marks = [
        *(Dot(place.point.xy, "point") for place in places),
        *dimensions([*work.structure.joints.values(), *(own.point for own in places)]),
    ]
    with work.drawn_first(lambda: system.figure(marks)):
        if statics.structure.is_truss:
            bar_forces(statics, [own.quantity.bar for own in wanted.values() if own.quantity.bar], brief=True)
        for name, request in wanted.items():
            quantity = request.quantity
            if request.kind in REACTIONS:
                held = [own for own in statics.structure.restraints if own.joint == quantity.joint]
                axis = request.kind[1:]
                shares = {own: ONE * (own.axis == "m") if axis == "m" else own.direction.along(axis) for own in held}
                known = statics.reactions([own for own in held if shares[own]])
                found[name] = signed_sum(
                    size if shares[own] == 1 else size * shares[own] for own, size in known.items()
                )
            elif quantity.bar:
                found[name] = statics.bar(quantity.bar)
            elif quantity.place:
                found[name] = _cut(statics, request.kind, place_on_member(work.structure, quantity.place))
    forces: dict[Redundant, Unknown] = {bar: statics.assembly.links[bar] for bar in statics.structure.bars}
    forces |= statics.assembly.reactions.items()
    return found, {key: statics.found[own] for key, own in forces.items() if own in statics.found}


def _cuts(statics: Statics, place: Place) -> list[Cut]:
    member = place.member
    assert member
    leg = Leg(member, place.backwards, ZERO, member.length)
    side = 1 if not leg.x(place.t) else -1 if leg.x(place.t) == member.length else place.side or 1
    return [Cut(statics, leg, leg.x(place.t), keeps, side, {}) for keeps in (-1, 1)]


def _cut(statics: Statics, kind: str, place: Place) -> Known:
    work, cut = statics.work, min(_cuts(statics, place), key=lambda own: own.effort)
    statics.find(act.unknown for act in cut.acts)
    work.say("At {}, from the forces on the side of {}:", place_phrase(work.structure, place), cut.root)
    return work.compute(work.name(Glyph(kind), MOMENT if kind == "M" else FORCE), cut.summed(kind))


def _solve(work: Work, given: Given, terms: Mapping[str, Term], names: Sequence[Name]) -> dict[Name, Known]:
    """One at a time where a condition holds only one."""
    equations = [(written(own.left, terms), written(own.right, terms)) for own in given.conditions]
    residuals = [Linear.collected(left.evaluate() - right.evaluate(), names) for left, right in equations]
    keys = {name.key for name in names}
    is_linear = all(size.symbols.isdisjoint(keys) for own in residuals for size in own.shares.values())
    if not is_linear or null_space([dict(own.shares) for own in residuals], names):
        raise ProblemError(
            "these conditions do not fix the redundants: one repeats another or statics, or is not linear",
            given.conditions[0].line,
        )
    found: dict[Name, Known] = {}
    waiting = list(zip(equations, residuals, strict=True))
    while ready := next((own for own in waiting if len(own[1].shares.keys() - found.keys()) == 1), None):
        waiting.remove(ready)
        (left, right), residual = ready
        (name,) = residual.shares.keys() - found.keys()
        if len(residual.shares) > 1:
            found[name] = work.solve(name, _with_found(residual, found), kind="condition")
        elif name.key not in right.evaluate().symbols and left.evaluate() in (name.symbol, -name.symbol):
            is_couple = residual.share(name) == -1 and name.sense == ANTICLOCKWISE
            work.say(
                say("As a couple on the {}, with anticlockwise positive,", work.structure.noun) if is_couple else ""
            )
            found[name] = work.compute(name, Num(-residual.constant / residual.share(name)), kind="condition")
        elif left.evaluate() == name.symbol:
            found[name] = work.solve(name, _moved_left(left, right), kind="condition")
        else:
            found[name] = work.solve(name, left, right, kind="condition")
    rest = [(None, _with_found(own, found), Num(ZERO)) if found else (None, *sides) for sides, own in waiting]
    return found | solve_all(work, rest, [name for name in names if name not in found], "condition")


def _with_found(residual: Linear, found: Mapping[Name, Known]) -> Term:
    terms = (scaled(share, found.get(name, name)) for name, share in residual.shares.items())
    return Sum((*terms, *signed_sum([residual.constant]).terms))


def _moved_left(left: Term, right: Term) -> Term:
    if isinstance(right, Sum) and [sign for sign, _ in right.terms] == [-1]:
        return left + Group(right.terms[0][1])
    return left - Group(right)
