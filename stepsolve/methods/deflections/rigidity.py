"""EI: kept as letters through the working, and given its value in the last line."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from stepsolve.algebra import ONE, PI, Exact, exact, symbol
from stepsolve.model import units as u
from stepsolve.model.curves import T
from stepsolve.model.loads import Couple, Distributed, Force, Strain
from stepsolve.model.structure import Member, Properties
from stepsolve.steps.prose import Text, listed, say
from stepsolve.steps.terms import Amount, Glyph, Group, Known, Name, Num, Operand, Product, Ratio, Sum, Term, row
from stepsolve.working.work import Work

LETTERS = symbol("E") * symbol("I")
EI, KAPPA = Glyph("EI"), Glyph("kappa")
SIZE_LETTERS = {"diameter": "d", "wall": "t", "width": "b", "depth": "h"}


@dataclass(frozen=True)
class Rigidity:
    """The working is written over `shown`, which stands for `actual`. Every member's EI is a multiple of it."""

    shown: Exact
    actual: Exact

    @classmethod
    def of(cls, work: Work) -> Rigidity:
        members = [member for member in work.structure.members if member.properties.bends]
        if all(_is_free(member.properties.EI / LETTERS) for member in members):
            return cls(LETTERS, LETTERS)
        least = min((member.properties.EI for member in members), key=float)
        # With only I left open, as when it is to be found, E alone stands in.
        letters = "E" if _is_free(least / symbol("I")) else "EI"
        return cls(LETTERS if all(own.symbols.isdisjoint(letters) for own in _data(work)) else least, least)

    @property
    def is_deferred(self) -> bool:
        """Whether results need a last line that gives EI its value."""
        return self.shown != self.actual

    def of_member(self, member: Member) -> Exact:
        return member.properties.EI * self.shown / self.actual

    def scaled(self, movement: Exact) -> Exact:
        """A movement that owes nothing to bending, written over EI so that it can join those that do."""
        return movement * self.actual / self.shown

    def real(self, value: Exact) -> Exact:
        return value.substitute({"E": self.actual / symbol("I")}) if self.is_deferred else value

    def over(self, top: Operand, rigidity: Exact | None = None) -> Term:
        """top/EI, or (1/EI)(a + b)."""
        below = Num(rigidity or self.shown)
        if isinstance(top, Sum) and len(top.terms) > 1:
            return Product((Ratio(Num(ONE), below), Group(top, "[")))
        if isinstance(top, Sum):
            return Sum(tuple((sign, Ratio(part, below)) for sign, part in top.terms))
        return top / below

    def interim(self, name: Name) -> Name:
        """If a last line is still to come, the sense is left for that."""
        return replace(name, sense=None) if self.is_deferred else name

    def compute(self, work: Work, name: Name, *sides: Operand, principle: Term | None = None) -> Known:
        """Log a result over EI."""
        return replace(work.compute(self.interim(name), *sides, principle=principle), name=name)

    def written(self, known: Known) -> Term:
        """A result over EI with EI's value put in, units and all."""
        if self.real(known.value) == known.value:
            return known
        top, measure = known.value * self.shown, known.name.measure * u.RIGIDITY
        sign = top.likely_sign()
        return Sum(((sign, Ratio(Amount(top * sign, measure), Amount(self.actual, u.RIGIDITY))),))

    def last_line(self, work: Work, known: Known) -> Known:
        """The result in millimetres, inches or radians."""
        if self.real(known.value) == known.value:
            return known
        return work.compute(work.renewed(known.name), self.written(known))

    def introduce(self, work: Work) -> None:
        """Work out sections from their sizes, and say what EI stands for. It is written once."""
        if work.is_new(work, Rigidity):
            self._introduce(work)

    def _introduce(self, work: Work) -> None:
        everything = (*work.structure.members, *work.structure.bars)
        sections: dict[tuple[tuple[str, Exact], ...], list[Member]] = {}
        for member in everything:
            if member.properties.section and not member.properties.variation:
                sections.setdefault(member.properties.section, []).append(member)
        multiples: dict[Exact, list[Member]] = {}
        for member in work.structure.members if self.is_deferred and not is_unstressed(work) else ():
            if member.properties.bends:
                multiples.setdefault(member.properties.EI, []).append(member)
        varied = [own for own in multiples.get(self.actual, ()) if own.properties.variation]
        if (
            not (sections or varied)
            and len(multiples) < 2
            and not any(_is_product(own[0].properties) for own in multiples.values())
        ):
            return
        if multiples:
            work.begin("Stiffness")
            if varied:
                work.say("Write {} for the stiffness {}.", EI, _where_taken(varied[0]))
            elif len(multiples) > 1:
                work.say("Write {} for the least, that of {}.", EI, listed([m.name for m in multiples[self.actual]]))
            work.say("The value of {} is put in only where a number is needed.", EI)
        else:
            work.begin("Section" if len(sections) == 1 else "Sections")
        for own in sections.values():
            _section(work, own, is_only=len(own) == len(everything))
        if multiples:
            self._multiples(work, multiples)

    def _multiples(self, work: Work, members: dict[Exact, list[Member]]) -> None:
        names = {value: listed([member.name for member in own]) for value, own in members.items()}
        made, name = members[self.actual][0].properties, work.name(EI, u.RIGIDITY)
        numbers = Group(Amount(made.E, modulus_measure(work))) * Group(Amount(made.I, u.INERTIA))
        work.compute(name, numbers if _is_product(made) else self.actual)
        others = [
            say("{} for {}", row(Amount(value, u.RIGIDITY), "=", value * self.shown / self.actual), names[value])
            for value in sorted(members.keys() - {self.actual}, key=float)
        ]
        if others and not any(member.properties.variation for own in members.values() for member in own):
            work.say("Elsewhere the stiffness is {}.", listed(others))


def _where_taken(member: Member) -> Text:
    made = member.properties
    assert made.variation
    ends = [joint for joint in (member.start, member.end) if made.taper("EI").at(T, member.t_at(joint)) == 1]
    return (
        say("of {} at {}", member.name, ends[0])
        if ends
        else say("of {} where it is {}", member.name, Amount(made.EI, u.RIGIDITY))
    )


def is_unstressed(work: Work) -> bool:
    """A determinate structure with no loads follows its supports and changes of length freely."""
    return not work.equilibrium.redundancy and not has_loads(work)


def has_loads(work: Work) -> bool:
    """As against heat, misfit and settlement alone."""
    return any(isinstance(load, Force | Couple | Distributed) for load in work.loads)


def _data(work: Work) -> Iterator[Exact]:
    """Every value that can reach a displacement. If one holds E or I, those letters cannot stand for anything else."""
    structure = work.structure
    for member in (*structure.members, *structure.bars):
        made = member.properties
        yield from [made.EI] * (made.bends and not member.is_bar) + [made.EA] * made.stretches
    yield from (*structure.springs.values(), *(spring.stiffness for spring in structure.joint_springs))
    yield from (support.gap for support in structure.supports if support.gap)
    yield from (load.ratio if isinstance(load, Strain) else getattr(load, "size", ONE) for load in work.loads)
    yield from (part for point in structure.joints.values() for part in (point.x, point.y))


def _is_free(value: Exact) -> bool:
    return value.symbols.isdisjoint("EI")


def _is_product(made: Properties) -> bool:
    return made.given >= {"E", "I"} and made.EI == made.E * made.I


def modulus_measure(work: Work) -> u.Measure:
    """kN/mm² and its like, which cancel against the units of a section."""
    units = work.problem.units
    return replace(u.STRESS, unit=f"{units.force}/{'in' if units.is_us else 'mm'}^2")


def _section(work: Work, members: list[Member], is_only: bool) -> None:
    sizes = dict(members[0].properties.section)
    shape = "rectangle" if "width" in sizes else "tube" if "wall" in sizes else "circle"
    work.say(say("For the {}{}:", shape, () if is_only else say(" of {}", listed([m.name for m in members]))))
    letters = section_constants(members[0].properties.section)
    amounts = {name: Amount(size, u.DEFLECTION) for name, size in sizes.items()}
    numbers = _constants({name: Group(size) if shape == "rectangle" else size for name, size in amounts.items()})
    bends, stretches = any(not m.is_bar for m in members), any(m.properties.stretches for m in members)
    for letter, measure, is_needed in (("I", u.INERTIA, bends), ("A", u.AREA, stretches)):
        if is_needed and numbers[letter].evaluate() == getattr(members[0].properties, letter):
            work.compute(work.name(Glyph(letter), measure), letters[letter], numbers[letter])


def section_constants(sizes: Sequence[tuple[str, Exact]]) -> dict[str, Term]:
    """A and I in letters."""
    return _constants({name: Glyph(SIZE_LETTERS[name]) for name, _ in sizes})


def _constants(sizes: dict[str, Term]) -> dict[str, Term]:
    if "width" in sizes:
        return {"A": sizes["width"] * sizes["depth"], "I": sizes["width"] * sizes["depth"] ** 3 / 12}
    pi, outer = Num(PI, exact=True), sizes["diameter"]
    if "wall" not in sizes:
        return {"A": pi * outer**2 / 4, "I": pi * outer**4 / 64}
    inner = outer - Num(exact(2)) * sizes["wall"]
    return {"A": pi * (outer**2 - inner**2) / 4, "I": pi * (outer**4 - inner**4) / 64}
