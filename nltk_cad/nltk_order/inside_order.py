"""Lists a forest's trees by falling `prob()`, as NLTK's `InsideChartParser` does.

`KBest` ranks trees by sums of logarithms. A tree's `prob()` is a product, which rounds differently,
so trees that nearly tie are sorted again by their products.
"""

from collections.abc import Iterator
from itertools import chain
from math import inf

from nltk.tree import ProbabilisticTree

from nltk_cad.base.graphs import Walk
from nltk_cad.base.text import number_text
from nltk_cad.forest.derivations import Derivations, Selection
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.forest.k_best import KBest
from nltk_cad.forest.kinds import NODE
from nltk_cad.forest.semirings import ViterbiSemiring
from nltk_cad.forest.weighted_trees import WeightedTreeBuilder
from nltk_cad.nltk_order.tree_limit import CountableTrees, tree_limit
from nltk_cad.nltk_order.viterbi_ties import TIE_MARGIN, UNDERFLOW
from nltk_cad.nltk_private import probabilistic_tree

# Trees that nearly tie are sorted together, up to this many rows of `Derivations` at a time.
_MAX_TIED_ROWS = 4_000
_MAX_CYCLIC_TREES = 100_000
# A product that is still positive at this log weight never reaches zero: 5e-324 * 0.6 == 5e-324.
_STUCK = -1150
_ADVICE = "Take the most probable with itertools.islice(parser.parse(tokens), n)."


class RankedTrees(Iterator[ProbabilisticTree], CountableTrees):
    """The iterator that `InsideCADParser.parse` returns."""

    def __init__(self, walk: Walk, best: ViterbiSemiring) -> None:
        self._forest, self._walk = best.forest, walk
        self._new_budget = best.budget.remainder()
        derivations = Derivations(best.forest, self._new_budget())
        self._trees = _ProductSorter(derivations, walk, best).trees()

    def __next__(self) -> ProbabilisticTree:
        return next(self._trees)

    def with_count(self) -> tuple[int | float, Iterator[ProbabilisticTree]]:
        if self._walk.cycles:
            return inf, self
        return CountSemiring(self._forest, self._walk, None, self._new_budget()).total, self

    def check_limit(self) -> None:
        count, _ = self.with_count()
        if count == inf:
            problem = "infinitely many trees: too many for parse_all()"
            raise ValueError(f"This input has {problem}. {_ADVICE}")
        if count > (most := tree_limit()):
            problem = f"{number_text(int(count))} trees, and parse_all() gives at most {most:,}"
            raise ValueError(f"This input has {problem}. {_ADVICE}")


class _ProductSorter(KBest):
    def __init__(self, derivations: Derivations, walk: Walk, best: ViterbiSemiring) -> None:
        super().__init__(derivations, best)
        self._builder = WeightedTreeBuilder(derivations, best.weights)
        forest = derivations.forest
        #: The nodes of each cycle.
        self._cycles = [
            [item for item in walk.order[first:stop] if forest.item_kind[item] == NODE]
            for first, stop in walk.cycles.items()
        ]
        # If even the best tree underflows, a product of zero is no reason to leave a cycle.
        is_in_range = any(best.log_weight[root] > UNDERFLOW for root in forest.roots)
        self._stop_at_zero = set(chain.from_iterable(self._cycles)) if is_in_range else set()

    def trees(self) -> Iterator[ProbabilisticTree]:
        """Yield the trees. The time that the parse left applies afresh to each group of trees."""
        ceiling, count = inf, 0
        self.derivations.budget.restart()
        for group in self._groups():
            for tree in sorted(group, key=ProbabilisticTree.prob, reverse=True):
                if self._cycles and count == _MAX_CYCLIC_TREES:
                    raise self._cycle_error(self._cycles[0][0])
                if tree.prob() > ceiling:  # from rounding, in a group too large to sort whole
                    tree = probabilistic_tree(tree.label(), list(tree), ceiling, tree.logprob())
                ceiling, count = tree.prob(), count + 1
                yield tree
            self.derivations.budget.restart()

    def _groups(self) -> Iterator[list[ProbabilisticTree]]:
        """Yield the trees in groups that nearly tie."""
        group: list[ProbabilisticTree] = []
        last, first_row = -inf, 0
        for cost, selection in self.selections():
            is_full = self.derivations.count - first_row > _MAX_TIED_ROWS
            if group and (is_full or not cost - last <= TIE_MARGIN):
                yield group
                group, first_row = [], self.derivations.count
            group.append(self._tree(selection))
            last = cost
        yield group

    def _tree(self, selection: Selection) -> ProbabilisticTree:
        return self._builder.trees([self.rows(selection)])[0]

    def is_last(self, item: int, rank: int, cost: float) -> bool:
        """Leave a cycle when the product reaches zero, as NLTK then finds no new edge."""
        if cost <= -UNDERFLOW or item not in self._stop_at_zero:
            return False
        tree = self._tree((item, rank))
        if tree.prob() > 0 and tree.logprob() < _STUCK:
            raise self._cycle_error(item)
        return bool(tree.prob() == 0)

    def _cycle_error(self, node: int) -> ValueError:
        forest = self.derivations.forest
        nodes = next(cycle for cycle in self._cycles if node in cycle)
        names = sorted(str(forest.names.labels[forest.item_label[each]]) for each in nodes)
        cycle = f"{names[0]} -> {names[0]}" if len(names) == 1 else f"through {', '.join(names)}"
        return ValueError(f"The cycle {cycle} gives this input infinitely many trees. {_ADVICE}")
