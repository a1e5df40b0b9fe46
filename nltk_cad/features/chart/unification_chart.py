"""The edges, nodes and deduction rules of a feature chart, apart from the order of deduction.

`BottomUpParser` and `nltk_order.feature_agenda` each supply an order.
"""

from collections.abc import Hashable
from typing import Any

from nltk.grammar import FeatStructNonterminal

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.backbone import as_label, match_key
from nltk_cad.features.chart.backbone_filter import BackboneFilter
from nltk_cad.features.unification import hashing
from nltk_cad.features.unification.cache import Sized
from nltk_cad.features.unification.shapes import SLASH_NAME
from nltk_cad.features.unification.states import Category, State
from nltk_cad.features.unification.unifier import Rule, Unifier
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.rules import Names
from nltk_cad.lexical.encoded import EncodedLattice


class LazyLabels:
    """The NLTK labels of a list of categories, each converted when it is first needed."""

    def __init__(self, categories: list[Category]) -> None:
        self._categories = categories

    def __getitem__(self, place: int) -> Any:
        return self._categories[place].label()


class FeatureNode:
    """A category over a span, and its `item` in the forest."""

    def __init__(self, category: Category, start: int, end: int, item: int) -> None:
        self.category = category
        self.start = start
        self.end = end
        self.item = item


class FeatureEdge:
    """A state over a span, and its `item` in the forest. `rule` is the first rule to reach it."""

    def __init__(self, state: State, rule: Rule, start: int, end: int, item: int) -> None:
        self.state = state
        self.rule = rule
        self.start = start
        self.end = end
        self.item = item
        #: The previous edge with the same `UnificationChart.bucket`.
        self.next_in_bucket: FeatureEdge | None = None


class UnificationChart:
    """The chart of one parse. With no `backbone_filter`, it has all the edges of NLTK's chart."""

    def __init__(
        self,
        unifier: Unifier,
        lattice: EncodedLattice,
        backbone_filter: BackboneFilter | None,
        budget: Budget,
    ) -> None:
        self.unifier = unifier
        self.lattice = lattice
        self.backbone_filter = backbone_filter
        self.budget = budget
        self._categories: list[Category] = []
        names = Names(LazyLabels(self._categories), unifier.grammar.productions)
        self.builder = ForestBuilder(lattice, names, budget)
        self.forest = self.builder.forest
        self.edges: list[FeatureEdge] = []
        self.nodes: list[FeatureNode] = []
        self._buckets: dict[int, FeatureEdge] = {}
        self._nodes: dict[tuple[int, int, int], FeatureNode] = {}
        self._labels: dict[Category, int] = {}
        # States and categories are charged to the budget even if they come from the cache, so that
        # earlier parses cannot decide whether this parse exceeds `max_memory`.
        self._charged: set[Sized] = set()
        self._nltk_edges: dict[FeatureEdge, Any] = {}
        self.nltk_labels: dict[Any, Any] = {}  # the NLTK label of each term converted so far

    def allows(self, rule: Rule, dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of `rule`, over a span, may be in a parse."""
        backbone = self.backbone_filter
        return backbone is None or backbone.allows(rule.skeleton, dot, start, end)

    def begin_rule(self, rule: Rule, node: FeatureNode) -> State | None:
        """Return the state of `rule` after `node`, or `None` if they clash or are filtered out.

             [B', i, j]
        --------------------  if B' unifies with B in the rule A -> B y
        [A -> B * y, i, j]
        """
        self.budget.spend(2)
        if not rule.state.passes_quick_check(node.category):
            return None
        if not self.allows(rule, 1, node.start, node.end):
            return None
        return self.unifier.begin(rule, node.category)

    def advance_edge(self, left: FeatureEdge, node: FeatureNode) -> State | None:
        """Return the state of `left` after `node`, or `None` if they clash or are filtered out.

        [A -> x * B y, i, j]   [B', j, k]
        ---------------------------------  if B' unifies with B
              [A -> x B * y, i, k]
        """
        self.budget.spend(2)
        state = left.state
        if not state.passes_quick_check(node.category):
            return None
        if not self.allows(left.rule, state.dot + 1, left.start, node.end):
            return None
        return self.unifier.advance(state, node.category)

    def find_edge(self, state: State, start: int, end: int) -> FeatureEdge | None:
        edge = self._buckets.get(self.bucket(state, start, end))
        while edge is not None:
            if edge.start == start and edge.end == end and edge.state.equals(state):
                break
            self.budget.spend(1)
            edge = edge.next_in_bucket
        return edge

    def add_edge(self, state: State, rule: Rule, start: int, end: int) -> FeatureEdge:
        """Add an edge that is not yet in the chart. Its item is an event with no hyperedges."""
        self.budget.charge_objects(2)
        self._charge(state)
        label = rule.number if state.is_complete else ~rule.number
        edge = FeatureEdge(state, rule, start, end, self.builder.add_item(EVENT, label, start, end))
        bucket = self.bucket(state, start, end)
        edge.next_in_bucket = self._buckets.get(bucket)
        self._buckets[bucket] = edge
        self.edges.append(edge)
        return edge

    def bucket(self, state: State, start: int, end: int) -> int:
        """Return a loose hash of an edge, which its near duplicates share."""
        return hashing.combine(hashing.combine(state.loose_hash, start), end)

    def nltk_edge(self, edge: FeatureEdge) -> Any:
        """Return an edge as NLTK's, whose ``==`` finds near duplicates."""
        self.budget.spend(64)
        made = self._nltk_edges.get(edge)
        if made is None:
            self.budget.charge_objects(10)
            made = self._nltk_edges[edge] = edge.state.to_nltk_edge(
                (edge.start, edge.end), self.nltk_labels
            )
        return made

    def add_unit(self, unit: int) -> FeatureNode:
        self.budget.spend(8)
        lattice, grammar = self.lattice, self.unifier.grammar
        start, end = lattice.unit_start[unit], lattice.unit_end[unit]
        if lattice.unit_symbol[unit] < grammar.nonterminal_count:
            category = self.unifier.category(as_label(lattice.tagged[unit]))
        else:
            category = self.unifier.category_of(grammar.symbols[lattice.unit_symbol[unit]])
        leaf = self.builder.add_item(LEAF, unit, start, end)
        return self.add_analysis(category, start, end, leaf)

    def add_analysis(self, category: Category, start: int, end: int, item: int) -> FeatureNode:
        """Add `item` as an analysis of a node, and return the node. A new node joins `nodes`."""
        label = self.label_number(category)
        node = self._nodes.get((label, start, end))
        if node is None:
            self.budget.charge_objects(2)
            kind = WORD if category.is_word else NODE
            node = FeatureNode(category, start, end, self.builder.add_item(kind, label, start, end))
            self._nodes[label, start, end] = node
            self.nodes.append(node)
        self.builder.add_hyperedge(node.item, NONE, item)
        return node

    def label_number(self, category: Category) -> int:
        label = self._labels.setdefault(category, len(self._categories))
        if label == len(self._categories):
            self._categories.append(category)
            self._charge(category)
        return label

    def spanning(self, root: FeatStructNonterminal) -> list[FeatureNode]:
        key, last = match_key(root), self.lattice.last_point
        return [n for n in self.nodes if n.start == 0 and n.end == last and n.category.key == key]

    def finish(self, roots: list[FeatStructNonterminal]) -> dict[FeatureNode, int]:
        """Give the forest its root nodes, and map each to the index of the first root it fits."""
        ranks: dict[FeatureNode, int] = {}
        unifier = self.unifier
        for rank, root in enumerate(roots):
            for node in self.spanning(root):
                # A root with only a type, which is usual, asks only that there be no slash.
                fits = len(root) == 1 and node.category.symbol.get(SLASH_NAME) is None
                if fits or unifier.clash(unifier.state_expecting(root), node.category) is None:
                    ranks.setdefault(node, rank)
        self.builder.finish([node.item for node in ranks])
        return ranks

    def _charge(self, part: Sized) -> None:
        if part not in self._charged:
            self._charged.add(part)
            self.budget.charge(part.size)
            for opaque in part.opaques:
                self._charge(opaque)


class ChartCell:
    """The edges that end at a point and want some `match_key`, and the nodes that may follow."""

    def __init__(self) -> None:
        self.edges: list[Any] = []
        self.nodes: list[Any] = []


class ChartCells:
    """The cells at the points up to `last_point`, each made when it is first asked for."""

    def __init__(self, last_point: int) -> None:
        self._by_point: list[dict[Hashable, ChartCell]] = [{} for _ in range(last_point + 1)]

    def at(self, point: int, key: Hashable) -> ChartCell:
        by_key = self._by_point[point]
        cell = by_key.get(key)
        if cell is None:
            cell = by_key[key] = ChartCell()
        return cell
