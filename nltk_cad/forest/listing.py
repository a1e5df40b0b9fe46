"""Decide which trees a forest lists, and in which order."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from nltk_cad.engine.kinds import NODE
from nltk_cad.forest.agenda import Replay
from nltk_cad.forest.census import Census
from nltk_cad.forest.cycles import surely_more_than, without_cycles

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.store import Store

#: `ChartParser` gives no trees when there are more than this many.
TREE_LIMIT = 1_000_000

# A cyclic forest's count depends on the order. So that it is NLTK's even past the limit, a replay
# is tried for a forest with at most this many analyses.
_SMALL_FOREST = 5_000

# How many runs a replay may make when it can be done without.
_PATIENCE = 100_000


class CountableTrees:
    """An iterator of trees that knows their number. Users hold it, so its methods are private."""

    def _with_count(self) -> tuple[int | float, Iterator[Any]]:
        """Return the number of trees, which may be infinite, and all of them."""
        raise NotImplementedError

    def _check_listable(self) -> None:
        """Raise `ValueError` if there are more trees than `TREE_LIMIT`."""
        raise NotImplementedError


class Listing:
    """An acyclic forest whose links are in the order of the trees to list."""

    def __init__(self, census: Census, cap: int, budget: Budget) -> None:
        self.census = census
        self.cap = cap
        #: By item, its number of trees, or `cap` if that is less.
        self.counts = census.counts(cap, budget)
        self.total = min(cap, sum([self.counts[root] for root in census.store.roots]))


def list_trees(census: Census, stop: int, budget: Budget) -> Listing:
    """Return a listing that is good for the trees before number `stop`, up to the limit.

    The order is `ChartParser`'s if there are no more trees than that, and else the forest's own.
    """
    store = census.store
    if census.is_cyclic:
        store = without_cycles(_in_cutting_order(census, budget), budget)
        return _listing(store, TREE_LIMIT + 1, budget)
    unordered = Listing(census, TREE_LIMIT + 1, budget)
    if not (1 < unordered.total <= TREE_LIMIT or census.has_overlaps):
        return unordered
    replay = Replay(store, budget)
    replay.add(census.items)
    is_whole = replay.run(_PATIENCE if stop == 1 else None)
    return _listing(replay.ordered_store(), TREE_LIMIT + 1 if is_whole else 1, budget)


def _in_cutting_order(census: Census, budget: Budget) -> Store:
    is_past_limit = not census.has_overlaps and surely_more_than(TREE_LIMIT, census.store, budget)
    if not is_past_limit or _is_small(census):
        replay = Replay(census.store, budget)
        replay.add(census.items)
        if replay.run(_PATIENCE if is_past_limit else None):
            return replay.ordered_store()
    return census.store


def _listing(store: Store, cap: int, budget: Budget) -> Listing:
    return Listing(Census(store, store.roots, budget), cap, budget)


def _is_small(census: Census) -> bool:
    store, analyses = census.store, 0
    for item in census.items:
        if store.item_kind[item] == NODE:
            analyses += len(store.links(item))
            if analyses > _SMALL_FOREST:
                return False
    return True
