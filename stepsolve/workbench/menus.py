"""What may be asked of a structure, and how. Whether a choice suits is found by trying it."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import stepsolve
from stepsolve.course.exercise import Exercise
from stepsolve.course.varying.plan import Range, read_plan
from stepsolve.errors import InternalError, ProblemError
from stepsolve.model.methods import METHODS, REGISTER
from stepsolve.reading.words import fold
from stepsolve.workbench.completion import keys_at, words_at
from stepsolve.workbench.document import Document
from stepsolve.workbench.placing import AMOUNT, number
from stepsolve.workbench.state import State, keys_of, state_of

_IN_WORDS = {
    "degree": "degree of indeterminacy",
    "stable": "whether it is stable",
    "forces": "bar forces",
    "zero-force": "zero-force bars",
    "diagrams": "N, V and M diagrams",
    "energy": "strain energy",
    "min dy": "greatest sag",
    "H": "horizontal thrust",
    "Rx": "horizontal reaction",
    "Ry": "vertical reaction",
    "Rz": "reaction along z",
    "Rm": "reaction couple",
    "N": "axial force",
    "V": "shear",
    "M": "bending moment",
    "dx": "horizontal movement",
    "dy": "vertical movement",
    "rot": "rotation",
}
_OF_BENDING = ("shear", "shear_sign", "moments")
_LETTERS = {"force": "P", "distributed": "w", "moment": "M"}


def asked(document: Document, state: State) -> list[str]:
    typed = [part for span in document.items("find") for part in span.value.split(", ") if part]
    return typed or [request.key for request in (state.problem.requests if state.problem else ())]


def choices(state: State, document: Document) -> dict[str, Any]:
    """What the menus show at once. `suits` then vets each request and method."""
    structure = state.structure
    held = {(own.joint, f"R{own.axis}") for own in structure.restraints}
    at = {
        joint: [f"R{axis}" for axis in "xyzm" if (joint, f"R{axis}") in held]
        + ["V", "M"] * (joint in structure.line)
        + ["dx", "dy", *["rot"] * bool(structure.members)]
        for joint in structure.joints
    }
    at |= {bar.name: ["N"] for bar in structure.bars}
    for member in (member for member in structure.members if not structure.line):
        at |= {f"{member.name}@{end}": ["N", "V", "M"] for end in (member.start, member.end)}
    places = {place: [[f"{kind}({place})", _IN_WORDS[kind]] for kind in kinds] for place, kinds in at.items()}
    for place, kinds in at.items() if state.problem and state.problem.deck else ():
        lines = (kind for kind in kinds if kind in ("Ry", "N", "V", "M"))
        places[place] += [[f"influence {kind}({place})", f"influence line for {_IN_WORDS[kind]}"] for kind in lines]
    keys = [key for key in keys_at(["style"]) if structure.members or key not in _OF_BENDING]
    return {
        "asked": asked(document, state),
        "requests": [[word, _IN_WORDS.get(word, "")] for word in words_at(["find"])],
        "places": places,
        "method": str(document.get("method")),
        "style": [{"key": k, "value": document.get("style", k), "choices": words_at(["style", k])} for k in keys],
        "sliders": sliders(state, document),
    }


def _used(solution: stepsolve.Solution) -> set[str]:
    return {step.method for step in solution._worked.steps}


@lru_cache(maxsize=2)
def methods(text: str) -> list[list[str]]:
    """Those that are worth trying: any for a subject that the usual solution touches."""
    try:
        used = _used(stepsolve.solve({key: node for key, node in keys_of(text).items() if key != "method"}))
    except ProblemError:
        return []
    subjects = {subject for name in used & METHODS.keys() for subject in METHODS[name].suits}
    return [[own.name, own.in_words.removeprefix("the ")] for own in REGISTER if not subjects.isdisjoint(own.suits)]


@lru_cache(maxsize=512)
def suits(text: str, request: str | None = None, method: str | None = None) -> bool:
    top = {key: node for key, node in keys_of(text).items() if key != "method"}
    try:
        solution = stepsolve.solve(stepsolve.load(top, find=request, method=method))
    except (ProblemError, InternalError):
        return False
    # These are answered for any structure, but only with "none".
    if request in ("zero-force", "forces") and not solution._worked.problem.structure.bars:
        return False
    if request == "H" and not solution["H"]:
        return False
    return method in _used(solution) if method else bool(solution._worked.answers)


def sliders(state: State, document: Document) -> list[dict[str, Any]]:
    """One for each plain number in `let`, over the range that variants take if there is one."""
    try:
        ranges = read_plan(Exercise(state.top or {})).choices
    except ProblemError:
        ranges = {}
    found = []
    for pair in document.pairs("let"):
        if amount := AMOUNT.fullmatch(pair.value):
            value, own = float(amount[1]), ranges.get(pair.name)
            step = _step(value)
            low, high = sorted((value - step * ((abs(value) / step - 1e-6) // 1) * math.copysign(1, value), 2 * value))
            if isinstance(own, Range) and own.unit in ("", amount[2].strip()) and own.count > 1:
                step = float(own.step)
                low, high = min(float(own.start), value), max(float(own.start) + step * (own.count - 1), value)
            sizes = {"value": value, "low": low, "high": high, "step": step} if value else {"value": 0}
            found.append({"name": pair.name, "unit": amount[2], "low": -10, "high": 10, "step": 1} | sizes)
    return found


def _step(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(abs(value) or 1))
    return power / (10 if abs(value) < 4 * power else 2)


def choose(document: Document, change: Mapping[str, Any]) -> None:
    path, value = tuple(map(str, change["path"])), str(change["value"])
    document.set(path, value) if value else document.remove(*path)


def ask(document: Document, change: Mapping[str, Any]) -> None:
    """Add a request, or take it away. The usual ones are written out first, so that they stay."""
    request, state = str(change["request"]).strip(), state_of(document.text)
    if not document.items("find") and (usual := asked(document, state)):
        document.set(("find",), usual)
    for index, span in reversed(list(enumerate(document.items("find")))):
        parts = span.value.split(", ")
        if (kept := [part for part in parts if fold(part) != fold(request)]) != parts:
            document.set(("find", index), ", ".join(kept)) if kept else document.remove("find", index)
    if change["on"]:
        document.append(("find",), request)
    if change["on"] and (fault := state_of(document.text).faults.get(("find", len(document.items("find")) - 1))):
        raise ProblemError(fault.cause)


def vary(document: Document, _: Mapping[str, Any]) -> None:
    """Give each load that is a plain number a name, and let it range from half its size to half as much again."""
    problem = state_of(document.text).problem
    taken = {*(problem.symbols if problem else ()), *(pair.name for pair in document.pairs("let"))}
    sizes = set()
    for index in range(len(document.items("loads"))):
        for kind, letter in _LETTERS.items():
            if isinstance(typed := document.get("loads", index, kind), str) and AMOUNT.fullmatch(typed):
                name = next(own for n in range(1, len(taken) + 2) if (own := f"{letter}{n}") not in taken)
                taken.add(name)
                document.set(("let", name), typed)
                document.set(("loads", index, kind), typed := name)
            sizes.add(str(typed))
    for pair in document.pairs("let"):
        if pair.name in sizes and (amount := AMOUNT.fullmatch(pair.value)) and (value := float(amount[1])):
            step = _step(value) / 5
            low, high = sorted(round(value * share / step) * step for share in (0.5, 1.5))
            ends = f"{number(low)} to {number(high)} step {number(step)}{amount[2]}"
            document.set(("variants", "vary", pair.name), ends)
    if not document.at("variants"):
        raise ProblemError("no load here is a plain number. Put the values in `let`, and their ranges in `variants`")
