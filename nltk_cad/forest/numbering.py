"""The trees of a forest by their numbers, made a batch at a time."""

from __future__ import annotations

from collections.abc import Iterator
from sys import maxsize
from typing import Any

from nltk.tree.parented import AbstractParentedTree

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.derivations import (
    AllDerivations,
    Derivations,
    NumberedDerivations,
    Rows,
    TooManyRowsError,
)
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder, TreeClass

# Each batch may be this many times the last, so a caller who stops early has paid for little more.
_GROWTH = 32
# A batch is measured in rows of `Derivations`. The first may take about half a millisecond.
_FIRST_ROWS = 8192
_MOST_ROWS = 1 << 20


class TreeNumbering:
    """Numbers the first `cap` trees of an acyclic forest, by its `hyperedges` or `sorted_hyperedges`."""

    def __init__(
        self,
        forest: PackedForest,
        walk: Walk,
        cap: int,
        budget: Budget,
        same_trees: TreeNumbering | None = None,
    ) -> None:
        """Count the trees, unless it is `same_trees` a numbering of the same trees in another order."""
        self.forest = forest
        self.walk = walk
        self.cap = cap
        self.is_sorted = False
        #: Whether the trees from number `cap` on may be missing or out of order.
        self.is_partial = False
        self._counts: list[int] | None = None
        #: The number of trees, or `cap` if that is less.
        self.total: int = min(len(forest.roots), cap)
        #: About how many rows of `Derivations` they take, if they are fewer than `cap`.
        self.row_count: int = walk.size
        if same_trees is not None:
            self.total, self.row_count = same_trees.total, same_trees.row_count
        elif walk.is_ambiguous:
            count = CountSemiring(forest, walk, cap, budget)
            self._counts, self.total = count.counts, count.total
            self.row_count = sum(count.counts) if count.total < cap else maxsize

    def batches(
        self, first: int, stop: int, tree_class: TreeClass, max_memory: int | None
    ) -> Iterator[list[Any]]:
        """Yield the trees numbered from `first` to before `stop`, a growing number at a time."""
        # A tree that knows its parent can be in only one place.
        shares = AbstractParentedTree not in getattr(tree_class, "__mro__", ())
        # A row is charged as one object, and a batch leaves most of the limit to spare.
        most_rows = _MOST_ROWS
        if max_memory is not None:
            most_rows = min(most_rows, int(max_memory / 5 / OBJECT_BYTES))
        wants_all = first == 0 and stop == self.total < self.cap and shares and not self.is_sorted
        size = 1
        while first < stop:
            budget = Budget(None, max_memory)  # untimed, as in NLTK
            # A few trees that differ little take hardly more than one of them, however large.
            allowed = max(min(size * _FIRST_ROWS, most_rows), 2 * self.walk.size)
            if wants_all and self.row_count <= allowed:
                derivations = Derivations(self.forest, budget, self.row_count)
                yield TreeBuilder(derivations, tree_class).trees(
                    self._select_all(derivations, first)
                )
                return
            derivations = Derivations(self.forest, budget)
            if size > 1:
                derivations.most_rows = most_rows
            try:
                chosen = self._select_range(derivations, first, min(first + size, stop), shares)
            except TooManyRowsError:  # these trees share less than the last did
                size = max(1, size // _GROWTH)
                continue
            yield TreeBuilder(derivations, tree_class).trees(chosen)
            first += size
            if shares:
                size *= max(1, min(_GROWTH, most_rows // (2 * derivations.count)))

    def _select_all(self, derivations: Derivations, first: int) -> list[Rows]:
        all_derivations, chosen = AllDerivations(derivations, self.walk), []
        for root in self.forest.roots:
            start, stop = all_derivations.rows(root)
            chosen.append((start + max(first, 0), stop))
            first -= stop - start
        return chosen

    def _select_range(
        self, derivations: Derivations, first: int, stop: int, shares: bool
    ) -> list[Rows]:
        if self._counts is None:
            counted = CountSemiring(self.forest, self.walk, self.cap, derivations.budget)
            self._counts = counted.counts
        selector, chosen = (
            NumberedDerivations(derivations, self.is_sorted, self._counts, shares),
            [],
        )
        for root in self.forest.roots:
            count = self._counts[root]
            if first < count and stop > 0:
                chosen.append(selector.rows((root, max(first, 0), min(stop, count))))
            first, stop = first - count, stop - count
        return chosen
