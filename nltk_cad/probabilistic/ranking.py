"""The trees of a `BestStore`, from the most probable down, each found when it is asked for.

This is the lazy k-best search of Jiménez and Marzal, and of Huang and Chiang. The next
derivation of an item is either the best through another link, or an earlier one with one part
replaced by that part's next. Cycles need no care: a derivation's parts always come before it.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from heapq import heapify, heappop, heappush, merge
from itertools import count
from typing import TYPE_CHECKING, Any, NamedTuple

from nltk.tree import ProbabilisticTree

from nltk_cad.base.columns import NONE
from nltk_cad.base.recursion import Call, unwind
from nltk_cad.engine.kinds import LEAF, WORD

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.lexical.coded import CodedLattice
    from nltk_cad.probabilistic.best import BestStore

_DERIVATION_BYTES = 250
_TREE_BYTES = 700
_SMALLEST = 1e-290  # below this a product of floats starts to lose digits


class Derivation(NamedTuple):
    """A link, and the rank of the derivation of each of its parts. Sorts most probable first."""

    cost: float
    age: int
    left: int
    left_rank: int
    right: int
    right_rank: int


class Ranking:
    """Ranks the derivations of the items of a store. For the best alone, its best links do."""

    def __init__(
        self,
        store: BestStore,
        lattice: CodedLattice,
        labels: Sequence[Any],
        probabilities: Sequence[float],
    ) -> None:
        store.budget.stop()
        self.store = store
        self._lattice = lattice
        self._labels = labels
        self._probabilities = probabilities
        self._budget: Budget = store.budget
        self._size = 0
        self._ages = count()
        self._ranked: dict[int, list[Derivation]] = {}
        self._candidates: dict[int, list[Derivation]] = {}
        self._exhausted: set[int] = set()
        self._built: dict[tuple[int, int], tuple[Any, float]] = {}

    def trees(self) -> Iterator[ProbabilisticTree]:
        """Yield the trees of all the roots. Each may take the time that the parse left."""
        costs = merge(*map(self._costs, self.store.roots))
        while True:
            with self.store.budget.remainder() as self._budget:
                self._budget.charge(self._size)
                found = next(costs, None)
                if found is None:
                    return
                _, root, rank = found
                tree, _ = unwind(self._build(root, rank))
            yield tree

    def _costs(self, root: int) -> Iterator[tuple[float, int, int]]:
        for rank in count():
            if not unwind(self._reach(root, rank)):
                return
            yield self._derivations(root)[rank].cost, root, rank

    def _derivations(self, item: int) -> list[Derivation]:
        """Return those found so far, which always include the best."""
        if item not in self._ranked:
            left, right = self.store.best_left[item], self.store.best_right(item)
            if right == NONE:
                left = NONE
                self._exhausted.add(item)
            self._hold(_DERIVATION_BYTES)
            self._ranked[item] = [Derivation(-self.store.item_weight[item], 0, left, 0, right, 0)]
        return self._ranked[item]

    def _reach(self, item: int, rank: int) -> Call[bool]:
        """Find the derivation of `item` of a rank at most one past the last, if there is one."""
        ranked = self._derivations(item)
        if rank == len(ranked) and item not in self._exhausted:
            _, _, left, left_rank, right, right_rank = ranked[-1]
            heap = self._heap(item)
            # Stepping left only from the right part's best reaches each pair of ranks once.
            if left != NONE and right_rank == 0 and (yield self._reach(left, left_rank + 1)):
                heappush(heap, self._derive(item, left, left_rank + 1, right, 0))
            if (yield self._reach(right, right_rank + 1)):
                heappush(heap, self._derive(item, left, left_rank, right, right_rank + 1))
            if heap:
                ranked.append(heappop(heap))
            else:
                self._exhausted.add(item)
        return rank < len(ranked)

    def _heap(self, item: int) -> list[Derivation]:
        if item not in self._candidates:
            best = self._ranked[item][0]
            others = [link for link in self.store.links(item) if link != (best.left, best.right)]
            self._candidates[item] = [
                self._derive(item, left, 0, right, 0) for left, right in others
            ]
            heapify(self._candidates[item])
        return self._candidates[item]

    def _derive(
        self, item: int, left: int, left_rank: int, right: int, right_rank: int
    ) -> Derivation:
        self._hold(_DERIVATION_BYTES)
        cost = self._cost(right, right_rank) - self.store.own_weight(item, right)
        if left != NONE:
            cost += self._cost(left, left_rank)
        return Derivation(cost, next(self._ages), left, left_rank, right, right_rank)

    def _cost(self, item: int, rank: int) -> float:
        return self._ranked[item][rank].cost if rank else -self.store.item_weight[item]

    def _build(self, node: int, rank: int) -> Call[tuple[Any, float]]:
        """Return a node's tree, or a word, and its probability, multiplied out as NLTK does."""
        if (node, rank) in self._built:
            return self._built[node, rank]
        self._hold(_TREE_BYTES)
        store, derivation = self.store, self._derivations(node)[rank]
        number = store.item_label[derivation.right]
        if store.item_kind[derivation.right] == LEAF:
            children = [self._lattice.unit_text[number]]
            probability = self._lattice.unit_prob[number] if self._lattice.unit_prob else 1.0
            if store.item_kind[node] == WORD and number not in self._lattice.tagged:
                return children[0], probability
        else:
            children, probability = [], self._probabilities[number]
            for child in reversed(self._children_backwards(derivation)):
                tree, factor = yield self._build(*child)
                children.append(tree)
                probability *= factor
        measure = (
            {"prob": probability} if probability > _SMALLEST else {"logprob": -derivation.cost}
        )
        tree = ProbabilisticTree(self._labels[store.item_label[node]], children, **measure)
        self._built[node, rank] = tree, probability
        return tree, probability

    def _children_backwards(self, of_node: Derivation) -> list[tuple[int, int]]:
        children = []
        event, rank = of_node.right, of_node.right_rank
        while event != NONE:
            _, _, event, rank, child, child_rank = self._derivations(event)[rank]
            if child != NONE:
                children.append((child, child_rank))
        return children

    def _hold(self, size: int) -> None:
        self._size += size
        self._budget.spend(16)
        self._budget.charge(size)
