"""Letters for the sloping bars of a truss in symbols, when the stiffness method would otherwise drown in roots."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from stepsolve.algebra import Exact, sqrt
from stepsolve.algebra.functions import named_root
from stepsolve.algebra.vector import NAMED_LENGTHS
from stepsolve.model.problem import Problem
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Num, row
from stepsolve.working.work import Work


def lengths_to_name(problem: Problem) -> dict[Exact, Exact]:
    """By the square of each length."""
    methods = {problem.method, *(request.method for request in problem.requests)}
    if "stiffness" not in methods or not problem.structure.is_truss:
        return {}
    rooted = (bar for bar in problem.structure.bars if any(a.order and a.symbols for a in bar.length.atoms))
    squares = list(dict.fromkeys(bar.chord.dot(bar.chord) for bar in rooted))
    letter = next((own for own in "sler" if not any(name[0] == own for name in problem.symbols)), None)
    names = [f"{letter}_{n}" for n in range(1, len(squares) + 1)] if len(squares) > 1 else [f"{letter}"]
    return {square: named_root(square, name) for square, name in zip(squares, names, strict=False)} if letter else {}


@contextmanager
def naming(lengths: dict[Exact, Exact]) -> Iterator[None]:
    token = NAMED_LENGTHS.set(lengths)
    try:
        yield
    finally:
        NAMED_LENGTHS.reset(token)


def define(work: Work, lengths: dict[Exact, Exact]) -> None:
    if lengths:
        bars = {named: [bar.name for bar in work.structure.bars if bar.length == named] for named in lengths.values()}
        meanings = [say("{} for {}", row(Num(own), "=", Num(sqrt(s))), listed(bars[own])) for s, own in lengths.items()]
        work.begin("Lengths", "Write {}.", listed(meanings))
