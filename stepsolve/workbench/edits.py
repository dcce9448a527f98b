"""One gesture on the drawing, or one choice from a menu, as a change to the problem's text."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from stepsolve.algebra import Assumptions, assuming
from stepsolve.errors import ProblemError
from stepsolve.model.structure import chain_name
from stepsolve.reading.tree import from_text
from stepsolve.reading.words import fold
from stepsolve.workbench import building, loading, menus
from stepsolve.workbench.document import Data, Document, Path, written
from stepsolve.workbench.placing import Sheet
from stepsolve.workbench.state import state_of

Edit = Mapping[str, Any]
_FROM_MENUS = {"choose": menus.choose, "ask": menus.ask, "vary": menus.vary}


def edit(text: str, change: Edit) -> dict[str, str]:
    """The new text, the part to select, and a note of what else went. A change that spoils the problem is refused."""
    state, action = state_of(text), change["do"]
    if state.top is None:
        raise ProblemError("mend the text first", state.error.line if state.error else None)
    document = Document(text)
    if action in _FROM_MENUS:
        _FROM_MENUS[action](document, change)
        return {"text": document.text}
    with assuming(state.problem.assumptions if state.problem else Assumptions()):
        before = Sheet(Document(text))
        if not before.points and not state.is_blank and not state.problem:
            raise ProblemError("mend the text first", state.error.line if state.error else None)
        part = _apply(document, change)
        gone = _settle(document, before, action == "delete")
    return {"text": document.text, "part": part, "note": f"Also removed: {'; '.join(gone)}" if gone else ""}


def _apply(document: Document, change: Edit) -> str:
    points = [complex(*point) for point in change.get("points", ())]
    match change["do"], change.get("part", "").split():
        case "connect", _:
            return building.connect(document, points[0], points[1], "bars" if change["kind"] == "bar" else "members")
        case "support", _:
            return building.support(document, points[0], change["kind"])
        case "hinge", _:
            return building.hinge(document, points[0])
        case "load", _:
            return loading.add_load(document, change["kind"], points[0], points[1] if points[1:] else None)
        case "move", part:
            return _move(document, part, *points)
        case "set", part:
            _set(document, part, change["field"], change["value"].strip())
            return str(change["part"])
        case "delete", part:
            _delete(document, part)
            return ""
    raise ProblemError(f"there is no such change as {change['do']!r}")


def _move(document: Document, part: list[str], held: complex, point: complex) -> str:
    sheet = Sheet(document)
    match part:
        case ["load", index]:
            loading.move_load(document, int(index), held, point)
        case ["support", joint] if (other := sheet.joint_at(point)) and other not in sheet.structure.support_at:
            building.own_supports(document)
            document.rename(("supports", joint), other)
            return f"support {other}"
        case ["member", *ends]:
            # The end that leads goes first, so that the other may land where it was.
            for joint in sorted(ends, key=lambda own: -(sheet.points[own] * (point - held).conjugate()).real):
                building.move_joint(document, joint, sheet.points[joint] + point - held)
        case [_, joint]:
            building.move_joint(document, joint, point)
    return " ".join(part)


def _delete(document: Document, part: list[str]) -> None:
    match part:
        case ["joint", joint]:
            building.remove_joint(document, joint)
        case ["member", *ends]:
            building.remove_members(document, lambda *own: set(own) == set(ends))
        case ["support", joint]:
            building.own_supports(document)
            document.remove("supports", joint)
        case ["hinge", joint]:
            building.unhinge(document, joint)
        case ["load", index]:
            document.remove("loads", int(index))
        case ["key", key, index]:
            document.remove(key, int(index))


def _typed(value: str) -> Data:
    """What is typed in a field: one value, or a list of them, with or without its brackets."""
    if not value.startswith("[") and ", " not in value:
        return value
    line = f"value: {value if value.startswith('[') else f'[{value}]'}"
    try:
        from_text(line)
    except ProblemError:
        raise ProblemError("a list needs both its brackets, as in `[0, 12]`") from None
    return Document(line).get("value")


def _set(document: Document, part: list[str], field: str, value: str) -> None:
    path: Path
    match part:
        case ["joint" | "hinge", joint]:
            building.set_coordinate(document, joint, "xy".index(field), value or "0")
            return
        case ["member", start, end] if field == "length":
            building.stretch(document, start, end, value)
            return
        case ["member", start, end] if field == "kind":
            building.change_kind(document, start, end, f"{value}s")
            return
        case ["member", start, end]:
            path = ("properties", chain_name((start, end)), field)
        case ["support", joint]:
            building.own_supports(document)
            path, kind = ("supports", joint), document.get("supports", joint)
            if fold(field) == "type":
                document.set(path, building.support_entry(value))
                return
            if isinstance(kind, str) and value:
                document.set(path, {"type": kind})
            path = (*path, field)
        case ["load", index]:
            path = ("loads", int(index), field)
        case _:
            path = (part[1], int(part[2]), field)
    document.set(path, _typed(value)) if value else document.remove(*path)


def _settle(document: Document, before: Sheet, is_deletion: bool) -> list[str]:
    """Mend or remove what the change has left without a footing, and name what was removed."""
    excused = {(path[:1], written(before.document.get(*path))) for path in before.state.faults if path}

    def faults() -> dict[Path, ProblemError]:
        found = state_of(document.text).faults
        new = {p: e for p, e in found.items() if p and e.cause and (p[:1], written(document.get(*p))) not in excused}
        return dict(reversed(new.items()))

    if before.state.problem is None:
        return []
    after = state_of(document.text)
    if after.problem is None and after.error and not after.is_blank:
        raise ProblemError(after.faults.get((), after.error).cause)
    if after.is_blank:
        doomed = [key for key in ("supports", "hinges", "properties", "loads", "find") if document.at(key)]
        for key in doomed:
            document.remove(key)
        return doomed
    for path in faults() if not after.structure.line else ():
        if path[0] == "loads" and isinstance(path[-1], int):
            with suppress(ProblemError):
                loading.anchor_to_members(document, before, path[-1])
    gone = []
    for path, error in faults().items():
        if not is_deletion and path[0] not in ("find", "answers"):
            raise ProblemError(error.cause)
        if len(path) > 1 and not _narrowed(document, path):
            gone.append(f"{path[0]} {path[1]}" if isinstance(path[1], str) else written(document.get(*path)))
            document.remove(*path)
    return gone[::-1]


def _narrowed(document: Document, path: Path) -> bool:
    """Keep a load at several places, or the properties of several members, for those that are left."""
    if path[0] == "properties":
        return len(str(path[1]).replace(",", " ").split()) > 1
    for key in ("at", "over") if path[0] == "loads" else ():
        kept, places = [], [span.data for span in document.items(*path, key)]
        for place in places if len(places) > 1 else ():
            trial = Document(document.text)
            trial.set((*path, key), place)
            kept += [] if path in state_of(trial.text).faults else [place]
        if kept:
            document.set((*path, key), kept)
            return True
    return False
