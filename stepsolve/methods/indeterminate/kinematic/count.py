"""Counts the joints' movements, less those that supports hold and those that members tie to others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from stepsolve.algebra import ONE, Exact, Vector, exact
from stepsolve.errors import ProblemError
from stepsolve.methods.indeterminate.linear import leading, null_space
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton
from stepsolve.model.structure import AXES, Structure
from stepsolve.steps.figures import Arrow, Element, Figure, Turn
from stepsolve.steps.prose import capitalised, counted, listed, say, some_of
from stepsolve.steps.terms import Glyph, Known, Num, Operand, signed_sum
from stepsolve.working.sketches.outline import seen, structure_elements
from stepsolve.working.work import Work

Movement = tuple[str, str]
"""A joint and an axis, or "m" with the name of what turns."""
_MOST_DRAWN = 24


class _Movements:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.axes = structure, "xyz" if structure.is_space else "xy"
        self.skeleton = skeleton = Skeleton(structure, (), _curved_ends(structure), whole=True)
        self.knots = {skeleton.label(knot): knot for knot in skeleton.knots}
        self.shifts = [(joint, axis) for joint in skeleton.nodes for axis in self.axes]
        self.turns = [(label, "m") for label in self.knots]

    def along(self, joint: str, way: Vector) -> dict[Movement, Exact]:
        return {(joint, axis): way.along(axis) for axis in self.axes if way.along(axis)}

    def held(self) -> list[dict[Movement, Exact]]:
        structure = self.structure
        firm = [own for own in structure.restraints if own not in structure.springs and own.axis != "m"]
        clamped = [{(label, "m"): ONE} for label, knot in self.knots.items() if knot.restraint]
        return [*(self.along(own.joint, own.direction) for own in firm), *clamped]

    def tied(self) -> Iterator[dict[Movement, Exact]]:
        skeleton, joints = self.skeleton, self.structure.joints
        for bar in (own for own in self.structure.bars if not own.properties.stretches):
            yield self.along(bar.end, bar.chord) | self.along(bar.start, -bar.chord)
        for span in skeleton.spans:
            first, last = (end.joint for end in span.ends)
            chord = joints[last] - joints[first]
            if not span.stretches and (span.is_rigid or not span.members[0].curve):
                yield self.along(last, chord) | self.along(first, -chord)
            for end in span.ends if span.is_rigid else ():
                turn = {(skeleton.label(skeleton.knot_of[end]), "m"): -chord.dot(chord)}
                yield self.along(last, chord.left) | self.along(first, -chord.left) | turn


def _curved_ends(structure: Structure) -> list[str]:
    return [joint for member in structure.members if member.curve for joint in (member.start, member.end)]


def kinematic_degree(work: Work) -> Known:
    structure = work.structure
    if (structure.is_space and structure.members) or any(hinge.slot for hinge in structure.hinges):
        raise ProblemError("the kinematic degree is counted for trusses, and for plane frames with no slots")
    moves = _Movements(structure)
    every, held, tied = [*moves.turns, *moves.shifts], moves.held(), list(moves.tied())
    free = leading(null_space([*held, *tied], every), every)
    ties, nodes = len(every) - len(held) - len(free), moves.skeleton.nodes
    work.begin("Kinematic indeterminacy")
    if passed := [joint for joint in structure.joints if joint not in nodes]:
        work.say(
            "{} {} in a straight, uniform length, and {} not counted.",
            some_of(passed),
            *(("lie", "are") if passed[1:] else ("lies", "is")),
        )
    work.say(
        "The {} each have {} translations.", counted(len(nodes), "joint"), "three" if structure.is_space else "two"
    )
    if kinked := [joint for joint in nodes if structure.kinks_at(joint)]:
        work.say(
            "The members turn separately at {}, so there are {} in all.",
            some_of(kinked),
            counted(len(moves.turns), "rotation"),
        )
    elif moves.turns:
        work.say(
            "There are also {}, one at each joint{}.",
            counted(len(moves.turns), "rotation"),
            " that a bending member reaches" * bool(structure.bars),
        )
    work.say(
        "The supports hold {}{}.", counted(len(held), "movement"), ", and a spring holds none" * bool(structure.springs)
    )
    if tied:
        rigid = any(span.is_rigid for span in moves.skeleton.spans)
        work.say(
            "A member that does not stretch ties one movement to the others{}.",
            ", and one that does not bend ties two more" * rigid,
        )
        lengths = [span.name for span in moves.skeleton.spans if not span.stretches or span.is_rigid]
        lengths += [bar.name for bar in structure.bars if not bar.properties.stretches]
        work.say("That makes {} from {}.", counted(len(tied), "tie"), some_of(lengths))
        repeats = counted(len(tied) - ties, "of them repeats", "of them repeat")
        work.say(
            capitalised(say("{} what the supports and the other ties already hold.", repeats))
            if ties < len(tied)
            else ""
        )
    counts: list[Operand] = [
        Num(exact(len(moves.axes))) * Num(exact(len(nodes))),
        exact(len(moves.turns)),
        exact(-len(held)),
        exact(-ties),
    ]
    known = work.compute(work.name(Glyph("k" if "k" not in work.problem.symbols else "n")), signed_sum(counts))
    if 0 < len(free) <= _MOST_DRAWN:
        work.say("One choice of independent movements is {}.", listed([_glyph(own) for own in free]))
        work.draw(lambda: _figure(moves, free))
    return known


def _glyph(movement: Movement) -> Glyph:
    joint, axis = movement
    return Glyph("theta", joint) if axis == "m" else Glyph("Delta", f"{joint},{axis}")


def _figure(moves: _Movements, free: Sequence[Movement]) -> Figure:
    structure = moves.structure
    elements: list[Element] = structure_elements(structure)
    for label, axis in free:
        if axis == "m":
            knot = moves.knots[label]
            facing = knot.ends[0].inward.xy if structure.kinks_at(knot.joint) else None
            elements.append(
                Turn(seen(structure.joints[knot.joint]), True, (_glyph((label, axis)),), "reaction", facing)
            )
        else:
            elements.append(
                Arrow(seen(structure.joints[label]), seen(AXES[axis]), (_glyph((label, axis)),), "reaction", pulls=True)
            )
    return Figure.of(elements, size=0.8)
