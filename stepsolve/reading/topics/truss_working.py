"""`cut` and `substitute`: the user's own choices for the methods of sections and of substitute members."""

from __future__ import annotations

from typing import ClassVar

from stepsolve.model.structure import Member, Structure
from stepsolve.model.trusses import NamedCuts, Substitution
from stepsolve.reading import names
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

_SWAP_KEYS = synonyms(remove="out", add="in")
_SWAP_EXAMPLE = "substitute: {remove: AD, add: BD}"


class TrussWorking(Topic):
    keys: ClassVar[dict[str, str]] = synonyms(cut="cuts", substitute="")

    def read(self, draft: Draft) -> None:
        structure = draft.structure
        for key in sorted(draft.top.keys() & {"cut", "substitute"}):
            node = draft.top[key]
            if not structure.is_truss or (key == "cut" and structure.is_space):
                node.fail(f"`{key}` is for a {'plane ' * (key == 'cut')}truss, made only of `bars`")
            draft.add(_cuts(node, structure) if key == "cut" else _substitution(node, structure))

    def usual_requests(self, draft: Draft) -> list[str] | None:
        named = draft.parts.get(NamedCuts)
        if not isinstance(named, NamedCuts) or not draft.is_loaded:
            return None
        return list(dict.fromkeys(f"N({bar.name})" for cut in named.cuts for bar in cut))


def _bar(node: Node, structure: Structure) -> Member:
    (bar, _), *others = names.walk(node, structure)
    if others:
        node.fail(f"{node.text()} is made of several bars. Name one of them, such as {bar.name}")
    return bar


def _cuts(node: Node, structure: Structure) -> NamedCuts:
    lists = node.items() if all(item.is_list for item in node.items()) else [node]
    cuts = [tuple(dict.fromkeys(_bar(word, structure) for word in names.words_in(item))) for item in lists]
    if not all(cuts):
        node.fail("a cut lists the bars that it crosses, as in `cut: [BC, BG, HG]`")
    return NamedCuts(tuple(cuts), node.line)


def _substitution(node: Node, structure: Structure) -> Substitution:
    fields = node.fields("`substitute`", _SWAP_KEYS, _SWAP_EXAMPLE)
    if len(fields) < 2:
        node.fail(f"`substitute` names the bar to take out and the one to put in, as in `{_SWAP_EXAMPLE}`")
    start, *between, end = names.chain(fields["add"], structure.joints)
    if between or structure.between(start, end) or structure.joints[start] == structure.joints[end]:
        fields["add"].fail("the substitute must be one new bar, between two joints that have none between them")
    return Substitution(_bar(fields["remove"], structure), (start, end), node.line)


TOPIC = TrussWorking
