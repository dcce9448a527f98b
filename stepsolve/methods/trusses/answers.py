"""Chooses the method for each bar of a truss, and gives the forces and reactions as answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO
from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.statics.reactions import answers as statics_answers
from stepsolve.methods.trusses.planning.cuts import reach
from stepsolve.methods.trusses.planning.inspection import idle_bars
from stepsolve.methods.trusses.planning.sections import SectionPlanner
from stepsolve.methods.trusses.planning.swaps import find_swap, swapped
from stepsolve.methods.trusses.planning.sweep import Sweep
from stepsolve.methods.trusses.substitutes import by_substitution
from stepsolve.methods.trusses.summary import idle_figure, labelled_figure
from stepsolve.methods.trusses.truss import Truss, truss_of
from stepsolve.methods.trusses.working import MOST_BY_SECTIONS, Working, bar_forces, support_forces
from stepsolve.methods.trusses.zeros import reasons, write_idle
from stepsolve.model.methods import BAR_METHODS
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.model.trusses import NamedCuts, Substitution
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Known
from stepsolve.working.family import choose
from stepsolve.working.joints.layout import Layout
from stepsolve.working.joints.moves import Key, Side
from stepsolve.working.work import Work, recorded

_LEAST_TABULATED = 5


def answer(work: Work, requests: Sequence[Request]) -> None:
    forces = [request for request in requests if request.kind in ("forces", "N")]
    inspected = [request for request in requests if request.kind == "zero-force"]
    supports = [request for request in requests if request.kind not in ("forces", "N", "zero-force")]
    # If another family will need the bar forces, the zero ones are logged now, for it to cite.
    is_followed = any(request.kind not in ("zero-force", "degree", "stable") for request in work.problem.requests)
    has_working = bool(forces or supports) or (
        is_followed and work.structure.is_truss and not work.equilibrium.redundancy
    )
    if has_working:
        truss = truss_of(work.statics)
        if supports and _before_bars(truss, bool(forces)):
            _reactions(truss, supports, with_bars=bool(forces))
            supports = []
        if inspected:
            with work.using("joints"):
                write_idle(truss, truss.idle)
                if truss.idle and not any(request.kind == "forces" for request in forces):
                    work.draw(lambda: idle_figure(work.structure, {bar for move in truss.idle for bar in move.finds}))
        if forces:
            _forces(work, forces, with_reactions=bool(supports))
        if supports:
            statics_answers.answer(work, supports)
    for request in inspected:
        _zero_force(work, request, is_written=has_working)


def _before_bars(truss: Truss, has_bars: bool) -> bool:
    """Whether the reactions come first. On a wall with two pins, the joints give them last."""
    return not has_bars or Working(truss).whole_gives_reactions


def _reactions(truss: Truss, requests: Sequence[Request], with_bars: bool) -> None:
    if truss.structure.is_space:
        support_forces(truss.statics, checked=not with_bars)
    elif with_bars:
        truss.statics.reactions()
    statics_answers.answer(truss.work, requests)


def work_bars(
    work: Work, wanted: Mapping[Request, Sequence[Member]], with_reactions: bool = False
) -> dict[Member, Known]:
    """Find and confirm the forces in each request's bars, by the method that it calls for."""
    asked = {bar for bars in wanted.values() for bar in bars}
    bars = [bar for bar in work.structure.bars if bar in asked]
    if work.structure.is_truss:
        _in_a_truss(truss_of(work.statics), wanted, bars, with_reactions)
    found = bar_forces(work.statics, bars)
    for bar, known in found.items():
        work.confirm_force(f"N({bar.name})", known.value, bar)
    if not work.structure.is_space:
        work.closing.append(work.statics.close)
    return found


def _in_a_truss(
    truss: Truss, wanted: Mapping[Request, Sequence[Member]], bars: Sequence[Member], with_reactions: bool
) -> None:
    groups: dict[str | None, list[Key]] = {}
    for request, own in wanted.items():
        groups.setdefault(_method(truss, request, len(own)), []).extend(own)
    is_long = len(bars) >= _LEAST_TABULATED and any(bar not in truss for bar in bars)
    tabulated = bars if is_long or any(request.kind == "forces" for request in wanted) else []
    singled_out = [own[0] for own in wanted.values() if len(own) == 1]
    *earlier, (method, keys) = groups.items()
    for other, own_keys in earlier:
        _work(truss, other, own_keys, singled_out, ())
    _work(truss, method, [*keys, *(truss.structure.restraints if with_reactions else ())], singled_out, tabulated)


def _work(
    truss: Truss, method: str | None, keys: Sequence[Key], singled_out: Sequence[Member], tabulated: Sequence[Member]
) -> None:
    fresh = [key for key in keys if key not in truss]
    if method is None and fresh and _is_complex(truss) and _objection(truss, "substitute-members", 0) is None:
        method = "substitute-members"
    has_own_table = bool(fresh) and method in ("substitute-members", "tension-coefficients")
    if method == "substitute-members":
        if fresh and (swap := _swap(truss)):
            with truss.work.using(method):
                by_substitution(truss, *swap)
            fresh += truss.structure.bars
        method = "joints"
    working = Working(truss, method, _named_sides(truss) if method == "sections" else ())
    working.find(keys, singled_out)
    working.summarise(() if has_own_table else tabulated)
    if tabulated:
        truss.work.draw(lambda: labelled_figure(truss, tabulated), is_result=True)
    working.check(insist=True, also=fresh)


def _method(truss: Truss, request: Request, count: int) -> str | None:
    """The method that the file names or implies for this request, if any."""
    problem = truss.work.problem
    implied = "substitute-members" if problem.part(Substitution) else "sections" if problem.part(NamedCuts) else None
    named = next((method for method in (request.method, problem.method, implied) if method in BAR_METHODS), None)
    if named is None:
        return None
    asked = replace(request, method=named) if named == implied else request
    chosen = choose(truss.work, asked, BAR_METHODS, lambda method: _objection(truss, method, count))
    return chosen if chosen == named else None


def _objection(truss: Truss, method: str, count: int) -> str | None:
    if method == "sections" and truss.structure.is_space:
        return "cuts are made here only through plane trusses"
    if method == "sections" and count > MOST_BY_SECTIONS:
        return f"it is for a few bars, and more than the limit of {MOST_BY_SECTIONS} are asked for"
    if method == "substitute-members" and truss.work.equilibrium.redundancy:
        return "it is for statically determinate trusses"
    if method == "substitute-members" and _swap(truss) is None:
        return "no exchange of one bar gives a simple truss"
    return None


def _is_complex(truss: Truss) -> bool:
    """Whether joints and cuts would come to a stop even with the reactions known."""
    structure = truss.structure
    sweep = Sweep(truss.layout, truss.idle, rescue=SectionPlanner(truss.layout).rescue)
    return not structure.is_space and sweep.plan(set(structure.bars), truss.known | set(structure.restraints)) is None


@recorded
def _swap(truss: Truss) -> tuple[Member, tuple[str, str]] | None:
    named = truss.work.problem.part(Substitution)
    if named is None:
        return find_swap(truss.layout) if truss.work.equilibrium.is_stable else None
    simple = swapped(truss.structure, named.removed, named.added)
    if not Equilibrium(simple).is_stable:
        cause = f"with {simple.bars[-1].name} in place of {named.removed.name}, the truss is a mechanism"
        raise ProblemError(f"{cause}. Choose another exchange, or leave `substitute` out", named.line)
    return named.removed, named.added


def _named_sides(truss: Truss) -> list[Side]:
    """Both parts of each cut that the file names. With the supports set aside, a wall truss has one."""
    named, structure, sides = truss.work.problem.part(NamedCuts), truss.structure, []
    for cut in named.cuts if named else ():
        parts = [frozenset(reach(structure, joint, cut)) for bar in cut for joint in (bar.start, bar.end)]
        whole = [part for part in parts if all((bar.start in part) != (bar.end in part) for bar in cut)]
        if not whole:
            bars = ", ".join(bar.name for bar in cut)
            cause = f"cutting {bars} does not part the truss in two. List every bar that the cut crosses, and no other"
            raise ProblemError(cause, named.line if named else None)
        sides += whole
    return list(dict.fromkeys(sides))


def _forces(work: Work, requests: Sequence[Request], with_reactions: bool) -> None:
    wanted = {request: [bar] if (bar := request.quantity.bar) else list(work.structure.bars) for request in requests}
    found = work_bars(work, wanted, with_reactions)
    for request, bars in wanted.items():
        if request.quantity.bar:
            work.answer(request.key, found[bars[0]])
        else:
            # The closing table has given them.
            for bar in bars:
                work.answer_with(f"N({bar.name})", found[bar].value, FORCE, "", found[bar])


def _zero_force(work: Work, request: Request, is_written: bool) -> None:
    work.require_balance()
    structure = work.structure
    moves = idle_bars(Layout(structure, Loading(work.loads)))
    idle = {bar for move in moves for bar in move.finds}
    bars = [bar for bar in structure.bars if bar in idle]
    with work.using("joints"):
        if not moves:
            work.begin("Zero-force bars", "At every joint, each bar has other forces that could balance it.")
            work.say("Inspection shows no zero-force bar.")
        elif not is_written:
            work.begin("Zero-force bars", "Look for joints at which one bar has nothing to balance it.")
            for sentence, run in reasons(structure, moves):
                names = [bar.name for bar in bars if any(bar in move.finds for move in run)]
                work.say("{} So {} {} nothing.", sentence, listed(names), "carries" if len(names) == 1 else "carry")
            if structure.is_truss:
                work.draw(lambda: idle_figure(structure, idle))
    for bar in bars:
        work.confirm_force(f"N({bar.name})", ZERO, bar)
    names = [bar.name for bar in bars]
    work.answer_with(
        request.key, tuple(names), wording=say("Zero-force bars: {}", listed(names) or "none by inspection")
    )
