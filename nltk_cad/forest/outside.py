"""Outside weights: for each item, that of all the parses around it, without the item's own."""

from __future__ import annotations

from array import array
from math import inf

from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.forest import weights
from nltk_cad.forest.equations import Term, solve
from nltk_cad.forest.semirings import Total

_NEVER = -inf


class Outside:
    """Goes back along a `walk` that has been folded with `inside`."""

    def __init__(self, walk: Walk, inside: Total) -> None:
        self._walk = walk
        self._inside = inside
        self._terms: list[Term] = []
        inside.budget.charge(8 * inside.forest.item_count)
        self.item_weight = array("d", [_NEVER]) * inside.forest.item_count
        for root in inside.forest.roots:
            self.item_weight[root] = 0.0
        firsts, stop = {stop: first for first, stop in walk.cycles.items()}, walk.size
        while stop:
            first = firsts.get(stop, stop - 1)
            self._finish(first, stop)
            stop = first

    def _finish(self, first: int, stop: int) -> None:
        """Settle the weights of one component, and pass them on to its parts."""
        if stop > first + 1:
            cycle = {}
            for place in range(first, stop):
                cycle[self._walk.order[place]] = self.item_weight[self._walk.order[place]]
                self._pass_on(self._walk.order[place], first, True)
            for item, weight in solve(cycle, self._terms, self._inside.budget).items():
                self.item_weight[item] = weight
            self._terms = []
        for place in range(first, stop):
            self._pass_on(self._walk.order[place], first, False)

    def _pass_on(self, item: int, first: int, is_within: bool) -> None:
        """Deal with the parts of `item` within its component, or else with the others."""
        forest, inside = self._inside.forest, self._inside
        link = forest.first_link[item]
        while link != NONE:
            inside.budget.spend(2)
            left, right = forest.link_left[link], forest.link_right[link]
            if self._walk.is_within(right, first) == is_within:
                beside = (
                    inside.own_weight(item, right) if left == NONE else inside.item_weight[left]
                )
                self._give(right, item, beside, is_within)
            if left != NONE and self._walk.is_within(left, first) == is_within:
                self._give(left, item, inside.item_weight[right], is_within)
            link = forest.link_next[link]

    def _give(self, part: int, item: int, beside: float, is_within: bool) -> None:
        if is_within:
            self._terms.append(Term(part, beside, [item]))
        elif self.item_weight[item] + beside > _NEVER:
            weight = self.item_weight[item] + beside
            self.item_weight[part] = weights.weight_sum(self.item_weight[part], weight)
