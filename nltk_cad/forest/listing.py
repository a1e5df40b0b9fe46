"""Decide which trees a forest lists, and in which order."""

from __future__ import annotations

from typing import TYPE_CHECKING

from nltk_cad.base.runtime import CollectorPaused
from nltk_cad.engine.kinds import NODE
from nltk_cad.forest.agenda import in_chart_order
from nltk_cad.forest.census import Census
from nltk_cad.forest.cycles import surely_more_than, without_cycles

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store

#: `ChartParser` gives no trees when there are more than this many.
TREE_LIMIT = 1_000_000

# A cyclic forest's count depends on the order. With at most this many analyses the replay is
# cheap, so the count is NLTK's even where it is past the limit.
_SMALL_FOREST = 5_000


class Listing:
    """An acyclic forest whose links are in the order of the trees to list."""

    def __init__(self, census: Census, cap: int, budget: Budget) -> None:
        self.census = census
        self.cap = cap
        #: By item, its number of trees, or `cap` if that is less.
        self.counts = census.counts(cap, budget)
        self.total = min(cap, sum([self.counts[root] for root in census.store.roots]))


def list_trees(census: Census, budget: Budget) -> Listing:
    """Return the listing of a forest: in `ChartParser`'s order up to the limit, else its own."""
    store = census.store
    with CollectorPaused():
        if census.is_cyclic:
            if _is_small(census) or not surely_more_than(TREE_LIMIT, store, budget):
                store = in_chart_order(store, census.items, budget)
            return _listing(without_cycles(store, budget), budget)
        unordered = Listing(census, TREE_LIMIT + 1, budget)
        if 1 < unordered.total <= TREE_LIMIT:
            return _listing(in_chart_order(store, census.items, budget), budget)
        return unordered


def _listing(store: Store, budget: Budget) -> Listing:
    return Listing(Census(store, store.roots, budget), TREE_LIMIT + 1, budget)


def _is_small(census: Census) -> bool:
    store, analyses = census.store, 0
    for item in census.items:
        if store.item_kind[item] == NODE:
            analyses += len(store.links(item))
            if analyses > _SMALL_FOREST:
                return False
    return True
