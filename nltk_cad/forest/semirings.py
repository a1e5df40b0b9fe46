"""The semirings of a probabilistic grammar: the best derivation, and the sum of all."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import inf
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, NONE, Block, grow_columns, new_column
from nltk_cad.forest.equations import Monomial, solve
from nltk_cad.forest.fold import Semiring
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.weights import NEAR, log_add, safe_log2

_LOG_ZERO = -inf
_UNWEIGHED = MAX_ROWS  # in place of a best link's right part
_MOST_TIES = 50_000  # beyond two for each item


class WeightedSemiring(Semiring):
    """Values are weights, so their product is a sum. A subclass says how links add up."""

    #: The columns that have a row for each item, and grow with the forest.
    _COLUMNS: tuple[str, ...] = ("log_weight",)

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        super().__init__(forest, budget)
        self._rule_weight = rule_weight
        #: The weight of each item, without that of the rule which an event may complete.
        self.log_weight: Any = new_column(0, 0, "d")
        grow_columns(self, self._COLUMNS, len(self.forest.item_kind), self.budget)

    def zero(self, item: int) -> None:
        """Make `item` impossible so far."""
        if item >= len(self.log_weight):
            grow_columns(self, self._COLUMNS, len(self.forest.item_kind), self.budget)
        self.log_weight[item] = _LOG_ZERO

    def one(self, item: int) -> None:
        """Give a leaf the weight of its unit, and an empty rule none."""
        self.zero(item)
        probs = self.forest.lattice.unit_prob
        is_weighted = self.forest.item_kind[item] == LEAF and len(probs) > 0
        self.log_weight[item] = safe_log2(probs[self.forest.item_label[item]]) if is_weighted else 0

    def hyperedge_weight(self, item: int, left: int, right: int) -> float:
        """Return the weight that `item` gets through a link."""
        if left != NONE:  # so the item is an event, and no rule is applied
            return self.log_weight[right] + self.log_weight[left]  # type: ignore[no-any-return]
        return self.rule_weight_in(item, right) + self.log_weight[right]  # type: ignore[no-any-return]

    def rule_weight_in(self, item: int, right: int) -> float:
        """Return what a link adds to the weights of its parts: that of the rule it applies."""
        if self.forest.item_kind[item] != EVENT and self.forest.item_kind[right] == EVENT:
            return self._rule_weight[self.forest.item_label[right]]
        return 0.0


class ViterbiSemiring(WeightedSemiring):
    """Gives each item its best link. Those never form a cycle."""

    _COLUMNS: tuple[str, ...] = "log_weight", "best_left", "best_right"

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        self.best_left = new_column(0)
        self.best_right = new_column(0)
        super().__init__(forest, rule_weight, budget)

    def zero(self, item: int) -> None:
        """Give `item` no link so far."""
        WeightedSemiring.zero(self, item)
        self.best_right[item] = _UNWEIGHED

    def one(self, item: int) -> None:
        """Weigh an item that needs no link."""
        WeightedSemiring.one(self, item)
        self.best_left[item] = self.best_right[item] = NONE

    def add(self, item: int, left: int, right: int) -> None:
        """Take a link if it is better. A tie goes by their order, and not by which came first."""
        weight, rival = self.hyperedge_weight(item, left, right), self.best_right[item]
        if (
            weight > self.log_weight[item]
            or rival == _UNWEIGHED
            or (weight == self.log_weight[item] and self.forest.comes_before(right, rival))
        ):
            self._take(item, left, right, weight)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Try the links again and again, until none is strictly better (Bellman and Ford)."""
        improved = True
        while improved:
            improved = False
            self.budget.spend(len(hyperedges))
            for item, left, right in hyperedges:
                if self._is_weighed(left) and self._is_weighed(right):
                    weight = self.hyperedge_weight(item, left, right)
                    if weight > self.log_weight[item] or not self._is_weighed(item):
                        self._take(item, left, right, weight)
                        improved = True

    def best_forest(self, roots: Sequence[int]) -> PackedForest:
        """Return the forest in which each item has only its best link, numbered as the item is."""
        count = self.forest.item_count
        first_hyperedge = new_column(count, 0, "i", self.budget)
        for item in range(count):
            first_hyperedge[item] = NONE if self.best_right[item] in (NONE, _UNWEIGHED) else item
        hyperedges = [
            first_hyperedge,
            self.best_left[:count],
            self.best_right[:count],
            new_column(count, NONE),
        ]
        return self.forest.with_hyperedges(hyperedges, roots)

    def _is_weighed(self, part: int) -> bool:
        return part == NONE or self.best_right[part] != _UNWEIGHED

    def _take(self, item: int, left: int, right: int, weight: float) -> None:
        self.log_weight[item] = weight
        self.best_left[item] = left
        self.best_right[item] = right


class NearTieSemiring(ViterbiSemiring):
    """Also keeps the links that come so near to the best that rounding may decide.

    Where nearly everything ties they are cubic in number, so past a point it `gives_up` on them.
    """

    _COLUMNS = "log_weight", "best_left", "best_right", "_first_tie"

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        # By item a chain of such links, the best included. Most items have none.
        self._first_tie = new_column(0)
        self._ties = new_column(0)  # for each, its left part, its right part and the next
        self._tie_count = 0
        self.gives_up = False
        super().__init__(forest, rule_weight, budget)

    def zero(self, item: int) -> None:
        """Give `item` no link so far."""
        WeightedSemiring.zero(self, item)
        self.best_right[item] = _UNWEIGHED
        self._first_tie[item] = NONE

    def add(self, item: int, left: int, right: int) -> None:
        """Take a link if it is better, and note it if it all but ties."""
        weight = self.hyperedge_weight(item, left, right)
        if weight > self.log_weight[item] + NEAR:
            self._first_tie[item] = NONE
            self._take(item, left, right, weight)
        elif weight >= self.log_weight[item] - NEAR:
            if weight > _LOG_ZERO:
                self._note_tie(item, left, right)
            ViterbiSemiring.add(self, item, left, right)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Find the best links, and then note the others that all but tie."""
        rivals = list(hyperedges)
        for item in cycle:  # a link on the cycle may push these out by rounding alone
            if self._is_weighed(item):
                rivals.append((item, self.best_left[item], self.best_right[item]))
        ViterbiSemiring.solve(self, cycle, hyperedges)
        for item, left, right in rivals:
            weight = self.hyperedge_weight(item, left, right)
            if weight > _LOG_ZERO and weight >= self.log_weight[item] - NEAR:
                self._note_tie(item, left, right)

    def near_forest(self, roots: Sequence[int]) -> PackedForest | None:
        """Return the forest of the best links and those that all but tie, if there are any such."""
        if not self._tie_count:
            return None
        count = self.forest.item_count
        size = count + self._tie_count
        block = Block(count + 3 * size, self.budget)
        first, nexts = block.take(count), block.take(size)
        lefts, rights = block.take(size), block.take(size)
        for item in range(count):  # its best link is numbered as it is, and the others follow
            first[item] = NONE if self.best_right[item] in (NONE, _UNWEIGHED) else item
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
        if self._tie_count > _MOST_TIES + 2 * self.forest.item_count:
            self.budget.charge(-4 * len(self._ties))
            self._ties, self._tie_count, self.gives_up = new_column(0), 0, True
        if not self.gives_up and (left != self.best_left[item] or right != self.best_right[item]):
            if self._first_tie[item] == NONE:
                self._chain(item, self.best_left[item], self.best_right[item])
            self._chain(item, left, right)

    def _chain(self, item: int, left: int, right: int) -> None:
        tie = self._tie_count
        if 3 * tie + 3 > len(self._ties):
            grow_columns(self, ("_ties",), 192, self.budget)
        self._tie_count += 1
        self._ties[3 * tie] = left
        self._ties[3 * tie + 1] = right
        self._ties[3 * tie + 2] = self._first_tie[item]
        self._first_tie[item] = tie


class InsideSemiring(WeightedSemiring):
    """Gives each item the sum of the probabilities of all its derivations."""

    def add(self, item: int, left: int, right: int) -> None:
        """Add the probability of a link."""
        weight = self.hyperedge_weight(item, left, right)
        if weight > _LOG_ZERO:  # which also leaves out zero times infinity
            self.log_weight[item] = log_add(self.log_weight[item], weight)

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Sum the infinitely many derivations, as the solution of a system of equations."""
        members = set(cycle)
        terms = [self._term(item, left, right, members) for item, left, right in hyperedges]
        constants = {item: self.log_weight[item] for item in cycle}
        for item, weight in solve(constants, terms, self.budget).items():
            self.log_weight[item] = weight

    def _term(self, item: int, left: int, right: int, members: set[int]) -> Monomial:
        weight, unknowns = self.rule_weight_in(item, right), []
        for part in (left, right):
            if part in members:
                unknowns.append(part)
            elif part != NONE:
                weight += self.log_weight[part]
        return Monomial(item, weight, unknowns)
