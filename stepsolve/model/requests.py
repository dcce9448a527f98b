"""What a problem asks for."""

from __future__ import annotations

from dataclasses import dataclass

from stepsolve.algebra import Exact
from stepsolve.model.places import Place
from stepsolve.model.structure import Member

REACTIONS = ("Rx", "Ry", "Rz", "Rm", "R")
PIN_FORCES = ("Fx", "Fy", "F")
INTERNAL_FORCES = ("N", "V", "M")
DISPLACEMENTS = ("dx", "dy", "dz", "rot")


@dataclass(frozen=True)
class Quantity:
    """The thing asked about: `Ry(A)`, `M(AB@2)`, `N(U1L2)`, plain `M`, or a word such as `reactions`."""

    kind: str
    """The part before any bracket, in its standard spelling."""
    argument: str = ""
    """The text inside the brackets, less any side."""
    place: Place | None = None
    members: tuple[Member, ...] = ()
    """The bar; the piece that a pin acts on; or the members along which an extreme is sought."""
    backwards: bool = False
    """Whether the (first) member is named from its end to its start."""
    joints: tuple[str, ...] = ()
    """The two whose distance apart is asked about."""

    @property
    def joint(self) -> str:
        assert self.place is not None and self.place.joint is not None
        return self.place.joint

    @property
    def bar(self) -> Member | None:
        """The bar whose force or stress this is."""
        named = self.members[0] if self.members else self.place.member if self.place else None
        return named if named and named.is_bar and self.kind in ("N", "stress") else None


@dataclass(frozen=True)
class Request:
    key: str
    """As typed, less any `by METHOD`. It is the answer's key."""
    quantity: Quantity
    operator: str = ""
    """"", `max`, `min`, `max abs`, `zeros`, `influence`, `envelope` or `allowable`."""
    wants_x: bool = False
    """`x of ...`: the place is the answer."""
    load_at: Exact | None = None
    """`influence ... at`: the x coordinate of the unit load."""
    load_side: int = 0
    in_degrees: bool = False
    method: str | None = None
    line: int | None = None
    is_default: bool = False
    """The file did not ask for it: it is one of the usual requests."""
    group: str = ""
    """The words for all the requests that one entry, such as `displacements`, stands for."""

    @property
    def kind(self) -> str:
        return self.quantity.kind

    def key_for(self, side: int) -> str:
        """`V(C-)` or `V(C+)`, for a quantity that jumps at a place named without a side."""
        close = self.key.rindex(")")
        return f"{self.key[:close]}{'+' if side > 0 else '-'}{self.key[close:]}"
