"""Number the trees of an acyclic forest, and build any range of them in growing batches."""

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

# A batch is at most this many times the previous one, so a caller who stops early wastes little.
_GROWTH = 32
# Batches are measured in rows of `Derivations`. The first batch takes up to about 0.5 ms.
_FIRST_ROWS = 8192
_MAX_ROWS = 1 << 20


class TreeNumbering:
    """Numbers the first `cap` trees, in the order of the roots and of each item's hyperedges."""

    def __init__(
        self,
        forest: PackedForest,
        walk: Walk,
        cap: int,
        budget: Budget,
        same_trees: TreeNumbering | None = None,
    ) -> None:
        """Count the trees, unless `same_trees` has counted them already in another order."""
        self.forest = forest
        self.walk = walk
        self.cap = cap
        self.is_sorted = False  # whether to follow `sorted_hyperedges`
        #: Whether the trees from number `cap` on may be missing or out of order.
        self.is_partial = False
        self._counts: list[int] | None = None
        #: The number of trees, or `cap` if that is less.
        self.total: int = min(len(forest.roots), cap)
        #: About how many rows of `Derivations` all the trees take, if there are fewer than `cap`.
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
        # A tree that points to its parent cannot be shared between trees.
        shares = AbstractParentedTree not in getattr(tree_class, "__mro__", ())
        # A row is charged as one object, and a batch may use a fifth of the memory limit.
        max_rows = _MAX_ROWS
        if max_memory is not None:
            max_rows = min(max_rows, int(max_memory / 5 / OBJECT_BYTES))
        wants_all = first == 0 and stop == self.total < self.cap and shares and not self.is_sorted
        size = 1
        while first < stop:
            budget = Budget(None, max_memory)  # the time limit does not apply to building trees
            # A few similar trees take hardly more rows than one tree, however large they are.
            allowed = max(min(size * _FIRST_ROWS, max_rows), 2 * self.walk.size)
            if wants_all and self.row_count <= allowed:
                derivations = Derivations(self.forest, budget, self.row_count)
                chosen = self._select_all(derivations, first)
                yield TreeBuilder(derivations, tree_class).trees(chosen)
                return
            derivations = Derivations(self.forest, budget)
            if size > 1:
                derivations.max_rows = max_rows
            try:
                chosen = self._select(derivations, first, min(first + size, stop), shares)
            except TooManyRowsError:  # these trees share fewer rows than the previous batch did
                size = max(1, size // _GROWTH)
                continue
            yield TreeBuilder(derivations, tree_class).trees(chosen)
            first += size
            if shares:
                size *= max(1, min(_GROWTH, max_rows // (2 * derivations.count)))

    def _select_all(self, derivations: Derivations, first: int) -> list[Rows]:
        all_derivations, chosen = AllDerivations(derivations, self.walk), []
        for root in self.forest.roots:
            start, stop = all_derivations.rows(root)
            chosen.append((start + max(first, 0), stop))
            first -= stop - start
        return chosen

    def _select(self, derivations: Derivations, first: int, stop: int, shares: bool) -> list[Rows]:
        if self._counts is None:
            counted = CountSemiring(self.forest, self.walk, self.cap, derivations.budget)
            self._counts = counted.counts
        selector = NumberedDerivations(derivations, self.is_sorted, self._counts, shares)
        chosen = []
        for root in self.forest.roots:
            count = self._counts[root]
            if first < count and stop > 0:
                chosen.append(selector.rows((root, max(first, 0), min(stop, count))))
            first, stop = first - count, stop - count
        return chosen
