"""A body that its supports do not hold: its acceleration from its loads, and the inertia forces that balance them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from stepsolve.algebra import ONE, ZERO, Exact, Vector, total
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.statics.inertia.statement import masses_among, where
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Load
from stepsolve.model.requests import Request
from stepsolve.model.structure import AXES, DOWN, RIGHT
from stepsolve.model.units import FORCE, INTENSITY, LENGTH, Measure
from stepsolve.steps.figures import Dot, Element, Figure, Label
from stepsolve.steps.prose import Wording, capitalised, say
from stepsolve.steps.terms import (
    ANTICLOCKWISE,
    Amount,
    Glyph,
    Group,
    Known,
    Num,
    Term,
    Traced,
    derived,
    row,
    signed_sum,
    term,
)
from stepsolve.working.bodies.free_body import FreeBody, moment_principle, whole_members
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.phrases import sense_of, spare_letter
from stepsolve.working.sketches.bodies import body_elements, lever_dimensions
from stepsolve.working.sketches.outline import support_marks
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work, recorded

_ANGULAR = Measure(unit="rad/s^2", shown=(Fraction(1), "rad/s²"))


def _lumps(loads: Sequence[Force | Distributed]) -> list[tuple[Exact, Vector, Exact]]:
    """For each part of one mass: its weight at a point or per length, its centre, and its length."""
    if isinstance(loads[0], Force):
        return [(own.size, own.place.point, ZERO) for own in loads if isinstance(own, Force)]
    members = [own.member for own in loads if isinstance(own, Distributed)]
    if curved := [own.name for own in members if own.curve]:
        raise ProblemError(f"the mass along the curved member {curved[0]} cannot be set free. Put masses at points")
    is_straight = all(one.end == other.start and not one.chord.cross(other.chord) for one, other in pairwise(members))
    runs = [members] if is_straight else [[own] for own in members]
    return [
        (loads[0].size, (run[0].start_point + run[-1].end_point) / 2, total(own.length for own in run)) for run in runs
    ]


def _freedoms(work: Work) -> tuple[str, str | None]:
    """The ways that the body can move, of x, y and m, and the pin that it turns on."""
    structure = work.structure
    kinds = [own.kind for own in structure.supports]
    if not kinds:
        ways, pivot = "xym", None
    elif kinds == ["pin"]:
        ways, pivot = "m", structure.supports[0].joint
    else:
        ways, pivot = "x" * all(own.axis == "y" for own in structure.restraints), None
    if structure.is_space or structure.springs or len(Equilibrium(structure).motions) != len(ways) or not ways:
        raise ProblemError(
            "`acceleration: free` is for one rigid plane body that has no supports, turns on one pin, or runs on "
            "level rollers. Otherwise give the acceleration"
        )
    return ways, pivot


@recorded
def _accelerations(work: Work) -> dict[str, Known]:
    """Filled in by `inertia_of_free_body`."""
    return {}


class _Body:
    def __init__(self, work: Work) -> None:
        self.work, (self.ways, self.pivot) = work, _freedoms(work)
        groups = masses_among(work.loads)
        self.gravity, self.masses = next(iter(groups)).gravity, [own for loads in groups.values() for own in loads]
        self.in_masses = bool(self.gravity.symbols)
        """In symbols the sums are of masses. In numbers they are of weights, which keeps to the problem's units."""
        self.divisor = ONE if self.in_masses else self.gravity
        self.parts = [
            (size * self.divisor / self.gravity, point, length)
            for loads in groups.values()
            for size, point, length in _lumps(loads)
        ]
        self.lumps = [(size * (length or 1), point, length) for size, point, length in self.parts]
        self.letter = self.pivot or spare_letter(work.structure, "GOK")
        self.origin = next(iter(work.structure.joints))
        self.centre = work.structure.joints[self.pivot or self.origin]

    def weigh(self) -> Term:
        """The whole weight, and the centre of mass unless the body turns on a pin."""
        work, origin = self.work, self.work.structure.joints[self.origin]
        work.begin("Acceleration")
        if self.pivot:
            return Num(ZERO)
        noun = "mass" if self.in_masses else "weight"
        parts = [Num(size) * Num(length) if length else Num(size) for size, _, length in self.parts]
        work.say(
            say("First find the whole {}, and the centre of mass {}, measured from {}.", noun, self.letter, self.origin)
            if "m" in self.ways
            else say("The whole {} is", noun)
        )
        weight = work.compute(work.name(Glyph("m" if self.in_masses else "W", "total"), FORCE), signed_sum(parts))
        offsets = dict.fromkeys("xy", ZERO)
        for axis in "xy" if "m" in self.ways else "":
            arms = [(size, (point - origin).along(axis)) for size, point, _ in self.lumps]
            if moments := [Num(size) * Group(Num(arm)) for size, arm in arms if arm]:
                offsets[axis] = work.compute(
                    work.name(Glyph(axis, self.letter), LENGTH), signed_sum(moments) / weight
                ).value
        self.centre = origin + Vector(offsets["x"], offsets["y"])
        return weight

    def turning_weight(self) -> Known:
        """g times the moment of inertia."""
        work, terms = self.work, list[Term]()
        for size, point, length in self.lumps:
            arm = point - self.centre
            own = [Group(Num(part * part.likely_sign())) ** 2 for part in (arm.x, arm.y) if part]
            own += [Group(Num(length)) ** 2 / 12] if length else []
            terms += [Num(size) * (Group(signed_sum(own), "[") if own[1:] else own[0])] if own else []
        if not terms:
            raise ProblemError(f"all the mass is at {self.letter}, so nothing resists turning. Give the members a mass")
        is_spread = any(length for *_, length in self.lumps)
        letter = Glyph("m" if self.in_masses else "W")
        own_share = letter * Glyph("l") ** 2 / (term(12) if self.in_masses else 12 * Glyph("g"))
        rule = say(", with {} more for a member about its own middle", own_share) * is_spread
        work.say(
            "About {}, the moment of inertia is {}{}:",
            self.letter,
            row("Σ", letter, Glyph("r") ** 2, *("/", Glyph("g")) * (not self.in_masses)),
            rule,
        )
        name = replace(
            work.name(Glyph("gI", self.letter), FORCE * LENGTH * LENGTH),
            glyph=row(*[Glyph("g")] * (not self.in_masses), Glyph("I", self.letter)),
        )
        return work.compute(name, signed_sum(terms))

    def _mass(self, summed: Term) -> Term:
        return Group(summed if self.in_masses else summed / Num(self.gravity))

    def accelerate(self) -> dict[str, Known]:
        work, found = self.work, dict[str, Known]()
        weight = self.weigh()
        inertia = self.turning_weight() if "m" in self.ways else None
        loads = [own for own in work.loads if isinstance(own, Force | Couple | Distributed)]
        body = FreeBody(
            whole_members((*work.structure.members, *work.structure.bars)),
            list(work.structure.joints),
            [*applied(work, loads)],
            [own for own in loads if isinstance(own, Distributed)],
        )
        marks: list[Element] = [*support_marks(work.structure), *lever_dimensions(body, [self.centre])]
        marks += (
            [Dot(self.centre.xy, "point"), Label(self.centre.xy, (Glyph(self.letter),))]
            if "m" in self.ways and not self.pivot
            else []
        )
        work.say("Apply Newton’s second law.")
        work.draw(lambda: Figure.of([*body_elements(work.structure, body), *marks], size=0.75))
        unit = work.problem.units.acceleration
        for axis in (own for own in self.ways if own != "m"):
            name = work.name(
                Glyph("a", f"{self.letter},{axis}" if "m" in self.ways else axis), unit, sense_of(AXES[axis])
            )
            if not body.forces(AXES[axis]).terms:
                found[axis] = Known(name, ZERO)
                work.quote("No force acts sideways, so {}.", found[axis])
                continue
            principle = row("Σ", Glyph("F", axis), "=", Glyph("m", "total"), name)
            found[axis] = work.solve(
                name,
                body.forces(AXES[axis]),
                self._mass(weight) * name,
                principle=principle,
                kind="condition",
            )
        if inertia:
            name = work.name(Glyph("alpha"), _ANGULAR, ANTICLOCKWISE)
            principle = row("Σ", Glyph("M", self.letter), "=", Glyph("I", self.letter), name)
            found["m"] = work.solve(
                name,
                body.moments(self.centre),
                self._mass(inertia) * name,
                principle=principle,
                kind="condition",
            )
        return found


def inertia_of_free_body(work: Work) -> None:
    body = _Body(work)
    found = _accelerations(work)
    found |= body.accelerate()
    slide = Vector(*(found[axis].value if axis in found else ZERO for axis in "xy"))
    spin = found["m"].value if "m" in found else ZERO

    def felt(point: Vector) -> Vector:
        """Weight and inertia, per unit weight."""
        return DOWN - (slide + (point - body.centre).left * spin) / body.gravity

    work.begin(
        "Inertia",
        "By D’Alembert’s principle, add to each weight {} a force {} against its own acceleration.",
        Glyph("W"),
        row(Group(Glyph("W") / Glyph("g")), Glyph("a")),
    )
    if spin:
        work.say(
            "At a distance {} from {}, the turning adds {} square to that line.",
            Glyph("r"),
            body.letter,
            row(Glyph("alpha"), Glyph("r")),
        )
    work.say("The body is then in equilibrium.")
    loads: list[Load] = [own for own in work.loads if own not in body.masses]
    rows: list[list[Wording]] = []
    for mass in body.masses:
        point = mass.place.point if isinstance(mass, Force) else mass.member.axis.path
        for axis in (RIGHT, DOWN):
            size = felt(point).dot(axis) * mass.size
            sign = (
                size.likely_sign()
                if T.name not in size.symbols
                else size.at(T, mass.member.length / 3).likely_sign() or 1
                if isinstance(mass, Distributed)
                else 1
            )
            loads += [replace(mass, size=size * sign, direction=axis * sign, mass=None, entry=0)] if size else []
        places = (
            [(where(work.structure, [mass]), point)]
            if isinstance(mass, Force)
            else [
                (say("per length, at {}", end), work.structure.joints[end])
                for end in (mass.member.start, mass.member.end)
            ]
        )
        for place, at in places:
            moving, measure = slide + (at - body.centre).left * spin, FORCE if isinstance(mass, Force) else INTENSITY
            net = felt(at) * mass.size
            rows.append(
                [
                    capitalised(place),
                    Amount(mass.size, measure),
                    moving.x,
                    moving.y,
                    Amount(net.x, measure),
                    Amount(net.y, measure),
                ]
            )
    rows = [cells for index, cells in enumerate(rows) if cells not in rows[:index]]
    unit, weight, gravity = work.problem.units.acceleration, Glyph("W"), Glyph("g")
    sizes = [slide.x, slide.y, spin]
    header: list[Wording] = ["Place", weight, *(column_head(work, Glyph("a", axis), unit, sizes) for axis in "xy")]
    header += [-(weight * Glyph("a", "x") / gravity), -(weight * (1 + Glyph("a", "y") / gravity))]
    kept = [n for n in range(6) if n not in (2, 4) or any(cells[2] for cells in rows)]
    work.table(
        [header[n] for n in kept],
        [[cells[n] for n in kept] for cells in rows],
        caption="Net loads, positive upward and to the right",
    )
    work.loads = tuple(loads)
    if not Equilibrium(work.structure).holds(Loading(work.loads)):
        raise InternalError("the inertia forces do not balance the loads")
    work.closing.append(lambda: _check(work, body, found))


def _check(work: Work, body: _Body, found: Mapping[str, Known]) -> None:
    """Moments about a point that the accelerations were not found from."""
    structure, loads = work.structure, [own for own in work.loads if isinstance(own, Force | Couple | Distributed)]
    if structure.supports:
        work.statics.close()
        return
    joint = max(structure.joints, key=lambda own: abs(complex(*(structure.joints[own] - body.centre).xy)))
    centre = structure.joints[joint]

    def inertia(right: Exact, up: Exact, spin: Exact) -> Exact:
        slid = (
            (point - centre).cross(Vector(right, up) + (point - body.centre).left * spin) + spin * length**2 / 12
            for _, point, length in body.lumps
        )
        return -total(own * size for own, (size, *_) in zip(slid, body.lumps, strict=True)) / body.divisor

    turned = derived(inertia, *(found[way] for way in "xym"))
    terms = FreeBody((), (), [*applied(work, loads)]).moments(centre)
    why = "The loads and the inertia forces together must have no moment about any point."
    work.check(Traced(terms, turned - turned.value), principle=moment_principle(joint), why=why)


def answer(work: Work, requests: Sequence[Request]) -> None:
    keys = {"x": "ax", "y": "ay", "m": "angular acceleration"}
    found = {keys[way]: known for way, known in _accelerations(work).items()}
    for request in requests:
        asked = request.quantity.argument
        if asked != "acceleration" and asked not in found:
            raise ProblemError(
                f"the supports leave only {' and '.join(f'`{key}`' for key in found)} to be found", request.line
            )
        for key, known in found.items() if asked == "acceleration" else [(request.key, found[asked])]:
            work.answer(key, known)
