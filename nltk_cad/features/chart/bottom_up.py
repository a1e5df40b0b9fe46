"""The usual parser for feature grammars: bottom-up, left-corner, combining each pair once.

The parser finds NLTK's edges in its own order, and `nltk_order` sorts the trees afterwards. That
works only while the order cannot affect which edges exist. So the parser gives up if a step makes a
fresh variable or two edges are near duplicates, and `parsers.plan` then chooses NLTK's agenda.

If the parser `looks_ahead`, it works from right to left, and makes an edge only if a node after the
edge passes the quick check. That spares most steps, but hides their clashes from a diagnosis.
"""

from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.backbone_filter import BackboneFilter
from nltk_cad.features.chart.unification_chart import (
    ChartCells,
    FeatureEdge,
    FeatureNode,
    UnificationChart,
)
from nltk_cad.features.unification.states import State
from nltk_cad.features.unification.unifier import Rule, Unifier
from nltk_cad.lexical.encoded import EncodedLattice


class BottomUpParser(UnificationChart):
    """Fills the chart from an agenda of new edges and nodes."""

    def __init__(
        self,
        unifier: Unifier,
        lattice: EncodedLattice,
        backbone_filter: BackboneFilter | None,
        looks_ahead: bool,
        budget: Budget,
    ) -> None:
        UnificationChart.__init__(self, unifier, lattice, backbone_filter, budget)
        self._looks_ahead = looks_ahead
        self._done_from = 0  # all the nodes that begin at this point or later are known
        self._agenda: list[Any] = []
        self._cells = ChartCells(lattice.last_point)
        #: The events in which two hyperedges may give the same list of children.
        self.overlapping: set[int] = set()
        self._has_near_duplicates = False

    def run(self) -> bool:
        """Fill the chart. Return `False` if the parser has to give up."""
        last = self.lattice.last_point
        if not self._looks_ahead:
            return self._run_from(0, last + 1)
        self._done_from = last + 1
        while self._done_from and self._run_from(self._done_from - 1, self._done_from):
            self._done_from -= 1
        return not self._done_from

    def allows(self, rule: Rule, dot: int, start: int, end: int) -> bool:
        if not UnificationChart.allows(self, rule, dot, start, end):
            return False
        if not self._looks_ahead or end < self._done_from or dot >= len(rule.unbound):
            return True
        wanted = rule.unbound[dot]
        nodes = self._cells.at(end, wanted.next_key).nodes
        self.budget.spend(len(nodes) >> 2)
        for node in nodes:  # noqa: SIM110, as a generator would take several times as long
            if wanted.passes_quick_check(node.category):
                return True
        return False

    def _run_from(self, first: int, stop: int) -> bool:
        """Deduce all the edges and nodes that begin at the points in ``range(first, stop)``."""
        known = len(self.nodes)
        for unit in range(self.lattice.first_unit[first], self.lattice.first_unit[stop]):
            self.add_unit(unit)
        self._agenda += self.nodes[known:]
        for rule in self.unifier.rules_starting_with(None):
            for point in range(first, stop):
                self.budget.spend(8)
                if UnificationChart.allows(self, rule, 0, point, point):
                    self._edge(rule.state, rule, point, point)
        self._agenda.reverse()
        while not (self._has_near_duplicates or self.unifier.substitution.fresh_variables):
            if not self._agenda:
                return True
            taken = self._agenda.pop()
            self.budget.spend(8)
            if type(taken) is FeatureEdge:
                self._take_edge(taken)
            else:
                self._take_node(taken)
        return False

    def _take_node(self, node: FeatureNode) -> None:
        for rule in self.unifier.rules_starting_with(node.category.key):
            state = self.begin_rule(rule, node)
            if state is not None:
                event = self._edge(state, rule, node.start, node.end).item
                # Two rules can reach the same state, but the hyperedge is added only once.
                hyperedge = self.forest.first_hyperedge[event]
                if hyperedge == NONE or self.forest.right_part[hyperedge] != node.item:
                    self.builder.add_hyperedge(event, NONE, node.item)
        cell = self._cells.at(node.start, node.category.key)
        cell.nodes.append(node)
        for left in cell.edges:
            self._combine(left, node)

    def _take_edge(self, left: FeatureEdge) -> None:
        cell = self._cells.at(left.end, left.state.next_key)
        cell.edges.append(left)
        for node in cell.nodes:
            self._combine(left, node)

    def _combine(self, left: FeatureEdge, node: FeatureNode) -> None:
        state = self.advance_edge(left, node)
        if state is not None:
            edge = self._edge(state, left.rule, left.start, node.end)
            is_first = self.forest.first_hyperedge[edge.item] == NONE
            if not is_first and (edge.rule is not left.rule or edge.rule.is_repeated):
                self.overlapping.add(edge.item)
            self.builder.add_hyperedge(edge.item, left.item, node.item)

    def _edge(self, state: State, rule: Rule, start: int, end: int) -> FeatureEdge:
        """Return the edge of a state over a span. A new edge, or its node, joins the agenda."""
        edge = self.find_edge(state, start, end)
        if edge is None:
            edge = self.add_edge(state, rule, start, end)
            other = edge.next_in_bucket
            while other is not None and not self._has_near_duplicates:
                self._has_near_duplicates = self.nltk_edge(edge) == self.nltk_edge(other)
                other = other.next_in_bucket
            if state.category is None:
                self._agenda.append(edge)
            else:
                known = len(self.nodes)
                node = self.add_analysis(state.category, start, end, edge.item)
                if len(self.nodes) > known:
                    self._agenda.append(node)
        return edge
