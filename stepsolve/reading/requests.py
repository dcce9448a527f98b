"""The entries of `find`."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import Exact
from stepsolve.errors import located
from stepsolve.model import requests as r
from stepsolve.model.loads import Strain
from stepsolve.model.methods import REGISTER, meant
from stepsolve.model.places import Place
from stepsolve.model.requests import DISPLACEMENTS, Quantity, Request
from stepsolve.reading import names
from stepsolve.reading.draft import Draft
from stepsolve.reading.places import read_place, split_side
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, suggestion, synonyms, tidy

_METHODS = {fold(spelt): method.name for method in REGISTER for spelt in (method.name, *method.spellings.split())}
_WORDS = {
    spelling: word.replace("_", " ").replace("zero force", "zero-force")
    for spelling, word in synonyms(
        reactions="reaction support_reactions",
        forces="bar_forces member_forces",
        pin_forces="hinge_forces",
        diagrams="diagram",
        elastic_curve="deflected_shape",
        degree="degree_of_indeterminacy",
        stable="stability",
        zero_force="zero_force_members zero_force_bars",
        energy="strain_energy",
        kinematic_degree="kinematic_indeterminacy degree_of_kinematic_indeterminacy degrees_of_freedom",
        displacements="joint_displacements",
        end_moments="member_end_moments",
    ).items()
}
_KINDS = {fold(kind): kind for kind in (*r.REACTIONS, *r.PIN_FORCES, *r.INTERNAL_FORCES, *r.DISPLACEMENTS, "stress")}
_IN_WORDS = {"rotation": "rot", "slope": "rot", "shear": "V", "shearforce": "V", "deflection": "dy"}
_IN_WORDS |= {"moment": "M", "bendingmoment": "M", "axialforce": "N", "normalforce": "N"}
_KINDS |= {"theta": "rot", "θ": "rot", "q": "V", **_IN_WORDS}
_OPERATORS = (
    (r"(?:max|maximum|greatest|largest) abs(?:olute)?|abs(?:olute)? max(?:imum)?", "max abs"),
    (r"max|maximum|greatest|largest", "max"),
    (r"min|minimum", "min"),
    (r"zeros? of|zeroes of", "zeros"),
    (r"influence(?: line)?(?: of| for)?", "influence"),
    (r"envelope(?: of)?", "envelope"),
    (r"allowable", "allowable"),
)


def read_method(node: Node) -> str:
    typed = re.sub(r"(?i)^(the )?(method of )?|('s)? (method|theorem|equation)$", "", tidy(node.text("a method")))
    return Node(typed, node.line).word("a method", _METHODS)


def read_request(node: Node, draft: Draft) -> Request:
    key, *by = re.split(r"(?i)\s+by\s+", node.text("a request"), maxsplit=1)
    text, in_degrees = re.subn(r"(?i) in deg(rees)?$", "", tidy(key))
    text, wants_x = re.subn(r"(?i)^x of ", "", text)
    operator = ""
    for pattern, name in _OPERATORS:
        if match := re.match(rf"(?i)(?:{pattern}) ", text):
            operator, text = name, text[match.end() :]
            break
    load_at, load_side = None, 0
    with located(node.line):
        if operator == "influence" and (match := re.fullmatch(r"(?i)(.+?) at (.+)", text)):
            text, (load_at, load_side) = match[1], _deck_position(Node(match[2], node.line), draft)
        quantity = Quantity("allowable", text) if operator == "allowable" else _quantity(Node(text, node.line), draft)
    if operator == "max" and _IN_WORDS.get(fold(text.partition("(")[0]).replace("_", "")) == quantity.kind:
        # The greatest deflection of a sagging beam is its sag, though that is the least dy.
        operator = "max abs"
    method = meant(read_method(Node(by[0], node.line)), [quantity.kind]) if by else None
    return Request(key, quantity, operator, bool(wants_x), load_at, load_side, bool(in_degrees), method, node.line)


def _deck_position(node: Node, draft: Draft) -> tuple[Exact, int]:
    if draft.deck is None:
        node.fail("an influence line needs the joints that the load travels through, as in `deck: [L0, L1, L2]`")
    typed, side = split_side(node.text())
    structure = draft.structure if typed in draft.structure.joints or "@" in typed else draft.deck.stringers
    x = read_place(node, draft.scope, structure).point.x
    first, last = (draft.structure.joints[draft.deck.joints[index]].x for index in (0, -1))
    if x < first or x > last:
        node.fail(f"{quoted(typed)} is outside the deck")
    return x, side


def _quantity(node: Node, draft: Draft) -> Quantity:
    text = node.text()
    match = re.fullmatch(r"([^()]+?)\s*\((.+)\)", text)
    name, argument = (match[1], match[2].strip()) if match else (text, "")
    # A symbol that is to be found goes before a request that is spelt the same.
    for topic in sorted(draft.topics, key=lambda own: "given" not in own.keys):
        if (quantity := topic.quantity(name, Node(argument, node.line), draft)) is not None:
            return quantity
    if not argument and fold(name) in _WORDS:
        return Quantity(_WORDS[fold(name)])
    if fold(name) in ("elongation", "extension", "change_of_length"):
        return _elongation(Node(argument, node.line), draft)
    kind = _KINDS.get(fold(name).replace("_", ""))
    if kind is None:
        _refuse_subscripts(node, draft)
        if fold(name) == "h" and not argument:
            return Quantity("H")
        node.fail(f"{quoted(text)} is not a request. {suggestion(name, _WORDS | _KINDS)}")
    if not argument or (argument == "x" and not draft.scope.has("x") and "x" not in draft.structure.joints):
        if kind in (*r.REACTIONS, *r.PIN_FORCES):
            node.fail(f"say where, as in `{kind}({'A' if kind in r.REACTIONS else 'BC@B'})`")
        return Quantity(kind)
    inside = Node(argument, node.line)
    if kind in r.PIN_FORCES:
        return _pin_force(kind, inside, draft)
    return _reaction(kind, inside, draft) if kind in r.REACTIONS else _placed(kind, inside, draft)


def _refuse_subscripts(node: Node, draft: Draft) -> None:
    """A textbook's symbol has each book's own signs, so it is answered with the request that it stands for."""
    joints, typed = draft.structure.joints, node.text().replace("{", "").replace("}", "")
    letter, _, index = typed.partition("_") if "_" in typed else (typed[:1], "", typed[1:])
    advice = ""
    if letter in joints and index in ("x", "y", "z"):
        advice = f"`R{index}({letter})`"
    elif letter in ("M", "V", "N", "F") and (ends := names.find_chain(index, joints)):
        advice = f"`N({index})`" if letter in "NF" else f"`{letter}({index}@{ends[0][0]})`"
        advice += ", or ask for `end moments`" * (letter == "M")
    elif index in joints:
        kinds = {
            "M": ("M", "Rm"),
            "V": ("V", "Ry"),
            "H": ("Rx",),
            "R": ("R",),
            "theta": ("rot",),
            "delta": ("dy", "dx"),
        }
        advice = " or ".join(f"`{kind}({index})`" for kind in kinds.get(letter, ()))
    if advice:
        node.fail(f"{quoted(node.text())} is not a request. Write {advice}")


def _elongation(node: Node, draft: Draft) -> Quantity:
    joints = names.chain(node, draft.structure.joints) if node.text() else []
    if (
        len(set(joints)) != 2
        or len(joints) != 2
        or draft.structure.joints[joints[0]] == draft.structure.joints[joints[1]]
    ):
        node.fail("an elongation is that of a bar, or of the distance between two joints, as in `elongation(AC)`")
    between = draft.structure.between(*joints)
    return Quantity(
        "elongation", node.text(), members=(between,) if between and between.is_bar else (), joints=tuple(joints)
    )


def _reaction(kind: str, node: Node, draft: Draft) -> Quantity:
    joint = names.joint(node, draft.structure.joints)
    if joint not in draft.structure.support_at:
        node.fail(f"there is no support at {joint}, so it has no reaction")
    if kind == "Rz" and not draft.structure.is_space:
        node.fail(f"a plane structure has no reaction along z. For the couple, ask for `Rm({joint})`")
    return Quantity(kind, joint, Place.at_joint(draft.structure, joint))


def _pin_force(kind: str, node: Node, draft: Draft) -> Quantity:
    piece, at, name = node.text().partition("@")
    if not at:
        node.fail(f"name the member and its pin, as in `{kind}(BC@B)`. For a bar's force, ask for `N({piece})`")
    joint = names.joint(node, draft.structure.joints, name)
    members = [member for member, _ in names.walk(node, draft.structure, piece)]
    meeting = tuple(member for member in members if joint in (member.start, member.end))
    if not meeting:
        node.fail(f"{piece} does not reach {joint}")
    return Quantity(kind, node.text(), Place.at_joint(draft.structure, joint), meeting)


def _placed(kind: str, node: Node, draft: Draft) -> Quantity:
    structure, (typed, side) = draft.structure, split_side(node.text())
    is_member = "@" not in typed and typed not in structure.joints and names.find_chain(typed, structure.joints)
    # Numbered joints make `1-2` a bar, but on a beam `L-a` is a distance.
    if is_member and not side and not (structure.line and all(map(draft.scope.has, typed.replace("-", "")))):
        steps = names.walk(node, structure)
        if len(steps) > 1 and any(member.is_bar for member, _ in steps):
            node.fail(f"{typed} is made of several bars. Ask for one of them, such as `{kind}({steps[0][0].name})`")
        return Quantity(kind, typed, None, tuple(member for member, _ in steps), steps[0][1])
    if kind == "stress" and structure.is_truss:
        node.fail("a stress is asked of a bar, as in `stress(AB)`")
    place = read_place(node, draft.scope, structure)
    return Quantity(kind, typed, place, backwards=place.backwards)


def _only_moves(draft: Draft, asked: Sequence[Request]) -> bool:
    """Whether the question is how far heat or misfit moves the structure. Its forces may well be a page of zeros."""
    is_unforced = bool(draft.loads) and all(isinstance(load, Strain) for load in draft.loads)
    return is_unforced and all(request.kind in DISPLACEMENTS for request in asked)


def usual_requests(draft: Draft, others: Sequence[Request]) -> list[Request]:
    """What a textbook would ask of this structure."""
    structure = draft.structure
    usual = next((found for topic in draft.topics if (found := topic.usual_requests(draft)) is not None), None)
    if usual is None and not draft.is_loaded:
        usual = [] if others else ["degree", "stable"]
    elif usual is None and others and _only_moves(draft, others):
        usual = []
    elif usual is None:
        pinned = structure.noun == "frame" and any(map(structure.is_hinged, structure.joints))
        usual = ["reactions", *["pin forces"] * pinned, *["forces"] * bool(structure.bars)]
        usual += ["diagrams"] * bool(structure.members)
    return [replace(read_request(Node(text), draft), is_default=True) for text in usual]
