"""Phrases and printed names that several methods share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import Exact, Vector
from stepsolve.model import units as u
from stepsolve.model.notation import Notation
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Structure, chain_name
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Name, Num, Sense, Term, row

_PROPERTIES = {"EI": u.RIGIDITY, "E": u.STRESS, "I": u.INERTIA, "EA": u.FORCE, "A": u.AREA, "alpha": u.NUMBER}
_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth")
_GIGAPASCALS = replace(u.STRESS, shown=(u.PASCALS["GPa"], "GPa"))


def direction_word(direction: Vector) -> str:
    """`up`, `right`, `down-left` and so on."""
    x, y = direction.x.drawn_sign(), direction.y.drawn_sign()
    return "-".join(word for word in (("", "up", "down")[y], ("", "right", "left")[x]) if word)


def sense_of(direction: Vector) -> Sense:
    return Sense(direction_word(direction), direction_word(-direction))


def force_glyph(notation: Notation, joint: str, axis: str) -> Glyph:
    """The name of a reaction or pin force along "x", "y", "z" or a sloping "n", or of a couple "m"."""
    if axis in "mn":
        return Glyph("M" if axis == "m" else "R", joint)
    if notation.reactions == "V_A" and axis != "z":
        return Glyph("H" if axis == "x" else "V", joint)
    if notation.reactions == "Y_a":
        return Glyph(axis.upper(), joint.lower())
    if len(joint) == 1 and joint.isalpha():
        return Glyph("R", joint + axis) if notation.reactions == "R_Ay" else Glyph(joint, axis)
    return Glyph("R", f"{joint},{axis}")


def at_argument(name: Name, argument: Exact, side: int = 0) -> Name:
    """The same name, printed as a function's value: M(3), or M(3⁺) just after a jump."""
    inner: Term = Num(argument)
    if side:
        inner = row(Group(inner) if len(argument.terms) > 1 and argument.symbols else inner, "⁺" if side > 0 else "⁻")
    return replace(name, glyph=row(name.glyph, Group(inner)))


def spare_letter(structure: Structure, letters: str) -> str:
    """A name for a point that is not a joint."""
    return next((letter for letter in letters if letter not in structure.joints), f"{letters[0]}'")


def degree_phrase(degree: int) -> str:
    """`the third degree`, or `degree 14`."""
    return f"the {_ORDINALS[degree - 1]} degree" if degree <= len(_ORDINALS) else f"degree {degree}"


def place_phrase(structure: Structure, place: Place, named_member: bool = True) -> Text:
    """`C`, `x = 3 m`, `C in member CD` or `2 m from C along CD`. It follows the word "at"."""
    member = place.member
    on_line = member is None or (member.start in structure.line and member.end in structure.line)
    if member is None or (place.joint and not named_member):
        return (place.joint or "",)
    first, last = (member.end, member.start) if place.backwards else (member.start, member.end)
    if place.joint:
        return say("{} in member {}", place.joint, chain_name((first, last)))
    if on_line:
        return (row(Glyph("x"), "=", Amount(place.point.x, u.LENGTH)),)
    distance = Amount(member.length - place.t if place.backwards else place.t, u.LENGTH)
    return say("{} from {} along {}", distance, first, chain_name((first, last)))


def piece_name(members: Sequence[Member]) -> str:
    """`AC` for a straight piece, and otherwise its joints in turn."""
    joints = list(dict.fromkeys(joint for member in members for joint in (member.start, member.end)))
    ends = [joint for joint in joints if sum(joint in (member.start, member.end) for member in members) == 1]
    if len(ends) != 2:
        return chain_name(joints)
    if all(member.curve or not member.chord.cross(members[0].chord) for member in members):
        return chain_name(ends)
    walk, left = [ends[0]], list(members)
    while (step := next((member for member in left if walk[-1] in (member.start, member.end)), None)) is not None:
        left.remove(step)
        walk.append(step.other(walk[-1]))
    return chain_name(walk)


def given_properties(structure: Structure, units: u.Units) -> Text:
    """A sentence with the stiffnesses that the file states."""
    groups: dict[tuple[Term, ...], list[str]] = {}
    members = (*structure.members, *structure.bars)
    stated = {member: list(_stated(member, units)) for member in members}
    shared = [item for item in stated[members[0]] if all(item in own for own in stated.values())] if members else []
    for member, own in stated.items():
        if rest := tuple(item for item in own if item not in shared):
            groups.setdefault(rest, []).append(member.name)
    clauses = [listed(shared)] if shared else []
    most = max(groups.values(), key=len, default=[])
    # "The rest" must not take in a member that has nothing of its own, unless its shape is described.
    has_rest = len(most) > 5 and all(member.properties.section or stated[member] != shared for member in members)
    clauses += [
        say("{} for {}", listed(items), "the rest" if has_rest and names is most else listed(names))
        for items, names in sorted(groups.items(), key=lambda group: has_rest and group[1] is most)
    ]
    return say("Take {}.", joined(clauses, "; ")) if clauses else ()


def _stated(member: Member, units: u.Units) -> Iterable[Term]:
    made = member.properties
    for name, measure in _PROPERTIES.items():
        if name in made.given and not (made.section and name in "IA") and not (member.is_bar and "I" in name):
            value: Exact = getattr(made, name)
            measure = _GIGAPASCALS if name == "E" and not units.is_us else measure
            if repr(value).replace("*", "") not in (name, name[::-1]):
                # “EI = 2EI” would be false as an equation.
                is_multiple = not value.symbols.isdisjoint(name) and name != "alpha"
                yield Amount(value, measure) if is_multiple else row(Glyph(name), "=", Amount(value, measure))


def unstated_stiffness(structure: Structure, units: u.Units) -> Iterator[Text]:
    """What is assumed of the members and bars for which the file gives no section."""
    for members, noun, letter, whole in ((structure.members, "member", "I", "EI"), (structure.bars, "bar", "A", "EA")):
        sized = [own for own in members if own.properties.section or _is_stated(own, units, letter, whole)]
        if members and not sized:
            same = "constant" if structure.is_beam or len(members) == 1 else f"the same for every {noun}"
            yield say("{} is {}.", Glyph(whole.replace("EA", "AE")), same)
        elif rest := [own.name for own in members if own not in sized]:
            usual = Glyph(letter if any(letter in own.properties.given for own in sized) else whole)
            yield (
                say("Elsewhere the {}s have {}.", noun, usual) if rest[1:] else say("For {}, take {}.", rest[0], usual)
            )


def _is_stated(member: Member, units: u.Units, *names: str) -> bool:
    only = replace(member.properties, given=member.properties.given & set(names))
    return bool(list(_stated(replace(member, properties=only), units)))
