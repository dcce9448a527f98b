"""The worst value of one effect: each load placed on its influence line, and the parts added."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, UndecidedError, active_assumptions, as_drawn, probing, total
from stepsolve.mechanics.rolling.graph import Graph, Rolling
from stepsolve.mechanics.rolling.influence import Effect
from stepsolve.methods.moving_loads.influence.fixed import dead_pull, general_form, result_name
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.working import worked_line
from stepsolve.methods.moving_loads.traffic.checks import plan_check
from stepsolve.methods.moving_loads.traffic.figures import draw_positions
from stepsolve.methods.moving_loads.traffic.placements import (
    Placement,
    Standing,
    graph_of,
    require_valid,
    trials_for,
    worst_placement,
)
from stepsolve.methods.moving_loads.traffic.positions import Positions
from stepsolve.methods.moving_loads.traffic.rivals import families, is_similar, require_unbeaten
from stepsolve.methods.moving_loads.traffic.standing_loads import fixed_part, prepare_fixed_part
from stepsolve.methods.moving_loads.traffic.traffic import moving_loads
from stepsolve.methods.moving_loads.traffic.wording import ORDINALS, load_noun, worst_noun, worst_parts
from stepsolve.model.cables import Suspension
from stepsolve.model.moving import MovingLoad, Train
from stepsolve.model.requests import INTERNAL_FORCES, Quantity
from stepsolve.steps.prose import capitalised, joined
from stepsolve.steps.terms import Known, Name, Sum, signed_sum
from stepsolve.verify.tolerance import require_agreement
from stepsolve.working.work import Work, recorded


@dataclass(frozen=True)
class Worst:
    known: Known
    placements: Sequence[Placement]


def placed(work: Work, line: InfluenceLine, load: MovingLoad, sign: int) -> Placement:
    """The worst position: planned at the typical sizes, proved for all, and confirmed by a numerical search."""
    with probing({}):
        placement = worst_placement(line, load, sign)

    def searched() -> tuple[float, float]:
        """The worst value, and the size of the line's effects."""
        graph, rolling = graph_of(line) * sign, Rolling.of(load)
        found = graph.greatest(rolling)[0]
        return found, max(found, (graph * -1).greatest(rolling)[0], *_tallest(graph, rolling))

    def confirm() -> None:
        found, scale = searched()
        require_agreement("the worst effect", float(placement.value) * sign, found, lambda: scale)

    if not active_assumptions().is_probe and not is_similar(line, load):
        require_unbeaten(work, placement.value, families(line, load, sign), sign, searched)
        require_valid(line, placement, sign)
    work.at_each_size(confirm)
    return placement


def _tallest(graph: Graph, rolling: Rolling) -> list[float]:
    """A range may keep a load where the line is zero, and then rounding is judged against the rest of the line."""
    free = replace(rolling, within=Rolling.within)
    return [(graph * way).greatest(free)[0] for way in (1, -1)] if free != rolling else []


def moving_value(work: Work, line: InfluenceLine, sign: int) -> Exact:
    """With no working."""
    return total(placed(work, line, load, sign).value for load in moving_loads(work))


@recorded
def worst_at(work: Work, effect: Effect, sign: int, method: str) -> Worst:
    """`sign` is +1 for the greatest value and -1 for the least, in the signs of the page."""
    prepare_fixed_part(work, effect)
    line = worked_line(work, effect, method)
    with work.using(method):
        work.begin(capitalised(worst_noun(work.problem, effect, sign)))
        worst = write_worst(work, effect, line, sign)
        if is_unreversed(effect, sign, worst.known):
            work.retitle(capitalised(joined(worst_parts(work.problem, effect, sign, is_reached=False))))
            words = ("in compression", "in tension") if effect.kind == "N" else ("negative", "positive")
            work.say("So it is never {}, wherever the loads may stand.", words[sign > 0])
        plan_check(work, effect, worst.known, worst.placements, method)
        return worst


def is_unreversed(quantity: Quantity, sign: int, worst: Known) -> bool:
    """Whether even the worst value of this sign has the other one."""
    return quantity.kind in INTERNAL_FORCES and worst.value.drawn_sign() == -sign


def write_worst(
    work: Work,
    effect: Effect,
    line: InfluenceLine,
    sign: int,
    fixed_formula: Exact = ZERO,
    near: tuple[Name, Exact] | None = None,
) -> Worst:
    """Under the heading that is open."""
    loads, positions, placements = moving_loads(work), Positions(work, effect, line, sign, near), []
    nouns = [load_noun(load) for load in loads]
    for index, (load, noun) in enumerate(zip(loads, nouns, strict=True)):
        if nouns.count(noun) > 1:
            work.say("Take the {} {}.", ORDINALS[nouns[:index].count(noun)], noun)
        placement = placed(work, line, load, sign)
        has_trials = _has_trials(line, load, placement, sign)
        with as_drawn():
            positions.explain(load, placement, has_trials)
        placements.append(placement)
    with probing({}):
        name = result_name(work, effect, line, "max" if sign > 0 else "min")
        draw_positions(work, line, placements, ("for ", name))
        acting = [(tag, own) for tag, own in zip(_tags(loads), placements, strict=True) if own.value]
        has_others = bool(work.loads) or (effect.kind == "H" and _has_dead_load(work))
        if len(acting) < 2 and not has_others:
            return Worst(positions.amount(acting[0][1] if acting else placements[0], name), placements)
        # The parts of the greatest and of the least value must not share their names.
        mark = "" if work.is_new(write_worst, effect) else ",max" if sign > 0 else ",min"
        parts = [
            positions.amount(own, result_name(work, effect, line, tag + mark, is_part=True)) for tag, own in acting
        ]
    parts += filter(None, (fixed_part(work, effect, line, fixed_formula), dead_pull(work, effect, line=line)))
    names = Sum(tuple((1, part.name) for part in parts))
    whole = signed_sum(parts)
    return Worst(work.compute(name, names, whole, form=general_form(work, whole.evaluate())), placements)


def _has_trials(line: InfluenceLine, load: MovingLoad, best: Placement, sign: int) -> bool:
    """Whether each rival position has one formula at every size, and so can be tabled."""
    try:
        if isinstance(load, Train) and isinstance(best, Standing) and best.wheel is not None:
            trials_for(line, load, best, sign)
    except UndecidedError:
        return False
    return True


def _has_dead_load(work: Work) -> bool:
    suspension = work.problem.part(Suspension)
    return bool(suspension and suspension.dead)


def _tags(loads: Sequence[MovingLoad]) -> list[str]:
    words = [load_noun(load).split()[0] for load in loads]
    return [word + (str(words[: n + 1].count(word)) if words.count(word) > 1 else "") for n, word in enumerate(words)]
