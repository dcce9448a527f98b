"""The sentences that say why a body or a moment centre was chosen."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from stepsolve.model.loads import Couple
from stepsolve.model.notation import Notation
from stepsolve.model.structure import Structure, chain_name
from stepsolve.steps.prose import Text, counted, joined, listed, say, text
from stepsolve.steps.terms import Glyph, Name, row
from stepsolve.working.equilibrium.assembly import Act, Assembly, Part, Unknown
from stepsolve.working.equilibrium.planner import Body
from stepsolve.working.phrases import force_glyph, piece_name

_MOST_NAMED = 4


def determinacy(assembly: Assembly, is_stable: bool) -> Text:
    structure = assembly.structure
    count, noun = len(structure.restraints), structure.noun
    level = sum(restraint.axis == "x" for restraint in structure.restraints)
    if not is_stable or (assembly.flat and not level):
        return say("The {} is not fully restrained, but these loads leave it in balance, so statics applies.", noun)
    if assembly.flat and level > 1:
        return text("Under vertical loads alone, statics gives every reaction.")
    bars, joints = len(structure.bars), len(structure.joints)
    if structure.is_truss and bars + count == 2 * joints:
        tally = row(Glyph("b"), "+", Glyph("r"), "=", bars, "+", count, "=", 2, Glyph("j"))
        sizes = listed([counted(bars, "bar"), counted(count, "reaction"), counted(joints, "joint")])
        apart = "" if count == 3 else " The whole gives only three equations, so it must be taken apart."
        return say("With {}, {}: the truss is statically determinate.{}", sizes, tally, apart)
    if count == 3 and not bars and len(structure.pieces) == 1:
        return say("Three unknowns and three equations: the {} is statically determinate.", noun)
    if count == 3:
        return say("The whole {} gives three equations for the three reactions.", noun)
    conditions = _conditions(structure)
    if sum(conditions.values()) != count - 3 or not 0 < len(conditions) <= _MOST_NAMED:
        return say("There are {} and three equations, so the {} must be taken apart.", counted(count, "reaction"), noun)
    more = [say("{} {}", source, counted(number, "more", "more")) for source, number in conditions.items()]
    whole = say("The whole {} gives three equations", noun)
    return say("There are {}. {}, so it is statically determinate.", counted(count, "reaction"), listed([whole, *more]))


def _conditions(structure: Structure) -> dict[str, int]:
    """The equations that each hinge and each link adds to those of the whole. With ties it is not so simple."""
    found = {
        f"the {'slot' if any(g.slot for g in groups) else 'hinge'} at {joint}": len(groups)
        - 1
        + sum(bool(g.slot) for g in groups)
        for joint in structure.joints
        if len(groups := [group for group in structure.ends[joint] if group.members]) > 1
    }
    for bar in structure.bars:
        if not any(len(structure.meeting[end]) == 1 for end in (bar.start, bar.end)):
            return {}
        found[f"the link {bar.name}"] = 1
    return found


def part_name(assembly: Assembly, part: Part) -> str:
    return piece_name(assembly.structure.pieces[part]) if isinstance(part, int) else "the pin"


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


def why_body(assembly: Assembly, body: Body, found: Collection[Unknown], found_on: Mapping[Unknown, Act]) -> Text:
    if body.is_whole:
        return ()
    slots = [
        say("The slot at {} is smooth, so it gives one force, at right angles to it.", act.joint)
        for act in body.acts
        if act.unknown.kind == "pin" and act.unknown.axis == "n" and act.unknown not in found
    ]
    return joined([_unknowns_on(assembly, body, found, found_on), *slots])


def _unknowns_on(assembly: Assembly, body: Body, found: Collection[Unknown], found_on: Mapping[Unknown, Act]) -> Text:
    unknown = {act.unknown for act in body.acts if act.unknown not in found}
    pins = [act for act in body.acts if act.unknown.kind == "pin" and act.unknown in found]
    passed = list(dict.fromkeys(act.joint for act in pins if found_on.get(act.unknown, act) is not act))
    if passed:
        forces = say("force at {} acts", passed[0]) if len(passed) == 1 else say("forces at {} act", listed(passed))
        return say("The {} here in the opposite sense, which leaves {}.", forces, counted(len(unknown), "unknown"))
    if not found and len(unknown) <= (2 if assembly.flat else 3):
        return say("With only {}, it can be solved first.", counted(len(unknown), "unknown"))
    hinges = list(dict.fromkeys(act.joint for act in body.acts if act.unknown.kind == "pin"))
    couples = (load for load in assembly.loading.loads if isinstance(load, Couple) and load.place.joint in hinges)
    if len(hinges) == 1 and not any(couples):
        return say("The hinge at {} carries no moment.", hinges[0])
    return say("It has {}{}.", counted(len(unknown), "unknown"), " left" if found else "")


def why_centre(centre: str, unknown: Name, lines: Sequence[Name]) -> Text:
    if lines:
        return say("The lines of {} meet at {}, so moments about it leave only {}.", listed(lines), centre, unknown)
    return say("Moments about {} leave {} as the only unknown.", centre, unknown)


def why_axis(across: Name) -> Text:
    return say("Resolve along {}, at right angles to {}, which then drops out.", Glyph("n"), across)


def glyph_of(assembly: Assembly, notation: Notation, unknown: Unknown) -> Glyph:
    """Of a reaction or a pin force. A second force at a joint names its part, since a prime marks a unit system."""
    glyph = force_glyph(notation, unknown.name, unknown.axis)
    part = f",{part_name(assembly, unknown.acts[0].part)}" if unknown.is_one_of_several else ""
    return replace(glyph, sub=glyph.sub + part)
