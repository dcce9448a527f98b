"""The numerical witness for forces that conditions, and not compatibility, have fixed."""

from __future__ import annotations

from collections.abc import Mapping
from decimal import Decimal, localcontext
from functools import cached_property

from stepsolve.algebra import active_assumptions
from stepsolve.algebra.atoms import PRECISION
from stepsolve.errors import ProblemError
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.equilibrium import Unknown
from stepsolve.mechanics.witness import Key, Witness
from stepsolve.methods.indeterminate.linear import null_space
from stepsolve.model.given import Condition, Given
from stepsolve.model.places import Place
from stepsolve.model.requests import REACTIONS, Request
from stepsolve.model.structure import Structure
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.bending import walked
from stepsolve.working.work import Work


def place_on_member(structure: Structure, place: Place) -> Place:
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


def _value(witness: Witness, request: Request) -> float:
    quantity = request.quantity
    if request.kind in REACTIONS:
        return witness.reaction(quantity.joint, request.kind[1:])
    if quantity.bar or quantity.place is None:
        return witness.bar(quantity.bar or quantity.members[0])
    place = place_on_member(witness.structure, quantity.place)
    assert place.member
    way = -1 if place.backwards else 1
    inside = witness.internal(place.member, request.kind, float(place.t), (place.side or 1) * way)
    return inside * way if request.kind == "M" else inside


def _residual(witness: Witness, condition: Condition) -> float:
    sizes = {name: _value(witness, request) for name, request in condition.requests.items()}
    return (condition.left - condition.right).rough({**active_assumptions().typical, **sizes})


def require_met(work: Work, given: Given) -> None:
    """At the active sizes, the elastic structure must meet the conditions by itself."""
    witness = Witness(work.equilibrium, work.loads)
    for condition in given.conditions:
        require_agreement(
            condition.typed, 0, _residual(witness, condition), lambda: witness.force_scale * witness.length_scale
        )


def witness_under(given: Given) -> type[Witness]:
    class Conditioned(Witness):
        """The elastic forces, plus whatever balanced forces make the conditions hold."""

        @cached_property
        def _forces(self) -> dict[Key, float]:
            base = dict(self._solution)
            states = null_space(self.equilibrium.rows, self.equilibrium.columns)

            def residuals(state: Mapping[Unknown, float]) -> list[float]:
                vars(self)["_forces"] = base | {key: base.get(key, 0) + size for key, size in state.items()}
                return [_residual(self, own) for own in given.conditions]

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

    return Conditioned
