"""Reactions, pin forces and bar forces, read from the statics and given as answers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact, UndecidedError, magnitude
from stepsolve.errors import ProblemError
from stepsolve.model.loads import Force
from stepsolve.model.places import Place
from stepsolve.model.requests import PIN_FORCES, REACTIONS, Quantity, Request
from stepsolve.model.structure import AXES, Member, Restraint, Structure
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.steps.terms import Call, Glyph, Known, Stated, Sum, root_of
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.bearings import component
from stepsolve.working.bodies.free_body import FreeBody
from stepsolve.working.equilibrium.assembly import Act
from stepsolve.working.phrases import force_glyph, piece_name, sense_of
from stepsolve.working.work import Work, recorded


def answer(work: Work, requests: Sequence[Request]) -> None:
    singles = [single for request in requests for single in _spelt_out(work, request)]
    statics = work.statics
    restraints = [r for single in singles if single.kind in REACTIONS for r in _restraints(work, single.quantity)]
    wanted = [statics.assembly.reactions[r] for r in restraints if r in statics.assembly.reactions]
    wanted += [statics.assembly.links[single.quantity.bar] for single in singles if single.quantity.bar]
    wanted += [act.unknown for single in singles if single.kind in PIN_FORCES for act in _acts(work, single)]
    statics.find(wanted, dict.fromkeys(restraints))
    for single in singles:
        if bar := single.quantity.bar:
            work.confirm_force(single.key, statics.bar(bar).value, bar)
            work.answer(single.key, statics.bar(bar))
        elif single.kind == "R" and single not in requests:
            # Where the symbols leave its sense open, the components say all that `reactions` can.
            with suppress(UndecidedError):
                _reaction(work, single)
        elif single.kind in REACTIONS:
            _reaction(work, single)
        else:
            _pin_force(work, single)
    work.closing.append(statics.close)


def _spelt_out(work: Work, request: Request) -> Iterator[Request]:
    """A group such as `reactions` as its single requests."""
    structure = work.structure

    def single(kind: str, argument: str, joint: str | None, members: tuple[Member, ...] = ()) -> Request:
        place = Place.at_joint(structure, joint) if joint else None
        return replace(request, key=f"{kind}({argument})", quantity=Quantity(kind, argument, place, members))

    if request.kind == "reactions":
        for restraint in structure.restraints:
            kinds = ("R", "Rx", "Ry") if restraint.axis == "n" else (f"R{restraint.axis}",)
            yield from (single(kind, restraint.joint, restraint.joint) for kind in kinds)
    elif request.kind == "forces":
        if not structure.bars:
            raise ProblemError("`forces` gives the forces in bars, and there are none. Try `diagrams`", request.line)
        yield from (single("N", bar.name, None, (bar,)) for bar in structure.bars)
    elif request.kind == "pin forces":
        hinged = [joint for joint in structure.joints if structure.is_hinged(joint)]
        if not hinged:
            raise ProblemError("`pin forces` gives the forces at hinges, and there are none", request.line)
        for joint in hinged:
            for members in (group.members for group in structure.ends[joint] if group.members):
                named = f"{_group_name(members, joint)}@{joint}"
                yield from (single(kind, named, joint, members) for kind in ("Fx", "Fy"))
    else:
        yield request


def _group_name(members: Sequence[Member], joint: str) -> str:
    return members[0].name if len(members) == 1 else "-".join((members[0].other(joint), joint, members[1].other(joint)))


def _restraints(work: Work, quantity: Quantity) -> list[Restraint]:
    axes = {"R": "xyzn", "Rm": "m"}.get(quantity.kind, quantity.kind[1:] + "n")
    return [r for r in work.structure.support_at[quantity.joint].restraints if r.axis in axes]


def _reaction(work: Work, request: Request) -> None:
    joint, axis = request.quantity.joint, request.kind[1:]
    known = _reaction_result(work, joint, axis, quantity=request.quantity)
    if axis:
        work.confirm_force(request.key, known.value, (joint, axis))
        work.answer(request.key, known)
    else:
        size = magnitude(known.value)
        work.confirm(request.key, size, lambda: sum(work.witness.reaction(joint, a) ** 2 for a in "xyz") ** 0.5, FORCE)
        work.answer_with(request.key, size, FORCE, Stated(known), known)


@recorded
def _reaction_result(work: Work, joint: str, axis: str, *, quantity: Quantity) -> Known:
    found = work.statics.reactions(_restraints(work, quantity))
    if len(found) == 1 and axis in ("", next(iter(found)).axis):
        (only,) = found.values()
        if axis or not only.value.symbols or len(only.value.terms) == 1:
            return only
        return work.compute(work.name(Glyph("R", joint), FORCE), Call("abs", only))
    glyph = force_glyph(work.notation, joint, axis or "n")
    name = work.name(glyph, MOMENT if axis == "m" else FORCE, sense_of(AXES[axis]) if axis in ("x", "y") else None)
    if not found:
        work.say("The support at {} gives no {}.", joint, "couple" if axis == "m" else f"force along {axis}")
        return work.compute(name, ZERO)
    if not axis:
        work.say("The resultant at {} is", joint)
        return work.compute(name, root_of(Sum(tuple((1, known.magnitude**2) for known in found.values()))))
    work.say_once("In components, the reaction at {} is", joint)
    parts = (component(known, restraint.direction, AXES[axis]) for restraint, known in found.items())
    return work.compute(name, Sum(tuple(part for part in parts if part)))


def _acts(work: Work, request: Request) -> list[Act]:
    """The unknowns that the pin passes to the member or piece named."""
    assembly, joint, member = work.statics.assembly, request.quantity.joint, request.quantity.members[0]
    if member.is_bar:
        acts = [replace(act, direction=-act.direction) for act in assembly.links[member].acts if act.direction]
    else:
        _require_pin(work.structure, request)
        pieces = dict.fromkeys(assembly.piece_of[own] for own in _group(work.structure, member, joint))
        acts = [act for piece in pieces for act in assembly.acts_on_piece(piece)]
    axes = [AXES[axis] for axis in request.kind[1:] or "xy"]
    return [act for act in acts if act.joint == joint and act.direction and any(map(act.direction.dot, axes))]


def _group(structure: Structure, member: Member, joint: str) -> tuple[Member, ...]:
    return (member,) if member.is_bar else structure.ends[joint][structure.group_of(member, joint)].members


def _require_pin(structure: Structure, request: Request) -> None:
    joint, named = request.quantity.joint, request.quantity.members
    group = _group(structure, named[0], joint)
    is_alone = len(group) == len(structure.meeting[joint])
    if any(member not in group for member in named) or (is_alone and len(named) < len(group)):
        end = f"{named[0].name}@{joint}"
        advice = f"For the forces in the member there, ask for `N({end})` and `V({end})`"
        raise ProblemError(f"no single pin acts on {request.quantity.argument}. {advice}", request.line)


def _pin_force(work: Work, request: Request) -> None:
    joint, axis = request.quantity.joint, request.kind[1:]
    group = _group(work.structure, request.quantity.members[0], joint)
    is_asked = any(own.key == request.key for own in work.problem.requests)
    value, source = _pin_result(work, joint, axis, group, is_asked, request=request)

    def witnessed() -> float:
        force = sum((work.witness.on_end(member, joint) for member in group), 0j)
        return {"x": force.real, "y": force.imag, "": abs(force)}[axis]

    work.confirm(request.key, value, witnessed, FORCE)
    work.answer_with(request.key, value, FORCE, Stated(source), source)


@recorded
def _pin_result(
    work: Work, joint: str, axis: str, group: Sequence[Member], is_asked: bool, *, request: Request
) -> tuple[Exact, Known]:
    """The force as it acts on this piece, and the logged result that gives it.

    Unless it `is_asked` for by name, a force that was found on the other piece is not written a second time,
    so long as the pin's two components are then given on one piece.
    """
    statics, acts = work.statics, _acts(work, request)
    pieces = {statics.assembly.piece_of[member] for member in group if not member.is_bar}
    on = piece_name(statics.structure.pieces[min(pieces)]) if pieces else group[0].name
    loads = [load for piece in pieces for load in statics.assembly.joint_loads(piece, joint) if isinstance(load, Force)]
    direction = statics.direction(acts[0]) if len(acts) == 1 and not loads else None
    if direction is not None and (not axis or direction.along(axis) in (1, -1)):
        source = statics.found[acts[0].unknown]
        value = source.value * (direction.along(axis) if axis else source.value.sign() or 1)
        found_on = source.name.sense.on if source.name.sense else ""
        at_pin = (known for own, known in statics.found.items() if own.kind == "pin" and own.name == joint)
        is_mixed = len({known.name.sense.on for known in at_pin if known.value and known.name.sense}) > 1
        if not ((is_asked or is_mixed) and value and found_on and found_on != on):
            return value, source
        work.say_once("On {}, the force at {} is equal and opposite.", on, joint)
        name = replace(
            work.renewed(source.name), sense=replace(sense_of(direction * (source.value.likely_sign() or 1)), on=on)
        )
        return value, work.compute(name, source.magnitude)
    acts = [act for act in acts if statics.found[act.unknown].value]
    actions: list[Action] = [*map(statics.action, acts), *map(statics.point_action, loads)]
    body = FreeBody((), (), list(actions))
    work.say_once("The pin at {} acts on {} with", joint, on)
    if axis:
        name = work.name(Glyph("F", f"{joint},{axis}"), FORCE, replace(sense_of(AXES[axis]), on=on))
        known = work.compute(name, body.forces(AXES[axis]))
    else:
        sums = [body.forces(AXES[along]) for along in "xy"]
        squares = ((part.terms[0][1] if len(part.terms) == 1 else part) ** 2 for part in sums if part.terms)
        known = work.compute(work.name(Glyph("F", joint), FORCE), root_of(Sum(tuple((1, part) for part in squares))))
    return known.value, known
