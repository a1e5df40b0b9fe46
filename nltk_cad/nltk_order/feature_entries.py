"""The entries that a `FeatureAgenda` makes, one for each edge, and the forest of their trees."""

from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.unification_chart import FeatureEdge, FeatureNode, UnificationChart
from nltk_cad.features.unification.states import Category
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import ForestBuilder, PackedForest

Children = tuple[int, ...]  # the numbers of entries


class Entry:
    """An `edge`, or else a unit. If the entry is complete, its `item` is an analysis of `node`."""

    def __init__(
        self, number: int, item: int, edge: FeatureEdge | None, node: FeatureNode | None
    ) -> None:
        self.number = number
        self.item = item
        self.edge = edge
        self.node = node
        #: The entry that holds the lists: this entry, or the original of a near duplicate.
        self.kept = number
        #: The first entry whose edge NLTK takes for equal to this entry's edge.
        self.first_equal = number
        self.lists: list[Children] = []
        #: Every list of children that was offered, with each child replaced by its `kept`.
        self.offered: set[Children] = set()
        #: The offered lists, with each child replaced by its `first_equal`.
        self.distinct: set[Children] = set()
        self.is_instantiated = False


class EntryForestBuilder:
    """Makes a forest in NLTK's order, with a node for each edge of a chart that is in a tree."""

    def __init__(self, chart: UnificationChart, entries: list[Entry]) -> None:
        self._chart = chart
        self._entries = entries
        self._source = chart.forest
        self._builder = ForestBuilder(chart.lattice, self._source.names, chart.budget)

    def forest(self, tops: list[int]) -> PackedForest:
        """Return the forest whose roots are the entries numbered `tops`.

        NLTK walks down from each root separately, so each walk may meet different near duplicates
        first. The roots share their nodes for as long as their walks agree on the labels.
        """
        roots = []
        nodes: dict[int, int] = {}  # by kept entry
        for group in [[top] for top in tops] if self._labels_may_differ() else [tops]:
            labels = self._labels_below(group)
            if not self._labels_agree(labels, nodes):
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
        """Return the label of each kept entry that `tops` reach, by the entry's number.

        As in `Chart.trees`, an entry takes its label from the near duplicate that is met first,
        going down and from left to right. That needs preorder, so a `Walk` will not do.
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

    def _labels_agree(self, labels: dict[int, int], nodes: dict[int, int]) -> bool:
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
        for children in reversed(entry.lists):  # because each new hyperedge goes in front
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
