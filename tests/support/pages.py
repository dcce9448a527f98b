"""Pages of the library, and of the problems that only the tests keep: awkward ones, and those an editor has marked."""

from functools import cache
from pathlib import Path

import pytest

from support.library import IS_SWEEP, PROBLEMS, solution_of

PAGES = [*PROBLEMS, *sorted((Path(__file__).parents[1] / "pages").glob("*/*.yaml"))]


def _by_topic(step):
    topics = sorted({path.parent.name for path in PAGES})
    groups = {topic: [path for path in PAGES if path.parent.name == topic][::step] for topic in topics}
    cases = [pytest.param(paths, id=topic, marks=pytest.mark.xdist_group(topic)) for topic, paths in groups.items()]
    return pytest.mark.parametrize("paths", cases)


by_topic = _by_topic(1)
sample_by_topic = _by_topic(1 if IS_SWEEP else 6)
"""For tests that start TeX or a browser. A sweep takes every page."""


@cache
def text_of(path):
    return solution_of(path).render("text")
