"""Cases and combinations as they are written."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from stepsolve.algebra import Exact, exact
from stepsolve.model.cables import Cable, Suspension
from stepsolve.model.combinations import CASE_NAMES, SNOW, Combination, Combinations, takes_any_roof_load
from stepsolve.model.curves import T
from stepsolve.model.design_loads import DesignLoads
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.problem import Problem
from stepsolve.model.units import FORCE, INTENSITY, MOMENT
from stepsolve.steps.forms import Digits
from stepsolve.steps.prose import Text, joined, listed, say
from stepsolve.steps.records import Answer
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Lens, Num, Product, Stated, Sum, Term, Words, row
from stepsolve.working.work import Work

_SOURCE = (
    "The {} used here are teaching extracts after ASCE 7-10, AASHTO and ACI 318. They are not the codes themselves."
)


@dataclass(frozen=True)
class _Decimal(Digits):
    """A factor that stays 1.2 where a problem in symbols would print 6/5."""

    def evaluate(self, lens: Lens | None = None) -> Exact:
        return exact(self.value)


def name_source(work: Work) -> None:
    """Say, once on a page, where the tables come from."""
    if work.is_new(_SOURCE):
        combinations = work.problem.part(Combinations)
        design = work.problem.part(DesignLoads)
        taken = ["code provisions"] * bool(design and design.follows_a_code)
        taken += ["load factors"] * bool(combinations and combinations.lists)
        work.begin("Basis", _SOURCE, listed(taken or ["load factors"]))


def noun_of(work: Work) -> str:
    return "cable" if work.problem.part(Cable) else "bridge" if work.problem.part(Suspension) else work.structure.noun


def case_glyph(case: str) -> Glyph:
    stem, _, detail = case.partition("_")
    return Glyph(stem, detail.replace("_", " "))


def case_phrase(case: str) -> Text:
    """`dead load D`, or `load case G_k`."""
    stem = case if case in CASE_NAMES else case.partition("_")[0]
    return say("{} {}", f"{CASE_NAMES[stem]} load" if stem in CASE_NAMES else "load case", case_glyph(case))


def written(combination: Combination) -> Term:
    """1.2D + 1.6L."""
    return _sum(combination, {case: (1, case_glyph(case)) for case in combination.factors}, as_decimals=True)


def as_listed(combination: str, on_roof: Sequence[str]) -> Term:
    """One line of a standard list, with all its terms."""
    factors = {case: exact(Fraction(factor or 1)) for factor, case in re.findall(r"([\d.]*)([A-Z])", combination)}
    cases: dict[str, tuple[int, Term]] = {case: (1, case_glyph(case)) for case in factors}
    if len(on_roof) > 1 and takes_any_roof_load(combination):
        choices = [part for case in on_roof for part in (" ", Words("or"), " ", case_glyph(case))]
        cases[SNOW] = 1, Group(row(*choices[3:]))
    return _sum(Combination(factors), cases, as_decimals=True)


def factored_sum(work: Work, combination: Combination, effects: Mapping[str, tuple[int, Term]]) -> Term:
    """1.2(30) + 1.6(45), from each case's sign and size."""
    return _sum(combination, effects, not all(map(work.style.is_decimal, combination.factors.values())))


def _sum(combination: Combination, effects: Mapping[str, tuple[int, Term]], as_decimals: bool) -> Term:
    terms = []
    for case, factor in combination.factors.items():
        if case in effects:
            (sign, effect), size = effects[case], abs(factor)
            number = _Decimal(size.fraction, False) if as_decimals else Num(size)
            terms.append((sign * factor.sign(), effect if size == 1 else Product((number, effect))))
    return Sum(tuple(terms))


def result_of(answer: Answer) -> Known | None:
    """The result as the answer states it, if that is simply the answer's value."""
    stated = (part.known for part in answer.wording if isinstance(part, Stated))
    known = next(stated, answer.source)
    return known if known and isinstance(answer.value, Exact) and known.fixed == answer.value else None


def statement(combinations: Combinations) -> Text:
    own = combinations.combinations
    if len(own) == 1:
        return say("Combine the load cases as {}.", written(own[0]))
    if combinations.lists:
        return say("Consider the load combinations for {} design.", listed(combinations.lists))
    return say("Consider the load combinations {}.", listed([written(one) for one in own]))


def cases_of_loads(problem: Problem) -> Text:
    """For a question whose figure cannot yet be drawn case by case."""
    nouns = {Force: ("force", FORCE), Couple: ("couple", MOMENT), Distributed: ("distributed load", INTENSITY)}
    sentences = []
    for load in (own for own in problem.loads if isinstance(own, Force | Couple | Distributed) and own.case):
        noun, measure = nouns[type(load)]
        size = () if T.name in load.size.symbols else (Amount(load.size * load.size.likely_sign(), measure), " ")
        sentences.append(say("The {}{} belongs to the {}.", size, noun, case_phrase(load.case)))
    return joined(list(dict.fromkeys(sentences)))
