"""Finds all the edges that one of NLTK's strategies may make, even those in no parse.

The input is parsed with no filtering, which gives every edge that has matched some symbols. The
edges with the dot first are then added by NLTK's rules of prediction.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, new_column
from nltk_cad.call.call import Call
from nltk_cad.forest.kinds import EVENT
from nltk_cad.grammar.tables import Tables
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.nltk_order.edge_graph import CONTEXT_FREE, EdgeGraph
from nltk_cad.nltk_order.strategies import COMBINED, TOP_DOWN, Strategy


class RuleIndex:
    """A grammar's rules by their prefixes and by their left sides, in the grammar's order."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        rules = tables.rules
        self.lhs, self.rhs = rules.lhs, rules.rhs
        self.nonterminal_count = rules.nonterminal_count
        #: By rule and dot, the longer rules with the same left side and symbols before the dot.
        self.continuing: dict[tuple[int, int], list[int]] = {}
        self.by_first: dict[int, list[int]] = {}
        #: By left side and first word. The word is `NONE` if the rule does not begin with a word.
        self.by_lhs: dict[tuple[int, int], list[int]] = {}
        trie = tables.cached(RuleTrie, budget)
        last_state = {trie.state_rule[state]: state for state in range(trie.state_count)}
        by_state: dict[int, list[int]] = {}
        for rule, rhs in enumerate(rules.rhs):
            budget.spend(8 + 4 * len(rhs))
            first, state = rhs[0] if rhs else NONE, last_state[rule]
            self.by_first.setdefault(first, []).append(rule)
            word = first if first >= rules.nonterminal_count else NONE
            self.by_lhs.setdefault((rules.lhs[rule], word), []).append(rule)
            for dot in range(len(rhs), 0, -1):
                self.continuing[rule, dot] = by_state.setdefault(state, [])
                if dot < len(rhs):
                    by_state[state].append(rule)
                state = trie.state_parent[state]


class AllEdges:
    """The `graph` of all the edges that `strategy` may find in the input of `call`."""

    def __init__(self, call: Call, strategy: Strategy) -> None:
        forest = self.forest = call.build_forest(right_links=False, left_links=False)
        self.graph = EdgeGraph(forest, CONTEXT_FREE, call.budget)
        self._index = call.tables.cached(RuleIndex, call.budget)
        self._may_begin = _left_corner_test(call) if strategy.is_filtered else None
        self._dots = new_column(forest.item_count)  # by event, how many symbols it has matched
        self._by_rule: dict[int, int] = {}  # the predicted edge, by rule and position
        self._by_symbol: dict[int, list[int]] = {}  # the predicted edges, by symbol and position
        for item in range(forest.item_count):
            self._add_edges(item)
        self.graph.add_steps()
        if strategy.prediction != COMBINED:
            self._predict(strategy.prediction, next(iter(call.roots.R), None))

    def dot(self, edge: int) -> int:
        """Return how many symbols an edge has matched."""
        return 0 if edge >= self.graph.first_prediction else self._dots[self.graph.edge_item[edge]]

    def _predict(self, prediction: int, start_symbol: int | None) -> None:
        """Add the edges with the dot first, as the left edges of the steps that begin rules."""
        graph = self.graph
        if prediction == TOP_DOWN:
            self._predict_top_down(start_symbol)
        else:
            for edge in range(graph.first_prediction):
                graph.predicted.append(self._predict_bottom_up(graph.edge_node[edge]))
        for step in range(graph.step_count):
            if graph.step_left[step] == NONE:
                edge = graph.step_edge[step]
                key = self._key(graph.edge_rule[edge], graph.start_of(edge))
                graph.step_left[step] = self._by_rule.get(key, NONE)

    def _add_edges(self, item: int) -> None:
        forest, event, dot = self.forest, item, 0
        self.graph.add_node(item)
        if forest.item_kind[item] != EVENT:
            return
        while event != NONE and forest.first_hyperedge[event] != NONE:
            self.graph.budget.spend(1)
            dot, event = dot + 1, forest.left_part[forest.first_hyperedge[event]]
        self._dots[item] = dot
        label = forest.item_label[item]  # one event stands for all the rules with its prefix
        for rule in self._index.continuing.get((label if label >= 0 else ~label, dot), ()):
            symbol = self._index.rhs[rule][dot]
            if self._may_begin is None or self._may_begin(symbol, forest.item_end[item]):
                self.graph.add_incomplete(item, rule)

    def _predict_bottom_up(self, node: int) -> list[int] | None:
        """Return the edges that `BottomUpPredictRule` gives for the complete edges of a node.

          [B -> z *, i, j]
        -------------------
        [A -> * B y, i, i]
        """
        if node == NONE:
            return None
        symbol, point = self.forest.item_label[node], self.forest.item_start[node]
        return self._predict_rules(symbol, point, self._index.by_first.get(symbol, ()))

    def _predict_top_down(self, start_symbol: int | None) -> None:
        """Record what `TopDownInitRule` gives, and `CachedTopDownPredictRule` for each edge.

        [A -> x * B y, i, j]
        --------------------  unless z begins with a word other than the next
          [B -> * z, j, j]
        """
        graph, index, lattice = self.graph, self._index, self.forest.lattice
        for edge in range(graph.first_prediction):  # empty rules are predicted like any other
            is_empty = graph.start_of(edge) == graph.end_of(edge) and self.dot(edge) == 0
            if is_empty and graph.edge_node[edge] != NONE:
                self._by_rule[self._key(graph.edge_rule[edge], graph.end_of(edge))] = edge
        for rule, lhs in enumerate(index.lhs):
            if lhs == start_symbol:
                graph.initial.append(self._prediction(rule, 0))
        edge = 0
        while edge < graph.edge_count:  # each prediction adds to the count
            group, point = None, graph.end_of(edge)
            if graph.edge_node[edge] == NONE:
                symbol = index.rhs[graph.edge_rule[edge]][self.dot(edge)]
                group = self._by_symbol.get(self._key(symbol, point))
                if group is None and symbol < index.nonterminal_count:
                    rules = index.by_lhs.get((symbol, NONE), [])
                    for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
                        rules = rules + index.by_lhs.get((symbol, lattice.unit_symbol[unit]), [])
                    group = self._predict_rules(symbol, point, sorted(rules))
            graph.predicted.append(group)
            edge += 1

    def _predict_rules(self, symbol: int, point: int, rules: Any) -> list[int]:
        group = self._by_symbol.get(self._key(symbol, point))
        if group is None:
            group = self._by_symbol[self._key(symbol, point)] = []
            for rule in rules:
                group.append(self._prediction(rule, point))
        return group

    def _prediction(self, rule: int, point: int) -> int:
        edge = self._by_rule.setdefault(self._key(rule, point), self.graph.edge_count)
        if edge == self.graph.edge_count:
            self.graph.budget.charge_objects(1)
            self.graph.add_edge(point, rule, NONE)
        return edge

    def _key(self, number: int, point: int) -> int:
        return number * (self.forest.lattice.last_point + 1) + point


def _left_corner_test(call: Call) -> Callable[[int, int], bool]:
    """Return a test of whether a symbol can begin with the word after a position."""
    rules, words = call.tables.rules, call.lattice.token_texts()

    @cache
    def may_begin(symbol: int, point: int) -> bool:
        if point == len(words):
            return False
        if symbol < rules.nonterminal_count:
            return bool(call.grammar.is_leftcorner(rules.symbols[symbol], words[point]))
        return bool(rules.symbols[symbol] == words[point])

    return may_begin
