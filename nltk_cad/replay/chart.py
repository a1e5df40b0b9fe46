"""A forest as an NLTK `Chart`, whose edges are made only if someone looks at them."""

from collections.abc import Callable, Iterator
from typing import Any

from nltk.parse.featurechart import FeatureChart
from nltk.tree import Tree

from nltk_cad.forest.trees import TreeClass
from nltk_cad.nltk_private import ChartOnDemand, Edges
from nltk_cad.replay.listing import Listing, limited_trees


class ForestChart(ChartOnDemand):
    """Gives the parses of `root` from `listing`, and for all else calls `find_edges` once."""

    def __init__(self, listing: Listing, root: Any, find_edges: Callable[[], Edges]) -> None:
        super().__init__(listing.forest.lattice.gap_texts(), find_edges)
        self._listing: Listing | None = listing
        self._root = root

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the forest."""
        return {**super().__getstate__(), "_listing": None}

    def parses(self, root: Any, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return the trees of `root` over the whole input."""
        if self._listing is not None and root == self._root:
            return limited_trees(self._listing, tree_class)
        return super().parses(root, tree_class)  # type: ignore[no-any-return]

    def initialize(self) -> None:
        """Empty the chart."""
        self._listing = None
        super().initialize()

    def insert(self, edge: Any, *child_pointer_lists: Any) -> bool:
        """Add an edge, as `Chart.insert` does."""
        self._listing = None  # which would no longer have all the parses
        return super().insert(edge, *child_pointer_lists)  # type: ignore[no-any-return]


class FeatureForestChart(ForestChart, FeatureChart):
    """The same for a feature grammar."""
