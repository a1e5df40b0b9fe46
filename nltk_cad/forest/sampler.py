"""The random choice: from the top down, each link in proportion to the weight of its trees."""

from __future__ import annotations

from array import array
from collections.abc import Callable
from math import inf
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, filled, grown, next_capacity
from nltk_cad.forest.derivations import Derivations
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.semirings import Total

_SMALL = 256


class Damped(Total):
    """Where the trees of a cycle have no finite sum, makes its rules weigh less until they do."""

    def __init__(self, forest: PackedForest, rule_weight: array[float], budget: Budget) -> None:
        Total.__init__(self, forest, rule_weight, budget)
        budget.charge(8 * forest.item_count)
        self._damping: Any = filled(forest.item_count, 0, "d")  # by complete event

    def own_weight(self, item: int, right: int) -> float:
        """Return the weight of the rule that a link applies, less its damping."""
        # A complete event is the right part of no link but its node's.
        return Total.own_weight(self, item, right) - self._damping[right]  # type: ignore[no-any-return]

    def solve(self, cycle: list[int], links: list[tuple[int, int, int]]) -> None:
        """Sum the cycle. With the least damping that would do, trees might still be huge."""
        before = {}
        for item in cycle:
            before[item] = self.item_weight[item]
        damping = 0.0
        while not self._converges(before, links, damping):
            damping = 2 * damping + 1
        if damping:
            self._converges(before, links, damping + 1)

    def _converges(
        self, before: dict[int, float], links: list[tuple[int, int, int]], damping: float
    ) -> bool:
        for item, _, right in links:
            if self.forest.item_kind[item] != EVENT:
                self._damping[right] = damping
        for item in before:
            self.item_weight[item] = before[item]
        Total.solve(self, list(before), links)
        for item in before:  # noqa: SIM110, as compiled methods cannot hold a generator
            if self.item_weight[item] == inf:
                return False
        return True


class Lottery:
    """Draws derivations from a forest that has been folded with `totals`.

    The first time that an item is met, its links become *tickets*, each with the sum of the chances
    up to its own. After that a draw is a binary search.
    """

    def __init__(self, totals: Total, random: Callable[[], float]) -> None:
        self._totals = totals
        self._forest = forest = totals.forest
        self._random = random
        totals.budget.charge(8 * forest.item_count + 12 * forest.link_count)
        self._first_ticket = filled(forest.item_count)
        self._stop_ticket = filled(forest.item_count)
        self._ticket_link = filled(forest.link_count)
        self._ticket_sum: Any = filled(forest.link_count, 0, "d")
        self._ticket_count = 0
        # The derivation in the making, breadth first: its items, and the link drawn for each.
        self._items = filled(_SMALL)
        self._links = filled(_SMALL)

    def draw(self, root: int, budget: Budget) -> Derivations:
        """Return the rows of one derivation of `root`, whose own row is the last."""
        forest, size = self._forest, self._choose(root, budget)
        derivations, part = Derivations(forest, budget, size), 0
        for place in range(size - 1, -1, -1):  # so parts are used in the order of their rows
            link, left, right = self._links[place], NONE, NONE
            if link != NONE:
                right, part = part, part + 1
                if forest.link_left[link] != NONE:
                    left, part = part, part + 1
            derivations.add(self._items[place], left, left + 1, right, right + 1)
        return derivations

    def _choose(self, root: int, budget: Budget) -> int:
        """Draw all the links, and return how many items there are."""
        forest, place, size = self._forest, 0, 1
        self._items[0] = root
        while place < size:
            budget.spend(4)
            if size + 2 > len(self._items):
                capacity = next_capacity(len(self._items), 0, 8, budget)
                self._items, self._links = (
                    grown(self._items, capacity),
                    grown(self._links, capacity),
                )
            link = self._links[place] = self._link_of(self._items[place])
            if link != NONE:
                if forest.link_left[link] != NONE:
                    self._items[size] = forest.link_left[link]
                    size += 1
                self._items[size] = forest.link_right[link]
                size += 1
            place += 1
        return size

    def _link_of(self, item: int) -> int:
        link = self._forest.first_link[item]
        if link == NONE or self._forest.link_next[link] == NONE:
            return link
        if not self._stop_ticket[item]:
            self._make_tickets(item)
        low, high = self._first_ticket[item], self._stop_ticket[item] - 1
        drawn = self._random()
        drawn *= self._ticket_sum[high]
        while low < high:
            middle = low + (high - low) // 2
            if self._ticket_sum[middle] > drawn:
                high = middle
            else:
                low = middle + 1
        return self._ticket_link[low]

    def _make_tickets(self, item: int) -> None:
        forest, totals, total = self._forest, self._totals, 0.0
        self._first_ticket[item] = self._ticket_count
        link = forest.first_link[item]
        while link != NONE:
            weight = totals.link_weight(item, forest.link_left[link], forest.link_right[link])
            total += 2.0 ** (weight - totals.item_weight[item])
            self._ticket_link[self._ticket_count] = link
            self._ticket_sum[self._ticket_count] = total
            self._ticket_count += 1
            link = forest.link_next[link]
        self._stop_ticket[item] = self._ticket_count
