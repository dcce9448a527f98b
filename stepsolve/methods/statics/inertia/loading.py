"""From masses to the loads that statics is to carry: weights, bars' weights at their joints, and inertia forces."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, Exact, Vector
from stepsolve.errors import ProblemError
from stepsolve.methods.statics.inertia.free_body import inertia_of_free_body
from stepsolve.methods.statics.inertia.statement import amount, masses_among, where
from stepsolve.model.loads import Distributed, Force, Load, Mass
from stepsolve.model.motion import Motion
from stepsolve.model.places import Place
from stepsolve.model.structure import AXES, DOWN
from stepsolve.model.units import FORCE, INTENSITY
from stepsolve.steps.figures import Figure
from stepsolve.steps.prose import Wording, capitalised, joined, say
from stepsolve.steps.terms import Amount, Glyph, Group, Num, Sum, Term, row, signed_sum
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_G = Glyph("g")


def load_with_masses(work: Work, motion: Motion | None) -> None:
    deck = work.problem.deck
    masses = masses_among((*work.loads, *(deck.loads if deck else ())))
    if motion and deck and masses_among(deck.loads):
        raise ProblemError("a mass that accelerates cannot stand on floor beams. Put it at a joint")
    is_lumped = any(isinstance(own, Distributed) and own.member.is_bar for loads in masses.values() for own in loads)
    _weigh(work, masses)
    if is_lumped:
        _share_to_joints(work)
    if motion and motion.load_factor is not None:
        _factor(work, motion.load_factor)
    elif motion and motion.acceleration is not None:
        _accelerate(work, motion.acceleration)
    elif motion:
        inertia_of_free_body(work)
    # Two spread loads on one member would be drawn over each other. Their resultants are drawn later.
    spread = [own.member for own in work.loads if isinstance(own, Distributed)]
    if (motion or is_lumped) and len(set(spread)) == len(spread):
        work.draw(lambda: Figure.of(loaded_elements(work.structure, work.loads, dimensioned=False), size=0.75))


def _is_spread(loads: Sequence[Load]) -> bool:
    return isinstance(loads[0], Distributed)


def _weigh(work: Work, masses: Mapping[Mass, Sequence[Force | Distributed]]) -> None:
    unweighed = {mass: loads for mass, loads in masses.items() if not mass.is_weight}
    if unweighed:
        work.begin("Weight" + "s" * (len(unweighed) > 1), "A mass weighs {}.", row(Glyph("m"), _G))
    for mass, loads in unweighed.items():
        work.say(capitalised(say("{}:", where(work.structure, loads))) if len(masses) > 1 else "")
        name = work.name(Glyph("w" if _is_spread(loads) else "W"), INTENSITY if _is_spread(loads) else FORCE)
        gravity = Amount(mass.gravity, work.problem.units.acceleration)
        work.compute(name, Group(amount(mass)) * Group(gravity))


def _share_to_joints(work: Work) -> None:
    structure = work.structure
    spread = [own for own in work.loads if isinstance(own, Distributed) and own.member.is_bar]
    work.begin("Weight of the bars", "Half of each bar’s weight goes to the joint at either end.")
    rates: dict[str, dict[tuple[Exact, str], list[Distributed]]] = {joint: {} for joint in structure.joints}
    for load in spread:
        for joint in (load.member.start, load.member.end):
            rates[joint].setdefault((load.size, load.case), []).append(load)
    rows: list[list[Wording]] = []
    lumps: list[Load] = []
    for joint, groups in ((joint, own) for joint, own in rates.items() if own):
        terms = [
            Num(size) * Group(signed_sum(own.member.length for own in loads)) / 2 for (size, _), loads in groups.items()
        ]
        whole = signed_sum(terms)
        names = joined([own.member.name for loads in groups.values() for own in loads], ", ")
        rows.append([joint, names, row(whole, "=", whole.evaluate())])
        for ((_, case), (first, *_)), share in zip(groups.items(), terms, strict=True):
            assert first.mass
            mass = Mass(share.evaluate(), FORCE, first.mass.gravity, is_weight=True)
            lumps.append(Force(Place.at_joint(structure, joint), share.evaluate(), mass=mass, case=case))
    sizes = [own.size for own in lumps if isinstance(own, Force)]
    work.table(["Joint", "Bars", column_head(work, "Weight", FORCE, sizes)], rows, align="llr")
    work.loads = (*(own for own in work.loads if own not in spread), *lumps)


def _factor(work: Work, factor: Exact) -> None:
    work.begin(
        "Inertia", "Weight and inertia together are the weight times the load factor, and statics does the rest."
    )
    _tabulate(work, [(row(Glyph("n"), Glyph("W")), Num(factor))])
    work.loads = tuple(_acting(own, DOWN * factor) if getattr(own, "mass", None) else own for own in work.loads)


def _accelerate(work: Work, acceleration: Vector) -> None:
    gravity = next(iter(masses_among(work.loads))).gravity
    work.begin(
        "Inertia",
        "By D’Alembert’s principle, add to each weight {} a force {} against the acceleration. Statics does the rest.",
        *(Glyph("W"), row(Group(Glyph("W") / _G), Glyph("a"))),
    )
    columns: list[tuple[Wording, Term]] = []
    for axis in "xz":
        if size := acceleration.along(axis):
            sign = size.drawn_sign()
            way = {"x": ("right", "left")[sign > 0], "z": ("+z", "−z")[sign > 0]}[axis]
            columns.append(
                (
                    say("Inertia, to the {}" if axis == "x" else "Inertia, along {}", way),
                    Num(size * sign) / Num(gravity),
                )
            )
    if size := acceleration.y:
        lift = Sum(((1, Num(ONE)), (size.likely_sign(), Num(size * size.likely_sign()) / Num(gravity))))
        columns.append(("Weight and inertia, down", lift))
    _tabulate(work, columns)
    ways = [
        DOWN * (1 + acceleration.y / gravity),
        *(AXES[axis] * (-acceleration.along(axis) / gravity) for axis in "xz"),
    ]
    work.loads = tuple(
        own
        for load in work.loads
        for own in ([_acting(load, way) for way in ways if way] if getattr(load, "mass", None) else [load])
    )


def _acting(weight: Load, way: Vector) -> Load:
    """The weight times a vector that lies along one axis."""
    assert isinstance(weight, Force | Distributed)
    axis = next((own for own in AXES.values() if way.dot(own)), DOWN)
    sign = way.dot(axis).likely_sign() or 1
    return replace(weight, size=weight.size * way.dot(axis) * sign, direction=axis * sign, mass=None)


def _tabulate(work: Work, columns: Sequence[tuple[Wording, Term]]) -> None:
    """Each distinct weight times each factor."""
    alike: dict[tuple[Exact, bool], list[Force | Distributed]] = {}
    for load in (own for loads in masses_among(work.loads).values() for own in loads):
        alike.setdefault((load.size, isinstance(load, Distributed)), []).append(load)
    rows: list[list[Wording]] = []
    for (size, is_spread), loads in alike.items():
        measure = INTENSITY if is_spread else FORCE
        cells = [
            row(Num(size) * Group(factor), "=", Amount(size * factor.evaluate(), measure)) for _, factor in columns
        ]
        rows.append([capitalised(where(work.structure, loads)), Amount(size, measure), *cells])
    if columns:
        work.table(["Place", "Weight", *(head for head, _ in columns)], rows, align="l" + "r" * (len(columns) + 1))
