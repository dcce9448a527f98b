"""What a figure leaves out when its joints are too close for every label."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.steps.figures import Arrow, Dot, Element, Label, Panel

_LEAST_IN_A_ROW = 6
_SAMPLE_SPACING = 30.0


def labelled_once(panel: Panel) -> Panel:
    """Where joints are close, a level row of equal loads has one label, and a name that has no room is left out."""
    rows: dict[tuple[object, ...], list[int]] = {}
    elements = [replace(item, optional=True) if isinstance(item, Label) else item for item in panel.elements]
    for index, item in enumerate(elements):
        if isinstance(item, Arrow) and item.label:
            rows.setdefault((item.at[1], item.direction, item.label, item.style), []).append(index)
    for row in (row for row in rows.values() if len(row) >= _LEAST_IN_A_ROW):
        for index in row:
            if isinstance(item := elements[index], Arrow):
                elements[index] = replace(item, label=(*item.label, " each") if index == row[len(row) // 2] else ())
    return replace(panel, elements=tuple(elements))


def weeded(panel: Panel, scale: float) -> Panel:
    """Where joints are only a few points apart, a sample of their names and loads stands for all, and pins are lost."""
    taken: set[tuple[object, ...]] = set()
    kept: list[Element] = []
    for element in panel.elements:
        if isinstance(element, Label | Arrow):
            kind = (element.direction, element.label) if isinstance(element, Arrow) else None
            cell = (kind, element.at[0] * scale // _SAMPLE_SPACING, element.at[1] * scale // _SAMPLE_SPACING)
            kept += [] if cell in taken else [element]
            taken.add(cell)
        elif not isinstance(element, Dot):
            kept.append(element)
    return replace(panel, elements=tuple(kept))
