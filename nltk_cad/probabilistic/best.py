"""The store for finding the most probable parses."""

from __future__ import annotations

from array import array
from typing import TYPE_CHECKING

from nltk_cad.base.columns import NONE, filled, grown
from nltk_cad.engine.kinds import LEAF
from nltk_cad.engine.store import Store
from nltk_cad.probabilistic.weighted import WeightedStore

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.lexical.coded import CodedLattice


class BestStore(WeightedStore):
    """Gives each item its best link, and keeps the others only if it `keeps_all`.

    Of links that tie, the first stays. The best links never form a cycle.
    """

    def __init__(
        self, rule_weight: array[float], lattice: CodedLattice, keeps_all: bool, budget: Budget
    ) -> None:
        super().__init__(rule_weight, lattice, budget)
        self._keeps_all = keeps_all
        self.best_left = filled(len(self.item_kind))
        #: One more than the right part, so that a new row means "no link yet".
        self._best_right = filled(len(self.item_kind))

    def add_link(self, item: int, left: int, right: int) -> None:
        """Weigh a way to build `item`."""
        if self._keeps_all:
            Store.add_link(self, item, left, right)
        if left == NONE or left >= self._span_first or right >= self._span_first:
            self._defer(item, left, right)
        else:  # so the item is an event, and no rule is applied
            self._offer(item, left, right, self.item_weight[right] + self.item_weight[left])

    def best_right(self, item: int) -> int:
        """Return the right part of the best link of `item`, or `NONE` if it has no link."""
        return self._best_right[item] - 1

    def settle(self) -> None:
        """Offer the deferred links again and again, until none is an improvement."""
        improved = True
        while improved:
            improved = False
            self.budget.spend(self._deferred_count)
            for place in range(self._deferred_count):
                item = self._deferred_item[place]
                left, right = self._deferred_left[place], self._deferred_right[place]
                if self._is_weighed(right) and (left == NONE or self._is_weighed(left)):
                    improved |= self._offer(item, left, right, self.link_weight(item, left, right))

    def _is_weighed(self, item: int) -> bool:
        """Tell whether `item` has a link yet, or is an empty rule or a leaf and needs none."""
        return (
            self._best_right[item] != 0
            or self.item_weight[item] == 0
            or self.item_kind[item] == LEAF
        )

    def _offer(self, item: int, left: int, right: int, weight: float) -> bool:
        if weight > self.item_weight[item] or self._best_right[item] == 0:
            self.item_weight[item] = weight
            self.best_left[item] = left
            self._best_right[item] = right + 1
            return True
        return False

    def _grow_items(self) -> None:
        WeightedStore._grow_items(self)
        self.budget.charge(8 * (len(self.item_kind) - self.item_count))
        self.best_left = grown(self.best_left, len(self.item_kind), self.budget)
        self._best_right = grown(self._best_right, len(self.item_kind), self.budget)
