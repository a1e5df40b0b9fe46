"""All that rests on NLTK's private names. `tests/test_private_names.py` says if one has moved."""

from collections.abc import Hashable, Sequence
from typing import Any

from nltk.featstruct import FeatStruct
from nltk.grammar import CFG, Nonterminal
from nltk.parse.chart import Chart, LeafEdge, TreeEdge
from nltk.sem import logic
from nltk.tree import ProbabilisticTree, Tree

_IS_TREE_PLAIN = vars(Tree("", [])) == {"_label": ""}
_IS_PROBABILISTIC_TREE_PLAIN = vars(ProbabilisticTree("", [], prob=1)) == {
    "_label": "",
    "_ProbabilisticMixIn__prob": 1,
    "_ProbabilisticMixIn__logprob": None,
}
_IS_EDGE_PLAIN = vars(TreeEdge((0, 0), "", ())) == {
    "_span": (0, 0),
    "_lhs": "",
    "_rhs": (),
    "_dot": 0,
    "_comparison_key": ((0, 0), "", (), 0),
}
_extend = list.extend


def plain_tree(label: Any, children: list[Any]) -> Tree:
    """Return ``Tree(label, children)``, in a third of the time if `Tree` only sets a label."""
    if not _IS_TREE_PLAIN:
        return Tree(label, children)
    tree = Tree.__new__(Tree)
    _extend(tree, children)
    tree._label = label
    return tree


def probabilistic_tree(label: Any, children: list[Any], prob: float, logprob: float | None) -> Tree:
    """Return a `ProbabilisticTree` likewise. Given a `logprob`, it keeps that beside `prob`."""
    if not _IS_PROBABILISTIC_TREE_PLAIN:
        weight = {"prob": prob} if logprob is None else {"logprob": logprob}
        return ProbabilisticTree(label, children, **weight)
    tree = ProbabilisticTree.__new__(ProbabilisticTree)
    _extend(tree, children)
    tree._label = label
    tree._ProbabilisticMixIn__prob = prob
    tree._ProbabilisticMixIn__logprob = logprob
    return tree


def plain_edge(span: tuple[int, int], lhs: Any, rhs: tuple[Any, ...], dot: int) -> TreeEdge:
    """Return ``TreeEdge(span, lhs, rhs, dot)``, likewise."""
    if not _IS_EDGE_PLAIN:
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
    """Change the left side of `edge` but not its identity, as `InstantiateVarsChart` does."""
    edge._lhs = lhs


def mark_frozen(structure: FeatStruct) -> None:
    """Freeze a structure but not those in it, without the recursion and sorting of ``freeze``."""
    structure._frozen = True


def names_made_up() -> int:
    """Return the number in the last variable that `nltk.sem.logic.unique_variable` made."""
    return logic._counter._value  # type: ignore[no-any-return]


def rewind_names(number: int) -> None:
    """Have `unique_variable` go on from an earlier `names_made_up`."""
    logic._counter._value = number


def own_settings(parser: Any) -> tuple[Any, Any, float | None]:
    """Return the grammar, trace and time limit that one of NLTK's parsers now has."""
    return parser._grammar, parser._trace, getattr(parser, "_max_time", None)


def chart_settings(parser: Any) -> tuple[list[Any], type, bool]:
    """Return the chart rules and class of one of NLTK's chart parsers, and if it uses an agenda."""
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


class ChartOnDemand(Chart):
    """A chart whose tables are each filled when first read. Its edges may be `UnitEdge`s."""

    def __init__(self, tokens: Sequence[Any]) -> None:
        # `Chart.__init__` would make the empty tables whose absence `__getattr__` notices.
        self._tokens = tuple(tokens)
        self._num_leaves = len(self._tokens)
        self._indexes: dict[Any, Any] = {}

    def __getattr__(self, name: str) -> Any:
        if name == "_edges":
            self._edges = self._find_edges()
        elif name == "_edgelists":  # an `IncrementalChart`'s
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
