"""The other answers, the check and the drawings, once the unknowns have values."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import (
    ZERO,
    Exact,
    assuming,
    coefficients,
)
from stepsolve.methods import solving
from stepsolve.methods.design.given.backwards import Backwards
from stepsolve.model import units as u
from stepsolve.steps.forms import STIFFNESS_SYMBOLS, arrange
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.records import Answer, Picture
from stepsolve.steps.terms import (
    Call,
    Glyph,
    Group,
    Known,
    Stated,
    Term,
    parts_of,
)
from stepsolve.working.formulas import with_values
from stepsolve.working.work import Work


def _values(backwards: Backwards, found: Sequence[Known]) -> dict[str, Term]:
    values: dict[str, Term] = dict(zip(backwards.keys, found, strict=True))
    return values


def _put_in(formula: Exact, values: Mapping[str, Term]) -> Term:
    is_decimal = not formula.symbols - values.keys() - STIFFNESS_SYMBOLS
    bare = {
        name: own if is_decimal and own.evaluate().likely_sign() > 0 else Group(own) for name, own in values.items()
    }
    return with_values(arrange(formula, decimal=is_decimal), bare)


def substitute(backwards: Backwards, solved: Work, found: Sequence[Known]) -> dict[str, Answer]:
    """The answers at one root."""
    work, values = backwards.work, _values(backwards, found)
    scrap = work.fork(work.loads)
    for key, known in zip(backwards.keys.values(), found, strict=True):
        scrap.answer(key, known)
    given = {own.key for condition in backwards.given.conditions for own in condition.requests.values()}
    given -= {own.key for own in backwards.others}
    is_open = False
    for key, answer in ((key, own) for key, own in solved.answers.items() if key not in given):
        formula = answer.value.substitute(backwards.products) if isinstance(answer.value, Exact) else None
        if formula is None or formula.symbols.isdisjoint(values):
            scrap.answers[key] = replace(answer, wording=()) if _mentions(answer.wording, values) else answer
            continue
        if not is_open:
            work.begin("Substitution", "With {}:", listed([Stated(own, is_answer=False) for own in found]))
            is_open = True
        source = answer.source
        name = work.renewed(source.name) if source else work.name(Glyph("x"), answer.measure)
        is_same = source is None or answer.value == source.fixed
        shown = source.value.substitute(backwards.products) if source and is_same else formula
        name = name if is_same else replace(name, glyph=Call("abs", name.glyph), sense=None, flipped=False)
        known, caption = work.compute(name, _put_in(shown, values)), answer.wording[: _caption_length(answer.wording)]
        scrap.answer_with(key, known.fixed, answer.measure, (*caption, Stated(known)), known)
    return scrap.answers


def _caption_length(wording: Text) -> int:
    """Of an opening such as "Greatest sagging moment: "."""
    return next((n for n, part in enumerate(wording[:3], 1) if isinstance(part, str) and part.endswith(": ")), 0)


def _mentions(wording: Text, names: Collection[str]) -> bool:
    sizes = (
        part.known.value if isinstance(part, Stated) else getattr(part, "value", ZERO) for part in parts_of(wording)
    )
    return any(isinstance(own, Exact) and not own.symbols.isdisjoint(names) for own in sizes)


def check_condition(work: Work, sides: Sequence[tuple[Term, Term]], found: Sequence[Known]) -> None:
    values: dict[str, Term] = {own.name.key: own for own in found}
    for left, right in sides[:1]:
        both = [side.evaluate() for side in (left, right)]
        is_plain = len(found) == 1 and len(coefficients(both[0] - both[1], found[0].name.symbol) or ()) == 2
        if all(name in (both[0] - both[1]).symbols for name in values) and not (is_plain and work.is_checked):
            work.check(*(_put_in(own, values) for own in both), why="Put this back into the condition.")


def _typed(known: Known) -> str:
    value = known.value
    typed = (
        repr(value)
        if value.is_rational or (value.symbols and not value.approximate)
        else repr(value.decimalised())
        if value.symbols
        else f"{float(value):.15g}"
    )
    return f"({typed}) rad" if known.name.measure == u.RADIANS else typed


def draw_afresh(backwards: Backwards, found: Sequence[Known], answers: dict[str, Answer]) -> None:
    work = backwards.work
    values = {name: _typed(known) for name, known in zip(backwards.keys, found, strict=True)}
    problem = backwards.given.reread(
        values, [own.key + f" by {own.method}" * bool(own.method) for own in backwards.later]
    )
    asked = (*backwards.others, *(own for it in backwards.given.conditions for own in it.requests.values()))
    is_worked = all(own.kind == "diagrams" for own in backwards.later) and any(
        own.kind == "M" and own.operator and not own.quantity.members for own in asked
    )
    value = listed([Stated(own, is_answer=False) for own in found])
    with assuming(problem.assumptions):
        again, start = work.restated(problem), len(work.steps)
        if is_worked:
            with work.folded():
                solving.prepare(again)
                solving.answer_each(again, problem.requests)
            work.begin("Diagrams", "With {}, the results above give these.", value)
            for picture in [own for own in work.steps[start:] if isinstance(own, Picture) and own.is_result][-1:]:
                work.redraw(picture, picture.figure, is_moved=True)
        else:
            work.begin(say("With {}", value))
            solving.prepare(again)
            _reactions_again(again, any(own.kind == "reactions" for own in backwards.others))
            solving.answer_each(again, problem.requests)
    answers |= again.answers


def _reactions_again(work: Work, is_told: bool) -> None:
    if not work.structure.supports:
        return
    with work.folded():
        reactions = list(work.statics.reactions().values())
    if is_told:
        work.say("Use the reactions above.", results=reactions)
    else:
        work.quote("Working as before, the reactions are now {}.", *reactions)
