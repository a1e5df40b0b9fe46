"""Compute a value for each item of a forest from the values of its parts.

    value[item] = the sum, over the item's hyperedges, of  value[left] * value[right]

A `Semiring` defines the values, the sum and the product (Goodman 1999). `fold` evaluates a finished
forest, and a `FoldingBuilder` evaluates a forest while the sweep builds it.
"""

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.forest.packed import ForestBuilder, PackedForest
from nltk_cad.grammar.rules import Names
from nltk_cad.lexical.encoded import EncodedLattice

_MACHINE_WORD = pow(2, 64)
_HUGE = pow(2, 100_000)  # smaller numbers multiply in milliseconds
# Karatsuba's method multiplies two numbers of n bits in about this time, times n ** 1.585.
_SECONDS_PER_PRODUCT = 2e-11


class Semiring:
    """Holds a value for each item of a forest. A subclass defines the operations."""

    def __init__(self, forest: PackedForest, budget: Budget) -> None:
        self.forest = forest
        self.budget = budget

    def zero(self, item: int) -> None:
        """Set the value of `item` to zero, before its hyperedges are added."""

    def one(self, item: int) -> None:
        """Set the value of an item with no hyperedges: a leaf, or the event of an empty rule."""
        raise NotImplementedError

    def add(self, item: int, left: int, right: int) -> None:
        """Add the product of a hyperedge's parts to the value of `item`."""
        raise NotImplementedError

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Finish the values of `cycle` by adding the `hyperedges` on it: (item, left, right)."""
        raise NotImplementedError


def fold(walk: Walk, semiring: Semiring) -> None:
    """Compute in `semiring` the value of each item in `walk`."""
    for place in range(walk.size):
        item = walk.order[place]
        if walk.graph.first_hyperedge[item] == NONE:
            semiring.one(item)
        else:
            semiring.zero(item)
    _sum_hyperedges(walk, semiring)


def _sum_hyperedges(walk: Walk, semiring: Semiring) -> None:
    done = 0
    for first, stop in walk.cycles.items():
        _sum_acyclic(walk, done, first, semiring)
        _sum_cycle(walk, first, semiring)
        done = stop
    _sum_acyclic(walk, done, walk.size, semiring)


def _sum_acyclic(walk: Walk, first: int, stop: int, semiring: Semiring) -> None:
    graph = walk.graph
    for place in range(first, stop):
        item = walk.order[place]
        hyperedge = graph.first_hyperedge[item]
        while hyperedge != NONE:
            semiring.add(item, graph.left_part[hyperedge], graph.right_part[hyperedge])
            semiring.budget.spend(1)
            hyperedge = graph.next_hyperedge[hyperedge]


def _sum_cycle(walk: Walk, first: int, semiring: Semiring) -> None:
    graph, cycle, on_cycle = walk.graph, [], []
    for place in range(first, walk.cycles[first]):
        cycle.append(walk.order[place])
    cycle.sort()  # so that the result does not depend on where the walk entered the cycle
    for item in cycle:
        hyperedge = graph.first_hyperedge[item]
        while hyperedge != NONE:
            left, right = graph.left_part[hyperedge], graph.right_part[hyperedge]
            if walk.is_in_component(left, first) or walk.is_in_component(right, first):
                on_cycle.append((item, left, right))
            else:
                semiring.add(item, left, right)
            semiring.budget.spend(1)
            hyperedge = graph.next_hyperedge[hyperedge]
    semiring.solve(cycle, on_cycle)


class FoldingBuilder(ForestBuilder):
    """Folds hyperedges as the sweep finds them, and stores none: 40 treebank words have 63 MB.

    A hyperedge whose parts are from earlier spans is folded at once, since their values are final.
    The few hyperedges within a span may form cycles, so they are held until the span is closed.
    """

    def __init__(self, lattice: EncodedLattice, names: Names, budget: Budget) -> None:
        super().__init__(lattice, names, budget)
        #: The caller must replace this placeholder before the first item is added.
        self.semiring = Semiring(self.forest, budget)
        self._walk = Walk(self.forest, (), 0, budget)
        self._first_of_span = 0

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
        item = ForestBuilder.add_item(self, kind, label, start, end)
        if kind == LEAF:
            self.semiring.one(item)
        else:
            self.semiring.zero(item)
        return item

    def add_empty_rule(self, rule: int, point: int) -> int:
        item = ForestBuilder.add_item(self, EVENT, rule, point, point)
        self.semiring.one(item)
        return item

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        if left >= self._first_of_span or right >= self._first_of_span:
            ForestBuilder.add_hyperedge(self, item, left, right)
        else:
            self.semiring.add(item, left, right)

    def rollback(self, point: int) -> None:
        ForestBuilder.rollback(self, point)
        self._first_of_span = self.forest.item_count

    def close_span(self) -> None:
        forest = self.forest
        if forest.hyperedge_count:
            self._walk.restart(self._first_of_span, forest.item_count)
            for item in range(self._first_of_span, forest.item_count):
                if forest.first_hyperedge[item] != NONE:
                    self._walk.reach(item)
            _sum_hyperedges(self._walk, self.semiring)
            for item in range(self._first_of_span, forest.item_count):
                forest.first_hyperedge[item] = NONE
            forest.hyperedge_count = 0
        self._first_of_span = forest.item_count


class CountSemiring(Semiring):
    """Counts the derivations of each item in `walk`, except those that use an event on a cycle.

    A count above `cap` is stored as `cap`. Without a cap, each item of a long ambiguous input needs
    a number with many digits.
    """

    def __init__(self, forest: PackedForest, walk: Walk, cap: int | None, budget: Budget) -> None:
        super().__init__(forest, budget)
        budget.charge(8 * forest.item_count)
        self.counts = [0] * forest.item_count
        self._cap = cap
        fold(walk, self)
        total = sum([self.counts[root] for root in forest.roots])
        #: The number of trees of all the roots.
        self.total = total if cap is None else min(total, cap)

    def one(self, item: int) -> None:
        self.counts[item] = 1

    def add(self, item: int, left: int, right: int) -> None:
        before = self.counts[item]
        if before is not self._cap:
            term = self.counts[right]
            if left != NONE:
                term = self._product(self.counts[left], term)
            total = before + term if before else term
            if self._cap is not None and total > self._cap:
                total = self._cap
            elif total > _MACHINE_WORD:
                self.budget.spend(total.bit_length() // 128)
                self.budget.charge((total.bit_length() - before.bit_length()) // 8)
            self.counts[item] = total

    def _product(self, first: int, second: int) -> int:
        if second > _HUGE:  # a multiplication cannot be interrupted, so check the time first
            fewer, more = sorted([first.bit_length(), second.bit_length()])
            self.budget.check(_SECONDS_PER_PRODUCT * more * fewer**0.585)
        return first * second

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        for item in cycle:
            if self.forest.item_kind[item] == EVENT:
                self.counts[item] = 0
