"""The keys and words that may be typed at the caret, from the schema. The text before it need not be valid yet."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from stepsolve.files import TEMPLATES
from stepsolve.model.methods import METHODS
from stepsolve.reading.problem import top_level_keys
from stepsolve.reading.words import fold

Schema = dict[str, Any]
_TOKEN = re.compile(r""""[^"\n]*"|#.*|\n *(?:- +)?|[][{},:]|[^][{},:\n#"]+""")


@cache
def schema() -> Schema:
    found: Schema = json.loads((TEMPLATES / "problem.schema.json").read_text(encoding="utf-8"))
    found["properties"]["method"]["anyOf"][0]["enum"] = list(METHODS)
    return found


def _forms(node: Schema) -> Iterator[Schema]:
    """Each form that a value may take. Any list may be one item, so lists are seen through."""
    yield node
    if "$ref" in node:
        yield from _forms(schema()["definitions"][node["$ref"].rpartition("/")[2]])
    for inner in (*node.get("anyOf", ()), *([node["items"]] if "items" in node else ())):
        yield from _forms(inner)


def forms_at(path: Sequence[str]) -> list[Schema]:
    found = [schema()]
    for key in path:
        inner = (form.get("properties", {}).get(key) or form.get("additionalProperties") for form in found)
        found = [form for node in inner if isinstance(node, dict) for form in _forms(node)]
    return found


def words_at(path: Sequence[str]) -> list[str]:
    """
    >>> words_at(["style", "paper"]), words_at(["floor_beams"])
    (['a4', 'letter'], ['true', 'false'])
    """
    words: list[object] = []
    for form in forms_at(path):
        words += form.get("enum", ()) or ["true", "false"] * (form.get("type") == "boolean")
        words += range(form["minimum"], form["maximum"] + 1) if "maximum" in form and "minimum" in form else ()
    return list(dict.fromkeys(map(str, words)))


def keys_at(path: Sequence[str]) -> dict[str, str]:
    """With what each is for."""
    keys = {key: node for form in forms_at(path) for key, node in form.get("properties", {}).items()}
    return {k: next((f["description"] for f in _forms(node) if "description" in f), "") for k, node in keys.items()}


def complete(before: str) -> dict[str, Any]:
    """
    >>> [option["text"] for option in complete("loads:\\n  - {force: 2, dir")["options"]]
    ['direction: ', 'directions: ']
    """
    blocks: list[tuple[int, str]] = []
    flows: list[list[str]] = []  # Each open bracket, and the key that has been typed in it.
    indent, word, is_value = 0, "", False
    for token in _TOKEN.findall("\n" + before):
        if token[0] == "\n" and not flows:
            indent, is_value = len(token) - 1, False
            blocks = [block for block in blocks if block[0] < indent]
        elif token == ":" and flows:
            flows[-1][1] = word.strip(' "')
        elif token == ":" and not is_value:
            blocks, is_value = [*blocks, (indent, word.strip(' "'))], True
        elif token in "[{":
            flows.append([token, ""])
        elif token in "]}":
            del flows[-1:]
        elif token == "," and flows:
            flows[-1][1] = ""
        word = "" if token[0] in "\n[]{},:" else token
    path = [key for _, key in blocks] + [key for _, key in flows if key]
    path[:1] = [top_level_keys().get(fold(key), key) for key in path[:1]]
    wants_key = flows[-1] == ["{", ""] if flows else not is_value
    options = {f"{key}: ": use for key, use in keys_at(path).items()} if wants_key else {}
    if not (flows and wants_key):
        options |= dict.fromkeys(words_at(path), "")
    if path[:1] == ["find"] and (method := re.search(r" by +(.*)", word)):
        word, options = method[1], dict.fromkeys(METHODS, "")
    typed = word.lstrip()
    if not path:
        options = {text: use for text, use in options.items() if not re.search(f"(?m)^{text.strip()}", before)}
    fitting = [text for text in options if text.lower().startswith(typed.lower())]
    return {
        "typed": typed,
        "options": [{"text": text, "use": options[text]} for text in fitting if typed not in options],
    }
