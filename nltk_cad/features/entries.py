"""The entries of a chart that was filled as NLTK fills it, and the forest of their trees."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.columns import NONE
from nltk_cad.features.deduce import Deduction, Edge, Node
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import ForestBuilder, PackedForest

#: The numbers of some entries.
Children = tuple[int, ...]


class Entry:
    """An `edge` or a unit. If it is complete, its `item` is an analysis of `node`."""

    def __init__(self, number: int, item: int, edge: Edge | None, node: Node | None) -> None:
        self.number = number
        self.item = item
        self.edge: Any = edge
        self.node: Any = node
        #: Its own number, or for a look-alike that of the entry which has its lists.
        self.kept = number
        #: The number of the first entry that is equal to it.
        self.first_equal = number
        self.lists: list[Children] = []
        #: All the lists that it was offered, by the children's `kept` and by their `first_equal`.
        self.offered: set[Children] = set()
        self.distinct: set[Children] = set()
        self.is_closed = False


class Unfolding:
    """Makes a forest in NLTK's order, with a node for each edge of a `chart` that is in a tree."""

    def __init__(self, deduction: Deduction, chart: list[Entry]) -> None:
        self._deduction = deduction
        self._chart = chart
        self._source = deduction.builder.forest
        self._builder = ForestBuilder(deduction.lattice, self._source.names, deduction.budget)

    def forest(self, tops: list[int]) -> PackedForest:
        """Return the forest of the entries with these numbers."""
        roots = []
        # NLTK walks down from each anew. They can share their nodes unless that changes a label.
        for group in [[top] for top in tops] if self._labels_may_differ() else [tops]:
            nodes = self._nodes_below(group)
            for number, node in nodes.items():
                self._add_analysis(self._chart[number], node, nodes)
            roots += [nodes[top] for top in group]
        return self._builder.finish(roots)

    def _labels_may_differ(self) -> bool:
        for entry in self._chart:
            kept = self._chart[entry.kept]
            is_look_alike = entry is not kept and entry.node is not None
            if is_look_alike and entry.node.category != kept.node.category:
                return True
        return False

    def _nodes_below(self, tops: list[int]) -> dict[int, int]:
        """Make a node for each kept entry that `tops` reach.

        As in `Chart.trees`, it has the label of the look-alike that comes first on the way down,
        from left to right. So this walk is in preorder, which a `Walk` is not.
        """
        nodes, todo = {}, list(reversed(tops))
        while todo:
            entry = self._chart[todo.pop()]
            self._builder.budget.spend(2)
            if entry.kept not in nodes:
                node, kept = entry.node, self._chart[entry.kept]
                kind = self._source.item_kind[node.item]
                label = self._deduction.label_number(node.category)
                nodes[kept.number] = self._builder.add_item(kind, label, node.start, node.end)
                for children in reversed(kept.lists):
                    todo += reversed(children)
        return nodes

    def _add_analysis(self, entry: Entry, node: int, nodes: dict[int, int]) -> None:
        analysis = self._builder.add_copy(self._source, entry.item)
        self._builder.add_link(node, NONE, analysis)
        for children in reversed(entry.lists):  # as each link goes in front
            self._link_children(analysis, children, nodes)

    def _link_children(self, analysis: int, children: Children, nodes: dict[int, int]) -> None:
        builder, forest, left = self._builder, self._builder.forest, NONE
        builder.budget.spend(4 * len(children))
        for place in range(len(children)):
            entry = self._chart[children[place]]
            event, child = analysis, nodes[entry.kept]
            if place + 1 < len(children):
                label, start = ~forest.item_label[analysis], forest.item_start[analysis]
                event = builder.add_item(EVENT, label, start, forest.item_end[child])
            builder.add_link(event, left, child)
            left = event
