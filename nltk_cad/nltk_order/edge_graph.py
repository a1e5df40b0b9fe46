"""Finds NLTK's edges in a forest, and the steps by which two edges make a third.

Rules may share an event, so an *edge* is a leaf, or an event paired with one rule. A complete edge
is an analysis of its node. A *step* says that any complete edge of a node extends a left edge into
another edge. A step with no left edge begins a rule. A *prediction* is an edge with the dot first.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, Block, grow_columns
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.kinds import NODE, WORD
from nltk_cad.forest.packed import PackedForest

_FIRST_ROWS = 256


class EdgeLayout(NamedTuple):
    """How NLTK's edges correspond to the items of a forest."""

    #: Whether an event stands for one edge of each rule with its prefix. If not, an event is one
    #: edge, and the hyperedges in which a node begins a rule were added in the order of the rules.
    has_shared_events: bool = True
    #: The events in which two hyperedges may give one list of children, which NLTK keeps once.
    overlapping: Collection[int] = frozenset()
    #: For each root, the rank of its start symbol. Needed if a start symbol has several roots.
    root_ranks: Sequence[int] = ()

    def has_overlaps(self, walk: Walk) -> bool:
        """Tell whether `walk` may hold a tree twice, so that only a replay can count the trees."""
        return bool(self.overlapping) and any(item in self.overlapping for item in walk.vertices())


CONTEXT_FREE = EdgeLayout()


class EdgeGraph:
    """The edges of some of a forest's items, and the steps between those edges.

    Predictions are numbered last, and have their position in ``edge_item``. The rules that a node
    begins are ordered by ``step_rank``.
    """

    def __init__(self, forest: PackedForest, layout: EdgeLayout, budget: Budget) -> None:
        self.forest = forest
        self.layout = layout
        self._has_shared_events = layout.has_shared_events
        self.budget = budget
        self._incomplete: dict[int, int] = {}  # the incomplete edges, by event and rule
        self.edge_count = self.step_count = self.first_prediction = 0
        self.initial: list[int] = []  # the edges that are predicted at the outset
        self.predicted: list[list[int] | None] = []  # by edge, the edges that it predicts
        block = Block(7 * _FIRST_ROWS, budget)
        self.edge_item = block.take(_FIRST_ROWS)
        self.edge_rule = block.take(_FIRST_ROWS)  # for a leaf, its unit
        self.edge_node = block.take(_FIRST_ROWS)
        self.step_left = block.take(_FIRST_ROWS)
        self.step_node = block.take(_FIRST_ROWS)
        self.step_edge = block.take(_FIRST_ROWS)
        self.step_rank = block.take(_FIRST_ROWS)

    def add_node(self, item: int) -> None:
        """Add the complete edges of `item`, if it is a node or a word."""
        forest = self.forest
        hyperedge = forest.first_hyperedge[item] if forest.item_kind[item] in (NODE, WORD) else NONE
        while hyperedge != NONE:
            analysis = forest.right_part[hyperedge]
            self.add_edge(analysis, forest.item_label[analysis], item)
            hyperedge = forest.next_hyperedge[hyperedge]

    def add_incomplete(self, event: int, rule: int) -> int:
        """Return the incomplete edge of `rule` that `event` stands for, adding it if need be."""
        key = event + (self.forest.item_count * rule if self._has_shared_events else 0)
        edge = self._incomplete.setdefault(key, self.edge_count)
        if edge == self.edge_count:
            self.budget.charge_objects(1)
            self.add_edge(event, rule, NONE)
        return edge

    def add_steps(self) -> None:
        """Add the steps that make each edge, and the incomplete edges that they need."""
        forest, edge = self.forest, 0
        while edge < self.edge_count:
            hyperedge, rule = forest.first_hyperedge[self.edge_item[edge]], self.edge_rule[edge]
            while hyperedge != NONE:
                left = forest.left_part[hyperedge]
                if left != NONE:
                    left = self.add_incomplete(left, rule)
                rank = rule if self._has_shared_events else hyperedge
                self._add_step(left, forest.right_part[hyperedge], edge, rank)
                hyperedge = forest.next_hyperedge[hyperedge]
            edge += 1
        self.first_prediction = self.edge_count

    def start_of(self, edge: int) -> int:
        item = self.edge_item[edge]
        return item if edge >= self.first_prediction else self.forest.item_start[item]

    def end_of(self, edge: int) -> int:
        item = self.edge_item[edge]
        return item if edge >= self.first_prediction else self.forest.item_end[item]

    def add_edge(self, item: int, rule: int, node: int) -> None:
        """Add an edge, which is incomplete if `node` is `NONE`."""
        self.budget.spend(2)
        edge = self.edge_count
        if edge == len(self.edge_item):
            grow_columns(self, ("edge_item", "edge_rule", "edge_node"), 0, self.budget)
        self.edge_count += 1
        self.edge_item[edge] = item
        self.edge_rule[edge] = rule
        self.edge_node[edge] = node

    def _add_step(self, left: int, node: int, edge: int, rank: int) -> None:
        self.budget.spend(2)
        step = self.step_count
        if step == len(self.step_left):
            grow_columns(self, ("step_left", "step_node", "step_edge", "step_rank"), 0, self.budget)
        self.step_count += 1
        self.step_left[step] = left
        self.step_node[step] = node
        self.step_edge[step] = edge
        self.step_rank[step] = rank


def useful_edges(forest: PackedForest, walk: Walk, layout: EdgeLayout, budget: Budget) -> EdgeGraph:
    graph = EdgeGraph(forest, layout, budget)
    for place in range(walk.size):
        graph.add_node(walk.order[place])
    graph.add_steps()
    return graph
