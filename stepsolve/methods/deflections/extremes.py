"""The greatest displacement or slope, and where it occurs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from stepsolve.algebra import ZERO, Exact, Piece, Piecewise, derivative, greatest
from stepsolve.errors import ProblemError
from stepsolve.methods.deflections.primary import deflection_of, require_definite
from stepsolve.methods.deflections.targets import AXIS_OF, Target, target_at
from stepsolve.model.places import Leg, Place, Run, runs_of
from stepsolve.model.requests import Request
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.work import Work, recorded

_SIGNS = {"max": (1,), "min": (-1,), "max abs": (1, -1)}
_RIVAL_SHARE, _MOST_RIVALS = 0.4, 2


@dataclass(frozen=True)
class Peak:
    """A place where an extreme may lie. With no run, it is a joint of a truss."""

    place: Place
    value: Exact
    run: Run | None = None
    x: Exact = ZERO
    piece: Piece | None = None
    """The stretch that it lies inside, if it is a stationary point and not the end of one."""
    is_level: bool = False
    is_midway: bool = False
    """It is the middle of a stretch that deflects symmetrically."""
    signs: tuple[int, ...] = (1, -1)
    """+1 if it may be the greatest value, and -1 if it may be the least."""
    rivals: tuple[Peak, ...] = ()
    """Other peaks, too near it in size for a sketch to rule them out."""


def runs_within(work: Work, request: Request) -> list[Run]:
    """On a beam, a run keeps the beam's x."""
    structure, quantity = work.structure, request.quantity
    members = [member for member in quantity.members if not member.is_bar]
    if not quantity.members:
        return runs_of(structure)
    line = Run.of_line(structure) if structure.line else None
    if line and members and all(line.leg_of(member) for member in members):
        return [Run(tuple(leg for leg in line.legs if leg.member in members), True)]
    legs: list[Leg] = []
    for member in members:
        start, backwards = (legs[-1].end, member.start != legs[-1].last) if legs else (ZERO, quantity.backwards)
        legs.append(Leg(member, backwards, start, start + member.length))
    return [Run(tuple(legs))] if legs else []


def plan(work: Work, request: Request) -> Peak:
    """Where the extreme lies. Nothing is written."""
    axis, structure, runs = AXIS_OF[request.kind], work.structure, runs_within(work, request)
    if any(member.curve for member in structure.members):
        raise ProblemError(
            f"`{request.key}` is found only where members are straight. Ask for `{request.kind}` at chosen places"
        )
    if axis == "z" and not structure.is_space:
        raise ProblemError("a plane structure does not move along z. Ask for `dx`, `dy` or `rot`")
    if axis == "m" and not runs:
        raise ProblemError("the joints of a truss have no rotation. Ask for `dx` or `dy`")
    if request.wants_x and len(runs) != 1 and not structure.is_truss:
        raise ProblemError(f"a frame has no single x. Name the member, as in `{request.key}({runs[0].name})`")
    for joint in structure.joints if not work.equilibrium.is_stable else ():
        require_definite(work, Target(Place.at_joint(structure, joint), "y" if axis == "m" else axis, joint))
    peaks = [peak for run in runs for peak in _on_run(work, run, axis)] + list(_at_pins(work, request, axis))
    signs = _SIGNS[request.operator]
    signed = [(peak, sign) for peak in peaks for sign in signs if sign in peak.signs]
    best = greatest(signed, lambda pair: pair[0].value * pair[1])[0]
    return replace(best, rivals=_rivals(peaks, best, signs)) if len(runs) == 1 and not structure.bars else best


def _rivals(peaks: Sequence[Peak], best: Peak, signs: Sequence[int]) -> tuple[Peak, ...]:
    """`peaks` are in order along one run. One as great as the best is its mirror image, or as good as that."""
    steps, top, found = (
        [next(alike) for _, alike in groupby(peaks, lambda peak: peak.value)],
        abs(float(best.value)),
        {},
    )
    for sign in signs:
        sizes = [0.0, *(float(peak.value) * sign for peak in steps), 0.0]
        for peak, before, size, after in zip(steps, sizes, sizes[1:], sizes[2:], strict=False):
            if size > max(before, after, _RIVAL_SHARE * top) and size < top * (1 - 1e-9):
                found[round(size / top, 9)] = peak
    return tuple(found[share] for share in sorted(found, reverse=True)[:_MOST_RIVALS])


@recorded
def function_along(work: Work, run: Run, axis: str) -> Piecewise:
    return deflection_of(work).along(run, axis, work.variable().symbol)


def _on_run(work: Work, run: Run, axis: str) -> Iterator[Peak]:
    function = function_along(work, run, axis)
    x = function.variable
    for found in function.candidates:
        piece = function.pieces[found.piece]
        if any(
            atom.order and not atom.symbols and atom.argument and not atom.argument.is_rational
            for atom in found.x.atoms
        ):
            # A root within a root is read, and worked with, as a decimal: 0.519L.
            found = replace(found, x=found.x.decimalised())
        is_level = not found.side or not derivative(piece.formula, x).at(x, found.x)
        ends = piece.start + piece.end
        is_midway = not found.side and found.x * 2 == ends and piece.formula.at(x, ends - x) == piece.formula
        yield Peak(
            run.place(found.x, found.side),
            found.value,
            run,
            found.x,
            None if found.side else piece,
            is_level,
            is_midway,
            found.signs,
        )


def _at_pins(work: Work, request: Request, axis: str) -> Iterator[Peak]:
    bars = [bar for bar in request.quantity.members or work.structure.bars if bar.is_bar and axis != "m"]
    joints = dict.fromkeys(joint for bar in bars for joint in (bar.start, bar.end))
    for joint in sorted(joints, key=lambda joint: work.structure.joints[joint].xy):
        place = Place.at_joint(work.structure, joint)
        yield Peak(place, deflection_of(work).joints.get((joint, axis, 0), ZERO), x=place.point.x)


def confirm_unbeaten(work: Work, request: Request, value: Exact, target: Target) -> None:
    """No displacement that the witness samples may pass the extreme."""
    signs, legs = _SIGNS[request.operator], [leg for run in runs_within(work, request) for leg in run.legs]
    places = [Place.on(leg.member, leg.member.length * share / 8) for leg in legs for share in range(9)]

    def test() -> None:
        claimed = max(float(value) * sign for sign in signs)
        found = (work.witness.displacement(place, target.axis) * sign for place in places for sign in signs)
        require_agreement(request.key, claimed, max([claimed, *found]), lambda: work.scale(target.measure))

    work.at_each_size(test)


def most_moved(work: Work) -> list[Target]:
    """The components of the movement of the joint, or the middle of a member, that moves furthest."""
    structure = work.structure
    axes = "xyz" if structure.is_space else "xy"

    def moved(place: Place) -> list[float]:
        return [work.witness.displacement(place, axis) for axis in axes]

    joints = [Place.at_joint(structure, joint) for joint in structure.joints]
    middles = [Place.on(member, member.length / 2) for member in structure.members]
    place = max(joints + middles, key=lambda own: sum(part**2 for part in moved(own)) * (1 if own.joint else 0.5))
    parts = moved(place)
    return [
        target_at(work, place, axis)
        for axis, part in zip(axes, parts, strict=True)
        if abs(part) >= 1e-6 * max(map(abs, parts))
    ]
