"""Slips in the working. Each is made on purpose in the logged equations, to see what it would give."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from stepsolve.algebra import Exact, sqrt
from stepsolve.course.marking.replay import Link, parts_of, replay
from stepsolve.steps import terms as t
from stepsolve.steps.numbers import rounded
from stepsolve.steps.prose import Text, counted, say

_MOST_LINKS = 12
_HALF = t.fraction(1, 2)


@dataclass(frozen=True)
class Slip:
    reason: str
    cause: Text
    """It follows the words "This is what comes of"."""
    value: Exact | None
    """What the slip gives, in the signs of the file."""
    step: int | None = None


Maker = Callable[[Sequence[Link], str, Mapping[str, Exact]], Iterator[Slip]]


def in_equations(links: Sequence[Link], key: str, pinned: Mapping[str, Exact]) -> Iterator[Slip]:
    """Slips in one equation that the result rests on, or the same slip in all of them."""
    sloping = [link for link in links if any(map(_other_function, _parts(link)))]
    if sloping:
        swapped = [link.rewritten(_other_function) for link in links]
        yield Slip("sine-cosine", ("swapping sine and cosine",), replay(swapped, key, pinned), sloping[0].step)
    for index in range(max(len(links) - _MOST_LINKS, 0), len(links)):
        for reason, cause, changed in _miswritten(links[index]):
            value = replay([*links[:index], changed, *links[index + 1 :]], key, pinned)
            yield Slip(reason, cause, value, changed.step)


def _parts(link: Link) -> list[t.Term]:
    return [part for residual in link.residuals for part in parts_of(residual)]


def _miswritten(link: Link) -> Iterator[tuple[str, Text, Link]]:
    if any(map(_other_function, _parts(link))):
        yield "sine-cosine", ("swapping sine and cosine",), link.rewritten(_other_function)
    for term in (term for residual in link.residuals[:1] for term in _summands(residual)):
        if any(map(_is_halved, parts_of(term))):
            yield "half", say("forgetting the ½ in {}", term), _with(link, term, t.term(2) * term)
    if link.kind != "equilibrium" or not link.residuals:
        return
    for term in _summands(link.residuals[0]):
        inner = parts_of(term)
        if any(map(_other_function, inner)):
            swapped = replace(link, residuals=(term,)).rewritten(_other_function).residuals[0]
            yield "sine-cosine", say("swapping sine and cosine in {}", term), _with(link, term, swapped)
        if (moved := _at_other_third(term)) is not None:
            cause = say("putting a triangle’s resultant at the wrong third of its base, in {}", term)
            yield "centroid", cause, _with(link, term, moved)
        if not any(isinstance(part, t.Name | t.Known) for part in inner) and term.evaluate():
            yield "load-omitted", say("leaving out a load: the term {}", term), _with(link, term, t.term(0))


def _is_halved(term: t.Term) -> bool:
    """A triangle's ½(base)(height), or the x/2 to the middle of a uniform load."""
    if isinstance(term, t.Product):
        return _HALF in term.factors
    return isinstance(term, t.Ratio) and isinstance(term.bottom, t.Num) and term.bottom.value == 2


def _summands(term: t.Term) -> list[t.Term]:
    return [inner for _, part in term.terms for inner in _summands(part)] if isinstance(term, t.Sum) else [term]


def _with(link: Link, old: t.Term, new: t.Term) -> Link:
    return link.rewritten(lambda term: new if term is old else None)


def _other_function(term: t.Term) -> t.Term | None:
    """A cosine for a sine, or the other side of a slope triangle: 3/5 for 4/5, and 2/√13 for 3/√13."""
    if isinstance(term, t.Call) and term.function in ("sin", "cos"):
        return replace(term, function="cos" if term.function == "sin" else "sin")
    is_share = isinstance(term, t.Num) and term.exact and term.value.is_rational
    if isinstance(term, t.Ratio) and isinstance(term.top, t.Num) and isinstance(term.bottom, t.Num):
        is_share = term.bottom.exact and not term.bottom.value.is_rational
    if not is_share or (share := term.evaluate()).symbols or not 0 < float(share) < 1:
        return None
    other = sqrt(1 - share**2)
    return t.Num(other) if other.is_rational == share.is_rational else None


def _at_other_third(term: t.Term) -> t.Term | None:
    """½(height)(base)(arm), where the arm is measured from one end of the triangle."""
    if not isinstance(term, t.Product) or len(term.factors) < 4 or term.factors[0] != _HALF:
        return None
    base, arm = (factor.evaluate() for factor in term.factors[-2:])
    return t.Product((*term.factors[:-1], t.Num(base - arm))) if base in (arm * 3, arm * 3 / 2) else None


def by_rounding(links: Sequence[Link], key: str, pinned: Mapping[str, Exact]) -> Iterator[Slip]:
    if not links:
        return
    ways = [(counted(n, "significant figure"), partial(_to_figures, n)) for n in (3, 2)]
    ways += [(counted(n, "decimal place") if n else "whole numbers", partial(_to_places, n)) for n in (2, 1, 0)]
    for words, way in ways:
        rough = [link.rewritten(partial(_ratios_rounded, way)) for link in links] if "whole" not in words else links
        for own in (links, rough)[: 1 + any(a.residuals != b.residuals for a, b in zip(links, rough, strict=True))]:
            value = replay(own, key, pinned, partial(_results_rounded, way))
            yield Slip("rounding", (f"rounding to {words} part-way through",), value, links[-1].step)


def _results_rounded(way: Callable[[Exact], Exact], leaf: t.Term, value: Exact) -> Exact:
    return way(value) if isinstance(leaf, t.Known) else value


def _ratios_rounded(way: Callable[[Exact], Exact], term: t.Term) -> t.Term | None:
    """Sines, and numbers that never end, as they would be copied from a calculator."""
    if _other_function(term) is not None or (isinstance(term, t.Num) and not term.exact):
        value = term.evaluate()
        ends = value.is_rational and 10**6 % value.fraction.denominator == 0
        return None if ends or value.symbols else t.Num(way(value))
    return None


def _to_figures(figures: int, value: Exact) -> Exact:
    return _coefficients(value, lambda size: Fraction(rounded(size, figures, 0)))


def _to_places(places: int, value: Exact) -> Exact:
    return _coefficients(value, lambda size: round(size, places))


def _coefficients(value: Exact, change: Callable[[Fraction], Fraction]) -> Exact:
    return value.decimalised().with_coefficients(change, approximate=True)
