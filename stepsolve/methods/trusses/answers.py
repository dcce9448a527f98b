"""Chooses the method for each bar of a truss, and gives the forces and reactions as answers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ZERO
from stepsolve.mechanics.loading import Loading
from stepsolve.methods.statics.reactions import answers as statics_answers
from stepsolve.methods.trusses.planning.inspection import idle_bars
from stepsolve.methods.trusses.routes import BarMethod, Wanted, by_usual_route
from stepsolve.methods.trusses.summary import idle_figure
from stepsolve.methods.trusses.truss import Truss, truss_of
from stepsolve.methods.trusses.working import Working, bar_forces, support_forces
from stepsolve.methods.trusses.zeros import reasons, write_idle
from stepsolve.model.methods import BAR_METHODS, Subject
from stepsolve.model.requests import Request
from stepsolve.model.structure import Member
from stepsolve.model.trusses import NamedCuts, Substitution
from stepsolve.model.units import FORCE
from stepsolve.steps.prose import listed, say
from stepsolve.steps.terms import Known
from stepsolve.working.family import choose, implementations
from stepsolve.working.joints.layout import Layout
from stepsolve.working.joints.moves import Key
from stepsolve.working.work import Work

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
        _work(truss, other, Wanted(own_keys, singled_out))
    keys += truss.structure.restraints if with_reactions else ()
    _work(truss, method, Wanted(keys, singled_out, tabulated))


def _work(truss: Truss, method: str | None, wanted: Wanted) -> None:
    (_registered(method).find if method else by_usual_route)(truss, wanted)


def _registered(method: str) -> BarMethod:
    found: BarMethod = implementations(Subject.BAR_FORCES)[method]()
    return found


def _method(truss: Truss, request: Request, count: int) -> str | None:
    """The method that the file names or implies for this request, if any."""
    problem = truss.work.problem
    implied = "substitute-members" if problem.part(Substitution) else "sections" if problem.part(NamedCuts) else None
    named = next((method for method in (request.method, problem.method, implied) if method in BAR_METHODS), None)
    if named is None:
        return None
    asked = replace(request, method=named) if named == implied else request
    chosen = choose(truss.work, asked, BAR_METHODS, lambda method: _registered(method).objection(truss, count))
    return chosen if chosen == named else None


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
