"""Present the trees of a forest as a sequence that can be counted, indexed and iterated.

A `Listing` stands behind every `Forest` and every iterator of trees that a chart parser returns.
The caller decides the order of the trees by passing an `Order`.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Generator, Iterator
from itertools import chain
from math import inf
from typing import Any

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.base.text import number_text
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.forest.numbering import TreeNumbering
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeClass


class Order:
    """Decides the order of a forest's trees. This base class follows `sorted_hyperedges`."""

    def number(self, forest: PackedForest, walk: Walk, stop: int, budget: Budget) -> TreeNumbering:
        """Return a numbering in which at least the trees before number `stop` are in order."""
        if walk.cycles:
            raise ValueError("This forest has a cycle, so an order must choose among its trees.")
        numbering = TreeNumbering(forest, walk, stop + 1, budget)
        numbering.is_sorted = walk.is_ambiguous
        return numbering

    def drops_trees(self, walk: Walk) -> bool:
        """Tell whether this order may leave out some derivations, and so affects the count."""
        return bool(walk.cycles)

    def for_pickling(self, listing: Listing) -> Order:
        """Return an equivalent order for `listing` that does not refer to the grammar."""
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), ()


class Listing:
    """The trees of `forest`, in `order`. Nothing is counted or ordered until it is needed.

    `new_budget` makes the budget for each later use. An engine that deletes events, as the
    stepwise engine does, passes the number of events it made as `event_count`.
    """

    def __init__(
        self,
        forest: PackedForest,
        order: Order,
        new_budget: Callable[[], Budget],
        event_count: int | None = None,
    ) -> None:
        self.forest = forest
        self._order = order
        self.new_budget = new_budget
        self.event_count = event_count
        #: The result of `count`, once it has been asked for.
        self.known_count: int | None = None
        self._walk: Walk | None = None
        self._numbering: TreeNumbering | None = None

    def __bool__(self) -> bool:
        return bool(self.forest.roots)

    def __iter__(self) -> Iterator[Tree]:
        return chain.from_iterable(self.batches(Tree))

    def __reduce__(self) -> tuple[Any, ...]:
        order = self._order.for_pickling(self)
        return Listing, (self.forest, order, self.new_budget, self.event_count)

    def walk(self, budget: Budget | None = None) -> Walk:
        if self._walk is None:
            self._walk = self.forest.walk(budget or self.new_budget())
        return self._walk

    def count(self, budget: Budget | None = None) -> int:
        if self.known_count is None:
            budget = budget or self.new_budget()
            forest, walk = self.forest, self.walk(budget)
            if self._order.drops_trees(walk):
                numbering = self.numbering(2, budget)  # a `stop` of 1 might give a partial one
                forest, walk = numbering.forest, numbering.walk
            self.known_count = CountSemiring(forest, walk, None, budget).total
        return self.known_count

    def tree(self, k: int) -> Tree:
        """Return tree number `k`, without building those before it. -1 is the last tree."""
        index, budget = operator.index(k), self.new_budget()
        if index < 0:
            index += self.count(budget)
        numbering = self.numbering(index + 1, budget)
        if not 0 <= index < numbering.total:
            count = number_text(self.count(budget))
            raise IndexError(f"There is no tree {number_text(k)}: the forest has {count}.")
        return next(numbering.batches(index, index + 1, Tree, budget.max_memory))[0]

    def numbering(self, stop: int, budget: Budget) -> TreeNumbering:
        """Return a numbering that covers the trees before number `stop`."""
        known = self._numbering
        if known is None or (known.is_partial and known.cap < stop):
            known = self._order.number(self.forest, self.walk(budget), stop, budget)
        if known.total == known.cap < stop:
            # The counts were capped too low. A much higher cap makes it rare to count again.
            cap = max(stop, known.cap << 20)
            is_sorted, known = known.is_sorted, TreeNumbering(known.forest, known.walk, cap, budget)
            known.is_sorted = is_sorted
        self._numbering = known
        return known

    def batches(self, tree_class: TreeClass, most: Any = inf) -> Generator[list[Any], None, bool]:
        """Yield the first `most` trees in lists, and then return whether there are more."""
        done = 0
        while self.forest.roots:
            budget = self.new_budget()
            numbering = self.numbering(done + 1, budget)
            stop = min(numbering.total, most)
            yield from numbering.batches(done, stop, tree_class, budget.max_memory)
            if stop < numbering.total or numbering.total < numbering.cap:
                return bool(stop < numbering.total)
            done = stop
        return False
