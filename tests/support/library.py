"""The problems under `problems/`, each solved once however many tests look at it."""

import os
from functools import cache
from pathlib import Path

import pytest
import yaml

import stepsolve

ROOT = Path(__file__).resolve().parents[2]
PROBLEMS = sorted((ROOT / "problems").rglob("*.yaml"))
TOPICS = sorted({path.parent.name for path in PROBLEMS})
IS_SWEEP = bool(os.environ.get("STEPSOLVE_SWEEP"))
"""The slowest tests take a sample, unless this is set."""


def in_topic(*topics):
    return [path for path in PROBLEMS if path.parent.name in topics]


def name_of(path):
    return f"{path.parent.name}/{path.stem}"


def each(paths):
    """Run a test for each file. Tests of one topic go to one process, which then solves each file once."""
    cases = [pytest.param(path, id=name_of(path), marks=pytest.mark.xdist_group(path.parent.name)) for path in paths]
    return pytest.mark.parametrize("path", cases)


@cache
def keys_of(path):
    """The file as plain text values."""
    return yaml.load(path.read_text(encoding="utf-8"), Loader=yaml.BaseLoader)


@cache
def solution_of(path):
    return stepsolve.solve(path)
