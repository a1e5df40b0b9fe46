"""The shared packed parse forest (the paper's "memory layer"), and the builders that fill it.

A forest has *items*: nodes, words, events and leaves over the spans of a lattice (see `kinds`). A
*hyperedge* is one way to build an item from a left and a right part:

- For an event, the left part is the event one symbol shorter (`NONE` for the first symbol), and
  the right part is the node or word that extends it.
- For a node or word, the left part is `NONE`, and the right part is an *analysis*: a complete
  event or a leaf.

Leaves and the events of empty rules have no hyperedges. No hyperedge has more than two parts, so a
forest takes at most cubic space however long the rules are.
"""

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

#: The left and the right part of a hyperedge.
Hyperedge = tuple[int, int]

_ITEM_COLUMNS = "item_kind", "item_label", "item_start", "item_end", "first_hyperedge"
_HYPEREDGE_COLUMNS = "left_part", "right_part", "next_hyperedge"


class PackedForest(Hypergraph):
    """Items and hyperedges in columns. A forest never changes once its builder has finished."""

    def __init__(self, lattice: EncodedLattice, names: Names, size: int, budget: Budget) -> None:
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
        found = []
        hyperedge = self.first_hyperedge[item]
        while hyperedge != NONE:
            found.append((self.left_part[hyperedge], self.right_part[hyperedge]))
            hyperedge = self.next_hyperedge[hyperedge]
        return found

    def sorted_hyperedges(self, item: int) -> list[Hyperedge]:
        """Return the hyperedges of `item` in an order that is the same for every engine.

        A node's leaves come first, and then its complete events in the order of their rules. An
        event's hyperedges are sorted by the position where its last symbol begins.
        """
        found = self.hyperedges(item)
        if len(found) > 1:
            found.sort(key=self._sort_key)
        return found

    def _sort_key(self, hyperedge: Hyperedge) -> tuple[int, bool, int]:
        right = hyperedge[1]
        return self.item_start[right], self.item_kind[right] != LEAF, self.item_label[right]

    def comes_before(self, right: int, other: int) -> bool:
        """Tell whether `sorted_hyperedges` puts the right part `right` before `other`."""
        if self.item_start[right] != self.item_start[other]:
            return self.item_start[right] < self.item_start[other]
        return self._sort_key((NONE, right)) < self._sort_key((NONE, other))

    def is_bare_word(self, node: int, analysis: int) -> bool:
        """Tell whether `node`, built by `analysis`, appears in a tree as text with no label."""
        return self.item_kind[node] == WORD and self.item_label[analysis] not in self.lattice.tagged

    def nodes(self) -> Iterator[tuple[int, int, int, int]]:
        """Yield each nonterminal node with its label, start and end, in the order built."""
        for item in range(self.item_count):
            if self.item_kind[item] == NODE:
                yield item, self.item_label[item], self.item_start[item], self.item_end[item]

    def words_in(self, walk: Walk) -> list[tuple[int, int, int]]:
        """Return the start, label and item of each word in `walk`, sorted."""
        found = []
        for place in range(walk.size):
            item = walk.order[place]
            if self.item_kind[item] == WORD:
                found.append((self.item_start[item], self.item_label[item], item))
        return sorted(found)

    def count_events(self) -> int:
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
        """Return the items that are in some parse, each after its parts except on a cycle."""
        return Walk(self, self.roots, self.item_count, budget)

    def with_hyperedges(self, columns: Sequence[array[int]], roots: Sequence[int]) -> PackedForest:
        """Return a forest of the same items, with the hyperedges in a `Hypergraph`'s `columns`."""
        items = [self.item_kind, self.item_label, self.item_start, self.item_end]
        return _assembled(self.lattice, self.names, items, columns, roots)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle only the rows, labels and productions in use, and not the whole grammar."""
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
    """Adds items and hyperedges to `forest`. A method that adds an item returns its number."""

    def __init__(self, lattice: EncodedLattice, names: Names, budget: Budget) -> None:
        self.budget = budget
        #: May be read while it is being built.
        self.forest = PackedForest(lattice, names, 128 + 8 * lattice.unit_count, budget)

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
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
        """Copy an item of `source` without its hyperedges."""
        kind, label = source.item_kind[item], source.item_label[item]
        return self.add_item(kind, label, source.item_start[item], source.item_end[item])

    def add_empty_rule(self, rule: int, point: int) -> int:
        return self.add_item(EVENT, rule, point, point)

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        """Add a hyperedge at the front of the hyperedges of `item`."""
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
        """Offer Leo's shortcut from the node `bottom`, which met `goal`, up to the node `top`.

        Return whether this builder accepts, and so needs none of the nodes between the two.
        """
        return False

    def close_span(self) -> None:
        """Tell a subclass that the items added so far have all their hyperedges."""

    def rollback(self, point: int) -> None:
        """Drop whatever ends at `point` or later. Items must have been added in order of end."""
        forest = self.forest
        while forest.hyperedge_count:
            if forest.item_end[forest.right_part[forest.hyperedge_count - 1]] < point:
                break
            forest.hyperedge_count -= 1
        while forest.item_count and forest.item_end[forest.item_count - 1] >= point:
            forest.item_count -= 1

    def finish(self, roots: Sequence[int]) -> PackedForest:
        """Return the forest. The builder cannot be used afterwards."""
        forest, self.forest = self.forest, None  # type: ignore[assignment]
        forest.roots = tuple(roots)
        return forest


class Recogniser(ForestBuilder):
    """Records which items exist but not how they are built, in at most quadratic space."""

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        """Discard the hyperedge."""

    def skip_chain(self, top: int, goal: int, bottom: int) -> bool:
        return True
