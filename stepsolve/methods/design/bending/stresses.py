"""σ = |N|/A + |M|/Z at a section, and the section where it is greatest."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from stepsolve.algebra import PI, ZERO, Exact, Piece, Piecewise, Vector, derivative, greatest
from stepsolve.algebra.factors import primitive
from stepsolve.errors import ProblemError
from stepsolve.methods.deflections.primary import real_system
from stepsolve.methods.deflections.rigidity import SIZE_LETTERS
from stepsolve.methods.design.strength.sections import column_table
from stepsolve.methods.solving import consult
from stepsolve.model import units as u
from stepsolve.model.curves import T
from stepsolve.model.places import Place, Run
from stepsolve.model.requests import Quantity, Request
from stepsolve.model.structure import ALONG, Member, Structure
from stepsolve.steps.prose import say, some_of
from stepsolve.steps.terms import Amount, Call, Glyph, Group, Known, Num, Stated, Term, row, signed_sum
from stepsolve.working.formulas import shaped
from stepsolve.working.phrases import in_x, place_phrase
from stepsolve.working.symmetry import is_image, symmetry_remark
from stepsolve.working.work import Work, recorded

_SIGMA, _Z = Glyph("sigma"), Glyph("Z")


@dataclass(frozen=True)
class _Section:
    member: Member
    t: Exact
    side: int
    normal: Exact
    moment: Exact
    is_stationary: bool = False

    @property
    def area(self) -> Exact:
        made = self.member.properties
        if "A" not in made.given and not made.EA.symbols:
            raise ProblemError(f"{self.member.name} carries a normal force, so its stress needs its `A` too")
        return made.along("A").at(T, self.t)

    @property
    def stress(self) -> Exact:
        bending = abs(self.moment) / _modulus(self.member).at(T, self.t) if self.moment else ZERO
        return bending + (abs(self.normal) / self.area if self.normal else ZERO)


def _modulus(member: Member) -> Exact:
    made = member.properties
    if made.Z is not None:
        return made.along("Z")
    if made.depth is None or "I" not in made.given:
        raise ProblemError(
            f"a bending stress needs the section of {member.name}: its `Z`, its `I` and `depth`, or a shape such as "
            "`rectangle: [150 mm, 300 mm]`"
        )
    return made.along("I") * 2 / made.depth


def answer(work: Work, request: Request) -> None:
    work.statics  # noqa: B018 - an indeterminate structure is resolved, and a mechanism refused, before anything else
    if place := request.quantity.place:
        options = list(_at(work, place))
    else:
        members = request.quantity.members or (*work.structure.members, *_sized_bars(work.structure))
        options = [_worst(work, member) for member in members]
    best = greatest(options, lambda own: own.stress)
    written, mark = _written(work), (best.member.axis.point(best.t), best.stress)
    forces = (
        {} if place and mark in written else _forces_at(work, best) if place else _search(work, request, options, best)
    )
    if mark not in written:
        with work.using("strength"):
            written[mark] = _write(work, best, forces, is_greatest=place is None)
    elif not place:
        work.say("The greatest is at the section worked above.")
    known = written[mark]
    work.confirm(f"{request.key} times an area", known.value * _weight(best), partial(_witnessed, work, best), u.FORCE)
    where = (
        best.member.name
        if best.member.is_bar
        else place_phrase(work.structure, Place.on(best.member, best.t), not work.structure.is_beam)
    )
    kind = "" if not best.normal else "(tension) " if best.normal > 0 else "(compression) "
    lead = "Greatest stress: " if not place and known.name.glyph == _SIGMA else ""
    remark = say("{}{} {}", kind, "in" if best.member.is_bar else "at", where)
    work.answer_with(request.key, known.fixed, u.STRESS, say("{}{} {}", lead, Stated(known), remark), known)


@recorded
def _written(work: Work) -> dict[tuple[Vector, Exact], Known]:
    """The stresses on the page, by their place and size."""
    return {}


def _sized_bars(structure: Structure) -> list[Member]:
    return [bar for bar in structure.bars if structure.is_truss or "A" in bar.properties.given]


def _weight(section: _Section) -> Exact:
    """An area that turns its stress into a force of the structure's own scale."""
    return section.area if section.member.is_bar else _modulus(section.member).at(T, section.t) / section.member.length


def _witnessed(work: Work, section: _Section) -> float:
    member, t = section.member, float(section.t)
    if member.is_bar:
        return abs(work.witness.bar(member))
    normal, moment = (abs(work.witness.internal(member, kind, t, section.side or 1)) for kind in "NM")
    return moment / float(member.length) + (normal * float(_weight(section) / section.area) if section.normal else 0)


def _section(work: Work, member: Member, t: Exact, side: int, is_stationary: bool = False) -> _Section:
    side = 1 if not t else -1 if t == member.length else side
    normal, moment = (real_system(work).response.internal(member, kind).at(t, side or 1) for kind in "NM")
    return _Section(member, t, side, normal, moment, is_stationary)


def _at(work: Work, place: Place) -> Iterator[_Section]:
    """Both sides of the place, unless it names one."""
    if place.member:
        sides = [place.side * (-1 if place.backwards else 1)] if place.side else [-1, 1]
        yield from (_section(work, place.member, place.t, side) for side in sides)
        return
    joint = place.joint or ""
    members = [own for own in work.structure.meeting[joint] if not own.is_bar]
    if not members:
        raise ProblemError(
            f"only bars meet at {joint}. Ask for one of them, as in `stress({work.structure.meeting[joint][0].name})`"
        )
    chosen = [own for own in members if own.away_from(joint).x.likely_sign() == place.side] if place.side else members
    yield from (_section(work, own, own.t_at(joint), 0) for own in chosen or members)


def _worst(work: Work, member: Member) -> _Section:
    response = real_system(work).response
    if member.is_bar:
        ends = (_Section(member, t, 0, response.bar(member), ZERO) for t in (ZERO, member.length))
        return greatest(list(ends), lambda own: own.stress)
    normals, moments = (response.internal(member, kind).pieces for kind in "NM")
    area, sections = member.properties.along("A"), list[_Section]()
    for sign in (1, -1) if any(piece.formula for piece in normals) else (0,):
        pieces = (
            Piece(m.start, m.end, m.formula / _modulus(member) + n.formula * sign / area)
            for n, m in zip(normals, moments, strict=True)
        )
        try:
            found = Piecewise(T, tuple(pieces)).candidates
        except ZeroDivisionError:
            raise ProblemError(
                f"the section of {member.name} vanishes at an end, where its stress has no value"
            ) from None
        sections += [_section(work, member, own.x, own.side, not own.side) for own in found]
    return greatest(sections, lambda own: own.stress)


def _forces_at(work: Work, section: _Section) -> dict[str, Known]:
    member = section.member
    if member.is_bar:
        return {"N": work.statics.bar(member)}
    place = Place.on(member, section.t, side=section.side or 1)
    kinds = [kind for kind, size in (("N", section.normal), ("M", section.moment)) if size] or ["M"]
    answers = consult(work, [Request(kind, Quantity(kind, place=place)) for kind in kinds])
    return {kind: own.source for kind, own in answers.items() if own.source}


def _search(work: Work, request: Request, options: Sequence[_Section], best: _Section) -> dict[str, Known]:
    """Show which section it is, and find the forces there."""
    members = [own.member for own in options]
    response = real_system(work).response
    is_pushed = any(own.is_bar or any(piece.formula for piece in response.internal(own, "N").pieces) for own in members)
    if not is_pushed and len(moduli := set(map(_modulus, members))) == 1 and T.name not in moduli.pop().symbols:
        asked = replace(
            request,
            key="max abs M" + f"({request.quantity.argument})" * bool(request.quantity.members),
            quantity=replace(request.quantity, kind="M"),
            operator="max abs",
        )
        source = consult(work, [asked])[asked.key].source
        assert source
        return {"M": source}
    if not work.equilibrium.redundancy and all(_grows_steadily(work, own) for own in options):
        names = some_of([own.name for own in members])
        work.begin("Where to cut", "In {}, the moment grows steadily towards one end, so cut there.", names)
        halved = [
            own for own in options if own is best or not is_image(work, (own.member.start_point, own.member.end_point))
        ]
        work.say(symmetry_remark(work) if len(halved) < len(options) else "")
        found = {own: _forces_at(work, own) for own in halved if own.stress}
        with work.using("strength"):
            for member in members:
                _constants(work, member)
            if any(not _is_outdone(own, best) for own in found):
                _compare(work, list(found))
            elif len(found) > 1:
                work.say("The section is the same throughout, and no force exceeds those in {}.", best.member.name)
        return found[best]
    wanted = ["diagrams"] * any(not own.is_bar for own in members) + ["forces"] * any(own.is_bar for own in members)
    consult(
        work,
        [Request(kind, Quantity(kind)) for kind in wanted if all(own.kind != kind for own in work.problem.requests)],
    )
    with work.using("strength"):
        for member in members:
            _constants(work, member)
        if best.is_stationary and (best.member.properties.variation or _varies(response.internal(best.member, "N"))):
            _locate(work, best)
    forces = {} if len(options) > 1 and not best.is_stationary else _forces_at(work, best)
    if len(options) > 1:
        with work.using("strength"):
            _compare(work, options)
    return forces


def _varies(function: Piecewise) -> bool:
    return any(T.name in piece.formula.symbols for piece in function.pieces)


def _is_outdone(section: _Section, best: _Section) -> bool:
    pairs = ((section.normal, best.normal), (section.moment, best.moment))
    is_alike = (
        _modulus(section.member) == _modulus(best.member) and section.member.properties.A == best.member.properties.A
    )
    return is_alike and all((abs(other) - abs(own)).proved_sign() in (0, 1) for own, other in pairs)


def _grows_steadily(work: Work, worst: _Section) -> bool:
    """Whether the moment in a uniform member is of one sign, and nowhere falls on the way to its worst end."""
    member = worst.member
    if member.is_bar or member.curve or member.properties.variation or worst.t not in (ZERO, member.length):
        return False
    graph = real_system(work).response.internal(member, "M")
    places = sorted(graph.candidates, key=lambda own: (float(own.x), own.side), reverse=not worst.t)
    sizes = [ZERO, *(graph.at(own.x, own.side or 1) * worst.moment.likely_sign() for own in places)]
    return bool(worst.moment) and all(
        first == last or (last - first).proved_sign() == 1 for first, last in pairwise(sizes)
    )


def _compare(work: Work, options: Sequence[_Section]) -> None:
    structure, bends = work.structure, any(own.moment for own in options)
    work.begin(
        "The worst section", "Each member is taken where its own stress is greatest." if bends else "Compare the bars."
    )
    columns = [
        (row(Call("abs", Glyph("N"))), u.FORCE, [abs(own.normal) for own in options]),
        (row(Call("abs", Glyph("M"))), u.MOMENT, [abs(own.moment) for own in options]),
        (Glyph("N") / Glyph("A"), u.STRESS, [abs(own.normal) / own.area if own.normal else ZERO for own in options]),
        (Glyph("M") / _Z, u.STRESS, [replace(own, normal=ZERO).stress for own in options]),
    ]
    columns = [own for own in columns if any(own[2])]
    columns += [(_SIGMA, u.STRESS, [own.stress for own in options])] * (len(columns) > 2)
    header, cells = column_table(work, columns)
    places = [
        [place_phrase(structure, Place.on(own.member, own.t), False) if not own.member.is_bar else ""] * bends
        for own in options
    ]
    rows = [[own.member.name, *place, *line] for own, place, line in zip(options, places, cells, strict=True)]
    work.table(
        ["Member" if bends else "Bar", *["At"] * bends, *header], rows, align="l" * (1 + bends) + "r" * len(header)
    )


def _locate(work: Work, best: _Section) -> None:
    """Where the section or the normal force varies, the stress does not peak with the moment."""
    member, response = best.member, real_system(work).response
    line = Run.of_line(work.structure) if work.structure.line else None
    leg = (line and line.leg_of(member)) or Run.of_member(member).legs[0]
    x, terms = work.variable() if line or not member.chord.y else work.variable("s z u"), list[Term]()
    for kind, size, below in (("N", best.normal, member.properties.along("A")), ("M", best.moment, _modulus(member))):
        if size:
            function = response.internal(member, kind)
            formula = function.pieces[function.index(best.t, 1)].formula * size.sign()
            terms.append(Group(Num(formula.at(T, leg.t(x.symbol)))) / in_x(below.at(T, leg.t(ALONG)), u.NUMBER))
    stress = signed_sum(terms)
    work.begin(
        "Place of the greatest stress",
        "In {} the stress does not peak with the moment. In the problem’s units,",
        member.name,
    )
    work.formula(_SIGMA, stress)
    place = work.name(x.glyph if isinstance(x.glyph, Glyph) else Glyph("x"), u.LENGTH)
    slope = derivative(stress.evaluate(), x.symbol)
    if not slope.is_expanded:
        work.say("Its derivative is zero where the numerator is, which with common factors dropped gives")
        slope = primitive(slope.numerator)[1]
    work.root(
        place, leg.x(best.t), shaped(slope, x, at=place), principle=row(Glyph("d"), _SIGMA, "/", Glyph("d"), x, "=", 0)
    )


def _constants(work: Work, member: Member) -> None:
    """Z and A, if they are worked out from sizes."""
    made = member.properties
    is_pushed = member.is_bar or any(piece.formula for piece in real_system(work).response.internal(member, "N").pieces)
    if ("Z" in made.given or member.is_bar) and not (made.section and is_pushed):
        return
    if not work.is_new(_constants, made.section, made.I, made.depth):
        return
    everything = (*work.structure.members, *work.structure.bars)
    alike = [own.name for own in everything if (own.properties.section, own.properties.I) == (made.section, made.I)]
    work.begin("Section" if len(alike) == len(everything) else say("Section of {}", some_of(alike)))
    sizes: dict[str, Term] = {name: Group(in_x(size, u.DEFLECTION)) for name, size in made.section}
    letters = {name: Glyph(SIZE_LETTERS[name]) for name in sizes}
    if not sizes:
        work.say("The axis is at mid-depth.")
        sizes, letters = (
            {"I": Amount(made.I, u.INERTIA), "h": Amount(made.depth or ZERO, u.DEFLECTION)},
            {name: Glyph(name) for name in "Ih"},
        )
    for name, measure, is_needed in (
        ("A", u.AREA, is_pushed and made.section),
        ("Z", u.SECTION_MODULUS, "Z" not in made.given and not member.is_bar),
    ):
        if is_needed and made.variation:
            work.formula(Glyph(name), _formula(name, letters), in_x(_formula(name, sizes).evaluate(), measure))
        elif is_needed:
            work.compute(work.name(Glyph(name), measure), _formula(name, letters), _formula(name, sizes))


def _formula(name: str, sizes: Mapping[str, Term]) -> Term:
    if "I" in sizes:
        return 2 * Group(sizes["I"]) / sizes["h"] if not isinstance(sizes["I"], Glyph) else 2 * sizes["I"] / sizes["h"]
    if "width" in sizes:
        return sizes["width"] * sizes["depth"] if name == "A" else sizes["width"] * sizes["depth"] ** 2 / 6
    pi, outer = Num(PI, exact=True), sizes["diameter"]
    if "wall" not in sizes:
        return pi * outer**2 / 4 if name == "A" else pi * outer**3 / 32
    inner = (outer.inner if isinstance(outer, Group) else outer) - 2 * sizes["wall"]
    return pi * (outer**2 - inner**2) / 4 if name == "A" else pi * (outer**4 - inner**4) / (32 * outer)


def _write(work: Work, section: _Section, forces: Mapping[str, Known], *, is_greatest: bool) -> Known:
    member = section.member
    _constants(work, member)
    work.begin("Greatest stress" if is_greatest else "Stress")
    if member.properties.variation and section.moment:
        along = row(Glyph("x"), "=", Amount(member.properties.variation.distance.at(T, section.t), u.LENGTH))
        work.say("With {}, {}.", along, row(_Z, "=", Amount(_modulus(member).at(T, section.t), u.SECTION_MODULUS)))
    if section.normal and section.moment:
        work.say(
            "The two stresses add on one face, which is in {}.", "tension" if section.normal > 0 else "compression"
        )
    elif section.moment:
        work.say("It is at the outermost fibres, in tension on one face and in compression on the other.")
    letters: list[Term] = []
    numbers: list[Term] = []
    for kind, size, measure in (("N", section.normal, u.FORCE), ("M", section.moment, u.MOMENT)):
        if size:
            below = (
                Amount(section.area, u.AREA)
                if kind == "N"
                else Amount(_modulus(member).at(T, section.t), u.SECTION_MODULUS)
            )
            known = forces[kind].magnitude if kind in forces else None
            above = (
                Amount(abs(size), measure)
                if known is None
                else known
                if size.symbols
                else replace(known, form=known.amount)
            )
            letters.append(Call("abs", Glyph(kind)) / Glyph("A" if kind == "N" else "Z"))
            numbers.append(above / below)
    name = work.name(Glyph("sigma", "max" if is_greatest else ""), u.STRESS)
    return work.compute(name, *[signed_sum(letters)] * bool(letters), signed_sum(numbers))
