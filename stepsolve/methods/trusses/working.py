"""Bar forces worked on the page, for the truss family and for any other that needs them."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from stepsolve.methods.trusses.checks import check
from stepsolve.methods.trusses.coefficients import Coefficients
from stepsolve.methods.trusses.joints import PlaneJoints
from stepsolve.methods.trusses.planning.sections import SectionPlanner, side_of
from stepsolve.methods.trusses.planning.sweep import Sweep
from stepsolve.methods.trusses.planning.symmetry import twins
from stepsolve.methods.trusses.sections import Section
from stepsolve.methods.trusses.space import SpaceJoints, whole_truss
from stepsolve.methods.trusses.summary import force_table
from stepsolve.methods.trusses.truss import Truss, truss_of
from stepsolve.methods.trusses.zeros import write_idle
from stepsolve.model.structure import Member, Restraint
from stepsolve.steps.prose import counted, text
from stepsolve.steps.terms import Known
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.joints.layout import ends
from stepsolve.working.joints.moves import Cut, Idle, Joint, Key, Mirror, Move, Side, Together

MOST_BY_SECTIONS = 100
_FEW = 4
_MOST_MIRRORED_LINES = 6


def bar_forces(
    statics: Statics, bars: Iterable[Member] | None = None, *, method: str | None = None, brief: bool = False
) -> dict[Member, Known]:
    """The tensions in these bars, or in all. Only those not yet in `statics.found` are worked, and they join it.

    `method` is `joints`, `sections` or `tension-coefficients`; unset, a few bars are found by sections and many by
    joints. `brief` working has no headings, figures or check. The bars of a frame are left to `statics` itself.
    """
    bars = list(statics.structure.bars if bars is None else bars)
    if statics.structure.is_truss:
        truss = truss_of(statics)
        truss.is_brief = brief
        working = Working(truss, method)
        working.find(bars)
        working.summarise()
        working.check(insist=False)
        truss.is_brief = False
    else:
        statics.find(statics.assembly.links[bar] for bar in bars)
    return {bar: statics.found[statics.assembly.links[bar]] for bar in bars}


def support_forces(statics: Statics, *, checked: bool = False) -> dict[Restraint, Known]:
    """As `Statics.reactions`, but for a space truss too."""
    if statics.structure.is_space:
        working = Working(truss_of(statics), "joints")
        working.reactions()
        working.find(statics.structure.restraints)
        if checked:
            working.check(insist=True, also=statics.structure.restraints)
    return statics.reactions()


class Working:
    """One request for forces, by one method."""

    def __init__(self, truss: Truss, method: str | None = None, cuts: Sequence[Side] = ()) -> None:
        self.truss, self.work, self._method, self._cuts = truss, truss.work, method, cuts
        self._is_space, self._by_coefficients = truss.structure.is_space, method == "tension-coefficients"
        self._resolver = (Coefficients if self._by_coefficients else SpaceJoints if self._is_space else PlaneJoints)(
            truss
        )
        self._idle = [] if self._by_coefficients else truss.idle
        self._planner = SectionPlanner(truss.layout, self._idle, cuts)
        self._fresh: list[Key] = []
        self._unwritten: dict[Key, Key] = {}
        """Mirrored bars whose forces have not been needed yet."""

    @property
    def whole_gives_reactions(self) -> bool:
        return len(self.truss.open_reactions) <= (6 if self._is_space else 3)

    def reactions(self) -> None:
        """Find them from the whole truss, or in the plane from its rigid parts. In space, the joints give the rest."""
        if not self._is_space:
            self.truss.statics.reactions()
        elif self.truss.open_reactions and self.whole_gives_reactions:
            with self.work.using("statics"):
                whole_truss(self.truss)

    def find(self, keys: Iterable[Key], singled_out: Sequence[Member] = ()) -> None:
        """If most bars are wanted by sections, the cuts go through those `singled_out`, and joints give the rest."""
        wanted = [key for key in dict.fromkeys(keys) if key not in self.truss]
        if not wanted:
            return
        opening = self._opening(singled_out) if self._method == "sections" and self._is_most(wanted) else []
        moves = None if opening else self._by_sections(wanted)
        if moves is None:
            moves = self._by_joints(wanted, opening)
        is_cut = any(isinstance(move, Cut) for move in moves) and self._suits_sections(wanted)
        self._method = self._method or ("sections" if is_cut else "joints")
        with self.work.using(self._method):
            self._write(moves)
        self._fresh += [key for move in moves for key in move.finds]

    def _is_most(self, keys: Sequence[Key]) -> bool:
        return sum(isinstance(key, Member) for key in keys) > max(_FEW, len(self.truss.structure.bars) / 2)

    def _opening(self, singled_out: Sequence[Member]) -> list[Move]:
        truss = self.truss
        named = [key for side in self._cuts for key in truss.layout.crossing(side) if isinstance(key, Member)]
        first = [bar for bar in dict.fromkeys([*named, *singled_out]) if bar not in truss]
        if first and (named or not self._is_most(first)):
            return self._by_sections(first) or []
        return self._with_reactions(lambda: self._planner.panels(truss.known, self._twins())) or []

    def _twins(self) -> dict[Key, Key]:
        truss = self.truss
        return {} if self._by_coefficients else twins(truss.layout, {key: truss[key].value for key in truss.known})

    def _suits_sections(self, wanted: Sequence[Key]) -> bool:
        if self._is_space or len(wanted) > MOST_BY_SECTIONS or not all(isinstance(key, Member) for key in wanted):
            return False
        is_few = len(wanted) <= _FEW and 2 * len(wanted) <= len(self.truss.structure.bars)
        return self._method == "sections" or (self._method is None and is_few)

    def _by_sections(self, wanted: Sequence[Key]) -> list[Move] | None:
        if not self._suits_sections(wanted):
            return None
        bars = [key for key in wanted if isinstance(key, Member)]
        return self._with_reactions(lambda: self._planner.plan(bars, self.truss.known))

    def _with_reactions(self, plan: Callable[[], list[Move] | None]) -> list[Move] | None:
        moves = plan()
        if moves and any(isinstance(key, Restraint) and key not in self.truss for move in moves for key in move.needs):
            # Taking a truss apart for its reactions may find some bars too, so the plan is made again.
            self.reactions()
            return plan()
        return moves

    def _by_joints(self, wanted: Sequence[Key], opening: Sequence[Move]) -> list[Move]:
        """Without the reactions if a free end allows it, as on a cantilever."""
        truss, targets = self.truss, set(wanted)
        may_turn_axes = not (self._is_space or self._by_coefficients)
        sweep = Sweep(truss.layout, self._idle, may_turn_axes=may_turn_axes, opening=opening)
        if truss.open_reactions:
            free = (
                sweep if self._is_space or self.whole_gives_reactions else replace(sweep, rescue=self._planner.rescue)
            )
            moves = free.plan(targets, truss.known)
            is_roundabout = moves and not self._is_space and self.whole_gives_reactions and self._is_crowded(moves)
            if moves is not None and not (is_roundabout and self._is_most(wanted) and not truss.is_brief):
                return moves
            self.reactions()
        return replace(sweep, twins=self._twins(), rescue=self._rescue).plan(targets, truss.known) or []

    def _is_crowded(self, moves: Sequence[Move]) -> bool:
        """Whether some joint is taken while it has more unknowns than equations."""
        known, layout = set(self.truss.known), self.truss.layout
        for move in moves:
            if isinstance(move, Joint) and len(layout.ways[move.joint].keys() - known) > len(layout.axes):
                return True
            known.update(move.finds)
        return False

    def _rescue(self, known: Collection[Key]) -> Sequence[Move]:
        layout = self.truss.layout
        if not self._is_space and (cut := self._planner.rescue(known)):
            return cut
        left = dict.fromkeys(key for ways in layout.ways.values() for key in ways if key not in known)
        joints = layout.in_order({joint for key in left for joint in ends(key)})
        needs = frozenset(key for joint in joints for key in layout.ways[joint] if key in known)
        return [Together(tuple(left), needs, tuple(joints))]

    def _write(self, moves: Sequence[Move]) -> None:
        truss, resolver = self.truss, self._resolver
        write_idle(truss, [move for move in moves if isinstance(move, Idle)])
        self._unwritten |= {move.finds[0]: next(iter(move.needs)) for move in moves if isinstance(move, Mirror)}
        # Inspection goes first on the page, and may settle a bar that the plan meant to cut.
        steps = [m for m in moves if not isinstance(m, Idle | Mirror) and any(key not in truss for key in m.finds)]
        if self._unwritten or any(not isinstance(move, Cut) for move in steps):
            resolver.open(steps)
            self._explain(len(steps), self._is_crowded(moves))
        for side, alike in groupby(steps, key=side_of):
            group = list(alike)
            needs = frozenset(key for move in group for key in move.needs)
            finds, first = tuple(key for move in group for key in move.finds), group[0]
            self._mirror([key for key in self._unwritten if key in needs])
            if isinstance(first, Together):
                resolver.together(first)
            elif isinstance(first, Joint):
                resolver.joint(Joint(finds, needs, first.joint))
            elif side is not None:
                resolver.settle(truss.layout.crossing(side))
                stuck = "" if self._method == "sections" else "Every joint left has too many unknowns, so cut first."
                Section(truss, side).write([move for move in group if isinstance(move, Cut)], text(stuck))
        resolver.settle()

    def _explain(self, steps: int, is_crowded: bool) -> None:
        truss, work = self.truss, self.work
        if self._method == "joints" and not truss.is_brief and not truss.is_explained:
            truss.is_explained = True
            work.begin("Method of joints")
            if steps > 1 and not is_crowded:
                work.say(
                    "Take the joints in an order that leaves at most {} at each.",
                    counted(len(truss.layout.axes), "unknown"),
                )
            work.say(
                "Each unknown bar force is drawn as a tension, pulling on its joint, so a negative one is compression."
            )
            if steps > 1:
                work.say("A force already found is drawn the way it really acts.")
        if self._unwritten:
            if self._method == "sections" and not truss.is_brief:
                work.begin("Symmetry")
            work.say("The truss and the forces on it are symmetric, so only one half need be worked.")

    def _mirror(self, bars: Sequence[Key]) -> None:
        if bars:
            self.work.say("By symmetry,")
        for bar in bars:
            source = self.truss[image := self._unwritten.pop(bar)]
            self.truss[bar] = self.work.compute(self.truss.name(bar), source.name, source)
            self.truss.mirrored[bar] = image

    def summarise(self, bars: Sequence[Member] = ()) -> None:
        """Give the mirrored bars their forces, in a table of these bars if there are any."""
        truss = self.truss
        with self.work.using(self._method or "joints"):
            if not bars and len(self._unwritten) > _MOST_MIRRORED_LINES:
                bars = [bar for bar in truss.structure.bars if bar in self._unwritten or bar in truss]
            if bars:
                self._tabulate(bars)
            self._mirror(list(self._unwritten))

    def check(self, *, insist: bool, also: Iterable[Key] = ()) -> None:
        """Test the forces found here, and `also` these."""
        if (fresh := [*self._fresh, *also]) and not self.truss.is_brief:
            with self.work.using(self._method or "joints"):
                check(self._resolver, fresh, insist=insist)

    def _tabulate(self, bars: Sequence[Member]) -> None:
        truss, results = self.truss, []
        for bar in (bar for bar in bars if bar in self._unwritten):
            truss.mirrored[bar] = self._unwritten.pop(bar)
            image = truss[truss.mirrored[bar]]
            truss[bar] = Known(truss.name(bar), image.value, source=image)
            results.append(truss[bar])
        truss.begin("Bar forces", "(T) marks tension and (C) compression.")
        self.work.say("Each bar has the same force as its mirror image." if truss.mirrored else "")
        force_table(truss, bars, results)
