"""What is worked out before any method starts: the curvature and mean of a temperature, and a section that varies."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.algebra import ONE, ZERO
from stepsolve.methods.deflections.rigidity import KAPPA, section_constants
from stepsolve.model import units as u
from stepsolve.model.curves import T
from stepsolve.model.loads import Strain
from stepsolve.model.structure import ALONG, Member
from stepsolve.steps.prose import say, some_of
from stepsolve.steps.terms import Amount, Glyph, Group, Integral, Num, Ratio, Term, row
from stepsolve.working.bending import stretched_side, walked
from stepsolve.working.formulas import taper_term
from stepsolve.working.phrases import gradient_faces, in_x
from stepsolve.working.work import Work

_ALPHA, _HEAT = Glyph("alpha"), row(Glyph("Delta"), Glyph("T"))


def write_preliminaries(work: Work) -> None:
    strains = [load for load in work.loads if isinstance(load, Strain)]
    if gradients := [load for load in strains if load.difference]:
        _curvatures(work, gradients)
        _means(work, gradients)
    for load in (own for own in strains if own.variation and (own.member.is_bar or work.equilibrium.redundancy)):
        _mean_along(work, load)
    for member in (own for own in (*work.structure.members, *work.structure.bars) if own.properties.variation):
        _section(work, member)


def _curvatures(work: Work, gradients: list[Strain]) -> None:
    structure = work.structure
    work.begin(
        "Curvature from heat", "One face lengthens more than the other, which curves a free member by {}.", KAPPA
    )
    alike: dict[tuple[Term, str], list[Strain]] = {}
    for load in gradients:
        made, difference = load.member.properties, load.difference * walked(structure, load.member)
        faces = (Num(load.size + difference * way / 2) for way in (1, -1))
        change = Group(next(faces) - next(faces))
        written: Term = Ratio(Num(made.alpha or ZERO) * change, Num(made.depth or ONE))
        alike.setdefault((written, stretched_side(structure, load.member)), []).append(load)
    for (written, side), loads in alike.items():
        names = some_of([load.member.name for load in loads])
        work.say("In {}, it is positive if the {} is the warmer:", names, side)
        name = work.name(Glyph("kappa", loads[0].member.name if len(alike) > 1 else ""), u.NUMBER / u.LENGTH)
        other = (
            next(face for face, _ in gradient_faces(loads[0]) if face != side)
            if side in dict(gradient_faces(loads[0]))
            else "other"
        )
        general = Ratio(
            _ALPHA
            * Group(Glyph("T", side.replace("underside", "bottom")) - Glyph("T", other.replace("underside", "bottom"))),
            Glyph("h"),
        )
        work.compute(name, general, written)


def _means(work: Work, gradients: list[Strain]) -> None:
    structure, means = work.structure, {load.size: [] for load in gradients if load.size}  # type: ignore[var-annotated]
    for load in (own for own in gradients if own.size):
        means[load.size].append(load.member.name)
    if not means:
        return
    sideways = [restraint for restraint in structure.restraints if restraint.direction.x]
    is_asked = any(request.kind in ("dx", "elongation") for request in work.problem.requests)
    if structure.is_beam and len(sideways) == 1 and sideways[0].axis == "x" and not is_asked:
        work.say("The mean change of temperature only alters the length, and the beam is free to follow that.")
        work.loads = tuple(replace(own, size=ZERO) if own in gradients else own for own in work.loads)
        return
    for size, names in means.items():
        work.say(
            "The mean of the two faces, {}, changes the length of {}.",
            row(_HEAT, "=", Amount(size, u.NUMBER if size.symbols else u.DEGREES)),
            some_of(names),
        )


def _mean_along(work: Work, load: Strain) -> None:
    assert load.variation
    member, x = load.member, work.variable()
    limits = sorted((load.variation.distance.at(T, t) for t in (ZERO, member.length)), key=float)
    rise = Integral(Group(Num(load.variation.formulas[0][1].at(ALONG, x.symbol))), x, *map(Num, limits))
    work.begin(say("Mean temperature of {}", member.name), "Its free change of length depends only on the mean.")
    work.compute(replace(work.name(Glyph("dT", member.name)), glyph=_HEAT), Ratio(Num(ONE), Num(member.length)) * rise)


def _section(work: Work, member: Member) -> None:
    made, x = member.properties, work.variable()
    assert made.variation
    formulas = dict(made.variation.formulas)
    letters = [
        name
        for name in ("I", "A")
        if made.section and name in formulas and (made.stretches if name == "A" else not member.is_bar)
    ]
    if letters and work.is_new(made.section):
        work.begin("Section", "Its sizes give")
        general = section_constants(made.section)
        for name in letters:
            work.formula(
                row(Glyph(name), Group(Glyph("x"))),
                general[name],
                in_x(formulas[name], u.INERTIA if name == "I" else u.AREA),
            )
    if member.is_bar and "EA" in formulas:
        limits = sorted((made.variation.distance.at(T, t) for t in (ZERO, member.length)), key=float)
        start = formulas["EA"].at(ALONG, ZERO) or formulas["EA"].at(ALONG, limits[1])
        stiffness = Num(start) * taper_term((formulas["EA"] / start).at(ALONG, x.symbol), x.symbol)
        work.begin(
            say("Stretch of {}", member.name), "The force is the same all along, so a unit tension lengthens the bar by"
        )
        general_form = Integral(Ratio(Num(ONE), row(Glyph("E"), Glyph("A"), Group(x))), x)
        give = work.compute(
            work.name(Glyph("f", member.name), u.LENGTH / u.FORCE),
            general_form,
            Integral(Num(ONE) / stiffness, x, *map(Num, limits)),
        )
        work.say("That is the stretch of a uniform bar with")
        work.compute(work.name(Glyph("EA"), u.FORCE), Glyph("L") / give.name, Num(member.length) / give)
