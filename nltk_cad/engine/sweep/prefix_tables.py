"""The sums that prefix probabilities (Stolcke 1995) need and that depend only on the grammar.

Weights are logarithms, base 2, except for the plain probabilities of the left-corner equations.
"""

from __future__ import annotations

from array import array
from collections.abc import Set
from math import inf

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import components
from nltk_cad.forest import equations
from nltk_cad.forest.equations import Coefficients, Monomial, RowOperation
from nltk_cad.forest.weights import Weights, log_add, safe_log2
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.tables import Tables
from nltk_cad.grammar.trie import RuleTrie

_DIVERGES = (
    "The probabilities of this grammar's sentences have no finite sum, because the rules of some "
    "symbol add up to a little over 1. Divide each rule's probability by its symbol's total."
)


class PrefixTables:
    """Weights for the states of `trie`. The `supplied` symbols are the lexicon's categories."""

    def __init__(
        self, tables: Tables, trie: RuleTrie, given: Weights, supplied: Set[int], budget: Budget
    ) -> None:
        rules, weights = tables.rules, given.log_sum
        #: By symbol, the weight of all its trees. Most grammars give probability 1, not all.
        self.total = _totals(rules, weights, 0.0, supplied, budget)
        if inf in self.total:
            raise ValueError(_DIVERGES)
        #: By state, the sum over its rules of P(rule) * the total of the symbols still to come.
        self.rest = _rests(trie, weights, self.total, budget)
        empty = [-inf] * len(self.total)
        if tables.relations.E:
            empty = _totals(rules, weights, -inf, set(), budget)
        #: Like `rest`, but the symbols still to come must derive no words.
        self.empty_rest = _rests(trie, weights, empty, budget)
        steps = _closure(*self._left_corners(trie, empty, supplied), budget)
        #: The `RowOperation`s that pass each symbol's weight down to all its left corners.
        self.step_to = array("i", [step[0] for step in steps])
        self.step_from = array("i", [step[1] for step in steps])
        self.step_weight = array("d", [safe_log2(step[2]) for step in steps])

    def _left_corners(
        self, trie: RuleTrie, empty: list[float], supplied: Set[int]
    ) -> tuple[Coefficients, set[int]]:
        """Return P(A has left corner B) as ``[B][A]``, and the symbols whose corner is a word."""
        count = trie.nonterminal_count
        parents: Coefficients = {symbol: {} for symbol in range(count)}
        lexical = {symbol for symbol in supplied if symbol < count}
        reached = [(symbol, symbol, 0.0) for symbol in range(count)]
        for lhs, state, before in reached:  # the list grows in the loop
            for child in range(trie.first_child[state], trie.first_child[state + 1]):
                symbol, prob = trie.state_symbol[child], 2 ** (before + self.rest[child])
                if prob > 0 and symbol >= count:
                    lexical.add(lhs)
                elif prob > 0:
                    parents[symbol][lhs] = parents[symbol].get(lhs, 0.0) + prob
                    if empty[symbol] > -inf:
                        reached.append((lhs, child, before + empty[symbol]))
        return parents, lexical


def _rests(
    trie: RuleTrie, weights: array[float], of_symbol: list[float], budget: Budget
) -> array[float]:
    """Return by state the weight of all the ways to finish a rule, given each symbol's."""
    rest = array("d", [-inf]) * trie.state_count
    for state in range(trie.state_count - 1, -1, -1):  # children first
        budget.spend(4)
        if trie.state_rule[state] >= 0:
            rest[state] = log_add(rest[state], weights[trie.state_rule[state]])
        parent = trie.state_parent[state]
        if parent != NONE and (weight := of_symbol[trie.state_symbol[state]]) > -inf:
            rest[parent] = log_add(rest[parent], rest[state] + weight)
    return rest


def _closure(parents: Coefficients, lexical: set[int], budget: Budget) -> list[RowOperation]:
    """Return the steps of Stolcke's left-corner closure, for `lexical` and its ancestors."""
    steps: list[RowOperation] = []
    for component in components(sorted(lexical), parents.__getitem__, budget):
        within: Coefficients = {symbol: {} for symbol in component}
        for symbol in component:
            for parent, prob in parents[symbol].items():
                if parent in within:
                    within[symbol][parent] = prob
                else:
                    steps.append((symbol, parent, prob))
        if (solving := equations.elimination_steps(within, budget)) is None:
            raise ValueError(_DIVERGES)
        steps += solving
    return steps


def _totals(
    rules: Rules, weights: array[float], of_word: float, supplied: Set[int], budget: Budget
) -> list[float]:
    """Return by symbol the weight of all its trees, if each word weighs `of_word`."""
    count = rules.nonterminal_count
    totals = [-inf] * count + [of_word] * len(rules.words)
    rules_of: list[list[int]] = [[] for _ in range(count)]
    below: list[dict[int, None]] = [{} for _ in range(count)]
    for rule, lhs in enumerate(budget.metered(rules.lhs)):
        if weights[rule] > -inf:
            rules_of[lhs].append(rule)
            below[lhs].update({symbol: None for symbol in rules.rhs[rule] if symbol < count})
    # A symbol that only the lexicon can supply has probability 1, like a word.
    productive = rules.derivable_from(range(count, len(totals)), budget) if supplied else ()
    given = set(supplied).difference(productive)
    for component in components(range(count), below.__getitem__, budget):
        constants = {symbol: 0.0 if symbol in given else -inf for symbol in component}
        terms = []
        for lhs in component:
            for rule in budget.metered(() if lhs in given else rules_of[lhs]):
                rhs = rules.rhs[rule]
                weight = weights[rule] + sum([totals[s] for s in rhs if s not in constants])
                if unknowns := [symbol for symbol in rhs if symbol in constants]:
                    terms.append(Monomial(lhs, weight, unknowns))
                else:
                    constants[lhs] = log_add(constants[lhs], weight)
        if terms and equations.least_solution_is_one(constants, terms, budget):
            constants = dict.fromkeys(constants, 0.0)
        elif terms:
            constants = equations.solve(constants, terms, budget)
        for symbol, weight in constants.items():
            totals[symbol] = weight
    return totals
