"""The packed forest: the paper's memory layer."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE, Block, grow_columns, trimmed
from nltk_cad.base.graphs import Hypergraph, Walk
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.grammar.rules import Names
from nltk_cad.lexical.encoded import EncodedLattice

#: The left and the right part of a link.
Hyperedge = tuple[int, int]

_ITEM_COLUMNS = "item_kind", "item_label", "item_start", "item_end", "first_hyperedge"
_HYPEREDGE_COLUMNS = "left_part", "right_part", "next_hyperedge"


class PackedForest(Hypergraph):
    """Items (see `kinds`) over the spans of a lattice, each with links: the ways to build it.

    The parts of a link are

    - for an event, the event one symbol shorter (`NONE` for the first symbol) and the node or
      word that extends it;
    - for a node or word, `NONE` and one analysis, which is a complete event or a leaf.

    Leaves, and the events of empty rules, have no links. So a forest takes at most cubic space
    however long the rules are. Its trees come in the order of its roots and of each item's
    links. Once its `ForestBuilder` has finished, it never changes.
    """

    def __init__(self, lattice: EncodedLattice, names: Names, size: int, budget: Budget) -> None:
        """Make room for `size` items and as many links."""
        self.lattice = lattice
        self.names = names
        #: The nodes whose trees are the parses.
        self.roots: tuple[int, ...] = ()
        self.item_count = self.hyperedge_count = 0
        block = Block(8 * size, budget)
        self.item_kind = block.take(size)
        self.item_label = block.take(size)
        self.item_start = block.take(size)
        self.item_end = block.take(size)
        self.first_hyperedge = block.take(size)
        self.left_part = block.take(size)
        self.right_part = block.take(size)
        self.next_hyperedge = block.take(size)

    def hyperedges(self, item: int) -> list[Hyperedge]:
        """Return the links of `item`."""
        found = []
        hyperedge = self.first_hyperedge[item]
        while hyperedge != NONE:
            found.append((self.left_part[hyperedge], self.right_part[hyperedge]))
            hyperedge = self.next_hyperedge[hyperedge]
        return found

    def sorted_hyperedges(self, item: int) -> list[Hyperedge]:
        """Return the links of `item` in an order that does not depend on who built the forest.

        A node's leaves come first, and then its analyses in the order of their rules. An event's
        links go by where its last symbol begins.
        """
        found = self.hyperedges(item)
        if len(found) > 1:
            found.sort(key=self._sort_key)
        return found

    def _sort_key(self, hyperedge: Hyperedge) -> tuple[int, bool, int]:
        right = hyperedge[1]
        return self.item_start[right], self.item_kind[right] != LEAF, self.item_label[right]

    def comes_before(self, right: int, other: int) -> bool:
        """Tell whether `sorted_hyperedges` puts one right part before another."""
        if self.item_start[right] != self.item_start[other]:
            return self.item_start[right] < self.item_start[other]
        return self._sort_key((NONE, right)) < self._sort_key((NONE, other))

    def is_bare_word(self, node: int, analysis: int) -> bool:
        """Tell whether `node`, by that analysis, is only a leaf in a tree, and not a subtree."""
        return self.item_kind[node] == WORD and self.item_label[analysis] not in self.lattice.tagged

    def nodes(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield each nonterminal node with its label, start and end, in the order built."""
        for item in range(self.item_count):
            if self.item_kind[item] == NODE:
                yield item, self.item_label[item], self.item_start[item], self.item_end[item]

    def words_in(self, walk: Walk) -> list[tuple[int, int, int]]:
        """Return the start, label and number of each word in `walk`, in that order."""
        found = []
        for place in range(walk.size):
            item = walk.order[place]
            if self.item_kind[item] == WORD:
                found.append((self.item_start[item], self.item_label[item], item))
        return sorted(found)

    def count_events(self) -> int:
        """Return how many of the items are events."""
        total = 0
        for item in range(self.item_count):
            total += self.item_kind[item] == EVENT
        return total

    def count_nodes(self, items: Iterable[int], budget: Budget) -> int:
        """Return how many of `items` are nonterminal nodes that span some input."""
        total = 0
        for item in items:
            budget.spend(1)
            total += self.item_kind[item] == NODE and self.item_start[item] < self.item_end[item]
        return total

    def walk(self, budget: Budget) -> Walk:
        """Return the walk over the *useful* items: those in some parse."""
        return Walk(self, self.roots, self.item_count, budget)

    def with_hyperedges(self, columns: Sequence[array[int]], roots: Sequence[int]) -> PackedForest:
        """Return a forest of the same items with other links, given as the columns of a `Hypergraph`."""
        items = [self.item_kind, self.item_label, self.item_start, self.item_end]
        return _assembled(self.lattice, self.names, items, columns, roots)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle only the rows, labels and productions in use, and so none of the grammar."""
        names = Names({}, {})
        for item in range(self.item_count):
            kind, label = self.item_kind[item], self.item_label[item]
            if kind in (NODE, WORD):
                names.labels[label] = self.names.labels[label]
            elif kind == EVENT and label >= 0:
                names.productions[label] = self.names.productions[label]
        *items, first = [trimmed(getattr(self, name), self.item_count) for name in _ITEM_COLUMNS]
        rest = [trimmed(getattr(self, name), self.hyperedge_count) for name in _HYPEREDGE_COLUMNS]
        return _assembled, (self.lattice, names, items, [first, *rest], self.roots)


def _assembled(
    lattice: EncodedLattice, names: Names, items: Any, hyperedges: Any, roots: Sequence[int]
) -> PackedForest:
    forest = PackedForest(lattice, names, 0, UNLIMITED)
    forest.item_kind, forest.item_label, forest.item_start, forest.item_end = items
    forest.first_hyperedge, forest.left_part, forest.right_part, forest.next_hyperedge = hyperedges
    forest.item_count, forest.hyperedge_count = len(hyperedges[0]), len(hyperedges[1])
    forest.roots = tuple(roots)
    return forest


class ForestBuilder:
    """Adds items and links to `forest`, which may be read meanwhile."""

    def __init__(self, lattice: EncodedLattice, names: Names, budget: Budget) -> None:
        self.budget = budget
        self.forest = PackedForest(lattice, names, 128 + 8 * lattice.unit_count, budget)

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
        """Add an item with no links, and return its number."""
        forest = self.forest
        item = forest.item_count
        if item == len(forest.item_kind):
            grow_columns(forest, _ITEM_COLUMNS, 0, self.budget)
        forest.item_count += 1
        forest.item_kind[item] = kind
        forest.item_label[item] = label
        forest.item_start[item] = start
        forest.item_end[item] = end
        forest.first_hyperedge[item] = NONE
        return item

    def add_copy(self, source: PackedForest, item: int) -> int:
        """Add an item like one of `source`, without its links."""
        kind, label = source.item_kind[item], source.item_label[item]
        return self.add_item(kind, label, source.item_start[item], source.item_end[item])

    def add_empty_rule(self, rule: int, point: int) -> int:
        """Add the event of an empty rule, and return its number."""
        return self.add_item(EVENT, rule, point, point)

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        """Add a way to build `item`, in front of those that it has."""
        forest = self.forest
        hyperedge = forest.hyperedge_count
        if hyperedge == len(forest.left_part):
            grow_columns(forest, _HYPEREDGE_COLUMNS, 0, self.budget)
        forest.hyperedge_count += 1
        forest.left_part[hyperedge] = left
        forest.right_part[hyperedge] = right
        forest.next_hyperedge[hyperedge] = forest.first_hyperedge[item]
        forest.first_hyperedge[item] = hyperedge

    def skip_chain(self, top: int, goal: int, bottom: int) -> bool:
        """Take a shortcut from the node `bottom`, which met `goal`, up to the node `top`.

        Return whether this builder can do without the nodes between them.
        """
        return False

    def close_span(self) -> None:
        """Note that the items added so far have all their links. A subclass may need to know."""

    def rollback(self, point: int) -> None:
        """Drop all that ends at `point` or later, if items were added in order of their ends."""
        forest = self.forest
        while forest.hyperedge_count:
            if forest.item_end[forest.right_part[forest.hyperedge_count - 1]] < point:
                break
            forest.hyperedge_count -= 1
        while forest.item_count and forest.item_end[forest.item_count - 1] >= point:
            forest.item_count -= 1

    def finish(self, roots: Sequence[int]) -> PackedForest:
        """Return the forest. The builder is of no more use."""
        forest, self.forest = self.forest, None  # type: ignore[assignment]
        forest.roots = tuple(roots)
        return forest


class Recogniser(ForestBuilder):
    """For a parse that is asked only which items there are. It takes quadratic space at most."""

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        """Keep no link."""

    def skip_chain(self, top: int, goal: int, bottom: int) -> bool:
        """Do without the nodes between."""
        return True
