"""Distributed loads replaced by the forces that stand for them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, ZERO, Exact, Vector, coefficients, integral
from stepsolve.model.curves import Rib, T
from stepsolve.model.loads import Couple, Distributed, Force
from stepsolve.model.structure import Structure, chain_name
from stepsolve.model.units import FORCE, LENGTH, Measure
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Integral, Known, Num, row
from stepsolve.working.bodies.actions import Action, Integrated, Probe, load_action
from stepsolve.working.bodies.patches import Patch, Shape, as_patches, with_peaks
from stepsolve.working.phrases import direction_word
from stepsolve.working.work import Work

_MOST_DESCRIBED, _MOST_TABLED = 3, 16


def on_a_cut(
    work: Work, loads: Iterable[Distributed], probe: Probe, force: Measure = FORCE
) -> list[Action | Integrated]:
    """Resultants that are written out in each equation, as 10x or ½(4)(3), since no sentence introduces them."""
    patches, rest = as_patches(loads, probe)
    shapes = [shape for patch in with_peaks(patches, probe) for shape in patch.shapes(probe)]
    actions: list[Action | Integrated] = []
    for shape in shapes:
        value = shape.area.evaluate()
        label = shape.area if value.symbols.intersection(probe) else Amount(value, force)
        actions.append(Action(shape.point, shape.area, shape.direction, label=(label,), style="resultant"))
    return actions + [_integrated(work, load, probe) for load in rest]


def _integrated(work: Work, load: Distributed, probe: Probe | None = None) -> Integrated:
    dummy = work.variable("u v xi eta")

    def renamed(value: Exact) -> Exact:
        return value.at(T, dummy.symbol)

    start, end = (edge.substitute(probe or {}) for edge in (load.start, load.end))
    fixed = (
        replace(load, start=start, end=end) if load.member.curve else replace(load, start=ZERO, end=load.member.length)
    )
    path, direction = (
        Vector(renamed(vector.x), renamed(vector.y)) for vector in (load.member.axis.path, load.direction)
    )
    speed = renamed(fixed.spread) if _is_along_a_rib(load) else ONE
    return Integrated(dummy, load.start, load.end, renamed(load.size * fixed.spread), path, direction, speed)


def _is_along_a_rib(load: Distributed) -> bool:
    return isinstance(load.member.curve, Rib) and not load.projected


def _has_twin(patch: Patch, patches: Sequence[Patch]) -> bool:
    """Whether a load in another direction has the same ends."""
    return any((own.start, own.end) == (patch.start, patch.end) and own.direction != patch.direction for own in patches)


class Resultants:
    """Works out each distributed load on a whole body, in a sentence, the first time that it is met."""

    def __init__(self, work: Work, structure: Structure, force: Measure = FORCE) -> None:
        self._work, self._structure, self._force = work, structure, force
        self._described: set[Patch] = set()
        self._curved: dict[Distributed, Action | Integrated] = {}

    def of(self, loads: Iterable[Distributed], describe: bool = True) -> list[Action | Integrated]:
        patches, rest = as_patches(loads, {})
        patches = with_peaks(patches, {})
        new = [patch for patch in patches if patch not in self._described and describe]
        self._described.update(new)
        if len(new) > _MOST_DESCRIBED:
            self._work.say("Each distributed load acts like its area, placed at its centroid.")
            if len(new) <= _MOST_TABLED:
                rows = [
                    [self._named(shape, patch), *self._parts(shape, patch)]
                    for patch in new
                    for shape in patch.shapes({})
                ]
                self._work.table(["Shape", "Resultant", "Acts"], rows, align="lrl")
        else:
            for patch in new:
                self._work.say(self._sentence(patch, len(patches) + len(rest) > 1, _has_twin(patch, patches)))
        actions: list[Action | Integrated] = [
            Action(shape.point, Num(size), shape.direction, label=(Amount(size, self._force),), style="resultant")
            for patch in patches
            for shape in patch.shapes({})
            for size in [shape.area.evaluate()]
        ]
        for load in rest:
            if load not in self._curved:
                self._curved[load] = self._by_integration(load)
        return actions + [self._curved[load] for load in rest if load.spread]

    def _sentence(self, patch: Patch, is_one_of_many: bool, has_twin: bool) -> Text:
        shapes = patch.shapes({})
        ends = [self._joint_at(point) for point in (patch.start, patch.end)]
        where = say(" from {} to {}", ends[0], ends[1]) if is_one_of_many and all(ends) else ()
        if not where and is_one_of_many and patch.rate and any(ends):
            where = say(" that {} at {}", "starts" if ends[0] else "ends", ends[0] or ends[1])
        if not where and is_one_of_many and not patch.rate:
            where = say(
                " of {}", Amount(abs(patch.first) if not patch.first.symbols else patch.first, self._force / LENGTH)
            )
        if has_twin:
            where = say("{} ({})", where, direction_word(shapes[0].direction))
        if len(shapes) == 1:
            kind = "triangular" if patch.rate else "uniform"
            return say("The {} load{} acts like {}.", kind, where, self._placed(shapes[0], patch))
        parts = [say("a {}, {}", shape.name, self._placed(shape, patch)) for shape in shapes]
        return say("The varying load{} splits into {}, and {}.", where, *parts)

    def _named(self, shape: Shape, patch: Patch) -> Text:
        ends = [self._joint_at(point) for point in (patch.start, patch.end)]
        where = say(" on {}", chain_name(ends)) if all(ends) else ()
        return say("{}{}, {}", shape.name, where, direction_word(shape.direction))

    def _joint_at(self, point: Vector) -> str:
        return next((joint for joint, at in self._structure.joints.items() if at.x == point.x and at == point), "")

    def _placed(self, shape: Shape, patch: Patch) -> Text:
        return say("{} {}", *self._parts(shape, patch))

    def _parts(self, shape: Shape, patch: Patch) -> tuple[Wording, Wording]:
        """The size of a resultant, and where it acts."""
        value = shape.area.evaluate()
        size = Amount(value, self._force) if value.symbols and shape.name == "rectangle" else None
        origin = self._joint_at(patch.start) or self._joint_at(patch.end) or self._nearest(patch.start)
        apart = shape.point - self._structure.joints[origin]
        distance = apart.y if not shape.direction.y else apart.x if not shape.direction.x else apart.length
        level = not (patch.end.y - patch.start.y) and not patch.arch
        is_plain = level and self._structure.joints[origin] == patch.start
        way = "from"
        if not shape.direction.y:
            way = "above" if distance.drawn_sign() > 0 else "below"
        elif not shape.direction.x and not is_plain:
            way = "to the right of" if distance.drawn_sign() > 0 else "to the left of"
        worked = size or row(shape.area, "=", Amount(value, self._force))
        if not distance:
            return worked, say("through {}", origin)
        return worked, say("at {} {} {}", Amount(distance * distance.likely_sign(), LENGTH), way, origin)

    def _nearest(self, point: Vector) -> str:
        here = complex(*point.xy)
        return min(self._structure.joints, key=lambda joint: abs(complex(*self._structure.joints[joint].xy) - here))

    def _by_integration(self, load: Distributed) -> Action | Integrated:
        work = self._work
        if load.member.curve or not load.spread or not integral(load.size, T, load.start, load.end):
            summed, member = _integrated(work, load), load.member
            way = "horizontally" if isinstance(member.curve, Rib) else "along it"
            arc = row(Glyph("d"), Glyph("s"), "=", Group(Num(summed.speed)), " ", Glyph("d"), summed.variable)
            work.say(
                "The load on {} is summed by integration, with {} measured {} from {}{}.",
                *(
                    member.name,
                    summed.variable,
                    way,
                    member.start,
                    say(" and {}", arc) if _is_along_a_rib(load) else "",
                ),
            )
            return summed
        dummy = work.variable("u v xi eta")
        intensity = Num((load.size * load.spread).at(T, load.start + dummy.symbol))
        origin = self._joint_at(load.member.axis.point(load.start)) or "the start of the load"
        work.say(
            "With {} measured from {}, the load on {} has the area {}, and acts at the distance {}.",
            *(dummy, origin, load.member.name, Glyph("W"), Glyph("d")),
        )
        limits = Num(ZERO), Num(load.end - load.start)
        area = work.compute(work.name(Glyph("W"), self._force), Integral(intensity, dummy, *limits))
        arm = work.compute(work.name(Glyph("d"), LENGTH), Integral(dummy * intensity, dummy, *limits) / area)
        point = load.member.axis.point(load.start + arm.value)
        direction = load.direction * area.value.likely_sign()
        return Action(point, area.magnitude, direction, label=(area.magnitude.amount,), style="resultant")


def degree_of(loads: Sequence[Distributed]) -> int:
    """How hard these loads are to write: 0 for uniform, 1 for linear, and more for anything else."""
    return max((len(coefficients(load.size, T) or "four") - 1 for load in loads), default=0)


def negative_note(results: Sequence[Known]) -> Text:
    """Says which results act opposite to their arrows."""
    names = [known.name for known in results if not known.value.symbols and known.value.likely_sign() < 0]
    names += [known.name for known in results if known.value.symbols and _is_negative(known.value)]
    if len(names) == 1:
        return say("{} is negative, so it acts opposite to the arrow drawn.", names[0])
    return say("{} are negative, so they act opposite to the arrows drawn.", listed(names)) if names else ()


def _is_negative(value: Exact) -> bool:
    return all(size < 0 for size in value.terms.values()) and all(size > 0 for size in value.denominator.terms.values())


def applied(work: Work, loads: Sequence[Force | Couple | Distributed]) -> list[Action | Integrated]:
    """Loads as terms of an equation, from left to right."""
    actions = on_a_cut(work, [load for load in loads if isinstance(load, Distributed)], {})
    actions += [load_action(load) for load in loads if not isinstance(load, Distributed)]
    return sorted(actions, key=lambda action: action.point.xy if isinstance(action, Action) else (0, 0))
