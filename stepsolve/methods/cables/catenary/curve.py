"""The catenary's formulas, measured from its lowest point, and the letters that they are written in."""

from __future__ import annotations

from stepsolve.algebra import Exact
from stepsolve.methods.cables.span import Span
from stepsolve.steps.terms import Call, Term
from stepsolve.working.phrases import spare_letter
from stepsolve.working.signed import SPAN, letter_for, spare_glyph
from stepsolve.working.work import Work


def height(c: Term, reach: Term) -> Term:
    return c * (Call("cosh", reach / c) - 1)


def arc(c: Term, reach: Term) -> Term:
    return c * Call("sinh", reach / c)


def reach_for(c: Term, rise: Term) -> Term:
    return c * Call("acosh", 1 + rise / c)


def level_length(c: Term, run: Term) -> Term:
    """Between two points that are level with each other."""
    return 2 * c * Call("sinh", run / (2 * c))


def middle(c: Term, run: Term, rise: Term) -> Term:
    """How far from the lowest point the middle of a chord is, towards its higher end."""
    return c * Call("asinh", rise / level_length(c, run))


class Letters:
    """None of them is one of the problem's own symbols, unless it means the same."""

    def __init__(self, work: Work, span: Span, weight: Exact) -> None:
        self.origin, self.point = spare_letter(span.beam, "OKQ"), spare_letter(span.beam, "PRN")
        self.w = letter_for(work, weight, "wq")
        self.c, self.u, self.z, self.s, self.m = (spare_glyph(work, own) for own in ("ck", "uv", "ze", "st", "ab"))
        self.span = letter_for(work, span.width, SPAN.base + "L")
        self.rise = letter_for(work, span.rise * span.rise.likely_sign(), "dg")
