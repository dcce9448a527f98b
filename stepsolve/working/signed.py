"""Terms whose factors may be negative, written with the sign in front."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import Exact, symbol
from stepsolve.model.units import DEGREES, LENGTH, Measure
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Name, Num, Operand, Product, Sum, Term, row, term
from stepsolve.working.formulas import shaped
from stepsolve.working.work import Work

BEAM = "beam"
SPAN, RISE, PULL = Glyph("l"), Glyph("h"), Glyph("H")


def product(*factors: Operand, sign: int = 1) -> Sum:
    """The product of the factors' sizes, with its sign. It is empty if a factor is zero."""
    sizes: list[Term] = []
    for factor in map(term, factors):
        if isinstance(factor, Sum) and len(factor.terms) == 1:
            sign, factor = sign * factor.terms[0][0], factor.terms[0][1]
        if isinstance(factor, Sum) and not factor.terms:
            return factor
        if isinstance(factor, Known | Num) and not factor.value:
            return Sum(())
        if isinstance(factor, Known | Num) and (len(factor.value.terms) == 1 or not factor.value.symbols):
            sign, factor = sign * factor.value.likely_sign(), factor.magnitude
        sizes.append(factor)
    return Sum(((sign, sizes[0] if len(sizes) == 1 else Product(tuple(sizes))),))


def in_powers(formula: Exact, x: Name) -> Term:
    """A polynomial as a term that can stand in a larger one."""
    return Num(formula) if formula.symbols - {x.key} else shaped(formula, x, at=x)


def gradient(rise: Exact, span: Exact) -> Sum:
    """A chord's slope, as its rise over the span."""
    sign = rise.likely_sign()
    return product(Num(rise * sign) / Num(span), sign=sign) if sign else Sum(())


def letter_for(work: Work, value: Exact, letters: str, sub: str = "") -> Term:
    """What a formula calls a value: the problem's own symbol for it, or else a letter that the problem leaves free."""
    if len(value.symbols) == 1 and value == symbol(*value.symbols):
        return Num(value)
    return spare_glyph(work, letters, sub)


def spare_glyph(work: Work, letters: str, sub: str = "") -> Glyph:
    """The first of these letters that is not one of the problem's symbols."""
    taken = {name.replace("_", "") for name in work.problem.symbols}
    return Glyph(next((letter for letter in letters if letter + sub not in taken), f"{letters[0]}'"), sub)


def equated(letter: Term, value: Exact, measure: Measure = LENGTH) -> Term:
    """`l = 30 m`, or a symbol of the problem's alone."""
    return letter if isinstance(letter, Num) else row(letter, "=", Amount(value, measure))


def is_rooted(value: Exact) -> bool:
    """Whether it holds the root of a symbol. Multiplied out, such a formula is too long to read."""
    return any(atom.order and atom.symbols for atom in value.atoms)


def is_transcendental(value: Exact) -> bool:
    """Whether it holds an inverse or hyperbolic function of symbols, as a length of arc does."""
    return any(atom.symbols and atom.function in ("asinh", "atan", "sinh", "cosh", "acosh") for atom in value.atoms)


def cited(value: Known) -> Known:
    """A result as later lines use it: by its name, if it is too long to repeat."""
    return replace(value, form=value.name) if is_rooted(value.value) or is_transcendental(value.value) else value


def as_written(written: Term) -> Term | None:
    """The form for a result that reads best as it stands."""
    value = written.evaluate()
    return written if is_rooted(value) or is_transcendental(value) else None


def added(*parts: Operand) -> Sum:
    """The parts in one flat sum, with zeros left out."""
    sums = (part if isinstance(part, Sum) else product(part) for part in parts)
    return Sum(tuple(item for part in sums for item in part.terms))


def negated(parts: Sum) -> Sum:
    return Sum(tuple((-sign, part) for sign, part in parts.terms))


def unsigned(item: Term) -> Term:
    """The same term, turned round if it is negative."""
    parts = negated(added(item)) if item.evaluate() < 0 else added(item)
    return Sum(tuple(sorted(parts.terms, key=lambda part: -part[0])))


def squared(item: Term) -> Term:
    """A square, with no needless minus sign inside it."""
    parts = added(item).terms
    if len(parts) == 1:
        return parts[0][1] ** 2
    return (item if item.evaluate().symbols else unsigned(item)) ** 2


def angle_from(work: Work, name: Name, function: str, ratio: Term, *shown: Term) -> Known:
    """An angle in degrees. In symbols it stays an inverse function, with no 180/π to show."""
    assert name.measure == DEGREES
    value = ratio.evaluate()
    if not value:
        return work.compute(name, value)
    form = Call(function, ratio if is_rooted(value) else Num(value), True) if value.symbols else None
    return work.compute(name, *shown, Call(function, ratio, True), form=form)
