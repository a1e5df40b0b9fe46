"""The semirings of a probabilistic grammar: the best derivation, and the sum of all."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, NONE, filled, grown
from nltk_cad.forest.fold import Semiring
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.probabilistic.equations import Term, solve
from nltk_cad.probabilistic.weights import weight_of, weight_sum

_NEVER = -inf
_UNWEIGHED = MAX_ROWS  # in place of a best link's right part


class Weighted(Semiring):
    """Values are weights, so their product is a sum. A subclass says how links add up."""

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        super().__init__(forest, budget)
        self._rule_weight = rule_weight
        #: The weight of each item, without that of the rule which an event may complete.
        self.item_weight: Any = filled(0, 0, "d")
        self.grow()

    def zero(self, item: int) -> None:
        """Make `item` impossible so far."""
        if item >= len(self.item_weight):
            self.grow()
        self.item_weight[item] = _NEVER

    def one(self, item: int) -> None:
        """Give a leaf the weight of its unit, and an empty rule none."""
        self.zero(item)
        probs = self.forest.lattice.unit_prob
        is_weighted = self.forest.item_kind[item] == LEAF and len(probs) > 0
        self.item_weight[item] = (
            weight_of(probs[self.forest.item_label[item]]) if is_weighted else 0
        )

    def link_weight(self, item: int, left: int, right: int) -> float:
        """Return the weight that `item` gets through a link."""
        if left != NONE:  # so the item is an event, and no rule is applied
            return self.item_weight[right] + self.item_weight[left]  # type: ignore[no-any-return]
        return self.own_weight(item, right) + self.item_weight[right]  # type: ignore[no-any-return]

    def own_weight(self, item: int, right: int) -> float:
        """Return what a link adds to the weights of its parts: that of the rule it applies."""
        if self.forest.item_kind[item] != EVENT and self.forest.item_kind[right] == EVENT:
            return self._rule_weight[self.forest.item_label[right]]
        return 0.0

    def grow(self) -> None:
        """Keep up with the forest's columns."""
        self.budget.charge(8 * (len(self.forest.item_kind) - len(self.item_weight)))
        self.item_weight = grown(self.item_weight, len(self.forest.item_kind))


class Best(Weighted):
    """Gives each item its best link. Those never form a cycle."""

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        self.best_left = filled(0)
        self.best_right = filled(0)
        super().__init__(forest, rule_weight, budget)

    def zero(self, item: int) -> None:
        """Give `item` no link so far."""
        Weighted.zero(self, item)
        self.best_right[item] = _UNWEIGHED

    def one(self, item: int) -> None:
        """Weigh an item that needs no link."""
        Weighted.one(self, item)
        self.best_left[item] = self.best_right[item] = NONE

    def add(self, item: int, left: int, right: int) -> None:
        """Take a link if it is better. A tie goes by their order, and not by which came first."""
        weight, rival = self.link_weight(item, left, right), self.best_right[item]
        if (
            weight > self.item_weight[item]
            or rival == _UNWEIGHED
            or (weight == self.item_weight[item] and self.forest.comes_before(right, rival))
        ):
            self._take(item, left, right, weight)

    def solve(self, cycle: list[int], links: list[tuple[int, int, int]]) -> None:
        """Try the links again and again, until none is strictly better (Bellman and Ford)."""
        improved = True
        while improved:
            improved = False
            self.budget.spend(len(links))
            for item, left, right in links:
                if self._is_weighed(left) and self._is_weighed(right):
                    weight = self.link_weight(item, left, right)
                    if weight > self.item_weight[item] or not self._is_weighed(item):
                        self._take(item, left, right, weight)
                        improved = True

    def best_forest(self, roots: Sequence[int]) -> PackedForest:
        """Return the forest in which each item has only its best link, numbered as the item is."""
        count = self.forest.item_count
        self.budget.charge(8 * count)
        first_link = filled(count)
        for item in range(count):
            first_link[item] = NONE if self.best_right[item] in (NONE, _UNWEIGHED) else item
        links = [first_link, self.best_left[:count], self.best_right[:count], filled(count, NONE)]
        return self.forest.relinked(links, roots)

    def _is_weighed(self, part: int) -> bool:
        return part == NONE or self.best_right[part] != _UNWEIGHED

    def _take(self, item: int, left: int, right: int, weight: float) -> None:
        self.item_weight[item] = weight
        self.best_left[item] = left
        self.best_right[item] = right

    def grow(self) -> None:
        """Keep up with the forest's columns."""
        Weighted.grow(self)
        self.budget.charge(8 * (len(self.item_weight) - len(self.best_left)))
        self.best_left = grown(self.best_left, len(self.item_weight))
        self.best_right = grown(self.best_right, len(self.item_weight))


class Total(Weighted):
    """Gives each item the sum of the probabilities of all its derivations."""

    def add(self, item: int, left: int, right: int) -> None:
        """Add the probability of a link."""
        weight = self.link_weight(item, left, right)
        if weight > _NEVER:  # which also leaves out zero times infinity
            self.item_weight[item] = weight_sum(self.item_weight[item], weight)

    def solve(self, cycle: list[int], links: list[tuple[int, int, int]]) -> None:
        """Sum the infinitely many derivations, as the solution of a system of equations."""
        members = set(cycle)
        terms = [self._term(item, left, right, members) for item, left, right in links]
        constants = {item: self.item_weight[item] for item in cycle}
        for item, weight in solve(constants, terms, self.budget).items():
            self.item_weight[item] = weight

    def _term(self, item: int, left: int, right: int, members: set[int]) -> Term:
        weight, unknowns = self.own_weight(item, right), []
        for part in (left, right):
            if part in members:
                unknowns.append(part)
            elif part != NONE:
                weight += self.item_weight[part]
        return Term(item, weight, unknowns)
