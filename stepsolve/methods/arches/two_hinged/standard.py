"""The tabled thrust of a unit load, as a check on the integrals of a plain parabolic or semicircular rib."""

from __future__ import annotations

from stepsolve.algebra import ONE, PI, Exact
from stepsolve.model.loads import Distributed, Force
from stepsolve.model.structure import Member
from stepsolve.model.units import NUMBER
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Glyph, Group, Integral, Known, Num, Term, row, signed_sum
from stepsolve.working.bodies.patches import as_patches
from stepsolve.working.work import Work

_MOST_LOADS = 4


def check_thrust(work: Work, thrust: Known, tie: Member | None) -> None:
    structure, arch = work.structure, work.structure.arch
    assert arch
    first, crown, last = (structure.joints[joint] for joint in arch.joints)
    made, span = structure.members[0].properties, last.x - first.x
    patches, curved = as_patches([own for own in work.loads if isinstance(own, Distributed)], {})
    forces = [own for own in work.loads if isinstance(own, Force)]
    is_parabola = arch.centre is None and made.secant and crown.x * 2 == first.x + last.x
    is_plain = first.y == last.y and not made.stretches and made == structure.members[1].properties
    is_tabled = all(isinstance(own, Force | Distributed) for own in work.loads) and not (
        curved or any(own.rate for own in patches)
    )
    if not (is_plain and is_tabled and len(patches) + len(forces) <= _MOST_LOADS):
        return
    if not (is_parabola or (arch.is_semicircle and not made.secant and not tie)):
        return
    k, rise = work.variable("k n q", NUMBER), crown.y - first.y

    def shape(at: Term) -> Term:
        return Group(at - 2 * at**3 + at**4) if is_parabola else at * Group(1 - at)

    def share(x: Exact) -> Exact:
        return (x - first.x) / span

    terms = [Num(-own.size * own.direction.y) * shape(Group(Num(share(own.place.point.x)))) for own in forces]
    for own in patches:
        limits = (Num(share(end.x)) for end in (own.start, own.end))
        terms.append(Num(-own.first * own.direction.y) * Num(span) * Integral(shape(k), k, *limits))
    general: Term = Num(ONE * 4) / Num(PI, exact=True)
    front = general
    if is_parabola:
        general, front = 5 * Glyph("L") / (8 * Glyph("h")), 5 * Num(span) / (8 * Num(rise))
    why = say(
        "Tables give the thrust of a unit load at {} from {} as {}.",
        row(k, Glyph("L")),
        arch.joints[0],
        Group(general) * shape(k),
    )
    if tie and tie.properties.stretches:
        why = say("{} A tie divides it by {}.", why, 1 + 15 * Glyph("EI") / (8 * Glyph("h") ** 2 * Glyph("EA", "tie")))
        front = Group(front) / (1 + 15 * Num(made.EI) / (8 * Num(rise) ** 2 * Num(tie.properties.EA)))
    work.check(Group(front) * Group(signed_sum(terms), "["), thrust, why=why)
