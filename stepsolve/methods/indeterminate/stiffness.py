"""The stiffness method: numbered freedoms, member matrices, assembly, solution and end forces."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from stepsolve.algebra import ONE, ZERO, Exact, symbol, total
from stepsolve.methods.indeterminate import elements as e
from stepsolve.methods.indeterminate.linear import Found, Linear, as_equation, solve_all
from stepsolve.methods.indeterminate.spans.fixed_ends import fixed_end_moments
from stepsolve.methods.indeterminate.spans.forces import EndForces
from stepsolve.methods.indeterminate.spans.freedoms import Freedoms
from stepsolve.methods.indeterminate.spans.loads import lever_shares
from stepsolve.methods.indeterminate.spans.method import by_end_moments, needs_plain_members
from stepsolve.methods.indeterminate.spans.rigid import rigid_objection
from stepsolve.methods.indeterminate.spans.skeleton import Skeleton, Span
from stepsolve.methods.indeterminate.spans.sway import Sways
from stepsolve.model.loads import Force
from stepsolve.model.requests import DISPLACEMENTS
from stepsolve.model.structure import AXES
from stepsolve.model.units import FORCE, INTENSITY, LENGTH
from stepsolve.steps.figures import Arrow, Element, Figure, Turn
from stepsolve.steps.prose import Wording, counted, listed
from stepsolve.steps.terms import Amount, Glyph, Matrix, Name, Num, Product, Ratio, Sum, Term, signed_sum, term
from stepsolve.working.features import Feature, features_of
from stepsolve.working.sketches.outline import seen, structure_elements
from stepsolve.working.work import Work

_MOST_MATRICES, _WIDEST_MATRIX, _MOST_DRAWN = 8, 6, 24


def by_stiffness(work: Work, skeleton: Skeleton) -> EndForces:
    forces, freedoms = EndForces(work, skeleton), Freedoms(work, skeleton, numbered=True)
    flexible = [span for span in skeleton.spans if not span.is_rigid]
    _number(work, freedoms)
    fixed = fixed_end_moments(work, skeleton) if any(span.loads or span.curvature for span in flexible) else {}
    fixed = {end: fixed.get(end, ZERO) for end in skeleton.span_of}
    bending = {span: e.bending_element(freedoms, span, fixed) for span in flexible}
    axial = {span: e.axial_element(freedoms, span) for span in bending if span.stretches and not skeleton.is_level}
    members = [e.frame_element(freedoms, s, bending[s], axial[s]) if s in axial else bending[s] for s in bending]
    bars = [e.bar_element(freedoms, bar) for bar in skeleton.structure.bars]
    _fixed_shears(forces, bending)
    _members(work, members, list(axial))
    _bars(work, freedoms, bars)
    found = _solve(work, freedoms, [*members, *bars])
    work.begin("End forces" if members else "Bar forces")
    work.say("Each is a row of the member’s own equations, with the movements put in." if members else "")
    work.say("They are taken along and across the member." if axial else "")
    for span, element in bending.items():
        for side, end in enumerate(span.ends):
            if span in axial:
                pull = axial[span].force(side) * (1 if side else -1)
                same = forces.pulls[span.ends[0]] if side and not total(axial[span].fixed) else None
                forces.pulls[end] = same or work.compute(forces.pull_name(end), pull.written(found))
            forces.shears[end] = work.compute(forces.shear_name(end), element.force(2 * side).written(found))
            forces.moments[end] = work.compute(forces.moment_name(end), element.force(2 * side + 1).written(found))
    if bars:
        work.say("A bar’s tension is {} times the lengthening that its ends impose on it.", Glyph("EA") / Glyph("L"))
        work.say("Any heat or misfit is taken off that." if any(any(bar.fixed) for bar in bars) else "")
    if freedoms.springs:
        work.say("A spring pushes back with its stiffness times its shortening.")
    Sways(forces, freedoms).find_elastic(found)
    forces.movements = freedoms, found
    return forces


def _fixed_shears(forces: EndForces, elements: Mapping[Span, e.Element]) -> None:
    work, loaded = forces.work, [span for span, element in elements.items() if any(element.fixed)]
    if loaded:
        work.say("Each clamp also takes its share of the load by the lever rule, and any shear that these moments add:")
    for span in loaded[:_MOST_MATRICES]:
        held = elements[span].fixed
        for end, share, shear in zip(span.ends, lever_shares(span), held[::2], strict=True):
            simple, moments = -share.dot(end.across), signed_sum(held[1::2])
            sign = ((shear - simple) * moments.evaluate()).likely_sign()
            written = Sum((*signed_sum([simple]).terms, *([(sign, moments / Num(span.length))] if sign else [])))
            work.compute(work.name(Glyph(work.notation.shear, end.name, "F"), FORCE), written)


def _number(work: Work, freedoms: Freedoms) -> None:
    skeleton, names = freedoms.skeleton, freedoms.names
    work.begin("Freedoms")
    if not names:
        work.say("The supports hold every joint, so no movement is unknown.")
        return
    ways = ["translations along the axes"] * bool(freedoms.sways) + ["rotations anticlockwise"] * bool(
        freedoms.rotations
    )
    work.say("Number the {} that the supports allow: {}.", counted(len(names), "movement"), listed(ways))
    if not skeleton.is_level and not all(span.stretches for span in skeleton.spans):
        work.say("Members that do not stretch tie the other translations to these.")
    if len(names) <= _MOST_DRAWN:
        work.draw(lambda: _figure(freedoms))
        return
    rows: list[list[Wording]] = [
        [name, *(freedoms.sways[name] if name in freedoms.sways else (freedoms.rotations[name].joint, "rotation"))]
        for name in names
    ]
    work.table(["Freedom", "Joint", "Direction"], rows, align="lll")


def _figure(freedoms: Freedoms) -> Figure:
    structure = freedoms.skeleton.structure
    elements: list[Element] = structure_elements(structure)
    for name, (joint, axis) in freedoms.sways.items():
        elements.append(Arrow(seen(structure.joints[joint]), seen(AXES[axis]), (name,), "reaction", pulls=True))
    for name, knot in freedoms.rotations.items():
        facing = knot.ends[0].inward.xy if structure.kinks_at(knot.joint) else None
        elements.append(Turn(seen(structure.joints[knot.joint]), True, (name,), "reaction", facing))
    return Figure.of(elements, size=0.85)


def _column(items: Iterable[Term | Exact]) -> Matrix:
    return Matrix(tuple((term(item),) for item in items), "{")


def _grid(rows: e.Rows, factor: Exact = ONE) -> Matrix:
    return Matrix(tuple(tuple(Num(entry / factor) for entry in own) for own in rows))


def _factored(rows: e.Rows) -> Term:
    """The matrix, with any stiffness symbols that all its entries share set in front."""
    entries = [entry for own in rows for entry in own if entry]
    shared = [symbol(name) for name in "EIA" if all(name not in (x / symbol(name)).symbols for x in entries)]
    factor = ONE
    for letter in shared:
        factor *= letter
    return _grid(rows) if factor == 1 else Num(factor) * _grid(rows, factor)


def _equations(work: Work, element: e.Element) -> None:
    above, below = element.scale
    matrix = _factored(element.matrix) if above == below == 1 else Ratio(Num(above), Num(below)) * _grid(element.matrix)
    forces = matrix * _column(movement.written() for movement in element.movements)
    work.formula(Glyph("f", element.name), forces + _column(element.fixed) if any(element.fixed) else forces)


def _members(work: Work, members: Sequence[e.Element], stretching: Sequence[Span]) -> None:
    if not members:
        return
    length, shear = Glyph("L"), work.notation.shear
    work.begin("Member matrices", "The shears and moments on the ends of a member, 1 and 2, are")
    entries = tuple(
        tuple(_general(entry, (i % 2) + (j % 2)) for j, entry in enumerate(own)) for i, own in enumerate(e.BENDING)
    )
    vectors = [
        _column(Glyph(letter, side) for side in "12" for letter in pair) for pair in ((shear, "M"), ("v", "theta"))
    ]
    work.formula(vectors[0], Ratio(Glyph("EI"), length**3) * Matrix(entries) * vectors[1] + Glyph("f", "", "F"))
    work.say(
        "Here {} is a movement across the member, and {} holds the fixed-end moments", Glyph("v"), Glyph("f", "", "F")
    )
    work.say("with the shears that keep them and the loads in balance.")
    if any(len(member.matrix) == 4 and member.matrix[0][1].likely_sign() < 0 for member in members):
        work.say("Across a column, positive is to the right, which reverses some signs.")
    if stretching:
        _turning(work, stretching)
    if len(members) > _MOST_MATRICES:
        work.say("The first two members are shown, and the rest follow the same pattern.")
    for member in members if len(members) <= _MOST_MATRICES else members[:2]:
        _equations(work, member)


def _turning(work: Work, spans: Sequence[Span]) -> None:
    """What goes into the matrix of a member that stretches."""
    length, cosines = Glyph("L"), [Glyph("lambda", axis) for axis in "xy"]
    along, across = Glyph("EA") / length, 12 * Glyph("EI") / length**3
    work.say("A member that stretches also has the stiffness {} along it.", along)
    work.say("Its direction cosines turn both into the order {}, {}, {} at each end.", *map(Glyph, ("x", "y", "theta")))
    work.say("The first entry, for one, is {}.", along * cosines[0] ** 2 + across * cosines[1] ** 2)
    header: list[Wording] = ["Member", *cosines, along, across, 6 * Glyph("EI") / length**2, 4 * Glyph("EI") / length]
    rows: list[list[Wording]] = [
        [
            span.name,
            *(span.along.x, span.along.y, span.members[0].properties.EA / span.length),
            *(span.rigidity * factor / span.length**power for factor, power in ((12, 3), (6, 2), (4, 1))),
        ]
        for span in spans
    ]
    work.table(header, rows)


def _general(entry: int, power: int) -> Term:
    size = abs(entry) * Glyph("L") ** power if power else term(abs(entry))
    return size if entry > 0 else -size


def _bars(work: Work, freedoms: Freedoms, elements: Sequence[e.Element]) -> None:
    bars, axes = freedoms.skeleton.structure.bars, freedoms.axes
    if not bars:
        return
    stiffness, cosines = Glyph("EA") / Glyph("L"), [Glyph("lambda", axis) for axis in axes]
    work.begin("Bar matrices", "Let a bar have the direction cosines {}.", listed(cosines))
    work.say("The forces {} on its two ends follow from their movements {}, both along the axes:", *map(Glyph, "fd"))
    signed = [(sign, cosine) for sign in (-1, 1) for cosine in cosines]
    products = tuple(
        tuple(Sum(((p * q, a**2 if a == b else Product(tuple(c for c in cosines if c in (a, b)))),)) for q, b in signed)
        for p, a in signed
    )
    work.formula(Glyph("f"), stiffness * Matrix(products) * Glyph("d"))
    if any(any(element.fixed) for element in elements):
        work.say("Heat or misfit adds the forces that would hold the bar at its old length.")
    rows: list[list[Wording]] = [
        [
            bar.name,
            Amount(bar.length, LENGTH),
            *(Amount(bar.chord.unit.along(axis)) for axis in axes),
            Amount(bar.properties.EA / bar.length, INTENSITY),
        ]
        for bar in bars
    ]
    work.table(["Bar", Glyph("L"), *cosines, stiffness], rows)
    work.say("The first two are shown in full." if len(bars) > _MOST_MATRICES else "")
    for element in elements if len(bars) <= _MOST_MATRICES else elements[:2]:
        _equations(work, element)


def _joint_loads(freedoms: Freedoms) -> dict[Name, Exact]:
    """The work of the loads at the joints, for a unit value of each freedom."""
    skeleton, work = freedoms.skeleton, Linear({name: knot.couple for name, knot in freedoms.rotations.items()})
    for joint in skeleton.nodes:
        for load in skeleton.loading.at_joint[joint]:
            work += freedoms.shift(joint, load.direction * load.size) if isinstance(load, Force) else ZERO
    for span in (span for span in skeleton.spans if not span.stretches):
        for end, share in zip(span.ends, lever_shares(span), strict=True):
            work += freedoms.shift(end.joint, share if span.is_rigid else span.along * share.dot(span.along))
    return {name: work.share(name) for name in freedoms.names}


def _assembled(freedoms: Freedoms, elements: Sequence[e.Element]) -> dict[Name, Linear]:
    """The force that the members, bars and springs take at each freedom."""
    taken = {name: Linear() for name in freedoms.names}
    pairs = [(own, element.force(n)) for element in elements for n, own in enumerate(element.movements) if own.shares]
    for movement, force in (*pairs, *((item.stretch, item.stretch * item.stiffness) for item in freedoms.springs)):
        for name, share in movement.shares.items():
            taken[name] += force * share
    for name, knot in freedoms.rotations.items():
        taken[name] = sum((twist * stiffness for stiffness, twist in freedoms.twists(knot)), taken[name])
    return taken


def _solve(work: Work, freedoms: Freedoms, elements: Sequence[e.Element]) -> Found:
    names = freedoms.names
    if not names:
        return {}
    taken, loads = _assembled(freedoms, elements), _joint_loads(freedoms)
    work.begin("Assembly", "At each freedom, the end forces that work through it must add up to the load there.")
    has_springs = freedoms.springs or any(map(freedoms.twists, freedoms.rotations.values()))
    work.say("A spring adds its own stiffness." if has_springs else "")
    if any(
        span.along.dot(sum(lever_shares(span), span.along * 0))
        for span in freedoms.skeleton.spans
        if not span.stretches and not freedoms.skeleton.is_level
    ):
        work.say("A load along a member that does not stretch counts as a load at its joints.")
    _example(work, freedoms, elements)
    if 1 < len(names) <= _WIDEST_MATRIX:
        _matrix_equation(work, taken, loads)
    equations = [(None, *as_equation((taken[name] - loads[name]).ordered(freedoms.places))) for name in names]
    return solve_all(work, equations, names, "equilibrium")


def _example(work: Work, freedoms: Freedoms, elements: Sequence[e.Element]) -> None:
    """One stiffness on the diagonal, as the sum of what each member gives it."""
    for number, name in enumerate(freedoms.names, 1):
        knot = freedoms.rotations.get(name)
        if any(item.stretch.share(name) for item in freedoms.springs) or (knot and freedoms.twists(knot)):
            continue
        parts = {element: size for element in elements if (size := element.stiffness(name))}
        if len(parts) > 1:
            entry = Glyph("K", f"{number}{',' * (number > 9)}{number}")
            work.say("For example, {} share {}:", listed([element.name for element in parts]), name)
            work.formula(entry, signed_sum(parts.values()), total(parts.values()))
            return


def _matrix_equation(work: Work, taken: Mapping[Name, Linear], loads: Mapping[Name, Exact]) -> None:
    left = _factored([[force.share(name) for name in taken] for force in taken.values()]) * _column(taken)
    held = [force.constant for force in taken.values()]
    work.say("As a matrix equation{},", ", with a column for the forces when every freedom is locked" * any(held))
    work.formula(left + _column(held) if any(held) else left, _column(loads.values()))
    work.say("Row by row,")


def _with_every_joint_asked(work: Work) -> Skeleton:
    places = (request.quantity.place for request in work.problem.requests if request.kind in DISPLACEMENTS)
    return Skeleton(work.structure, work.loads, [place.joint for place in places if place and place.joint], whole=True)


def _objection(work: Work) -> str | None:
    if any(own.properties.stretches and not own.properties.bends for own in work.structure.members):
        return "it cannot take a member that stretches but does not bend"
    why = needs_plain_members(work, Feature.RIGID_MEMBER, Feature.SUPPORT_SPRING, Feature.JOINT_SPRING)
    is_rigid = Feature.RIGID_MEMBER in features_of(work)
    return why or (rigid_objection(work, _with_every_joint_asked(work)) if is_rigid else None)


STIFFNESS = by_end_moments(
    by_stiffness, "Take the movements of the joints as the unknowns.", _objection, _with_every_joint_asked
)
