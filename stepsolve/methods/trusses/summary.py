"""The closing table of bar forces, and the truss drawn with them."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence

from stepsolve.algebra import Exact
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member, Structure
from stepsolve.steps.figures import Element, Figure, Line
from stepsolve.steps.forms import arrange, length_of
from stepsolve.steps.prose import Text, Wording, joined, say, text
from stepsolve.steps.terms import Amount, Known, row
from stepsolve.working.joints.moves import Key
from stepsolve.working.sketches.outline import support_marks
from stepsolve.working.sketches.space import named_joints
from stepsolve.working.sketches.viewpoint import view_of
from stepsolve.working.tables import column_head

_MOST_ROWS = 7
_MOST_LABELLED = 45
_LONGEST_LABEL = 13
_GUTTER = row("  ")
_SENSES = {1: "T", -1: "C"}


def force_cell(value: Exact) -> Text:
    """The size with (T) or (C), or the signed formula where the symbols leave the sense open."""
    sign = value.proved_sign()
    return (
        say("{} ({})", Amount(value * sign, is_answer=True), _SENSES[sign])
        if sign
        else (Amount(value, is_answer=True),)
    )


def force_table(truss: Truss, bars: Sequence[Member], results: Sequence[Known] = ()) -> None:
    """A bar shares a row with its mirror image. A long table is folded in two."""
    images: dict[Key, Member] = {truss.mirrored[bar]: bar for bar in bars if truss.mirrored.get(bar) in bars}
    shown = [bar for bar in bars if truss.mirrored.get(bar) not in images]
    values = [truss[bar].value for bar in shown]
    header: list[Wording] = ["Bars" if images else "Bar", column_head(truss.work, "Force", truss.statics.force, values)]
    rows: list[list[Wording]] = [
        [joined([bar.name, images[bar].name if bar in images else ""], ", "), force_cell(value)]
        for bar, value in zip(shown, values, strict=True)
    ]
    if len(rows) > _MOST_ROWS and all(len(value.symbols) < 2 for value in values):
        half = (len(rows) + 1) // 2
        rows.append(["", ""])
        header, rows = (
            [*header, _GUTTER, *header],
            [[*a, "", *b] for a, b in zip(rows[:half], rows[half:], strict=False)],
        )
    truss.work.table(header, rows, align="lrclr"[: len(header)], results=results)
    if any(value.proved_sign() is None for value in values):
        truss.work.say("A force with no (T) or (C) is a tension when its formula is positive.")


def labelled_figure(truss: Truss, bars: Sequence[Member]) -> Figure:
    values = {bar: truss[bar].value for bar in bars}
    unit = truss.work.style.units.printed(truss.statics.force)[1]
    has_unit = unit and len(bars) <= _MOST_LABELLED and not any(value.symbols for value in values.values())
    is_pushed = any(value.likely_sign() < 0 for value in values.values())
    key = ["Thick bars are in compression (C) and thin ones in tension (T)" if is_pushed else "(T) marks tension"]
    key += ["dashed ones carry nothing"] * (not all(values.values()))
    key += ["pale ones are left open"] * (
        None in map(Exact.proved_sign, values.values()) or len(bars) < len(truss.structure.bars)
    )
    caption = f"{f'Forces in {unit}. ' if has_unit else ''}{'; '.join(key)}."
    return Figure.of(_marked(truss.structure, values), text(caption), size=1.5 if truss.structure.is_space else 1.15)


def idle_figure(structure: Structure, idle: Collection[Key]) -> Figure:
    view = view_of(structure)
    lines = [
        Line((view(bar.start_point), view(bar.end_point)), "dashed" if bar in idle else "bar") for bar in structure.bars
    ]
    return Figure.of([*lines, *_fittings(structure)], ("The dashed bars carry nothing.",), size=0.9)


def _fittings(structure: Structure) -> list[Element]:
    return [*(() if structure.is_space else support_marks(structure)), *named_joints(structure, structure.joints)]


def _marked(structure: Structure, values: Mapping[Member, Exact]) -> list[Element]:
    view, lines = view_of(structure), []
    for bar in structure.bars:
        sign = values[bar].proved_sign() if bar in values else None
        label: Text = ()
        if bar in values and len(values) <= _MOST_LABELLED:
            label = _label(values[bar], sign)
        style = "ghost" if sign is None else {1: "bar", -1: "heavy", 0: "dashed"}[sign]
        lines.append(Line((view(bar.start_point), view(bar.end_point)), style, label))
    return [*lines, *_fittings(structure)]


def _label(value: Exact, sign: int | None) -> Text:
    """A formula too long for its bar is left to the table."""
    # Beside symbols, a bare T would read as one more of them.
    sense = "" if not sign else f"({_SENSES[sign]})" if value.symbols else _SENSES[sign]
    is_formula = len(value.symbols) > 1 or any(atom.function and atom.symbols for atom in value.atoms)
    if is_formula and length_of(arrange(value, decimal=True)) > _LONGEST_LABEL:
        return text(sense)
    return joined([Amount(value * (sign or 1), is_answer=True), sense])
