"""One entry of `diagram`: where it runs, its ordinates, and the fact that fixes it if it is a curve."""

from __future__ import annotations

from dataclasses import dataclass, replace

from stepsolve.algebra import ZERO, Exact, coefficients, sqrt
from stepsolve.errors import located
from stepsolve.model.curves import T
from stepsolve.model.diagram import Segment
from stepsolve.model.places import Run
from stepsolve.model.units import FORCE, MOMENT
from stepsolve.reading import names
from stepsolve.reading.draft import Draft
from stepsolve.reading.places import read_place
from stepsolve.reading.positions import Sizing
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, synonyms

EXAMPLE = "{M: [0, 40], over: AB}"
KEYS = synonyms(
    M="moment bending_moment",
    V="shear shear_force q",
    over="on",
    to="end",
    shape="",
    through="",
    vertex="level flat",
    peak="",
    tangent="smooth",
    couple="couples",
    **{"from": "start"},
)
_FACTS = ("through", "vertex", "peak", "tangent")
_SHAPES = synonyms(straight="line linear constant", parabola="parabolic quadratic")
_SIZING = Sizing("Write a curve as one formula in `x`, the coordinate along the beam")


@dataclass(frozen=True)
class Outline:
    """A segment whose curve may yet need its neighbour's slope."""

    node: Node
    kind: str
    start: Exact
    end: Exact
    chord: Exact
    """The straight line between its ends, or else the formula given."""
    fact: str = ""
    at: Exact = ZERO
    value: Exact = ZERO

    def segment(self, slope: Exact = ZERO) -> Segment:
        with located(self.node.line):
            bow = self._bow(slope) if self.fact in _FACTS else ZERO
        if self.fact in _FACTS and not bow:
            self.node.fail("these values lie on a straight line, not on a parabola. Give its two ends alone")
        formula = self.chord + bow * (T - self.start) * (self.end - T)
        return Segment(self.start, self.end, formula, self.fact, self.at, self.value)

    def _bow(self, slope: Exact) -> Exact:
        """The multiple of (x − start)(end − x) that lifts the chord to the parabola."""
        first, last = (self.chord.at(T, x) for x in (self.start, self.end))
        length, before, after = self.end - self.start, self.at - self.start, self.end - self.at
        if self.fact == "through":
            if not (before > 0 and after > 0):
                self.node.fail("the place in `through` must lie between the ends of this entry")
            return (self.value - self.chord.at(T, self.at)) / (before * after)
        if self.fact == "peak":
            ways = {(self.value - end).sign() for end in (first, last)} - {0}
            if len(ways) != 1:
                self.node.fail("a parabola's `peak` must be above both its ends, or below both")
            (way,) = ways
            return (sqrt((self.value - first) * way) + sqrt((self.value - last) * way)) ** 2 / length**2 * way
        if self.fact == "tangent" and before and after:
            self.node.fail("`tangent` names the end at which this curve runs on smoothly from its neighbour")
        if before < 0 or after < 0:
            self.node.fail("the `vertex` must lie within this entry. Otherwise give a point on it, with `through`")
        if before == after:
            self.node.fail("a vertex at the middle needs equal ends, and does not fix the height. Give the `peak`")
        return (slope - (last - first) / length) / (after - before)


def place_x(node: Node, draft: Draft) -> Exact:
    return read_place(node, draft.scope, draft.structure).point.x


def shown_x(x: Exact, run: Run) -> str:
    return run.joint_at(x) or f"x = {x if x.symbols else format(float(x), 'g')}"


def read_outline(node: Node, fields: dict[str, Node], draft: Draft) -> Outline:
    kinds = [kind for kind in "VM" if kind in fields]
    if len(kinds) != 1 or "couple" in fields:
        node.fail(f"each entry of a diagram is exactly one of `M`, `V` and `couple`, as in `{EXAMPLE}`")
    (kind,), measure = kinds, MOMENT if "M" in fields else FORCE
    with located(node.line), draft.scope.sizing(_SIZING):
        first, last = _reach(node, fields, draft)
        items = fields[kind].items()
        values = [draft.scope.value(item, measure, {"x": T} if len(items) == 1 else None) for item in items]
        if not 0 < len(values) < 4:
            node.fail("an entry has one ordinate, the two at its ends, or those with the middle one between them")
        chord = values[0] + (values[-1] - values[0]) * (T - first) / (last - first)
        outline = Outline(node, kind, min(first, last), max(first, last), chord)
        fact = _fact(node, fields, values)
        if fact == "formula":
            if len(coefficients(values[0], T) or ".....") > (4 if kind == "M" else 3):
                fields[kind].fail(
                    "a formula must be a polynomial in `x`, at most a cubic for `M` or a parabola for `V`"
                )
            return replace(outline, fact=fact)
        if len(values) == 3:
            return replace(outline, fact="through", at=(first + last) / 2, value=values[1])
        if fact == "peak":
            return replace(outline, fact=fact, value=draft.scope.value(fields[fact], measure))
        if fact == "through":
            if len(point := fields[fact].items()) != 2:
                fields[fact].fail("`through` is a place and the ordinate there, as in `through: [2, 26]`")
            return replace(outline, fact=fact, at=place_x(point[0], draft), value=draft.scope.value(point[1], measure))
        return replace(outline, fact=fact, at=place_x(fields[fact], draft)) if fact else outline


def _fact(node: Node, fields: dict[str, Node], values: list[Exact]) -> str:
    if "shape" in fields and fold(fields["shape"].text("`shape`")) == "cubic":
        fields["shape"].fail("give a cubic by its formula, as in `M: -2x^3/3`")
    shape = fields["shape"].word("`straight` or `parabola`", _SHAPES) if "shape" in fields else ""
    facts = [fact for fact in _FACTS if fact in fields] + ["middle"] * (len(values) == 3)
    facts += ["formula"] * (T.name in values[0].symbols)
    if len(values) == 3 and not shape:
        node.fail("three ordinates need `shape: parabola`. For two straight lines, give an entry for each")
    if len(facts) > 1 or (shape == "parabola" and not facts):
        node.fail(
            "besides its two ends, a parabola needs exactly one fact: a middle ordinate, as in `[0, 45, 0]`, "
            "or `through`, `peak`, `vertex` or `tangent`"
        )
    if shape == "straight" and facts not in ([], ["formula"]):
        node.fail("a straight line has its two ends alone. For a curve, write `shape: parabola`")
    return facts[0] if facts else ""


def _reach(node: Node, fields: dict[str, Node], draft: Draft) -> tuple[Exact, Exact]:
    """In the order of the ordinates."""
    run = Run.of_line(draft.structure)
    if "over" in fields:
        if "from" in fields or "to" in fields:
            node.fail("say where this entry runs by `over`, or by `from` and `to`, but not by both")
        legs = names.as_run(names.walk(fields["over"], draft.structure)).legs
        return run.stations[legs[0].first], run.stations[legs[-1].last]
    first, last = (
        place_x(fields[key], draft) if key in fields else x for key, x in (("from", run.start), ("to", run.end))
    )
    if first == last:
        node.fail("this entry starts and ends at the same place. A jump needs none: let the next start at a new value")
    return first, last
