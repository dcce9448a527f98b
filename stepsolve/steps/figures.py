"""Descriptions of figures. Positions are in the structure's coordinates; symbols get their size on the page."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from stepsolve.steps.prose import Text

XY = tuple[float, float]


@dataclass(frozen=True)
class Line:
    points: tuple[XY, ...]
    style: str = "thin"
    """`member`, `bar`, `heavy`, `curve`, `thin`, `dashed`, `dotted`, `ghost` (pale and thick) or `cut`."""
    label: Text = ()
    """Set beside the line, near its middle."""


@dataclass(frozen=True)
class Area:
    points: tuple[XY, ...]
    tone: str = "light"
    """`light` or `dark`."""


@dataclass(frozen=True)
class Dot:
    at: XY
    style: str = "hinge"
    """`hinge` (an open circle), `pin` (a smaller one), `point` (solid) `wheel` (or pulley), `coil` or `mass`."""
    toward: XY | None = None
    """Shift it a little this way, to sit on the end of one member."""


@dataclass(frozen=True)
class Break:
    """A short stroke across a member where it is cut."""

    at: XY
    along: XY


@dataclass(frozen=True)
class Slot:
    at: XY
    along: XY


@dataclass(frozen=True)
class SupportMark:
    at: XY
    kind: str
    """`pin`, `roller`, `fixed`, `guide`, `spring`, `link`, or `elastic` for a rotational spring alone."""
    normal: XY = (0.0, 1.0)
    """From the ground towards the joint."""
    has_gap: bool = False
    slope: Slope | None = None
    """That of the ground, if it is neither level nor upright."""
    has_coil: bool = False


@dataclass(frozen=True)
class Slope:
    """How steep an arrow is: an angle to the horizontal, or the sides of a slope triangle."""

    angle: Text = ()
    run: Text = ()
    rise: Text = ()


@dataclass(frozen=True)
class Arrow:
    """A force that touches the point `at`."""

    at: XY
    direction: XY
    label: Text = ()
    style: str = "load"
    """`load`, `reaction`, `resultant` (dashed) or `thin`."""
    pulls: bool | None = None
    """Its tail (True) or its head (False) is at the point. Unset, whichever keeps clear of the members."""
    slope: Slope | None = None
    beside: XY | None = None
    """Draw it short and centred, just to this side of the point, as shear is drawn on a cut face."""
    limit: XY | None = None
    """A point that it should stop short of, such as the joint where two cut bars would meet."""


@dataclass(frozen=True)
class Turn:
    """A couple."""

    at: XY
    anticlockwise: bool
    label: Text = ()
    style: str = "load"
    facing: XY | None = None
    """The side on which the arc bulges. Unset, the clearest."""


@dataclass(frozen=True)
class Spread:
    """A distributed load: its intensity and direction at points along the member."""

    points: tuple[XY, ...]
    sizes: tuple[float, ...]
    directions: tuple[XY, ...]
    labels: tuple[tuple[float, Text], ...] = ()
    """(share of the way along, text)."""
    projected: bool = False
    """Draw it on a straight base across the load's direction, clear of the member."""
    faint: bool = False
    """It has been replaced by its resultant."""


@dataclass(frozen=True)
class Label:
    """Text near a point, wherever there is room."""

    at: XY
    text: Text
    prefer: XY | None = None
    """The side to try first. (0, 0) centres it on the point."""
    optional: bool = False
    """Leave it out, rather than set it far away, when the figure is crowded."""
    boxed: bool = False


@dataclass(frozen=True)
class Dimensions:
    """A chain of dimension lines outside the figure. Later chains on one side lie further out."""

    stops: tuple[XY, ...]
    labels: tuple[Text, ...]
    side: str = "below"
    """`below` or `above` measures x; `left` or `right` measures y."""


@dataclass(frozen=True)
class Gauge:
    """A dimension drawn between its own two points, such as a sag or a tangential deviation."""

    start: XY
    end: XY
    label: Text
    offset: float = 0.0
    """Points to the left of start → end at which to draw it, with extension lines."""


@dataclass(frozen=True)
class Angle:
    """An arc at `at`, the short way from one direction to another."""

    at: XY
    first: XY
    second: XY
    label: Text


Element = Line | Area | Dot | Break | Slot | SupportMark | Arrow | Turn | Spread | Label | Dimensions | Gauge | Angle


@dataclass(frozen=True)
class Panel:
    elements: tuple[Element, ...]
    title: Text = ()
    """Set to the left in a stack and underneath in a row."""
    height: float | None = None
    """For a plot: scale y on its own, to this many points from lowest to highest."""
    joiner: str = ""
    """A sign such as "=" or "+" set before this panel."""


@dataclass(frozen=True)
class Figure:
    panels: tuple[Panel, ...]
    caption: Text = ()
    in_row: bool = False
    """Side by side, wrapping as needed. Otherwise stacked on one x scale."""
    size: float = 1.0
    """The share of a full-size figure that each panel takes."""
    guides: tuple[float, ...] = ()
    """x coordinates of faint lines that run down through a stack."""

    @classmethod
    def of(cls, elements: Iterable[Element], caption: Text = (), size: float = 1.0) -> Figure:
        return cls((Panel(tuple(elements)),), caption, size=size)
