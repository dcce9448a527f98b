"""`cables`: bars that take no compression, such as stays, hangers and counters."""

from __future__ import annotations

from stepsolve.reading import names
from stepsolve.reading.draft import Draft, Topic
from stepsolve.reading.tree import Node
from stepsolve.reading.words import synonyms


class TiesTopic(Topic):
    keys = synonyms(cables="ties wires stays counters")
    order = 5

    def expand(self, draft: Draft) -> None:
        top, node = draft.top, draft.top["cables"]
        if node.is_mapping:
            node.fail("`cables` lists straight ties, as in `cables: [AD]`. For a cable that hangs, use `cable`")
        ties = names.words_in(node)
        top["bars"] = Node((*(top["bars"].items() if "bars" in top else ()), *ties), node.line)
        made = top["properties"].pairs("`properties`", "properties: {all: {E: 200 GPa}}") if "properties" in top else {}
        # The comma keeps the key apart from any that the file gives the same bars.
        slack = {", ".join(tie.text() for tie in ties) + ",": Node({"tension_only": Node("true")}, node.line)}
        top["properties"] = Node(made | slack, top.get("properties", node).line)


TOPIC = TiesTopic
