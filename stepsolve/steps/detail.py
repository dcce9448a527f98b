"""What a page prints at each level of detail. Every level comes from the one working, so the answers are the same."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from stepsolve.steps.prose import joined
from stepsolve.steps.records import Equation, Paragraph, Picture, Step
from stepsolve.steps.terms import Known, Term, parts_of


def with_needed_unfolded(steps: Sequence[Step], answered: Collection[str]) -> list[Step]:
    """Open each derivation that gives an answer, or a number that an open line uses, which no open step reports."""
    steps = list(steps)
    while any(step.fold for step in steps):
        sides = [side for step in steps if not step.fold and isinstance(step, Equation) for side in step.sides]
        if not (needed := folds_behind(steps, sides, answered)):
            break
        steps = [replace(step, fold=0) if step.fold in needed else step for step in steps]
    return steps


def folds_behind(steps: Sequence[Step], terms: Sequence[Term], answered: Collection[str] = ()) -> set[int]:
    """The derivations that alone give these answers, or the results that these terms use."""
    missing = {*answered, *(part.name.key for part in parts_of(tuple(terms)) if isinstance(part, Known) and part.value)}
    missing -= {known.name.key for step in steps if not step.fold for known in step.results}
    return {step.fold for step in steps if any(known.name.key in missing for known in step.results)}


def printed(steps: Sequence[Step], detail: str) -> tuple[Step, ...]:
    """
    >>> steps = [Paragraph(method="", text=("Why.",), fold=1), Paragraph(method="", text=("So.",))]
    >>> [len(printed(steps, detail)) for detail in ("brief", "standard", "full")]
    [0, 1, 2]
    """
    if detail == "full":
        return tuple(steps)
    return _key(_taught(steps)) if detail == "brief" else _taught(steps)


def _taught(steps: Sequence[Step]) -> tuple[Step, ...]:
    """Each derivation is set behind the step that follows it."""
    shown: list[Step] = []
    behind: list[Step] = []
    for step in steps:
        if step.fold:
            behind.append(step)
        elif isinstance(step, Paragraph) and not step.heading and shown and isinstance(last := shown[-1], Paragraph):
            results, derivation = (*last.results, *step.results), (*last.derivation, *behind)
            shown[-1], behind = replace(last, text=joined((last.text, step.text)), results=results), []
            shown[-1] = replace(shown[-1], derivation=derivation)
        else:
            shown, behind = [*shown, replace(step, derivation=tuple(behind)) if behind else step], []
    if behind and shown:
        shown[-1] = replace(shown[-1], derivation=(*shown[-1].derivation, *behind))
    return tuple(shown)


def _key(steps: Sequence[Step]) -> tuple[Step, ...]:
    """A marker's key: the equations, tables and finished diagrams, under those headings that have any."""
    kept: list[Step] = []
    waiting: list[Step] = []
    for step in (replace(own, derivation=()) for own in steps):
        if isinstance(step, Paragraph) and not step.results:
            waiting = [replace(step, text=())] if step.heading else waiting
        elif not isinstance(step, Picture) or step.is_result:
            kept += [step] if isinstance(step, Paragraph) and step.heading else [*waiting, step]
            waiting = []
    return _taught(kept)
