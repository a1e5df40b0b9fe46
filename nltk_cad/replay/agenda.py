"""Put a forest in `ChartParser`'s order, by replaying its agenda.

`ChartParser` lists trees in the order in which it found each edge and each of an edge's lists of
children. It keeps a stack of edges. It takes one, starts the rules that begin with it, combines
it with the edges beside it in the order in which those entered the chart, and stacks each edge
that is new or has gained a list. Edges that lie in no parse never affect those that do, so a
replay over the forest alone finds the same order.

The lists of children are not spelt out, since there can be as many as there are trees. An edge
only ever gains lists at its end, so one combination is recorded as a *run*: a slice of the left
edge's runs, each of whose lists is followed by the right edge.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.kinds import LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder, PackedForest

#: A left edge (none at the start of a rule), its first run, its last run + 1, and a right edge.
Run = tuple["Edge | None", int, int, "Edge"]

_EDGE_BYTES = 700
_RUN_BYTES = 200


class EdgeLayout(NamedTuple):
    """How NLTK's edges correspond to the items of a forest."""

    #: Whether an event is one edge for each rule that begins so. If not, it is a single edge, and
    #: the links from a node to the events that it begins were added in the order of their rules.
    has_shared_events: bool = True
    #: The events that may have the same list of children through two links. NLTK keeps it once.
    overlapping: Collection[int] = frozenset()
    #: If several roots are one start symbol's, for each root that symbol's place.
    root_ranks: Sequence[int] = ()

    def has_overlaps(self, walk: Walk) -> bool:
        """Tell whether some tree may be in `walk` twice, so that counting needs a replay."""
        return bool(self.overlapping) and any(item in self.overlapping for item in walk.vertices())


CONTEXT_FREE = EdgeLayout()


class Edge:
    """One of NLTK's edges: an event as part of one rule, or a leaf."""

    def __init__(self, item: int, rule: int, node: Node | None) -> None:
        self.item = item
        self.rule = rule
        #: The node that this is an analysis of, if it is complete.
        self.node = node
        #: The edge that this one becomes with each node that extends it.
        self.extensions: dict[Node, Edge] = {}
        #: The complete edges in the chart that extend this one.
        self.found: list[Edge] = []
        self.runs: list[Run] = []
        #: For each right edge, how many runs it has been combined with.
        self.passed_on: dict[Edge, int] = {}
        #: Its lists of children, spelt out, if two runs could hold the same one.
        self.lists: dict[tuple[Edge, ...], None] | None = None
        self.has_begun_rules = False
        #: Its node in the ordered forest.
        self.copy = NONE


class Node:
    """A node of the forest, seen from the edges that use it."""

    def __init__(self, item: int) -> None:
        self.item = item
        #: The edges that have this node as their only child so far, each after its rule's rank.
        self.begun: list[tuple[int, Edge]] = []
        #: The edges that this node extends, and those of them that are in the chart.
        self.extended: list[Edge] = []
        self.waiting: list[Edge] = []


class Replay:
    """The edges of the nodes among `items`, which must include all the nodes below them."""

    def __init__(
        self, forest: PackedForest, items: Iterable[int], layout: EdgeLayout, budget: Budget
    ) -> None:
        self._nodes: dict[int, Node] = {}
        self._has_shared_events = layout.has_shared_events
        self._overlapping = layout.overlapping
        #: The edges in the order in which they entered the chart.
        self.chart: list[Edge] = []
        self._forest = forest
        self._budget = budget
        self._prefixes: dict[tuple[int, int], Edge] = {}
        self._unlinked: list[Edge] = []
        self._leaves: list[Edge] = []
        self._empties: list[Edge] = []
        self._agenda: list[Edge] = []
        self._root_ranks = dict(zip(forest.roots, layout.root_ranks or count(), strict=False))
        self._first_rank = min(self._root_ranks.values(), default=NONE)
        self._has_first_tree = False
        self._run_count = 0
        for item in items:
            if self._forest.item_kind[item] in (NODE, WORD):
                self._nodes[item] = Node(item)
                self._add_analyses(self._nodes[item])

    def _add_analyses(self, node: Node) -> None:
        forest = self._forest
        link = forest.first_link[node.item]
        while link != NONE:
            analysis = forest.link_right[link]
            edge = self._new_edge(analysis, forest.item_label[analysis], node)
            if analysis in self._overlapping:
                edge.lists = {}
            if forest.item_kind[analysis] == LEAF:
                self._leaves.append(edge)
            elif forest.first_link[analysis] == NONE:
                self._empties.append(edge)
            link = forest.link_next[link]

    def add_prefix(self, event: int, rule: int) -> Edge:
        """Return the incomplete edge of `rule` that `event` stands for, adding it if need be."""
        if not self._has_shared_events:
            rule = NONE
        edge = self._prefixes.get((event, rule))
        if edge is None:
            edge = self._prefixes[event, rule] = self._new_edge(event, rule, None)
        return edge

    def _new_edge(self, item: int, rule: int, node: Node | None) -> Edge:
        self._budget.spend(8)
        self._budget.charge(_EDGE_BYTES)
        edge = Edge(item, rule, node)
        self._unlinked.append(edge)
        return edge

    def _link(self, edge: Edge) -> None:
        """Tell the parts of `edge` that they make it."""
        forest = self._forest
        link = forest.first_link[edge.item]
        while link != NONE:
            self._budget.spend(8)
            node = self._nodes[forest.link_right[link]]
            if forest.link_left[link] == NONE:
                node.begun.append((edge.rule if self._has_shared_events else link, edge))
            else:
                self._budget.charge(_RUN_BYTES)
                left = self.add_prefix(forest.link_left[link], edge.rule)
                left.extensions[node] = edge
                node.extended.append(left)
            link = forest.link_next[link]

    def run(self, most_runs: int | None = None) -> bool:
        """Fill `chart` and the edges' runs, and return true.

        After `most_runs` runs, stop and return false as soon as the first tree is known. Empty
        rules can make the runs as many as the trees.
        """
        while self._unlinked:
            self._link(self._unlinked.pop())
        for node in self._nodes.values():
            if len(node.begun) > 1:
                node.begun.sort()
        self._leaves.sort(key=attrgetter("rule"))  # a leaf's "rule" is its place in the input
        self._empties.sort(key=self._rule_and_place)
        for edge in self._leaves + self._empties:
            self._enter(edge)
        self._agenda = list(reversed(self.chart))
        while self._agenda:
            if self._has_first_tree and most_runs is not None and self._run_count > most_runs:
                return False
            edge = self._agenda.pop()
            self._budget.spend(4)
            # Both lists can grow during their loops, when edges are empty. NLTK's do too.
            if edge.node is None:
                for right in edge.found:
                    self._combine(edge, right)
            else:
                self._begin_rules(edge)
                for left in edge.node.waiting:
                    self._combine(left, edge)
        return True

    def _rule_and_place(self, edge: Edge) -> tuple[int, int]:
        return edge.rule, self._forest.item_start[edge.item]

    def _begin_rules(self, right: Edge) -> None:
        if not right.has_begun_rules:
            right.has_begun_rules = True
            for _, edge in right.node.begun:  # type: ignore[union-attr]
                self._add_run(edge, (None, 0, 0, right))

    def _combine(self, left: Edge, right: Edge) -> None:
        self._budget.spend(2)
        done, total = left.passed_on.get(right, 0), len(left.runs)
        if done < total:
            left.passed_on[right] = total
            self._add_run(left.extensions[right.node], (left, done, total, right))  # type: ignore[index]

    def _add_run(self, edge: Edge, run: Run) -> None:
        self._budget.charge(_RUN_BYTES)
        self._run_count += 1
        if not edge.runs:
            self._enter(edge)
        before = len(edge.runs)
        if edge.lists is None:
            edge.runs.append(run)
        else:
            self._add_new_lists(edge, edge.lists, run)
        if len(edge.runs) > before:
            self._agenda.append(edge)

    def _add_new_lists(self, edge: Edge, lists: dict[tuple[Edge, ...], None], run: Run) -> None:
        """Give `edge` each list in `run` that it lacks, as a run of its own."""
        stack: list[tuple[Run, tuple[Edge, ...]]] = [(run, ())]
        while stack:
            self._budget.spend(16)
            (left, first, stop, right), rest = stack.pop()
            if left is not None:
                stack += [(each, (right, *rest)) for each in reversed(left.runs[first:stop])]
            elif (right, *rest) not in lists:
                self._budget.charge(_EDGE_BYTES * len(rest))
                lists[(right, *rest)] = None
                single: Run = (None, 0, 0, right)
                for child in rest:
                    prefix = Edge(edge.item, NONE, None)
                    prefix.runs.append(single)
                    single = (prefix, 0, 1, child)
                edge.runs.append(single)

    def _enter(self, edge: Edge) -> None:
        self.chart.append(edge)
        if edge.node is None:
            for node in edge.extensions:
                node.waiting.append(edge)
        else:
            if self._root_ranks.get(edge.node.item) == self._first_rank:
                self._has_first_tree = True
            for left in edge.node.extended:
                left.found.append(edge)

    def ordered_forest(self) -> PackedForest:
        """Return the forest with one node for each complete edge, and links in replayed order."""
        ordered = ForestBuilder(self._forest.lattice, self._forest.names, self._budget)
        slices: dict[tuple[Edge, int, int], int] = {}
        unfilled: list[tuple[int, Edge, int, int]] = []  # an item, and its runs to come
        by_rank: dict[int, list[int]] = {rank: [] for rank in self._root_ranks.values()}
        for edge in self.chart:
            self._budget.spend(4)
            if edge.node is not None:
                edge.copy = ordered.add_copy(self._forest, edge.node.item)
                analysis = ordered.add_copy(self._forest, edge.item)
                ordered.add_link(edge.copy, NONE, analysis)
                unfilled.append((analysis, edge, 0, len(edge.runs)))
                if edge.node.item in self._root_ranks:
                    by_rank[self._root_ranks[edge.node.item]].append(edge.copy)

        while unfilled:
            item, edge, first, stop = unfilled.pop()
            for left, left_first, left_stop, right in reversed(edge.runs[first:stop]):
                self._budget.spend(4)
                prefix = NONE
                if left is not None:
                    prefix = slices.get((left, left_first, left_stop), NONE)
                    if prefix == NONE:
                        prefix = ordered.add_copy(self._forest, left.item)
                        slices[left, left_first, left_stop] = prefix
                        unfilled.append((prefix, left, left_first, left_stop))
                ordered.add_link(item, prefix, right.copy)
        return ordered.finish([copy for copies in by_rank.values() for copy in copies])
