"""Boxes as Office Math, the equations that Word can edit."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from itertools import groupby

from stepsolve.typeset.boxes import CLOSING, MINUS, Box, Boxes, Fence, Frac, Grid, Radical, Script, Token, flatten

_FONT = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
_INTEGRAL, _PRIME = Token("sign", "∫"), Token("sign", "′")
# LibreOffice wants an operand on each side of a sign, and Word draws a dotted box in an empty slot.
_NOTHING = Token("word", "\u200b")


def omml(boxes: Boxes) -> str:
    return f"<m:oMath>{_row(boxes)}</m:oMath>"


def _is_sign(box: Box) -> bool:
    return isinstance(box, Token) and box.kind in ("operator", "relation")


def _bracket(box: Box) -> str:
    """The tall bracket that this is, with or without scripts, if a long formula has been opened at it."""
    base = box.base[0] if isinstance(box, Script) else box
    return base.text if isinstance(base, Token) and base.kind == "bracket" else ""


def _refenced(boxes: Boxes, marks: list[int]) -> str:
    """Word stretches only brackets that hold something, so each takes in the row as far as its mate or the end."""
    opened: list[int] = []
    start, end = marks[0], len(boxes)
    for mark in marks:
        if _bracket(boxes[mark]) in CLOSING and not (opened and _bracket(boxes[mark]) == "|"):
            opened.append(mark)
        elif len(opened) > 1:
            opened.pop()
        else:
            start, end = opened[0] if opened else -1, mark
            break
    left, right = (_bracket(boxes[at]) if 0 <= at < len(boxes) else "" for at in (start, end))
    written = _fence(left, boxes[start + 1 : end], right)
    if right and isinstance(closing := boxes[end], Script):
        written = _scripted(written, closing)
    before, after = boxes[: max(start, 0)], boxes[end + 1 :]
    return (_row(before) if before else "") + written + (_row(after) if after else "")


def _fence(opening: str, body: Boxes, closing: str) -> str:
    marks = f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>'
    return f"<m:d><m:dPr>{marks}</m:dPr>{_slots(e=body)}</m:d>"


def _scripted(base: str, script: Script) -> str:
    scripts = {name: flatten(part) for name, part in (("sub", script.sub), ("sup", script.sup)) if part}
    tag = f"m:s{''.join(map(str.title, scripts))}"
    return f"<{tag}><m:e>{base}</m:e>{_slots(**scripts)}</{tag}>" if scripts else base


def _row(boxes: Boxes) -> str:
    if marks := [index for index, box in enumerate(boxes) if _bracket(box)]:
        return _refenced(boxes, marks)
    if not boxes or _is_sign(boxes[0]):
        boxes = (_NOTHING, *boxes)
    if _is_sign(boxes[-1]) or boxes[-1] == MINUS:
        boxes = (*boxes, _NOTHING)
    for index, box in enumerate(boxes):
        if box == _INTEGRAL or (isinstance(box, Script) and box.base == (_INTEGRAL,)):
            end = next((n for n in range(index, len(boxes)) if _is_sign(boxes[n])), len(boxes))
            rest = _row(boxes[end:]) if boxes[end:] else ""
            return "".join(_runs(boxes[:index])) + _integral(box, boxes[index + 1 : end]) + rest
    return "".join(_runs(boxes))


def _runs(boxes: Boxes) -> Iterator[str]:
    for is_text, alike in groupby(boxes, _is_text):
        if is_text:
            words = (box.text.replace("  ", "\u2003") for box in alike if isinstance(box, Token))
            yield _run("".join(words), "<m:rPr><m:nor/></m:rPr>")
        else:
            yield from map(_box, alike)


def _is_text(box: Box) -> bool:
    """Whether it is set as it stands, where mathematics would slant it or space it as an operator."""
    if not isinstance(box, Token) or box.kind in ("letter", "operator", "relation") or box == MINUS:
        return isinstance(box, Token) and box.kind == "letter" and "Α" <= box.text <= "Ω"
    return box.kind != "number" or not box.text.replace(".", "").isdigit()


def _run(text: str, settings: str = "") -> str:
    return f'<m:r>{settings}{_FONT}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'


def _slots(**contents: Boxes) -> str:
    return "".join(f"<m:{name}>{_row(boxes)}</m:{name}>" for name, boxes in contents.items())


def _integral(sign: Box, integrand: Boxes) -> str:
    limits = {"sub": sign.sub, "sup": sign.sup} if isinstance(sign, Script) else {"sub": (), "sup": ()}
    hidden = "".join(f'<m:{name}Hide m:val="1"/>' for name, limit in limits.items() if not limit)
    slots = "".join(_slots(**{name: flatten(limit)}) if limit else f"<m:{name}/>" for name, limit in limits.items())
    settings = f'<m:naryPr><m:chr m:val="∫"/><m:limLoc m:val="subSup"/>{hidden}</m:naryPr>'
    return f"<m:nary>{settings}{slots}{_slots(e=integrand)}</m:nary>"


def _box(box: Box) -> str:
    match box:
        case Token():
            return _run(box.text)
        case Frac():
            fraction = f"<m:f>{_slots(num=box.top, den=box.bottom)}</m:f>"
            smaller = f'<m:box><m:e><m:argPr><m:argSz m:val="-1"/></m:argPr>{fraction}</m:e></m:box>'
            return smaller if box.is_small else fraction
        case Script() if box.sup[:1] == (_PRIME,):
            # The font's prime is already raised and small, so it stands beside its letter.
            return _box(Script((*box.base, _PRIME), box.sub, box.sup[1:]))
        case Script():
            return _scripted(_row(box.base), box)
        case Radical():
            square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            order = square if box.order == 2 else _slots(deg=(Token("number", str(box.order)),))
            return f"<m:rad>{order}{_slots(e=box.body)}</m:rad>"
        case Fence():
            return _fence(box.opening, box.body, CLOSING[box.opening])
        case Grid():
            column = f'<m:mcPr><m:count m:val="{len(box.rows[0])}"/><m:mcJc m:val="right"/></m:mcPr>'
            rows = "".join(f"<m:mr>{''.join(_slots(e=flatten(cell)) for cell in cells)}</m:mr>" for cells in box.rows)
            return f"<m:m><m:mPr><m:mcs><m:mc>{column}</m:mc></m:mcs></m:mPr>{rows}</m:m>"
