"""NLTK's agenda to the letter, for when its order decides which edges there are.

- NLTK combines some pairs of edges more than once. If that makes up a variable, each time gives
  another edge, and so another tree.
- Of edges that are equal and hash alike, its chart keeps the first. But a later *look-alike*, such
  as one with ``f=1`` for ``+f``, goes on the agenda and into lists of children as it is.
- Edges that are only equal, such as lambda terms whose bound variables differ, are all kept, but
  count once among an edge's children.
- `InstantiateVarsChart` makes a variable ``@x`` a new one in each complete edge, and gives such an
  edge only its first list of children.
- Under a strategy that predicts, variables get other names, and edges in no parse affect the order.
"""

from __future__ import annotations

from typing import Any

from nltk.sem.logic import unique_variable

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.backbone_filter import BackboneFilter
from nltk_cad.features.chart.items import ChartCells, FeatureEdge, FeatureNode, UnificationChart
from nltk_cad.features.unification.states import Category, State
from nltk_cad.features.unification.unifier import Rule, Unifier
from nltk_cad.lexical.encoded import EncodedLattice
from nltk_cad.nltk_order.edge_graph import EdgeLayout
from nltk_cad.nltk_order.feature_entries import Children, Entry, OrderedForestBuilder
from nltk_cad.nltk_order.strategies import BOTTOM_UP, TOP_DOWN, Strategy

_NO_CHILDREN: list[Children] = [()]


class FeatureAgenda(UnificationChart):
    """Makes `entries` as NLTK makes edges, and builds the packed forest beside them."""

    def __init__(
        self,
        unifier: Unifier,
        lattice: EncodedLattice,
        backbone_filter: BackboneFilter | None,
        strategy: Strategy,
        instantiates: bool,
        budget: Budget,
    ) -> None:
        UnificationChart.__init__(self, unifier, lattice, backbone_filter, budget)
        self.entries: list[Entry] = []
        self._prediction, self._is_incremental, self._predicts_last, _ = strategy
        self._instantiates = instantiates
        self._point = NONE  # if it is incremental, where the edges that it is taking end
        self._predicted: set[tuple[Category, int]] = set()
        self._agenda: list[Entry] = []
        self._cells = ChartCells(lattice.last_point)
        self._by_edge: dict[FeatureEdge, Entry] = {}
        self._passed_on: dict[tuple[int, int, int], int] = {}  # how many lists, by three entries
        self._added: set[tuple[int, int, int]] = set()

    def run(self, categories: list[Category], start: Category) -> None:
        """Deduce all that follows from the `categories` of the units, for a `start` symbol."""
        for unit in range(len(categories)):
            node = self.add_unit(unit, categories[unit])
            leaf = self.builder.forest.right_part[self.builder.forest.first_hyperedge[node.item]]
            entry = self._new_entry(leaf, None, node)
            self._agenda.append(entry)
            if unit not in self.lattice.tagged:
                self._enter(entry)
        if self._prediction == TOP_DOWN:
            for rule in self.unifier.rules_for(start.key, None):
                self._insert(rule.state, rule, 0, 0, None, None)
        for rule in [] if self._prediction == TOP_DOWN else self.unifier.rules(None):
            for point in range(self.lattice.last_point + 1):
                self.budget.spend(8)
                if self.allows(rule, 0, point, point):
                    self._insert(rule.state, rule, point, point, None, None)
        if self._is_incremental:  # which takes the points in turn, and at each the last edge first
            self._agenda.sort(key=_end_of, reverse=True)
        else:
            self._agenda.reverse()
        while self._agenda:
            entry = self._agenda.pop()
            self.budget.spend(8)
            if self._is_incremental:
                self._point = _end_of(entry)
            if entry.node is None:
                self._take_incomplete(entry)
            else:
                self._take_complete(entry)

    def layout(self, roots: list[FeatureNode], ranks: list[int]) -> EdgeLayout:
        """Return the trees of `roots` as a forest in NLTK's order."""
        rank_of = dict(zip(roots, ranks, strict=True))
        ranked = [(rank_of[e.node], e.number) for e in self.entries if e.node in rank_of]
        tops = [number for _, number in sorted(ranked)]
        return EdgeLayout(False, ordered=OrderedForestBuilder(self, self.entries).forest(tops))

    # The lists of a meeting can grow while they are followed, when edges are empty. NLTK's do too.

    def _take_complete(self, right: Entry) -> None:
        node = right.node
        assert node is not None
        if right.edge is None and self.builder.forest.item_label[right.item] in self.lattice.tagged:
            self._enter(right)  # only now, as if a rule had just made it from its word
        for rule in [] if self._prediction == TOP_DOWN else self.unifier.rules(node.category.key):
            if self._prediction == BOTTOM_UP:
                self._insert(rule.state, rule, node.start, node.start, None, None)
            elif (state := self.begin_rule(rule, node)) is not None:
                self._insert(state, rule, node.start, node.end, None, right)
        for left in self._cells.at(node.start, node.category.key).edges:
            self._combine(left, right)

    def _take_incomplete(self, left: Entry) -> None:
        edge = left.edge
        assert edge is not None
        if self._prediction == TOP_DOWN and not self._predicts_last:
            self._predict(edge)
        for right in self._cells.at(edge.end, edge.state.next_key).nodes:
            if not self._is_incremental or right.node.end == edge.end:
                self._combine(left, right)
        if self._predicts_last:
            self._predict(edge)

    def _predict(self, edge: FeatureEdge) -> None:
        """Apply `FeatureTopDownPredictRule`.

        [A -> x * B y, i, j]
        --------------------  if B' unifies with B, and z begins with no word but the next
         [B' -> * z, j, j]
        """
        wanted, point = self.unifier.next_category(edge.state), edge.end
        if not wanted.is_word and (wanted, point) not in self._predicted:
            self._predicted.add((wanted, point))
            words = self.lattice.token_texts()[point : point + 1]
            for rule in self.unifier.rules_for(wanted.key, words):
                if self.unifier.may_make(rule, wanted):
                    self._insert(rule.state, rule, point, point, None, None)

    def _combine(self, left: Entry, right: Entry) -> None:
        edge, node = left.edge, right.node
        assert edge is not None
        assert node is not None
        state = self.advance_edge(edge, node)
        if state is not None:
            self._insert(state, edge.rule, edge.start, node.end, self._kept(left), right)

    def _insert(
        self, state: State, rule: Rule, start: int, end: int, left: Any, right: Any
    ) -> None:
        """Give an edge the lists of `left`, each followed by `right`, and stack it if it gains."""
        edge = self.find_edge(state, start, end)
        if edge is None:
            edge = self.add_edge(state, rule, start, end)
            self._by_edge[edge] = self._entry_for(edge)
        made = self._by_edge[edge]
        entry = self._kept(made)
        if entry.is_closed and entry.lists:
            return
        lists = _NO_CHILDREN
        if left is not None:
            pair = left.number, right.kept, entry.number
            lists = left.lists[self._passed_on.get(pair, 0) :]
            self.budget.charge_objects(pair not in self._passed_on)
            self._passed_on[pair] = len(left.lists)
        known = len(entry.offered)
        for children in lists:
            self._offer(entry, children if right is None else (*children, right.number))
        if len(entry.offered) > known:
            if self._point in (NONE, end):
                self._agenda.append(made)
            if right is not None:
                self._add_hyperedge(
                    entry.item, NONE if state.dot == 1 else left.item, right.node.item
                )

    def _offer(self, entry: Entry, children: Children) -> None:
        self.budget.spend(4 + len(children))
        kept = tuple([self._entry(number).kept for number in children])
        if kept not in entry.offered:
            self.budget.charge_objects(2 + len(children) // 6)
            entry.offered.add(kept)
            equals = tuple([self._entry(number).first_equal for number in kept])
            if equals not in entry.distinct:
                entry.distinct.add(equals)
                entry.lists.append(children)

    def _entry(self, number: int) -> Entry:
        return self.entries[number]

    def _kept(self, entry: Entry) -> Entry:
        return self.entries[entry.kept]

    def _add_hyperedge(self, event: int, left: int, right: int) -> None:
        if (event, left, right) not in self._added:
            self._added.add((event, left, right))
            self.builder.add_hyperedge(event, left, right)

    def _entry_for(self, edge: FeatureEdge) -> Entry:
        """Return a new entry for a new edge."""
        category, first_equal, other = edge.state.category, len(self.entries), edge.next_in_bucket
        while other is not None:
            if self.nltk_edge(edge) == self.nltk_edge(other):
                kept = self._kept(self._by_edge[other])
                first_equal = kept.first_equal
                if hash(self.nltk_edge(edge)) == hash(self.nltk_edge(other)):
                    return self._near_duplicate(edge, kept)
            other = other.next_in_bucket
        instance = self._instance(category) if self._instantiates else category
        node = None
        if instance is not None:
            node = self.add_analysis(instance, edge.start, edge.end, edge.item)
        entry = self._new_entry(edge.item, edge, node)
        entry.first_equal, entry.is_closed = first_equal, instance is not category
        self._enter(entry)
        return entry

    def _near_duplicate(self, edge: FeatureEdge, kept: Entry) -> Entry:
        category, node = edge.state.category, None
        if category is not None and kept.node is not None:
            node = FeatureNode(category, edge.start, edge.end, kept.node.item)
        entry = self._new_entry(kept.item, edge, node)
        entry.kept = kept.number
        return entry

    def _instance(self, category: Category | None) -> Category | None:
        if category is None:
            return None
        label = category.label()
        marked = sorted([each for each in label.variables() if each.name.startswith("@")])
        if not marked:
            return category
        bindings = {variable: unique_variable() for variable in marked}
        return self.unifier.category(label.substitute_bindings(bindings))

    def _new_entry(self, item: int, edge: FeatureEdge | None, node: FeatureNode | None) -> Entry:
        self.budget.charge_objects(5)
        entry = Entry(len(self.entries), item, edge, node)
        self.entries.append(entry)
        return entry

    def _enter(self, entry: Entry) -> None:
        if entry.node is not None:
            self._cells.at(entry.node.start, entry.node.category.key).nodes.append(entry)
        elif entry.edge is not None:
            self._cells.at(entry.edge.end, entry.edge.state.next_key).edges.append(entry)


def _end_of(entry: Entry) -> int:
    spanning = entry.node or entry.edge
    assert spanning is not None
    return spanning.end
