"""A forest as an NLTK `Chart`, whose edges are made only if someone looks at them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from typing import Any

from nltk.parse.chart import EdgeI
from nltk.parse.earleychart import FeatureIncrementalChart, IncrementalChart
from nltk.parse.featurechart import FeatureChart
from nltk.tree import Tree

from nltk_cad.forest.listing import Listing
from nltk_cad.forest.trees import TreeClass
from nltk_cad.nltk_order.edge_table import PROPERTIES, ChildLists
from nltk_cad.nltk_order.tree_limit import limited_trees
from nltk_cad.nltk_private import ChartOnDemand


class ForestChart(ChartOnDemand):
    """Gives the parses of `root` from `listing`, and for all else calls `find_edges` once.

    What that returns has a length, and the methods `edges` and `all_child_lists` of an `EdgeTable`.

    Once it is changed or copied, it is an ordinary, filled chart.
    """

    def __init__(self, listing: Listing, root: Any, find_edges: Callable[[], Any]) -> None:
        super().__init__(listing.forest.lattice.token_texts())
        self._listing: Listing | None = listing
        self._root = root
        self._find_table = find_edges
        self._found: Any = None

    def __getstate__(self) -> dict[str, Any]:
        self._fill()
        return {**vars(self), "_listing": None, "_find_table": None, "_found": None}

    def parses(self, root: Any, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return the trees of `root` over the whole input."""
        if self._listing is not None and root == self._root:
            return limited_trees(self._listing, tree_class)
        return super().parses(root, tree_class)  # type: ignore[no-any-return]

    def num_edges(self) -> int:
        """Return the number of edges."""
        return int(super().num_edges()) if self._listing is None else len(self._table())

    def initialize(self) -> None:
        """Empty the chart."""
        self._listing = None
        super().initialize()

    def insert(self, edge: Any, *child_pointer_lists: Any) -> bool:
        """Add an edge, as `Chart.insert` does."""
        self._fill()
        self._listing = None
        return super().insert(edge, *child_pointer_lists)  # type: ignore[no-any-return]

    def _table(self) -> Any:
        if self._found is None:
            self._found = self._find_table()
        return self._found

    def _find_edges(self) -> list[Any]:
        return self._table().edges()  # type: ignore[no-any-return]

    def _find_child_lists(self) -> dict[Any, ChildLists]:
        return self._table().all_child_lists()  # type: ignore[no-any-return]


class ContextFreeChart(ForestChart):
    """Makes only the edges that it is asked for, while it is as the parser left it."""

    def select(self, **restrictions: Any) -> Iterator[Any]:
        """Return the edges with the given properties, as `Chart.select` does."""
        if self._listing is None or not restrictions or not restrictions.keys() <= PROPERTIES:
            return super().select(**restrictions)  # type: ignore[no-any-return]
        found = self._table().select(restrictions)
        return chain(found, self._inserted_since(len(found), restrictions) if found else ())

    def _inserted_since(self, count: int, restrictions: dict[str, Any]) -> Iterator[Any]:
        """Go on as NLTK's iterators do, if the chart has gained edges meanwhile."""
        if self._listing is None:
            yield from islice(super().select(**restrictions), count, None)

    def child_pointer_lists(self, edge: Any) -> Iterable[tuple[Any, ...]]:
        """Return the lists of children of `edge`."""
        if self._listing is None:
            return super().child_pointer_lists(edge)  # type: ignore[no-any-return]
        return (self._table().child_lists(edge) if isinstance(edge, EdgeI) else {}).keys()


class FeatureForestChart(ForestChart, FeatureChart):
    """The chart of a feature grammar, whose categories are selected by their types alone."""


class IncrementalForestChart(ForestChart, IncrementalChart):
    """The chart of an incremental strategy, whose edges are kept by their ends."""


class FeatureIncrementalForestChart(ForestChart, FeatureIncrementalChart):
    """The same for a feature grammar."""
