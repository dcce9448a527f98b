"""The method of substitute members: a complex truss solved as a simple one under two loadings."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from stepsolve.algebra import ONE, ZERO
from stepsolve.methods.trusses.figures import bar_lines
from stepsolve.methods.trusses.planning.swaps import swapped
from stepsolve.methods.trusses.summary import force_cell
from stepsolve.methods.trusses.truss import Truss
from stepsolve.methods.trusses.working import Working, bar_forces
from stepsolve.model.loads import Force, Load
from stepsolve.model.places import Place
from stepsolve.model.structure import Member, Structure
from stepsolve.model.units import NUMBER, Measure
from stepsolve.steps.figures import Arrow, Figure, Panel
from stepsolve.steps.prose import Text, Wording, say
from stepsolve.steps.terms import TENSION, Glyph, Known, Num, row
from stepsolve.working.equilibrium.writer import Statics
from stepsolve.working.joints.moves import Key
from stepsolve.working.sketches.loads import load_elements
from stepsolve.working.sketches.outline import support_marks
from stepsolve.working.sketches.space import named_joints, space_loads
from stepsolve.working.tables import column_head

_FINAL, _LOADED, _UNIT, _FACTOR = Glyph("S"), Glyph("S'"), Glyph("s"), Glyph("x")


def by_substitution(truss: Truss, removed: Member, added: tuple[str, str]) -> None:
    work, structure = truss.work, truss.structure
    if (working := Working(truss)).whole_gives_reactions:
        working.reactions()
    simple = swapped(structure, removed, added)
    substitute, along = simple.bars[-1], truss.direction(removed, removed.start)
    pair = [Force(Place.at_joint(simple, j), ONE, way) for j, way in ((removed.start, along), (removed.end, -along))]
    work.begin(
        "Substitute member",
        "Take out {} and put in {}, which gives a truss that can be solved joint by joint. Call its forces {} under "
        "the loads, and {} under a pair of unit tensions in place of {}. If {} really carries {}, each force is {}, "
        "and that in the substitute must come to nothing.",
        *(removed.name, substitute.name, _LOADED, _UNIT, removed.name, removed.name, _FACTOR),
        row(_FINAL, "=", _LOADED + _FACTOR * _UNIT),
    )
    work.draw(lambda: _three_figures(truss, simple, pair))
    reactions: dict[Key, Known] = {r: truss[r] for r in structure.restraints if r in truss}
    work.begin(say("Forces {} under the loads", _LOADED), "Every unknown is taken as a tension.")
    loaded = _solved(truss, simple, truss.statics.loading.loads, reactions, "S'", truss.statics.force)
    work.begin(say("Forces {} under the unit pair", _UNIT))
    work.say("The pair is in balance by itself, so there are no reactions." if reactions else "")
    unit = _solved(truss, simple, pair, {r: Known(known.name, ZERO) for r, known in reactions.items()}, "s", NUMBER)
    work.begin("Removing the substitute", "There is no bar {}, so its force is zero.", substitute.name)
    unknown = work.name(_FACTOR, truss.statics.force)
    factor = work.solve(unknown, loaded[substitute] + unknown * unit[substitute], kind="condition")
    shares: dict[Member, tuple[Known | Num, Known | Num]] = {bar: (loaded[bar], unit[bar]) for bar in simple.bars}
    shares[removed] = Num(ZERO), Num(ONE)
    _superpose(truss, {bar: shares[bar] for bar in (*structure.bars, substitute)}, factor)


def _solved(
    truss: Truss, simple: Structure, loads: Sequence[Load], given: Mapping[Key, Known], letter: str, force: Measure
) -> dict[Member, Known]:
    def rename(glyph: Glyph) -> Glyph:
        return replace(glyph, base=letter if glyph.base == "F" else glyph.base + "'" * (1 + (letter == "s")))

    statics = Statics(truss.work, simple, loads, given=given, force=force, rename=rename, heading="", brief=True)
    return bar_forces(statics, method="joints", brief=True)


def _superpose(truss: Truss, shares: Mapping[Member, tuple[Known | Num, Known | Num]], factor: Known) -> None:
    work, force = truss.work, truss.statics.force
    sources = {bar: loaded + factor * unit for bar, (loaded, unit) in shares.items()}
    finals = {bar: source.evaluate() for bar, source in sources.items()}
    fresh = [bar for bar in truss.structure.bars if bar not in truss]
    for bar in fresh:
        truss[bar] = Known(work.name(Glyph("S", bar.name), force, TENSION), finals[bar], source=sources[bar])
    names = (_LOADED, _FACTOR * _UNIT, row(_FINAL, "=", _LOADED + _FACTOR * _UNIT))
    first, scaled, final = (column_head(truss.work, name, force, finals.values()) for name in names)
    rows: list[list[Wording]] = [
        [bar.name, loaded.value, unit.value, factor.value * unit.value, force_cell(finals[bar])]
        for bar, (loaded, unit) in shares.items()
    ]
    work.table(["Bar", first, _UNIT, scaled, final], rows, results=[truss[bar] for bar in fresh])


def _three_figures(truss: Truss, simple: Structure, pair: Sequence[Load]) -> Figure:
    loads, force = truss.statics.loading.loads, truss.statics.force
    panels = (
        _panel(truss.structure, loads, force, (_FINAL,), ""),
        _panel(simple, loads, force, (_LOADED,), "="),
        _panel(simple, pair, NUMBER, (_FACTOR * _UNIT,), "+"),
    )
    return Figure(panels, say("The substitute, {}, is drawn thick.", simple.bars[-1].name), in_row=True, size=0.42)


def _panel(structure: Structure, loads: Sequence[Load], force: Measure, title: Text, joiner: str) -> Panel:
    *plain, last = structure.bars
    elements = [*bar_lines(structure, plain), *bar_lines(structure, [last], "heavy" if joiner else "bar")]
    elements += named_joints(structure, structure.joints)
    if structure.is_space:
        return Panel((*elements, *space_loads(structure, loads, force)), title, joiner=joiner)
    drawn = load_elements(loads, force)
    if joiner == "+":
        drawn = [
            replace(arrow, pulls=True, slope=None, label=(_FACTOR,)) for arrow in drawn if isinstance(arrow, Arrow)
        ]
    return Panel((*elements, *support_marks(structure), *drawn), title, joiner=joiner)
