"""The Viterbi semiring finds an item's best derivation. The inside semiring sums all of them."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, NONE, Block, float_column, grow_columns, new_column
from nltk_cad.forest.equations import Monomial, solve
from nltk_cad.forest.fold import Semiring
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.weights import Weights, log_add, safe_log2

_LOG_ZERO = -inf
_UNWEIGHED = MAX_ROWS  # in `best_right`, marks an item with no derivation yet


class WeightedSemiring(Semiring):
    """Values are log weights, so a product is an addition. A subclass defines the sum."""

    #: The columns that have a row for each item, and grow with the forest.
    _COLUMNS = ("log_weight",)  # type: tuple[str, ...]

    def __init__(
        self, forest: PackedForest, weights: Weights, rule_logs: array[float], budget: Budget
    ) -> None:
        super().__init__(forest, budget)
        self.weights = weights
        self._rule_log_weight = rule_logs
        #: The log weight of each item. A rule's weight counts in the node, not in the event.
        self.log_weight = float_column(0, budget)
        grow_columns(self, self._COLUMNS, len(self.forest.item_kind), self.budget)

    def zero(self, item: int) -> None:
        if item >= len(self.log_weight):
            grow_columns(self, self._COLUMNS, len(self.forest.item_kind), self.budget)
        self.log_weight[item] = _LOG_ZERO

    def one(self, item: int) -> None:
        self.zero(item)
        units = self.weights.by_unit
        is_weighted = self.forest.item_kind[item] == LEAF and len(units) > 0
        self.log_weight[item] = safe_log2(units[self.forest.item_label[item]]) if is_weighted else 0

    def hyperedge_log_weight(self, item: int, left: int, right: int) -> float:
        """Return the log weight that `item` gets through a hyperedge."""
        if left != NONE:  # so the item is an event, and no rule is applied
            return self.log_weight[right] + self.log_weight[left]
        return self.rule_log_weight(item, right) + self.log_weight[right]

    def rule_log_weight(self, item: int, right: int) -> float:
        """Return the log weight of the rule that a hyperedge applies, or 0 if it applies none."""
        if self.forest.item_kind[item] != EVENT and self.forest.item_kind[right] == EVENT:
            return self._rule_log_weight[self.forest.item_label[right]]
        return 0.0


class ViterbiSemiring(WeightedSemiring):
    """Finds the best hyperedge of each item. The best hyperedges never form a cycle."""

    _COLUMNS = "log_weight", "best_left", "best_right"  # type: tuple[str, ...]

    def __init__(self, forest: PackedForest, weights: Weights, budget: Budget) -> None:
        self.best_left = new_column(0)
        self.best_right = new_column(0)
        super().__init__(forest, weights, weights.log_max, budget)

    def zero(self, item: int) -> None:
        WeightedSemiring.zero(self, item)
        self.best_right[item] = _UNWEIGHED

    def one(self, item: int) -> None:
        WeightedSemiring.one(self, item)
        self.best_left[item] = self.best_right[item] = NONE

    def add(self, item: int, left: int, right: int) -> None:
        """Keep the better hyperedge. In a tie, keep the earlier in `sorted_hyperedges`."""
        weight, rival = self.hyperedge_log_weight(item, left, right), self.best_right[item]
        if (
            weight > self.log_weight[item]
            or rival == _UNWEIGHED
            or (weight == self.log_weight[item] and self.forest.comes_before(right, rival))
        ):
            self.set_best(item, left, right, weight)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Relax the hyperedges until none is strictly better (Bellman and Ford)."""
        for _ in range(len(cycle) + 1):
            improved = False
            self.budget.spend(len(hyperedges))
            for item, left, right in hyperedges:
                if self.has_derivation(left) and self.has_derivation(right):
                    weight = self.hyperedge_log_weight(item, left, right)
                    if weight > self.log_weight[item] or not self.has_derivation(item):
                        self.set_best(item, left, right, weight)
                        improved = True
            if not improved:
                break
        else:
            raise ValueError("A cycle of rules has a weight above 1, so no tree is the best.")

    def best_forest(self, roots: Sequence[int]) -> PackedForest:
        """Return a forest of only the best hyperedges. Each has the same number as its item."""
        count = self.forest.item_count
        first_hyperedge = Block(count, self.budget).take(count)
        for item in range(count):
            first_hyperedge[item] = NONE if self.best_right[item] in (NONE, _UNWEIGHED) else item
        lefts, rights = self.best_left[:count], self.best_right[:count]
        columns = [first_hyperedge, lefts, rights, new_column(count, NONE)]
        return self.forest.with_hyperedges(columns, roots)

    def has_derivation(self, part: int) -> bool:
        """Tell whether some derivation of `part` has been found. An absent part needs none."""
        return part == NONE or self.best_right[part] != _UNWEIGHED

    def set_best(self, item: int, left: int, right: int, weight: float) -> None:
        self.log_weight[item] = weight
        self.best_left[item] = left
        self.best_right[item] = right


class InsideSemiring(WeightedSemiring):
    """Computes each item's inside weight: the sum of the weights of all its derivations."""

    def __init__(self, forest: PackedForest, weights: Weights, budget: Budget) -> None:
        super().__init__(forest, weights, weights.log_sum, budget)

    def add(self, item: int, left: int, right: int) -> None:
        weight = self.hyperedge_log_weight(item, left, right)
        if weight > _LOG_ZERO:  # also false for NaN, which is zero times infinity
            self.log_weight[item] = log_add(self.log_weight[item], weight)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        members = set(cycle)
        terms = [self._monomial(item, left, right, members) for item, left, right in hyperedges]
        constants = {item: self.log_weight[item] for item in cycle}
        for item, weight in solve(constants, terms, self.budget).items():
            self.log_weight[item] = weight

    def _monomial(self, item: int, left: int, right: int, members: set[int]) -> Monomial:
        weight, unknowns = self.rule_log_weight(item, right), []
        for part in (left, right):
            if part in members:
                unknowns.append(part)
            elif part != NONE:
                weight += self.log_weight[part]
        return Monomial(item, weight, unknowns)
