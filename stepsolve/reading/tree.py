"""A problem file as a tree of raw strings with line numbers.

YAML's own typing is never used: it would read the joint NO as false, 010 as 8, and 0.1 as a float.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NoReturn

import yaml

from stepsolve.algebra.typed import expression_text, is_sympy, is_sympy_list
from stepsolve.errors import ProblemError
from stepsolve.reading import limits
from stepsolve.reading.encodings import NARROWED
from stepsolve.reading.words import fold, quoted, suggestion, synonyms

_TRUTH = synonyms(true="yes on y", false="no off n")
_FREE_TEXT = re.compile(r"""^(\s*(?:title|statement|course)\s*:)\s*(?![|>][+-]?\s*$)(\S.*?)\s*$""", re.IGNORECASE)
_QUOTED = re.compile(r"""("(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(\s+#.*)?""")
_TIGHT_COLON = re.compile(r"""((?:^\s*(?:-\s*)?|[{,]\s*)\w[\w ']*:)(?=[^\s/])""")
_TIGHT_DASH = re.compile(r"^(\s*)(?:-(?=[{\[A-Za-z])|[–—•]\s)")
_SPACES = str.maketrans(dict.fromkeys("\u00a0\u2009\u202f\u2007\u3000", " ") | dict.fromkeys("\u200b\u2060\u00ad"))


@dataclass(frozen=True)
class Node:
    content: str | tuple[Node, ...] | dict[str, Node]
    line: int | None = None
    symbols: tuple[Any, ...] = field(default=(), compare=False, repr=False)
    """The SymPy symbols that it was given in, at any depth."""

    def fail(self, cause: str) -> NoReturn:
        raise ProblemError(cause, self.line)

    @property
    def is_text(self) -> bool:
        return isinstance(self.content, str)

    @property
    def is_list(self) -> bool:
        return isinstance(self.content, tuple)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.content, dict)

    @property
    def is_empty(self) -> bool:
        return not self.content or self.content in ("~", "null")

    def text(self, what: str = "this") -> str:
        if not isinstance(self.content, str):
            self.fail(f"{what} takes a single value, not a {'list' if self.is_list else 'set of `key: value` pairs'}")
        return self.content.strip()

    def items(self) -> tuple[Node, ...]:
        """A list. One item may stand without its list."""
        return self.content if isinstance(self.content, tuple) else () if self.is_empty else (self,)

    def pairs(self, what: str, example: str) -> dict[str, Node]:
        """A mapping whose keys are the user's own names."""
        if self.is_empty:
            return {}
        if isinstance(self.content, tuple) and all(item.is_mapping for item in self.content):
            merged: dict[str, Node] = {}
            for item in self.content:
                for key, value in item.pairs(what, example).items():
                    _insert(merged, key, value)
            return merged
        if not isinstance(self.content, dict):
            self.fail(f"{what} takes `key: value` pairs, as in `{example}`")
        return self.content

    def fields(self, what: str, keys: Mapping[str, str], example: str) -> dict[str, Node]:
        """A mapping with known keys, each under its standard spelling. `keys` comes from `synonyms`."""
        found: dict[str, Node] = {}
        for key, value in self.pairs(what, example).items():
            if fold(key) not in keys:
                value.fail(f"{quoted(key)} is not a key of {what}. {suggestion(key, keys)}")
            _insert(found, keys[fold(key)], value)
        return found

    def word(self, what: str, words: Mapping[str, str]) -> str:
        typed = self.text(what)
        if fold(typed) not in words:
            self.fail(f"{quoted(typed)} is not {what}. {suggestion(typed, words)}")
        return words[fold(typed)]

    def truth(self) -> bool:
        return self.word("true or false", _TRUTH) == "true"

    def whole(self, what: str, least: int, most: int) -> int:
        typed = self.text(what)
        if not re.fullmatch(r"[0-9]{1,9}", typed) or not least <= int(typed) <= most:
            self.fail(f"{what} must be a whole number within the limits {least} to {most}, not {quoted(typed)}")
        return int(typed)


def _insert(mapping: dict[str, Node], key: str, value: Node) -> None:
    if key in mapping:
        value.fail(f"{quoted(key)} is given twice. Rename or remove one")
    mapping[key] = value


def from_data(data: Any, line: int | None = None, depth: int = 0) -> Node:
    """The tree of a dict given in Python."""
    if depth > limits.NESTING:
        raise ProblemError(f"the problem is nested deeper than the limit of {limits.NESTING}")
    if isinstance(data, Node):
        return data
    if isinstance(data, Mapping):
        pairs = {key_of(key): from_data(value, line, depth + 1) for key, value in data.items()}
        return Node(pairs, line, tuple(symbol for node in pairs.values() for symbol in node.symbols))
    if is_sympy_list(data) or (isinstance(data, Sequence) and not isinstance(data, str | bytes)):
        items = tuple(from_data(item, line, depth + 1) for item in data)
        return Node(items, line, tuple(symbol for node in items for symbol in node.symbols))
    if is_sympy(data):
        text, symbols = expression_text(data)
        return Node(text, line, symbols)
    return Node("" if data is None else str(data), line)


def key_of(key: object) -> str:
    return expression_text(key)[0] if is_sympy(key) else str(key)


def from_text(text: str) -> Node:
    prepared = mended(text)
    try:
        events = iter(yaml.parse(prepared, getattr(yaml, "CBaseLoader", yaml.BaseLoader)))
        documents = [_Builder(events).node(next(events)) for event in events if _starts_document(event)]
    except yaml.MarkedYAMLError as error:
        raise _explained(error) from None
    except yaml.YAMLError:
        bad = re.search(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ufffe\uffff]", prepared)
        line = prepared.count("\n", 0, bad.start()) + 1 if bad else None
        raise ProblemError("the file holds a control character. Save it as plain text", line) from None
    documents = [document for document in documents if not document.is_empty]
    if len(documents) > 1:
        documents[1].fail("a second problem starts here. Put each in a file of its own")
    if not documents:
        raise ProblemError("the file is empty. `stepsolve new beam` writes one to start from")
    return documents[0]


def _starts_document(event: yaml.Event) -> bool:
    return isinstance(event, yaml.DocumentStartEvent)


def mended(text: str) -> str:
    """Mend, line for line, what has one clear meaning but is not YAML: tabs, `A:0`, a colon in a title."""
    # A problem copied from a web page or a chat may still be in its Markdown fence.
    lines = ["" if re.fullmatch(r"```\w*\s*", line) else _untab(line) for line in text.split("\n")]
    if text.lstrip().startswith("{") and '":' in text:
        return "\n".join(lines)
    kept, prose_indent = [], None
    for number, line in enumerate(lines):
        indent = len(line) - len(line.lstrip())
        if prose_indent is not None and (indent > prose_indent or not line.strip()):
            kept.append(line)
        elif re.match(r"\s*(title|statement|course)\s*:", line, re.IGNORECASE):
            following = next((later for later in lines[number + 1 :] if later.strip()), "")
            continues = len(following) - len(following.lstrip()) > indent
            kept.append(line if continues else _FREE_TEXT.sub(_quote, line))
            prose_indent = indent
        else:
            plain = line.translate(_SPACES | NARROWED).replace("\t", " ").replace("“", '"').replace("”", '"')
            kept.append(_TIGHT_COLON.sub(r"\1 ", _TIGHT_DASH.sub(r"\1- ", plain)))
            prose_indent = None
    return "\n".join(kept)


def _untab(line: str) -> str:
    body = line.lstrip(" \t\u00a0")
    return line[: len(line) - len(body)].replace("\u00a0", " ").expandtabs(4) + body


def _quote(match: re.Match[str]) -> str:
    if _QUOTED.fullmatch(match[2]) and "\\" not in match[2].replace('\\"', "").replace("\\\\", ""):
        return f"{match[1]} {match[2]}"
    # "Problem #3" keeps its number; "Beam # from week 2" loses its comment.
    words = re.split(r"(?:^|\s+)#(?:\s|$)", match[2])[0]
    words = words[1:-1] if _QUOTED.fullmatch(words) else words
    return f"{match[1]} {json.dumps(words, ensure_ascii=False)}"


def _explained(error: yaml.MarkedYAMLError) -> ProblemError:
    problem, context = error.problem or "", error.context or ""
    mark = error.context_mark if "flow" in context or "quoted" in context or "key" in context else error.problem_mark
    if "flow" in context:
        fix = "Look for a missing comma, or a bracket that is not closed"
    elif "quoted" in context:
        fix = "Close the quotation marks"
    else:
        fix = "Each line needs `key: value` or `- item`, indented to match its neighbours"
    return ProblemError(f"this cannot be read as YAML ({problem}). {fix}", mark.line + 1 if mark else None)


class _Builder:
    def __init__(self, events: Iterator[Any]) -> None:
        self._events = events
        self._anchors: dict[str, tuple[Node, int]] = {}
        self._count = 0

    def node(self, event: Any, depth: int = 0, line: int | None = None) -> Node:
        line, before = line or event.start_mark.line + 1, self._count
        self._count += 1
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise ProblemError(f"{quoted(f'*{event.anchor}')} refers to nothing above it", line)
            node, size = self._anchors[event.anchor]
            self._count += size
        elif isinstance(event, yaml.ScalarEvent):
            node = Node(event.value, line)
        elif depth >= limits.NESTING:
            raise ProblemError(f"the file is nested deeper than the limit of {limits.NESTING}", line)
        elif isinstance(event, yaml.SequenceStartEvent):
            node = Node(tuple(self.node(item, depth + 1) for item in self._until(yaml.SequenceEndEvent)), line)
        else:
            node = Node(self._mapping(depth, bool(event.flow_style)), line)
        if self._count > limits.ENTRIES:
            raise ProblemError(f"the file holds more than the limit of {limits.ENTRIES} entries", line)
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = node, self._count - before
        return node

    def _until(self, end: type) -> Iterator[Any]:
        while not isinstance(event := next(self._events), end):
            yield event

    def _mapping(self, depth: int, in_braces: bool) -> dict[str, Node]:
        mapping: dict[str, Node] = {}
        for event in self._until(yaml.MappingEndEvent):
            key = self.node(event, depth + 1)
            value = self.node(next(self._events), depth + 1, key.line)
            name = key.text("a key")
            if in_braces and value.content == "" and mapping and name[:1].isdigit():
                last = next(reversed(mapping.values())).content
                typed = quoted(f"{last},{name}") if isinstance(last, str) else "a number"
                key.fail(f"a comma inside braces ends a value, so {typed} is split in two. Use a decimal point")
            _insert(mapping, name, value)
        return mapping
