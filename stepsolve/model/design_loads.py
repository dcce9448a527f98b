"""What loads are worked out from: floors, roofs, walls, framing, weather and traffic."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from stepsolve.algebra import ZERO, Exact
from stepsolve.model.combinations import DEAD, LIVE, ROOF_LIVE, SNOW
from stepsolve.model.loads import Distributed
from stepsolve.model.requests import Quantity


@dataclass(frozen=True)
class Datum:
    value: Exact
    row: str = ""
    """The row of the table that it comes from. Empty if the file gives the value itself."""


@dataclass(frozen=True)
class Layer:
    name: str
    weight: Datum
    kind: str = "pressure"
    """What the weight is: a `pressure`, a `unit weight`, or that of a `fill` per inch or millimetre."""
    thickness: Exact | None = None


@dataclass(frozen=True)
class Surface:
    """A floor or a roof."""

    name: str
    layers: tuple[Layer, ...] = ()
    live: Datum | None = None
    use: str = ""
    whole: Exact | None = None
    """A single pressure, not told apart into dead and live load."""
    has_snow: bool = False

    @property
    def live_case(self) -> str:
        return ROOF_LIVE if self.name == "roof" else LIVE

    @property
    def cases(self) -> tuple[str, ...]:
        parts = (("", self.whole), (DEAD, self.layers), (self.live_case, self.live), (SNOW, self.has_snow))
        return tuple(case for case, part in parts if part)


@dataclass(frozen=True)
class Wall:
    height: Exact
    layers: tuple[Layer, ...]


@dataclass(frozen=True)
class Framing:
    """The problem's beam as a member of a floor, with a bay on one side of it or on both."""

    surface: Surface
    span: Exact
    bays: tuple[Exact, ...]
    panels: int = 1
    """How many equal panels the joists cut each bay into."""
    is_one_way: bool = False
    """The slab spans between the joists, or with none across the bays, whatever its proportions."""
    element_factor: Exact | None = None
    """K_LL, if the live load is to be reduced."""

    @property
    def panel_length(self) -> Exact:
        return self.span / self.panels

    @property
    def noun(self) -> str:
        return "girder" if self.panels > 1 else "beam"


@dataclass(frozen=True)
class Column:
    position: str
    """`inner`, `edge` or `corner`."""
    grid: tuple[Exact, Exact] | None
    area: Exact | None
    """The tributary area on each floor, if the file gives it in place of a grid."""
    floors: tuple[Surface, ...]
    """From the top down."""
    roof: Surface | None
    element_factor: Datum | None
    """K_LL. Without it the live load is not reduced."""

    @property
    def storeys(self) -> int:
        return len(self.floors) + bool(self.roof)


@dataclass(frozen=True)
class Strip:
    """An entry of `loads` whose intensity has yet to be worked out."""

    source: str
    """`floor`, `roof`, `snow`, `wall`, `pressure` for one that the entry gives, or `weight` for a member's own."""
    size: Exact
    """The width that the pressure acts on, or the area of the member's section."""
    layer: Layer | None
    case: str
    shape: tuple[Distributed, ...] = ()
    """The entry's loads, at unit intensity."""
    on_deck: bool = False
    says_per: bool = False


@dataclass(frozen=True, eq=False)
class Wind:
    """On an enclosed gabled building, blowing at right angles to its ridge."""

    speed: Exact
    """In mi/h or m/s, as the formula takes it."""
    along: Exact
    across: Exact
    eaves: Exact
    pitch: Exact
    """In degrees."""
    factors: Mapping[str, Datum]
    """Kzt, Kd, G and GCpi."""
    exposure: tuple[tuple[Exact, Exact], ...]
    """(height, K_z) from the lowest up."""
    is_open_terrain: bool
    coefficients: Mapping[str, Exact]
    """The values of C_p that the file gives in place of the table's."""
    line: int | None = None


@dataclass(frozen=True, eq=False)
class Snow:
    ground: Exact
    factors: Mapping[str, Datum]
    """Exposure, thermal and importance."""


@dataclass(frozen=True)
class Impact:
    span: Exact = ZERO
    factor: Exact | None = None
    """Given in place of the formula."""


@dataclass(frozen=True)
class Earthquake:
    weights: tuple[Exact, ...]
    acceleration: Exact
    response: Exact
    importance: Exact


@dataclass(frozen=True)
class DesignLoads:
    floor: Surface | None = None
    roof: Surface | None = None
    wall: Wall | None = None
    framing: Framing | None = None
    column: Column | None = None
    strips: tuple[Strip, ...] = ()
    wind: Wind | None = None
    snow: Snow | None = None
    impact: Impact | None = None
    earthquake: Earthquake | None = None

    def surface(self, name: str) -> Surface | None:
        """The `floor` or the `roof`. With no name, the floor if there is one."""
        return {"floor": self.floor, "roof": self.roof, "": self.floor or self.roof}.get(name)

    @property
    def follows_a_code(self) -> bool:
        """Whether any value or rule, such as that for a two-way slab, is a code's and not the file's."""
        surfaces = [own for own in (self.floor, self.roof, *(self.column.floors if self.column else ())) if own]
        layers = [layer for own in (*surfaces, self.wall) if own for layer in own.layers]
        layers += [strip.layer for strip in self.strips if strip.layer]
        is_tabled = any(layer.weight.row for layer in layers) or any(own.live and own.live.row for own in surfaces)
        is_reduced = any(own and own.element_factor for own in (self.framing, self.column))
        is_judged = bool(self.framing and not self.framing.is_one_way)
        return is_tabled or is_reduced or is_judged or any((self.wind, self.snow, self.impact, self.earthquake))

    @property
    def cases(self) -> list[str]:
        """The load cases that reach a member or a column or, with neither, that lie on the floor and roof."""
        carried = [self.surface(strip.source) for strip in self.strips]
        carried += [self.framing.surface] if self.framing else []
        carried += [*self.column.floors, self.column.roof] if self.column else []
        surfaces = filter(None, carried if any(carried) else (self.floor, self.roof))
        own = [strip.case for strip in self.strips if not self.surface(strip.source)]
        return [*(case for surface in surfaces for case in surface.cases), *own]


DESIGN_QUANTITIES = {
    "dead load": "surface",
    "live load": "surface",
    "floor load": "floor",
    "roof load": "roof",
    "wall load": "wall",
    "line load": "member",
    "joist load": "framing",
    "tributary area": "plan",
    "reduced live load": "plan",
    "column load": "column",
    "mean roof height": "wind",
    "velocity pressure": "wind",
    "wind pressure": "wind",
    "wind pressures": "wind",
    "snow load": "snow",
    "calculated snow load": "snow",
    "least snow load": "snow",
    "impact factor": "impact",
    "seismic coefficient": "earthquake",
    "base shear": "earthquake",
}
"""The `Quantity.kind` of each request, and what it is asked of."""


@dataclass(frozen=True)
class WindQuantity(Quantity):
    """A pressure on a surface of the building, at a height, or both."""

    surface: str = ""
    height: Exact | None = None
