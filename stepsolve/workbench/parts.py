"""The parts of a problem that can be picked, each with the values that can be typed for it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from stepsolve.model.structure import Member
from stepsolve.reading.loads import LOAD_KEYS
from stepsolve.reading.problem import top_level_keys
from stepsolve.reading.words import fold
from stepsolve.workbench.completion import keys_at, words_at
from stepsolve.workbench.document import Span, written
from stepsolve.workbench.placing import Sheet, typed_form

_NAMES = {"moment": "Couple", "distributed": "Load"}
_FURTHER = {"force": ("direction",), "moment": ("direction",), "distributed": ("over", "from", "to", "direction")}
_TURNS = ("cw", "ccw")
_ELSEWHERE = ("let", "beam", "joints", "supports", "hinges", "loads", "style", "variants", "answers", "marks")


@dataclass
class Field:
    name: str
    value: str
    choices: Sequence[str] = ()
    hint: str = ""
    """What it is if it is left empty."""


@dataclass
class Part:
    id: str
    label: str
    line: int | None
    fields: list[Field] = field(default_factory=list)


def _shown(span: Span | None) -> str:
    return "" if span is None else span.value if span.kind == "text" else written(span.data)


def parts_of(sheet: Sheet) -> Iterator[Part]:
    document, structure = sheet.document, sheet.structure

    def line(*spans: Span | None) -> int | None:
        return next((document.line_of(span) for span in spans if span), None)

    for joint in sheet.points if not document.at("cable") and not structure.is_space else ():
        where = line(document.at("beam", joint), document.at("joints", joint))
        fields = [Field(axis, typed) for axis, typed in zip("xy", sheet.coordinates(joint), strict=False)]
        yield Part(f"joint {joint}", f"Joint {joint}", where, fields)
        if any(hinge.joint == joint for hinge in structure.hinges):
            yield Part(f"hinge {joint}", f"Hinge at {joint}", line(document.at("hinges")), fields)
    for member in (*structure.members, *structure.bars) if not document.at("cable") else ():
        where = line(document.at("bars") if member.is_bar else document.at("members") or document.at("beam"))
        label = f"{'Bar' if member.is_bar else 'Member'} {member.name}"
        yield Part(f"member {member.start} {member.end}", label, where, list(_of_member(sheet, member)))
    for support in structure.supports if not document.at("cable") else ():
        span = document.at("supports", support.joint)
        typed = {pair.name: _shown(pair) for pair in (span.pairs if span else ())} or {"type": support.kind}
        if support.kind in ("roller", "guide", "spring") and not {"direction", "fix"} & typed.keys():
            typed.setdefault("normal", "")
        words = {"type": words_at(["supports", "A"]), "normal": ["up", "right", "left", "60"]}
        fields = [Field(key, value, words.get(key, ()), "up" * (key == "normal")) for key, value in typed.items()]
        yield Part(f"support {support.joint}", f"Support at {support.joint}", line(span), fields)
    for index, span in enumerate(document.items("loads")):
        if span.pairs:
            yield _of_load(index, span, line(span))
    for span in document.root.pairs:
        key = top_level_keys().get(fold(span.name), "")
        for index, item in enumerate(span.items if key not in (*_ELSEWHERE, "properties") else ()):
            if item.kind == "pairs" and all(pair.kind != "pairs" for pair in item.children):
                fields = [Field(pair.name, _shown(pair), words_at([key, pair.name])) for pair in item.children]
                label = key.replace("_", " ").capitalize() + f" {index + 1}" * (len(span.items) > 1)
                yield Part(f"key {key} {index}", label, line(item), fields)


def _of_member(sheet: Sheet, member: Member) -> Iterator[Field]:
    if not member.curve and not sheet.structure.is_space and sheet.coordinates(member.start):
        if not (member.chord.x and member.chord.y):
            yield Field("length", typed_form(member.length))
        yield Field("kind", "bar" if member.is_bar else "member", ("member", "bar"))
    key = "EA" if member.is_bar else "EI"
    own = _shown(sheet.document.at("properties", member.name, key))
    yield Field(key, own, hint=typed_form(getattr(member.properties, key)).replace("A*E", "EA").replace("E*I", "EI"))


def _of_load(index: int, span: Span, line: int | None) -> Part:
    typed = {LOAD_KEYS.get(fold(pair.name), pair.name): _shown(pair) for pair in span.pairs}
    kind = next((key for key in keys_at(["loads"]) if key in typed), next(iter(typed)))
    ways = [way for way in words_at(["loads", "direction"]) if (way in _TURNS) == (kind == "moment")]
    typed = {kind: typed[kind]} | typed | {key: typed.get(key, "") for key in _FURTHER.get(kind, ())}
    fields = [
        Field(key, value, ways, "ccw" if kind == "moment" else "down")
        if key == "direction"
        else Field(key, value, words_at(["loads", key]))
        for key, value in typed.items()
    ]
    where = "".join(f" {key} {typed[key]}" for key in ("at", "over", "from", "to") if typed.get(key))
    return Part(f"load {index}", _NAMES.get(kind, kind.replace("_", " ").capitalize()) + where, line, fields)
