"""Limits how many trees ``parse`` gives. The number is NLTK's, though NLTK counts subtrees."""

from collections.abc import Iterable, Iterator
from itertools import chain
from sys import maxsize
from typing import Any

from nltk.parse import chart

from nltk_cad.base.text import number_text
from nltk_cad.forest.listing import Listing
from nltk_cad.forest.trees import TreeClass

#: Up to this many trees come in NLTK's order.
TREE_LIMIT = 1_000_000


def tree_limit() -> int:
    """Return how many trees ``parse`` may give. Before version 3.10, NLTK has no limit."""
    return max(TREE_LIMIT, int(min(maxsize, getattr(chart, "MAX_PARSE_TREES", maxsize))))


class CountableTrees:
    """An iterator that can count its trees without building them."""

    def with_count(self) -> tuple[int | float, Iterator[Any]]:
        """Return the number of trees, which may be infinite, and an iterator with no limit."""
        raise NotImplementedError

    def check_limit(self) -> None:
        """Raise `ValueError` if there are more trees than `tree_limit` allows."""
        raise NotImplementedError


class _LimitedTrees(chain[Any], CountableTrees):
    listing: Listing

    def with_count(self) -> tuple[int, Iterator[Any]]:
        return self.listing.count(), iter(self.listing)

    def check_limit(self) -> None:
        _check_limit(self.listing)


def limited_trees(listing: Listing, tree_class: TreeClass) -> Iterator[Any]:
    """Return an iterator that raises `ValueError` when it is asked for a tree past the limit."""
    trees: Any = _LimitedTrees.from_iterable(_limited_batches(listing, tree_class))
    trees.listing = listing
    return trees  # type: ignore[no-any-return]


def with_count(trees: Iterable[Any]) -> tuple[int | float, Iterator[Any]]:
    """Return the number of `trees` and an iterator of them. `CountableTrees` are not built."""
    if isinstance(trees, CountableTrees):
        return trees.with_count()
    listed = list(trees)
    return len(listed), iter(listed)


def _limited_batches(listing: Listing, tree_class: TreeClass) -> Iterator[list[Any]]:
    if (yield from listing.batches(tree_class, tree_limit())):
        _check_limit(listing)


def _check_limit(listing: Listing) -> None:
    most = tree_limit()
    if most < maxsize and listing.numbering(most + 1, listing.new_budget()).total > most:
        raise ValueError(
            f"This input has {number_text(listing.count())} trees, and parse() and "
            f"parse_all() give at most {most:,}. Use forest(), which can count them, "
            "pick any one of them, or iterate over all of them."
        )
