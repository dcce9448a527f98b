"""The count, the verdict by rank, and the answers to `degree` and `stable`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.methods.statics.determinacy import counts
from stepsolve.methods.statics.determinacy.causes import cause
from stepsolve.methods.statics.determinacy.counts import Count
from stepsolve.methods.statics.determinacy.forms import extra_bars, form_of
from stepsolve.methods.statics.determinacy.holding import holding
from stepsolve.methods.statics.determinacy.motion import motion_of, sketch
from stepsolve.model.requests import Request
from stepsolve.model.units import NUMBER
from stepsolve.steps.figures import Arrow, Figure, Turn
from stepsolve.steps.prose import counted, say, some_of
from stepsolve.steps.terms import Glyph, Known, Stated, row, term
from stepsolve.working.phrases import degree_phrase, force_glyph
from stepsolve.working.sketches.outline import structure_elements
from stepsolve.working.work import Work

_FORMS = {
    "compound": "This is a compound truss: simple trusses are joined to one another by pins and bars.",
    "complex": "This is a complex truss: it is neither built up joint by joint nor made of simple trusses.",
}


def answer(work: Work, requests: Sequence[Request]) -> None:
    structure = work.structure
    if structure.is_space and structure.members:
        _space_frame(work, requests)
        return
    # Not `work.equilibrium`, which leaves out horizontal forces when the loads have none.
    equilibrium = Equilibrium(structure)
    count = counts.by_joints(structure) if structure.is_truss else counts.by_pieces(structure)
    motions = len(equilibrium.numeric.spare)
    if count.unknowns - count.equations != equilibrium.redundancy - motions:
        raise InternalError("the count of unknowns and equations disagrees with their rank")
    excess = _write_count(work, count, structure.noun, "d" if motions else "i")
    details: dict[str, object] = {"count": count.unknowns - count.equations, "mechanisms": motions}
    if motions:
        degree = _unstable(work, equilibrium, count, any(request.kind == "degree" for request in requests))
    else:
        degree = excess
        split = _split(work, excess)
        details |= split | _stable(work, count, is_rigid=bool(split))
    if _is_all_asked(work):
        _check(work, excess)
    for request in requests:
        if request.kind == "stable":
            verdict = f"The {structure.noun} is {'unstable' if motions else 'stable'}"
            work.answer_with(request.key, not motions, wording=verdict, mechanisms=motions)
        elif degree is None:
            short = counted(motions, "restraint")
            wording = f"The {structure.noun} is {short} short, and has no degree of indeterminacy"
            work.answer_with(request.key, ZERO, NUMBER, wording, None, **details)
        else:
            remark = "a mechanism" if motions else _verdict(equilibrium.redundancy)
            work.answer(request.key, degree, f"({remark})", **details)


def _is_all_asked(work: Work) -> bool:
    """Otherwise the working that follows has a free body and a check of its own."""
    return all(request.kind in ("degree", "stable") for request in work.problem.requests)


def _verdict(degree: int) -> str:
    return f"statically indeterminate to {degree_phrase(degree)}" if degree else "statically determinate"


def _write_count(work: Work, count: Count, noun: str, letter: str) -> Known:
    work.begin("Unknowns and equations", "The {} has {}.", noun, count.phrase)
    structure = work.structure
    for restraint in structure.restraints:
        if restraint.axis == "m" and not structure.ends[restraint.joint][0].members:
            work.say("The hinge at {} leaves the support there no couple to give.", restraint.joint)
    work.say(count.reason)
    if structure.supports and not structure.is_space and _is_all_asked(work):
        work.draw(lambda: _reactions_figure(work))
    work.say("The unknowns less the equations come to")
    return count.write(work, Glyph(letter))


def _split(work: Work, degree: Known) -> dict[str, object]:
    """External and internal degrees, which mean something only if the structure is rigid without its supports."""
    structure = work.structure
    whole, reactions = 6 if structure.is_space else 3, counts.reaction_count(structure)
    if len(Equilibrium(replace(structure, supports=())).numeric.spare) != whole:
        return {}
    split = {"external": reactions - whole, "internal": int(degree.value.fraction) - reactions + whole}
    if degree.value and (structure.bars or split["internal"]):
        work.say("The whole {} gives {} for the reactions,", structure.noun, counted(whole, "equation"))
        work.say("so the external and internal degrees are")
        outer = work.compute(work.name(Glyph("i", "ext")), Glyph("r") - whole, term(reactions) - whole)
        work.compute(work.name(Glyph("i", "int")), degree.name - outer.name, degree - outer)
    elif degree.value:
        work.say("The excess is all external: the {} has no closed ring.", structure.noun)
    return dict(split)


def _stable(work: Work, count: Count, is_rigid: bool) -> dict[str, object]:
    """`is_rigid` if the structure would keep its shape without its supports."""
    structure = work.structure
    form = form_of(structure) if structure.is_truss and not structure.is_space else None
    work.begin("Stability", "The count is not enough: the supports and members must also be well placed.")
    if form == "simple":
        start, extra = "a triangle" if is_rigid else "its pinned supports", extra_bars(structure, is_rigid)
        lead = say("Without {}, this", some_of([bar.name for bar in extra])) if extra else "This"
        work.say("{} is a simple truss: it grows from {}, by two bars to each new joint.", lead, start)
    else:
        work.say(_FORMS.get(form or "", ""))
    if is_rigid and not structure.is_space:
        if any(r.axis == "m" and structure.ends[r.joint][0].members for r in structure.restraints):
            work.say("The supports stop both sliding and turning.")
        else:
            work.say("The reactions are not all parallel, and their lines do not all meet at one point.")
    is_one_piece = len(structure.pieces) == 1 and not structure.bars
    steps = () if is_one_piece or structure.is_truss else holding(structure)
    work.say(steps)
    if is_one_piece or steps or form == "simple":
        work.say("So no part can move:")
    else:
        work.say(
            "Elimination shows that the {} are independent, so no part can move:", counted(count.equations, "equation")
        )
    work.say("the {} is stable and {}.", structure.noun, _verdict(count.unknowns - count.equations))
    return {"form": form} if form else {}


def _unstable(work: Work, equilibrium: Equilibrium, count: Count, wants_degree: bool) -> Known | None:
    motions, noun = len(equilibrium.numeric.spare), work.structure.noun
    rank, motion = count.equations - motions, motion_of(equilibrium)
    if count.unknowns < count.equations:
        work.begin("Stability", "There are fewer unknowns than equations, so the {} is unstable.", noun)
    else:
        work.begin("Stability", "There are enough unknowns, but they are badly placed, and the {} is unstable.", noun)
    ways = counted(motions, "way") if motions == 1 else counted(motions, "independent way")
    work.say(cause(motion))
    if equilibrium.redundancy:
        work.say("Only {} of the {} can be met whatever the loads.", rank, counted(count.equations, "equation"))
    work.say("It has {} of moving.", ways)
    work.draw(lambda: sketch(motion), is_result=True)
    if not wants_degree or not equilibrium.redundancy:
        return None
    work.say("The number of forces that statics leaves open is the unknowns less those equations:")
    return work.compute(work.name(Glyph("i")), term(count.unknowns) - rank)


def _check(work: Work, excess: Known) -> None:
    other = (counts.by_pins if work.structure.is_truss else counts.by_members)(work.structure)
    work.begin("Check", "Count in another way. {} With {},", other.reason, other.phrase)
    work.check(other.numbers, excess, principle=row(other.formula, "=", excess.name))


def _reactions_figure(work: Work) -> Figure:
    """The supports replaced by the reaction components that are counted."""
    structure = work.structure
    elements = structure_elements(structure, supports=False)
    for restraint in structure.restraints:
        at, label = structure.joints[restraint.joint].xy, (force_glyph(work.notation, restraint.joint, restraint.axis),)
        if restraint.axis != "m":
            elements.append(Arrow(at, restraint.direction.xy, label, "reaction"))
        elif structure.ends[restraint.joint][0].members:
            elements.append(Turn(at, True, label, "reaction"))
    return Figure.of(elements, size=0.85)


def _space_frame(work: Work, requests: Sequence[Request]) -> None:
    structure = work.structure
    for request in requests:
        if request.kind == "stable" and not request.is_default:
            raise ProblemError("a rigid frame in space is only counted. Ask for `degree`, not `stable`", request.line)
    degree = _write_count(work, counts.by_members(structure), "space frame", "i")
    work.say("This is the count alone. It is the degree of indeterminacy provided that the frame is stable.")
    if not structure.bars and not structure.hinges:
        rings, pieces = counts.rings(structure), len(structure.pieces)
        work.say("Check: cutting {} open exposes six unknowns each,", counted(rings, "closed ring"))
        work.say("and each rigid piece gives six equations.")
        work.check(term(counts.reaction_count(structure)) + term(6) * rings - term(6) * pieces, degree)
    for request in requests:
        if request.kind == "degree":
            wording = say("{} (by the count)", Stated(degree))
            work.answer_with(request.key, degree.value, wording=wording, source=degree, count=int(float(degree.value)))
