"""One line of working, set in its three parts."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

from stepsolve.model.units import DEFLECTION
from stepsolve.steps.numbers import Style
from stepsolve.steps.records import Equation
from stepsolve.steps.terms import Amount, Known, Name, Num, Row, Sum, Term, parts_of
from stepsolve.typeset.boxes import EQUALS, MINUS, Box, Boxes, Token
from stepsolve.typeset.setter import Setter


@dataclass(frozen=True)
class SetLine:
    principle: Boxes
    """With its semicolon."""
    equation: Boxes
    result: Boxes
    tag: str
    """"Ans.", a tick, an equation's number in brackets, or nothing."""


def set_line(line: Equation, style: Style) -> SetLine:
    setter = Setter.of(style, line.digits)
    sides = [setter.set(side) for side in line.sides]
    principle = (*setter.set(line.principle), Token("sign", ";")) if line.principle else ()
    result: Boxes = ()
    # A result copied from another, as by symmetry, is given once, the way that it acts.
    is_copy = len(line.sides) > 2 and isinstance(line.sides[-2], Name) and _is_bare(line.sides[-1])
    for known in line.results:
        name, value = setter.set(known.name), setter.result(known, known.name.key in line.answers, briefly=is_copy)
        if sides and _is_converted(line, known, style):
            found = Setter.of(style).amount(known.value, replace(known.name.measure, small=False))
            value = (*found, EQUALS, *setter.result(known, known.name.key in line.answers, briefly=True))
        if not sides or sides[0] != name:
            sides, result = (sides, (*name, EQUALS, *value)) if sides else ([name, value], ())
        elif _is_bare(line.sides[-1]) or line.sides[-1] == known.form or _repeats(value, sides[-1]):
            sides[-1] = value
        else:
            sides.append(value)
    if line.kind == "check" and isinstance(line.principle, Row) and line.principle.parts[-2:-1] == ("=",):
        # A check works the sum out, where an equation sets it to zero: ΣM = ... = 0.
        sides, principle = [setter.set(Row(line.principle.parts[:-2])), *sides], ()
    equation = tuple(box for side in sides for box in (EQUALS, *side))[1:]
    tag = "✓" if line.kind == "check" else f"({line.number})" if line.number else "Ans." if line.answers else ""
    return SetLine(principle or ((Token("word", f"{line.lead}:"),) if line.lead else ()), equation, result, tag)


def _repeats(value: Boxes, side: Boxes) -> bool:
    """Whether the result is the last side again, with a unit added or its terms in another order."""
    return value[: len(side)] == side or _terms_of(side) == _terms_of(value)


def _is_converted(line: Equation, known: Known, style: Style) -> bool:
    """Whether bare numbers in feet or metres give a result that is printed in inches or millimetres."""
    measure, value = known.name.measure, known.value
    if measure != DEFLECTION or not value or value.symbols or known.form or style.units.printed(measure)[0] == 1:
        return False
    parts = list(parts_of(line.sides[-1:] if line.sides[0] == known.name else line.sides))
    has_units = any(isinstance(own, Amount) or (isinstance(own, Known) and own.form) for own in parts)
    return not has_units and not (line.sides[0] == known.name and _is_bare(line.sides[-1]))


def _terms_of(side: Boxes) -> Counter[tuple[Box | str, ...]]:
    terms: list[list[Box | str]] = [] if side[:1] == (MINUS,) else [["+"]]
    for index, box in enumerate(side):
        if isinstance(box, Token) and box.text in ("+", "−") and (box.kind == "operator" or (not index and not terms)):
            terms.append([box.text])
        else:
            terms[-1].append(box)
    return Counter(map(tuple, terms))


def _is_bare(side: Term) -> bool:
    """Whether the side is a lone value, which the result would only repeat."""
    if isinstance(side, Sum) and len(side.terms) < 2:
        return not side.terms or _is_bare(side.terms[0][1])
    return isinstance(side, Num | Known | Amount)
