"""Loads as arrows."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from stepsolve.algebra import ZERO, Exact, Vector, symbol
from stepsolve.mechanics.quadrature import function_of
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Load, Settlement, Strain, SupportRotation
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import DEFLECTION, FORCE, LENGTH, RADIANS, Measure
from stepsolve.steps.figures import Arrow, Dot, Element, Label, Spread, Turn
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Amount, Glyph, Term, row
from stepsolve.working.bodies.actions import Probe, load_action, probed
from stepsolve.working.bodies.patches import Patch, as_patches
from stepsolve.working.phrases import degrees, gradient_faces
from stepsolve.working.sketches.outline import seen, trace

_SAMPLES = 24
_MOST_NOTED = 4


def load_elements(loads: Iterable[Load], force: Measure = FORCE, *, is_space: bool = False) -> list[Element]:
    """Forces, couples and distributed loads."""
    loads = list(loads)
    elements = spread_elements([load for load in loads if isinstance(load, Distributed)], {}, force)
    for load in loads:
        if isinstance(load, Force) and is_space:
            elements.append(Arrow(seen(load.place.point), seen(load.direction), (Amount(load.size, force),)))
        elif isinstance(load, Force | Couple):
            elements += load_action(load, force).elements({})
    pulleys = dict.fromkeys(load.place.point for load in loads if isinstance(load, Force) and load.is_rope)
    return [*elements, *(Dot(seen(point), "wheel") for point in pulleys)]


def movement_elements(structure: Structure, loads: Iterable[Load]) -> list[Element]:
    """Thin arrows for the supports that move, and a note by each member that is heated or does not fit."""
    elements: list[Element] = []
    strains: dict[tuple[str, Exact], list[Member]] = {}
    for load in loads:
        if isinstance(load, Settlement):
            label = (Amount(load.size, DEFLECTION),)
            elements.append(Arrow(seen(structure.joints[load.joint]), seen(load.direction), label, "thin", True))
        elif isinstance(load, SupportRotation):
            sign = load.size.likely_sign()
            elements.append(
                Turn(seen(structure.joints[load.joint]), sign > 0, (Amount(load.size * sign, RADIANS),), "thin")
            )
        elif isinstance(load, Strain) and (faces := gradient_faces(load)):
            middle, chord = float(load.member.length) / 2, load.member.chord
            above = chord.left * (chord.x or chord.y).likely_sign()
            at = trace(load.member, middle, middle, 1)[0]
            elements += [
                Label(at, (_heat(size),), (above * way).xy) for (_, size), way in zip(faces, (1, -1), strict=True)
            ]
        elif isinstance(load, Strain) and not load.variation and load.cause in ("temperature", "misfit"):
            strains.setdefault((load.cause, load.size), []).append(load.member)
    for (cause, size), members in strains.items():
        note = _heat(size) if cause == "temperature" else row(Glyph("delta", "m"), "=", Amount(size, DEFLECTION))
        for member in members if len(members) <= _MOST_NOTED else ():
            middle = float(member.length) / 2
            elements.append(Label(trace(member, middle, middle, 1)[0], (note,), member.chord.left.xy))
    return elements


def _heat(change: Exact) -> Term:
    return row(Glyph("Delta"), Glyph("T"), "=", degrees(change))


def spread_elements(
    loads: Sequence[Distributed], probe: Probe, force: Measure = FORCE, *, faint: bool = False
) -> list[Element]:
    """`faint` ones have been replaced by their resultants, and carry no labels."""
    patches, rest = as_patches(loads, probe)
    simple = [_labelled_once(_patch(patch, probe, force / LENGTH), patch, patches) for patch in patches]
    elements: list[Element] = [replace(spread, faint=True, labels=()) if faint else spread for spread in simple]
    labelled: set[int] = set()
    for load in rest:
        elements.append(_curved(load, probe, force / LENGTH, load.entry not in labelled))
        labelled |= {load.entry} - {0}
    return elements


def _labelled_once(spread: Spread, patch: Patch, patches: Sequence[Patch]) -> Spread:
    """Where a slope runs on into another load, as at the peak of a triangle, only one of them gives the value."""
    if not patch.rate:
        return spread
    others = [other for other in patches if other is not patch and other.direction == patch.direction]
    shared = {
        0.0: any(other.end == patch.start and other.last == patch.first for other in others),
        1.0: any(other.start == patch.end and other.first == patch.last and not other.rate for other in others),
    }
    return replace(spread, labels=tuple(label for label in spread.labels if not shared[label[0]]))


def _patch(patch: Patch, probe: Probe, measure: Measure) -> Spread:
    count = _SAMPLES if patch.arch else 1
    ends = [size.substitute(probe) for size in (patch.first, patch.last)]
    labels: list[tuple[float, Text]] = [
        (share, (Amount(size * size.likely_sign(), measure),))
        for share, size in (zip((0.0, 1.0), ends, strict=True) if patch.rate else [(0.5, patch.first)])
        if size
    ]
    first, last = map(float, ends)
    fixed = replace(patch, start=_fixed(patch.start, probe), end=_fixed(patch.end, probe))
    return Spread(
        tuple(fixed.point(Fraction(index, count)).xy for index in range(count + 1)),
        tuple(first + (last - first) * index / count for index in range(count + 1)),
        (probed(patch.direction, probe),) * (count + 1),
        tuple(labels),
        patch.projected,
    )


def _fixed(point: Vector, probe: Probe) -> Vector:
    return Vector(point.x.substitute(probe), point.y.substitute(probe))


def _curved(load: Distributed, probe: Probe, measure: Measure, is_labelled: bool) -> Spread:
    start, end = (float(t.substitute(probe)) for t in (load.start, load.end))
    steps = [start + (end - start) * min(max(n / _SAMPLES, 1e-6), 1 - 1e-6) for n in range(_SAMPLES + 1)]
    size, x, y = map(function_of, (load.size, load.direction.x, load.direction.y))
    sizes = tuple(map(size, steps))
    peak = max(range(len(sizes)), key=lambda index: abs(sizes[index])) / _SAMPLES if len(set(sizes)) > 1 else 0.5
    origin = ZERO if load.start.symbols.intersection(probe) else load.start
    formula: Exact = load.size.at(T, origin + symbol("u" if probe else formula_letter(load)))
    labels = ((peak, (Amount(formula, measure),)),) if is_labelled else ()
    directions = tuple((x(t), y(t)) for t in steps)
    return Spread(trace(load.member, start, end, _SAMPLES), sizes, directions, labels, load.projected)


def formula_letter(load: Distributed) -> str:
    """A formula runs from the start of its load. The page's x may run from somewhere else."""
    return "u" if load.member.axis.point(load.start).x or load.member.chord.x.likely_sign() < 0 else "x"
