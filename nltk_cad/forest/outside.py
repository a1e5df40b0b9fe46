"""Compute outside weights: for each item, the total weight of the rest of the parses that use it.

    outside[part] = the sum, over hyperedges with that part, of  outside[item] * sibling

The *sibling* is the inside weight of the other part, or the weight of the rule that is applied.
"""

from math import inf

from nltk_cad.base.columns import NONE, float_column
from nltk_cad.base.graphs import Walk
from nltk_cad.forest import weights
from nltk_cad.forest.equations import Monomial, solve
from nltk_cad.forest.semirings import InsideSemiring

_LOG_ZERO = -inf


class Outside:
    """Computes each item's outside `log_weight`, going backwards over a folded `walk`."""

    def __init__(self, walk: Walk, inside: InsideSemiring) -> None:
        self._walk = walk
        self._inside = inside
        self._terms: list[Monomial] = []
        self.log_weight = float_column(inside.forest.item_count, inside.budget, _LOG_ZERO)
        for root in inside.forest.roots:
            self.log_weight[root] = 0.0
        firsts, stop = {stop: first for first, stop in walk.cycles.items()}, walk.size
        while stop:
            first = firsts.get(stop, stop - 1)
            self._finish_component(first, stop)
            stop = first

    def _finish_component(self, first: int, stop: int) -> None:
        """Solve a strongly connected component, and pass its weights to the parts below it."""
        if stop > first + 1:
            cycle = {}
            for place in range(first, stop):
                cycle[self._walk.order[place]] = self.log_weight[self._walk.order[place]]
                self._pass_to_parts(self._walk.order[place], first, True)
            for item, weight in solve(cycle, self._terms, self._inside.budget).items():
                self.log_weight[item] = weight
            self._terms = []
        for place in range(first, stop):
            self._pass_to_parts(self._walk.order[place], first, False)

    def _pass_to_parts(self, item: int, first: int, on_cycle: bool) -> None:
        """Visit the parts of `item` that are in its component if `on_cycle`, or else the rest."""
        forest, inside = self._inside.forest, self._inside
        hyperedge = forest.first_hyperedge[item]
        while hyperedge != NONE:
            inside.budget.spend(2)
            left, right = forest.left_part[hyperedge], forest.right_part[hyperedge]
            if self._walk.is_in_component(right, first) == on_cycle:
                if left == NONE:
                    self._add_to_part(right, item, inside.rule_log_weight(item, right), on_cycle)
                else:
                    self._add_to_part(right, item, inside.log_weight[left], on_cycle)
            if left != NONE and self._walk.is_in_component(left, first) == on_cycle:
                self._add_to_part(left, item, inside.log_weight[right], on_cycle)
            hyperedge = forest.next_hyperedge[hyperedge]

    def _add_to_part(self, part: int, item: int, sibling: float, on_cycle: bool) -> None:
        if on_cycle:
            self._terms.append(Monomial(part, sibling, [item]))
        elif self.log_weight[item] + sibling > _LOG_ZERO:
            weight = self.log_weight[item] + sibling
            self.log_weight[part] = weights.log_add(self.log_weight[part], weight)
