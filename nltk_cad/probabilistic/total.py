"""The store for finding the total probability of an input."""

from __future__ import annotations

from math import inf, log2

from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import components
from nltk_cad.probabilistic.equations import Term, solve
from nltk_cad.probabilistic.weighted import WeightedStore

_NEVER = -inf


def weight_sum(first: float, second: float) -> float:
    """Return the weight of the sum of two probabilities, without leaving logarithms."""
    high, low = max(first, second), min(first, second)
    if low == _NEVER or not low - high > -64:
        return high
    return high + log2(1.0 + 2.0 ** (low - high))


class TotalStore(WeightedStore):
    """Gives each item the sum over all its links, and keeps none of them."""

    def add_link(self, item: int, left: int, right: int) -> None:
        """Add the weight of a way to build `item`."""
        if left >= self._span_first or right >= self._span_first:
            self._defer(item, left, right)
        else:
            self._add(item, left, right)

    def _add(self, item: int, left: int, right: int) -> None:
        weight = self.link_weight(item, left, right)
        if weight > _NEVER:  # which also leaves out zero times infinity
            self.item_weight[item] = weight_sum(self.item_weight[item], weight)

    def settle(self) -> None:
        """Add the deferred links, children first. Those on a cycle are a system of equations."""
        dependent = {self._deferred_item[place] for place in range(self._deferred_count)}
        links: dict[int, list[tuple[int, int]]] = {}
        self.budget.spend(4 * self._deferred_count)
        for place in range(self._deferred_count):
            item = self._deferred_item[place]
            left, right = self._deferred_left[place], self._deferred_right[place]
            if left not in dependent and right not in dependent:
                self._add(item, left, right)
            elif self.own_weight(item, right) > _NEVER:
                links.setdefault(item, []).append((left, right))
        self._settle_dependent(links)

    def _settle_dependent(self, links: dict[int, list[tuple[int, int]]]) -> None:
        parts = {i: [p for link in each for p in link if p in links] for i, each in links.items()}
        for component in components(links, parts.__getitem__, self.budget):
            members = set(component)
            terms: list[Term] = []
            for item in component:
                for left, right in links[item]:
                    if left in members or right in members:
                        terms.append(self._term(item, left, right, members))
                    else:
                        self._add(item, left, right)
            if terms:
                constants = {item: self.item_weight[item] for item in component}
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
