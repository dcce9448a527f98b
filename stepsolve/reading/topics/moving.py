"""The entries of `moving`."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.errors import ProblemError, located
from stepsolve.model.loads import Deck
from stepsolve.model.moving import MovingLoad, Range, Traffic, Train, Uniform
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.places import read_place
from stepsolve.reading.scope import Scope
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

MOST_WHEELS = 60
MOST_ENTRIES = 6
_TAKES = {"force": (), "train": ("spacing", "reversible"), "distributed": ("length",)}
_KEYS = synonyms(
    force="point point_load concentrated",
    train="wheels axles",
    distributed="udl uniform distributed_load line_load lane",
    spacing="spacings gaps",
    reversible="both_ways",
    length="",
    range="travel within between",
)


class MovingTopic(Topic):
    keys = synonyms(moving="moving_loads moving_load rolling")
    order = -10
    """With moving loads, the usual requests are their worst effects, whatever the structure."""

    def read(self, draft: Draft) -> None:
        node = draft.top["moving"]
        if draft.structure.is_space:
            node.fail("moving loads are for plane structures")
        if draft.deck is None:
            node.fail("moving loads need the joints that they travel through, as in `deck: [L0, L1, L2]`")
        if len(node.items()) > MOST_ENTRIES:
            node.fail(f"there are more than the limit of {MOST_ENTRIES} moving loads. Wheels in a row make a `train`")
        draft.add(Traffic(tuple(_entry(item, draft.scope, draft.deck) for item in node.items())))

    def usual_requests(self, draft: Draft) -> list[str]:
        structure = draft.structure
        if "answers" in draft.top:
            return []
        if structure.is_truss:
            return ["envelope N"]
        if structure.arch or "suspension" in draft.top:
            return ["max H", "max M", "min M"]
        if not structure.line:
            return [f"max Ry({support.joint})" for support in structure.supports]
        is_simple = [support.joint for support in structure.supports if support.kind != "fixed"] in (
            [structure.line[0], structure.line[-1]],
            [structure.line[-1], structure.line[0]],
        ) and len(structure.supports) == 2
        return ["max V", "min V", "max M", *["min M"] * (not is_simple)]


def _entry(node: Node, scope: Scope, deck: Deck) -> MovingLoad:
    fields = node.fields("a moving load", _KEYS, "{train: [8, 15], spacing: [2]}")
    limits = fields.pop("range", None)
    load = _load(node, fields, scope)
    return load if limits is None else replace(load, within=_range(limits, load, scope, deck))


def _range(node: Node, load: MovingLoad, scope: Scope, deck: Deck) -> Range:
    if len(node.items()) != 2:
        node.fail("`range` is the two places on the deck between which the load stays, as in `range: [1, 9]`")
    try:
        with located(node.line):
            first, last = sorted(read_place(item, scope, deck.stringers).point.x for item in node.items())
            if first == last:
                node.fail("this range starts and ends at the same place. A load that stays there belongs in `loads`")
            if not scope.in_order(load.offsets[-1], last - first):
                node.fail("this load is longer than its range, and the whole of it must stay inside. Widen the range")
    except ProblemError as error:
        raise ProblemError(error.cause.replace("outside the beam", "outside the deck"), error.line) from None
    return first, last


def _load(node: Node, fields: dict[str, Node], scope: Scope) -> MovingLoad:
    kinds = [kind for kind in _TAKES if kind in fields]
    if len(kinds) != 1:
        node.fail("each moving load is exactly one of `force`, `train` or `distributed`, as in `{force: 100}`")
    (kind,) = kinds
    for key in sorted(fields.keys() - {kind, *_TAKES[kind]}):
        owner = next(other for other, keys in _TAKES.items() if key in keys)
        fields[key].fail(f"`{key}` belongs to a moving `{owner}` load, not to a `{kind}`")
    if kind == "train":
        return _train(fields, scope)
    if fields[kind].is_list:
        fields[kind].fail(f"a moving `{kind}` load takes one value. For several wheels, use `train`")
    if kind == "force":
        return Train((scope.positive(fields[kind], FORCE, "a moving force, which acts downward,"),))
    length = scope.positive(fields["length"], LENGTH, "the length of a moving load") if "length" in fields else None
    return Uniform(scope.positive(fields[kind], INTENSITY, "a moving load, which acts downward,"), length)


def _train(fields: dict[str, Node], scope: Scope) -> Train:
    node = fields["train"]
    wheels, gaps = node.items(), fields["spacing"].items() if "spacing" in fields else ()
    if not 0 < len(wheels) <= MOST_WHEELS:
        node.fail(f"a train has from one wheel to the limit of {MOST_WHEELS}")
    if gaps and not fields["spacing"].is_list:
        gaps *= len(wheels) - 1
    if len(gaps) != len(wheels) - 1:
        node.fail(
            f"`spacing` lists the distances between neighbouring wheels, so this train needs {len(wheels) - 1}, "
            f"not {len(gaps)}"
        )
    return Train(
        tuple(scope.positive(wheel, FORCE, "a wheel load, which acts downward,") for wheel in wheels),
        tuple(scope.positive(gap, LENGTH, "the distance between two wheels") for gap in gaps),
        "reversible" in fields and fields["reversible"].truth(),
    )


TOPIC = MovingTopic
