"""What is said about the degree, the redundants and the released structure."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.methods.work import Work
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.steps.prose import Text, counted, listed, say, text

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_WAYS = {"x": "to the right", "y": "upward", "z": "along z", "m": "anticlockwise", "n": "normal to the surface"}


def degree_sentence(work: Work) -> Text:
    """Nothing, if the page has already counted the unknowns."""
    structure, degree, flat = work.structure, work.equilibrium.redundancy, work.equilibrium.flat
    if "degree" in (request.kind for request in work.problem.requests):
        has_thrust = flat and sum(restraint.axis == "x" for restraint in structure.restraints) > 1
        return text("Vertical loads cause no thrust, which leaves fewer unknowns." if has_thrust else "")
    extent = f"the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"degree {degree}"
    lead = "Under vertical loads there are" if flat else "There are"
    return say("{} {}, so the {} is indeterminate to {}.", lead, _count(work), structure.noun, extent)


def _count(work: Work) -> Text:
    structure, equilibrium = work.structure, work.equilibrium
    reactions = sum(not (equilibrium.flat and restraint.axis == "x") for restraint in structure.restraints)
    joints = {joint for member in structure.members for joint in (member.start, member.end)}
    if structure.members and len(structure.pieces) > 1 and not structure.is_beam:
        return text("more forces at the supports and pins than the parts have equations")
    ringed = 3 * (len(structure.members) + 1 - len(joints)) if structure.members else 0
    counts = ((reactions, "reaction"), (len(structure.bars), "bar force"), (ringed, "ring force"))
    unknowns = listed(
        [counted(*count).replace("ring forces", "forces inside closed rings") for count in counts if count[0]]
    )
    equations = counted(sum(count for count, _ in counts) - equilibrium.redundancy, "equation")
    return say("{}, but only {} of equilibrium{}", unknowns, equations, ", hinges included" * bool(structure.hinges))


def releasing(structure: Structure, names: Sequence[Redundant]) -> Text:
    """What is done to release these redundants."""
    acts: list[Text] = []
    freed = [own for own in names if isinstance(own, Restraint)]
    whole = [s.joint for s in structure.supports if all(restraint in freed for restraint in s.restraints)]
    acts += [say("remove the support{} at {}", "s" * (len(whole) > 1), listed(whole))] if whole else []
    for axis, verb in (("m", "turn"), ("x", "slide sideways"), ("y", "move up and down"), ("z", "move along z")):
        if joints := [own.joint for own in freed if own.axis == axis and own.joint not in whole]:
            acts.append(say("let {} {}", listed(joints), verb))
    if bars := [own.name for own in names if isinstance(own, Member)]:
        acts.append(say("cut {}", listed(bars)))
    if hinges := list(dict.fromkeys(own.joint for own in names if isinstance(own, EndMoment))):
        acts.append(say("put {} at {}", "a hinge" if len(hinges) == 1 else "hinges", listed(hinges)))
    return listed(acts)


def shape_of(structure: Structure) -> str:
    """What a released structure is."""
    kinds = sorted(support.kind for support in structure.supports)
    if not structure.hinges and not structure.bars and kinds == ["fixed"]:
        return "a cantilever"
    if not structure.hinges and not structure.bars and kinds == ["pin", "roller"]:
        return f"a simply supported {structure.noun}"
    return f"a determinate {structure.noun}"


def unit_phrase(redundant: Redundant) -> Text:
    if isinstance(redundant, Restraint):
        return say(
            "a unit {} at {}, {}",
            "couple" if redundant.axis == "m" else "force",
            redundant.joint,
            _WAYS[redundant.axis],
        )
    if isinstance(redundant, Member):
        return say("a unit tension in {}, which pulls on its joints", redundant.name)
    sense = "sagging" if redundant.member.chord.x else "stretching the right of"
    return say("a pair of unit couples at {}, {} {}", redundant.joint, sense, redundant.member.name)


def condition(redundant: Redundant, is_moved: bool) -> Text:
    """What the real structure requires at a release."""
    if isinstance(redundant, Member):
        return say("the cut in {} must close", redundant.name)
    if isinstance(redundant, EndMoment):
        return say("there can be no kink at {}", redundant.joint)
    verb = "turn" if redundant.axis == "m" else "move"
    if is_moved:
        return say("{} must {} with its support", redundant.joint, verb)
    way = {"x": " sideways", "y": " up or down", "z": " along z", "n": " off its surface", "m": ""}[redundant.axis]
    return say("{} cannot {}{}", redundant.joint, verb, way)
