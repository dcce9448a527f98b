"""The loads across a span, sorted into the cases that tables of formulas list."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, ZERO, Exact, Vector, coefficients, integral
from stepsolve.mechanics.loading import Resultant, resultant
from stepsolve.methods.indeterminate.spans.skeleton import Span
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.units import FORCE, INTENSITY, LENGTH, MOMENT
from stepsolve.steps.prose import Text, say, text
from stepsolve.steps.terms import Amount

_MOST_NAMED = 3


@dataclass(frozen=True)
class Case:
    """One load, positive towards the right of a walker along the span (down, on a beam), or anticlockwise."""

    kind: str
    """`point` or `couple` at `start`; `uniform`, `rising` or `falling` over the whole span; or else `spread`."""
    size: Exact
    """For `spread`, a formula in T, which runs from the span's first end."""
    start: Exact = ZERO
    end: Exact = ZERO
    rigidity: Exact = ONE
    """Of a span that `heat` would curve by `size`."""

    @property
    def wording(self) -> Text:
        if self.kind == "heat":
            return text("Heat")
        size = self.size * (self.size.likely_sign() if T.name not in self.size.symbols else 1)
        if self.kind in ("point", "couple"):
            return text(Amount(size, FORCE if self.kind == "point" else MOMENT))
        if self.kind != "spread":
            return (
                say("{}, {}", Amount(size, INTENSITY), self.kind)
                if self.kind != "uniform"
                else text(Amount(size, INTENSITY))
            )
        return (
            say("{} to {}", Amount(self.start, LENGTH), Amount(self.end, LENGTH))
            if T.name in size.symbols
            else text(Amount(size, INTENSITY))
        )


def cases_on(span: Span) -> tuple[Case, ...]:
    right = -span.along.left
    points: list[Case] = []
    spreads: list[Case] = []
    for load in span.loads:
        if isinstance(load, Distributed):
            leg = span.run.leg_of(load.member)
            assert leg is not None
            size = (load.size * load.spread * load.direction.dot(right)).at(T, leg.t(T))
            start, end = (leg.x(t) for t in ((load.end, load.start) if leg.backwards else (load.start, load.end)))
            spreads.append(Case("spread", size, start, end))
        else:
            x = span.run.x_of(load.place)
            assert x is not None
            is_force = isinstance(load, Force)
            size = load.size * load.direction.dot(right) if isinstance(load, Force) else load.size
            points.append(Case("point" if is_force else "couple", size, x))
    found = [case for spread in _joined(spreads) for case in _standard(spread, span.length)]
    return tuple(case for case in (*found, *sorted(points, key=lambda case: float(case.start))) if case.size)


def _joined(spreads: Sequence[Case]) -> list[Case]:
    """A load that carries on past a joint inside the span is one load."""
    joined: list[Case] = []
    for case in sorted(spreads, key=lambda case: float(case.start)):
        before = next((n for n, old in enumerate(joined) if old.end == case.start and old.size == case.size), None)
        if before is None:
            joined.append(case)
        else:
            joined[before] = replace(joined[before], end=case.end)
    return joined


def _standard(case: Case, length: Exact) -> Iterator[Case]:
    terms = coefficients(case.size, T)
    if terms is None or len(terms) > 2 or case.start or case.end != length:
        yield case
        return
    first, last = case.size.at(T, ZERO), case.size.at(T, length)
    base = min(first, last, key=lambda size: abs(float(size)))
    yield from (Case("uniform", base), Case("falling", first - base), Case("rising", last - base))


def alike(spans: Sequence[Span], *, with_heat: bool = False) -> dict[tuple[Exact, tuple[Case, ...]], list[Span]]:
    """The loaded spans, gathered by length and loads, so that each kind is worked once."""
    groups: dict[tuple[Exact, tuple[Case, ...]], list[Span]] = {}
    for span in spans:
        heat = (Case("heat", span.curvature, rigidity=span.rigidity),) if with_heat and span.curvature else ()
        if cases := cases_on(span) + heat:
            groups.setdefault((span.length, cases), []).append(span)
    return groups


def lever_shares(span: Span) -> tuple[Vector, Vector]:
    """What the loads pass to the span's two ends by the lever rule."""
    start = span.ends[0].member.axis.point(span.ends[0].member.t_at(span.ends[0].joint))
    whole, pushed = sum(map(resultant, span.loads), Resultant()), ZERO
    for load in span.loads:
        if isinstance(load, Couple) or not (share := load.direction.dot(span.along)):
            continue
        if isinstance(load, Force):
            pushed += load.size * share * (load.place.point - start).dot(span.along)
        else:
            arm = (load.member.axis.path - start).dot(span.along)
            pushed += integral(load.size * load.spread * share * arm, T, load.start, load.end)
    far = (span.along * pushed + span.along.left * whole.about(start)) / span.length
    return whole.force - far, far
