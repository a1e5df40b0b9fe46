"""Draw random derivations top-down, choosing each hyperedge in proportion to its inside weight."""

from collections.abc import Callable
from math import inf

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, Block, float_column, grow_columns, new_column
from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.semirings import InsideSemiring
from nltk_cad.forest.weights import Weights

_INITIAL_ROWS = 256


class DampedInsideSemiring(InsideSemiring):
    """Inside weights that stay finite: the rules of a divergent cycle are made to weigh less."""

    def __init__(self, forest: PackedForest, weights: Weights, budget: Budget) -> None:
        InsideSemiring.__init__(self, forest, weights, budget)
        self._damping = float_column(forest.item_count, budget)  # a logarithm, by complete event

    def rule_log_weight(self, item: int, right: int) -> float:
        # A complete event is the right part of only one hyperedge, so it identifies the hyperedge.
        return InsideSemiring.rule_log_weight(self, item, right) - self._damping[right]

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        before = {item: self.log_weight[item] for item in cycle}
        damping = 0.0
        while not self._converges(before, hyperedges, damping):
            damping = 2 * damping + 1
        if damping:  # halve the weights again, as a sum that barely converges gives huge trees
            self._converges(before, hyperedges, damping + 1)

    def _converges(
        self, before: dict[int, float], hyperedges: list[tuple[int, int, int]], damping: float
    ) -> bool:
        for item, _, right in hyperedges:
            if self.forest.item_kind[item] != EVENT:
                self._damping[right] = damping
        for item in before:
            self.log_weight[item] = before[item]
        InsideSemiring.solve(self, list(before), hyperedges)
        return inf not in [self.log_weight[item] for item in before]


class Sampler:
    """Draws derivations from a forest that has been folded with `inside`.

    On the first visit to an item, each of its hyperedges gets an *entry* with the cumulative weight
    up to that hyperedge. A draw is then a binary search among the item's entries.
    """

    def __init__(self, inside: InsideSemiring, random: Callable[[], float]) -> None:
        self._inside = inside
        self._forest = forest = inside.forest
        self._random = random
        block = Block(2 * forest.item_count + forest.hyperedge_count, inside.budget)
        self._first_entry = block.take(forest.item_count)
        self._stop_entry = block.take(forest.item_count)
        self._entry_hyperedge = block.take(forest.hyperedge_count)
        self._cumulative_weight = float_column(forest.hyperedge_count, inside.budget)
        self._entry_count = 0
        # The derivation being drawn, breadth first: its items, and the hyperedge drawn for each.
        self._items = new_column(_INITIAL_ROWS)
        self._hyperedges = new_column(_INITIAL_ROWS)

    def draw(self, root: int, budget: Budget) -> Derivations:
        """Return a table of one derivation of `root`. The root is in the last row."""
        forest, size = self._forest, self._draw_hyperedges(root, budget)
        derivations, part = Derivations(forest, budget, size), 0
        for place in range(size - 1, -1, -1):  # backwards, so parts are used in row order
            hyperedge, left, right = self._hyperedges[place], NONE, NONE
            if hyperedge != NONE:
                right, part = part, part + 1
                if forest.left_part[hyperedge] != NONE:
                    left, part = part, part + 1
            derivations.add(self._items[place], left, left + 1, right, right + 1)
        return derivations

    def _draw_hyperedges(self, root: int, budget: Budget) -> int:
        """Fill `_items` and `_hyperedges` with one derivation, and return its number of items."""
        forest, place, size = self._forest, 0, 1
        self._items[0] = root
        while place < size:
            budget.spend(4)
            if size + 2 > len(self._items):
                grow_columns(self, ("_items", "_hyperedges"), 0, budget)
            hyperedge = self._hyperedges[place] = self._draw_hyperedge(self._items[place])
            if hyperedge != NONE:
                if forest.left_part[hyperedge] != NONE:
                    self._items[size] = forest.left_part[hyperedge]
                    size += 1
                self._items[size] = forest.right_part[hyperedge]
                size += 1
            place += 1
        return size

    def _draw_hyperedge(self, item: int) -> int:
        hyperedge = self._forest.first_hyperedge[item]
        if hyperedge == NONE or self._forest.next_hyperedge[hyperedge] == NONE:
            return hyperedge
        if not self._stop_entry[item]:
            self._accumulate(item)
        low, high = self._first_entry[item], self._stop_entry[item] - 1
        drawn = self._random()
        drawn *= self._cumulative_weight[high]
        while low < high:
            middle = low + (high - low) // 2
            if self._cumulative_weight[middle] > drawn:
                high = middle
            else:
                low = middle + 1
        return self._entry_hyperedge[low]

    def _accumulate(self, item: int) -> None:
        forest, inside, total = self._forest, self._inside, 0.0
        self._first_entry[item] = self._entry_count
        hyperedge = forest.first_hyperedge[item]
        while hyperedge != NONE:
            left, right = forest.left_part[hyperedge], forest.right_part[hyperedge]
            weight = inside.hyperedge_log_weight(item, left, right)
            total += 2.0 ** (weight - inside.log_weight[item])
            self._entry_hyperedge[self._entry_count] = hyperedge
            self._cumulative_weight[self._entry_count] = total
            self._entry_count += 1
            hyperedge = forest.next_hyperedge[hyperedge]
        self._stop_entry[item] = self._entry_count
