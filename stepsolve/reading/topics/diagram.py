"""`diagram`: a beam's shear or moment diagram, from which its loads are to be found."""

from __future__ import annotations

from itertools import pairwise

from stepsolve.algebra import Exact, derivative
from stepsolve.errors import located
from stepsolve.model.curves import T
from stepsolve.model.diagram import Diagram, Segment
from stepsolve.model.places import Run
from stepsolve.model.requests import Quantity
from stepsolve.reading.cable_parts import along_line
from stepsolve.reading.diagram_segments import EXAMPLE, KEYS, Outline, place_x, read_outline, shown_x
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

MOST_SEGMENTS = 30
_REQUESTS = synonyms(force="p point_load", couple="", w="q distributed intensity")
_OTHER_LOADS = (
    "loads",
    "moving",
    "combinations",
    "suspension",
    "floor_beams",
    "framing",
    "cable",
    "acceleration",
    "load_factor",
)


class DiagramTopic(Topic):
    keys = synonyms(diagram="given_diagram")
    order = -15

    def expand(self, draft: Draft) -> None:
        for key in (key for key in _OTHER_LOADS if key in draft.top):
            draft.top[key].fail(f"a `diagram` stands for all the loads on a plain beam. Remove `{key}`")

    def read(self, draft: Draft) -> None:
        node, structure = draft.top["diagram"], draft.structure
        if not structure.is_beam or structure.bars or any(hinge.slot for hinge in structure.hinges):
            node.fail("a `diagram` belongs to a level beam with no bars, as in `beam: {A: 0, B: 6}`")
        if any(own.gap or any(r.axis == "n" for r in own.restraints) for own in structure.supports):
            draft.top["supports"].fail("with a `diagram`, a support may not slope or have a gap")
        if len(node.items()) > MOST_SEGMENTS:
            node.fail(f"there are more than the limit of {MOST_SEGMENTS} entries in a diagram")
        entries = [(item, item.fields("an entry of `diagram`", KEYS, EXAMPLE)) for item in node.items()]
        outlines = [read_outline(item, fields, draft) for item, fields in entries if set(fields) != {"couple"}]
        if len({outline.kind for outline in outlines}) != 1:
            node.fail(f"give one diagram, of `M` or of `V`, as in `{EXAMPLE}`. The other is found from it")
        with located(node.line):
            segments = _segments(sorted(outlines, key=lambda outline: outline.start), draft)
        places = [place for _, fields in entries if set(fields) == {"couple"} for place in fields["couple"].items()]
        if places and outlines[0].kind == "M":
            places[0].fail("a moment diagram shows its couples as jumps. Remove `couple`")
        couples = tuple(dict.fromkeys(place_x(place, draft) for place in places))
        draft.add(Diagram(outlines[0].kind, segments, couples, node.line))

    def quantity(self, name: str, argument: Node, draft: Draft) -> Quantity | None:
        if fold(name) in ("loads", "loading") and argument.is_empty:
            return Quantity("loads")
        if (kind := _REQUESTS.get(fold(name))) is None:
            return None
        quantity = along_line(kind, argument, draft) if argument.text() else None
        if quantity is None or (quantity.members and kind != "w"):
            return argument.fail(f"say at which place, as in `{kind}({draft.structure.line[-1]})`, or ask for `loads`")
        return quantity

    def usual_requests(self, draft: Draft) -> list[str]:
        return ["loads", *["reactions"] * bool(draft.structure.supports), "diagrams"]


def _segments(outlines: list[Outline], draft: Draft) -> tuple[Segment, ...]:
    run = Run.of_line(draft.structure)
    edges = [(run.start, outlines[0].start, outlines[0]), (outlines[-1].end, run.end, outlines[-1])]
    for end, start, outline in (*edges, *((left.end, right.start, right) for left, right in pairwise(outlines))):
        if end != start:
            reach = " and ".join(shown_x(x, run) for x in sorted((end, start)))
            cause = "is given twice" if start < end else "is not given"
            outline.node.fail(f"between {reach} the diagram {cause}. Each part of the beam needs one entry, even for 0")
    found = {n: outline.segment() for n, outline in enumerate(outlines) if outline.fact != "tangent"}
    while waiting := [n for n in range(len(outlines)) if n not in found]:
        beside = {n: n + (1 if outlines[n].at == outlines[n].end else -1) for n in waiting}
        if (index := next((n for n in waiting if beside[n] in found), None)) is None:
            outlines[waiting[0]].node.fail(
                "`tangent` takes the slope from the entry on the other side of that place, and none gives it. "
                "For a curve that is level there, use `vertex`"
            )
        found[index] = outlines[index].segment(_slope(found[beside[index]], outlines[index].at))
    return tuple(found[n] for n in range(len(outlines)))


def _slope(segment: Segment, x: Exact) -> Exact:
    return derivative(segment.formula, T).at(T, x)


TOPIC = DiagramTopic
