"""Fixed-end moments, a row for each load: from the standard formula, or from its integral."""

from __future__ import annotations

from collections.abc import Sequence

from stepsolve.algebra import ZERO, Exact, total
from stepsolve.methods.deflections.rigidity import EI, KAPPA, LETTERS
from stepsolve.methods.indeterminate.spans.loads import Case, alike
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton, Span
from stepsolve.model.curves import T
from stepsolve.model.units import MOMENT
from stepsolve.steps.prose import Text, Wording, joined, say, some_of
from stepsolve.steps.terms import Glyph, Group, Integral, Known, Name, Num, Ratio, Sum, Term, row
from stepsolve.working.bodies.bearings import slope_of
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

Pair = tuple[Term, Term]
_LETTERS = {"point": "P", "central": "P", "couple": "C"}
_NOUNS = {
    "uniform": "a uniform load",
    "rising": "a load that rises from zero",
    "falling": "a load that falls to zero",
    "central": "a central point load",
    "point": "a point load",
    "couple": "an anticlockwise couple",
    "heat": "a curvature that heat would cause",
}


def _standard(kind: str, size: Term, a: Term, b: Term, length: Term) -> Pair:
    """At the first end and at the second, anticlockwise."""
    if kind == "point":
        return size * a * b**2 / length**2, -(size * a**2 * b / length**2)
    if kind == "heat":
        return EI * KAPPA, -(EI * KAPPA)
    if kind == "central":
        return size * length / 8, -(size * length / 8)
    if kind == "couple":
        return size * b * (2 * a - b) / length**2, size * a * (2 * b - a) / length**2
    first, second = {"uniform": (12, 12), "rising": (30, 20), "falling": (20, 30)}[kind]
    return size * length**2 / first, -(size * length**2 / second)


def _integrals(size: Term, x: Name, length: Term, limits: tuple[Term, Term] | tuple[()]) -> Pair:
    first = Integral(Ratio(size * x * (length - x) ** 2, length**2), x, *limits)
    return first, -Integral(Ratio(size * x**2 * (length - x), length**2), x, *limits)


def _kind(case: Case, length: Exact) -> str:
    return "central" if case.kind == "point" and case.start * 2 == length else case.kind


def _with_numbers(work: Work, case: Case, length: Exact) -> Pair:
    if case.kind == "spread":
        x = work.variable()
        return _integrals(Num(case.size.at(T, x.symbol)), x, Num(length), (Num(case.start), Num(case.end)))
    if case.kind == "heat":
        held = Num(case.rigidity) * Group(Num(case.size))
        return held, -held
    sign = case.size.likely_sign()
    pair = _standard(_kind(case, length), Num(case.size * sign), Num(case.start), Num(length - case.start), Num(length))
    first, second = (item if sign > 0 else item.terms[0][1] if isinstance(item, Sum) else -item for item in pair)
    return first, second


def _formulas(work: Work, kinds: Sequence[str]) -> Text:
    a, b, length = Glyph("a"), Glyph("b"), Glyph("L")
    clauses = [
        say("{} and {} for {}", *_standard(kind, Glyph(_LETTERS.get(kind, "w")), a, b, length), _NOUNS[kind])
        for kind in kinds
        if kind != "spread"
    ]
    sentences = [say("The standard values at the two ends are {}.", joined(clauses, "; "))] if clauses else []
    if "point" in kinds or "couple" in kinds:
        sentences.append(say("Here {} and {} are the distances to the first end and the second.", a, b))
    if "spread" in kinds:
        x = work.variable()
        sentences.append(
            say(
                "Each strip of a load {} is a point load at {} from the first end, which gives {} and {}.",
                *(Glyph("w"), x, *_integrals(Glyph("w"), x, length, ())),
            )
        )
    return joined(sentences)


def worked(item: Term) -> Term:
    """numbers = value. In symbols that only repeat themselves, the value alone."""
    value = item.evaluate()
    return Num(value) if value.symbols and _is_plain(item) else row(item, "=", value)


def _is_plain(item: Term) -> bool:
    if isinstance(item, Num):
        return item.value.is_rational or (len(item.value.symbols) == 1 and repr(item.value) in item.value.symbols)
    if isinstance(item, Sum):
        return len(item.terms) == 1 and _is_plain(item.terms[0][1])
    if isinstance(item, Ratio):
        return _is_plain(item.top) and isinstance(item.bottom, Num) and item.bottom.value.is_rational
    parts = getattr(item, "factors", None) or [getattr(item, "base", None)]
    return all(part and _is_plain(part) and not part.evaluate().is_rational for part in parts)


def fixed_end_moments(work: Work, skeleton: Skeleton, spans: Sequence[Span] = ()) -> dict[End, Exact]:
    """Write the table, for these spans or all that bend. Moments act on the member, and are positive anticlockwise."""
    spans = spans or [span for span in skeleton.spans if not span.is_rigid]
    moments = {end: ZERO for span in spans for end in span.ends}
    groups = alike(spans, with_heat=True)
    with work.using("fixed-end-moments"):
        if groups:
            work.begin("Fixed-end moments")
        work.say("Moments on the ends of members are positive anticlockwise.")
        if not groups:
            which = "a span" if len(spans) == len(skeleton.spans) else "a span that bends"
            work.say("No load acts across {}, so the loads cause no fixed-end moments.", which)
            return moments
        work.say("Clamp both ends of each loaded span." if len(skeleton.spans) > 1 else "")
        kinds = dict.fromkeys(_kind(case, length) for length, cases in groups for case in cases)
        work.say(_formulas(work, list(kinds)))
        if any(span.along.y and span.loads for own in groups.values() for span in own):
            work.say("Only the part of a load across the member counts.")
        for span in (own for like in groups.values() for own in like if len(own.members) == 1):
            work.say_once(slope_of(span.members[0]))
        rows: list[list[Wording]] = []
        for (length, cases), like in groups.items():
            pairs = [_with_numbers(work, case, length) for case in cases]
            totals = [total(pair[side].evaluate() for pair in pairs) for side in (0, 1)]
            rows += _rows(like, cases, pairs, totals)
            moments.update({end: size for span in like for end, size in zip(span.ends, totals, strict=True)})
        results = [Known(work.name(fixed_glyph(end.name), MOMENT), size) for end, size in moments.items() if size]
        header = ["Span", "Load", "At the first end", "At the second end"]
        caption = column_head(work, say("Fixed-end moments {}", fixed_glyph()), MOMENT, moments.values())
        work.table(header, rows, align="llrr", caption=caption, results=results)
    return moments


def _rows(
    spans: Sequence[Span], cases: Sequence[Case], pairs: Sequence[Pair], totals: Sequence[Exact]
) -> list[list[Wording]]:
    rows: list[list[Wording]] = [
        ["", case.wording, *map(worked, pair)] for case, pair in zip(cases, pairs, strict=True)
    ]
    rows[0][0] = some_of([span.name for span in spans])
    return [*rows, ["", "Total", *totals]] if len(rows) > 1 else rows


def fixed_glyph(ends: str = "") -> Glyph:
    return Glyph("M", ends, "F")


def stiffness_term(span: Span, factor: int) -> Ratio:
    """4EI/6, but 4(2EI)/6 and 4(5000)/6, so that the factor can still be seen."""
    top = Num(span.rigidity * factor) if span.rigidity == LETTERS else factor * Num(span.rigidity)
    return Ratio(top, Num(span.length))
