"""What is said and drawn about the degree, the redundants and the released structure."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from stepsolve.methods.bodies.free_body import whole_members
from stepsolve.methods.displacements.virtual.systems import System
from stepsolve.methods.indeterminate.flexibility.releases import Released
from stepsolve.methods.sketches.loads import load_elements
from stepsolve.methods.sketches.outline import joint_names, portion_lines, structure_elements, support_marks
from stepsolve.methods.work import Work
from stepsolve.model.loads import Load
from stepsolve.model.redundants import EndMoment, Redundant
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.model.units import FORCE, Measure
from stepsolve.steps.figures import Element, Figure
from stepsolve.steps.prose import Text, counted, listed, say, text
from stepsolve.steps.terms import Name

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_WAYS = {"x": "to the right", "y": "upward", "z": "along z", "m": "anticlockwise", "n": "normal to the surface"}


def degree_sentence(work: Work) -> Text:
    structure, degree = work.structure, work.equilibrium.redundancy
    extent = f"to the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"to degree {degree}"
    verdict = say("the {} is indeterminate {}", structure.noun, extent)
    reactions = sum(not (work.equilibrium.flat and r.axis == "x") for r in structure.restraints)
    lead = "Under vertical loads there" if work.equilibrium.flat else "There"
    if structure.is_truss:
        unknowns = f"{counted(len(structure.bars), 'bar')} and {counted(reactions, 'reaction')}"
    elif len(structure.pieces) == 1 and not structure.hinges:
        rings = len(structure.members) + 1 - len({j for m in structure.members for j in (m.start, m.end)})
        inside = [f"{counted(3 * rings, 'force')} inside closed rings"] * bool(rings)
        bars = [counted(len(structure.bars), "bar force")] * bool(structure.bars)
        unknowns = "".join(map(str, listed([counted(reactions, "reaction"), *bars, *inside])))
        reactions += 3 * rings
    else:
        return (
            say(
                "{} are {} more unknown forces than equations, hinges included, so {}.",
                lead,
                counted(degree, "").strip("s "),
                verdict,
            )
            if degree > 1
            else say(
                "{} is one more unknown force than there are equations, hinges included, so {}.",
                lead.replace("loads there", "loads, there"),
                verdict,
            )
        )
    equations = counted(reactions + len(structure.bars) - degree, "equation")
    return say("{} are {}, but only {} of equilibrium, so {}.", lead, unknowns, equations, verdict)


def releasing(structure: Structure, names: Mapping[Redundant, Name]) -> Text:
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


def released_elements(
    released: Released, loads: Iterable[Load], force: Measure = FORCE, *, supports: bool = True
) -> list[Element]:
    """With the bars that have been cut shown dashed."""
    whole, structure = released.whole, released.structure
    lost = [joint for joint in whole.joints if joint not in structure.joints]
    return [
        *portion_lines(whole_members(own for own in released.redundants if isinstance(own, Member)), style="dashed"),
        *structure_elements(structure, supports=supports),
        *support_marks(whole, [whole.support_at[joint] for joint in lost]),
        *joint_names(whole, lost),
        *load_elements(loads, force, is_space=whole.is_space),
    ]


def unit_figure(released: Released, unit: System, caption: str = "") -> Figure:
    """On its supports, or with their reactions in their place once all are known."""
    statics = unit.statics
    reactions = list(statics.assembly.reactions.values())
    is_held = not all(unknown in statics.found for unknown in reactions) or released.whole.is_space
    elements = released_elements(released, statics.loading.loads, statics.force, supports=is_held)
    for unknown in () if is_held else reactions:
        elements += statics.action(unknown.acts[0]).elements({}) if statics.found[unknown].value else []
    return Figure.of(elements, text(caption), size=0.7)
