"""Influence lines built on the simple span's known triangles: M/h, V/sin θ, M − Hy."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, Exact, Vector
from stepsolve.mechanics.rolling.influence import Effect, is_section, section_of
from stepsolve.methods.moving_loads.influence.bars import Bars
from stepsolve.methods.moving_loads.influence.effects import influence_of
from stepsolve.methods.moving_loads.influence.equilibrium import heading_of
from stepsolve.methods.moving_loads.influence.fixed import general_form
from stepsolve.methods.moving_loads.influence.lines import InfluenceLine
from stepsolve.methods.moving_loads.influence.lines import is_straight as is_linear
from stepsolve.methods.moving_loads.influence.muller_breslau import shape_of
from stepsolve.methods.moving_loads.influence.naming import symbol_of
from stepsolve.methods.moving_loads.influence.sections import describe_rib, explain_rib, name_section
from stepsolve.methods.moving_loads.influence.summary import ordinate_name
from stepsolve.model.structure import RIGHT, UP
from stepsolve.model.units import LENGTH, NUMBER
from stepsolve.steps.prose import say
from stepsolve.steps.terms import Amount, Call, Glyph, Known, Num, Product, Ratio, Sum, Term, root_of, row
from stepsolve.working.bodies.bearings import component
from stepsolve.working.signed import BEAM, added, negated, spare_glyph
from stepsolve.working.work import Work, recorded

Ordinate = Callable[[Exact, int], Sum]
"""For the unit load at x, or just to one side of it."""


def _signed(sign: int, *factors: Term) -> Sum:
    return Sum(((sign, factors[0] if len(factors) == 1 else Product(factors)),) if sign else ())


def _scaled(ordinate: Sum, scale: Callable[[Term], Term]) -> Sum:
    return Sum(tuple((sign, scale(size)) for sign, size in ordinate.terms))


def _divided(share: Term, divisor: Term) -> Term:
    assert isinstance(share, Ratio)
    return share.top / (share.bottom * divisor) if isinstance(divisor, Num | Call | Product) else share / divisor


@dataclass(frozen=True)
class SimpleSpan:
    start: Exact
    end: Exact

    def _share(self, sign: int, *lengths: Exact) -> Sum:
        for length in lengths:
            sign *= length.likely_sign()
        top = [Num(length * length.likely_sign()) for length in lengths]
        return _signed(sign, (Product(tuple(top)) if top[1:] else top[0]) / Num(self.end - self.start))

    def reaction(self, support: Exact) -> Ordinate:
        return lambda x, _: self._share(1, self.end - x if support == self.start else x - self.start)

    def shear(self, at: Exact) -> Ordinate:
        return lambda x, side: (
            self._share(1, self.end - x) if ((x - at).sign() or side) > 0 else self._share(-1, x - self.start)
        )

    def moment(self, at: Exact) -> Ordinate:
        return lambda x, _: self._share(1, min(x, at) - self.start, self.end - max(x, at))


@dataclass(frozen=True)
class Recipe:
    """`ordinate` is given the peak of the thrust's line, if the recipe needs it."""

    explain: Callable[[], object]
    ordinate: Callable[[Term], Ordinate]
    needs_thrust: bool = False


@recorded
def span_of(work: Work) -> SimpleSpan | None:
    """That of a determinate structure on two supports at one level."""
    influence, structure = influence_of(work), work.structure
    held = sorted(
        (structure.joints[own.joint] for own in structure.restraints if own.axis == "y"), key=lambda at: at.xy
    )
    is_plain = all(own.axis in "xy" for own in structure.restraints) and not influence.equilibrium.redundancy
    if not is_plain or len(held) != 2 or held[0].y != held[1].y or len(structure.supports) > 2:
        return None
    return SimpleSpan(held[0].x, held[1].x)


@dataclass(frozen=True)
class _Crown:
    """The hinge that fixes the thrust of an arch or the pull of a cable."""

    joint: str
    x: Exact
    rise: Term


@recorded
def _crown(work: Work) -> _Crown | None:
    structure, bridge, span = work.structure, influence_of(work).bridge, span_of(work)
    hinges = list(filter(structure.is_hinged, structure.joints))
    if span is None or len(hinges) != 1 or structure.bars or not (bridge or structure.arch):
        return None
    point = structure.joints[hinges[0]]
    rise = _sag(work, point.x) if bridge else Num(point.y - structure.joints[structure.supports[0].joint].y)
    return _Crown(hinges[0], point.x, rise)


def _sag(work: Work, x: Exact) -> Term:
    """Of a bridge's cable."""
    bridge = influence_of(work).bridge
    assert bridge is not None
    sag, near = Num(bridge.suspension.sag), x - bridge.start
    return sag if near * 2 == bridge.span else 4 * sag * Num(near) * Num(bridge.span - near) / Num(bridge.span) ** 2


def _thrust(span: SimpleSpan, crown: _Crown, peak: Term) -> Ordinate:
    def ordinate(x: Exact, _: int) -> Sum:
        reach, whole = (x - span.start, crown.x - span.start) if x < crown.x else (span.end - x, span.end - crown.x)
        return _signed(1, peak) if reach == whole else _signed(reach.likely_sign(), peak, Num(abs(reach)) / Num(whole))

    return ordinate


@recorded
def _peak(work: Work) -> Known:
    span, crown = span_of(work), _crown(work)
    assert span is not None and crown is not None
    noun, height = ("pull of the cable", "sag") if influence_of(work).bridge else ("thrust", "rise")
    work.begin(f"Influence line for the {noun}")
    work.say(
        "The hinge at {} carries no moment, so {}, where {} is the {} there and {} the moment in a simple span.",
        *(crown.joint, row(Glyph("H"), "=", _beam(work, "M") / _height(work)), _height(work), height, _beam(work, "M")),
    )
    _state_shapes(work, "M")
    work.say("So the line is a triangle, with its peak at {}:", crown.joint)
    ((_, moment),) = span.moment(crown.x)(crown.x, 0).terms
    return work.compute(work.name(Glyph("H", crown.joint), NUMBER), _divided(moment, crown.rise))


def _height(work: Work) -> Glyph:
    return spare_glyph(work, "hfd")


def _beam(work: Work, kind: str) -> Glyph:
    return Glyph(work.notation.shear if kind == "V" else kind, BEAM)


def _state_shapes(work: Work, kind: str) -> None:
    a, b, length = (spare_glyph(work, letters) for letters in ("acp", "bdq", "Lls"))
    if kind == "M" and work.is_new(_state_shapes, kind):
        work.say(
            "In a simple span {}, the moment at a section is the reaction on the side away from the unit load, times "
            "its arm. For a section {} from one support and {} from the other, that peaks at {}.",
            *(length, a, b, a * b / length),
        )
    elif kind == "V" and work.is_new(_state_shapes, kind):
        work.say(
            "In a simple span, the shear at a section is the reaction on the side away from the unit load: positive "
            "while the load is to the {}. A reaction is the load’s distance from the other support, over the span.",
            "right" if work.notation.shear_sign > 0 else "left",
        )


def _beam_line(work: Work, span: SimpleSpan, kind: str, at: Exact) -> Ordinate:
    if kind == "M":
        return span.moment(at)
    return span.shear(at) if work.notation.shear_sign > 0 else lambda x, side: negated(span.shear(at)(x, side))


def _of_a_beam(work: Work, span: SimpleSpan, effect: Effect) -> Recipe | None:
    if effect.kind == "Ry" and effect.place:
        rule = "By moments about the other support, the line is straight: 1 over this support, and 0 over that."
        support = effect.place.point.x
        return Recipe(lambda: work.say(rule), lambda _: span.reaction(support))
    if effect.kind not in ("V", "M") or effect.bar:
        return None
    line = _beam_line(work, span, effect.kind, section_of(effect).point.x)
    if effect.kind == "M" and section_of(effect).point.x in (span.start, span.end):
        at, beyond = (
            section_of(effect).point.x,
            "Only a load on the overhang bends this section, by its distance from it.",
        )
        way = 1 if at == span.end else -1
        return Recipe(
            lambda: work.say(beyond),
            lambda _: lambda x, _: _signed(-1, Num(abs(x - at))) if (x - at) * way > 0 else Sum(()),
        )
    return Recipe(lambda: _state_shapes(work, effect.kind), lambda _: line)


def _with_thrust(work: Work, span: SimpleSpan, crown: _Crown, effect: Effect) -> Recipe | None:
    if "H" in (effect.kind, effect.argument):
        return Recipe(lambda: None, lambda peak: _thrust(span, crown, peak), True)
    if not is_section(effect):
        return None
    place, bridge, sign = section_of(effect), influence_of(work).bridge, work.notation.shear_sign
    assert place.member is not None
    x, kind, pull, angle = place.point.x, "M" if effect.kind == "M" else "V", Glyph("H"), Glyph("theta")
    beam, name, theta = _beam_line(work, span, kind, x), symbol_of(work, effect), place.member.axis.tangent(place.t)
    if kind == "M":
        size = _sag(work, x).evaluate() if bridge else place.point.y - work.structure.joints[work.structure.line[0]].y
        general, factor = _beam(work, kind) - pull * Glyph("y"), -size
        meaning = say(
            "the {} at the section, {}",
            "sag" if bridge else "height",
            _worked(_sag(work, x)) if bridge else Amount(size, LENGTH),
        )
        meaning = say("{} is {}", Glyph("y"), meaning)
    elif bridge:
        slope = 8 * Num(bridge.suspension.sag) * Num(bridge.start + bridge.span / 2 - x) / Num(bridge.span) ** 2
        general, factor = Sum(((1, _beam(work, kind)), (-sign, pull * Call("tan", angle)))), -slope.evaluate() * sign
        meaning = say("the cable falls to the right at {}", row(Call("tan", angle), "=", slope, "=", slope.evaluate()))
    else:
        return _resolved(work, span, crown, effect, theta * theta.x.likely_sign())

    def explain() -> None:
        _state_shapes(work, kind)
        work.say("Here {}, where {}.", row(name, "=", general), meaning)

    def ordinate(peak: Term) -> Ordinate:
        thrust, way = _thrust(span, crown, peak), factor.likely_sign()

        def relief(at: Exact, side: int) -> Sum:
            return Sum(tuple((own * way, size * Num(factor * way)) for own, size in thrust(at, side).terms if way))

        return lambda at, side: added(beam(at, side), relief(at, side))

    return Recipe(explain, ordinate, True)


def _worked(item: Term) -> Term:
    value = Amount(item.evaluate(), LENGTH)
    return value if isinstance(item, Num) else row(item, "=", value)


def _resolved(work: Work, span: SimpleSpan, crown: _Crown, effect: Effect, tangent: Vector) -> Recipe:
    """An arch's normal force or shear, from the simple span's shear and the thrust."""
    axis = -tangent if effect.kind == "N" else tangent.left * work.notation.shear_sign
    beam, angle, pull = span.shear(section_of(effect).point.x), Glyph("theta"), Glyph("H")
    cosine, sine, sign = Call("cos", angle), Call("sin", angle), work.notation.shear_sign
    rises = tangent.y.likely_sign() or 1
    parts = ((-sign * rises, _beam(work, "V") * sine), (-1, pull * cosine))
    general = Sum(parts if effect.kind == "N" else ((1, _beam(work, "V") * cosine), (-sign * rises, pull * sine)))

    def explain() -> None:
        _state_shapes(work, "V")
        work.say("Resolve that shear and the thrust {} the rib:", "along" if effect.kind == "N" else "across")
        work.say(
            "{}{}.",
            row(symbol_of(work, effect), "=", general),
            say(", with {} the size of the slope", angle) * (rises < 0),
        )

    def ordinate(peak: Term) -> Ordinate:
        def resolved(x: Exact, side: int) -> Sum:
            forces = ((UP, beam(x, side)), (RIGHT, _thrust(span, crown, peak)(x, side)))
            shares = ((way, component(size, along, axis, tangent)) for along, own in forces for way, size in own.terms)
            return Sum(tuple((way * share[0], share[1]) for way, share in shares if share))

        return resolved

    return Recipe(explain, ordinate, True)


def _of_a_bar(work: Work, span: SimpleSpan, effect: Effect, bars: Bars) -> Recipe | None:
    """A chord is the simple span's moment over its arm, and a web bar between level chords is its shear, resolved."""
    if effect.kind != "N" or effect.bar is None or (cut := bars.one_cut(effect.bar)) is None:
        return None
    (side, balance), bar, name = cut, effect.bar, symbol_of(work, effect)
    way = bar.away_from(side.cut[bar]).unit
    route, is_left = influence_of(work).route, any(work.structure.joints[j].x == span.start for j in side.side)
    if balance.centre is not None and bar.chord.x:
        label, centre = side.centre(balance)
        depth = bar.start_point.y + bar.chord.y * (centre.x - bar.start_point.x) / bar.chord.x - centre.y
        arm = component(Num(abs(depth)), bar.chord.unit, RIGHT)
        sign, kind, at = -depth.likely_sign(), "M", centre.x
        general, meaning = (
            _beam(work, "M") / _height(work),
            say("{} is taken at {}, and {} is the bar’s arm", _beam(work, "M"), label, _height(work)),
        )
    elif balance.axis == "y":
        arm = component(Num(ONE), bar.chord.unit, UP)
        panel = next((own for own in route.spans if (own.left in side.side) != (own.right in side.side)), None)
        if panel is None:
            return None
        sign, kind, at = way.y.likely_sign() * (-1 if is_left else 1), "V", (panel.start + panel.end) / 2
        general = _beam(work, "V") / Call("sin", Glyph("theta")) if bar.chord.x else _beam(work, "V")
        meaning = say("{} is that in the panel from {} to {}", _beam(work, "V"), panel.left, panel.right)
        run, rise = (Num(abs(part)) for part in (bar.chord.x, bar.chord.y))
        sine = row(Call("sin", Glyph("theta")), "=", rise / root_of(run**2 + rise**2), "=", abs(way.y))
        meaning += say(", and the bar’s slope has {}", sine) if bar.chord.x else ()
    else:
        return None
    if arm is None:
        return None
    size, beam = arm[1], span.moment(at) if kind == "M" else span.shear(at)
    if isinstance(size, Product) and kind == "V":
        size = next(own for own in size.factors if own != Num(ONE))
        size = Num(size.evaluate()) if isinstance(size, Ratio) else size

    def explain() -> None:
        work.say(side.why(balance, bar, is_resolved=False))
        _state_shapes(work, kind)
        page_sign = sign * (work.notation.shear_sign if kind == "V" else 1)
        work.say("With tension positive, {}. Here {}.", row(name, "=", Sum(((page_sign, general),))), meaning)
        if work.is_new(_of_a_bar, frozenset(side.cut)):
            work.draw(side.on_the_truss)

    def ordinate(x: Exact, at_side: int) -> Sum:
        parts = _scaled(beam(x, at_side), lambda own: own if size == Num(ONE) else _divided(own, size))
        return parts if sign > 0 else negated(parts)

    return Recipe(explain, lambda _: ordinate)


@recorded
def recipe_for(work: Work, effect: Effect, *, bars: Callable[[], Bars]) -> Recipe | None:
    """None where no known shape gives this line."""
    span, crown, structure = span_of(work), _crown(work), work.structure
    if span is None:
        return None
    if crown:
        recipe = _with_thrust(work, span, crown, effect)
    else:
        recipe = _of_a_bar(work, span, effect, bars()) if structure.is_truss and effect.bar else None
        recipe = recipe or (_of_a_beam(work, span, effect) if structure.is_beam or effect.kind == "Ry" else None)
    if recipe is None:
        return None
    # The shapes hold only for a section between the supports, walked from the left, and so on. The line itself decides.
    peak = span.moment(crown.x)(crown.x, 0) / crown.rise if crown else Num(ONE)
    shape, ordinate = shape_of(work, effect), recipe.ordinate(peak)
    ends = [(x, side) for piece in shape.pieces for x, side in ((piece.start, 1), (piece.end, -1))]
    is_straight = all(is_linear(piece.formula, shape.variable) for piece in shape.pieces)
    is_right = is_straight and all(ordinate(x, side).evaluate() == shape.at(x, side) for x, side in ends)
    return recipe if is_right and any(piece.formula for piece in shape.pieces) else None


def quote(work: Work, effect: Effect, line: InfluenceLine, recipe: Recipe) -> InfluenceLine:
    """Write the ordinate at each corner."""
    peak = _peak(work) if recipe.needs_thrust else Num(ONE)
    if isinstance(peak, Known) and "H" in (effect.kind, effect.argument):
        return replace(line, quoted={(x, 0): peak for x, _, after in line.corners if after == peak.value})
    explain_rib(work, effect)
    work.begin(heading_of(work, effect))
    name_section(work, effect)
    if is_section(effect):
        describe_rib(work, effect)
    recipe.explain()
    work.say_once("The line is straight between these ordinates, each for the load at the {} in brackets:", line.x)
    ordinate, found, last = recipe.ordinate(peak), dict[tuple[Exact, int], Known](), len(line.corners) - 1
    for index, (x, before, after) in enumerate(line.corners):
        sides = (
            {1: after} if not index else {-1: before} if index == last or before == after else {-1: before, 1: after}
        )
        for side in (own for own, value in sides.items() if value):
            mark = side if len(sides) > 1 else 0
            terms = ordinate(x, side)
            found[x, mark] = work.compute(
                ordinate_name(work, line.symbol, x, mark), terms, form=general_form(work, terms.evaluate())
            )
    return replace(line, quoted=found)
