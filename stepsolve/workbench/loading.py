"""Changes to loads."""

from __future__ import annotations

from itertools import pairwise

from stepsolve.errors import ProblemError
from stepsolve.model.structure import chain_name
from stepsolve.reading import names
from stepsolve.reading.tree import from_data
from stepsolve.workbench.document import Data, Document
from stepsolve.workbench.placing import Sheet, plus

_FIRST_SIZES = {"force": ("10", "P"), "moment": ("10", "M0"), "distributed": ("5", "w")}


def add_load(document: Document, kind: str, start: complex, end: complex | None) -> str:
    """A distributed load with no `end` covers the member under `start`."""
    sheet = Sheet(document)
    problem, first = sheet.state.problem, sheet.place(start)
    load: dict[str, Data] = {kind: _FIRST_SIZES[kind][bool(problem and problem.has_symbolic_geometry)]}
    found = sheet.member_at(start if end is None else (start + end) / 2)
    if kind != "distributed":
        load["at"] = first
    elif end is None and found:
        load["over"] = found[0].name
    else:
        ends = [first, sheet.place(start if end is None else end)]
        load |= {"over": chain_name(ends)} if set(ends) <= set(sheet.points) else {"from": ends[0], "to": ends[1]}
    # Down a post, a load would hardly be seen, and is seldom what is meant.
    if (kind == "distributed" or (kind == "force" and "@" in first)) and found and not found[0].chord.x:
        load["direction"] = "right"
    document.append(("loads",), load)
    return f"load {len(document.items('loads')) - 1}"


def _covered(sheet: Sheet, index: int) -> list[str]:
    """The joints that a distributed load may run between."""
    words = names.words_in(from_data(sheet.document.get("loads", index, "over")))
    if not words or words[0].text() == "all":
        return list(sheet.structure.line or sheet.points)
    return [joint for word in words for joint in names.chain(word, sheet.points)]


def _point(sheet: Sheet, place: str) -> complex:
    if joint := names.find_joint(place, sheet.points):
        return sheet.points[joint]
    member, _, along = place.rpartition("@")
    if not member:
        return complex(sheet.value(place))
    start, *_, end = (sheet.points[joint] for joint in names.find_chain(member, sheet.points)[0])
    return (
        sheet.points[along] if along in sheet.points else start + (end - start) / abs(end - start) * sheet.value(along)
    )


def move_load(document: Document, index: int, held: complex, point: complex) -> None:
    """Of several places, or of a distributed load's two ends, the one nearest to where it was held moves."""
    sheet = Sheet(document)
    if not sheet.state.loads.get(index):
        raise ProblemError("this load can be moved only in the text")
    if not document.at("loads", index, "distributed"):
        key = "at" if document.at("loads", index, "at") else "over"
        places = [span.value for span in document.items("loads", index, key)]
        n = min(range(len(places)), key=lambda own: abs(_point(sheet, places[own]) - held))
        document.set(("loads", index, key, n), sheet.place(point, places[n]))
        return
    covered = _covered(sheet, index)
    ends = {own: str(document.get("loads", index, own) or covered[n]) for own, n in (("from", 0), ("to", -1))}
    key = min(ends, key=lambda own: abs(_point(sheet, ends[own]) - held))
    ends[key] = sheet.place(point, ends[key])
    for own, place in ends.items():
        document.set(("loads", index, own), place)
    document.remove("loads", index, "over")


def anchor_to_members(document: Document, before: Sheet, index: int) -> None:
    """Name a load's places by their members, where the beam that gave them x coordinates is a beam no more."""
    line = before.structure.line
    if not line:
        return
    if document.at("loads", index, "distributed") and not any(
        document.at("loads", index, k) for k in ("over", "from", "to")
    ):
        document.set(("loads", index, "over"), "-".join(line))
    for key in ("at", "from", "to"):
        for n, span in enumerate(document.items("loads", index, key)):
            if span.value and "@" not in span.value and not names.find_joint(span.value, before.points):
                x = before.value(span.value)
                first, last = next(pair for pair in pairwise(line) if x <= before.points[pair[1]].real + before.near)
                along = plus(span.value, before.coordinates(first)[0], -1)
                document.set(("loads", index, key, n), f"{chain_name((first, last))}@{along}")
