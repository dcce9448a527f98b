"""Phrases and printed names that several methods share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, ZERO, Exact, Vector
from stepsolve.model import units as u
from stepsolve.model.loads import Strain
from stepsolve.model.notation import Notation
from stepsolve.model.places import Place
from stepsolve.model.structure import ALONG, Member, Structure, chain_name
from stepsolve.steps.prose import Text, joined, listed, say, some_of
from stepsolve.steps.terms import Amount, Glyph, Group, Name, Num, Sense, Term, row
from stepsolve.working.formulas import in_one_piece, taper_term

_PROPERTIES = {
    "EI": u.RIGIDITY,
    "E": u.STRESS,
    "I": u.INERTIA,
    "EA": u.FORCE,
    "A": u.AREA,
    "Z": u.SECTION_MODULUS,
    "alpha": u.NUMBER,
}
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
    everything = (*structure.members, *structure.bars)
    rigid = [own for own in everything if is_rigid(own)]
    members = [own for own in everything if own not in rigid or any(_stated(own, units))]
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
    sentences = (
        [say("{} {} rigid.", some_of([own.name for own in rigid]), "are" if rigid[1:] else "is")] if rigid else []
    )
    sentences += [say("Take {}.", joined(clauses, "; "))] if clauses else []
    return joined([*sentences, *_depths(structure), _origins(everything, units)])


def _depths(structure: Structure) -> Iterator[Text]:
    depths: dict[Exact, list[str]] = {}
    for member in structure.members:
        if "depth" in member.properties.given and member.properties.depth:
            depths.setdefault(member.properties.depth, []).append(member.name)
    for depth, names in depths.items():
        which = say(" of {}", some_of(names)) if len(names) < len(structure.members) else ""
        yield say("The section{} is {} deep.", which, Amount(depth, u.DEFLECTION))


def _origins(members: Sequence[Member], units: u.Units) -> Text:
    origins: dict[str, list[str]] = {}
    for member in members:
        if member.properties.variation:
            origins.setdefault(member.properties.variation.origin, []).append(member.name)
    places = [say("from {}{}", at, say(" in {}", some_of(own)) * (len(origins) > 1)) for at, own in origins.items()]
    unit = "" if any(member.length.symbols for member in members) else f"in {units.length} "
    return say("Here {} is measured {}{}.", Glyph("x"), unit, listed(places)) if places else ()


def is_rigid(member: Member) -> bool:
    return not member.properties.stretches and (member.is_bar or not member.properties.bends)


def degrees(change: Exact) -> Term:
    """Of temperature."""
    return Amount(change, u.NUMBER if change.symbols else u.DEGREES)


def gradient_faces(load: Strain) -> tuple[tuple[str, Exact], ...]:
    """The change of temperature on each face, if they differ: the top or the left first."""
    if not load.difference:
        return ()
    chord = load.member.chord
    way = (chord.x or chord.y).likely_sign()
    sides = ("top", "underside") if chord.x else ("left", "right")
    return tuple(
        zip(sides, (load.size - load.difference * way / 2, load.size + load.difference * way / 2), strict=True)
    )


def _stated(member: Member, units: u.Units) -> Iterable[Term]:
    made = member.properties
    formulas = dict(made.variation.formulas) if made.variation else {}
    for name, measure in _PROPERTIES.items():
        is_idle = (member.is_bar and name in ("I", "EI", "Z")) or (is_rigid(member) and name not in ("alpha", "Z"))
        if name in made.given and not (made.section and name in ("I", "A")) and not is_idle:
            value: Exact = getattr(made, name)
            measure = _GIGAPASCALS if name == "E" and not units.is_us else measure
            if name in formulas:
                yield varying(name, formulas[name], measure)
            elif repr(value).replace("*", "") not in (name, name[::-1]):
                # “EI = 2EI” would be false as an equation.
                is_multiple = not value.symbols.isdisjoint(name) and name != "alpha"
                yield Amount(value, measure) if is_multiple else row(Glyph(name), "=", Amount(value, measure))
    if not made.bends and made.stretches:
        yield row(Glyph("EI"), "=", "∞")


def varying(name: str, formula: Exact, measure: u.Measure) -> Term:
    """I(x) = (80×10⁶ mm⁴)(1 + x/6)."""
    return row(Glyph(name), Group(Glyph("x")), "=", in_x(formula, measure))


def in_x(formula: Exact, measure: u.Measure) -> Term:
    """A value that may vary along a member, as its value at the origin times a pure number."""
    if ALONG.name not in formula.symbols:
        return Amount(formula, measure)
    base = formula.numerator.at(ALONG, ZERO) / (formula.denominator.at(ALONG, ZERO) or ONE)
    if not base or not formula.denominator.at(ALONG, ZERO):
        return (
            in_one_piece(formula)
            if formula.symbols - {ALONG.name}
            else Group(Amount(formula.at(ALONG, ONE), measure)) * in_one_piece(formula / formula.at(ALONG, ONE))
        )
    size = Amount(base, measure)
    return (size if base.symbols else Group(size)) * taper_term(formula / base, ALONG)


def unstated_stiffness(structure: Structure, units: u.Units) -> Iterator[Text]:
    """What is assumed of the members and bars for which the file gives no section."""
    for group, noun, letter, whole in ((structure.members, "member", "I", "EI"), (structure.bars, "bar", "A", "EA")):
        members = [own for own in group if (own.properties.stretches if own.is_bar else own.properties.bends)]
        sized = [own for own in members if own.properties.section or _is_stated(own, units, letter, whole)]
        if members and not sized:
            same = "constant" if structure.is_beam or len(members) == 1 else f"the same for every {noun}"
            same = (
                f"the same for every other {noun}"
                if len(group) > len(members) > 1
                else same + " elsewhere" * (len(group) > len(members))
            )
            yield say("{} is {}.", Glyph(whole), same)
        elif rest := [own.name for own in members if own not in sized]:
            usual = Glyph(letter if any(letter in own.properties.given for own in sized) else whole)
            yield (
                say("Elsewhere the {}s have {}.", noun, usual) if rest[1:] else say("For {}, take {}.", rest[0], usual)
            )


def _is_stated(member: Member, units: u.Units, *names: str) -> bool:
    only = replace(member.properties, given=member.properties.given & set(names))
    return bool(list(_stated(replace(member, properties=only), units)))
