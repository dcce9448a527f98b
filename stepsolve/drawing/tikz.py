"""A drawing as TikZ. Pens are styles, defined once a document by `styles`."""

from __future__ import annotations

import cmath
import math
from itertools import groupby

from stepsolve.drawing.primitives import FONT_SIZE, INKS, PENS, Arc, Drawing, Path, Primitive, Words, number
from stepsolve.typeset.latex import prose
from stepsolve.typeset.setter import Setter

_POINTS_A_LINE = 6


def styles() -> str:
    colours = [rf"\definecolor{{ss{name}}}{{HTML}}{{{colour}}}" for name, colour in INKS.items()]
    text = rf"font=\fontsize{{{FONT_SIZE:g}}}{{10}}\selectfont, inner sep=0pt, text=ssink"
    rules = [f"ss figure/.style={{x=1pt, y=1pt, line join=round, every node/.style={{{text}}}}}"]
    for name, pen in PENS.items():
        settings = [f"draw=ss{pen.ink}", f"line width={pen.width}pt"] if pen.width else []
        settings += [f"fill=ss{pen.fill}"] if pen.fill else []
        settings += ["dash pattern=on {}pt off {}pt".format(*pen.dashes)] if pen.dashes else []
        settings += ["line cap=round"] if pen.width > 1.2 else []
        settings += [f">={{Triangle[length={pen.head}pt, width={pen.head * 0.6:.1f}pt]}}"] if pen.head else []
        rules.append(f"ss {name}/.style={{{', '.join(settings)}}}")
    return "\n".join([*colours, "\\tikzset{", *(f"  {rule}," for rule in rules), "}"])


def tikz(drawing: Drawing, setter: Setter) -> str:
    lines = [rf"\useasboundingbox (0,0) rectangle {_xy(drawing.size)};"]
    for pen, alike in groupby(drawing.primitives, key=_shared_pen):
        if pen:
            lines.append(_strokes(pen, [item for item in alike if isinstance(item, Path)]))
        else:
            lines += [_node(item, setter) if isinstance(item, Words) else _shape(item) for item in alike]
    opening = r"\begin{tikzpicture}[ss figure, baseline=(current bounding box.center)]"
    return "\n".join([opening, *(f"  {line}" for line in lines), r"\end{tikzpicture}"])


def _shared_pen(item: Primitive) -> str:
    """The pen of a plain stroke. Neighbouring ones, such as hatching, share a path, which TeX draws much sooner."""
    is_plain = isinstance(item, Path) and len(item.points) == 2 and not item.has_head and not PENS[item.pen].fill
    return item.pen if isinstance(item, Path) and is_plain else ""


def _strokes(pen: str, strokes: list[Path]) -> str:
    written = [" -- ".join(map(_xy, stroke.points)) for stroke in strokes]
    step = _POINTS_A_LINE // 2
    return (
        rf"\path[ss {pen}] "
        + "\n    ".join("  ".join(written[n : n + step]) for n in range(0, len(written), step))
        + ";"
    )


def _xy(point: complex) -> str:
    return f"({number(point.real)},{number(point.imag)})"


def _shape(item: Path | Arc) -> str:
    command = rf"\path[ss {item.pen}{', ->' * item.has_head}]"
    if isinstance(item, Path):
        points = [*map(_xy, item.points), *["cycle"] * item.closed]
        rows = (" -- ".join(points[start : start + _POINTS_A_LINE]) for start in range(0, len(points), _POINTS_A_LINE))
        return f"{command} " + "\n    -- ".join(rows) + ";"
    if item.is_circle:
        return f"{command} {_xy(item.centre)} circle ({number(item.radius)});"
    first, last = (number(math.degrees(angle)) for angle in (item.start, item.start + item.sweep))
    return f"{command} {_xy(item.at(0))} arc ({first}:{last}:{number(item.radius)});"


def _node(words: Words, setter: Setter) -> str:
    settings = [f"text=ss{words.ink}"] * (words.ink != "ink")
    settings += [f"rotate={number(math.degrees(cmath.phase(words.along)))}"] * (words.along != 1)
    options = f"[{', '.join(settings)}]" if settings else ""
    return rf"\node{options} at {_xy(words.centre)} {{{prose(words.text, setter, on_one_line=True)}}};"
