"""What each method assumes of a storey's columns, as a teacher's working and as equations for the witness."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal, localcontext
from functools import cached_property
from typing import ClassVar

from stepsolve.algebra import Exact, Vector, exact, total
from stepsolve.algebra.atoms import PRECISION
from stepsolve.mechanics.elimination import Elimination
from stepsolve.mechanics.witness import Key, Witness
from stepsolve.methods.indeterminate.approximate.building import Storey, hinge_of, is_pinned, storeys_of
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton, Span
from stepsolve.model.loads import Force
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import LENGTH
from stepsolve.steps.figures import Dot, Element, Figure, Label
from stepsolve.steps.prose import joined, listed
from stepsolve.steps.terms import Amount, Glyph, Num, Sum
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle, whole_members
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.formulas import times
from stepsolve.working.phrases import sense_of, spare_letter
from stepsolve.working.signed import added, product
from stepsolve.working.sketches.bodies import lever_dimensions
from stepsolve.working.sketches.outline import joint_names, portion_lines
from stepsolve.working.sketches.to_scale import thick

Condition = list[tuple[float, Span, str]]
"""Σ weight × the N, V or M at the middle of a span = 0."""


class AssumingWitness(Witness, ABC):
    """Solves all of equilibrium at once, with the method's assumptions in the place of compatibility."""

    @abstractmethod
    def conditions(self, columns: Sequence[Span]) -> Iterator[Condition]: ...

    @cached_property
    def _forces(self) -> dict[Key, float]:
        storeys = storeys_of(skeleton := Skeleton(self.structure, ()))
        conditions = [[(1.0, span, "M")] for span in skeleton.spans if not is_pinned(self.structure, span)]
        conditions += [own for storey in storeys for own in self.conditions(storey.columns)]
        with localcontext(PRECISION):
            rows: list[dict[Key, Decimal]] = [dict(own.items()) for own in self.equilibrium.precise_rows]
            rows += [dict(entry for part in own for entry in self._entries(*part)) for own in conditions]
            found = Elimination(rows).solve([*self._sides, *[Decimal(0)] * len(conditions)])
        return {key: float(value) for key, value in found.items()}

    def _entries(self, weight: float, span: Span, kind: str) -> Iterator[tuple[Key, Decimal]]:
        place = span.run.place(span.length / 2)
        assert place.member is not None
        for part in "tvm":
            yield (
                (place.member, part),
                Decimal(weight * self.strips[place.member].under_unit(part, float(place.t))["NVM".index(kind)]),
            )


class _PortalWitness(AssumingWitness):
    def conditions(self, columns: Sequence[Span]) -> Iterator[Condition]:
        """The hinges then leave the last column no choice."""
        return ([(2.0, columns[0], "V"), (-1.0, inner, "V")] for inner in columns[1:-1])


class _CantileverWitness(AssumingWitness):
    def conditions(self, columns: Sequence[Span]) -> Iterator[Condition]:
        """The stresses of each three columns lie on a straight line."""
        xs, areas = (
            [float(span.members[0].start_point.x) for span in columns],
            [float(area_of(span)) for span in columns],
        )
        for n in range(1, len(columns) - 1):
            weights = xs[n + 1] - xs[n], xs[n - 1] - xs[n + 1], xs[n] - xs[n - 1]
            yield [(weight / areas[k], columns[k], "N") for k, weight in enumerate(weights, n - 1)]


def area_of(column: Span) -> Exact:
    """Or, in proportion to it, the axial stiffness."""
    made = column.members[0].properties
    return made.A if made.EA == made.E * made.A and "EA" not in made.given else made.EA


class Assumption(ABC):
    """Finds one force in each column of a storey, from the part of the frame above that storey's hinges."""

    name: ClassVar[str]
    statement: ClassVar[str]
    witness: ClassVar[type[Witness]]

    def __init__(self, forces: EndForces, storeys: Sequence[Storey]) -> None:
        self.forces, self.work, self.storeys, self.structure = forces, forces.work, storeys, forces.skeleton.structure

    @abstractmethod
    def write(self, index: int) -> None: ...

    def _loads(self, index: int) -> FreeBody:
        forces = (own for own in self.work.loads if isinstance(own, Force))
        heads = {joint for storey in self.storeys[: index + 1] for joint in storey.heads}
        return FreeBody((), (), applied(self.work, [own for own in forces if own.place.joint in heads]))

    def _figure(self, index: int, body: FreeBody, marks: Sequence[Element] = ()) -> Figure:
        structure, above, storey = self.structure, self.storeys[:index], self.storeys[index]
        whole = [*(span for own in above for span in (*own.columns, *own.beams)), *storey.beams]
        elements = portion_lines(whole_members(member for span in whole for member in span.members))
        for column, head in zip(storey.columns, storey.heads, strict=True):
            hinge = hinge_of(structure, column).xy
            elements += [thick(structure.joints[head].xy, hinge), Dot(hinge)]
        elements += [element for action in body.actions for element in action.elements({})]
        return Figure.of([*elements, *joint_names(structure, storey.heads), *marks], size=0.85)

    def _begin(self, index: int, what: str) -> None:
        number = len(self.storeys) - index
        self.work.begin(f"Column {what}" + f", storey {number}" * (len(self.storeys) > 1))
        self.work.say_once("Cut through the hinges of the columns, and keep the part above.")


class Portal(Assumption):
    name, witness = "portal", _PortalWitness
    statement = "Each bay acts as a portal of its own, so an inner column takes twice the shear of an outer one."

    def write(self, index: int) -> None:
        work, forces, columns, body = self.work, self.forces, self.storeys[index].columns, self._loads(index)
        way = -(body.forces(RIGHT).evaluate().likely_sign() or 1)
        names = [replace(forces.shear_name(own.ends[0]), sense=sense_of(RIGHT * way)) for own in columns]
        shares = [exact(1 if own in (columns[0], columns[-1]) else 2) for own in columns]
        for column, share in zip(columns, shares, strict=True):
            size = times(share, names[0])
            body.actions.append(
                Action(hinge_of(self.structure, column), size, RIGHT * way, 1, (size,), "reaction", True)
            )
        self._begin(index, "shears")
        work.say_once("Only the horizontal forces on it are drawn.")
        work.draw(lambda: self._figure(index, body))
        first = work.solve(names[0], body.forces(RIGHT), principle=force_principle(RIGHT))
        for column, name, share in zip(columns, names, shares, strict=True):
            known = first if name is names[0] else work.compute(name, times(share, names[0]), times(share, first))
            forces.shears |= {column.ends[0]: known.times(way), column.ends[1]: known.times(-way)}


class Cantilever(Assumption):
    name, witness = "cantilever", _CantileverWitness
    statement = (
        "The frame bends like one upright cantilever, so the stress in a column is in proportion to its distance "
        "from the centroid of the storey’s columns."
    )

    def write(self, index: int) -> None:
        work, forces, columns, body = self.work, self.forces, self.storeys[index].columns, self._loads(index)
        hinges, areas = [hinge_of(self.structure, own) for own in columns], list(map(area_of, columns))
        areas = [area / min(areas, key=float) for area in areas]
        middle = total(area * hinge.x for area, hinge in zip(areas, hinges, strict=True)) / total(areas)
        centre, letter = Vector(middle, hinges[0].y), spare_letter(self.structure, "OGZ")
        moments = [area * (middle - hinge.x) for area, hinge in zip(areas, hinges, strict=True)]
        shares, names = [own / moments[0] for own in moments], [forces.pull_name(own.ends[0]) for own in columns]
        self._begin(index, "forces")
        if work.is_new(self, *areas, *(hinge.x for hinge in hinges)):
            self._centroid(columns, areas, middle, shares, letter)
        else:
            work.say("The centroid and the proportions are as before.")
        for hinge, share in zip(hinges, shares, strict=True):
            if sign := share.likely_sign():
                size = times(share * sign, names[0])
                body.actions.append(Action(hinge, size, UP * -sign, 1, (size,), "reaction", sign > 0))
        work.say_once("The shears have no moment about {}, and are not drawn.", letter)
        marks = [
            Dot(centre.xy, "point"),
            Label(centre.xy, (Glyph(letter),), (1, -1)),
            *lever_dimensions(body, [centre]),
        ]
        work.draw(lambda: self._figure(index, body, marks))
        first = work.solve(names[0], body.moments(centre), principle=moment_principle(letter))
        for column, name, share in zip(columns, names, shares, strict=True):
            sides = [
                Sum(((share.likely_sign(), times(share * share.likely_sign(), own)),)) for own in (names[0], first)
            ]
            known = first if name is names[0] else work.compute(name, *(sides if share else [Sum(())]))
            forces.pulls |= dict.fromkeys(column.ends, known)

    def _centroid(
        self, columns: Sequence[Span], areas: Sequence[Exact], middle: Exact, shares: Sequence[Exact], letter: str
    ) -> None:
        work, xs = self.work, [hinge_of(self.structure, own).x for own in columns]
        is_even = len(set(areas)) == 1
        if is_even:
            work.say_once("The columns are taken to have equal areas.")
        else:
            work.say(
                "From left to right, the columns’ areas are in the ratio {}.", joined(list(map(Amount, areas)), " : ")
            )
        work.say("Their centroid {} is to the right of {} by", letter, columns[0].name)
        arms = added(*(x - xs[0] if is_even else product(area, x - xs[0]) for area, x in zip(areas, xs, strict=True)))
        work.compute(work.name(Glyph("x", letter), LENGTH), arms / (Num(total(areas)) if is_even else added(*areas)))
        weights = [area * (middle - x) for area, x in zip(areas, xs, strict=True)]
        what, which = ("distances", "which") if is_even else ("areas times their distances", "and those products")
        work.say(
            "So their tensions are in proportion to their {} to the left of {}, {} are {}.",
            what,
            letter,
            which,
            listed(list(map(Amount, weights))),
        )
