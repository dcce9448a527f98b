"""A drawing as SVG. Inside a page, pens are CSS classes that `style_sheet` writes once; a file carries its own."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import cache
from html import escape
from itertools import groupby

from stepsolve.drawing.metrics import SCRIPT_SCALE
from stepsolve.drawing.primitives import FONT_SIZE, INKS, PENS, Arc, Drawing, Path, Words, number, unit

# A 9 pt label comes out a little smaller than the text around the figure.
_POINTS_PER_EM = 10.8
_FONTS = "'STIX Two Text', 'Times New Roman', Times, 'Liberation Serif', serif"
_BASELINES = {-1: 2.0, 0: 0.0, 1: -3.4}


def _classes() -> dict[str, dict[str, str]]:
    found = {"i": {"font-style": "italic"}, "s": {"font-size": f"{FONT_SIZE * SCRIPT_SCALE:.1f}px"}}
    found["r"] = {"text-decoration": "overline"}
    found |= {f"in-{name}": {"fill": f"#{colour}"} for name, colour in INKS.items()}
    for name, pen in PENS.items():
        settings = {"stroke": f"#{INKS[pen.ink]}", "stroke-width": str(pen.width)} if pen.width else {}
        settings |= {"fill": f"#{INKS[pen.fill]}"} if pen.fill else {}
        settings |= {"stroke-dasharray": " ".join(map(number, pen.dashes))} if pen.dashes else {}
        found[f"pen-{name}"] = settings | ({"stroke-linecap": "round"} if pen.width > 1.2 else {})
    return found


_CLASSES = _classes()


@cache
def style_sheet(scope: str) -> str:
    rules = [
        f"svg{{fill:none;stroke-linejoin:round;font-size:{FONT_SIZE}px}}",
        "text{text-anchor:middle;white-space:pre}",
    ]
    for name, settings in _CLASSES.items():
        declarations = ";".join(f"{key}:{value}" for key, value in settings.items())
        rules.append(f"{'text ' * (len(name) == 1)}.{name}{{{declarations}}}")
    return "\n".join(f"{scope} {rule}" for rule in rules)


def svg(drawing: Drawing, description: str) -> str:
    # The width is in the page's ems, and the picture sets its own font size, so the size goes on a wrapper.
    picture = _Writer(drawing.size.imag, has_sheet=True).picture(drawing, description, "")
    return f'<span class="drawing" style="width:{drawing.size.real / _POINTS_PER_EM:.2f}em">{picture}</span>'


def svg_file(drawing: Drawing, description: str) -> str:
    """Styles are attributes, since slide programs read little CSS."""
    settings = (
        f' width="{number(drawing.size.real)}pt" height="{number(drawing.size.imag)}pt" fill="none"'
        f' stroke-linejoin="round" font-family="{_FONTS}" font-size="{FONT_SIZE:g}" text-anchor="middle"'
        ' xml:space="preserve"'
    )
    return _Writer(drawing.size.imag, has_sheet=False).picture(drawing, description, settings) + "\n"


class _Writer:
    def __init__(self, height: float, has_sheet: bool) -> None:
        self._height, self._has_sheet = height, has_sheet

    def picture(self, drawing: Drawing, description: str, settings: str) -> str:
        parts = []
        for pen, alike in groupby(drawing.primitives, key=lambda item: "" if isinstance(item, Words) else item.pen):
            items = list(alike)
            parts += [self.words(item) for item in items if isinstance(item, Words)]
            parts += self.shapes([item for item in items if not isinstance(item, Words)], pen) if pen else []
        box = f'viewBox="0 0 {number(drawing.size.real)} {number(drawing.size.imag)}"{settings}'
        label = f'role="img" aria-label="{escape(description)}"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {box} {label}>{"".join(parts)}</svg>'

    def _style(self, *classes: str) -> str:
        if self._has_sheet:
            return f' class="{" ".join(classes)}"' * bool(classes)
        return "".join(f' {key}="{value}"' for name in classes for key, value in _CLASSES[name].items())

    def _xy(self, point: complex) -> str:
        return f"{number(point.real)} {number(self._height - point.imag)}"

    def shapes(self, items: list[Path | Arc], name: str) -> list[str]:
        """Neighbours in one pen share an element, unless they are filled and might overlap."""
        pen, outlines, heads = PENS[name], [], []
        for item in items:
            if item.has_head:
                item, head = shaft_and_head(item)
                heads.append(self._outline(head))
            outlines.append(self._outline(item))
        paths = [
            f'<path{self._style(f"pen-{name}")} d="{d}"/>' for d in (outlines if pen.fill else ["".join(outlines)])
        ]
        return paths + [f'<path{self._style(f"in-{pen.ink}")} d="{"".join(heads)}"/>'] * bool(heads)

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
            classes = [name for name, used in (("i", span.italic), ("s", span.level), ("r", span.is_barred)) if used]
            drop, baseline = _BASELINES[span.level] - baseline, _BASELINES[span.level]
            settings = self._style(*classes) + f' dy="{number(drop)}"' * bool(drop)
            parts.append(f"<tspan{settings}>{escape(span.text)}</tspan>" if settings else escape(span.text))
        lowered = any(span.level < 0 for span in words.spans)
        x, y = self._xy(words.centre - words.along * 1j * FONT_SIZE * (0.2 if lowered else 0.29)).split()
        turn = f' transform="rotate({number(-math.degrees(cmath.phase(words.along)))} {x} {y})"' * (words.along != 1)
        return f'<text{self._style(f"in-{words.ink}")} x="{x}" y="{y}"{turn}>{"".join(parts)}</text>'


def shaft_and_head(arrow: Path | Arc) -> tuple[Path | Arc, Path]:
    size = PENS[arrow.pen].head
    shaft, tip, way = _shortened(arrow, size * 0.8)
    corners = (tip, tip - way * complex(size, size * 0.3), tip - way * complex(size, -size * 0.3))
    return shaft, Path(corners, arrow.pen, closed=True)


def _shortened(item: Path | Arc, by: float) -> tuple[Path | Arc, complex, complex]:
    """The shaft without the part that its head covers, the tip, and the way the head points."""
    if isinstance(item, Arc):
        shaft = replace(item, sweep=item.sweep - math.copysign(by / item.radius, item.sweep))
        return shaft, item.at(1), unit(item.at(1) - shaft.at(1))
    *rest, tip = item.points
    way = unit(tip - rest[-1])
    return Path((*rest, tip - way * min(by, abs(tip - rest[-1]))), item.pen), tip, way
