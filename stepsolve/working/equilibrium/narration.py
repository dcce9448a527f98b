"""The sentences that say why a body or a moment centre was chosen."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from stepsolve.model.structure import chain_name
from stepsolve.steps.prose import Text, counted, joined, listed, say, text
from stepsolve.steps.terms import Name
from stepsolve.working.equilibrium.assembly import Assembly, Unknown
from stepsolve.working.equilibrium.planner import Body
from stepsolve.working.phrases import piece_name


def determinacy(assembly: Assembly, is_stable: bool) -> Text:
    structure = assembly.structure
    count, noun = len(structure.restraints), structure.noun
    level = sum(restraint.axis == "x" for restraint in structure.restraints)
    if not is_stable or (assembly.flat and not level):
        return say("The {} is not fully restrained, but these loads leave it in balance, so statics applies.", noun)
    if assembly.flat and level > 1:
        return text("Under vertical loads alone, statics gives every reaction.")
    if count == 3:
        return say("Three unknowns and three equations: the {} is statically determinate.", noun)
    hinged = [joint for joint in structure.joints if structure.is_hinged(joint)]
    if not hinged or len(hinged) > 4:
        return say("There are {}, so the {} must be taken apart.", counted(count, "reaction"), noun)
    gives = (
        say("the hinge at {} gives", hinged[0]) if len(hinged) == 1 else say("the hinges at {} give", listed(hinged))
    )
    return say(
        "There are {}. The whole {} gives three equations and {} the rest, so it is statically determinate.",
        *(counted(count, "reaction"), noun, gives),
    )


def two_force_pieces(assembly: Assembly) -> Text:
    names = [piece_name(assembly.structure.pieces[index]) for index in assembly.two_force]
    if len(names) == 1:
        ends = next(iter(assembly.two_force.values()))
        return say(
            "{} is loaded only at its two pins, so its force acts along the line {}.", names[0], chain_name(ends)
        )
    return (
        say("{} are two-force members: each force acts along the line between the pins.", listed(names))
        if names
        else ()
    )


def body_name(assembly: Assembly, body: Body) -> Text:
    structure = assembly.structure
    if body.is_whole:
        return say("the whole {}", structure.noun)
    pieces = [piece_name(structure.pieces[part]) for part in sorted(p for p in body.parts if isinstance(p, int))]
    pins = [joint for joint in assembly.pins if joint in body.parts] if len(body.parts) > len(pieces) else []
    if not pieces:
        return say("pin {}", pins[0]) if len(pins) == 1 else say("part {}", chain_name(pins))
    named = say("part {}", pieces[0]) if len(pieces) == 1 else say("parts {} together", listed(pieces))
    loose = [pin for pin in pins if len(pieces) == 1 and not assembly.flat]
    return say("{} with the pin{} at {}", named, "s" * (len(loose) > 1), listed(loose)) if loose else named


def why_body(assembly: Assembly, body: Body, found: Collection[Unknown]) -> Text:
    if body.is_whole:
        return ()
    slots = [
        say("The slot at {} is smooth, so it gives one force, at right angles to it.", act.joint)
        for act in body.acts
        if act.unknown.kind == "pin" and act.unknown.axis == "n" and act.unknown not in found
    ]
    return joined([_unknowns_on(assembly, body, found), *slots])


def _unknowns_on(assembly: Assembly, body: Body, found: Collection[Unknown]) -> Text:
    unknown = {act.unknown for act in body.acts if act.unknown not in found}
    passed = list(dict.fromkeys(act.joint for act in body.acts if act.unknown.kind == "pin" and act.unknown in found))
    if passed:
        forces = say("force at {} acts", passed[0]) if len(passed) == 1 else say("forces at {} act", listed(passed))
        return say("The {} here in the opposite sense, which leaves {}.", forces, counted(len(unknown), "unknown"))
    if not found and len(unknown) <= (2 if assembly.flat else 3):
        return say("With only {}, it can be solved first.", counted(len(unknown), "unknown"))
    hinges = list(dict.fromkeys(act.joint for act in body.acts if act.unknown.kind == "pin"))
    if len(hinges) == 1:
        return say("The hinge at {} carries no moment.", hinges[0])
    return say("It has {}{}.", counted(len(unknown), "unknown"), " left" if found else "")


def why_centre(centre: str, unknown: Name, lines: Sequence[Name]) -> Text:
    if lines:
        return say("The lines of {} meet at {}, so moments about it leave only {}.", listed(lines), centre, unknown)
    return say("Moments about {} leave {} as the only unknown.", centre, unknown)
