"""Presents a forest as an NLTK `Chart`, whose edges are made only if a caller looks at them."""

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
    """A chart that takes the parses of `root` from `listing`, without making any edge.

    Any other use calls `find_edges` once, for an `EdgeTable` or a `FeatureEdgeTable`. A chart that
    is changed or copied becomes an ordinary, filled chart, and drops its listing.
    """

    def __init__(self, listing: Listing, root: Any, find_edges: Callable[[], Any]) -> None:
        super().__init__(listing.forest.lattice.token_texts())
        self._listing: Listing | None = listing
        self._root = root
        self._make_table = find_edges
        self._edge_table: Any = None

    def __getstate__(self) -> dict[str, Any]:
        self._fill()
        return {**vars(self), "_listing": None, "_make_table": None, "_edge_table": None}

    def parses(self, root: Any, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        if self._listing is not None and root == self._root:
            return limited_trees(self._listing, tree_class)
        return super().parses(root, tree_class)  # type: ignore[no-any-return]

    def num_edges(self) -> int:
        return int(super().num_edges()) if self._listing is None else len(self._table())

    def initialize(self) -> None:
        self._listing = None
        super().initialize()

    def insert(self, edge: Any, *child_pointer_lists: Any) -> bool:
        self._fill()
        self._listing = None
        return super().insert(edge, *child_pointer_lists)  # type: ignore[no-any-return]

    def _table(self) -> Any:
        if self._edge_table is None:
            self._edge_table = self._make_table()
        return self._edge_table

    def _find_edges(self) -> list[Any]:
        return self._table().edges()  # type: ignore[no-any-return]

    def _find_child_lists(self) -> dict[Any, ChildLists]:
        return self._table().all_child_lists()  # type: ignore[no-any-return]


class ContextFreeChart(ForestChart):
    """A chart that makes only the edges that a query returns, until the chart is changed."""

    def select(self, **restrictions: Any) -> Iterator[Any]:
        if self._listing is None or not restrictions or not restrictions.keys() <= PROPERTIES:
            return super().select(**restrictions)  # type: ignore[no-any-return]
        found = self._table().select(restrictions)
        return chain(found, self._inserted_since(len(found), restrictions) if found else ())

    def _inserted_since(self, count: int, restrictions: dict[str, Any]) -> Iterator[Any]:
        """Yield the edges inserted while the caller was iterating, as NLTK's iterators do."""
        if self._listing is None:
            yield from islice(super().select(**restrictions), count, None)

    def child_pointer_lists(self, edge: Any) -> Iterable[tuple[Any, ...]]:
        if self._listing is None:
            return super().child_pointer_lists(edge)  # type: ignore[no-any-return]
        return (self._table().child_lists(edge) if isinstance(edge, EdgeI) else {}).keys()


class FeatureForestChart(ForestChart, FeatureChart):
    """The chart of a feature grammar, whose categories are selected by their types alone."""


class IncrementalForestChart(ForestChart, IncrementalChart):
    """The chart of an incremental strategy, whose edges are kept by their ends."""


class FeatureIncrementalForestChart(ForestChart, FeatureIncrementalChart):
    """The chart of an incremental strategy with a feature grammar."""
