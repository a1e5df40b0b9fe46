"""The sweep reads each nonterminal's rules from a trie, so a shared prefix is matched once."""

from array import array
from collections.abc import Iterable

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, new_column
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.tables import Tables


class RuleTrie:
    """A trie whose *states* each stand for a left side and a prefix of some of its right sides.

    State ``n`` is the empty prefix of nonterminal ``n``. The children of a state are numbered
    consecutively, in the order of the symbol that they add. Children that add a nonterminal begin
    at ``first_child[state]``. Children that add a word begin at ``first_word[state]``, and stop
    before ``first_child[state + 1]``.
    """

    def __init__(self, tables: Tables, budget: Budget, usable: Iterable[int] | None = None) -> None:
        rules = tables.rules
        count = self.nonterminal_count = rules.nonterminal_count
        self.symbol_count = len(rules.symbols)
        max_states = count + rules.size
        self.state_parent = new_column(max_states)
        self.state_symbol = new_column(max_states)  # the last symbol of the prefix
        #: The rule that the state completes or, if there is none, ``~rule`` for a rule it begins.
        self.state_rule = new_column(max_states)
        self.first_child = new_column(max_states + 1)
        self.first_word = new_column(max_states)
        self.state_count = 0
        _TrieBuilder(self, rules, budget).run(range(len(rules.lhs)) if usable is None else usable)

        nullable = tables.relations.E
        self.is_nullable = array("b", [symbol in nullable for symbol in range(count)])
        #: Whether a state completes a rule, or can do so by adding only nullable symbols.
        self.may_end = new_column(self.state_count, 0, "b")
        #: Whether a nonterminal is nullable, or has a rule that begins with a nullable symbol.
        self.may_begin_empty = array("b", self.is_nullable)
        self._propagate_nullable()
        #: For each nullable symbol, the final states of its rules that can derive the empty string.
        #: The rule that does so without recursion comes first.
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
        return self.first_child[state] < self.first_child[state + 1]

    def _propagate_nullable(self) -> None:
        for state in range(self.state_count - 1, -1, -1):  # children first
            self.may_end[state] |= self.state_rule[state] >= 0
            parent, symbol = self.state_parent[state], self.state_symbol[state]
            if parent != NONE and symbol < self.nonterminal_count and self.is_nullable[symbol]:
                self.may_end[parent] |= self.may_end[state]
                if parent < self.nonterminal_count:
                    self.may_begin_empty[parent] = True

    def _empty_states(self, symbol: int, first_rule: int) -> list[int]:
        reached = [symbol]
        complete: list[int] = []
        for state in reached:
            for child in range(self.first_child[state], self.first_word[state]):
                if self.is_nullable[self.state_symbol[child]]:
                    reached.append(child)
            if self.state_rule[state] >= 0:
                complete.insert(0 if self.state_rule[state] == first_rule else len(complete), state)
        return complete


class _TrieBuilder:
    """Adds the states to `trie`, shortest first. The rules of each state form a linked list."""

    def __init__(self, trie: RuleTrie, rules: Rules, budget: Budget) -> None:
        self._trie = trie
        self._lhs, self._rhs = rules.lhs, rules.rhs
        self._budget = budget
        self._state_length = new_column(len(trie.state_rule))
        self._first_rule = new_column(len(trie.state_rule))
        self._next_rule = new_column(len(rules.lhs))
        # While a state's rules are divided among its children, the list of rules for each symbol.
        self._bucket = new_column(trie.symbol_count, NONE)

    def run(self, usable: Iterable[int]) -> None:
        trie = self._trie
        for rule in usable:
            self._add_to_bucket(rule, self._lhs[rule])
        for symbol in range(trie.nonterminal_count):
            self._add_state(NONE, symbol)
        state = 0
        while state < trie.state_count:
            self._add_children(state)
            state += 1
        trie.first_child[state] = state

    def _add_to_bucket(self, rule: int, symbol: int) -> None:
        self._budget.spend(1)
        self._next_rule[rule] = self._bucket[symbol]
        self._bucket[symbol] = rule

    def _add_state(self, parent: int, symbol: int) -> None:
        """Add a state for the rules in the bucket of `symbol`, and empty the bucket."""
        trie, state = self._trie, self._trie.state_count
        self._budget.spend(1)
        trie.state_count += 1
        trie.state_parent[state] = parent
        trie.state_symbol[state] = symbol
        trie.state_rule[state] = ~self._bucket[symbol] if self._bucket[symbol] != NONE else NONE
        self._state_length[state] = 0 if parent == NONE else self._state_length[parent] + 1
        self._first_rule[state] = self._bucket[symbol]
        self._bucket[symbol] = NONE

    def _add_children(self, state: int) -> None:
        trie, length = self._trie, self._state_length[state]
        next_symbols = []
        rule = self._first_rule[state]
        while rule != NONE:
            rhs, following = self._rhs[rule], self._next_rule[rule]
            if len(rhs) == length:
                trie.state_rule[state] = rule
            else:
                symbol = rhs[length]
                if self._bucket[symbol] == NONE:
                    next_symbols.append(rhs[length])
                self._add_to_bucket(rule, symbol)
            rule = following
        trie.first_child[state] = trie.first_word[state] = trie.state_count
        next_symbols.sort()
        for symbol in next_symbols:
            trie.first_word[state] += symbol < trie.nonterminal_count
            self._add_state(state, symbol)
