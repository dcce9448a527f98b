"""The numbers that a seed and a student draw.

This is a stored format: handouts in students' hands are marked by drawing again. Nothing here may ever change,
which is why it rests on SHA-256 and not on `random` or `hash`.
"""

from __future__ import annotations

import hashlib
from collections.abc import Mapping

from stepsolve.course.sheets.register import canonical
from stepsolve.course.varying.plan import Choices

_FORMAT = "stepsolve variant 1"


def draw(choices: Mapping[str, Choices], seed: str, student: str, attempt: int) -> dict[str, str]:
    """Each name draws on its own, so adding or reordering names leaves the other values as they were."""
    return {name: own[_index(seed, canonical(student), str(attempt), name) % len(own)] for name, own in choices.items()}


def _index(*parts: str) -> int:
    return int.from_bytes(hashlib.sha256("\n".join((_FORMAT, *parts)).encode("utf-8")).digest(), "big")
