"""The influence line of a normal force, shear or moment, from the part on either side of the section."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace

from stepsolve.algebra import ZERO, Exact
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.arches.axis import ArchAxis, axis_of
from stepsolve.methods.moving_loads.influence.balancing import check, derive
from stepsolve.methods.moving_loads.influence.forms import in_factors
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.naming import display, glyph_of, place_name, symbol_of
from stepsolve.methods.moving_loads.influence.parts import Part
from stepsolve.methods.moving_loads.influence.supports import Supports
from stepsolve.methods.moving_loads.influence.travel import Case
from stepsolve.model.curves import Rib
from stepsolve.model.loads import Distributed
from stepsolve.model.places import Place, Run
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Break, Element, Label
from stepsolve.steps.prose import Text, Wording
from stepsolve.steps.terms import Glyph, Name, Num
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import upward, whole_members
from stepsolve.working.cuts import Cut
from stepsolve.working.signed import added
from stepsolve.working.sketches.outline import joint_glyph
from stepsolve.working.work import Work


def section_cases(supports: Supports, effect: Effect) -> list[Case]:
    """The part to take for each stretch. The lines of the forces on them are worked first."""
    cases = supports.travel.cases([(_part(supports, effect, side),) for side in _sides(supports, section_of(effect))])
    supports.find(key for case in cases for key in case.system[0].keys)
    return cases


def section_line(supports: Supports, effect: Effect, heading: Wording) -> InfluenceLine:
    travel, work, place = supports.travel, supports.work, section_of(effect)
    symbol = _symbol(supports, effect)
    cases = section_cases(supports, effect)
    needs = [key for case in cases for key in case.system[0].keys]
    explain_rib(work, effect)
    travel.begin(heading)
    name_section(work, effect)
    describe_rib(work, effect)
    supports.say_no_thrust(needs)
    step = jump(work, effect) if travel.route.carries(place.member) else ZERO
    derive(travel, {effect: symbol}, cases, [place.point.x] if step else [])
    return travel.found[effect]


def check_by_other_part(supports: Supports, effect: Effect) -> bool:
    """Where one part has served throughout, the other must be in balance too. False if both have been used."""
    travel = supports.travel
    parts = [_part(supports, effect, side) for side in _sides(supports, section_of(effect))]
    used = {case.system[0].name for case in travel.cases([(part,) for part in parts])}
    other = next((part for part in parts if part.name not in used), None)
    if other is None or travel.found[effect].is_zero or travel.route.has_floor_beams:
        return False
    supports.find(other.keys)
    check(travel, other, "The other part must be in balance too.")
    return True


def name_section(work: Work, effect: Effect) -> None:
    if is_section(effect) and not (place := section_of(effect)).joint:
        work.say_once("Call the section {}.", place_name(work, place))


def _symbol(supports: Supports, effect: Effect) -> Name:
    symbol = symbol_of(supports.work, effect)
    return display(supports.rename(glyph_of(supports.work, effect)), symbol.measure, symbol.flipped)


def jump(work: Work, effect: Effect) -> Exact:
    """How much the line rises as the load crosses the section from left to right, along the member cut."""
    place = section_of(effect)
    assert place.member is not None
    along = place.member.axis.tangent(place.t) * place.member.chord.x.likely_sign()
    return {"V": along.x * work.notation.shear_sign, "N": -along.y, "M": ZERO}[effect.kind]


def _sides(supports: Supports, place: Place) -> list[Cut]:
    assert place.member is not None
    structure, (leg,) = supports.structure, Run.of_member(place.member, place.backwards).legs
    sides = [Cut(supports.statics, leg, leg.x(place.t), keeps, 0, {}) for keeps in (-1, 1)]
    is_chain = not structure.bars and len(structure.line) == len(structure.members) + 1
    whole = [replace(side, passes_hinges=True) for side in sides if is_chain and structure.hinges]
    return [*whole, *sides]


def _part(supports: Supports, effect: Effect, side: Cut) -> Part:
    work, place, member = supports.work, section_of(effect), side.leg.member
    kinds = "VM" if supports.assembly.flat else "NVM"
    faces = [replace(effect, kind=kind) for kind in dict.fromkeys(kinds + effect.kind)]
    face: list[tuple[Hashable, Action]] = [(own, side.on_face(own.kind, _symbol(supports, own))) for own in faces]
    held = sorted(map(supports.force, side.acts), key=lambda force: force[1].point.xy)
    at, along, name = side.point.xy, side.tangent.xy, place_name(work, place)
    marks: list[Element] = [Break(at, along)]
    if name not in side.joints:
        marks.append(Label(at, (joint_glyph(name),), (along[0] * side.keeps * 0.6 + along[1], -abs(along[0]))))
    loaded = (load.place.joint for load in side.loads if not isinstance(load, Distributed))
    is_on_beam = bool(side.lies) and member.start in supports.structure.line and member.end in supports.structure.line
    called: Text = (f"the part on the {'left' if side.lies < 0 else 'right'}",)
    return Part(
        called if is_on_beam else ("the part towards ", side.root),
        (member, place.t, side.keeps, tuple(side.members)),
        [*whole_members(side.members), side.stub],
        side.joints,
        [*held, *face] if side.lies <= 0 else [*face, *held],
        frozenset([*side.members, *filter(None, loaded)]),
        None if effect.kind == "M" else upward(side.tangent if effect.kind == "N" else side.tangent.left),
        (name, side.point) if effect.kind == "M" else None,
        (member, side.point.x, side.lies),
        marks,
        "t" if effect.kind == "N" else "n",
        slope=side.tangent,
    )


def _arch_under(work: Work, place: Place) -> ArchAxis | None:
    is_on_rib = place.member is not None and isinstance(place.member.curve, Rib)
    return axis_of(work) if is_on_rib else None


def explain_rib(work: Work, effect: Effect) -> None:
    """Find the radius of a circular arch, under a heading of its own, if this section will need it."""
    axis = _arch_under(work, section_of(effect)) if is_section(effect) else None
    if axis and axis.shape.centre and not (effect.kind == "M" and section_of(effect).joint):
        axis.explain()


def describe_rib(work: Work, effect: Effect) -> None:
    """The height or the slope of an arch at the section."""
    place = section_of(effect)
    axis, x = _arch_under(work, place), Num(place.point.x)
    if axis is None or place.member is None or not work.is_new(axis, place.point, effect.kind == "M"):
        return
    if effect.kind != "M":
        tangent = place.member.axis.tangent(place.t)
        if tangent.x and tangent.y:
            work.say("There the rib {} to the right, at the angle", "rises" if tangent.y.drawn_sign() > 0 else "falls")
            axis.resolve_at(place.point.x)
    elif not place.joint:
        terms = (axis.upright(x), axis.circle[2]) if axis.shape.centre else (axis.height_term(x), axis.chord_term(x))
        work.say("There the {} stands at the height", "circle" if axis.shape.centre else "parabola")
        name = work.name(Glyph("y", place_name(work, place)), LENGTH)
        work.compute(name, added(*terms), form=in_factors(place.point.y, work.variables))
