"""The steps of a solution, grouped as every format sets them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from stepsolve.algebra import Assumptions
from stepsolve.steps.prose import Text
from stepsolve.steps.records import Equation, Paragraph, Picture, Step, Table
from stepsolve.steps.worked import Worked

Block = Paragraph | Table | Picture | list[Equation]


@dataclass
class Section:
    """A run-in heading and all that follows it. Its first block is the paragraph that the heading opens."""

    heading: Text
    known_to: Assumptions | None = None
    blocks: list[Block] = field(default_factory=list)
    derivation: list[Step] = field(default_factory=list)


def sections(steps: Iterable[Step]) -> list[Section]:
    found: list[Section] = []
    for step in steps:
        heading = step.heading if isinstance(step, Paragraph) else ()
        if heading or not found:
            found.append(Section(heading, step.known_to))
        blocks = found[-1].blocks
        found[-1].derivation += step.derivation
        if isinstance(step, Equation) and blocks and isinstance(blocks[-1], list):
            blocks[-1].append(step)
        elif isinstance(step, Equation):
            blocks.append([step])
        elif isinstance(step, Paragraph | Table | Picture):
            blocks.append(step)
    return found


def alignment(table: Table) -> str:
    return table.align or "l" + "r" * (len(table.header) - 1)


def title_of(worked: Worked) -> str:
    return worked.problem.title or "Worked solution"


def paper_of(worked: Worked) -> str:
    return worked.problem.notation.paper or ("letter" if worked.problem.units.is_us else "a4")
