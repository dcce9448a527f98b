"""The worst value of one effect: each load placed on its influence line, and the parts added."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact, UndecidedError, total
from stepsolve.errors import InternalError, ProblemError
from stepsolve.mechanics.rolling.graph import Rolling
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.mechanics.rolling.probing import other_sizes, probing
from stepsolve.methods.influence.fixed import dead_pull, general_form, result_name
from stepsolve.methods.influence.lines import InfluenceLine
from stepsolve.methods.influence.working import worked_line
from stepsolve.methods.moving.figures import position_figure
from stepsolve.methods.moving.placements import Placement, graph_of, worst_placement
from stepsolve.methods.moving.positions import Positions
from stepsolve.methods.moving.standing_loads import fixed_part, prepare_fixed_part
from stepsolve.methods.moving.traffic import moving_loads
from stepsolve.methods.moving.wording import load_noun, worst_noun
from stepsolve.methods.work import Work
from stepsolve.model.cables import Suspension
from stepsolve.model.moving import MovingLoad, Train
from stepsolve.steps.prose import capitalised
from stepsolve.steps.terms import Known, Sum, signed_sum

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth")


@dataclass(frozen=True)
class Worst:
    known: Known
    placements: Sequence[Placement]


def symbols_of(loads: Iterable[MovingLoad]) -> set[str]:
    values = (
        value
        for load in loads
        for value in ((*load.weights, *load.spacing) if isinstance(load, Train) else (load.intensity, load.length))
    )
    return {name for value in values if value for name in value.symbols}


def depends_on_sizes(cause: ProblemError | None = None) -> ProblemError:
    return cause or ProblemError(
        "the worst position of the moving loads depends on the sizes of the symbols. "
        "Order them with `assume`, or give them numbers with `let`"
    )


def placed(work: Work, line: InfluenceLine, load: MovingLoad, sign: int) -> tuple[Placement, bool]:
    """The worst position, confirmed by a numerical search; with symbols, at many sizes of them.

    With it comes whether the other trials could be ordered too, and so can be tabled.
    """
    doubt = None
    try:
        placement = worst_placement(line, load, sign)
    except UndecidedError as error:
        # An order that is open need not matter to the winner.
        with probing({}):
            placement, doubt = worst_placement(line, load, sign), error
    pieces = line.function.pieces
    names = symbols_of([load]).union(*(piece.formula.symbols | piece.end.symbols for piece in pieces))
    is_general = not names.isdisjoint(work.variables.keys() - {line.x.key})
    for sizes in [{}, *other_sizes(() if is_general else names - {line.x.key})]:
        with probing(sizes) if sizes else nullcontext():
            graph, rolling = graph_of(line) * sign, Rolling.of(load)
            found, value = graph.greatest(rolling)[0], float(placement.value) * sign
            if abs(found - value) > 1e-7 * abs(found) and abs(found - value) > 1e-7 * (graph * -1).greatest(rolling)[0]:
                if sizes:
                    raise depends_on_sizes(doubt)
                raise InternalError(f"the working gives the worst effect as {value:.9g}, but it should be {found:.9g}")
    return placement, doubt is None


def moving_value(work: Work, line: InfluenceLine, sign: int) -> Exact:
    """With no working."""
    return total(placed(work, line, load, sign)[0].value for load in moving_loads(work))


def worst_at(work: Work, effect: Effect, sign: int, method: str) -> Worst:
    """`sign` is +1 for the greatest value and -1 for the least, in the signs of the page."""

    def make() -> Worst:
        prepare_fixed_part(work, effect)
        line = worked_line(work, effect, method)
        with work.using(method):
            work.begin(capitalised(worst_noun(work.problem, effect, sign)))
            return write_worst(work, effect, line, sign)

    return work.once(("worst", effect, sign, method), make)


def write_worst(work: Work, effect: Effect, line: InfluenceLine, sign: int, fixed_formula: Exact = ZERO) -> Worst:
    """Under the heading that is open."""
    loads, positions, placements = moving_loads(work), Positions(work, effect, line, sign), []
    nouns = [load_noun(load) for load in loads]
    for index, (load, noun) in enumerate(zip(loads, nouns, strict=True)):
        if nouns.count(noun) > 1:
            work.say("Take the {} {}.", _ORDINALS[nouns[:index].count(noun)], noun)
        placement, has_trials = placed(work, line, load, sign)
        with probing({}):
            positions.explain(load, placement, has_trials)
        placements.append(placement)
    with probing({}):
        if any(placement.value for placement in placements):
            work.draw(lambda: position_figure(work, effect, line, placements))
        name = result_name(work, effect, line, "max" if sign > 0 else "min")
        acting = [(tag, own) for tag, own in zip(_tags(loads), placements, strict=True) if own.value]
        has_others = bool(work.loads) or (effect.kind == "H" and _has_dead_load(work))
        if len(acting) < 2 and not has_others:
            return Worst(positions.amount(acting[0][1] if acting else placements[0], name), placements)
        parts = [positions.amount(own, result_name(work, effect, line, tag, is_part=True)) for tag, own in acting]
    parts += filter(None, (fixed_part(work, effect, line, fixed_formula), dead_pull(work, effect, line)))
    names = Sum(tuple((1, part.name) for part in parts))
    whole = signed_sum(parts)
    return Worst(work.compute(name, names, whole, form=general_form(work, whole.evaluate())), placements)


def _has_dead_load(work: Work) -> bool:
    suspension = work.problem.part(Suspension)
    return bool(suspension and suspension.dead)


def _tags(loads: Sequence[MovingLoad]) -> list[str]:
    words = [load_noun(load).split()[0] for load in loads]
    return [word + (str(words[: n + 1].count(word)) if words.count(word) > 1 else "") for n, word in enumerate(words)]
