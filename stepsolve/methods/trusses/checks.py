"""The closing check of a truss: an equation that its working has not used."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from stepsolve.methods.trusses.figures import part_figure
from stepsolve.methods.trusses.planning.cuts import equations
from stepsolve.methods.trusses.planning.sections import SectionPlanner
from stepsolve.methods.trusses.resolver import Resolver
from stepsolve.methods.trusses.sections import Section
from stepsolve.methods.trusses.truss import Truss
from stepsolve.model.structure import Member
from stepsolve.steps.prose import Text, Wording, listed, say
from stepsolve.steps.terms import Glyph, Known, Term
from stepsolve.working.bodies.bearings import is_sloping
from stepsolve.working.joints.moves import Balance, Cut, Joint, Key, Side
from stepsolve.working.work import Work

_MOST_CENTRES, _WORTH_A_CHECK = 8, 3


def check(resolver: Resolver, fresh: Collection[Key], *, insist: bool) -> None:
    """Test the `fresh` forces. To `insist` is to draw the other part, or find another force, if that is needed."""
    truss = resolver.truss
    tested = {key for key in fresh if truss[key].value}
    if _at_a_joint(resolver, tested) or _on_a_cut(truss, tested) or not insist:
        return
    is_enough = (
        truss.work.is_checked and not truss.open_reactions and not untested(truss.work, map(truss.__getitem__, tested))
    )
    if _on_the_other_part(truss, tested) or is_enough:
        return
    if not _on_solved_joints(resolver) and truss.used and not truss.structure.is_space:
        _after_finishing(resolver)


def untested(work: Work, results: Iterable[Known]) -> bool:
    """Whether so many of these have escaped the checks so far that they are worth one of their own."""
    return sum(bool(own.value) and own.name.key not in work.slips.covered for own in results) >= _WORTH_A_CHECK


def _at_a_joint(resolver: Resolver, tested: set[Key]) -> bool:
    truss, layout = resolver.truss, resolver.layout
    inspected = {move.joint for move in truss.idle}
    spare: list[tuple[tuple[object, ...], list[Balance]]] = []
    for joint, ways in layout.ways.items():
        side = frozenset([joint])
        used = truss.used.get(side, [])
        if len(used) >= len(layout.axes) or any(key not in truss for key in ways):
            continue
        # The image of a joint already solved would only repeat its equations.
        if any(key in truss.mirrored and truss.mirrored[key] not in ways for key in ways):
            continue
        acting, is_central = truss.acting(side), any(key in truss.mirrored for key in ways)
        # Two forces alone are equal and opposite, so a second equation would only say that again.
        if used and sum(bool(truss[key].value) for key in acting) + len(truss.loads(side)) < 3:
            continue
        options = [Balance(side, axis) for axis in ("y" if is_central else layout.axes)]
        options = [b for b in options if b not in used and tested.intersection(layout.shares(b, acting))]
        if options:
            spare.append(((joint not in inspected, len(options), not used, layout.points[joint]), options))
    if not spare:
        return False
    likeliest = [options for _, options in sorted(spare, key=lambda option: option[0], reverse=True)[:_MOST_CENTRES]]
    balances = max(
        (_telling(resolver, options) for options in likeliest), key=lambda own: len(set().union(*own.values()))
    )
    (joint,) = side = next(iter(balances)).side
    with truss.work.checking():
        truss.work.begin("Check", "Every force at joint {} is now known, and the joint must be in balance.", joint)
        if side not in truss.used:
            resolver.show(joint)
        return any([_write(truss, *resolver.equation(balance)) for balance in balances])  # noqa: C419 - each is written


def _telling(resolver: Resolver, options: Sequence[Balance]) -> dict[Balance, set[str]]:
    """Of a joint's equations, as many as it has to spare, with the results that each would be the first to test."""
    truss, slips = resolver.truss, resolver.work.slips
    gains = {balance: slips.gain(slips.rates(resolver.equation(balance)[0])) for balance in options}
    count = len(truss.layout.axes) - len(truss.used.get(options[0].side, ()))
    best = sorted(gains, key=lambda balance: -len(gains[balance]))[:count]
    return {balance: gains[balance] for balance in options if balance in best}


def _write(truss: Truss, lhs: Term, principle: Term, why: Wording = "") -> bool:
    return truss.work.check(lhs, principle=principle, why=why)


def _cuts(truss: Truss) -> list[Side]:
    return [side for side in reversed(truss.used) if len(side) > 1 and not truss.structure.is_space]


def _on_a_cut(truss: Truss, tested: set[Key]) -> bool:
    for side in _cuts(truss):
        options = [
            (len(tested & bars) - cost, balance)
            for balance, bars, cost in equations(truss.layout, side)
            if balance not in truss.used[side] and isinstance(balance.axis, str) and tested & bars
            if all(bar in truss for bar in bars) and not isinstance(balance.centre, tuple)
        ]
        if options:
            section = Section(truss, side)
            name = truss.cut_names[frozenset(section.cut)]
            slips, ranked = truss.work.slips, sorted(options, key=lambda option: -option[0])[:_MOST_CENTRES]
            best = max(
                (section.equation(own) for _, own in ranked), key=lambda own: len(slips.gain(slips.rates(own[0])))
            )
            return _write(
                truss, *best, say("The part kept at section {}–{} must also satisfy", Glyph(name), Glyph(name))
            )
    return False


def _on_the_other_part(truss: Truss, tested: set[Key]) -> bool:
    for side in _cuts(truss) if not truss.open_reactions else ():
        last = truss.used[side][-1]
        if tested.intersection(truss.layout.shares(last, truss.layout.crossing(side))):
            section = Section(truss, frozenset(truss.structure.joints) - side)
            balance = Balance(section.side, last.axis, last.centre)
            truss.work.begin("Check", "The same forces must hold {} in balance.", section.where)
            truss.work.draw(lambda: section.figure([balance]))  # noqa: B023 - it is called at once
            return _write(truss, *section.equation(balance))
    return False


def _on_solved_joints(resolver: Resolver) -> bool:
    """Moments on all the joints whose forces are known, taken as one body."""
    truss, layout = resolver.truss, resolver.layout
    side = frozenset(joint for joint, ways in layout.ways.items() if all(key in truss for key in ways))
    if not truss.open_reactions and truss.structure.is_space:
        side = frozenset(layout.points)
    acting = truss.acting(side)
    centres = [end for key, joint in acting.items() for end in ([key.other(joint)] if isinstance(key, Member) else [])]
    centres = list(dict.fromkeys([*acting.values(), *centres, *layout.points]))[:_MOST_CENTRES]
    options = [Balance(side, axis, centre) for centre in centres for axis in ("xyz" if "z" in layout.axes else "z")]
    fresh = [balance for balance in options if balance not in truss.used.get(side, ())]

    def merit(balance: Balance) -> tuple[bool, int, int, bool]:
        """About a point level with a lone joint, moments would only repeat its vertical forces."""
        arms = (truss.structure.joints[str(balance.centre)] - truss.structure.joints[joint] for joint in side)
        shares = layout.shares(balance, acting)
        gain = truss.work.slips.gain({truss[key].name.key: share for key, share in shares.items()})
        # A sloping bar that points at the centre would give two terms that cancel.
        bars = [key for key, joint in acting.items() if isinstance(key, Member) and joint != balance.centre]
        far = [bar for bar in bars if bar not in shares]
        return (
            bool(gain) and not (len(side) > 1 and any(is_sloping(bar.chord) for bar in far)),
            len(gain),
            len(shares),
            any(map(is_sloping, arms)),
        )

    best = max(fresh, key=merit, default=None)
    if best is None or not layout.shares(best, acting):
        return False
    with truss.work.checking():
        _introduce_body(truss, best)
        is_written = _write(truss, *resolver.equation(best))
    # A bar whose line passes through the centre has escaped, but it shows in a sum of forces.
    for axis in layout.axes if is_written else ():
        lhs, principle = resolver.equation(Balance(side, axis))
        truss.work.check(lhs, principle=principle)
    return is_written


def _introduce_body(truss: Truss, balance: Balance) -> None:
    side, work = balance.side, truss.work
    if len(side) == len(truss.structure.joints):
        body: Text = ("the whole truss",)
    elif len(side) > _MOST_CENTRES:
        body = ("the joints solved, taken as one body,",)
    else:
        body = ("joint " if len(side) == 1 else "the part with joints ", *listed(truss.layout.in_order(side)))
    about = say("a line parallel to {} through ", Glyph(str(balance.axis))) if truss.structure.is_space else ()
    work.begin("Check", "The forces on {} can have no moment about {}{}.", body, about, str(balance.centre))
    if side not in truss.used or not truss.structure.is_space:
        work.draw(lambda: part_figure(truss, side, str(balance.centre)))


def _after_finishing(resolver: Resolver) -> None:
    """Find the other bars on the last free body, so that it has an equation to spare."""
    truss, side = resolver.truss, next(reversed(resolver.truss.used))
    bars = [key for key in truss.layout.crossing(side) if isinstance(key, Member)]
    moves = SectionPlanner(truss.layout).exhaust(side, bars, truss.known)
    if len(moves) < sum(bar not in truss for bar in bars):
        return
    if cuts := [move for move in moves if isinstance(move, Cut)]:
        Section(truss, side).write(cuts, ("The other cut bars are found for the sake of a check.",))
        _on_a_cut(truss, {bar for bar in bars if truss[bar].value})
    elif moves:
        resolver.joint(Joint(tuple(key for move in moves for key in move.finds), frozenset(), min(side)))
        _on_solved_joints(resolver)
