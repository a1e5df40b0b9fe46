"""The usual way to build the forest of a feature grammar: each pair of items is combined once."""

from __future__ import annotations

from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.features.chart.backbone_filter import Guide
from nltk_cad.features.chart.items import Deduction, Edge, Meetings, Node
from nltk_cad.features.unification.states import Category, State
from nltk_cad.features.unification.unifier import Rule, Unifier
from nltk_cad.lexical.encoded import CodedLattice
from nltk_cad.nltk_order.edge_graph import EdgeLayout


class Packing(Deduction):
    """Finds NLTK's edges in any order, and leaves it to the replay to find NLTK's order.

    That holds only while the order cannot affect which edges there are. It can once a step makes
    up a variable, or two edges are equal but not the same: see `agenda`.

    If it `looks_ahead`, it goes from right to left like the sweep's first pass, and makes no edge
    unless a node after it passes the quick test. That spares most steps, but hides their clashes.
    """

    def __init__(
        self,
        unifier: Unifier,
        lattice: CodedLattice,
        guide: Guide | None,
        looks_ahead: bool,
        budget: Budget,
    ) -> None:
        Deduction.__init__(self, unifier, lattice, guide, budget)
        self._looks_ahead = looks_ahead
        self._done_from = 0  # all the nodes that begin at this point or later are known
        self._agenda: list[Any] = []
        self._meetings = Meetings(lattice.last_point)
        self._overlapping: set[int] = set()
        self._has_look_alikes = False

    def run(self, categories: list[Category]) -> bool:
        """Deduce all that follows from the `categories` of the units, or give up and say so."""
        last = self.lattice.last_point
        if not self._looks_ahead:
            return self._run_from(0, last + 1, categories)
        self._done_from = last + 1
        while self._done_from and self._run_from(self._done_from - 1, self._done_from, categories):
            self._done_from -= 1
        return not self._done_from

    def allows(self, rule: Rule, dot: int, start: int, end: int) -> bool:
        """Tell whether the first `dot` symbols of `rule`, over a span, may be in a parse."""
        if not Deduction.allows(self, rule, dot, start, end):
            return False
        if not self._looks_ahead or end < self._done_from or dot >= len(rule.unbound):
            return True
        wanted = rule.unbound[dot]
        nodes = self._meetings.at(end, wanted.wants).rights
        self.budget.spend(len(nodes) >> 2)
        for node in nodes:  # noqa: SIM110, as a generator would take several times as long
            if wanted.may_take(node.category):
                return True
        return False

    def _run_from(self, first: int, stop: int, categories: list[Category]) -> bool:
        """Deduce all that begins at the points from `first` to before `stop`."""
        known = len(self.nodes)
        for unit in range(self.lattice.first_unit[first], self.lattice.first_unit[stop]):
            self.add_unit(unit, categories[unit])
        self._agenda += self.nodes[known:]
        for rule in self.unifier.rules(None):
            for point in range(first, stop):
                self.budget.spend(8)
                if Deduction.allows(self, rule, 0, point, point):
                    self._edge(rule.state, rule, point, point)
        self._agenda.reverse()
        while not (self._has_look_alikes or self.unifier.substitution.inventions):
            if not self._agenda:
                return True
            taken = self._agenda.pop()
            self.budget.spend(8)
            if type(taken) is Edge:
                self._take_edge(taken)
            else:
                self._take_node(taken)
        return False

    def layout(self, roots: list[Node], ranks: list[int]) -> EdgeLayout:
        """Return what a `Listing` needs to know of the forest with these roots."""
        return EdgeLayout(False, self._overlapping, ranks)

    def _take_node(self, node: Node) -> None:
        forest = self.builder.forest
        for rule in self.unifier.rules(node.category.key):
            state = self.begun(rule, node)
            if state is not None:
                event = self._edge(state, rule, node.start, node.end).item
                link = forest.first_link[event]
                if link == NONE or forest.link_right[link] != node.item:  # two rules can agree
                    self.builder.add_link(event, NONE, node.item)
        meeting = self._meetings.at(node.start, node.category.key)
        meeting.rights.append(node)
        for left in meeting.lefts:
            self._combine(left, node)

    def _take_edge(self, left: Edge) -> None:
        meeting = self._meetings.at(left.end, left.state.wants)
        meeting.lefts.append(left)
        for node in meeting.rights:
            self._combine(left, node)

    def _combine(self, left: Edge, node: Node) -> None:
        state = self.advanced(left, node)
        if state is not None:
            edge = self._edge(state, left.rule, left.start, node.end)
            is_first = self.builder.forest.first_link[edge.item] == NONE
            if not is_first and (edge.rule is not left.rule or edge.rule.is_repeated):
                self._overlapping.add(edge.item)
            self.builder.add_link(edge.item, left.item, node.item)

    def _edge(self, state: State, rule: Rule, start: int, end: int) -> Edge:
        """Return the edge of a state over a span, following it up if it is new."""
        edge = self.same_edge(state, start, end)
        if edge is None:
            edge = self.add_edge(state, rule, start, end)
            other = edge.next_alike
            while other is not None and not self._has_look_alikes:
                self._has_look_alikes = self.for_nltk(edge) == self.for_nltk(other)
                other = other.next_alike
            if state.category is None:
                self._agenda.append(edge)
            else:
                known = len(self.nodes)
                node = self.add_analysis(state.category, start, end, edge.item)
                if len(self.nodes) > known:
                    self._agenda.append(node)
        return edge
