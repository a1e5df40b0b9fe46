"""The nodes and events that span nothing, which depend on the grammar and not on the input."""

from nltk_cad.base.columns import NONE
from nltk_cad.forest.kinds import EVENT, NODE
from nltk_cad.forest.packed import ForestBuilder
from nltk_cad.grammar.trie import RuleTrie


class EmptyItems:
    """The empty items at one breaking point. Each is built whole when first asked for."""

    def __init__(self, trie: RuleTrie, builder: ForestBuilder, point: int) -> None:
        self._trie = trie
        self._builder = builder
        self._point = point
        self._items: dict[tuple[int, int], int] = {}
        self._unfinished: list[tuple[int, int]] = []

    def node(self, symbol: int) -> int:
        """Return the empty node of an epsilon symbol."""
        return self._built(NODE, symbol)

    def event(self, state: int) -> int:
        """Return the empty event of a state whose symbols are all epsilon symbols."""
        return self._built(EVENT, state)

    def _built(self, kind: int, key: int) -> int:
        item = self._item(kind, key)
        while self._unfinished:
            self._builder.budget.spend(8)
            self._add_hyperedge(*self._unfinished.pop())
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

    def _add_hyperedge(self, kind: int, key: int) -> None:
        trie, item = self._trie, self._items[kind, key]
        if kind == NODE:
            for state in trie.empty_states[key]:
                self._builder.add_hyperedge(item, NONE, self._item(EVENT, state))
        else:
            parent = trie.state_parent[key]
            left = NONE if parent < trie.nonterminal_count else self._item(EVENT, parent)
            self._builder.add_hyperedge(item, left, self._item(NODE, trie.state_symbol[key]))
