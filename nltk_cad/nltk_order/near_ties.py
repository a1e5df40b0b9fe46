"""Finds the derivations that are so near to the best that NLTK's rounding decides among them.

A *near tie* is a hyperedge whose log weight is within `TIE_MARGIN` of its item's best.
"""

from collections.abc import Sequence
from math import inf

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, Block, grow_columns, new_column
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.forest.weights import Weights
from nltk_cad.nltk_order.viterbi_ties import TIE_MARGIN

_LOG_ZERO = -inf
_MAX_TIES = 50_000  # in addition to two for each item


class NearTieSemiring(ViterbiSemiring):
    """Also records near ties, but gives up if they are too many: their number can be cubic."""

    _COLUMNS = "log_weight", "best_left", "best_right", "_first_tie"

    def __init__(self, forest: PackedForest, weights: Weights, budget: Budget) -> None:
        # By item, a chain of its near ties and its best hyperedge. Most chains are empty.
        self._first_tie = new_column(0)
        self._ties = new_column(0)  # three numbers for each tie: left part, right part, next tie
        self._tie_count = 0
        self.has_given_up = False
        super().__init__(forest, weights, budget)

    def zero(self, item: int) -> None:
        ViterbiSemiring.zero(self, item)
        self._first_tie[item] = NONE

    def add(self, item: int, left: int, right: int) -> None:
        weight = self.hyperedge_log_weight(item, left, right)
        if weight > self.log_weight[item] + TIE_MARGIN:
            self._first_tie[item] = NONE
            self.set_best(item, left, right, weight)
        elif weight >= self.log_weight[item] - TIE_MARGIN:
            if weight > _LOG_ZERO:
                self._note_tie(item, left, right)
            ViterbiSemiring.add(self, item, left, right)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        rivals = list(hyperedges)
        for item in cycle:  # a hyperedge on the cycle may displace the best by rounding alone
            if self.has_derivation(item):
                rivals.append((item, self.best_left[item], self.best_right[item]))
        ViterbiSemiring.solve(self, cycle, hyperedges)
        for item, left, right in rivals:
            weight = self.hyperedge_log_weight(item, left, right)
            if weight > _LOG_ZERO and weight >= self.log_weight[item] - TIE_MARGIN:
                self._note_tie(item, left, right)

    def near_forest(self, roots: Sequence[int]) -> PackedForest | None:
        """Return the forest of the best hyperedges and the near ties, or `None` with no ties."""
        if not self._tie_count:
            return None
        count = self.forest.item_count
        size = count + self._tie_count
        block = Block(count + 3 * size, self.budget)
        first, nexts = block.take(count), block.take(size)
        lefts, rights = block.take(size), block.take(size)
        for item in range(count):  # the best hyperedge takes the item's number; ties come later
            first[item] = (
                item if self.has_derivation(item) and self.best_right[item] != NONE else NONE
            )
            lefts[item], rights[item] = self.best_left[item], self.best_right[item]
            hyperedge, tie = item, self._first_tie[item]
            while tie != NONE:
                left, right = self._ties[3 * tie], self._ties[3 * tie + 1]
                if left != lefts[item] or right != rights[item]:
                    nexts[hyperedge] = count + tie
                    hyperedge = count + tie
                    lefts[hyperedge], rights[hyperedge] = left, right
                tie = self._ties[3 * tie + 2]
            nexts[hyperedge] = NONE
        return self.forest.with_hyperedges([first, lefts, rights, nexts], roots)

    def _note_tie(self, item: int, left: int, right: int) -> None:
        if self._tie_count > _MAX_TIES + 2 * self.forest.item_count:
            self.budget.charge(-4 * len(self._ties))
            self._ties, self._tie_count, self.has_given_up = new_column(0), 0, True
        is_best = left == self.best_left[item] and right == self.best_right[item]
        if not self.has_given_up and not is_best:
            if self._first_tie[item] == NONE:
                self._push_tie(item, self.best_left[item], self.best_right[item])
            self._push_tie(item, left, right)

    def _push_tie(self, item: int, left: int, right: int) -> None:
        tie = self._tie_count
        if 3 * tie + 3 > len(self._ties):
            grow_columns(self, ("_ties",), 192, self.budget)
        self._tie_count += 1
        self._ties[3 * tie] = left
        self._ties[3 * tie + 1] = right
        self._ties[3 * tie + 2] = self._first_tie[item]
        self._first_tie[item] = tie
