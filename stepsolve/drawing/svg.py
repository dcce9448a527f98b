"""A drawing as inline SVG. Pens are CSS classes, written once a page by `style_sheet`."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from html import escape
from itertools import groupby

from stepsolve.drawing.metrics import SCRIPT_SCALE
from stepsolve.drawing.primitives import FONT_SIZE, INKS, PENS, Arc, Drawing, Path, Words, number, unit

# A 9 pt label comes out a little smaller than the text around the figure.
_POINTS_PER_EM = 10.8
_BASELINES = {-1: 2.0, 0: 0.0, 1: -3.4}


def style_sheet(scope: str) -> str:
    rules = [
        f"svg{{fill:none;stroke-linejoin:round;font-size:{FONT_SIZE}px}}",
        "text{text-anchor:middle;white-space:pre}",
        "text .i{font-style:italic}",
        f"text .s{{font-size:{FONT_SIZE * SCRIPT_SCALE:.1f}px}}",
        *(f".in-{name}{{fill:#{colour}}}" for name, colour in INKS.items()),
    ]
    for name, pen in PENS.items():
        settings = [f"stroke:#{INKS[pen.ink]}", f"stroke-width:{pen.width}"] if pen.width else []
        settings += [f"fill:#{INKS[pen.fill]}"] if pen.fill else []
        settings += [f"stroke-dasharray:{' '.join(map(number, pen.dashes))}"] if pen.dashes else []
        settings += ["stroke-linecap:round"] if pen.width > 1.2 else []
        rules.append(f".pen-{name}{{{';'.join(settings)}}}")
    return "\n".join(f"{scope} {rule}" for rule in rules)


def svg(drawing: Drawing, description: str) -> str:
    writer, (width, height) = _Writer(drawing.size.imag), (drawing.size.real, drawing.size.imag)
    parts = []
    for pen, alike in groupby(drawing.primitives, key=lambda item: "" if isinstance(item, Words) else item.pen):
        items = list(alike)
        parts += [writer.words(item) for item in items if isinstance(item, Words)]
        parts += writer.shapes([item for item in items if not isinstance(item, Words)], pen) if pen else []
    box = f'viewBox="0 0 {number(width)} {number(height)}"'
    # The width is in the page's ems, and the picture sets its own font size, so the size goes on a wrapper.
    return (
        f'<span class="drawing" style="width:{width / _POINTS_PER_EM:.2f}em">'
        f'<svg xmlns="http://www.w3.org/2000/svg" {box} role="img" aria-label="{escape(description)}">'
        f"{''.join(parts)}</svg></span>"
    )


class _Writer:
    def __init__(self, height: float) -> None:
        self._height = height

    def _xy(self, point: complex) -> str:
        return f"{number(point.real)} {number(self._height - point.imag)}"

    def shapes(self, items: list[Path | Arc], name: str) -> list[str]:
        """Neighbours in one pen share an element, unless they are filled and might overlap."""
        pen, outlines, heads = PENS[name], [], []
        for item in items:
            if item.has_head:
                item, tip, way = _shortened(item, pen.head * 0.8)
                corners = (
                    tip,
                    tip - way * complex(pen.head, pen.head * 0.3),
                    tip - way * complex(pen.head, -pen.head * 0.3),
                )
                heads.append(self._outline(Path(corners, name, closed=True)))
            outlines.append(self._outline(item))
        paths = [f'<path class="pen-{name}" d="{d}"/>' for d in (outlines if pen.fill else ["".join(outlines)])]
        return paths + [f'<path class="in-{pen.ink}" d="{"".join(heads)}"/>'] * bool(heads)

    def _outline(self, item: Path | Arc) -> str:
        if isinstance(item, Path):
            return "M" + "L".join(map(self._xy, item.points)) + "Z" * item.closed
        half = f"A{number(item.radius)} {number(item.radius)} 0 0 {int(item.sweep < 0)} "
        return (
            f"M{self._xy(item.at(0))}{half}{self._xy(item.at(0.5))}{half}{self._xy(item.at(1))}" + "Z" * item.is_circle
        )

    def words(self, words: Words) -> str:
        parts, baseline = [], 0.0
        for span in words.spans:
            classes = " ".join(name for name, used in (("i", span.italic), ("s", span.level)) if used)
            drop, baseline = _BASELINES[span.level] - baseline, _BASELINES[span.level]
            settings = f' class="{classes}"' * bool(classes) + f' dy="{number(drop)}"' * bool(drop)
            parts.append(f"<tspan{settings}>{escape(span.text)}</tspan>" if settings else escape(span.text))
        lowered = any(span.level < 0 for span in words.spans)
        x, y = self._xy(words.centre - words.along * 1j * FONT_SIZE * (0.2 if lowered else 0.29)).split()
        turn = f' transform="rotate({number(-math.degrees(cmath.phase(words.along)))} {x} {y})"' * (words.along != 1)
        return f'<text class="in-{words.ink}" x="{x}" y="{y}"{turn}>{"".join(parts)}</text>'


def _shortened(item: Path | Arc, by: float) -> tuple[Path | Arc, complex, complex]:
    """The shaft without the part that its head covers, the tip, and the way the head points."""
    if isinstance(item, Arc):
        shaft = replace(item, sweep=item.sweep - math.copysign(by / item.radius, item.sweep))
        return shaft, item.at(1), unit(item.at(1) - shaft.at(1))
    *rest, tip = item.points
    way = unit(tip - rest[-1])
    return Path((*rest, tip - way * min(by, abs(tip - rest[-1]))), item.pen), tip, way
