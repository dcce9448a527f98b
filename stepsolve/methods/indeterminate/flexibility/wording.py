"""What is said about the degree, the redundants and the released structure."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from stepsolve.methods.indeterminate.flexibility.halves import Half
from stepsolve.model.redundants import EndForce, EndMoment, Redundant
from stepsolve.model.structure import Member, Restraint, Structure
from stepsolve.steps.prose import Text, counted, joined, listed, say, text
from stepsolve.working.bending import stretched_side
from stepsolve.working.phrases import degree_phrase
from stepsolve.working.releases import is_cut
from stepsolve.working.work import Work

_WAYS = {"x": "to the right", "y": "upward", "z": "along z", "m": "anticlockwise", "n": "normal to the surface"}


def degree_sentence(work: Work) -> Text:
    """Nothing, if the page has already counted the unknowns."""
    structure, degree, flat = work.structure, work.equilibrium.redundancy, work.equilibrium.flat
    if "degree" in (request.kind for request in work.problem.requests):
        has_thrust = flat and sum(restraint.axis == "x" for restraint in structure.restraints) > 1
        return text("Vertical loads cause no thrust, which leaves fewer unknowns." if has_thrust else "")
    lead = "Under vertical loads there are" if flat else "There are"
    return say("{} {}, so the {} is indeterminate to {}.", lead, _count(work), structure.noun, degree_phrase(degree))


def faces(half: Half) -> Text:
    """What holds a half structure where it is cut from the rest."""
    facts: dict[str, list[str]] = {}
    for mirror in half.mirrors:
        joints = [joint for joint in half.faces if not mirror.side(half.structure.joints[joint])]
        is_hinged = not any(
            r.axis == "m" and not mirror.side(half.structure.joints[r.joint]) for r in half.structure.restraints
        )
        fact = "cannot cross the centre line" if is_hinged else "can neither turn nor cross the centre line"
        facts.setdefault(fact if mirror.sign > 0 else "cannot move along the centre line", []).extend(joints)
    stated = (say("At {} it {}.", listed(list(dict.fromkeys(joints))), fact) for fact, joints in facts.items())
    return joined([*stated, "The supports drawn there stand for that."])


def _count(work: Work) -> Text:
    structure, equilibrium = work.structure, work.equilibrium
    reactions = sum(not (equilibrium.flat and restraint.axis == "x") for restraint in structure.restraints)
    joints = {joint for member in structure.members for joint in (member.start, member.end)}
    if structure.members and structure.hinges and len(structure.pieces) > 1 and not structure.is_beam:
        return text("more forces at the supports and pins than the parts have equations")
    apart = 1 if structure.hinges else len(structure.pieces)
    ringed = 3 * (len(structure.members) + apart - len(joints)) if structure.members else 0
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
    gone = {s.joint for s in structure.supports if all(restraint in freed for restraint in s.restraints)}
    whole = [joint for joint in structure.joints if joint in gone]
    acts += [say("remove the support{} at {}", "s" * (len(whole) > 1), listed(whole))] if whole else []
    for axis, verb in (("m", "turn"), ("x", "slide sideways"), ("y", "move up and down"), ("z", "move along z")):
        if joints := [own.joint for own in freed if own.axis == axis and own.joint not in whole]:
            acts.append(say("let {} {}", listed(joints), verb))
    if bars := [own.name for own in names if isinstance(own, Member)]:
        acts.append(say("cut {}", listed(bars)))
    ends = [own for own in names if type(own) is EndMoment]
    if cuts := [say("{} at {}", own.member.name, own.joint) for own in ends if is_cut(own, names)]:
        acts.append(say("cut {}", listed(cuts)))
    if hinges := list(dict.fromkeys(own.joint for own in ends if not is_cut(own, names))):
        acts.append(say("put {} at {}", "a hinge" if len(hinges) == 1 else "hinges", listed(hinges)))
    return _clauses(acts)


def _clauses(clauses: Sequence[Text]) -> Text:
    """A comma keeps the clauses apart when one has an `and` of its own."""
    is_crowded = any(" and " in part for clause in clauses for part in clause if isinstance(part, str))
    return joined([joined(clauses[:-1], ", "), clauses[-1]], ", and ") if is_crowded else listed(clauses)


def shape_of(structure: Structure) -> str:
    """What a released structure is."""
    kinds = sorted(support.kind for support in structure.supports)
    if not structure.hinges and not structure.bars and kinds == ["fixed"]:
        return "a cantilever"
    if not structure.hinges and not structure.bars and kinds == ["pin", "roller"]:
        return f"a simply supported {structure.noun}"
    return f"a determinate {structure.noun}"


def unit_phrase(structure: Structure, redundant: Redundant) -> Text:
    if isinstance(redundant, Restraint):
        return say(
            "a unit {} at {}, {}",
            "couple" if redundant.axis == "m" else "force",
            redundant.joint,
            _WAYS[redundant.axis],
        )
    if isinstance(redundant, Member):
        return say("a unit tension in {}, which pulls on its joints", redundant.name)
    if isinstance(redundant, EndForce):
        noun = "tensions" if redundant.kind == "N" else "shears"
        return say("a pair of unit {} to the faces of the cut at {}", noun, redundant.joint)
    side = stretched_side(structure, redundant.member)
    return say("a pair of unit couples at {}, stretching the {} of {}", redundant.joint, side, redundant.member.name)


def conditions(structure: Structure, redundants: Sequence[Redundant], moved: Collection[Redundant] = ()) -> Text:
    """What the real structure requires at these releases. The supports of those in `moved` do not stay still."""
    places: dict[tuple[str, str], list[str]] = {}
    held = [own for own in redundants if isinstance(own, Restraint) and own not in moved]
    for joint in dict.fromkeys(own.joint for own in held):
        if len(both := [own for own in held if own.joint == joint]) > 1 and structure.springs.keys().isdisjoint(both):
            ways = [_condition(structure, own, False)[0].removeprefix("{} cannot ") for own in both]
            places.setdefault((f"{{}} cannot {', '.join(ways[:-1])} or {ways[-1]}",) * 2, []).append(joint)
            redundants = [own for own in redundants if own not in both]
    for redundant in (own for own in redundants if not (type(own) is EndMoment and is_cut(own, redundants))):
        place = redundant.name if isinstance(redundant, Member) else redundant.joint
        places.setdefault(_condition(structure, redundant, redundant in moved), []).append(place)
    return _clauses([say(forms[len(set(own)) > 1], listed(list(dict.fromkeys(own)))) for forms, own in places.items()])


def _condition(structure: Structure, redundant: Redundant, is_moved: bool) -> tuple[str, str]:
    """Templates for one place and for several."""
    if isinstance(redundant, Member):
        return "the cut in {} must close", "the cuts in {} must close"
    if isinstance(redundant, EndForce):
        return "the cut at {} must close", "the cuts at {} must close"
    if isinstance(redundant, EndMoment) and any(own.joint == redundant.joint for own in structure.joint_springs):
        return "the only kink at {} is that of its spring", "the only kinks at {} are those of the springs"
    if isinstance(redundant, EndMoment):
        return "there can be no kink at {}", "there can be no kinks at {}"
    support, verb = structure.support_at[redundant.joint], "turn" if redundant.axis == "m" else "move"
    if redundant in structure.springs and redundant.axis == "m":
        return "{} must turn with its spring", "{} must turn with their springs"
    if redundant in structure.springs:
        return "{} must stay on its spring", "{} must stay on their springs"
    if support.gap:
        return "{} must move just far enough to bear", "{} must move just far enough to bear"
    if is_moved:
        return f"{{}} must {verb} with its support", f"{{}} must {verb} with their supports"
    way = {"x": " sideways", "y": " up or down", "z": " along z", "n": " off the surface", "m": ""}[redundant.axis]
    return f"{{}} cannot {verb}{way}", f"{{}} cannot {verb}{way}"
