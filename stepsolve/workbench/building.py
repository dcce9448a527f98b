"""Changes to joints, members, supports and hinges."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

from stepsolve.errors import ProblemError
from stepsolve.model.structure import chain_name
from stepsolve.reading import names
from stepsolve.reading.tree import Node
from stepsolve.workbench.document import Data, Document, Span
from stepsolve.workbench.placing import Sheet, is_number, plus, typed_form

Chain = list[str]


def _chains(span: Span, joints: Sequence[str]) -> list[Chain]:
    if span.kind == "list":
        return [[names.joint(Node(part.value), joints) for part in span.children]]
    return [names.chain(word, joints) for word in names.words_in(Node(span.value))]


def _spelt(chain: Chain) -> str:
    return chain_name(chain) if len(chain) == 2 and all(len(name) == 1 for name in chain) else "-".join(chain)


def _rechain(sheet: Sheet, change: Callable[[Chain], list[Chain]]) -> bool:
    """Rewrite the entries of `members` and `bars` that change, and say whether any did."""
    document, is_changed = sheet.document, False
    for key in ("members", "bars"):
        for index, span in reversed(list(enumerate(document.items(key)))):
            old = _chains(span, list(sheet.points))
            new = [own for chain in old for own in change(chain) if len(own) > 1]
            if new != old:
                is_changed = True
                document.set((key, index), _spelt(new[0])) if new else document.remove(key, index)
                for chain in new[1:]:
                    document.append((key,), _spelt(chain))
    return is_changed


def _generated(what: str) -> ProblemError:
    return ProblemError(f"{what} is made by `truss` or `arch`. Change it through that key")


def spell_out_beam(document: Document) -> None:
    """`beam` as `joints` and `members`, for when it is no longer one level line."""
    if not (pairs := document.pairs("beam")):
        return
    line = Sheet(document).structure.line
    if document.at("joints"):
        for pair in pairs:
            document.set(("joints", pair.name), [pair.value, "0"])
        document.remove("beam")
    else:
        for pair in pairs:
            document.set(("beam", pair.name), [pair.value, "0"])
        document.rename(("beam",), "joints")
    document.append(("members",), _spelt(list(line)))


def _is_on_axis(sheet: Sheet, point: complex) -> bool:
    return abs(point.imag) <= sheet.near


def _add_to_beam(sheet: Sheet, name: str, x: float) -> None:
    pairs = sheet.document.pairs("beam")
    sheet.document.set(("beam", name), sheet.coordinate(x, 0))
    # The reader takes the order of the listing for joints whose order the symbols leave open.
    is_symbolic = sheet.state.problem and sheet.state.problem.has_symbolic_geometry
    for pair in pairs if is_symbolic or len(set(map(sheet.document.line_of, pairs))) == 1 else ():
        if sheet.points[pair.name].real > x:
            sheet.document.remove("beam", pair.name)
            sheet.document.set(("beam", pair.name), pair.value)


def _add_joint(sheet: Sheet, point: complex) -> str:
    name = sheet.new_name()
    sheet.document.set(("joints", name), [sheet.coordinate(point.real, 0), sheet.coordinate(point.imag, 1)])
    sheet.points[name] = point
    return name


def joint_on_structure(document: Document, point: complex) -> str | None:
    """The joint at a point. Inside a member, one is made."""
    sheet = Sheet(document)
    if (joint := sheet.joint_at(point)) or (found := sheet.member_at(point)) is None:
        return joint
    member = found[0]
    if member.curve:
        raise ProblemError("a curved member takes a new joint only in the text")
    if document.at("beam", member.start) and document.at("beam", member.end) and not member.is_bar:
        _add_to_beam(sheet, name := sheet.new_name(), point.real)
        return name
    name, ends = _add_joint(sheet, point), {member.start, member.end}

    def split(chain: Chain) -> list[Chain]:
        return [[chain[0], *(own for a, b in pairwise(chain) for own in ([name, b] if {a, b} == ends else [b]))]]

    if not _rechain(sheet, split):
        raise _generated(member.name)
    return name


def _needed_joint(document: Document, point: complex) -> str:
    if joint := joint_on_structure(document, point):
        return joint
    raise ProblemError("put it on a joint or a member")


def connect(document: Document, start: complex, end: complex, key: str) -> str:
    if abs(start - end) <= Sheet(document).near:
        raise ProblemError("the two ends are at the same place")
    ends = [joint_on_structure(document, point) for point in (start, end)]
    sheet = Sheet(document)
    is_level = key == "members" and _is_on_axis(sheet, start) and _is_on_axis(sheet, end)
    line = [sheet.points[joint].real for joint in sheet.structure.line] if document.at("beam") else []
    if is_level and sheet.state.is_blank:
        document.set(("beam",), {n: sheet.length(x) for n, x in zip("AB", sorted((start.real, end.real)), strict=True)})
        return "member A B"
    if is_level and line and ends.count(None) == 1:
        old, new = (end, start) if ends[0] is None else (start, end)
        if line[0] <= old.real <= line[-1] and not line[0] <= new.real <= line[-1]:
            _add_to_beam(sheet, name := sheet.new_name(), new.real)
            return f"joint {name}"
    if not any(map(document.at, ("loads", "find", "moving"))):
        spell_out_beam(document)
    first, last = (joint or _add_joint(sheet, point) for joint, point in zip(ends, (start, end), strict=True))
    shares = {name: (point - start) / (end - start) for name, point in sheet.points.items()}
    passed = [n for n, z in shares.items() if abs(z.imag) < 1e-7 and 1e-7 < z.real < 1 - 1e-7]
    chain = [first, *sorted(passed, key=lambda name: shares[name].real), last]
    joints = sheet.structure.joints
    new_ones = [[a, b] for a, b in pairwise(chain) if not (a in joints and sheet.structure.between(a, b))]
    if not new_ones:
        raise ProblemError(f"{first} and {last} are joined already")
    for own in [chain] if len(new_ones) == len(chain) - 1 else new_ones:
        document.append((key,), _spelt(own))
    return f"member {' '.join(new_ones[0])}"


def own_supports(document: Document) -> None:
    """`truss` and `arch` give supports only until the file gives its own."""
    if not document.pairs("supports"):
        for support in Sheet(document).structure.supports:
            document.set(("supports", support.joint), support.kind)


def support_entry(kind: str) -> Data:
    return {"type": kind, "k": "1000"} if kind == "spring" else kind


def support(document: Document, point: complex, kind: str) -> str:
    own_supports(document)
    joint = _needed_joint(document, point)
    document.set(("supports", joint), support_entry(kind))
    return f"support {joint}"


def hinge(document: Document, point: complex) -> str:
    joint = _needed_joint(document, point)
    structure = Sheet(document).structure
    if sum(not member.is_bar for member in structure.meeting.get(joint, ())) < 2:
        raise ProblemError("a hinge goes where two members meet, or part-way along one. Bars are pinned already")
    if not structure.is_hinged(joint):
        document.append(("hinges",), joint)
    return f"hinge {joint}"


def unhinge(document: Document, joint: str) -> None:
    joints = Sheet(document).points
    for index, span in reversed(list(enumerate(document.items("hinges")))):
        at = [pair.value for pair in span.pairs if pair.name.lower() in ("at", "joint")]
        words = at or [word.text() for word in names.words_in(Node(span.value))]
        kept = [word for word in words if names.find_joint(word.rpartition("@")[2], joints) != joint]
        if kept != words:
            document.set(("hinges", index), " ".join(kept)) if kept else document.remove("hinges", index)


def set_coordinate(document: Document, joint: str, axis: int, typed: str) -> None:
    if not (old := Sheet(document).coordinates(joint)):
        raise _generated(f"joint {joint}")
    if typed == old[axis]:
        return
    if document.at("beam", joint) and not axis:
        document.set(("beam", joint), typed)
        return
    if document.at("beam", joint):
        spell_out_beam(document)
    if len(document.items("joints", joint)) == 2:
        document.set(("joints", joint, axis), typed)
    else:
        document.set(("joints", joint), [old[0], typed] if axis else [typed, old[1]])


def move_joint(document: Document, joint: str, point: complex) -> None:
    sheet = Sheet(document)
    if (other := sheet.joint_at(point)) and other != joint:
        raise ProblemError(f"joint {other} is there already")
    if not (old := sheet.coordinates(joint)):
        raise _generated(f"joint {joint}")
    for axis, size in enumerate((point.real, point.imag)):
        is_plain = is_number(old[axis]) and abs(sheet.value(old[axis]) - size) > sheet.near
        typed = sheet.length(size) if is_plain else sheet.retuned(old[axis], size, joint)
        set_coordinate(document, joint, axis, typed)


def stretch(document: Document, start: str, end: str, typed: str) -> None:
    """Give a level or upright member a length. What lies beyond it moves with its far end."""
    sheet = Sheet(document)
    joints = sheet.structure.joints
    axis = 0 if (joints[end] - joints[start]).x else 1
    places = {name: point.along("xy"[axis]) for name, point in joints.items()}
    start, end = sorted((start, end), key=lambda name: float(places[name]))
    if not all(map(sheet.coordinates, joints)):
        raise _generated("this member")
    if (length := sheet.value(typed)) <= 0:
        raise ProblemError("a length must be greater than zero")
    far = plus(sheet.coordinates(start)[axis], typed)
    is_numeric = is_number(typed) and not any(place.symbols for place in places.values())
    moved = [name for name in joints if float(places[name] - places[end]) > -sheet.near]
    for name in sorted(moved, key=lambda own: float(places[own])):
        beyond, now = places[name] - places[end], Sheet(document)
        if is_numeric:
            new = now.retuned(sheet.coordinates(name)[axis], float(places[start] + beyond) + length, name)
        else:
            new = plus(far, typed_form(beyond))
        set_coordinate(document, name, axis, new)


def remove_members(document: Document, gone: Callable[[str, str], bool]) -> None:
    """Joints that nothing reaches any more go too."""
    sheet = Sheet(document)
    line = list(sheet.structure.line) if document.at("beam") else []
    lost = any(gone(*pair) for pair in pairwise(line))
    loose = [joint for joint, own in sheet.structure.meeting.items() if all(gone(m.start, m.end) for m in own)]
    left = [joint for joint in line if joint not in loose]
    if lost and (len(left) == 1 or list(pairwise(left)) != [pair for pair in pairwise(line) if not gone(*pair)]):
        spell_out_beam(document)

    if not _rechain(sheet, lambda chain: _cut(chain, gone)) and not lost:
        raise _generated("this member")
    for joint in loose:
        document.remove("beam" if document.at("beam", joint) else "joints", joint)


def remove_joint(document: Document, joint: str) -> None:
    """Between two members in one line, they become one. Elsewhere its members go with it."""
    sheet = Sheet(document)
    meeting = sheet.structure.meeting.get(joint, ())
    if not sheet.coordinates(joint):
        raise _generated(f"joint {joint}")
    is_passed = (
        len(meeting) == 2 and meeting[0].is_bar == meeting[1].is_bar and not meeting[0].chord.cross(meeting[1].chord)
    )
    if meeting and not is_passed:
        remove_members(document, lambda *ends: joint in ends)
    elif document.at("beam", joint):
        document.remove("beam", joint)
    else:
        if meeting:
            _bridge(sheet, joint)
        document.remove("joints", joint)


def _bridge(sheet: Sheet, joint: str) -> None:
    first, second = (member.other(joint) for member in sheet.structure.meeting[joint])

    def bridged(chain: Chain) -> list[Chain]:
        if joint not in (chain[0], chain[-1]):
            return [[own for own in chain if own != joint]]
        # Of the two entries that end here, one takes over the other's last member.
        is_first = first == (chain[1] if chain[0] == joint else chain[-2])
        return [[second if own == joint else own for own in chain if is_first or own != joint]]

    _rechain(sheet, bridged)


def change_kind(document: Document, start: str, end: str, key: str) -> None:
    """A member to a bar, or a bar to a member."""
    if document.at("beam", start) and document.at("beam", end):
        spell_out_beam(document)
    if not _rechain(Sheet(document), lambda chain: _cut(chain, lambda *ends: set(ends) == {start, end})):
        raise _generated("this member")
    document.append((key,), _spelt([start, end]))


def _cut(chain: Chain, gone: Callable[[str, str], bool]) -> list[Chain]:
    pieces = [[chain[0]]]
    for first, second in pairwise(chain):
        if gone(first, second):
            pieces.append([])
        pieces[-1].append(second)
    return pieces
