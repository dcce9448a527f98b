"""`acceleration`, `load_factor` and `gravity`."""

from __future__ import annotations

from stepsolve.algebra import Vector
from stepsolve.model.motion import Motion
from stepsolve.model.requests import Quantity
from stepsolve.model.units import NUMBER
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.masses import read_acceleration
from stepsolve.reading.places import read_direction
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_KEYS = synonyms(size="value magnitude", direction="")
_ASKED = synonyms(acceleration="accelerations", ax="a_x", ay="a_y", angular_acceleration="")
_EXAMPLE = "acceleration: {size: 3 m/s^2, direction: up}"


class MotionTopic(Topic):
    keys = synonyms(acceleration="", load_factor="", gravity="")

    def expand(self, draft: Draft) -> None:
        if node := draft.top.get("gravity"):
            draft.scope.gravity = gravity = read_acceleration(node, draft.scope)
            if gravity.proved_sign() != 1:
                node.fail("`gravity` must be greater than zero, as in `gravity: 10 m/s^2`")

    def read(self, draft: Draft) -> None:
        top, scope = draft.top, draft.scope
        if not (node := top.get("acceleration") or top.get("load_factor")):
            return
        if "acceleration" in top and "load_factor" in top:
            node.fail("a `load_factor` stands for gravity and the acceleration together. Give one or the other")
        if not any(getattr(load, "mass", None) for load in draft.loads):
            node.fail(
                "nothing here has a mass. List some under `loads`, as in `{mass: 200 kg, at: B}` or "
                "`{weight: 2, over: AB}`"
            )
        if "load_factor" in top:
            draft.add(Motion(load_factor=scope.value(node, NUMBER)))
        elif node.is_text and fold(node.text()) == "free":
            draft.add(Motion())
        else:
            draft.add(Motion(_vector(node, draft)))

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        if draft.parts.get(Motion) == Motion() and fold(name) in _ASKED and not argument.text():
            return Quantity("acceleration", _ASKED[fold(name)].replace("_", " "))
        return None

    def usual_requests(self, draft: Draft) -> list[str] | None:
        structure = draft.structure
        if draft.parts.get(Motion) != Motion():
            return None
        return [
            "acceleration",
            *["reactions"] * bool(structure.supports),
            *["forces"] * bool(structure.bars),
            *["diagrams"] * bool(structure.members),
        ]


def _vector(node: Node, draft: Draft) -> Vector:
    scope, is_space = draft.scope, draft.structure.is_space
    if node.is_list and len(node.items()) == 2 + is_space:
        return Vector(*(read_acceleration(item, scope) for item in node.items()))
    fields = node.fields("`acceleration`", _KEYS, _EXAMPLE) if node.is_mapping else {}
    if len(fields) < 2:
        node.fail(f"an acceleration needs its direction, as in `{_EXAMPLE}` or `[0, 3]`. Or it is `free`")
    return read_direction(fields["direction"], scope, is_space) * read_acceleration(fields["size"], scope)


TOPIC = MotionTopic
