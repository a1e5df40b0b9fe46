"""The trees of a forest by their numbers, made a batch at a time."""

from collections.abc import Iterator
from math import inf
from typing import Any

from nltk.tree.parented import AbstractParentedTree

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.choice import Derivations, Everything, Numbered, Rows, TooManyRowsError
from nltk_cad.forest.fold import Count
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder, TreeClass

# Each batch may be this many times the last, so a caller who stops early has paid for little more.
_GROWTH = 32
# A batch is measured in rows of `Derivations`. The first may take about a tenth of a millisecond.
_FIRST_ROWS = 2048
_MOST_ROWS = 1 << 20
_BYTES_PER_ROW = 800  # with room to spare


class Numbering:
    """Numbers the first `cap` trees of an acyclic forest, by its `links` or `sorted_links`."""

    def __init__(
        self, forest: PackedForest, walk: Walk, cap: int, budget: Budget, is_sorted: bool = False
    ) -> None:
        self.forest = forest
        self.walk = walk
        self.cap = cap
        self.is_sorted = is_sorted
        count = Count(forest, walk, cap, budget)
        self._counts = count.counts
        #: The number of trees, or `cap` if that is less.
        self.total: int = count.total

    def batches(
        self, first: int, stop: int, tree_class: TreeClass, max_memory: int | None
    ) -> Iterator[list[Any]]:
        """Yield the trees numbered from `first` to before `stop`, a growing number at a time."""
        # A tree that knows its parent can be in only one place.
        shares = not (isinstance(tree_class, type) and issubclass(tree_class, AbstractParentedTree))
        most_rows = (
            _MOST_ROWS if max_memory is None else min(_MOST_ROWS, int(max_memory) // _BYTES_PER_ROW)
        )
        wants_all = first == 0 and stop == self.total < self.cap and shares and not self.is_sorted
        all_rows = sum(self._counts) if wants_all else inf
        size = 1
        while first < stop:
            derivations = Derivations(self.forest, Budget(None, max_memory))  # untimed, as in NLTK
            builder = TreeBuilder(derivations, tree_class)
            if wants_all and (stop == 1 or all_rows <= min(size * _FIRST_ROWS, most_rows)):
                everything = Everything(derivations, self.walk)
                yield builder.trees([everything.rows(root) for root in self.forest.roots])[first:]
                return
            if size > 1:
                derivations.most_rows = most_rows
            try:
                chosen = self._some(derivations, first, min(first + size, stop), shares)
            except TooManyRowsError:  # these trees share less than the last did
                size = max(1, size // _GROWTH)
                continue
            yield builder.trees(chosen)
            first += size
            if shares:
                size *= max(1, min(_GROWTH, most_rows // (2 * derivations.count)))

    def _some(self, derivations: Derivations, first: int, stop: int, shares: bool) -> list[Rows]:
        links = self.forest.sorted_links if self.is_sorted else self.forest.links
        choice, chosen = Numbered(derivations, links, self._counts, shares), []
        for root in self.forest.roots:
            count = self._counts[root]
            if first < count and stop > 0:
                chosen.append(choice.rows((root, max(first, 0), min(stop, count))))
            first, stop = first - count, stop - count
        return chosen
