"""The order in which NLTK's chart parsers list trees, as an `Order` for a `Listing`.

A replay of NLTK's agenda finds the order, and a forest with cycles is then cut where NLTK cuts it.
No replay is needed for one tree or none. Above `TREE_LIMIT` trees NLTK 3.10 gives no trees at all,
so the order of `sorted_hyperedges` is used.
"""

from collections.abc import Callable

from nltk_cad.base.budget import Budget
from nltk_cad.base.graphs import Walk
from nltk_cad.forest.fold import CountSemiring
from nltk_cad.forest.kinds import NODE
from nltk_cad.forest.listing import Listing, Order
from nltk_cad.forest.numbering import TreeNumbering
from nltk_cad.forest.packed import PackedForest
from nltk_cad.nltk_order.cycle_cut import without_cycles
from nltk_cad.nltk_order.edge_graph import CONTEXT_FREE, EdgeGraph, EdgeLayout, useful_edges
from nltk_cad.nltk_order.replay import AgendaReplay
from nltk_cad.nltk_order.strategies import Strategy
from nltk_cad.nltk_order.tree_limit import TREE_LIMIT

# The number of trees in a cyclic forest depends on the order. To get NLTK's number, a replay is
# tried even above `TREE_LIMIT` trees if the forest has at most this many analyses.
_SMALL_FOREST = 5_000

# A replay that is not strictly needed is abandoned after this many runs of child lists.
_MAX_OPTIONAL_RUNS = 100_000


class ChartOrder(Order):
    """The order of a chart parser with `strategy`.

    If the strategy predicts, edges that are in no parse affect the order. `all_edges` must then be
    a function that makes the graph of all the edges.
    """

    def __init__(
        self,
        strategy: Strategy,
        layout: EdgeLayout = CONTEXT_FREE,
        all_edges: Callable[[Budget], EdgeGraph] | None = None,
    ) -> None:
        self._strategy = strategy
        self._layout = layout
        self._all_edges = all_edges

    def __reduce__(self) -> tuple[type, tuple[Strategy, EdgeLayout]]:
        return ChartOrder, (self._strategy, self._layout)

    def number(self, forest: PackedForest, walk: Walk, stop: int, budget: Budget) -> TreeNumbering:
        """Return the numbering, which may be partial if only the first tree is wanted."""
        cap, numbering = TREE_LIMIT + 1, None
        if walk.cycles:
            forest = self._cut(forest, walk, budget)
            return TreeNumbering(forest, forest.walk(budget), cap, budget)
        if not self._layout.has_overlaps(walk):
            numbering = TreeNumbering(forest, walk, cap, budget)
            if not 1 < numbering.total <= TREE_LIMIT:
                numbering.is_sorted = numbering.total > 1
                return numbering
        replay = self._replay(forest, walk, budget)
        # A long input may need a run for each edge and step. Only further runs are limited.
        max_runs = _MAX_OPTIONAL_RUNS + replay.graph.edge_count + replay.graph.step_count
        is_complete = replay.run(max_runs if stop == 1 else None)
        forest = replay.ordered_forest()
        if is_complete:
            return TreeNumbering(forest, forest.walk(budget), cap, budget, numbering)
        numbering = TreeNumbering(forest, forest.walk(budget), 1, budget)
        numbering.is_partial = True
        return numbering

    def drops_trees(self, walk: Walk) -> bool:
        """Tell whether NLTK cuts a cycle, or merges two equal lists of children."""
        return bool(walk.cycles) or self._layout.has_overlaps(walk)

    def for_pickling(self, listing: Listing) -> Order:
        """Find the order now if it depends on `all_edges`, which refers to the grammar."""
        if self._all_edges is None:
            return self
        ordered = listing.numbering(TREE_LIMIT, listing.new_budget()).forest
        return self if ordered is listing.forest else KnownOrder(ordered)

    def _replay(self, forest: PackedForest, walk: Walk, budget: Budget) -> AgendaReplay:
        if self._all_edges is not None:
            return AgendaReplay(self._all_edges(budget), self._strategy)
        return AgendaReplay(useful_edges(forest, walk, self._layout, budget), self._strategy)

    def _cut(self, forest: PackedForest, walk: Walk, budget: Budget) -> PackedForest:
        is_past_limit = not self._layout.has_overlaps(walk) and (  # wherever the cycles are cut
            CountSemiring(forest, walk, TREE_LIMIT + 1, budget).total > TREE_LIMIT
        )
        if not is_past_limit or _is_small(forest, walk):
            replay = self._replay(forest, walk, budget)
            if replay.run(_MAX_OPTIONAL_RUNS if is_past_limit else None):
                return without_cycles(replay.ordered_forest(), is_sorted=False, budget=budget)
        return without_cycles(forest, is_sorted=True, budget=budget)


class KnownOrder(Order):
    """The order of a second forest, `ordered`, whose hyperedges are already in NLTK's order."""

    def __init__(self, ordered: PackedForest) -> None:
        self._ordered = ordered

    def __reduce__(self) -> tuple[type, tuple[PackedForest]]:
        return KnownOrder, (self._ordered,)

    def number(self, forest: PackedForest, walk: Walk, stop: int, budget: Budget) -> TreeNumbering:
        forest, walk = self._ordered, self._ordered.walk(budget)
        if walk.cycles:
            forest = without_cycles(forest, is_sorted=False, budget=budget)
            walk = forest.walk(budget)
        return TreeNumbering(forest, walk, TREE_LIMIT + 1, budget)

    def drops_trees(self, walk: Walk) -> bool:
        return True  # only the second forest says which trees NLTK has


def _is_small(forest: PackedForest, walk: Walk) -> bool:
    analyses = 0
    for item in walk.vertices():
        if forest.item_kind[item] == NODE:
            analyses += len(forest.hyperedges(item))
            if analyses > _SMALL_FOREST:
                return False
    return True
