"""The packed forest that an engine fills: the paper's memory layer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from nltk_cad.base.columns import NONE, filled, grown, next_capacity
from nltk_cad.engine.kinds import EVENT, LEAF, NODE

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget

_ITEM_BYTES = 17
_LINK_BYTES = 12


class Store:
    """Items (see `kinds`), each with a chain of links that are the ways to build it.

    A link is a pair of items:

    - of an event, the event one symbol shorter (`NONE` for the first symbol) and the node or
      word that extends it;
    - of a node or word, `NONE` and one analysis, which is a complete event or a leaf.

    Leaves, and the events of empty rules, have no links. So a forest takes at most cubic space
    however long the rules are. The first links that the sweep adds never form a cycle.
    """

    def __init__(self, capacity: int, budget: Budget) -> None:
        self.budget = budget
        #: The nodes that span the whole input, in the order in which their trees come.
        self.roots: list[int] = []
        #: If several roots are one start symbol's, for each root that symbol's place.
        self.root_ranks: list[int] = []
        #: Whether one event stands for all the rules that begin alike. If not, its label need
        #: not be a rule, and a node's first links were added in the order of their rules.
        self.shares_prefixes = True
        #: The events that may have the same list of children through two links.
        self.overlapping: set[int] = set()
        #: How many events the engine made.
        self.event_count = 0
        #: Whether each chain holds its links in the order of their trees, last one first.
        self.is_ordered = False

        capacity = next_capacity(0, capacity, _ITEM_BYTES + _LINK_BYTES, budget)
        self.item_count = 0
        self.item_kind = filled(capacity, 0, "b")
        self.item_label = filled(capacity)
        self.item_start = filled(capacity)
        self.item_end = filled(capacity)
        self.item_link = filled(capacity)

        self.link_count = 0
        self.link_left = filled(capacity)
        self.link_right = filled(capacity)
        self.link_next = filled(capacity)

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
        """Add an item with no links, and return its number."""
        item = self.item_count
        if item == len(self.item_kind):
            self._grow_items()
        self.item_count += 1
        self.item_kind[item] = kind
        self.item_label[item] = label
        self.item_start[item] = start
        self.item_end[item] = end
        self.item_link[item] = NONE
        if kind == EVENT:
            self.event_count += 1
        return item

    def add_link(self, item: int, left: int, right: int) -> None:
        """Add a way to build `item`."""
        link = self.link_count
        if link == len(self.link_left):
            self._grow_links()
        self.link_count += 1
        self.link_left[link] = left
        self.link_right[link] = right
        self.link_next[link] = self.item_link[item]
        self.item_link[item] = link

    def add_empty_rule(self, rule: int, point: int) -> int:
        """Add the event of an empty rule, and return its number."""
        return self.add_item(EVENT, rule, point, point)

    def close_span(self) -> None:
        """Note that the items added so far have all their links. A subclass may need to know."""

    def add_copy(self, source: Store, item: int) -> int:
        """Add an item like one of `source`, without its links."""
        kind, label = source.item_kind[item], source.item_label[item]
        return self.add_item(kind, label, source.item_start[item], source.item_end[item])

    def nodes(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield each nonterminal node with its label, start and end, in the order built."""
        for item in range(self.item_count):
            self.budget.spend(4)
            if self.item_kind[item] == NODE:
                yield item, self.item_label[item], self.item_start[item], self.item_end[item]

    def links(self, item: int) -> list[tuple[int, int]]:
        """Return the links of `item`, in an order that does not depend on the engine.

        Unless the store `is_ordered`, a node's leaves come first and then its analyses in the
        order of their rules, and an event's links go by where its last symbol begins.
        """
        found = []
        link = self.item_link[item]
        while link != NONE:
            found.append((self.link_left[link], self.link_right[link]))
            link = self.link_next[link]
        if self.is_ordered:
            found.reverse()
        elif len(found) > 1:
            found.sort(key=self._link_order)
        return found

    def _link_order(self, link: tuple[int, int]) -> tuple[int, bool, int]:
        right = link[1]
        return self.item_start[right], self.item_kind[right] != LEAF, self.item_label[right]

    def _grow_items(self) -> None:
        size = next_capacity(self.item_count, 0, _ITEM_BYTES, self.budget)
        self.item_kind = grown(self.item_kind, size, self.budget)
        self.item_label = grown(self.item_label, size, self.budget)
        self.item_start = grown(self.item_start, size, self.budget)
        self.item_end = grown(self.item_end, size, self.budget)
        self.item_link = grown(self.item_link, size, self.budget)

    def _grow_links(self) -> None:
        size = next_capacity(self.link_count, 0, _LINK_BYTES, self.budget)
        self.link_left = grown(self.link_left, size, self.budget)
        self.link_right = grown(self.link_right, size, self.budget)
        self.link_next = grown(self.link_next, size, self.budget)
