"""A store that weighs its items while the sweep builds them."""

from __future__ import annotations

from array import array
from math import inf
from typing import TYPE_CHECKING, Any

from nltk_cad.base.columns import NONE, filled, grown, next_capacity
from nltk_cad.engine.kinds import EVENT, LEAF
from nltk_cad.engine.store import Store
from nltk_cad.probabilistic.weights import weight_of

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.lexical.coded import CodedLattice

_NEVER = -inf


class WeightedStore(Store):
    """Weighs a link at once if its parts are from earlier spans, whose weights are final.

    Links within a span, which may form cycles, are *deferred* to the end of the span. There are
    few of them. A subclass says how weights combine.
    """

    def __init__(self, rule_weight: array[float], lattice: CodedLattice, budget: Budget) -> None:
        super().__init__(256 + 4 * lattice.unit_count, budget)
        self._rule_weight = rule_weight
        self._unit_weight = array(
            "d", map(weight_of, lattice.unit_prob or [1] * lattice.unit_count)
        )
        #: The weight of each item, without that of the rule which an event may complete.
        self.item_weight: Any = filled(len(self.item_kind), 0, "d")
        self._span_first = 0
        self._deferred_count = 0
        self._deferred_item = filled(64)
        self._deferred_left = filled(64)
        self._deferred_right = filled(64)

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
        """Add an item, with no weight yet unless it needs no link."""
        item = Store.add_item(self, kind, label, start, end)
        self.item_weight[item] = self._unit_weight[label] if kind == LEAF else _NEVER
        return item

    def close_span(self) -> None:
        """Settle the weights of the items made since the last call."""
        if self._deferred_count:
            self.settle()
        self._deferred_count = 0
        self._span_first = self.item_count

    def settle(self) -> None:
        """Weigh the deferred links."""
        raise NotImplementedError

    def link_weight(self, item: int, left: int, right: int) -> float:
        """Return the weight that `item` gets through a link."""
        weight = self.own_weight(item, right) + self.item_weight[right]
        return weight if left == NONE else weight + self.item_weight[left]  # type: ignore[no-any-return]

    def own_weight(self, item: int, right: int) -> float:
        """Return what a link adds to the weights of its parts: that of the rule it applies."""
        if self.item_kind[item] != EVENT and self.item_kind[right] == EVENT:
            return self._rule_weight[self.item_label[right]]
        return 0.0

    def _defer(self, item: int, left: int, right: int) -> None:
        place = self._deferred_count
        if place == len(self._deferred_item):
            size = next_capacity(place, 0, 12, self.budget)
            self._deferred_item = grown(self._deferred_item, size, self.budget)
            self._deferred_left = grown(self._deferred_left, size, self.budget)
            self._deferred_right = grown(self._deferred_right, size, self.budget)
        self._deferred_count += 1
        self._deferred_item[place] = item
        self._deferred_left[place] = left
        self._deferred_right[place] = right

    def _grow_items(self) -> None:
        Store._grow_items(self)
        self.budget.charge(8 * (len(self.item_kind) - self.item_count))
        self.item_weight = grown(self.item_weight, len(self.item_kind), self.budget)

    def add_empty_rule(self, rule: int, point: int) -> int:
        """Add the event of an empty rule, which has no link to give it a weight."""
        item = self.add_item(EVENT, rule, point, point)
        self.item_weight[item] = 0.0
        return item
