"""Pages of the library, and of the awkward problems that only the tests keep."""

from functools import cache
from pathlib import Path

import pytest

from support.library import PROBLEMS, solution_of

PAGES = [*PROBLEMS, *sorted((Path(__file__).parents[1] / "pages" / "awkward").glob("*.yaml"))]
by_topic = pytest.mark.parametrize(
    "paths",
    [
        pytest.param(
            [path for path in PAGES if path.parent.name == topic], id=topic, marks=pytest.mark.xdist_group(topic)
        )
        for topic in sorted({path.parent.name for path in PAGES})
    ],
)


@cache
def text_of(path):
    return solution_of(path).render("text")
