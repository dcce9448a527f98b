"""Which column of a sheet holds which answer, from a request, a part's letter, or a form's plain words."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from stepsolve.algebra import assuming
from stepsolve.course.boxes import Box, boxes_of
from stepsolve.course.key import Key, key_of, measure_of, with_unit
from stepsolve.course.marking.results import Marking
from stepsolve.course.scheme import Scheme, read_scheme
from stepsolve.course.varying.issuing import Issuer
from stepsolve.errors import ProblemError
from stepsolve.reading.words import quoted, synonyms, tidy
from stepsolve.typeset.linear import unicode_text
from stepsolve.typeset.setter import Setter

_OPERATORS = ("max ", "min ", "x of ", "zeros of ", "influence ", "allowable ")
_SCORING = re.compile(r"(?i)^(?:points|feedback) - |\[(?:score|feedback)\]$|^(?:\d+ )?let |^marks for ")
_NUMBERING = re.compile(
    r"(?i)(?:(problem|question|exercise|prob|[pq])\.? ?(?=\d))?(?:(\d{1,2})(?!\d))?[ .,:)-]*"
    r"(?:(?:part )?\(([a-z]{1,2})\)|part ([a-z]{1,2})\b"
    r"|((?<=\d)[a-z]|(?-i:[a-z]))(?=[.):]|$| [A-Z]| \[| \(|(?<=\d.) ))?[ .,:)-]*"
)
_WORDS = synonyms(
    max="maximum greatest largest peak highest biggest",
    min="minimum least smallest lowest",
    reaction="reactions",
    moment="moments couple bm",
    shear="shearing sf",
    deflection="displacement movement deflections",
    slope="rotation angle",
    horizontal="",
    vertical="",
    axial="normal",
    tension="",
    compression="",
    sagging="",
    hogging="",
    stress="",
    position="where location distance",
    left="before",
    right="after",
    contraflexure="inflection inflexion",
    ordinate="influence",
    thrust="pull",
    energy="",
    length="",
    sag="dip",
    height="",
    degree="indeterminacy",
    stable="stability",
    zero="",
    force="forces",
    load="",
    pressure="",
)
# What else a heading may call each kind of answer.
_ALSO = {
    "Rx": "force thrust",
    "Ry": "force",
    "Rz": "force",
    "R": "force",
    "N": "force axial",
    "V": "force",
    "H": "horizontal force reaction thrust",
    "T": "force",
    "dy": "vertical",
}
_NEEDED = {"max", "min", "position", "left", "right", "ordinate", "zero"}
_QUALIFIERS = {"horizontal", "vertical", "sagging", "hogging", "max", "min", "left", "right"}


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    problem: int
    """Its index in the assignment."""
    request: str
    unit: str = ""
    """Of its bare numbers, where that is not the problem's own."""


@dataclass
class Paper:
    """One problem's parts, as its sample has them."""

    key: Key
    scheme: Scheme
    order: Sequence[str]
    number: str
    """Empty for a problem by itself."""

    @cached_property
    def boxes(self) -> dict[str, Box]:
        with assuming(self.key.worked.problem.assumptions):
            return {box.key: box for box in boxes_of(self.key, self.scheme, self.order)}

    def name(self, request: str) -> str:
        box = self.boxes.get(request)
        return box.name(self.number) if box else f"{self.number} {request}".strip()

    @cached_property
    def titles(self) -> list[str]:
        problem = self.key.worked.problem
        return [title.lower() for title in (problem.title, Path(problem.file or "").stem) if title]

    @cached_property
    def _vocabulary(self) -> dict[str, tuple[set[str], set[str]]]:
        """For each part: the words that a heading must have, and those that it may."""
        found, setter = {}, Setter.of(self.key.worked.style)
        for name, box in self.boxes.items():
            with assuming(self.key.worked.problem.assumptions):
                words = self._words(unicode_text(box.prompt, setter))
            request = self.key.questions[name].request
            kind = request.kind if request else name.partition("(")[0]
            needed = {word for word in words if word in _NEEDED or word not in _WORDS}
            if any(word[0].isdigit() for word in needed):
                needed = {word for word in needed if word in _WORDS or word[0].isdigit()}
            if request and request.operator == "min" and "max" in words:
                # "Greatest hogging moment" is also the minimum moment.
                needed, words = needed - {"max"}, words | {"min"}
            found[name] = needed, words | set(_ALSO.get(kind, "").split())
        return found

    def _words(self, text: str) -> set[str]:
        """The technical words, the numbers, and the names of joints and members."""
        joints, found = self.key.worked.problem.structure.joints, set[str]()
        text = re.sub(
            r"(?i)[,;(]? ?(?:positive (?:up|down|if|in|to|with|anti|counter)|take |give |to \d+ s).*", "", text
        )
        for token in re.findall(r"\d+(?:\.\d+)?(?![\w.]*[A-Z])|[^\W_]+", text):
            ends = next(((a, token[len(a) :]) for a in joints if token.startswith(a) and token[len(a) :] in joints), ())
            if ends or token in joints or token[0].isdigit():
                found.add("-".join(sorted(ends)) or token)
            elif token.lower() in _WORDS:
                found.add(_WORDS[token.lower()])
        return found

    def by_words(self, text: str, unit: str) -> list[str]:
        """The parts that the words could mean, leaving out any that another fits more closely."""
        words, measure = self._words(text), measure_of(unit)
        if not (words & _WORDS.keys()) - _QUALIFIERS:
            return []
        fits = {}
        for name, (needed, allowed) in self._vocabulary.items():
            own = self.key.questions[name].answer.measure
            is_alike = measure is None or (measure.force, measure.length) == (own.force, own.length)
            is_told = "min" not in allowed or bool(words & {"min", "max"})
            if needed <= words <= allowed and is_alike and is_told:
                # A reaction at A is a force, and the maximum moment is not the minimum, unless nothing else fits.
                fits[name] = ("moment" in allowed - words) + ("min" in allowed and not words & {"min", "hogging"})
        return [name for name, distance in fits.items() if distance == min(fits.values())]


def papers_of(issuer: Issuer, tolerance: str | float | None) -> list[Paper]:
    assignment, papers = issuer.assignment, []
    for index, exercise in enumerate(assignment.problems):
        scheme = read_scheme(exercise, tolerance)
        key, order = key_of(exercise, list(scheme.shares)), issuer.issue.parts[index] if issuer.issue.parts else ()
        key.worth(scheme)
        papers.append(
            Paper(key, scheme, order, "")
            if assignment.is_lone
            else Paper(key, key.counted(scheme), order, str(index + 1))
        )
    return papers


def whole(papers: Sequence[Paper], markings: Sequence[Marking]) -> Marking:
    """One total for all the problems."""
    return Marking(
        {name: result for marking in markings for name, result in marking.results.items()},
        round(sum(marking.out_of or 0 for marking in markings), 6),
        tuple(paper.name(name) for paper, own in zip(papers, markings, strict=True) for name in own.unanswered),
    )


def looks_like_request(heading: str) -> bool:
    """A column such as `Degree` or `Time (min)` is the sheet's own, though it might be read as a request."""
    name, bracket, _ = heading.partition("(")
    if _SCORING.search(heading):
        return False
    return heading.lower().startswith(_OPERATORS) or bool(bracket and name.isalpha())


class Matcher:
    def __init__(self, papers: Sequence[Paper], mapping: Mapping[str, str]) -> None:
        self.papers, self._mapping = papers, {tidy(heading).lower(): part for heading, part in mapping.items()}

    def readings(self, heading: str) -> list[Column]:
        """Each answer that the heading could stand for."""
        if not heading or len(heading) > 500:
            return []
        if (part := self._mapping.get(tidy(heading).lower())) is not None:
            if part.lower() == "ignore":
                return []
            if len(found := self._read(part)) != 1:
                raise ProblemError(f"{quoted(heading)} is mapped to {quoted(part)}, which does not name one part")
            unit = with_unit(heading)[1] or found[0].unit or self._box_unit(found[0])
            return [replace(found[0], heading=heading, unit=unit)]
        return [] if _SCORING.search(heading) else [replace(own, heading=heading) for own in self._read(heading)]

    def _box_unit(self, column: Column) -> str:
        box = self.papers[column.problem].boxes.get(column.request)
        return box.unit if box else ""

    def _read(self, heading: str) -> list[Column]:
        text = re.sub(r"(?i) ?[(\[][\d.]+ (?:marks?|points?|pts?)[)\]]|[ ?:*=.]+$", "", tidy(heading))
        numbering = _NUMBERING.match(text)
        assert numbering is not None
        number, letter = numbering[2], "".join(filter(None, numbering.groups()[2:])).lower()
        rest = text[numbering.end() :] if number or letter else text
        among = list(range(len(self.papers)))
        if titled := [
            (n, t) for n in among for t in self.papers[n].titles if re.match(rf"{re.escape(t)}\W", rest.lower())
        ]:
            among, rest = [titled[0][0]], rest[len(titled[0][1]) :].lstrip(" .,:-")
        # A form numbers its questions straight through, so a number says which problem only if it can.
        numbered = [int(number) - 1] if number and len(among) > 1 and int(number) - 1 in among else []
        found = self._named(text, among, False) or self._named(rest, among) or self._in_words(rest, among)
        if letter and len(own := numbered or among) == 1:
            lettered = [box for box in self.papers[own[0]].boxes.values() if box.letter == letter]
            if lettered and (not found or (own[0], lettered[0].key) in [(c.problem, c.request) for c in found]):
                unit = with_unit(f"x {rest}")[1] or lettered[0].unit
                return [Column(0, heading, own[0], lettered[0].key, unit)]
        return [column for column in found if column.problem in numbered] or found

    def _named(self, text: str, among: Sequence[int], inside_words: bool = True) -> list[Column]:
        """By a request or by its name on the page, alone or within a form's question."""
        spellings = [(text, "")]
        if inside_words:
            words, unit = with_unit(text)
            spellings += [(own, unit) for own in re.findall(r"\b[A-Za-z]{1,3}\([^()]+\)|\b[A-Z]_\w+", words)[:1]]
            spellings = spellings[:1] if re.search(r"(?i)\b(max|min|x of|zeros|influence)", words) else spellings
        for spelling, unit in spellings:
            hits = [(n, found) for n in among if (found := self.papers[n].key.find(spelling))]
            columns = [Column(0, text, n, question.key, own or unit) for n, (question, own) in hits]
            if len(self.papers) > 1 or self.papers[0].number:
                # In an assignment a bare number is in the unit of its box, and only what has a box is marked.
                columns = [replace(own, unit=own.unit or self._box_unit(own)) for own in columns]
                columns = [own for own in columns if own.request in self.papers[own.problem].boxes]
            if columns:
                return columns
        return []

    def _in_words(self, text: str, among: Sequence[int]) -> list[Column]:
        words, unit = with_unit(text)
        found = [Column(0, text, n, name, unit) for n in among for name in self.papers[n].by_words(words, unit)]
        return [replace(own, unit=unit or self._box_unit(own)) for own in found]

    def columns(self, headings: Sequence[str], id_column: int) -> list[Column]:
        # Microsoft Forms tells two questions of the same name apart by a number after the second.
        bare = [stem if (stem := re.sub(r" ?\d$", "", own)) in headings[:n] else own for n, own in enumerate(headings)]
        options = {n: own for n, heading in enumerate(bare) if n != id_column and (own := self.readings(heading))}
        chosen = {index: own[0] for index, own in options.items() if len(own) == 1}
        taken = {(column.problem, column.request) for column in chosen.values()}
        alike: dict[tuple[tuple[int, str], ...], list[int]] = defaultdict(list)
        for index in options.keys() - chosen.keys():
            options[index] = [own for own in options[index] if (own.problem, own.request) not in taken]
            alike[tuple((own.problem, own.request) for own in options[index])].append(index)
        for parts, indexes in alike.items():
            # The same heading once for each problem that asks it is taken in the order of the problems.
            if len(indexes) == len(parts) == len({problem for problem, _ in parts}):
                chosen |= {index: options[index][n] for n, index in enumerate(sorted(indexes))}
            elif parts:
                names = " or ".join(quoted(self.papers[problem].name(request)) for problem, request in parts)
                raise ProblemError(
                    f"{quoted(headings[min(indexes)])} could be {names}. {self.advice(headings[min(indexes)])}"
                )
        if not self.papers[0].number:
            chosen |= self._unasked({n: own for n, own in enumerate(headings) if n not in (*chosen, id_column)})
        found = [replace(chosen[index], index=index, heading=headings[index]) for index in sorted(chosen)]
        seen: dict[object, str] = {}
        for column in found:
            part = (column.problem, column.request) if self.papers[0].number else column.heading
            if part in seen:
                both = "are headed" if seen[part] == column.heading else f"hold one answer: {quoted(seen[part])} and"
                raise ProblemError(f"two columns {both} {quoted(column.heading)}")
            seen[part] = column.heading
        return found

    def _unasked(self, headings: Mapping[int, str]) -> dict[int, Column]:
        """A problem by itself may be marked on requests that are not in its `find`."""
        wanted = {
            n: own for n, own in headings.items() if looks_like_request(own) and tidy(own).lower() not in self._mapping
        }
        key = self.papers[0].key
        fuller, found = key_of(key.exercise, list(wanted.values()), key.worked), {}
        for index, heading in wanted.items():
            if hit := fuller.find(heading):
                found[index] = Column(index, heading, 0, hit[0].key, hit[1])
            elif len(heading.partition("(")[0]) <= 3:
                raise ProblemError(f"in the header, {fuller.fault(heading)}")
        return found

    def advice(self, heading: str, part: str = "PART") -> str:
        if self.papers[0].number:
            return f'Say which under `columns` in the assignment, as in `columns: {{"{heading}": {part}}}`'
        return f'Say which with --column "{heading}={part}"'
