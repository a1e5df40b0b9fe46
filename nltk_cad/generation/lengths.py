"""Build all of a grammar's trees as one forest, whose items have lengths in place of spans.

The sweep would build the same forest over a sentence of only wildcards. All the spans of one length
would then have the same items, so this module builds them once, as the span from position 0.
"""

from collections.abc import Sequence

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, grow_columns, new_column
from nltk_cad.base.graphs import reachable
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.tables import Tables
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.lexical.encoded import EncodedLattice


def useful_rules(
    tables: Tables, roots: Sequence[int], budget: Budget, allowed: Sequence[int] | None = None
) -> list[int]:
    """Return the rules that are in some tree of `roots`, using all rules or the `allowed` ones."""
    rules, usable = tables.rules, tables.rules.productive_rules(budget, allowed=allowed)
    below: dict[int, list[int]] = {}
    for rule in budget.metered(usable):
        below.setdefault(rules.lhs[rule], []).extend(rules.rhs[rule])
    reached = reachable(roots, lambda symbol: below.get(symbol, ()), budget)
    return [rule for rule in usable if rules.lhs[rule] in reached]


class LengthForest:
    """The forest of the `usable` rules, built on demand for the lengths below `next_length`.

    The table `_items` has a row for each length, with a *slot* for each state of the rule trie and
    then for each symbol. A slot holds its item's number plus 1, or 0 if there is no such item.
    """

    def __init__(
        self, tables: Tables, usable: list[int], builder_class: type[ForestBuilder], budget: Budget
    ) -> None:
        rules = tables.rules
        words = range(rules.nonterminal_count, len(rules.symbols))
        lattice = EncodedLattice(1, words, [0] * len(words), [1] * len(words), list(rules.words))
        self.builder = builder_class(lattice, rules.names, budget)
        self._budget = budget
        self._lhs = rules.lhs
        trie = self._trie = RuleTrie(tables, budget, usable)
        self._width = trie.state_count + trie.symbol_count
        self._items = new_column(0)
        # For each symbol, a linked list of the states that end with that symbol.
        self._first_state = new_column(trie.symbol_count, NONE)
        self._next_state = new_column(trie.state_count, NONE)
        for state in range(trie.nonterminal_count, trie.state_count):
            self._next_state[state] = self._first_state[trie.state_symbol[state]]
            self._first_state[trie.state_symbol[state]] = state
        # By slot, the least length above 0 and the greatest length of its items so far.
        self._min_length = new_column(self._width)
        self._max_length = new_column(self._width)
        # The slots whose item of the current length is still to be extended.
        self._agenda: list[int] = []
        self._has_empty = new_column(self._width, 0, "b")  # set once its empty item is extended
        self.next_length = self._longest = 0

    def is_exhausted(self) -> bool:
        """Tell whether all items are built. A longer item needs a part at least half as long."""
        return self.next_length > 2 * self._longest + 1

    def nodes(self, symbols: Sequence[int], length: int) -> list[int]:
        """Return the nodes of `length` words that `symbols` have."""
        while self.next_length <= length and not self.is_exhausted():
            self._add_length()
        if length >= self.next_length:
            return []
        found = [self._item(self._trie.state_count + symbol, length) for symbol in symbols]
        return [node for node in found if node != NONE]

    def _item(self, slot: int, length: int) -> int:
        return self._items[self._width * length + slot] - 1

    def _add_length(self) -> None:
        """Build the items of `next_length` words."""
        trie, length = self._trie, self.next_length
        if self._width * (length + 1) > len(self._items):
            grow_columns(self, ("_items",), self._width * (length + 1), self._budget)
        for symbol in range(trie.nonterminal_count if length == 0 else 0):
            if trie.state_rule[symbol] >= 0:
                empty = self.builder.add_empty_rule(trie.state_rule[symbol], 0)
                self._add_hyperedge(trie.state_count + symbol, NONE, empty)
        for symbol in range(trie.nonterminal_count, trie.symbol_count if length == 1 else 0):
            leaf = self.builder.add_item(LEAF, symbol - trie.nonterminal_count, 0, 1)
            self._add_hyperedge(trie.state_count + symbol, NONE, leaf)
        for state in range(trie.nonterminal_count, trie.state_count):
            self._join_nonempty(state)
        while self._agenda:
            self._extend(self._agenda.pop())
        self.next_length += 1

    def _join_nonempty(self, state: int) -> None:
        """Build a state's event from each pair of parts that both have some words.

        [A -> x * B y, i]   [B, j]
        --------------------------
           [A -> x B * y, i + j]
        """
        trie, length = self._trie, self.next_length
        parent, last = trie.state_parent[state], trie.state_count + trie.state_symbol[state]
        first = max(self._min_length[parent], length - self._max_length[last], 1)
        stop = min(self._max_length[parent], length - max(self._min_length[last], 1)) + 1
        self._budget.spend(1 + max(stop - first, 0))
        for before in range(first, stop):
            left, right = self._item(parent, before), self._item(last, length - before)
            if left != NONE and right != NONE:
                self._add_hyperedge(state, left, right)

    def _extend(self, slot: int) -> None:
        """Build what a new item gives with no more words: by completion, or with an empty part."""
        trie, item = self._trie, self._item(slot, self.next_length)
        self._has_empty[slot] |= self.next_length == 0
        if slot < trie.state_count:
            if trie.state_rule[slot] >= 0:
                self._add_hyperedge(trie.state_count + self._lhs[trie.state_rule[slot]], NONE, item)
            for child in range(trie.first_child[slot], trie.first_word[slot]):
                self._budget.spend(1)
                if self._has_empty[trie.state_count + trie.state_symbol[child]]:
                    empty = self._item(trie.state_count + trie.state_symbol[child], 0)
                    self._add_hyperedge(child, item, empty)
        state = NONE if slot < trie.state_count else self._first_state[slot - trie.state_count]
        while state != NONE:
            self._budget.spend(1)
            if trie.state_parent[state] < trie.nonterminal_count:
                self._add_hyperedge(state, NONE, item)
            elif self._has_empty[trie.state_parent[state]]:
                self._add_hyperedge(state, self._item(trie.state_parent[state], 0), item)
            state = self._next_state[state]

    def _add_hyperedge(self, slot: int, left: int, right: int) -> None:
        trie, length = self._trie, self.next_length
        if self._item(slot, length) == NONE:
            symbol = slot - trie.state_count
            if symbol < 0:
                item = self.builder.add_item(EVENT, trie.state_rule[slot], 0, length)
            else:
                kind = NODE if symbol < trie.nonterminal_count else WORD
                item = self.builder.add_item(kind, symbol, 0, length)
            self._items[self._width * length + slot] = item + 1
            self._min_length[slot] = self._min_length[slot] or length
            self._max_length[slot] = self._longest = length
            self._agenda.append(slot)
        self.builder.add_hyperedge(self._item(slot, length), left, right)
