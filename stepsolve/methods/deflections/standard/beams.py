"""A uniform beam taken apart into the cases of the table, and the lines that add them up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from stepsolve.algebra import ONE, ZERO, Exact
from stepsolve.methods.deflections.rigidity import EI, LETTERS, Rigidity
from stepsolve.methods.deflections.standard.table import Case, written
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.structure import Structure
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.figures import Arrow, Dimensions, Dot, Element, Line, Panel, Spread, SupportMark, Turn
from stepsolve.steps.prose import Text
from stepsolve.steps.terms import Amount, Group, Known, Name, Num, Product, Ratio, Sum, Term
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.signed import letter_for
from stepsolve.working.work import Work

_LETTERS = {"a_": "acd", "b_": "bde", "x_": "xzs", "L_": "Lls", "P_": "PFQ", "M_": "MCT", "w_": "wqp", "c_": "ced"}
_DRAWN, _SAG = 16, 0.13


@dataclass(frozen=True)
class Bay:
    """A simple span, or a cantilever that may be the overhang of one."""

    origin: Exact
    length: Exact
    way: int
    """+1 if its own coordinate runs to the right."""
    is_cantilever: bool

    def local(self, x: Exact) -> Exact:
        return (x - self.origin) * self.way

    def holds(self, x: Exact) -> bool:
        return ZERO <= self.local(x) <= self.length


@dataclass(frozen=True)
class Share:
    """What one case adds to a displacement, upward or anticlockwise."""

    bay: Bay
    case: Case
    x: Exact
    is_slope: bool
    arm: Exact | None = None
    """The signed length of an overhang that turns with the span."""

    def terms(self, work: Work, rigidity: Exact) -> tuple[int, Term, Term]:
        """Its sign, and its size in letters and in numbers."""
        formula, sizes = self.case.quoted(self.bay.local(self.x), self.is_slope)
        formula *= -self.bay.way if self.is_slope else -1
        sign = formula.substitute(sizes).likely_sign()
        letters = {name: letter_for(work, size, _LETTERS[name]) for name, size in sizes.items()}
        numbers = {name: Num(size) for name, size in sizes.items()}
        general, worked = (
            _over(written(formula * sign, sizes, own), stiffness)
            for own, stiffness in ((letters, EI), (numbers, Num(rigidity)))
        )
        if self.arm is None:
            return sign, general, worked
        reach = self.arm * self.arm.likely_sign()
        general = Product((Group(general), letter_for(work, reach, _LETTERS["c_"])))
        return sign * self.arm.likely_sign(), general, Product((Group(worked), Group(Num(reach))))

    def panel(self, title: Text, force: Measure) -> Panel:
        """The span under this one load, with its deflected shape and the lengths in the formula."""
        bay, case = self.bay, self.case
        start, length = float(bay.origin), float(bay.length)

        def at(local: Exact | float, height: float = 0.0) -> tuple[float, float]:
            return start + float(local) * bay.way, height

        sags = [case.sag(length * n / _DRAWN) for n in range(_DRAWN + 1)]
        scale = -_SAG * length / (max(map(abs, sags)) or 1)
        curve = [at(length * n / _DRAWN, sag * scale) for n, sag in enumerate(sags)]
        if self.arm is not None:
            (x, _), (near, rise) = curve[:2] if self.x == bay.origin else curve[:-3:-1]
            tip = x + float(self.arm), rise * float(self.arm) / (near - x)
            curve.insert(0 if self.x == bay.origin else len(curve), tip)
        ends = [(min(x for x, _ in curve), 0.0), (max(x for x, _ in curve), 0.0)]
        held = [SupportMark(at(0), "fixed", (bay.way, 0.0))] * bay.is_cantilever
        held = held or [SupportMark(at(0), "pin"), SupportMark(at(length), "roller")]
        marks = {ZERO, bay.length, case.at, bay.local(self.x), *([bay.local(self.x + self.arm)] if self.arm else [])}
        stops = sorted(marks, key=lambda own: float(own) * bay.way)
        labels = tuple((Amount((b - a) * bay.way, LENGTH),) for a, b in pairwise(stops))
        elements: list[Element] = [Line(tuple(ends), "member"), Line(tuple(curve), "dashed"), *held]
        point = at(bay.local(self.x + (self.arm or ZERO)))
        return Panel(
            (
                *elements,
                _load(case, bay, at(0), at(case.at), force),
                Dot(point, "point"),
                Dimensions(tuple(map(at, stops)), labels),
            ),
            title,
        )


def _load(case: Case, bay: Bay, start: tuple[float, float], end: tuple[float, float], force: Measure) -> Element:
    sign = case.size.likely_sign()
    label = (Amount(case.size * sign, {"force": force, "couple": force * LENGTH}.get(case.kind, force / LENGTH)),)
    if case.kind == "force":
        return Arrow(end, (0.0, -sign), label)
    if case.kind == "couple":
        return Turn(end, sign * bay.way < 0, label)
    sizes = {"falling": (1.0, 0.0), "rising": (0.0, 1.0)}.get(case.kind, (1.0, 1.0))
    return Spread((start, end), sizes, ((0.0, -sign),) * 2, ((sizes[1] / sum(sizes), label),))


def _over(formula: Term, rigidity: Term) -> Term:
    if not isinstance(formula, Ratio):
        return Ratio(formula, rigidity)
    first, *rest = getattr(formula.bottom, "factors", (formula.bottom,))
    if isinstance(first, Num) and isinstance(rigidity, Num) and rigidity.value == LETTERS:
        return Ratio(
            formula.top,
            Product((Num(first.value * LETTERS), *rest))
            if not first.value.symbols
            else Product((rigidity, first, *rest)),
        )
    return Ratio(formula.top, Product((first, rigidity, *rest)))


def bays_of(structure: Structure) -> list[Bay] | None:
    """The simple span first, if there is one. None unless this is a uniform, determinate beam on firm supports."""
    if not structure.is_beam or structure.hinges or len({member.properties.EI for member in structure.members}) > 1:
        return None
    if structure.springs or any(own.gap or any(r.axis == "n" for r in own.restraints) for own in structure.supports):
        return None
    held = sorted(
        ((structure.joints[r.joint].x, r.axis) for r in structure.restraints if r.axis != "x"),
        key=lambda own: float(own[0]),
    )
    if len(held) != 2 or (held[0][0] == held[1][0]) != any(axis == "m" for _, axis in held):
        return None
    left, right = held[0][0], held[1][0]
    first, last = (structure.joints[structure.line[n]].x for n in (0, -1))
    bays = [Bay(left, right - left, 1, False), Bay(left, left - first, -1, True), Bay(right, last - right, 1, True)]
    return [bay for bay in bays if bay.length]


def cases_on(bay: Bay, loads: Sequence[Load]) -> list[Case] | None:
    """None if some load is not in the table."""
    cases: list[Case] = []
    patches, rest = as_patches([load for load in loads if isinstance(load, Distributed) and load.direction.y], {})
    for patch in patches:
        size, rate = (own * -patch.direction.y for own in (patch.first, patch.rate))
        start, end = sorted(bay.local(own.x) for own in (patch.start, patch.end))
        if (start := max(start, ZERO)) >= (end := min(end, bay.length)):
            continue
        near, far = (size + rate * (bay.origin + own * bay.way - patch.start.x) for own in (start, end))
        if rate and (start or (end != bay.length and not bay.is_cantilever)):
            return None
        base = min(near, far, key=lambda own: abs(float(own)))
        parts = (
            ("uniform", base, end),
            ("uniform", -base, start),
            ("falling", near - base, end),
            ("rising", far - base, end),
        )
        cases += [Case(bay.is_cantilever, bay.length, *part) for part in parts if part[2]]
    for load in loads:
        if isinstance(load, Force | Couple) and bay.holds(load.place.point.x):
            at = bay.local(load.place.point.x)
            kind, size = (
                ("force", -load.size * load.direction.y)
                if isinstance(load, Force)
                else ("couple", -load.size * bay.way)
            )
            cases += [Case(bay.is_cantilever, bay.length, kind, size, at)] if at or not bay.is_cantilever else []
    return None if rest else [case for case in cases if case.size]


def is_tabled(structure: Structure, loads: Sequence[Load]) -> bool:
    bays = bays_of(structure)
    is_loaded_only = all(isinstance(load, Force | Couple | Distributed) for load in loads)
    return bool(bays) and is_loaded_only and all(cases_on(bay, loads) is not None for bay in bays or ())


def end_couple(overhang: Bay, loads: Sequence[Load]) -> Sum:
    """The hogging moment of an overhang's loads about its support, load by load."""
    terms: list[tuple[int, Term]] = []
    for case in cases_on(overhang, loads) or ():
        sign, reach = case.size.likely_sign(), Num(case.at)
        size = Num(case.size * sign)
        arms = {"uniform": size * reach**2 / 2, "falling": size * reach**2 / 6, "rising": size * reach**2 / 3}
        terms.append((sign, (arms | {"force": size * reach, "couple": size})[case.kind]))
    return Sum(tuple(terms))


def shares(structure: Structure, loads: Sequence[Load], x: Exact, is_slope: bool) -> list[Share]:
    """Those that are not zero."""
    bays = bays_of(structure) or []
    span, bay = next((own for own in bays if not own.is_cantilever), None), next(own for own in bays if own.holds(x))
    found = [Share(bay, case, x, is_slope) for case in cases_on(bay, loads) or ()] if bay is not span else []
    if span:
        cases = cases_on(span, loads) or []
        for overhang in (own for own in bays if own is not span):
            size = end_couple(overhang, loads).evaluate() * overhang.way
            cases += [Case(False, span.length, "couple", size, span.local(overhang.origin))] if size else []
        arm = None if bay is span or is_slope else x - bay.origin
        found[:0] = [
            Share(span, own, x if bay is span else bay.origin, is_slope or bay is not span, arm) for own in cases
        ]
    return [own for own in found if own.case.size and _value(own)]


def _value(share: Share) -> Exact:
    formula, sizes = share.case.quoted(share.bay.local(share.x), share.is_slope)
    return formula.substitute(sizes)


def add_up(work: Work, name: Name, parts: Sequence[Share], sign: int = 1) -> Known:
    """One line: the formulas, their numbers and the sum. With `sign` -1 it is downward or clockwise."""
    rigidity = Rigidity.of(work)
    terms = [part.terms(work, rigidity.of_member(work.structure.members[0])) for part in parts]
    general, worked = (Sum(tuple((way * sign, own[column]) for way, *own in terms)) for column in (0, 1))
    is_plain = all(not own.case.size.is_rational and not own.bay.length.is_rational for own in parts) and len(parts) < 2
    return rigidity.compute(work, name, *[general] * bool(terms and not is_plain), worked)


def sketches(work: Work, parts: Sequence[Share], force: Measure = FORCE) -> list[Panel]:
    """Joined by plus signs, each over its formula."""
    titles = ((part.terms(work, ONE)[1],) for part in parts)
    return [
        replace(part.panel(title, force), joiner="+" * bool(n))
        for n, (part, title) in enumerate(zip(parts, titles, strict=True))
    ]
