"""List the derivations of a forest from the best down, finding each only when it is asked for.

This is the lazy k-best search of Jiménez and Marzal, and of Huang and Chiang. An item's next
derivation is either the best through another hyperedge, or an earlier derivation with one part
moved to its next rank. Cycles need no special care, as a derivation's parts are found before it.
"""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush, merge
from itertools import count
from typing import NamedTuple

from nltk_cad.base.columns import NONE
from nltk_cad.base.recursion import Recursion, trampoline
from nltk_cad.forest.derivations import NOTHING, Derivations, Selection, Selector
from nltk_cad.forest.semirings import ViterbiSemiring


class Candidate(NamedTuple):
    """A derivation, as a hyperedge and the rank of each part. The cheapest sorts first."""

    cost: float  # minus the log weight
    serial: int  # breaks ties in favour of the older candidate
    left: int
    left_rank: int
    right: int
    right_rank: int


class KBest(Selector):
    """Selects ``(item, rank)``, given the `best` hyperedge of each item. Rank 0 is the best."""

    def __init__(self, derivations: Derivations, best: ViterbiSemiring) -> None:
        super().__init__(derivations)
        self._best = best
        self._serials = count()
        self._ranked: dict[int, list[Candidate]] = {}
        self._heaps: dict[int, list[Candidate]] = {}
        self._exhausted: set[int] = set()

    def selections(self) -> Iterator[tuple[float, Selection]]:
        """Yield the derivations of all the roots with their costs, the most probable first."""
        for cost, root, rank in merge(*map(self._root_costs, self.derivations.forest.roots)):
            yield cost, (root, rank)

    def is_last(self, item: int, rank: int, cost: float) -> bool:
        """Tell whether to seek no derivation of `item` after `rank`. A subclass may prune here."""
        return False

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        item, rank = selection
        _, _, left, left_rank, right, right_rank = self._ranked_so_far(item)[rank]
        lefts = NOTHING if left == NONE else (left, left_rank)
        return [] if right == NONE else [(lefts, (right, right_rank))]

    def _root_costs(self, root: int) -> Iterator[tuple[float, int, int]]:
        for rank in count():
            if not trampoline(self._find_rank(root, rank)):
                return
            yield self._cost(root, rank), root, rank

    def _ranked_so_far(self, item: int) -> list[Candidate]:
        """Return the derivations of `item` found so far, which always include the best."""
        if item not in self._ranked:
            left, right = self._best.best_left[item], self._best.best_right[item]
            if right == NONE:
                self._exhausted.add(item)
            self._ranked[item] = [self._candidate(self._cost(item, 0), left, 0, right, 0)]
        return self._ranked[item]

    def _find_rank(self, item: int, rank: int) -> Recursion[bool]:
        """Tell whether `item` has a derivation of `rank`, given that all lower ranks are found."""
        ranked = self._ranked_so_far(item)
        if rank == len(ranked) and self.is_last(item, rank - 1, ranked[-1].cost):
            self._exhausted.add(item)
        if rank == len(ranked) and item not in self._exhausted:
            _, _, left, left_rank, right, right_rank = ranked[-1]
            heap = self._heap(item)
            # The left rank advances only while the right rank is 0, so no pair is pushed twice.
            if left != NONE and right_rank == 0 and (yield self._find_rank(left, left_rank + 1)):
                heappush(heap, self._join(item, left, left_rank + 1, right, 0))
            if (yield self._find_rank(right, right_rank + 1)):
                heappush(heap, self._join(item, left, left_rank, right, right_rank + 1))
            if heap:
                ranked.append(heappop(heap))
            else:
                self._exhausted.add(item)
        return rank < len(ranked)

    def _heap(self, item: int) -> list[Candidate]:
        if item not in self._heaps:
            best, forest = self._ranked[item][0], self.derivations.forest
            others = [h for h in forest.sorted_hyperedges(item) if h != (best.left, best.right)]
            self._heaps[item] = [self._join(item, left, 0, right, 0) for left, right in others]
            heapify(self._heaps[item])
        return self._heaps[item]

    def _join(self, item: int, left: int, left_rank: int, right: int, right_rank: int) -> Candidate:
        cost = self._cost(right, right_rank) - self._best.rule_log_weight(item, right)
        if left != NONE:
            cost += self._cost(left, left_rank)
        return self._candidate(cost, left, left_rank, right, right_rank)

    def _candidate(self, cost: float, *parts: int) -> Candidate:
        self.derivations.budget.spend(16)
        self.derivations.budget.charge_objects(2)
        return Candidate(cost, next(self._serials), *parts)

    def _cost(self, item: int, rank: int) -> float:
        return self._ranked[item][rank].cost if rank else -self._best.log_weight[item]
