"""Wraps NLTK's private names, except for the few attributes that our parser classes inherit."""

from collections.abc import Hashable, Sequence
from typing import Any

from nltk.featstruct import FeatStruct
from nltk.grammar import CFG, Nonterminal
from nltk.parse.chart import Chart, LeafEdge, TreeEdge
from nltk.sem import logic
from nltk.tree import ProbabilisticTree, Tree

# A constructor is bypassed, for speed, only if it sets exactly the attributes that we expect.
_KNOWS_TREE = vars(Tree("", [])) == {"_label": ""}
_KNOWS_PROBABILISTIC_TREE = vars(ProbabilisticTree("", [], prob=1)) == {
    "_label": "",
    "_ProbabilisticMixIn__prob": 1,
    "_ProbabilisticMixIn__logprob": None,
}
_KNOWS_EDGE = vars(TreeEdge((0, 0), "", ())) == {
    "_span": (0, 0),
    "_lhs": "",
    "_rhs": (),
    "_dot": 0,
    "_comparison_key": ((0, 0), "", (), 0),
}
_extend = list.extend


def plain_tree(label: Any, children: list[Any]) -> Tree:
    """Return ``Tree(label, children)``, in a third of the time that the constructor takes."""
    if not _KNOWS_TREE:
        return Tree(label, children)
    tree = Tree.__new__(Tree)
    _extend(tree, children)
    tree._label = label
    return tree


def probabilistic_tree(label: Any, children: list[Any], prob: float, logprob: float | None) -> Tree:
    """Return a `ProbabilisticTree` quickly. If `logprob` is given, the tree stores it too."""
    if not _KNOWS_PROBABILISTIC_TREE:
        weight = {"prob": prob} if logprob is None else {"logprob": logprob}
        return ProbabilisticTree(label, children, **weight)
    tree = ProbabilisticTree.__new__(ProbabilisticTree)
    _extend(tree, children)
    tree._label = label
    tree._ProbabilisticMixIn__prob = prob
    tree._ProbabilisticMixIn__logprob = logprob
    return tree


def plain_edge(span: tuple[int, int], lhs: Any, rhs: tuple[Any, ...], dot: int) -> TreeEdge:
    """Return ``TreeEdge(span, lhs, rhs, dot)``, faster than the constructor does."""
    if not _KNOWS_EDGE:
        return TreeEdge(span, lhs, rhs, dot)
    edge = TreeEdge.__new__(TreeEdge)
    edge._span, edge._lhs, edge._rhs, edge._dot = span, lhs, rhs, dot
    edge._comparison_key = span, lhs, rhs, dot
    return edge


def name_of(symbol: Nonterminal) -> Hashable:
    """Return ``symbol.symbol()``, without the cost of a Python call."""
    return symbol._symbol  # type: ignore[no-any-return]


def rule_index(grammar: CFG) -> object:
    """Return an object that is replaced whenever the grammar's indexes are recalculated."""
    return grammar._rhs_index


def relabel(edge: TreeEdge, lhs: Any) -> None:
    """Change the left side of `edge`, but not how it compares, as `InstantiateVarsChart` does."""
    edge._lhs = lhs


def mark_frozen(structure: FeatStruct) -> None:
    """Freeze only the top level of `structure`, without the recursion and sorting of ``freeze``."""
    structure._frozen = True


def fresh_variable_count() -> int:
    """Return the number of the last fresh variable that `nltk.sem.logic.unique_variable` made."""
    return logic._counter._value  # type: ignore[no-any-return]


def rewind_fresh_variables(number: int) -> None:
    """Set the counter of fresh variables back to an earlier `number`."""
    logic._counter._value = number


def parser_settings(parser: Any) -> tuple[Any, Any, float | None]:
    """Return the current grammar, trace level and time limit of an NLTK parser."""
    return parser._grammar, parser._trace, getattr(parser, "_max_time", None)


def chart_settings(parser: Any) -> tuple[list[Any], type, bool]:
    """Return an NLTK chart parser's chart rules, its chart class, and whether it uses an agenda."""
    if getattr(parser, "_use_agenda", True):
        return parser._axioms + parser._inference_rules, parser._chart_class, True
    return list(parser._strategy), parser._chart_class, False


class LeftCornersOnDemand(CFG):
    """A grammar that builds NLTK's left-corner tables, which is slow, only if they are read."""

    def __getattr__(self, name: str) -> Any:
        if "leftcorner" not in name or "_leftcorners" in vars(self) or "_start" not in vars(self):
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        self._calculate_leftcorners()
        return getattr(self, name)


class UnitEdge(LeafEdge):
    """A leaf edge for a unit of a lattice. NLTK's own leaf edges always have length 1."""

    def __init__(self, leaf: Any, start: int, end: int) -> None:
        super().__init__(leaf, start)
        self._end = end
        self._comparison_key = (leaf, start, end)

    def span(self) -> tuple[int, int]:
        return self.start(), self._end

    def end(self) -> int:
        return self._end

    def length(self) -> int:
        return self._end - int(self.start())

    def __str__(self) -> str:
        return f"[{self.start()}:{self._end}] {self.lhs()!r}"


class ChartOnDemand(Chart):
    """A chart whose tables are each filled when first read. Its edges may be `UnitEdge`s."""

    def __init__(self, tokens: Sequence[Any]) -> None:
        # `Chart.__init__` is skipped: it makes empty tables, so `__getattr__` would never run.
        self._tokens = tuple(tokens)
        self._num_leaves = len(self._tokens)
        self._indexes: dict[Any, Any] = {}

    def __getattr__(self, name: str) -> Any:
        if name == "_edges":
            self._edges = self._find_edges()
        elif name == "_edgelists":  # the edges by their ends, as in an `IncrementalChart`
            ends: list[list[Any]] = [[] for _ in range(self._num_leaves + 1)]
            for edge in self._edges:
                ends[edge.end()].append(edge)
            self._edgelists = tuple(ends)
        elif name == "_edge_to_cpls":
            self._edge_to_cpls = self._find_child_lists()
        else:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return vars(self)[name]

    def _fill(self) -> None:
        _ = self._edges, self._edgelists, self._edge_to_cpls

    def _find_edges(self) -> list[Any]:
        raise NotImplementedError

    def _find_child_lists(self) -> dict[Any, dict[tuple[Any, ...], bool]]:
        raise NotImplementedError

    def _trees(self, edge: Any, *args: Any, **kwargs: Any) -> Any:
        return [edge.lhs()] if isinstance(edge, UnitEdge) else super()._trees(edge, *args, **kwargs)
