"""From the quantity that a request names to the effects that have an influence line each."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from stepsolve.errors import ProblemError
from stepsolve.mechanics.rolling.influence import Effect, Influence
from stepsolve.mechanics.rolling.route import Route
from stepsolve.model.cables import Suspension
from stepsolve.model.loads import Couple, Force, Load
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import INTERNAL_FORCES, Quantity, Request
from stepsolve.model.structure import Structure
from stepsolve.working.work import Work, recorded

_PLAIN = ("Rx", "Ry", "Rm", "dx", "dy", "rot")


@recorded
def influence_of(work: Work) -> Influence:
    """The silent analysis of this problem's deck."""
    deck = work.problem.deck
    if work.structure.is_space:
        raise ProblemError("influence lines are for plane structures")
    if deck is None:
        raise ProblemError(
            "an influence line needs the joints that the load travels through, as in `deck: [L0, L1, L2]`"
        )
    return Influence(Route(work.structure, deck), work.variable().symbol, work.problem.part(Suspension))


def effects_of(work: Work, request: Request, fixed: Iterable[Load] = ()) -> dict[str, Effect]:
    """By the key of each answer. There are two where the request names no side of a jump."""
    quantity = request.quantity
    if quantity.kind not in INTERNAL_FORCES or quantity.bar or quantity.place is None:
        return {request.key: _single(work, request)}
    sides = [Quantity(quantity.kind, "", place) for place in _sides(work.structure, request)]
    if len(sides) == 1:
        return {request.key: sides[0]}
    if not differs(work, sides[0], sides[1], fixed):
        return {request.key: unsided(sides[0])}
    close = request.key.index(")", request.key.index(quantity.argument[-1:]) + (quantity.argument[-1:] == ")"))
    return {f"{request.key[:close]}{mark}{request.key[close:]}": e for mark, e in zip("-+", sides, strict=True)}


def is_general(work: Work, effect: Effect) -> bool:
    """Whether the section is at the variable z, which the solution has brought in."""
    return effect.place is not None and not effect.place.t.symbols.isdisjoint(work.variables)


def unsided(effect: Effect) -> Effect:
    return replace(effect, place=replace(effect.place, side=0)) if effect.place else effect


def differs(work: Work, before: Effect, after: Effect, fixed: Iterable[Load] = ()) -> bool:
    """Whether the two sides of a section need lines or answers of their own."""
    assert before.place is not None
    kind = Couple if before.kind == "M" else Force
    if any(isinstance(load, kind) and load.place.point == before.place.point for load in fixed):
        return True
    return bool(before.place.joint) and influence_of(work).line(before) != influence_of(work).line(after)


def _single(work: Work, request: Request) -> Effect:
    structure, quantity, kind = work.structure, request.quantity, request.kind
    if quantity.bar:
        return Quantity(kind, members=(quantity.bar,))
    if kind in ("H", "hanger load"):
        return Quantity(kind) if work.problem.part(Suspension) else _thrust(structure)
    if kind in _PLAIN and quantity.place:
        return Quantity(kind, "", quantity.place)
    if kind in ("Fx", "Fy") and not quantity.members[0].is_bar:
        joint, member = quantity.joint, quantity.members[0]
        if not structure.is_hinged(joint):
            raise ProblemError(f"there is no hinge at {joint}. Ask for `N` or `V({member.name}@{joint})`")
        return Quantity(kind, "", quantity.place, structure.ends[joint][structure.group_of(member, joint)].members)
    if kind == "R":
        forces = [r for r in structure.support_at[quantity.joint].restraints if r.axis != "m"]
        if len(forces) == 1 or influence_of(work).equilibrium.flat:
            return Quantity("R" if forces[0].axis == "n" else f"R{forces[-1].axis}", "", quantity.place)
        raise ProblemError(f"a resultant has no influence line. Ask for `Rx` or `Ry({quantity.joint})`")
    raise ProblemError(
        f"`{request.key}` needs one quantity at one place, such as `Ry(A)`, `M(C)`, `V(AB@2)` or a bar's `N(AB)`"
    )


def _thrust(structure: Structure) -> Effect:
    held = sorted((r.joint for r in structure.restraints if r.direction.x), key=lambda j: structure.joints[j].xy)
    ties = [bar for bar in structure.bars if not bar.chord.y]
    if len(held) > 1:
        return Quantity("Rx", "H", Place.at_joint(structure, held[0]))
    if len(ties) == 1 and structure.members:
        return Quantity("N", "H", members=(ties[0],))
    if structure.members and len(structure.bars) == 1:
        raise ProblemError(
            f"the tie is not level, so its force is not the thrust `H`. Ask for `N({structure.bars[0].name})`"
        )
    raise ProblemError(
        f"this {structure.noun} has no thrust `H`: only one support holds it sideways, and it has no tie"
    )


def _sides(structure: Structure, request: Request) -> list[Place]:
    """The section on its member; or just before and just after, where the request leaves that open."""
    place = request.quantity.place
    assert place is not None
    if place.member and place.joint:
        return [replace(place, side=1 if (place.joint == place.member.start) != place.backwards else -1)]
    if place.member:
        return [replace(place, side=side) for side in ([place.side] if place.side else [-1, 1])]
    joint = place.joint or ""
    if joint in structure.line:
        line, x = Run.of_line(structure), place.point.x
        sides = [1] if x == line.start else [-1] if x == line.end else [place.side] if place.side else [-1, 1]
        return [line.place(x, side) for side in sides]
    members = sorted((m for m in structure.meeting[joint] if not m.is_bar), key=lambda member: member.start == joint)
    if len(members) == 1 or (len(members) == 2 and members[0].end == members[1].start):
        ends = [Place.on(m, m.t_at(joint), side=1 if m.start == joint else -1) for m in members]
        return [end for end in ends if end.side == place.side] or ends
    advice = (
        f"Name the member, as in `{request.kind}({members[0].name}@{joint})`" if members else "Only bars meet there"
    )
    raise ProblemError(f"`{request.key}` does not say which member at {joint} is meant. {advice}")
