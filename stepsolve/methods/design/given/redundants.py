"""Conditions in place of compatibility: as many known forces as there are redundants make it a problem of statics."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal, localcontext
from functools import cached_property

from stepsolve.algebra import ONE, ZERO, Exact, active_assumptions, coefficients, symbol
from stepsolve.algebra.atoms import PRECISION
from stepsolve.errors import ProblemError
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.equilibrium import Unknown
from stepsolve.mechanics.witness import Key, Witness
from stepsolve.methods.deflections.virtual.systems import System
from stepsolve.methods.design.given.wording import measure_of, require_units, written
from stepsolve.methods.indeterminate.flexibility.choice import Chooser
from stepsolve.methods.indeterminate.flexibility.superposed import Superposed
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence, releasing
from stepsolve.methods.indeterminate.linear import Linear, null_space, solve_all
from stepsolve.methods.indeterminate.three_moment import from_known_moments, known_moment_spans
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.given import Condition, Given
from stepsolve.model.loads import Couple
from stepsolve.model.places import Leg, Place
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.requests import DISPLACEMENTS, INTERNAL_FORCES, REACTIONS, Request
from stepsolve.model.structure import Restraint, Structure
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.prose import counted, listed, say
from stepsolve.steps.terms import ANTICLOCKWISE, Glyph, Known, Name, Num, Term, signed_sum
from stepsolve.working.bending import walked
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import place_phrase
from stepsolve.working.releases import Released, name_of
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
        for request in condition.requests.values():
            is_force = request.kind in REACTIONS[:4] or (
                request.kind in INTERNAL_FORCES and (request.quantity.place or request.quantity.bar)
            )
            if request.operator or not is_force or condition.sizes or condition.relation != "=":
                raise ProblemError(
                    "with no symbol in `find`, a condition is an equation among reactions and forces at named "
                    f"places, which `{condition.typed}` is not",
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
    work.witness_kind = _witness_under(given)


def _end_of(structure: Structure, place: Place) -> Place:
    """The place on a member. At a joint, that is the member which leaves it, or failing that one which arrives."""
    if place.member:
        return place
    joint = place.joint or ""
    members = [own for own in structure.meeting[joint] if not own.is_bar]
    if not members or len(members) > 2:
        raise ProblemError(
            f"say which member at {joint} is meant, as in `M({structure.meeting[joint][0].name}@{joint})`"
        )
    member = max(members, key=lambda own: (own.start == joint) != (place.side < 0))
    return Place.on(member, member.t_at(joint), walked(structure, member) < 0)


def _witness_under(given: Given) -> type[Witness]:
    class Conditioned(Witness):
        """The elastic forces, plus whatever balanced forces make the conditions hold."""

        @cached_property
        def _forces(self) -> dict[Key, float]:
            base = dict(self._solution)
            states = null_space(self.equilibrium.rows, self.equilibrium.columns)

            def residuals(state: Mapping[Unknown, float]) -> list[float]:
                vars(self)["_forces"] = base | {key: base.get(key, 0) + size for key, size in state.items()}
                return [self._residual(own) for own in given.conditions]

            start = residuals({})
            rates = [
                [after - before for after, before in zip(residuals(state), start, strict=True)] for state in states
            ]
            with localcontext(PRECISION):
                rows = [
                    {n: Decimal(own[row]) for n, own in enumerate(rates) if abs(own[row]) > 1e-9}
                    for row in range(len(start))
                ]
                shares = Elimination(rows).solve([Decimal(-own) for own in start])
            for n, state in enumerate(states):
                base |= {key: base.get(key, 0) + size * float(shares.get(n, 0)) for key, size in state.items()}
            return base

        def _residual(self, condition: Condition) -> float:
            sizes = {name: self._value(request) for name, request in condition.requests.items()}
            return (condition.left - condition.right).rough({**active_assumptions().typical, **sizes})

        def _value(self, request: Request) -> float:
            quantity = request.quantity
            if request.kind in REACTIONS:
                return self.reaction(quantity.joint, request.kind[1:])
            if quantity.bar or quantity.place is None:
                return self.bar(quantity.bar or quantity.members[0])
            place = _end_of(self.structure, quantity.place)
            assert place.member
            way = -1 if place.backwards else 1
            return self.internal(place.member, request.kind, float(place.t), (place.side or 1) * way) * (
                way if request.kind == "M" else 1
            )

    return Conditioned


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
    place, joint = _end_of(structure, quantity.place), quantity.joint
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


def resolve(work: Work, given: Given) -> Statics:
    structure = work.structure
    if (moments := _support_moments(work, given)) and (spans := known_moment_spans(work, moments)):
        with work.using("condition"):
            work.begin("Known moments", degree_sentence(work))
            work.say(
                "The {} given {} the place of compatibility.",
                *(("moments", "take") if len(moments) > 1 else ("moment", "takes")),
            )
            return from_known_moments(work, spans, moments)
    named = {
        name: _as_redundant(work, own) for condition in given.conditions for name, own in condition.requests.items()
    }
    choice = Chooser(structure, work.equilibrium.flat).choose([own[0] for own in named.values() if own])
    if choice is None or (choice.thrusts and not work.equilibrium.flat):
        raise ProblemError("these conditions do not reach every redundant", given.conditions[0].line)
    names = {own: name_of(work, own) for own in choice.working}
    with work.using("condition"):
        work.begin("Conditions", degree_sentence(work))
        work.say(
            "The {} given {} the place of compatibility.",
            *(("conditions", "take") if len(names) > 1 else ("condition", "takes")),
        )
        direct: dict[str, Term] = {
            name: -names[own[0]] if own[1] < 0 else names[own[0]]
            for name, own in named.items()
            if own and own[0] in names
        }
        terms: dict[str, Term] = direct | _in_redundants(work, given, choice.released, names, direct)
        found = _solve(work, given, terms, list(names.values()))
    return Superposed(work, choice.released, {own: found[name] for own, name in names.items()})


def _in_redundants(
    work: Work, given: Given, released: Released, names: Mapping[Redundant, Name], direct: Collection[str]
) -> dict[str, Term]:
    """The other forces that the conditions name, by statics with the redundants as loads."""
    wanted = {
        name: own for condition in given.conditions for name, own in condition.requests.items() if name not in direct
    }
    if not wanted:
        return {}
    work.variables.update({name.key: name.glyph for name in names.values()})
    work.say("Take {} as unknown, and {}.", listed(list(names.values())), releasing(work.structure, list(names)))
    loads = [*work.loads, *(load for own, name in names.items() for load in released.loads(own, name.symbol))]
    system = System(Statics(work, released.structure, loads, heading="", brief=True), is_varied=True)
    statics, found = system.statics, dict[str, Term]()
    with work.drawn_first(system.figure):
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
                if statics.structure.is_truss:
                    bar_forces(statics, [quantity.bar], method="joints", brief=True)
                found[name] = statics.bar(quantity.bar)
            elif quantity.place:
                found[name] = _cut(statics, request.kind, _end_of(work.structure, quantity.place))
    return found


def _cut(statics: Statics, kind: str, place: Place) -> Known:
    work, member = statics.work, place.member
    assert member
    leg = Leg(member, place.backwards, ZERO, member.length)
    side = 1 if not leg.x(place.t) else -1 if leg.x(place.t) == member.length else place.side or 1
    cut = min((Cut(statics, leg, leg.x(place.t), keeps, side, {}) for keeps in (-1, 1)), key=lambda own: own.effort)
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
    if any(len(own.shares) > 1 for own in residuals):
        return solve_all(work, [(None, *own) for own in equations], names, "condition")
    found = {}
    for (left, right), residual in zip(equations, residuals, strict=True):
        (name,) = residual.shares
        if (
            residual.share(name) in (1, -1)
            and name.key not in right.evaluate().symbols
            and left.evaluate() in (name.symbol, -name.symbol)
        ):
            is_couple = residual.share(name) == -1 and name.sense == ANTICLOCKWISE
            work.say(
                say("As a couple on the {}, with anticlockwise positive,", work.structure.noun) if is_couple else ""
            )
            found[name] = work.compute(name, Num(-residual.constant / residual.share(name)), kind="condition")
        else:
            found[name] = work.solve(name, left, right, kind="condition")
    return found
