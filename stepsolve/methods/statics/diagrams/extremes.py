"""Greatest values and changes of sign, worked from the formulas."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from stepsolve.algebra import ZERO, Exact, UndecidedError, greatest
from stepsolve.algebra.piecewise import Candidate
from stepsolve.methods.statics.diagrams.forces import Forces
from stepsolve.methods.statics.diagrams.nouns import NOUNS, extreme_noun
from stepsolve.model.places import Leg, is_on_line
from stepsolve.model.requests import Request
from stepsolve.model.units import FORCE, LENGTH, MOMENT
from stepsolve.steps.prose import Text, capitalised, counted, listed, say
from stepsolve.steps.terms import Amount, Known, Stated, row
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.symmetry import is_image
from stepsolve.working.work import Work, recorded

_TYPICAL = "Where the moment peaks depends on the sizes of the symbols. The figure is drawn for typical ones."

Peak = tuple[Known | None, Known]
"""Where an extreme lies, if an equation gave that, and its value."""
Within = tuple[Forces, Exact, Exact]
"""Part of a run, between two values of its coordinate."""


def _candidates(forces: Forces, kind: str, start: Exact, end: Exact) -> list[Candidate]:
    function = forces.function(kind)
    if (start, end) == (forces.run.start, forces.run.end):
        return function.candidates
    edges = [Candidate(x, function.at(x, side), function.index(x, side), side) for x, side in ((start, 1), (end, -1))]
    return [edges[0], *(found for found in function.candidates if start < found.x < end), edges[1]]


def _best(parts: Sequence[Within], kind: str, operator: str) -> tuple[Forces, Candidate, Exact]:
    options = [
        (forces, found, start) for forces, start, end in parts for found in _candidates(forces, kind, start, end)
    ]
    if len(parts) == 1 and not parts[0][0].run.is_line:
        # Of equals, the first is meant, and on a beam that is the leftmost however the member is named.
        options.sort(key=lambda option: float(_reported(option[0], option[1].x, option[2])))
    signs = {"max": (1,), "min": (-1,), "max abs": (1, -1)}[operator]
    is_whole = all((start, end) == (forces.run.start, forces.run.end) for forces, start, end in parts)
    signed = [(option, sign) for option in options for sign in signs if sign in option[1].signs or not is_whole]
    return greatest(signed, lambda pair: pair[0][1].value * pair[1])[0]


def extreme(work: Work, request: Request, parts: Sequence[Within]) -> None:
    kind, operator = request.kind, request.operator
    forces, best, start = _best(parts, kind, operator)
    flips = kind == "V" and work.notation.shear_sign < 0 and operator != "max abs"
    printed = ("min" if operator == "max" else "max") if flips else operator
    within = f" in {request.quantity.argument}" if request.quantity.members else ""
    noun = extreme_noun(kind, printed, work.structure.noun != "frame")
    is_reached = operator == "max abs" or best.value.drawn_sign() == (1 if operator == "max" else -1)
    if not is_reached:
        noun = f"{'highest' if printed == 'max' else 'lowest'} value of the {NOUNS[kind]}"
    place, known = _found(
        forces, kind, best.x, best.value, write=partial(_write, forces, kind, best, noun + within, printed)
    )
    confirm_at(work, request.key, forces, kind, best.x, best.side, known.fixed)
    _confirm_unbeaten(work, request, parts, known.fixed)
    x = _reported(forces, best.x, start)
    where = forces.where(best.x, best.side if _jumps(forces, kind, best) else 0, is_answer=True)
    is_said = known.name.sense is not None and known.name.sense.keeps_sign and noun.split()[1] in ("sagging", "hogging")
    stated = Stated(replace(known, name=replace(known.name, sense=None)) if is_said else known)
    wording = say("{}: {} {}", capitalised(noun + within), stated, where)
    if request.wants_x:
        work.answer_with(request.key, x, LENGTH, wording, place)
    else:
        work.answer_with(
            request.key, abs(known.fixed) if operator == "max abs" else known.fixed, known.name.measure, wording, known
        )


@recorded
def _found(forces: Forces, kind: str, x: Exact, value: Exact, *, write: Callable[[], Peak]) -> Peak:
    """An extreme that was asked for and a peak that a diagram labels may be the same, and are then worked once."""
    return write()


def work_peaks(work: Work, runs: Sequence[Forces]) -> None:
    """Work out the peaks of M that the diagram will show."""

    def write(forces: Forces, index: int, x: Exact) -> Peak:
        within = "" if forces.run.is_line else f" of {forces.run.name}"
        where = forces.run.name if within and len(forces.stretches) == 1 else (forces.span(index), within)
        written.append(x)
        lead = "{} peaks again in {}." if written[1:] else "{} peaks where the shear is zero, in {}."
        work.say(lead, forces.glyph("M"), where)
        return forces.stationary(
            "M", index, x, f"peak,{len(written)}" if sum(at not in own.peaks for own, _, at in peaks) > 1 else "peak"
        )

    every, written = list(_peaks(work, runs)), list[Exact]()
    peaks = [own for own in every if not is_image(work, [own[0].run.place(own[2]).point])]
    for forces, index, x in peaks:
        value = forces.function("M").pieces[index].formula.at(forces.x.symbol, x)
        _found(forces, "M", x, value, write=partial(write, forces, index, x))
    work.say("By symmetry, the peaks on the other side are of the same size." * (len(peaks) < len(every)))


def _peaks(work: Work, runs: Sequence[Forces]) -> Iterator[tuple[Forces, int, Exact]]:
    for forces in (own for own in runs if own.method != "areas"):
        function = forces.function("M")
        for index in range(len(function.pieces)):
            try:
                yield from [(forces, index, x) for x in function.stationary(index)]
            except UndecidedError:
                work.say_once(_TYPICAL)


def _reported(forces: Forces, x: Exact, start: Exact) -> Exact:
    """A place as an answer gives it."""
    run = forces.run
    return x if run.is_line else run.place(x).point.x if is_on_line(forces.work.structure, run) else x - start


def _jumps(forces: Forces, kind: str, found: Candidate) -> bool:
    function = forces.function(kind)
    return function.at(found.x, 1) != function.at(found.x, -1)


def _shears_either_side(forces: Forces, x: Exact) -> list[Amount]:
    """In the page's sign, if they differ in it."""
    if x in (forces.run.start, forces.run.end) or ("V", 0) not in forces.formulas:
        return []
    shears = [forces.function("V", printed=True).at(x, side) for side in (-1, 1)]
    return [Amount(own, FORCE) for own in shears] if (shears[0] * shears[1]).proved_sign() == -1 else []


def _write(forces: Forces, kind: str, best: Candidate, noun: str, operator: str) -> Peak:
    work, place = forces.work, None
    with work.using(forces.method):
        work.begin(capitalised(noun))
        if best.side:
            side = best.side if _jumps(forces, kind, best) else 0
            if kind == "M" and not side and (shears := _shears_either_side(forces, best.x)):
                work.say("The shear changes sign {}, from {} to {}.", forces.where(best.x, side), *shears)
            else:
                work.say("It lies at a peak or at the end of a stretch: here, {}.", forces.where(best.x, side))
            known = forces.value(kind, best.x, side)
        else:
            reason = "the shear is zero" if kind == "M" else "its slope is zero"
            work.say("{} peaks where {}, in {}.", forces.glyph(kind), reason, forces.span(best.piece))
            forces.peaks |= {best.x} if kind == "M" else set()
            place, known = forces.stationary(kind, best.piece, best.x, "min" if operator == "min" else "max")
        if not work.ends_with_equation:
            work.say("There, {}.", Stated(known))
    return place, known


def zeros(work: Work, request: Request, part: Within) -> None:
    forces, start, end = part
    kind, function = request.kind, forces.function(request.kind)
    changes = [(x, index) for x, index in function.sign_changes() if start < x < end]
    title = "Points of contraflexure" if kind == "M" else f"Zeros of the {NOUNS[kind]}"
    with work.using(forces.method):
        work.begin(
            title,
            "{} changes sign {}.",
            forces.glyph(kind),
            ("nowhere", "once", "twice")[len(changes)] if len(changes) < 3 else counted(len(changes), "time"),
        )
        for x, index in changes:
            if x in (function.pieces[index].start, function.pieces[index].end):
                work.say("One change of sign is {}.", forces.where(x))
            else:
                forces.zero(kind, index, x)
                confirm_at(work, request.key, forces, kind, x, 0, ZERO)
    found = tuple(sorted((_reported(forces, x, start) for x, _ in changes), key=float))
    places: list[Text] = [(row(forces.x, "=", Amount(x, LENGTH, is_answer=True)),) for x, _ in changes]
    work.answer_with(request.key, found, LENGTH, say("{}: {}", title, listed(places) if places else "none"))


def witnessed(work: Work, leg: Leg, kind: str, x: float, side: int) -> float:
    t = float(leg.end) - x if leg.backwards else x - float(leg.start)
    way = -1 if leg.backwards else 1
    return work.witness.internal(leg.member, kind, t, side * way) * (way if kind == "M" else 1)


def confirm_at(work: Work, what: str, forces: Forces, kind: str, x: Exact, side: int, value: Exact) -> None:
    leg, measure = forces.run.leg_at(x, side), forces.statics.force * LENGTH if kind == "M" else forces.statics.force
    work.confirm(what, value, lambda: witnessed(work, leg, kind, float(x), side or -1), measure)


@recorded
def confirm_function(work: Work, forces: Forces, kind: str) -> None:
    for piece in forces.function(kind).pieces:
        for share in (2, 5):
            x = piece.start + (piece.end - piece.start) * share / 7
            confirm_at(work, kind, forces, kind, x, 0, piece.formula.at(forces.x.symbol, x))


def _confirm_unbeaten(work: Work, request: Request, parts: Sequence[Within], value: Exact) -> None:
    """No value that the witness samples may pass the extreme."""

    def size(found: float) -> float:
        return {"max": found, "min": -found, "max abs": abs(found)}[request.operator]

    def test() -> None:
        claimed = size(float(value))
        found = [
            size(witnessed(work, leg, request.kind, x, 1))
            for forces, start, end in parts
            for leg in forces.run.legs
            for x in (float(leg.start) + float(leg.end - leg.start) * (index + 0.5) / 16 for index in range(16))
            if float(start) < x < float(end)
        ]
        scale = partial(work.scale, MOMENT if request.kind == "M" else FORCE)
        require_agreement(request.key, claimed, max([claimed, *found]), scale)

    for forces, _, _ in parts:
        confirm_function(work, forces, request.kind)
    work.at_each_size(test)
