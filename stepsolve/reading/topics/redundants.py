"""`redundants`: the user's choice of forces to release."""

from __future__ import annotations

from typing import ClassVar

from stepsolve.model.places import Place
from stepsolve.model.redundants import EndMoment, Redundant, Redundants
from stepsolve.model.requests import REACTIONS, Quantity
from stepsolve.model.structure import Restraint, Structure
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.requests import read_request
from stepsolve.reading.tree import Node
from stepsolve.reading.words import quoted, synonyms

_KINDS = "a reaction, a bar's force or the moment at a joint, as in `redundants: [Ry(B), Rm(A), N(AC), M(B)]`"


class RedundantsTopic(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(redundants="redundant")
    order = 90

    def read(self, draft: Draft) -> None:
        top, chosen = draft.top["redundants"], dict[Redundant, str]()
        for item in top.items():
            for typed in item.text("a redundant").split(","):
                node = Node(typed.strip(), item.line)
                if (redundant := _redundant(node, draft)) in chosen:
                    node.fail(
                        f"{quoted(node.text())} and {quoted(chosen[redundant])} are the same redundant. Remove one"
                    )
                chosen[redundant] = node.text()
        draft.add(Redundants(tuple(chosen.items()), top.line))


def _redundant(node: Node, draft: Draft) -> Redundant:
    request = read_request(node, draft)
    quantity = request.quantity
    is_force = quantity.kind in REACTIONS or (quantity.kind == "N" and quantity.bar)
    if request.operator or request.method or not (is_force or (quantity.kind == "M" and quantity.place)):
        node.fail(f"{quoted(node.text())} cannot be a redundant. Choose {_KINDS}")
    if quantity.kind == "M" and quantity.place:
        return _moment(node, quantity.place, draft.structure)
    return quantity.bar or _reaction(node, quantity, draft.structure)


def _reaction(node: Node, quantity: Quantity, structure: Structure) -> Restraint:
    axis, restraints = quantity.kind[1:], structure.support_at[quantity.joint].restraints
    found = [r for r in restraints if r.axis == axis or (r.axis != "m" and not axis) or (r.axis == "n" and axis != "m")]
    if not found:
        node.fail(f"the support at {quantity.joint} gives no {quoted(node.text())}, so it cannot be a redundant")
    if len(found) > 1:
        node.fail(f"a redundant is one component. Choose `Rx({quantity.joint})` or `Ry({quantity.joint})`")
    return found[0]


def _moment(node: Node, place: Place, structure: Structure) -> Redundant:
    if (joint := place.joint) is None:
        node.fail(f"a redundant moment is released at a joint. Name a joint at the place of {quoted(node.text())}")
    members = [member for member in structure.meeting[joint] if not member.is_bar]
    if place.member is None and len(members) > 2:
        node.fail(f"several members meet at {joint}. Name one, as in `M({members[0].name}@{joint})`")
    member = place.member or max(members, key=lambda own: (bool(own.chord.x), own.start == joint), default=None)
    if member is None or member.is_bar:
        node.fail(f"bars carry no moment, so {quoted(node.text())} cannot be a redundant")
    group, clamp = structure.group_of(member, joint), Restraint(joint, "m")
    if len(structure.ends[joint][group].members) > 1:
        return EndMoment(member, joint)
    if group or clamp not in structure.restraints:
        node.fail(f"{joint} turns freely, so statics gives {quoted(node.text())} and it cannot be a redundant")
    return clamp


TOPIC = RedundantsTopic
