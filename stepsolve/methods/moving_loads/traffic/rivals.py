"""In symbols, the proof that no other position of the loads is worse than the one worked.

A position is planned at typical sizes. Every rival is then written as a formula and compared with it for all sizes.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import pairwise, product

from stepsolve.algebra import (
    ZERO,
    Exact,
    Piece,
    Piecewise,
    UndecidedError,
    active_assumptions,
    coefficients,
    derivative,
    integral,
    probing,
    provisos,
    symbol,
    total,
)
from stepsolve.algebra.assumptions import noting
from stepsolve.algebra.cases import branches
from stepsolve.algebra.effort import has_searched_enough, within_budget
from stepsolve.algebra.sizes import NEAR
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.traffic.placements import POSITION, formulas_under, standing_states, worst_placement
from stepsolve.model.moving import MovingLoad, Train, may_start_at, stops_of
from stepsolve.working.work import Work

SHARE = symbol("tau_")
"""A section as a share of the span, for telling whether a problem is the same at every size."""
_MOST_BRANCHES, _SAMPLES, _BUDGET = 24, 14, 1_000_000
_UNPROVED = "no other position of the moving loads is worse, which holds at every size tried but is not proved"

Family = Callable[[], Iterable[Exact]]
"""Gives some values that the effect can take. It may compare the symbols to do so."""
Search = Callable[[], tuple[float, float]]
"""At the active sizes: the worst that a numerical search finds, and the size of such values."""


def are_alike(values: Iterable[Exact]) -> bool:
    """Whether they are in the same proportions at every size."""
    first, *others = [value for value in values if value] or [ZERO]
    return all((value / first).symbols <= SHARE.symbols for value in others)


def lengths_of(load: MovingLoad, origin: Exact) -> Sequence[Exact]:
    return [*load.offsets, *(x - origin for x in load.within or ())]


def forces_of(load: MovingLoad, span: Exact) -> Sequence[Exact]:
    return load.weights if isinstance(load, Train) else [load.intensity * span]


def is_similar(line: InfluenceLine, load: MovingLoad) -> bool:
    """Whether the line and the load only change scale with the symbols, so that one size stands for all."""
    pieces, x = line.function.pieces, line.x.symbol
    first, span = pieces[0].start, pieces[-1].end - pieces[0].start
    shapes = [coefficients(piece.formula.at(x, first + span * x), x) or [piece.formula] for piece in pieces]
    lengths = [*(piece.end - first for piece in pieces), *lengths_of(load, first)]
    return are_alike(lengths) and are_alike(forces_of(load, span)) and are_alike(n for own in shapes for n in own)


def families(line: InfluenceLine, load: MovingLoad, sign: int) -> list[Family]:
    """Between them, every value that could be the worst."""
    if not isinstance(load, Train) and not load.length:
        return [lambda: [worst_placement(line, load, sign).value]]
    ways: Sequence[MovingLoad] = load.ways if isinstance(load, Train) else [load]
    off: list[Family] = [] if load.within else [lambda: [ZERO]]
    if not (isinstance(load, Train) and line.is_straight):
        return [*off, *(partial(_rolled, line, way, sign) for way in ways)]
    stops = [*product(load.ways, range(len(load.weights)), (x for x, _, _ in line.corners))]
    stops += [(train, *stop) for train in load.ways for stop in stops_of(load)]
    return [*off, *(partial(_stood, line, *stop, sign) for stop in stops)]


def _stood(line: InfluenceLine, train: Train, wheel: int, x: Exact, sign: int) -> list[Exact]:
    if not may_start_at(train, x - train.offsets[wheel]):
        return []
    return [state.value for state in standing_states(line, train, wheel, x, sign)]


def _rolled(line: InfluenceLine, load: MovingLoad, sign: int) -> Iterator[Exact]:
    """The effect wherever a point of the load is at a corner, and wherever it is stationary between."""
    offsets, x = load.offsets, line.x.symbol
    sizes = load.weights if isinstance(load, Train) else (-load.intensity, load.intensity)
    ends = [at - offsets[index] for index, at in stops_of(load)]
    events = sorted(dict.fromkeys([*(corner - offset for corner, _, _ in line.corners for offset in offsets), *ends]))
    reached = ZERO
    for low, high in pairwise(events):
        under = zip(sizes, offsets, formulas_under(line, offsets, (low + high) * Fraction(1, 2)), strict=True)
        effect = total(size * formula.at(x, POSITION + offset) for size, offset, formula in under if formula)
        if not isinstance(load, Train):
            # For a uniform load, the ordinates under its ends give the rate at which the effect grows.
            effect = reached + integral(effect, POSITION, low)
            reached = effect.at(POSITION, high)
        if may_start_at(load, low):
            yield from (
                values_on(effect, POSITION, low, high, sign) if may_start_at(load, high) else [effect.at(POSITION, low)]
            )


def values_on(formula: Exact, variable: Exact, start: Exact, end: Exact, sign: int) -> list[Exact]:
    """The values at which `sign` times a formula could be greatest in a range."""
    if not derivative(formula, variable):
        return [formula]
    candidates = Piecewise(variable, (Piece(start, end, formula),)).candidates
    return [found.value for found in candidates if sign in found.signs]


def require_unbeaten(work: Work, claim: Exact, rivals: Iterable[Family], sign: int, searched: Search) -> None:
    """Raises UndecidedError if, at some sizes, `sign` times a rival exceeds `sign` times the claim.

    Where no proof is found, a numerical search at many sizes has the last word, and the solution says so.
    """
    is_refuted = False
    for family in rivals:
        if is_refuted and has_searched_enough():
            break
        if _is_unbeaten(claim, family, sign) or is_refuted:
            continue
        # The other families may yet show the rival that wins, and so the rule that tells the cases apart.
        if not (is_refuted := _is_beaten_somewhere(work, claim * sign, searched)):
            provisos().in_words.append(_UNPROVED)
            return
    if is_refuted:
        raise _depends()


def _is_unbeaten(claim: Exact, family: Family, sign: int) -> bool:
    """True if that is proved, and False if the proof is out of reach. A rival that wins raises UndecidedError."""
    known = active_assumptions()
    with within_budget(_BUDGET), suppress(ZeroDivisionError), noting() as noted:
        for branch in branches(partial(_beating, claim, family, sign), _MOST_BRANCHES, only=UndecidedError):
            if isinstance(branch.outcome, UndecidedError):
                return False
            if isinstance(branch.outcome, Exact):
                # The last comparison is the one that matters. The others only placed the wheels.
                ways = (*known.region.pivots(branch.outcome), *(fork.value for fork, _ in reversed(branch.forks)))
                fork = next((own for value in ways if (own := known.fork(value))), None)
                raise UndecidedError.about(fork, known) if fork else _depends()
        return not (noted.unproved or noted.throughout)
    return False


def _beating(claim: Exact, family: Family, sign: int) -> Exact | None:
    """The margin of the first rival that beats the claim."""
    return next((margin for value in family() if (margin := (value - claim) * sign) > 0), None)


def _is_beaten_somewhere(work: Work, claim: Exact, searched: Search) -> bool:
    known = active_assumptions()
    samples = list(known.sizes.samples(work.problem.symbols))
    for sizes in (*samples[: 2 * _SAMPLES], *samples[NEAR : NEAR + _SAMPLES]):
        # Sizes that floating point cannot hold apart would show a difference that is not there.
        if known.sizes.allows(sizes, 1e-4):
            with probing(sizes), suppress(ArithmeticError, ValueError):
                found, scale = searched()
                if found > float(claim) + 1e-6 * scale:
                    return True
    return False


def _depends() -> UndecidedError:
    return UndecidedError(
        "the worst position of the moving loads depends on the sizes of the symbols. "
        "Order them with `assume`, or give them numbers with `let`"
    )
