"""The entries of a chart that was filled as NLTK fills it, and the forest of their trees."""

from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.unification_chart import FeatureEdge, FeatureNode, UnificationChart
from nltk_cad.features.unification.states import Category
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import ForestBuilder, PackedForest

#: The numbers of some entries.
Children = tuple[int, ...]


class Entry:
    """An `edge` or a unit. If it is complete, its `item` is an analysis of `node`."""

    def __init__(
        self, number: int, item: int, edge: FeatureEdge | None, node: FeatureNode | None
    ) -> None:
        self.number = number
        self.item = item
        self.edge = edge
        self.node = node
        #: Its own number, or for a look-alike that of the entry which has its lists.
        self.kept = number
        #: The number of the first entry that is equal to it.
        self.first_equal = number
        self.lists: list[Children] = []
        #: All the lists that it was offered, with each child's `kept` in its place.
        self.offered: set[Children] = set()
        #: The same with each child's `first_equal`.
        self.distinct: set[Children] = set()
        self.is_closed = False


class OrderedForestBuilder:
    """Makes a forest in NLTK's order, with a node for each edge of a chart that is in a tree."""

    def __init__(self, chart: UnificationChart, entries: list[Entry]) -> None:
        self._chart = chart
        self._entries = entries
        self._source = chart.forest
        self._builder = ForestBuilder(chart.lattice, self._source.names, chart.budget)

    def forest(self, tops: list[int]) -> PackedForest:
        """Return the forest of the entries with these numbers.

        NLTK walks down from each anew, so each may meet other look-alikes first. They share their
        nodes for as long as they agree on the labels.
        """
        roots = []
        nodes: dict[int, int] = {}  # by kept entry
        for group in [[top] for top in tops] if self._labels_may_differ() else [tops]:
            labels = self._labels_below(group)
            if not self._agree(labels, nodes):
                nodes = {}
            new = [number for number in labels if number not in nodes]
            for number in new:
                nodes[number] = self._add_node(self._entries[number], labels[number])
            for number in new:
                self._add_analysis(self._entries[number], nodes[number], nodes)
            roots += [nodes[top] for top in group]
        return self._builder.finish(roots)

    def _labels_may_differ(self) -> bool:
        for entry in self._entries:
            kept = self._entries[entry.kept]
            is_near_duplicate = entry is not kept and entry.node is not None
            if is_near_duplicate and _category(entry.node) != _category(kept.node):
                return True
        return False

    def _labels_below(self, tops: list[int]) -> dict[int, int]:
        """Return the number and the label of each kept entry that `tops` reach.

        As in `Chart.trees`, the label is that of the look-alike which comes first on the way down,
        from left to right. So this walk is in preorder, which a `Walk` is not.
        """
        labels, todo = {}, list(reversed(tops))
        while todo:
            entry = self._entries[todo.pop()]
            self._builder.budget.spend(2)
            if entry.kept not in labels:
                kept = self._entries[entry.kept]
                labels[kept.number] = self._chart.label_number(_category(entry.node))
                for children in reversed(kept.lists):
                    todo += reversed(children)
        return labels

    def _agree(self, labels: dict[int, int], nodes: dict[int, int]) -> bool:
        for number, label in labels.items():
            if number in nodes and self._builder.forest.item_label[nodes[number]] != label:
                return False
        return True

    def _add_node(self, entry: Entry, label: int) -> int:
        node = entry.node
        assert node is not None
        kind = self._source.item_kind[node.item]
        return self._builder.add_item(kind, label, node.start, node.end)

    def _add_analysis(self, entry: Entry, node: int, nodes: dict[int, int]) -> None:
        analysis = self._builder.add_copy(self._source, entry.item)
        self._builder.add_hyperedge(node, NONE, analysis)
        for children in reversed(entry.lists):  # as each link goes in front
            self._add_children(analysis, children, nodes)

    def _add_children(self, analysis: int, children: Children, nodes: dict[int, int]) -> None:
        builder, forest, left = self._builder, self._builder.forest, NONE
        builder.budget.spend(4 * len(children))
        for place in range(len(children)):
            entry = self._entries[children[place]]
            event, child = analysis, nodes[entry.kept]
            if place + 1 < len(children):
                label, start = ~forest.item_label[analysis], forest.item_start[analysis]
                event = builder.add_item(EVENT, label, start, forest.item_end[child])
            builder.add_hyperedge(event, left, child)
            left = event


def _category(node: FeatureNode | None) -> Category:
    assert node is not None
    return node.category
