"""The one fold: a value for each item of a forest, from the values of its parts.

    value[item] = the sum, over its links, of  value[left] * value[right]

A `Semiring` says what the values, the sum and the product are (Goodman 1999). There are two
drivers: `fold` goes over a finished forest, and a `FoldingBuilder` folds one while it is built.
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
# Karatsuba's method takes about this long for numbers of n bits, times n to the power 1.585.
_SECONDS_PER_PRODUCT = 2e-11


class Semiring:
    """Keeps a value for each item of a forest."""

    def __init__(self, forest: PackedForest, budget: Budget) -> None:
        self.forest = forest
        self.budget = budget

    def zero(self, item: int) -> None:
        """Give `item` the value of a sum of no links."""

    def one(self, item: int) -> None:
        """Give its value to an item that needs no link: a leaf, or the event of an empty rule."""
        raise NotImplementedError

    def add(self, item: int, left: int, right: int) -> None:
        """Add the product of a link's parts to the value of `item`."""
        raise NotImplementedError

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Finish the items of a cycle, given as item, left and right the links that are on it."""
        raise NotImplementedError


def fold(walk: Walk, semiring: Semiring) -> None:
    """Give `semiring` the value of each item in a walk over its forest."""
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
    cycle.sort()  # so that the result does not depend on where the walk came in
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
    """Folds the links that the sweep finds, and keeps none: for 40 treebank words they are 63 MB.

    A link between items of earlier spans, whose values are final, is added at once. The few
    within a span, which may form cycles, are held until the span is closed.
    """

    def __init__(self, lattice: EncodedLattice, names: Names, budget: Budget) -> None:
        super().__init__(lattice, names, budget)
        #: To be set before the first item is added.
        self.semiring = Semiring(self.forest, budget)
        self._walk = Walk(self.forest, (), 0, budget)
        self._first_of_span = 0

    def add_item(self, kind: int, label: int, start: int, end: int) -> int:
        """Add an item, and return its number."""
        item = ForestBuilder.add_item(self, kind, label, start, end)
        if kind == LEAF:
            self.semiring.one(item)
        else:
            self.semiring.zero(item)
        return item

    def add_empty_rule(self, rule: int, point: int) -> int:
        """Add the event of an empty rule, and return its number."""
        item = ForestBuilder.add_item(self, EVENT, rule, point, point)
        self.semiring.one(item)
        return item

    def add_hyperedge(self, item: int, left: int, right: int) -> None:
        """Add or hold a way to build `item`."""
        if left >= self._first_of_span or right >= self._first_of_span:
            ForestBuilder.add_hyperedge(self, item, left, right)
        else:
            self.semiring.add(item, left, right)

    def rollback(self, point: int) -> None:
        """Drop all that ends at `point` or later."""
        ForestBuilder.rollback(self, point)
        self._first_of_span = self.forest.item_count

    def close_span(self) -> None:
        """Fold the links that are held, and drop them."""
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
    """The number of trees of each item in `walk`, but for those with an analysis on a cycle.

    Numbers above `cap` are given as `cap`. That keeps them small: in a long ambiguous input each
    item would need a long number.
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
        """Count one way."""
        self.counts[item] = 1

    def add(self, item: int, left: int, right: int) -> None:
        """Count the trees through a link."""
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
        if second > _HUGE:  # the clock cannot stop a product, so we ask first
            fewer, more = sorted([first.bit_length(), second.bit_length()])
            self.budget.check(_SECONDS_PER_PRODUCT * more * fewer**0.585)
        return first * second

    def solve(self, cycle: list[int], hyperedges: list[tuple[int, int, int]]) -> None:
        """Count nothing through the events of a cycle."""
        for item in cycle:
            if self.forest.item_kind[item] == EVENT:
                self.counts[item] = 0
