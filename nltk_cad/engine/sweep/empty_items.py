"""Builds the nodes and events of nullable symbols over an empty span, from the grammar alone."""

from nltk_cad.base.columns import NONE
from nltk_cad.forest.kinds import EVENT, NODE
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.trie import RuleTrie


class EmptyItems:
    """The empty items at one position. An item and all its parts are built on first request."""

    def __init__(self, trie: RuleTrie, builder: ForestBuilder, point: int) -> None:
        self._trie = trie
        self._builder = builder
        self._point = point
        self._items: dict[tuple[int, int], int] = {}
        self._unfinished: list[tuple[int, int]] = []

    def node(self, symbol: int) -> int:
        return self._finished_item(NODE, symbol)

    def event(self, state: int) -> int:
        """Return the empty event of a state whose symbols are all nullable."""
        return self._finished_item(EVENT, state)

    def _finished_item(self, kind: int, key: int) -> int:
        item = self._item(kind, key)
        while self._unfinished:
            self._builder.budget.spend(8)
            self._add_hyperedges(*self._unfinished.pop())
        return item

    def _item(self, kind: int, key: int) -> int:
        if (kind, key) not in self._items:
            label, point = key if kind == NODE else self._trie.state_rule[key], self._point
            if kind == EVENT and key < self._trie.nonterminal_count:
                self._items[kind, key] = self._builder.add_empty_rule(label, point)
            else:
                self._items[kind, key] = self._builder.add_item(kind, label, point, point)
                self._unfinished.append((kind, key))
        return self._items[kind, key]

    def _add_hyperedges(self, kind: int, key: int) -> None:
        trie, item = self._trie, self._items[kind, key]
        if kind == NODE:
            for state in trie.empty_states[key]:
                self._builder.add_hyperedge(item, NONE, self._item(EVENT, state))
        else:
            parent = trie.state_parent[key]
            left = NONE if parent < trie.nonterminal_count else self._item(EVENT, parent)
            self._builder.add_hyperedge(item, left, self._item(NODE, trie.state_symbol[key]))
