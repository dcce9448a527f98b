"""An assignment file: several problems with their marks, a roster, a house style and dates."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from stepsolve.api import Source, house_style
from stepsolve.course.exercise import Exercise
from stepsolve.course.scheme import read_scheme
from stepsolve.errors import located
from stepsolve.model.notation import Notation
from stepsolve.reading.notation import read_notation
from stepsolve.reading.problem import top_level, top_level_keys
from stepsolve.reading.source import read_source
from stepsolve.reading.tree import Node
from stepsolve.reading.words import fold, quoted, synonyms

Notify = Callable[[str], None]
"""Told, a sentence at a time, what a run chose or left out."""

REPEATS = synonyms(last="latest", first="earliest", best="highest")
_VERSION, _MOST_PROBLEMS = 1, 50
_KEYS = synonyms(
    assignment="title name",
    version="",
    course="",
    issued="date set",
    due="deadline due_date",
    dates="",
    roster="",
    style="house_style",
    seed="",
    problems="",
    tolerance="",
    follow_through="",
    repeats="",
    columns="",
    gradebook="",
)
_DATES = synonyms(issued="set out", due="deadline")
_MARKING = synonyms(file="problem path", marks="points", tolerance="", follow_through="")
_EXAMPLE = "problems: [{file: beam.yaml, marks: 10}, truss.yaml]"


@dataclass(frozen=True)
class Assignment:
    """A problem file by itself is read as an assignment of one problem, which `is_lone`."""

    problems: tuple[Exercise, ...]
    names: tuple[str, ...]
    """What tells each problem from the others, however the list is edited."""
    file: Path | None = None
    is_lone: bool = False
    title: str = ""
    course: str = ""
    issued: str = ""
    due: str = ""
    roster: Path | tuple[str, ...] | None = None
    seed: str | None = None
    repeats: str = "last"
    columns: Mapping[str, str] = field(default_factory=dict)
    """The part that a heading stands for, where the instructor has said."""
    gradebook: str = ""

    @property
    def dates(self) -> str:
        dates = (("Set", self.issued), ("Due", self.due))
        return " · ".join(f"{word} {date}" for word, date in dates if date)

    @property
    def files(self) -> list[Path]:
        """Those that it is made of or keeps, which no output may replace."""
        roster = self.roster if isinstance(self.roster, Path) else None
        problems = (Path(exercise.file) for exercise in self.problems if exercise.file)
        return list(filter(None, (self.file, roster, self.beside("issued.json"), self.beside("review.csv"), *problems)))

    def beside(self, ending: str) -> Path | None:
        """Where a file that belongs to this one is kept."""
        return self.file and self.file.with_name(f"{self.file.stem}.{ending}")


def read_assignment(source: Source, style: Source | None = None) -> Assignment:
    """`style` takes the place of the file's."""
    notation, (tree, file) = house_style(style), read_source(source)
    path = None if isinstance(source, Mapping) or os.fspath(source) == "-" else Path(source)
    with located(file=file):
        if not isinstance(tree.content, dict) or not {"problems", "assignment"} & set(map(fold, tree.content)):
            return Assignment((Exercise(top_level(tree), file, notation),), ("",), path, True)
        top = {key: node for key, node in tree.fields("an assignment", _KEYS, _EXAMPLE).items() if not node.is_empty}
        top |= top["dates"].fields("`dates`", _DATES, "dates: {due: 14 March}") if "dates" in top else {}
        if "version" in top and top["version"].text("`version`") != str(_VERSION):
            top["version"].fail(f"this stepsolve reads assignments of version {_VERSION}. Upgrade it")
        folder = path.parent if path else Path()
        if style is None and (own := top.get("style")):
            notation = house_style(folder / own.text()) if own.is_text else read_notation(own, notation)
        listed = _entries(top.get("problems", Node("")))
        if not 0 < len(listed) <= _MOST_PROBLEMS:
            tree.fail(f"an assignment lists from 1 to {_MOST_PROBLEMS} problems, as in `{_EXAMPLE}`")
        shared: dict[str, Node] = {key: top[key] for key in ("tolerance", "follow_through") if key in top}
        read_scheme(Exercise(shared, file))
        problems = [_problem(entry, shared, folder, file, notation) for entry in listed]
        words = {key: " ".join(top[key].text(f"`{key}`").split()) for key in top if top[key].is_text}
        roster = tuple(item.text("an ID") for item in top["roster"].items()) if "roster" in top else None
        columns = top["columns"].pairs("`columns`", "columns: {Reaction at A: 1a}") if "columns" in top else {}
        return Assignment(
            tuple(exercise for _, exercise in problems),
            tuple(name or f"problem {number}" for number, (name, _) in enumerate(problems, 1)),
            path,
            title=words.get("assignment", ""),
            course=words.get("course", ""),
            issued=words.get("issued", ""),
            due=words.get("due", ""),
            roster=folder / words["roster"] if "roster" in words else roster,
            seed=words.get("seed"),
            repeats=top["repeats"].word("a rule for repeated rows", REPEATS) if "repeats" in top else "last",
            columns={heading: node.text("a part") for heading, node in columns.items()},
            gradebook=words.get("gradebook", ""),
        )


def _entries(node: Node) -> list[Node]:
    """`beam.yaml` and `beam.yaml: 10` are short for `{file: beam.yaml, marks: 10}`."""
    entries = []
    for item in node.items():
        if not isinstance(item.content, dict):
            entries.append(Node({"file": item}, item.line))
        elif all("." in key for key in item.content):
            entries += [Node({"file": Node(key), "marks": marks}, marks.line) for key, marks in item.content.items()]
        else:
            entries.append(item)
    return entries


def _problem(
    entry: Node, shared: Mapping[str, Node], folder: Path, file: str | None, notation: Notation
) -> tuple[str, Exercise]:
    keys = set(map(fold, entry.pairs("a problem", _EXAMPLE)))
    if not any(_MARKING.get(key) == "file" for key in keys) and keys & (top_level_keys().keys() - _MARKING.keys()):
        return "", Exercise({**shared, **top_level(entry)}, file, notation)
    fields = {key: own for key, own in entry.fields("a problem", _MARKING, _EXAMPLE).items() if not own.is_empty}
    if "file" not in fields:
        entry.fail(f"this problem needs its `file`, as in `{_EXAMPLE}`")
    name = fields.pop("file").text("`file`")
    if not (folder / name).is_file():
        entry.fail(f"there is no problem file {quoted(name)}. Its path is taken from the assignment's own folder")
    tree, own_file = read_source(folder / name)
    with located(file=own_file):
        exercise = Exercise(top_level(tree), own_file, notation)
    wanted, own = read_scheme(Exercise(fields, file)), read_scheme(exercise)
    if wanted.total is not None and not wanted.shares and own.shares and own.total:
        # A total for a problem that shares out its own marks keeps their proportions.
        scale = wanted.total / own.total
        fields["marks"] = Node({key: Node(f"{marks * scale:.10f}") for key, marks in own.shares.items()}, entry.line)
    # A line of the assignment means nothing in the problem's own file.
    fields = {key: Node(node.content) for key, node in fields.items()}
    return name, Exercise({**exercise.top, **shared, **fields}, own_file, notation)
