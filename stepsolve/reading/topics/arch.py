"""Requests about an arch's shape, and the supports of one that is given by its span."""

from __future__ import annotations

from stepsolve.model.loads import Distributed, Force
from stepsolve.model.requests import Quantity
from stepsolve.reading.curves import arch_fields, arch_names
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.places import read_place
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

_WORDS = synonyms(H="thrust horizontal_thrust", radius="", funicular="funicular_shape line_of_thrust thrust_line")
_PLACED = synonyms(y="height", angle="slope", funicular="", N="normal_thrust thrust", V="radial_shear")


class ArchTopic(Topic):
    order = 10

    def applies(self, top: dict[str, Node]) -> bool:
        return "arch" in top

    def expand(self, draft: Draft) -> None:
        node = draft.top["arch"]
        fields = arch_fields(node)
        if "span" in fields and "supports" not in draft.top and len(joints := arch_names(fields)) == 3:
            draft.top["supports"] = Node({joints[end].text(): Node("pin", node.line) for end in (0, -1)}, node.line)

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        word, arch = fold(name), draft.structure.arch
        if not argument.text():
            if word == "radius" and arch and arch.centre is None:
                argument.fail("a parabola has no one radius. Ask for its height or slope, as in `y(5)` or `angle(5)`")
            return Quantity(_WORDS[word]) if word in _WORDS else None
        if word not in _PLACED or word in ("n", "v"):
            return None
        place = read_place(argument, draft.scope, draft.structure)
        ends = (place.member.start, place.member.end) if place.member else (place.joint,)
        if (place.member and not place.member.curve) or any(joint not in draft.structure.line for joint in ends):
            argument.fail(f"{argument.text()} is not on the arch")
        return Quantity(_PLACED[word], argument.text(), place, backwards=place.backwards)

    def usual_requests(self, draft: Draft) -> list[str] | None:
        structure = draft.structure
        if not draft.is_loaded or len(structure.members) > 2 or set(structure.support_at) != set(structure.line[::2]):
            return None
        if sum(restraint.axis == "x" for restraint in structure.restraints) + len(structure.bars) < 2:
            return None
        # With several symbols, which peak is the greatest may depend on their sizes.
        moments = [] if "answers" in draft.top else ["M"] if draft.scope.symbols else ["max M", "min M"]
        # Under a sloping load the two springings carry different thrusts.
        is_vertical = not any(isinstance(load, Force | Distributed) and load.direction.x for load in draft.loads)
        bars = [f"N({bar.name})" for bar in structure.bars] if len(structure.bars) < 2 else ["forces"]
        return ["reactions", *["H"] * is_vertical, *bars, *moments]


TOPIC = ArchTopic
