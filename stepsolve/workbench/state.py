"""As much of a problem as can be read while it is being built."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

import stepsolve
from stepsolve.errors import ProblemError
from stepsolve.model.loads import Load
from stepsolve.model.problem import Problem
from stepsolve.model.structure import Structure
from stepsolve.reading import limits, names
from stepsolve.reading.problem import top_level
from stepsolve.reading.tree import Node, from_text
from stepsolve.workbench.document import Path

Top = dict[str, Node]
_GEOMETRY = ("units", "let", "assume", "beam", "joints", "members", "bars", "arch", "truss", "cable")
# In the order in which they lean on one another. Each entry of these stands or falls alone.
_BY_ENTRY = {"properties": dict, "supports": dict, "hinges": tuple, "loads": tuple, "answers": dict, "find": tuple}
_LAST = ("answers", "find")


def keys_of(text: str) -> Top:
    """The text as a source for the public API, which then keeps its line numbers."""
    if len(text.encode(errors="replace")) > limits.FILE_BYTES:
        raise ProblemError(f"the problem is larger than the limit of {limits.FILE_BYTES // 1000} kB")
    is_blank = all(line.lstrip().startswith("#") or line.strip() in ("", "{}", "---") for line in text.split("\n"))
    return {} if is_blank else top_level(from_text(text))


def problem_keys(text: str) -> Top:
    """The same, once it is known to be one problem. A problem, unlike an assignment, can name no other file."""
    stepsolve.load(top := keys_of(text))
    return top


@dataclass
class State:
    top: Top | None = None
    """None if the text is not YAML, or has a key that no problem has."""
    problem: Problem | None = None
    """Less its `faults`."""
    error: ProblemError | None = None
    faults: dict[Path, ProblemError] = field(default_factory=dict)
    """The keys and entries that cannot be read."""

    @property
    def structure(self) -> Structure:
        return self.problem.structure if self.problem else Structure({})

    @property
    def is_blank(self) -> bool:
        return self.error is not None and self.error.cause.startswith("the problem has no structure")

    @cached_property
    def loads(self) -> Mapping[int, list[Load]]:
        """By their place in the file's list."""
        entries = self.top["loads"].items() if self.top and "loads" in self.top else ()
        kept = [index for index in range(len(entries)) if ("loads", index) not in self.faults]
        problem, found = self.problem, {index: list[Load]() for index in range(len(entries))}
        for load in (*problem.loads, *(problem.deck.loads if problem.deck else ())) if problem else ():
            if 0 < load.entry <= len(kept):
                found[kept[load.entry - 1]].append(load)
        return found


@lru_cache(maxsize=4)
def state_of(text: str) -> State:
    state = State()
    try:
        state.top = keys_of(text)
        state.problem = stepsolve.load(state.top)
    except ProblemError as error:
        state.error = error
        if state.top:
            _salvage(state, state.top)
    return state


def _salvage(state: State, top: Top) -> None:
    kept: Top = {}

    def takes(path: Path, more: Top) -> bool:
        try:
            state.problem = stepsolve.load(kept | more)
        except ProblemError as error:
            state.faults[path] = error
            return False
        kept.update(more)
        return True

    geometry = {key: node for key, node in top.items() if key in _GEOMETRY}
    if not takes((), geometry) and not takes((), _without_loose_joints(geometry, state)):
        return
    order = [*(key for key in _BY_ENTRY if key not in _LAST), *(key for key in top if key not in _BY_ENTRY), *_LAST]
    for key in (key for key in order if key in top and key not in geometry):
        node = top[key]
        if takes((key,), {key: node}) or key not in _BY_ENTRY or (_BY_ENTRY[key] is dict and not node.is_mapping):
            continue
        del state.faults[key,]
        if _BY_ENTRY[key] is dict:
            for name, item in node.pairs("", "").items():
                takes((key, name), {key: Node({**kept.get(key, Node("")).pairs("", ""), name: item})})
        else:
            for index, item in enumerate(node.items()):
                takes((key, index), {key: Node((*kept.get(key, Node("")).items(), item))})


def _without_loose_joints(geometry: Top, state: State) -> Top:
    """Joints that have been typed before their members."""
    try:
        joints = geometry["joints"].pairs("", "")
        known = [*joints, *geometry.get("beam", Node("")).pairs("", "")]
        words = [word for key in ("members", "bars") if key in geometry for word in names.words_in(geometry[key])]
        reached = {joint for word in words for joint in names.chain(word, known)}
    except (KeyError, ProblemError):
        return geometry
    state.faults.update({("joints", name): ProblemError("") for name in joints if name not in reached})
    return geometry | {"joints": replace(geometry["joints"], content={n: joints[n] for n in joints if n in reached})}
