"""A problem file's text, changed one value at a time so that its comments, spellings and layout stay as typed."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import yaml

from stepsolve.reading.loads import LOAD_KEYS
from stepsolve.reading.problem import top_level_keys
from stepsolve.reading.tree import mended
from stepsolve.reading.words import fold, tidy
from stepsolve.workbench.completion import schema

Data = str | Sequence["Data"] | Mapping[str, "Data"]
Path = tuple[str | int, ...]
_PLAIN = re.compile(r"(?:[\w(+.]|-\S)[\w ()+\-*/^.@'°·]*")
_BARE_IN_JSON = re.compile(r"-?(0|[1-9]\d*)(\.\d+)?|true|false")
_CASE_MATTERS = ("let", "beam", "joints", "cable", "vary")


@dataclass(eq=False)
class Span:
    """Where one value stands in the text."""

    start: int
    end: int
    kind: str = "text"
    """`text`, `list` or `pairs`."""
    value: str = ""
    is_flow: bool = True
    key: Span | None = None
    parent: Span | None = None
    children: list[Span] = field(default_factory=list)

    @property
    def name(self) -> str:
        return self.key.value if self.key else ""

    @property
    def items(self) -> list[Span]:
        """As the reader has it, one item may stand without its list."""
        return self.children if self.kind == "list" else [self] if self.children or self.value else []

    @property
    def pairs(self) -> list[Span]:
        """As the reader has it, pairs may be the items of a list."""
        return [pair for item in self.items if item.kind == "pairs" for pair in item.children]

    @property
    def data(self) -> Data:
        if self.kind == "pairs":
            return {child.name: child.data for child in self.children}
        return [child.data for child in self.children] if self.kind == "list" else self.value

    def scalars(self) -> Iterator[Span]:
        yield from [self.key] if self.key else ()
        yield from [self] if self.kind == "text" else (own for child in self.children for own in child.scalars())


def written(data: Data, as_json: bool = False) -> str:
    """On one line.

    >>> written({"force": ["2,5", "-P"], "at": "AB@2"})
    '{force: ["2,5", -P], at: AB@2}'
    """
    if isinstance(data, str):
        is_bare = (_BARE_IN_JSON if as_json else _PLAIN).fullmatch(data)
        return data if is_bare else json.dumps(data, ensure_ascii=False)
    if isinstance(data, Mapping):
        return "{" + ", ".join(_pair(key, value, as_json) for key, value in data.items()) + "}"
    return f"[{', '.join(written(item, as_json) for item in data)}]"


def _pair(key: str, value: Data, as_json: bool) -> str:
    return f"{json.dumps(key, ensure_ascii=False) if as_json else written(key)}: {written(value, as_json)}"


def _span(event: Any, events: Iterator[Any]) -> Span:
    span = Span(event.start_mark.index, event.end_mark.index, value=getattr(event, "value", ""))
    if not hasattr(event, "flow_style"):
        return span
    span.kind, span.is_flow = "pairs" if isinstance(event, yaml.MappingStartEvent) else "list", bool(event.flow_style)
    while not issubclass(type(event := next(events)), yaml.CollectionEndEvent):
        child = _span(event, events)
        if span.kind == "pairs":
            key, child = child, _span(next(events), events)
            child.key = key
        child.parent = span
        span.children.append(child)
    span.end = event.end_mark.index if span.is_flow else span.children[-1].end
    return span


class Document:
    """Make one only of text that the reader takes as YAML. Paths name keys in their standard spellings."""

    def __init__(self, text: str) -> None:
        self._lines = text.split("\n")
        self._parse()

    def _parse(self) -> None:
        self._source = mended(self.text)
        events = yaml.parse(self._source, yaml.BaseLoader)
        roots = [_span(next(events), events) for event in events if isinstance(event, yaml.DocumentStartEvent)]
        end = len(self._source)
        self.root = next((root for root in roots if root.kind != "text"), Span(end, end, "pairs", is_flow=False))
        self._is_json = self.root.is_flow and '":' in self._source

    @property
    def text(self) -> str:
        return "\n".join(self._lines)

    def line_of(self, span: Span) -> int:
        return self._source.count("\n", 0, (span.key or span).start) + 1

    def at(self, *path: str | int) -> Span | None:
        span: Span | None = self.root
        for depth, step in enumerate(path):
            if span is None:
                break
            if isinstance(step, int):
                span = span.items[step] if step < len(span.items) else None
                continue
            table = LOAD_KEYS if path[0] == "loads" and depth else {} if depth else top_level_keys()
            found = [pair for pair in span.pairs if tidy(pair.name) == step]
            if not (depth and path[depth - 1] in _CASE_MATTERS):
                found += [pair for pair in span.pairs if table.get(fold(pair.name), fold(pair.name)) == fold(step)]
            span = next(iter(found), None)
        return span

    def get(self, *path: str | int) -> Data:
        """Empty if it is not there."""
        return span.data if (span := self.at(*path)) else ""

    def items(self, *path: str | int) -> list[Span]:
        return span.items if (span := self.at(*path)) else []

    def pairs(self, *path: str | int) -> list[Span]:
        return span.pairs if (span := self.at(*path)) else []

    def set(self, path: Path, data: Data) -> None:
        span, parent = self.at(*path), self.at(*path[:-1])
        if span is None and parent is not None and (parent.kind != "text" or parent is self.root):
            self._add(parent, str(path[-1]), data)
        elif span is None:
            self.set(path[:-1], {str(path[-1]): data})
        elif span.data != data:
            start = span.start
            if span.key and (not span.is_flow or span.start == span.end):
                start = self._source.index(":", span.key.end) + 1
            self._replace(start, self._end(span), " " * (start < span.start or start == span.end) + self._written(data))

    def append(self, path: Path, data: Data) -> None:
        span = self.at(*path)
        if span is None or not span.items:
            self.set(path, [data])
            if isinstance(data, Mapping) and (span := self.at(*path)) and span.key and not self.root.is_flow:
                indent = " " * (self._column(span.key.start) + 2)
                self._replace(span.start - 1, span.end, f"\n{indent}- {self._written(data)}")
        elif span.kind == "list":
            self._add(span, None, data)
        else:
            typed = self._source[span.start : span.end]
            listed = f"[{self._written(span.data)}]" if span.is_flow else "- " + typed.replace("\n", "\n  ")
            self._replace(span.start, span.end, listed, keeps_comments=span.is_flow)
            self.append(path, data)

    def rename(self, path: Path, name: str) -> None:
        if (span := self.at(*path)) and span.key:
            self._replace(span.key.start, span.key.end, json.dumps(name) if self._is_json else written(name))

    def remove(self, *path: str | int) -> None:
        """Whatever is left empty goes too."""
        span = self.at(*path)
        while span and span.parent and span.parent is not self.root and len(span.parent.children) == 1:
            span = span.parent
        if span is None or (parent := span.parent) is None:
            return
        siblings, start = parent.children, self._opening(span)
        index = siblings.index(span)
        line_start = start - self._column(start)
        if not parent.is_flow and not self._source[line_start:start].strip():
            self._replace(line_start, min(self._line_end(self._end(span)) + 1, len(self._source)), "")
        elif span is not siblings[-1]:
            self._replace(start, self._opening(siblings[index + 1]), "")
        else:
            self._replace(siblings[index - 1].end if index else start, span.end, "")

    def _add(self, parent: Span, key: str | None, data: Data) -> None:
        if key is not None and parent.kind == "list":
            data = {key: data}
            key = None
        entry = self._written(data) if key is None else _pair(key, data, self._is_json)
        if not parent.children:
            place = parent.end - parent.is_flow
            opening = "\n" * (not parent.is_flow and self._column(place) > 0)
            self._replace(place, place, opening + entry + "\n" * (not parent.is_flow))
            return
        last = self._before(str(key)) if parent is self.root else parent.children[-1]
        start, end = self._opening(last), self._end(last)
        indent = " " * self._column(start)
        if parent.is_flow:
            is_alone = not self._source[start - len(indent) : start].strip()
            self._replace(end, end, (f",\n{indent}" if is_alone else ", ") + entry)
            return
        end = self._line_end(end)
        # Comments that are indented under the key before belong to it.
        while parent is self.root and re.match(rf"\n{indent} +#", self._source[end:]):
            end = self._line_end(end + 1)
        self._replace(end, end, f"\n{indent}{'- ' * (key is None)}{entry}")

    def _before(self, key: str) -> Span:
        """The key that a new one should follow, in the order of the manual."""
        order = list(schema()["properties"])
        earlier = [span for own in order[: order.index(key) if key in order else None] if (span := self.at(own))]
        return max(
            (span for span in earlier if span.parent is self.root), key=self._end, default=self.root.children[-1]
        )

    def _written(self, data: Data) -> str:
        return written(data, self._is_json)

    def _opening(self, span: Span) -> int:
        """Where its entry starts: at its key, or at the dash before it."""
        if span.key or span.parent is None or span.parent.is_flow:
            return (span.key or span).start
        dashes = re.finditer(r"(?m)^ *(-)(?=\s|$)", self._source[: span.start + 1])
        return max((dash.start(1) for dash in dashes), default=span.start)

    def _end(self, span: Span) -> int:
        """A block of prose ends, for the parser, after its blank lines."""
        return max(len(self._source[: span.end].rstrip()), span.start)

    def _column(self, place: int) -> int:
        return place - self._source.rfind("\n", 0, place) - 1

    def _line_end(self, place: int) -> int:
        return (self._source + "\n").index("\n", place)

    def _replace(self, start: int, end: int, new: str, keeps_comments: bool = True) -> None:
        """Comments in what is replaced move to lines of their own, and one after it keeps its column."""
        source = self._source
        first, last = start - self._column(start), self._line_end(end)
        bare = list(source[start:end])
        for scalar in self.root.scalars():
            for place in range(max(scalar.start, start), min(scalar.end, end)):
                bare[place - start] = " "
        indent = source[first:last].removesuffix(source[first:last].lstrip(" "))
        comments = [indent + found for found in re.findall("#.*", "".join(bare))] * keeps_comments
        head, tail = source[first:start] + new, source[end:last]
        if "\n" not in source[start:end] + new and (gap := re.search(r"(?<=\S)  +(?=#)|^  +(?=#)", tail)):
            spaces = max(len(gap[0]) + end - start - len(new), 2)
            tail = tail[: gap.start()] + " " * spaces + tail[gap.end() :]
        old, top = source[first:last].split("\n"), source.count("\n", 0, first)
        typed = dict(zip(old, self._lines[top:], strict=False))
        self._lines[top : top + len(old)] = [*comments, *(typed.get(own, own) for own in (head + tail).split("\n"))]
        self._parse()
