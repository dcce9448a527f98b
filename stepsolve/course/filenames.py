"""A file for each student, named safely after an ID that may hold anything."""

from __future__ import annotations

import hashlib
import re

from stepsolve.course.sheets.register import canonical

_LONGEST = 80
_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")


def file_stem(student: str) -> str:
    """The ID itself where that is safe. Otherwise a digest keeps it apart from others that clean up alike."""
    stem = re.sub(r"[^\w@.+-]+", "_", student).strip("._-")[:_LONGEST]
    if stem and stem == student and not _DEVICES.fullmatch(stem):
        return stem
    return f"{stem.replace('.', '_') or 'student'}-{hashlib.sha256(canonical(student).encode()).hexdigest()[:8]}"
