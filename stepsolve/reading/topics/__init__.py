"""Readers for the keys that only some problems have. A module here registers itself by defining `TOPIC`."""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module

from stepsolve.reading.draft import Topic


@cache
def all_topics() -> tuple[type[Topic], ...]:
    modules = (import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__))
    return tuple(sorted((module.TOPIC for module in modules if hasattr(module, "TOPIC")), key=lambda t: t.order))
