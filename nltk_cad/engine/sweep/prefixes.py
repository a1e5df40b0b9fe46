"""The rules of each nonterminal as a tree of their common prefixes, for pass 2."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from typing import TYPE_CHECKING

from nltk_cad.base.runtime import NONE

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.grammar.tables import Tables


class Prefixes:
    """States: a left side and the first symbols of one or more of its rules.

    State ``n`` is the empty prefix of nonterminal ``n``. The states one symbol longer than a
    state are numbered together, in the order of that symbol: from ``first_child[state]`` those
    that add a nonterminal, then from ``first_word[state]`` up to ``first_child[state + 1]``
    those that add a word.
    """

    def __init__(self, tables: Tables, usable: Iterable[int], budget: Budget) -> None:
        """Use only the `usable` rules."""
        rules = tables.rules
        count = self.nonterminal_count = rules.nonterminal_count
        self.symbol_count = len(rules.symbols)
        parents, symbols = [NONE] * count, [NONE] * count
        completed: list[int] = []
        first_child: list[int] = []
        first_word: list[int] = []
        lengths = [0] * count
        sharing: list[list[int]] = [[] for _ in range(count)]  # the rules that have each prefix
        for rule in usable:
            sharing[rules.lhs[rule]].append(rule)

        for state, its_rules in enumerate(sharing):  # which grows as longer prefixes are found
            budget.spend(1)
            length = lengths[state]
            by_next: dict[int, list[int]] = {}
            completed.append(~its_rules[0] if its_rules else NONE)
            for rule in its_rules:
                budget.spend(1)
                rhs = rules.rhs[rule]
                if len(rhs) == length:
                    completed[state] = rule
                else:
                    by_next.setdefault(rhs[length], []).append(rule)
            first_child.append(len(sharing))
            first_word.append(len(sharing))
            for symbol in sorted(by_next):
                budget.spend(1)
                first_word[state] += symbol < count
                sharing.append(by_next[symbol])
                lengths.append(length + 1)
                parents.append(state)
                symbols.append(symbol)

        self.state_count = len(sharing)
        self.state_parent = array("i", parents)
        #: The last symbol of the prefix.
        self.state_symbol = array("i", symbols)
        #: The rule that the prefix is the whole of, or else ``~rule`` for one that it begins.
        self.state_rule = array("i", completed)
        self.first_child = array("i", [*first_child, self.state_count])
        self.first_word = array("i", first_word)

        epsilon = tables.relations.E
        self.is_epsilon = array("b", [symbol in epsilon for symbol in range(count)])
        #: For each epsilon symbol, the states of its rules that can be wholly empty.
        self.empty_states = {}
        for symbol, rule in tables.relations.empty_rule.items():
            self.empty_states[symbol] = self._empty_states(symbol, rule)

    def word_child(self, state: int, word: int) -> int:
        """Return the state that adds `word` to `state`, or `NONE`."""
        low, high = self.first_word[state], self.first_child[state + 1]
        while low < high:
            middle = low + (high - low) // 2
            if self.state_symbol[middle] == word:
                return middle
            if self.state_symbol[middle] < word:
                low = middle + 1
            else:
                high = middle
        return NONE

    def has_children(self, state: int) -> bool:
        """Tell whether some rule goes on from `state`."""
        return self.first_child[state] < self.first_child[state + 1]

    def next_symbols(self, states: Iterable[int]) -> tuple[set[int], set[int]]:
        """Return the words that `states` can add, and the nonterminals that begun ones can."""
        words, nonterminals = set(), set()
        for state in states:
            for child in range(self.first_word[state], self.first_child[state + 1]):
                words.add(self.state_symbol[child])
            if state >= self.nonterminal_count:
                for child in range(self.first_child[state], self.first_word[state]):
                    nonterminals.add(self.state_symbol[child])
        return words, nonterminals

    def _empty_states(self, symbol: int, first_rule: int) -> list[int]:
        reached = [symbol]
        complete: list[int] = []
        for state in reached:
            for child in range(self.first_child[state], self.first_word[state]):
                if self.is_epsilon[self.state_symbol[child]]:
                    reached.append(child)
            if self.state_rule[state] >= 0:
                complete.insert(0 if self.state_rule[state] == first_rule else len(complete), state)
        return complete
