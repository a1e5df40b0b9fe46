"""What the two ways to build the forest of a feature grammar share: its edges and nodes."""

from __future__ import annotations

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
    """The labels of some categories, each made when it is first needed."""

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
    """A state over a span, and its `item` in the forest. `rule` is the first that led to it."""

    def __init__(self, state: State, rule: Rule, start: int, end: int, item: int) -> None:
        self.state = state
        self.rule = rule
        self.start = start
        self.end = end
        self.item = item
        #: The edge before it with the same `UnificationChart.bucket`.
        self.next_in_bucket: FeatureEdge | None = None


class UnificationChart:
    """One parse, bottom up. With no `backbone_filter`, it builds all that `FeatureChartParser` does."""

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
        # What is in use is charged whether it was remembered or not, so that no earlier parse
        # decides whether this one passes `max_memory`.
        self._labels: dict[Category, int] = {}
        self._charged: set[Sized] = set()
        self._nltk_edges: dict[FeatureEdge, Any] = {}
        self.terms: dict[Any, Any] = {}  # as NLTK's labels

    def allows(self, rule: Rule, dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of `rule`, over a span, may be in a parse."""
        backbone = self.backbone_filter
        return backbone is None or backbone.allows(rule.skeleton, dot, start, end)

    def begin_rule(self, rule: Rule, node: FeatureNode) -> State | None:
        """Return the state of a rule that begins with `node`, if there is one worth having.

             [B, i, j]
        --------------------  if B unifies with the first symbol of A -> B y
        [A -> B * y, i, j]
        """
        self.budget.spend(2)
        if not rule.state.passes_quick_check(node.category):
            return None
        if not self.allows(rule, 1, node.start, node.end):
            return None
        return self.unifier.begin(rule, node.category)

    def advance_edge(self, left: FeatureEdge, node: FeatureNode) -> State | None:
        """Return the state of an edge that goes on with `node`, if there is one worth having.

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
        """Return the edge with this very state and span, if there is one."""
        edge = self._buckets.get(self.bucket(state, start, end))
        while edge is not None:
            if edge.start == start and edge.end == end and edge.state.equals(state):
                break
            self.budget.spend(1)
            edge = edge.next_in_bucket
        return edge

    def add_edge(self, state: State, rule: Rule, start: int, end: int) -> FeatureEdge:
        """Add an edge that has no `find_edge`. Its item is an event with no links."""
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
        """Return a number that is the same for edges that NLTK takes for equal."""
        return hashing.combine(hashing.combine(state.loose_hash, start), end)

    def nltk_edge(self, edge: FeatureEdge) -> Any:
        """Return NLTK's edge, for NLTK to say which others it equals."""
        self.budget.spend(64)
        made = self._nltk_edges.get(edge)
        if made is None:
            self.budget.charge_objects(10)
            made = self._nltk_edges[edge] = edge.state.edge((edge.start, edge.end), self.terms)
        return made

    def add_unit(self, unit: int) -> FeatureNode:
        """Add a unit of the lattice as an analysis of its category, and return that node."""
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
        """Add an item as an analysis of a node, and return that. New nodes go to `nodes`."""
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
        """Return the number by which the forest names a category."""
        label = self._labels.setdefault(category, len(self._categories))
        if label == len(self._categories):
            self._categories.append(category)
            self._charge(category)
        return label

    def spanning(self, root: FeatStructNonterminal) -> list[FeatureNode]:
        """Return the nodes of the type of `root` that span the whole input."""
        key, last = match_key(root), self.lattice.last_point
        return [n for n in self.nodes if n.start == 0 and n.end == last and n.category.key == key]

    def finish(self, roots: list[FeatStructNonterminal]) -> dict[FeatureNode, int]:
        """Give the forest its roots. Map each to the place of the first of `roots` that it fits."""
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
    """What ends at a point and wants a node with some `match_key`, and those that begin there."""

    def __init__(self) -> None:
        self.edges: list[Any] = []
        self.nodes: list[Any] = []


class ChartCells:
    """The meetings at the points up to `last_point`."""

    def __init__(self, last_point: int) -> None:
        self._by_point: list[dict[Hashable, ChartCell]] = [{} for _ in range(last_point + 1)]

    def at(self, point: int, key: Hashable) -> ChartCell:
        """Return a meeting, for the caller to add to."""
        by_key = self._by_point[point]
        cell = by_key.get(key)
        if cell is None:
            cell = by_key[key] = ChartCell()
        return cell
