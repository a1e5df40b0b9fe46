"""An exact imitation of NLTK's feature agenda, for when its order decides which edges exist.

- NLTK combines some pairs of edges more than once. If the combination makes a fresh variable, each
  repeat gives another edge, and so another tree.
- If edges are equal and hash alike, NLTK's chart keeps the first. But a later equal edge,
  such as an edge with ``f=1`` for ``+f``, goes unchanged on the agenda and into lists of children.
- Edges that are equal but hash differently, as when lambda terms differ in their bound variables,
  are all kept. They count as the same child in a list of children.
- `InstantiateVarsChart` replaces a variable ``@x`` by a fresh variable in each complete edge, and
  gives such an edge only its first list of children.
- If the strategy predicts, variables get other names, and edges in no parse affect the order.
"""

from typing import Any

from nltk.sem.logic import unique_variable

from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.unification_chart import (
    ChartCells,
    FeatureEdge,
    FeatureNode,
    UnificationChart,
)
from nltk_cad.features.unification.states import Category, State
from nltk_cad.features.unification.unifier import Rule
from nltk_cad.forest.packed import PackedForest
from nltk_cad.nltk_order.agenda import Agenda
from nltk_cad.nltk_order.feature_entries import Children, Entry, EntryForestBuilder
from nltk_cad.nltk_order.strategies import BOTTOM_UP, TOP_DOWN, Strategy

_NO_CHILDREN: list[Children] = [()]


class FeatureAgenda(Agenda):
    """Makes `entries` as NLTK makes edges, and also builds the packed forest in `chart`."""

    def __init__(self, chart: UnificationChart, strategy: Strategy, instantiates: bool) -> None:
        Agenda.__init__(self, strategy)
        self.chart = chart
        self.entries: list[Entry] = []
        self._instantiates = instantiates
        self._predicted: set[tuple[Category, int]] = set()
        self._cells = ChartCells(chart.lattice.last_point)
        self._by_edge: dict[FeatureEdge, Entry] = {}
        # By left, right and resulting entry, how many of the left entry's lists have been used.
        self._passed_on: dict[tuple[int, int, int], int] = {}
        self._hyperedges: set[tuple[int, int, int]] = set()

    def run(self, start: Category) -> None:
        chart, unifier = self.chart, self.chart.unifier
        for unit in range(chart.lattice.unit_count):
            node = chart.add_unit(unit)
            leaf = chart.forest.right_part[chart.forest.first_hyperedge[node.item]]
            entry = self._new_entry(leaf, None, node)
            self.push(entry.number)
            if unit not in chart.lattice.tagged:
                self._enter(entry)
        if self.prediction == TOP_DOWN:
            for rule in unifier.rules_with_lhs(start.key, None):
                self._infer(rule.state, rule, 0, 0, None, None)
        for rule in [] if self.prediction == TOP_DOWN else unifier.rules_starting_with(None):
            for point in range(chart.lattice.last_point + 1):
                chart.budget.spend(8)
                if chart.allows(rule, 0, point, point):
                    self._infer(rule.state, rule, point, point, None, None)
        self.start()
        while self.stack:
            chart.budget.spend(8)
            self.take_next()

    def ordered_forest(self, ranks: dict[FeatureNode, int]) -> PackedForest:
        """Return a forest in NLTK's order, whose roots are the nodes in `ranks`, by rank."""
        ranked = [(ranks[e.node], e.number) for e in self.entries if e.node in ranks]
        tops = [number for _, number in sorted(ranked)]
        return EntryForestBuilder(self.chart, self.entries).forest(tops)

    def end_of(self, edge: int) -> int:
        return self.chart.forest.item_end[self._entry(edge).item]

    def predict(self, edge: int) -> None:
        chart, entry = self.chart, self._entry(edge)
        node = entry.node
        if node is not None and self.prediction != TOP_DOWN:
            if entry.edge is None and chart.forest.item_label[entry.item] in chart.lattice.tagged:
                self._enter(entry)  # only now, as if a rule had just made the tag from its word
            for rule in chart.unifier.rules_starting_with(node.category.key):
                if self.prediction == BOTTOM_UP:
                    self._infer(rule.state, rule, node.start, node.start, None, None)
                elif (state := chart.begin_rule(rule, node)) is not None:
                    self._infer(state, rule, node.start, node.end, None, entry)
        elif node is None and entry.edge is not None and self.prediction == TOP_DOWN:
            self._predict_top_down(entry.edge)

    def combine(self, edge: int) -> None:
        """Apply the fundamental rule. As in NLTK, empty edges can join a cell during the loop."""
        entry = self._entry(edge)
        if entry.node is not None:
            for left in self._cells.at(entry.node.start, entry.node.category.key).edges:
                self._combine_pair(left, entry)
        elif entry.edge is not None:
            for right in self._cells.at(entry.edge.end, entry.edge.state.next_key).nodes:
                if self.is_due(right.number):
                    self._combine_pair(entry, right)

    def _predict_top_down(self, edge: FeatureEdge) -> None:
        """Apply `FeatureTopDownPredictRule`.

        [A -> x * B y, i, j]
        --------------------  if B' unifies with B, and z begins with no word but the next
         [B' -> * z, j, j]
        """
        unifier = self.chart.unifier
        wanted, point = unifier.next_category(edge.state), edge.end
        if not wanted.is_word and (wanted, point) not in self._predicted:
            self._predicted.add((wanted, point))
            words = self.chart.lattice.token_texts()[point : point + 1]
            for rule in unifier.rules_with_lhs(wanted.key, words):
                if unifier.may_make(rule, wanted):
                    self._infer(rule.state, rule, point, point, None, None)

    def _combine_pair(self, left: Entry, right: Entry) -> None:
        edge, node = left.edge, right.node
        assert edge is not None
        assert node is not None
        state = self.chart.advance_edge(edge, node)
        if state is not None:
            self._infer(state, edge.rule, edge.start, node.end, self._kept(left), right)

    def _infer(self, state: State, rule: Rule, start: int, end: int, left: Any, right: Any) -> None:
        """Give an edge the lists of `left`, each plus `right`. Push the edge if a list is new."""
        edge = self.chart.find_edge(state, start, end)
        if edge is None:
            edge = self.chart.add_edge(state, rule, start, end)
            self._by_edge[edge] = self._entry_for(edge)
        made = self._by_edge[edge]
        entry = self._kept(made)
        if entry.is_instantiated and entry.lists:
            return
        lists = _NO_CHILDREN
        if left is not None:
            pair = left.number, right.kept, entry.number
            lists = left.lists[self._passed_on.get(pair, 0) :]
            self.chart.budget.charge_objects(pair not in self._passed_on)
            self._passed_on[pair] = len(left.lists)
        known = len(entry.offered)
        for children in lists:
            self._add_list(entry, children if right is None else (*children, right.number))
        if len(entry.offered) > known:
            self.push(made.number)
            if right is not None:
                event, shorter = entry.item, NONE if state.dot == 1 else left.item
                if (event, shorter, right.node.item) not in self._hyperedges:
                    self._hyperedges.add((event, shorter, right.node.item))
                    self.chart.builder.add_hyperedge(event, shorter, right.node.item)

    def _add_list(self, entry: Entry, children: Children) -> None:
        self.chart.budget.spend(4 + len(children))
        kept = tuple([self._entry(number).kept for number in children])
        if kept not in entry.offered:
            self.chart.budget.charge_objects(2 + len(children) // 6)
            entry.offered.add(kept)
            equals = tuple([self._entry(number).first_equal for number in kept])
            if equals not in entry.distinct:
                entry.distinct.add(equals)
                entry.lists.append(children)

    def _entry(self, number: int) -> Entry:
        return self.entries[number]

    def _kept(self, entry: Entry) -> Entry:
        return self.entries[entry.kept]

    def _entry_for(self, edge: FeatureEdge) -> Entry:
        """Return a new entry for a new edge, which NLTK may take for equal to an earlier edge."""
        category, first_equal, other = edge.state.category, len(self.entries), edge.next_in_bucket
        while other is not None:
            if self.chart.nltk_edge(edge) == self.chart.nltk_edge(other):
                kept = self._kept(self._by_edge[other])
                first_equal = kept.first_equal
                if hash(self.chart.nltk_edge(edge)) == hash(self.chart.nltk_edge(other)):
                    return self._near_duplicate(edge, kept)
            other = other.next_in_bucket
        instance = self._instantiate(category) if self._instantiates else category
        node = None
        if instance is not None:
            node = self.chart.add_analysis(instance, edge.start, edge.end, edge.item)
        entry = self._new_entry(edge.item, edge, node)
        entry.first_equal, entry.is_instantiated = first_equal, instance is not category
        self._enter(entry)
        return entry

    def _near_duplicate(self, edge: FeatureEdge, kept: Entry) -> Entry:
        category, node = edge.state.category, None
        if category is not None and kept.node is not None:
            node = FeatureNode(category, edge.start, edge.end, kept.node.item)
        entry = self._new_entry(kept.item, edge, node)
        entry.kept = kept.number
        return entry

    def _instantiate(self, category: Category | None) -> Category | None:
        if category is None:
            return None
        label = category.label()
        marked = sorted([each for each in label.variables() if each.name.startswith("@")])
        if not marked:
            return category
        bindings = {variable: unique_variable() for variable in marked}
        return self.chart.unifier.category(label.substitute_bindings(bindings))

    def _new_entry(self, item: int, edge: FeatureEdge | None, node: FeatureNode | None) -> Entry:
        self.chart.budget.charge_objects(5)
        entry = Entry(len(self.entries), item, edge, node)
        self.entries.append(entry)
        return entry

    def _enter(self, entry: Entry) -> None:
        if entry.node is not None:
            self._cells.at(entry.node.start, entry.node.category.key).nodes.append(entry)
        elif entry.edge is not None:
            self._cells.at(entry.edge.end, entry.edge.state.next_key).edges.append(entry)
