"""A forest as an NLTK `Chart`, whose edges are made only if someone looks at them."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from nltk.parse.chart import Chart, LeafEdge
from nltk.parse.featurechart import FeatureChart
from nltk.tree import Tree

from nltk_cad.forest.forest import LimitedTrees

if TYPE_CHECKING:
    from nltk_cad.forest.forest import Forest
    from nltk_cad.forest.unpack import TreeClass

#: Each edge, in order, with its lists of children.
Edges = dict[Any, dict[tuple[Any, ...], bool]]


class UnitEdge(LeafEdge):
    """A leaf of a lattice, which may span any number of gaps."""

    def __init__(self, leaf: Any, start: int, end: int) -> None:
        super().__init__(leaf, start)
        self._end = end
        self._comparison_key = (leaf, start, end)

    def span(self) -> tuple[int, int]:
        """Return the start and the end."""
        return self.start(), self._end

    def end(self) -> int:
        """Return the end."""
        return self._end

    def length(self) -> int:
        """Return the number of gaps spanned."""
        return self._end - int(self.start())

    def __str__(self) -> str:
        return f"[{self.start()}:{self._end}] {self.lhs()!r}"


class ForestChart(Chart):
    """Gives the parses of `root` from `forest`, and for all else calls `find_edges` once."""

    def __init__(
        self, tokens: Sequence[Any], forest: Forest, root: Any, find_edges: Callable[[], Edges]
    ) -> None:
        # `Chart.__init__` would make the empty tables whose absence `__getattr__` notices.
        self._tokens = tuple(tokens)
        self._num_leaves = len(self._tokens)
        self._forest: Forest | None = forest
        self._root = root
        self._find_edges = find_edges

    def __getattr__(self, name: str) -> Any:
        if name not in ("_edges", "_edge_to_cpls", "_indexes"):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        edges = self._find_edges()
        self._edges, self._edge_to_cpls = list(edges), edges
        self._indexes: dict[Any, Any] = {}
        return vars(self)[name]

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the forest: a copy is an ordinary, filled chart."""
        self.num_edges()
        return {**vars(self), "_forest": None, "_find_edges": None}

    def parses(self, root: Any, tree_class: TreeClass = Tree) -> Iterator[Tree]:
        """Return the trees of `root` over the whole input."""
        if self._forest is not None and root == self._root:
            return LimitedTrees._of(self._forest, tree_class)
        return super().parses(root, tree_class)  # type: ignore[no-any-return]

    def initialize(self) -> None:
        """Empty the chart."""
        self._forest = None
        super().initialize()

    def insert(self, edge: Any, *child_pointer_lists: Any) -> bool:
        """Add an edge, as `Chart.insert` does."""
        self._forest = None  # which would no longer have all the parses
        return super().insert(edge, *child_pointer_lists)  # type: ignore[no-any-return]

    def _trees(self, edge: Any, *args: Any, **kwargs: Any) -> Any:
        return [edge.lhs()] if isinstance(edge, UnitEdge) else super()._trees(edge, *args, **kwargs)


class FeatureForestChart(ForestChart, FeatureChart):
    """The same for a feature grammar."""
