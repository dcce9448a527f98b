"""A whole problem file."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import pairwise

from stepsolve.algebra import Assumptions, active_assumptions, assuming
from stepsolve.errors import ProblemError, located
from stepsolve.model.methods import meant
from stepsolve.model.notation import Notation
from stepsolve.model.problem import Problem
from stepsolve.model.requests import Request
from stepsolve.model.structure import Structure
from stepsolve.model.units import Units
from stepsolve.reading import limits
from stepsolve.reading.deck import read_deck, stands_on_deck
from stepsolve.reading.draft import Draft
from stepsolve.reading.geometry import read_geometry
from stepsolve.reading.groups import expanded
from stepsolve.reading.loads import read_load
from stepsolve.reading.notation import read_notation
from stepsolve.reading.properties import with_properties
from stepsolve.reading.requests import read_method, read_request, usual_requests
from stepsolve.reading.scope import Scope
from stepsolve.reading.supports import read_supports, with_hinges
from stepsolve.reading.symbols import whole_names
from stepsolve.reading.topics import all_topics
from stepsolve.reading.tree import Node
from stepsolve.reading.unit_names import read_units
from stepsolve.reading.words import synonyms

_CORE_KEYS = synonyms(
    title="",
    statement="",
    units="unit",
    let="",
    assume="assumptions",
    beam="",
    joints="nodes",
    members="member",
    bars="bar",
    arch="",
    arcs="arc",
    supports="support",
    hinges="hinge",
    properties="",
    loads="load",
    deck="",
    floor_beams="",
    find="",
    method="",
    answers="",
    style="",
)


@dataclass(frozen=True)
class Overrides:
    """What the caller sets in place of the file."""

    find: Sequence[str] | None = None
    method: str | None = None
    let: Mapping[str, Node] = field(default_factory=dict)
    notation: Notation = field(default_factory=Notation)
    """A course's house style. The file's own `style` goes on top."""


@cache
def top_level_keys() -> dict[str, str]:
    return _CORE_KEYS | {spelling: key for topic in all_topics() for spelling, key in topic.keys.items()}


def top_level(tree: Node) -> dict[str, Node]:
    """The file's keys in their standard spellings, less those left empty."""
    if isinstance(tree.content, dict) and "problems" in tree.content:
        tree.fail("`problems` is not a key of a problem file. An assignment goes to `variants`, `handout` or `check`")
    fields = tree.fields("a problem file", top_level_keys(), "beam: {A: 0, B: 6}")
    return {key: node for key, node in fields.items() if not node.is_empty}


def read_scope(top: Mapping[str, Node], let: Mapping[str, Node]) -> Scope:
    """The units, names and assumptions. Call it inside an `assuming` block."""
    names = top["let"].pairs("`let`", "let: {L: 6 m, P: 10}") if "let" in top else {}
    units = read_units(top["units"]) if "units" in top else Units()
    scope = Scope(units, {**names, **let}, whole_names((*top.values(), *let.values())))
    if "assume" in top:
        for item in top["assume"].items():
            for rule in item.text("an assumption").split(", "):
                scope.assume(Node(rule, item.line))
        scope.settle(top["assume"].line)
    return scope


def read_problem(tree: Node, overrides: Overrides, file: str | None = None) -> Problem:
    with located(file=file), assuming(Assumptions()):
        top = top_level(tree)
        topics = [topic for make in all_topics() if (topic := make()).applies(top)]
        draft = Draft(top, read_scope(top, overrides.let), topics, partial(_with_values, tree, overrides, file))
        try:
            requests = _read_all(draft, overrides.find)
        finally:
            # A stray word is the cause of whatever else went wrong.
            draft.scope.refuse_words_read_as_products()
        method = Node(overrides.method) if overrides.method else top.get("method")
        draft.scope.refuse_units_used_as_symbols()
        draft.scope.settle(None)
        return Problem(
            title=" ".join(top["title"].text("`title`").split()) if "title" in top else "",
            statement=top["statement"].text("`statement`") if "statement" in top else "",
            structure=draft.structure,
            loads=tuple(draft.loads),
            requests=tuple(requests),
            method=meant(read_method(method), [own.kind for own in requests], for_all=True) if method else None,
            units=draft.scope.units,
            notation=read_notation(top.get("style"), overrides.notation),
            assumptions=active_assumptions(),
            ordered=tuple(draft.scope.ordered),
            symbols=frozenset(draft.scope.symbols | set("EIA")),
            deck=draft.deck,
            parts=draft.parts,
            file=file,
        )


def _with_values(
    tree: Node, overrides: Overrides, file: str | None, values: Mapping[str, str], find: Sequence[str]
) -> Problem:
    rest = {key: node for key, node in top_level(tree).items() if key != "given"}
    let = {**overrides.let, **{name: Node(text) for name, text in values.items()}}
    return read_problem(Node(rest), replace(overrides, let=let, find=find), file)


def _read_all(draft: Draft, find: Sequence[str] | None) -> list[Request]:
    for topic in draft.topics:
        topic.expand(draft)
    if all(topic.needs_structure(draft) for topic in draft.topics):
        _read_structure(draft)
        _read_loads(draft)
    for topic in draft.topics:
        topic.read(draft)
    draft.scope.refuse_positions_read_as_constants()
    return _read_requests(draft, find)


def _read_structure(draft: Draft) -> None:
    top, scope = draft.top, draft.scope
    structure = with_properties(top.get("properties"), scope, read_geometry(top, scope))
    if "supports" in top:
        structure = replace(structure, supports=read_supports(top["supports"], scope, structure))
    draft.structure = with_hinges(top["hinges"], scope, structure) if "hinges" in top else structure
    _check_proportions(draft.structure, top)
    draft.deck = read_deck(top, draft.structure)


def _check_proportions(structure: Structure, top: Mapping[str, Node]) -> None:
    """Plans, figures and the confirmation of answers are made in floating point, which such sizes would defeat."""
    lengths = {member.name: abs(float(member.length)) for member in (*structure.members, *structure.bars)}
    for first, second in pairwise(support.joint for support in structure.supports):
        if apart := structure.joints[second] - structure.joints[first]:
            lengths[f"the span from {first} to {second}"] = math.sqrt(abs(float(apart.dot(apart))))
    if not lengths:
        return
    shortest, longest = min(lengths, key=lengths.__getitem__), max(lengths, key=lengths.__getitem__)
    if lengths[longest] > limits.PROPORTION * lengths[shortest]:
        raise ProblemError(
            f"{longest} is longer than {shortest} by more than the limit of {limits.PROPORTION:,} times. "
            "Check the coordinates and their units",
            next((top[key].line for key in ("joints", "beam") if key in top), None),
        )


def _read_loads(draft: Draft) -> None:
    entries = draft.top["loads"].items() if "loads" in draft.top else ()
    if len(entries) > limits.LOADS:
        draft.top["loads"].fail(f"there are more than the limit of {limits.LOADS} loads")
    for entry, node in enumerate(entries, 1):
        if draft.deck and stands_on_deck(node, draft.deck, draft.structure):
            loads = read_load(node, entry, draft.scope, draft.deck.stringers)
            draft.deck = replace(draft.deck, loads=(*draft.deck.loads, *loads))
        else:
            draft.loads += read_load(node, entry, draft.scope, draft.structure, draft.loads_on_plan)


def _read_requests(draft: Draft, find: Sequence[str] | None) -> list[Request]:
    top = draft.top
    if find:
        nodes = [Node(text) for text in find]
    elif "find" in top:
        nodes = list(top["find"].items())
    else:
        answers = top["answers"].pairs("`answers`", "answers: {Ry(A): 23.3}") if "answers" in top else {}
        nodes = [Node(key, value.line) for key, value in answers.items()]
    nodes = [Node(part, node.line) for node in nodes for part in node.text("a request").split(", ")]
    if len(nodes) > limits.REQUESTS:
        nodes[-1].fail(f"there are more than the limit of {limits.REQUESTS} requests")
    asked = [own for node in nodes for own in expanded(read_request(node, draft), draft)]
    return asked if find or "find" in top else [*usual_requests(draft, asked), *asked]
