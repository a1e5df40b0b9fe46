"""Which trees a forest lists, and in which order."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from sys import maxsize
from typing import Any

from nltk.parse import chart
from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.base.text import number_text
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.forest.kinds import NODE
from nltk_cad.forest.numbering import TreeNumbering
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeClass
from nltk_cad.nltk_order.cycle_cut import without_cycles
from nltk_cad.nltk_order.edge_graph import CONTEXT_FREE, EdgeGraph, EdgeLayout, useful_edges
from nltk_cad.nltk_order.replay import AgendaReplay
from nltk_cad.nltk_order.strategies import DEFAULT, Strategy

#: Up to this many trees come in NLTK's order.
TREE_LIMIT = 1_000_000

# A cyclic forest's count depends on the order. So that it is NLTK's even past the limit, a replay
# is tried for a forest with at most this many analyses.
_SMALL_FOREST = 5_000

# How many runs a replay may make when it can be done without.
_MOST_OPTIONAL_RUNS = 100_000


def tree_limit() -> int:
    """Return how many trees ``parse`` may give. Before 3.10, NLTK has no limit."""
    return max(TREE_LIMIT, int(min(maxsize, getattr(chart, "MAX_PARSE_TREES", maxsize))))


class Listing:
    """The trees of `forest`: up to the limit in NLTK's order, and past it sorted.

    Each use of it gets a `new_budget`. What one finds is kept for the next. For a `strategy` that
    predicts, `full_graph` must make the graph of all its edges.
    """

    def __init__(
        self,
        forest: PackedForest,
        new_budget: Callable[[], Budget],
        layout: EdgeLayout = CONTEXT_FREE,
        strategy: Strategy = DEFAULT,
        full_graph: Callable[[Budget], EdgeGraph] | None = None,
    ) -> None:
        self.forest = forest
        self.new_budget = new_budget
        self._layout = layout
        self._strategy = strategy
        self._full_graph = full_graph
        #: The result of `count`, once it has been asked for.
        self.known_count: int | None = None
        self._walk: Walk | None = None
        self._numbering: TreeNumbering | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        if self._full_graph is None:
            return Listing, (self.forest, self.new_budget, self._layout, self._strategy)
        ordered = self.numbering(TREE_LIMIT, self.new_budget()).forest  # while there is a grammar
        layout = self._layout if ordered is self.forest else EdgeLayout(ordered=ordered)
        return Listing, (self.forest, self.new_budget, layout)

    def walk(self, budget: Budget) -> Walk:
        """Return the walk over the useful items."""
        if self._walk is None:
            self._walk = self.forest.walk(budget)
        return self._walk

    def count(self, budget: Budget) -> int:
        """Return the exact number of trees."""
        if self.known_count is None:
            forest, walk = self.forest, self.walk(budget)
            if walk.cycles or self._layout.has_overlaps(walk):
                numbering = self.numbering(TREE_LIMIT, budget)
                forest, walk = numbering.forest, numbering.walk
            self.known_count = CountSemiring(forest, walk, None, budget).total
        return self.known_count

    def numbering(self, stop: int, budget: Budget) -> TreeNumbering:
        """Return a numbering that is good for the trees before number `stop`."""
        known = self._numbering
        if known is None or known.cap < min(stop, TREE_LIMIT):
            known = self._ordered(stop == 1, budget)
        if known.total == known.cap < stop:
            # Its counts were capped too low for this tree. Leave room, so as to count again seldom.
            cap = max(stop, known.cap << 20)
            is_sorted, known = known.is_sorted, TreeNumbering(known.forest, known.walk, cap, budget)
            known.is_sorted = is_sorted
        self._numbering = known
        return known

    def batches(self, tree_class: TreeClass, is_limited: bool) -> Iterator[list[Any]]:
        """Yield lists of trees. If it `is_limited`, raise in place of going past NLTK's limit."""
        done = 0
        while self.forest.roots:
            budget = self.new_budget()
            numbering = self.numbering(done + 1, budget)
            stop = min(numbering.total, tree_limit()) if is_limited else numbering.total
            yield from numbering.batches(done, stop, tree_class, budget.max_memory)
            if stop < numbering.total:
                self.check_listable()
            if numbering.total < numbering.cap:
                return
            done = stop

    def check_listable(self) -> None:
        """Raise `ValueError` if there are more trees than the limit."""
        most = tree_limit()
        if most < maxsize and self.numbering(most + 1, self.new_budget()).total > most:
            raise ValueError(
                f"This input has {number_text(self.count(self.new_budget()))} trees, and parse() and "
                f"parse_all() give at most {most:,}. Use forest(), which can count them, "
                "pick any one of them, or iterate over all of them."
            )

    def _ordered(self, only_first: bool, budget: Budget) -> TreeNumbering:
        if self._layout.ordered is not None:
            return _numbering_of(self._layout.ordered, budget)
        walk, cap = self.walk(budget), TREE_LIMIT + 1
        if walk.cycles:
            forest = self._cut(budget)
            return TreeNumbering(forest, forest.walk(budget), cap, budget)
        own = None
        if not self._layout.has_overlaps(walk):
            own = TreeNumbering(self.forest, walk, cap, budget)
            if not 1 < own.total <= TREE_LIMIT:
                own.is_sorted = own.total > 1
                return own
        replay = self._replay(budget)
        is_whole = replay.run(_runs_for_first_tree(replay.graph) if only_first else None)
        forest = replay.ordered_forest()
        if not is_whole:
            cap, own = 1, None
        return TreeNumbering(forest, forest.walk(budget), cap, budget, own)

    def _replay(self, budget: Budget) -> AgendaReplay:
        if self._full_graph is not None:
            return AgendaReplay(self._full_graph(budget), self._strategy)
        graph = useful_edges(self.forest, self.walk(budget), self._layout, budget)
        return AgendaReplay(graph, self._strategy)

    def _cut(self, budget: Budget) -> PackedForest:
        """Return the forest without its cycles."""
        forest, walk = self.forest, self.walk(budget)
        is_past_limit = (  # whatever the cut
            not self._layout.has_overlaps(walk)
            and CountSemiring(forest, walk, TREE_LIMIT + 1, budget).total > TREE_LIMIT
        )
        if not is_past_limit or _is_small(forest, walk):
            replay = self._replay(budget)
            if replay.run(_MOST_OPTIONAL_RUNS if is_past_limit else None):
                return without_cycles(replay.ordered_forest(), is_sorted=False, budget=budget)
        return without_cycles(forest, is_sorted=True, budget=budget)


def _numbering_of(ordered: PackedForest, budget: Budget) -> TreeNumbering:
    """Return the numbering of a forest that is in NLTK's order already."""
    walk = ordered.walk(budget)
    if walk.cycles:
        ordered = without_cycles(ordered, is_sorted=False, budget=budget)
        walk = ordered.walk(budget)
    return TreeNumbering(ordered, walk, TREE_LIMIT + 1, budget)


def _runs_for_first_tree(graph: EdgeGraph) -> int:
    """Return when to cut a replay short. Runs that only keep pace with the input do no harm."""
    return _MOST_OPTIONAL_RUNS + graph.edge_count + graph.step_count


def _is_small(forest: PackedForest, walk: Walk) -> bool:
    analyses = 0
    for item in walk.vertices():
        if forest.item_kind[item] == NODE:
            analyses += len(forest.hyperedges(item))
            if analyses > _SMALL_FOREST:
                return False
    return True


class CountableTrees:
    """An iterator of trees that knows their number. Users hold it, so its members are private."""

    def _with_count(self) -> tuple[int | float, Iterator[Any]]:
        raise NotImplementedError

    def _check_listable(self) -> None:
        raise NotImplementedError


class _LimitedTrees(chain[Any], CountableTrees):
    _listing: Listing

    def _with_count(self) -> tuple[int, Iterator[Tree]]:
        count = self._listing.count(self._listing.new_budget())
        return count, chain.from_iterable(self._listing.batches(Tree, False))

    def _check_listable(self) -> None:
        self._listing.check_listable()


def limited_trees(listing: Listing, tree_class: TreeClass) -> Iterator[Any]:
    """Return what ``parse`` does: it raises `ValueError` when asked for a tree past the limit."""
    trees: Any = _LimitedTrees.from_iterable(listing.batches(tree_class, True))
    trees._listing = listing  # noqa: SLF001
    return trees  # type: ignore[no-any-return]


def with_count(trees: Iterable[Any]) -> tuple[int | float, Iterator[Any]]:
    """Return the number of `trees`, which may be infinite, and all of them, made if need be."""
    if isinstance(trees, CountableTrees):
        return trees._with_count()  # noqa: SLF001
    listed = list(trees)
    return len(listed), iter(listed)


def as_list(trees: Iterable[Any]) -> list[Any]:
    """Return a list of `trees`, or raise `ValueError` at once if there are over `tree_limit`."""
    if isinstance(trees, CountableTrees):
        trees._check_listable()  # noqa: SLF001
    return list(trees)
