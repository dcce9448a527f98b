"""The closing check: the loads stand in their worst places, and plain statics must give the same value."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.loading import through_floor_beams
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.traffic.placements import Placement, Standing
from stepsolve.methods.moving_loads.traffic.rivals import are_alike
from stepsolve.methods.trusses.working import bar_forces
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.places import Place, Run
from stepsolve.model.structure import Member, Restraint
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Amount, Known
from stepsolve.working.cuts import Cut
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.sketches.problem import load_points
from stepsolve.working.work import Work, recorded

Claim = tuple[Effect, Known, Sequence[Placement], str]


def plan_check(work: Work, *claim: *Claim) -> None:
    """Of all the worst values, the one that most working went into is checked, before any check of a line alone."""
    _claims(work).insert(0, claim)
    work.closing.insert(0, partial(_check_hardest, work))


@recorded
def _claims(work: Work) -> list[Claim]:
    return []


def _check_hardest(work: Work) -> None:
    def effort(claim: Claim) -> tuple[bool, int]:
        acting = (sum(map(bool, own.ordinates)) if isinstance(own, Standing) else len(own.regions) for own in claim[2])
        return is_section(claim[0]), sum(acting)

    for claim in sorted(_claims(work), key=effort, reverse=True):
        _check_placed(work, *claim)


def _check_placed(work: Work, effect: Effect, worst: Known, placements: Sequence[Placement], method: str) -> None:
    """For a determinate truss in numbers, or a beam in fixed proportions on which the loads bear directly."""
    influence, structure = influence_of(work), work.structure
    is_plain = structure.is_beam and not (influence.bridge or influence.route.has_floor_beams)
    if not (is_plain or structure.is_truss) or influence.equilibrium.redundancy:
        return
    if work.problem.has_symbolic_geometry and not (is_plain and are_alike(_places(work, effect, placements))):
        return
    is_loaded_only = all(isinstance(load, Force | Couple | Distributed) for load in work.loads)
    kinds = ("Ry", "V", "M") if is_plain else ("N",)
    if not (worst.value and is_loaded_only and effect.kind in kinds and work.is_new(_check_placed)):
        return
    if effect.bar:
        with work.using(method):
            _check_bar(work, effect.bar, worst, placements)
        return
    run = Run.of_line(structure)
    place = section_of(effect) if is_section(effect) else None
    loads = [*work.loads, *(load for placement in placements for load in _standing(run, placement, place))]
    statics = Statics(work, structure, loads, heading="", brief=True)
    with work.using(method):
        work.begin("Check", "Stand the loads where they give {}, and use statics.", worst.name)
        if place is None:
            (found,) = statics.reactions([Restraint(effect.joint, "y")]).values()
            work.check(found, worst)
            return
        assert place.member is not None
        (leg,) = Run.of_member(place.member, place.backwards).legs
        # A wheel at the section is on whichever side of it is worse.
        cuts = [Cut(statics, leg, leg.x(place.t), keeps, side, {}) for keeps in (-1, 1) for side in (-1, 1)]
        if effect.kind == "M" and not place.side and place.joint in structure.support_at and leg in run.legs:
            # Cut beyond the support, the moment needs no reaction.
            x = place.point.x
            cuts += [Cut(statics, run.leg_at(x, way), x, way, way, {}) for way in (-1, 1) if run.start < x < run.end]
        cuts.sort(key=lambda cut: cut.effort)
        statics.find(act.unknown for act in cuts[0].acts)
        sign = work.notation.shear_sign if effect.kind == "V" else 1
        sums = [cut.summed(effect.kind, sign) for cut in cuts if (cut.keeps, cut.leg) == (cuts[0].keeps, cuts[0].leg)]
        work.check(next((own for own in sums if own.evaluate() == worst.value), sums[0]), worst, lead="At the section")


def _places(work: Work, effect: Effect, placements: Sequence[Placement]) -> Iterator[Exact]:
    """Those that statics will have to put in order."""
    yield from (point.x for point in (*work.structure.joints.values(), *load_points(work.loads)))
    yield effect.place.point.x if effect.place else ZERO
    for own in placements:
        yield from own.places if isinstance(own, Standing) else (x for r in own.regions for x in (r.start, r.end))


def _check_bar(work: Work, bar: Member, worst: Known, placements: Sequence[Placement]) -> None:
    deck, structure = work.problem.deck, work.structure
    assert deck is not None
    moving = (load for placement in placements for load in _standing(Run.of_line(deck.stringers), placement, None))
    sizes: dict[str, Exact] = dict.fromkeys(structure.joints, ZERO)
    for load in (*work.loads, *through_floor_beams(replace(deck, loads=tuple(moving)), structure)):
        if not (isinstance(load, Force) and load.place.joint and not load.direction.x):
            return
        sizes[load.place.joint] -= load.size * load.direction.y
    joints = [joint for joint in structure.joints if sizes[joint] and joint not in structure.support_at]
    work.begin("Check", "Stand the loads where they give {}, and use statics.", worst.name)
    shares = [say("{} at {}", Amount(sizes[joint], FORCE), joint) for joint in joints]
    work.say("By the lever rule, the joints off the supports then carry {}.", listed(shares))
    loads = [Force(Place.at_joint(structure, joint), sizes[joint]) for joint in joints]
    statics = Statics(work, structure, loads, heading="", brief=True)
    work.check(bar_forces(statics, [bar], method="sections", brief=True)[bar], worst, lead="As before")


def _standing(run: Run, placement: Placement, section: Place | None) -> Iterator[Load]:
    if isinstance(placement, Standing):
        for index in placement.on_deck:
            yield Force(_place(run, placement.places[index], section), placement.load.weights[index])
        return
    for start, end in ((region.start, region.end) for region in placement.regions):
        for leg in (own for own in run.legs if own.start < end and own.end > start):
            near, far = sorted(leg.t(x) for x in (max(start, leg.start), min(end, leg.end)))
            yield Distributed(leg.member, near, far, placement.load.intensity)


def _place(run: Run, x: Exact, section: Place | None) -> Place:
    """A wheel at the section stands on the member that is cut, so that the cut can fall either side of it."""
    return section if section and section.point.x == x else run.place(x)
