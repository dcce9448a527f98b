"""Columns of a table: the unit stands once in the head, and the numbers under it are bare."""

from __future__ import annotations

from collections.abc import Iterable

from stepsolve.algebra import Exact
from stepsolve.model.units import Measure
from stepsolve.steps.prose import Text, Wording, say, text
from stepsolve.working.work import Work


def column_head(work: Work, name: Wording, measure: Measure, values: Iterable[Exact]) -> Text:
    """A head or a caption with its unit, which is left out if the column is in symbols."""
    unit = work.style.units.printed(measure)[1]
    return say("{} ({})", name, unit) if unit and not any(value.symbols for value in values) else text(name)
