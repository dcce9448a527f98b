"""The methods for bar forces that are routes through the one working of joints and cuts."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from stepsolve.errors import ProblemError
from stepsolve.mechanics.equilibrium import Equilibrium
from stepsolve.methods.trusses.planning.cuts import reach
from stepsolve.methods.trusses.planning.sections import SectionPlanner
from stepsolve.methods.trusses.planning.swaps import find_swap, swapped
from stepsolve.methods.trusses.planning.sweep import Sweep
from stepsolve.methods.trusses.substitutes import by_substitution
from stepsolve.methods.trusses.summary import labelled_figure
from stepsolve.methods.trusses.truss import Truss
from stepsolve.methods.trusses.working import MOST_BY_SECTIONS, Working
from stepsolve.model.structure import Member
from stepsolve.model.trusses import NamedCuts, Substitution
from stepsolve.working.joints.moves import Key, Side
from stepsolve.working.work import recorded


@dataclass(frozen=True)
class Wanted:
    keys: Sequence[Key]
    singled_out: Sequence[Member] = ()
    """The bars that are asked for by name."""
    tabulated: Sequence[Member] = ()
    """The bars of the closing table and figure."""


@dataclass(frozen=True)
class BarMethod:
    """What a method for the forces in a truss provides."""

    find: Callable[[Truss, Wanted], None]
    """Write the working and its check, and leave the forces in the truss."""
    objection: Callable[[Truss, int], str | None] = lambda truss, count: None
    """Why it cannot find this many bars of this truss."""


def by_usual_route(truss: Truss, wanted: Wanted) -> None:
    is_stuck = any(key not in truss for key in wanted.keys) and _is_complex(truss)
    if is_stuck and _needs_an_exchange(truss, 0) is None:
        _by_substitution(truss, wanted)
    else:
        _by(None, truss, wanted)


def _by(method: str | None, truss: Truss, wanted: Wanted, done: Sequence[Key] = ()) -> None:
    """`done` are forces that a table has just given."""
    fresh = [*(key for key in wanted.keys if key not in truss), *done]
    has_own_table = bool(done) or (bool(fresh) and method == "tension-coefficients")
    working = Working(truss, method, _named_sides(truss) if method == "sections" else ())
    working.find(wanted.keys, wanted.singled_out)
    working.summarise(() if has_own_table else wanted.tabulated)
    if wanted.tabulated:
        truss.work.draw(lambda: labelled_figure(truss, wanted.tabulated), is_result=True)
    working.check(insist=True, also=fresh)


def _by_substitution(truss: Truss, wanted: Wanted) -> None:
    fresh = [key for key in wanted.keys if key not in truss]
    if fresh and (swap := _swap(truss)):
        with truss.work.using("substitute-members"):
            by_substitution(truss, *swap)
        fresh += truss.structure.bars
    _by("joints", truss, wanted, fresh)


def _needs_a_cut(truss: Truss, count: int) -> str | None:
    if truss.structure.is_space:
        return "cuts are made here only through plane trusses"
    if count > MOST_BY_SECTIONS:
        return f"it is for a few bars, and more than the limit of {MOST_BY_SECTIONS} are asked for"
    return None


def _needs_an_exchange(truss: Truss, count: int) -> str | None:
    if truss.work.equilibrium.redundancy:
        return "it is for statically determinate trusses"
    return "no exchange of one bar gives a simple truss" if _swap(truss) is None else None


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


JOINTS = BarMethod(partial(_by, "joints"))
SECTIONS = BarMethod(partial(_by, "sections"), _needs_a_cut)
TENSION_COEFFICIENTS = BarMethod(partial(_by, "tension-coefficients"))
SUBSTITUTE_MEMBERS = BarMethod(_by_substitution, _needs_an_exchange)
