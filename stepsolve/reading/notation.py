"""House style: the `style` key of a problem, or a file shared by a whole course."""

from __future__ import annotations

from dataclasses import replace

from stepsolve.model.notation import DETAILS, Notation
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms

_KEYS = synonyms(
    shear="",
    shear_sign="",
    reactions="",
    moments="moment_side",
    digits="significant_figures",
    numbers="",
    decimal_comma="",
    paper="",
    detail="",
)
_CHOICES = {
    "shear": synonyms(V="", Q="", F="", S=""),
    "reactions": synonyms(A_y="Ay", V_A="VA", Y_a="Ya", R_Ay="RAy"),
    "moments": synonyms(tension="tension_side", compression="compression_side"),
    "numbers": synonyms(exact="fractions", decimal="decimals"),
    "detail": synonyms(**dict.fromkeys(DETAILS, "")),
    "paper": synonyms(a4="", letter="us_letter"),
    "shear_sign": synonyms(standard="dm/dx left_up", opposite="-dm/dx left_down reversed"),
}


def read_notation(node: Node | None, base: Notation) -> Notation:
    """`base`, with whatever the node sets."""
    fields = node.fields("`style`", _KEYS, "style: {shear: Q, digits: 4}") if node else {}
    chosen = {key: fields[key].word(f"a choice for `{key}`", _CHOICES[key]) for key in _CHOICES if key in fields}
    return replace(
        base,
        shear=chosen.get("shear", base.shear),
        shear_sign={"standard": 1, "opposite": -1}.get(chosen.get("shear_sign", ""), base.shear_sign),
        reactions=chosen.get("reactions", base.reactions),
        moment_side=chosen.get("moments", base.moment_side),
        digits=fields["digits"].whole("`digits`", 2, 8) if "digits" in fields else base.digits,
        exact=chosen["numbers"] == "exact" if "numbers" in chosen else base.exact,
        decimal_comma=fields["decimal_comma"].truth() if "decimal_comma" in fields else base.decimal_comma,
        paper=chosen.get("paper", base.paper),
        detail=chosen.get("detail", base.detail),
    )
