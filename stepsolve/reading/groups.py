"""Entries of `find` that stand for one request at every joint or member."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.errors import ProblemError
from stepsolve.model.requests import Request
from stepsolve.model.structure import Structure
from stepsolve.reading.draft import Draft
from stepsolve.reading.requests import read_request
from stepsolve.reading.tree import Node

_MOST_BY_UNIT_LOADS = 4


def expanded(request: Request, draft: Draft) -> list[Request]:
    structure, method = draft.structure, request.method
    if request.operator or request.kind not in ("displacements", "end moments"):
        return [request]
    if request.kind == "end moments":
        keys = [f"M({own.name}@{joint})" for own in structure.members for joint in (own.start, own.end)]
        words = "the moments at the ends of every member"
    else:
        keys, words = _movements(structure), "the movements of every joint"
        # One set of equations gives them all, where each would need a unit load of its own.
        is_many = structure.is_truss and len(keys) > _MOST_BY_UNIT_LOADS and "method" not in draft.top
        is_simple = len(structure.bars) == 2 * len(structure.joints) - 3 <= 13 and len(structure.restraints) == 3
        method = method or ("stiffness" if is_many and not is_simple else None)
    if not keys:
        raise ProblemError(f"this structure has no {request.kind} to find", request.line)
    return [replace(read_request(Node(key, request.line), draft), method=method, group=words) for key in keys]


def _movements(structure: Structure) -> list[str]:
    """Those that no support fixes."""
    keys = []
    axes = "xyz" if structure.is_space else "xy"
    is_level = structure.is_beam and not any(own.properties.stretches for own in structure.members)
    for joint, meeting in structure.meeting.items():
        support = structure.support_at.get(joint)
        held = [own.axis for own in support.restraints if not (support.spring(own) or support.gap)] if support else []
        keys += [f"d{axis}({joint})" for axis in ("y" if is_level else axes) if axis not in held]
        members = [member for member in meeting if not member.is_bar]
        if structure.kinks_at(joint):
            keys += [f"rot({member.name}@{joint})" for member in members]
        elif members and "m" not in held:
            keys.append(f"rot({joint})")
    return keys
