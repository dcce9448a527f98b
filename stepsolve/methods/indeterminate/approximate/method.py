"""From one force in each column to all the rest, a joint at a time."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from stepsolve.algebra import Exact, solve_linear
from stepsolve.methods.indeterminate.approximate.assumptions import Assumption, Cantilever, Portal, area_of
from stepsolve.methods.indeterminate.approximate.building import Storey, hinge_of, is_pinned, storeys_of, unsuitable
from stepsolve.methods.indeterminate.approximate.comparison import compare
from stepsolve.methods.indeterminate.checks import check_balance
from stepsolve.methods.indeterminate.flexibility.wording import degree_sentence
from stepsolve.methods.indeterminate.resolver import Resolver
from stepsolve.methods.indeterminate.spans.apart import finish
from stepsolve.methods.indeterminate.spans.forces import EndForces, acting, labelled
from stepsolve.methods.indeterminate.spans.method import needs_plain_members
from stepsolve.methods.indeterminate.spans.skeleton import End, Skeleton
from stepsolve.model.loads import Force
from stepsolve.model.redundants import Redundant
from stepsolve.model.requests import DISPLACEMENTS
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import FORCE, LENGTH, MOMENT, Measure
from stepsolve.steps.figures import Dot, Element, Figure, Line, Panel
from stepsolve.steps.prose import Wording, say
from stepsolve.steps.terms import Amount, Glyph, Known, Name, Num, Sum, Term
from stepsolve.working.bodies.actions import Action
from stepsolve.working.bodies.free_body import FreeBody, force_principle, moment_principle
from stepsolve.working.bodies.resultants import applied
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.phrases import sense_of
from stepsolve.working.sketches.dimensions import dimensions
from stepsolve.working.sketches.outline import joint_names
from stepsolve.working.sketches.problem import loaded_elements
from stepsolve.working.tables import column_head
from stepsolve.working.work import Work

_MOST_JOINTS_WORKED, _MOST_STOREYS_DRAWN = 6, 3


def _objection(kind: type[Assumption], work: Work) -> str | None:
    if why := needs_plain_members(work):
        return why
    if work.structure.is_truss or work.structure.is_beam:
        return "it is for a building frame under side load"
    if why := unsuitable(skeleton := Skeleton(work.structure, work.loads)):
        return why
    moves = (*DISPLACEMENTS, "elongation", "displacements", "energy", "elastic curve")
    if asked := next((own for own in work.problem.requests if own.kind in moves), None):
        return f"its forces are only approximate, and would not give `{asked.key}`"
    for storey in storeys_of(skeleton) if kind is Cantilever else ():
        if any((area_of(own) / area_of(storey.columns[0])).symbols & {"A", "E"} for own in storey.columns):
            return "it compares the areas of a storey’s columns, so give `A` for all of them or for none"
    return None


class _Piece:
    """A joint with its members as far as their hinges, where each has a shear and a normal force but no moment."""

    def __init__(self, forces: EndForces, joint: str) -> None:
        self.forces, self.joint, skeleton = forces, joint, forces.skeleton
        self.hinges = {
            e: hinge_of(skeleton.structure, span) for e, span in skeleton.span_of.items() if e.joint == joint
        }
        self._loads = applied(
            forces.work, [own for own in skeleton.loading.loads if isinstance(own, Force) and own.place.joint == joint]
        )
        self._drawn: dict[tuple[End, str], Action] = {}
        """The unknowns, by end and by "V" or "N"."""
        for end, hinge in self.hinges.items():
            first = skeleton.span_of[end].ends[0]
            if end not in forces.shears:
                self._drawn[end, "V"] = acting(hinge, -end.across, forces.shear_name(first), beside=end.inward.xy)[0]
            if end not in forces.pulls:
                self._drawn[end, "N"] = replace(acting(hinge, end.inward, forces.pull_name(first))[0], pulls=True)
        self._open, self._used = dict(self._drawn), set[int]()

    def _known(self, end: End, kind: str) -> list[Action]:
        forces, hinge = self.forces, self.hinges[end]
        if kind == "V":
            return acting(hinge, -end.across, forces.shears[end], beside=end.inward.xy)
        return [
            replace(own, pulls=forces.pulls[end].value.likely_sign() > 0)
            for own in acting(hinge, end.inward, forces.pulls[end])
        ]

    def _actions(self, unknown: dict[tuple[End, str], Action]) -> list[Action]:
        keys = [(end, kind) for end in self.hinges for kind in "VN" if (end, kind) not in unknown]
        return [
            *unknown.values(),
            *(own for key in keys for own in self._known(*key)),
            *(own for own in self._loads if isinstance(own, Action)),
        ]

    def _equations(self) -> list[tuple[Term, Sum]]:
        body, at = FreeBody((), (), [*self._actions(self._open)]), self.forces.skeleton.structure.joints[self.joint]
        sums = [(moment_principle(self.joint), body.moments(at))]
        sums += [(force_principle(axis), body.forces(axis)) for axis in (RIGHT, UP)]
        return [(labelled(self.joint, principle), terms) for principle, terms in sums]

    def solve(self) -> None:
        """A shear is drawn the way that it acts, and a normal force as a tension."""
        forces, work = self.forces, self.forces.work
        while self._open:
            index, key = next(
                (index, keys[0])
                for index, (_, terms) in enumerate(self._equations())
                if len(keys := [k for k, own in self._open.items() if _name(own).key in terms.evaluate().symbols]) == 1
            )
            (end, kind), action = key, self._open[key]
            name = _name(action)
            size = solve_linear([self._equations()[index][1].evaluate()], [name.key])[name.key]
            way = size.likely_sign() or 1 if kind == "V" else 1
            if kind == "V":
                name = replace(name, sense=sense_of(end.across * -way))
                self._drawn[key] = self._open[key] = replace(
                    action, direction=end.across * -way, size=name, label=(name,)
                )
            principle, terms = self._equations()[index]
            self._used.add(index)
            # The table reports it by name, so later lines need not reach back to its own equation.
            known, far = replace(work.solve(name, terms, principle=principle), source=None), forces.skeleton.far(end)
            if kind == "V":
                forces.shears |= {end: known.times(way), far: known.times(-way)}
            else:
                forces.pulls |= dict.fromkeys((end, far), known)
            del self._open[key]

    def check(self) -> None:
        """The last joint of a floor has equations to spare."""
        principles = moment_principle(self.joint), force_principle(RIGHT), force_principle(UP)
        index = min({0, 1, 2} - self._used, default=None)
        if index is not None:
            lead = f"Check at {self.joint}"
            self.forces.work.check(self._equations()[index][1], principle=principles[index], lead=lead)

    def panel(self) -> Panel:
        structure = self.forces.skeleton.structure
        at, elements = structure.joints[self.joint], list[Element]()
        for hinge in self.hinges.values():
            elements += [Line((at.xy, hinge.xy), "member"), Dot(hinge.xy)]
        for action in self._actions(self._drawn):
            bare = (
                action
                if isinstance(action.size, Name) or action.style == "load"
                else replace(action, label=(Amount(action.size.evaluate()),))
            )
            elements += bare.elements({})
        return Panel((*elements, *joint_names(structure, [self.joint]), *dimensions([at, *self.hinges.values()])))


def _name(action: Action) -> Name:
    assert isinstance(action.size, Name)
    return action.size


def _floor(forces: EndForces, storey: Storey, number: str) -> None:
    work, pieces = forces.work, list[_Piece]()
    work.begin(f"Joints{number}")
    work.say_once("Take each joint with its members as far as their hinges, from left to right.")
    work.say_once("Shears are drawn the way that they act, and unknown normal forces as tensions.")
    unit = work.style.units.printed(FORCE)[1]
    caption = (
        say("Forces in {}", unit) if not any(own.size.symbols for own in work.loads if isinstance(own, Force)) else ()
    )
    with work.drawn_first(lambda: Figure(tuple(own.panel() for own in pieces), caption, in_row=True, size=0.36)):
        for joint in storey.heads:
            pieces.append(_Piece(forces, joint))
            pieces[-1].solve()
        pieces[-1].check()


def _members(forces: EndForces, storeys: Sequence[Storey], fresh: Sequence[Known]) -> None:
    """Each end moment is the shear times the distance to the hinge."""
    work, structure, shear = forces.work, forces.skeleton.structure, Glyph(forces.work.notation.shear)
    spans = [span for storey in storeys for span in (*storey.beams, *storey.columns)]
    arms = {span: span.length / (1 if is_pinned(structure, span) else 2) for span in spans}
    for end, span in forces.skeleton.span_of.items():
        lever = (hinge_of(structure, span) - structure.joints[end.joint]).cross(end.across)
        source = forces.shears[end] * Num(lever)
        forces.moments[end] = Known(forces.moment_name(end), source.evaluate(), source=source if lever else None)
    work.begin(
        "End moments", "A hinge carries no moment, so the moment at a member’s end is its shear times the distance"
    )
    work.say(
        "from there to the hinge. It is positive anticlockwise on the member, and the same at both ends{}.",
        ", except at a pinned foot" * any(is_pinned(structure, own) for own in spans),
    )
    columns: list[tuple[Wording, Measure, list[Exact]]] = [
        (Glyph("N"), FORCE, [forces.pulls[span.ends[0]].value for span in spans]),
        (shear, FORCE, [forces.shears[span.ends[0]].magnitude.value for span in spans]),
        ("Distance", LENGTH, list(arms.values())),
        (Glyph("M"), MOMENT, [forces.couple(span.ends[1]) for span in spans]),
    ]
    rows: list[list[Wording]] = [
        [
            span.name,
            *(Amount(values[n]) for *_, values in columns),
        ]
        for n, span in enumerate(spans)
    ]
    header: list[Wording] = ["Member", *(column_head(work, *own) for own in columns)]
    work.table(
        header,
        rows,
        caption=say("Tension is positive, and {} is the size of the shear", shear),
        results=[*fresh, *forces.moments.values()],
    )


def _resolve(kind: type[Assumption], work: Work) -> tuple[Statics, Sequence[Redundant]]:
    structure, skeleton = work.structure, Skeleton(work.structure, work.loads)
    forces, storeys, work.witness_kind = EndForces(work, skeleton), storeys_of(skeleton), kind.witness
    hinged = [span for span in skeleton.spans if not is_pinned(structure, span)]
    work.begin("Assumptions", degree_sentence(work))
    work.say("Side load bends a member that is held at both ends into an S, so suppose a hinge at its middle.")
    work.say("A column with a pinned foot has its hinge there." if len(hinged) < len(skeleton.spans) else "")
    is_single = kind is Portal and len(storeys[-1].beams) == 1
    work.say("The two columns of a storey share its shear equally." if is_single else kind.statement)
    work.say("The storeys are numbered from the ground, and worked from the top." if len(storeys) > 1 else "")
    marks = [Dot(hinge_of(structure, span).xy) for span in hinged]
    work.draw(lambda: Figure.of([*loaded_elements(structure, work.loads, dimensioned=False), *marks], size=0.7))
    assumption, count, fresh = kind(forces, storeys), 0, list[Known]()
    for index, storey in enumerate(storeys):
        count += len(storey.heads)
        with work.without_figures() if index >= _MOST_STOREYS_DRAWN else nullcontext():
            assumption.write(index)
        is_alike, start = index > 1 and count > _MOST_JOINTS_WORKED, len(work.steps)
        with work.folded(is_alike):
            _floor(forces, storey, f" over storey {len(storeys) - index}" * (len(storeys) > 1))
        fresh += [known for step in work.steps[start:] for known in step.results if is_alike]
    work.say("The lower joints go in the same way as those above, and the table has their results." if fresh else "")
    _members(forces, storeys, fresh)
    statics = finish(forces)

    def close() -> None:
        with work.using(kind.name):
            check_balance(work, statics)
            compare(forces, kind.name)

    work.closing.append(close)
    return statics, ()


PORTAL, CANTILEVER = (
    Resolver(partial(_objection, kind), partial(_resolve, kind), is_approximate=True) for kind in (Portal, Cantilever)
)
