"""The edges of a context-free chart. Each becomes an NLTK object only when a caller needs it."""

from collections.abc import Callable, Iterable
from typing import Any

from nltk.parse.chart import LeafEdge, TreeEdge

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.call.call import Call
from nltk_cad.forest.kinds import LEAF
from nltk_cad.grammar.symbols import as_nonterminal
from nltk_cad.grammar.tables import Tables
from nltk_cad.lexical.encoded import EncodedLattice
from nltk_cad.nltk_order.all_edges import AllEdges
from nltk_cad.nltk_order.replay import AgendaReplay
from nltk_cad.nltk_order.strategies import Strategy
from nltk_cad.nltk_private import UnitEdge, plain_edge

#: An edge's lists of children, as the keys of a dict, which is how NLTK keeps them.
ChildLists = dict[tuple[Any, ...], bool]

#: The properties of an edge that depend on its span, and not on its rule and dot.
_SPAN_PROPERTIES: dict[str, Callable[[int, int], Any]] = {
    "start": lambda start, end: start,
    "end": lambda start, end: end,
    "span": lambda start, end: (start, end),
    "length": lambda start, end: end - start,
}
#: The properties by which `EdgeTable.select` can choose edges.
PROPERTIES = {*_SPAN_PROPERTIES, "lhs", "rhs", "dot", "nextsym", "is_complete", "is_incomplete"}


def unit_edges(lattice: EncodedLattice, unit: int, tag: Any, lexical: dict[Any, ChildLists]) -> Any:
    """Add to `lexical` a unit's edge, and then the edge of its `tag`, if any. Return the last."""
    text, start, end = lattice.unit_text[unit], lattice.unit_start[unit], lattice.unit_end[unit]
    leaf = UnitEdge(text, start, end) if lattice.tokens is None else LeafEdge(text, start)
    lexical[leaf] = {(): True}
    if tag is None:
        return leaf
    edge = TreeEdge((start, end), tag, [text], 1)
    lexical[edge] = {(leaf,): True}
    return edge


class _EdgeIndex:
    """Edges by the properties `names`. A rule's values hash slowly, so they get a group number."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self.rule_names = [name for name in names if name not in _SPAN_PROPERTIES]
        self._span_names = [name for name in names if name in _SPAN_PROPERTIES]
        self._groups: dict[tuple[Any, ...], int] = {}
        self._entries: dict[tuple[Any, ...], tuple[list[Any], list[int]]] = {}

    def group(self, values: list[Any]) -> int:
        return self._groups.setdefault(tuple(values), len(self._groups))

    def entry(self, group: int, span: tuple[int, int]) -> tuple[list[Any], list[int]]:
        key = group, *[_SPAN_PROPERTIES[name](*span) for name in self._span_names]
        return self._entries.get(key) or self._entries.setdefault(key, ([], []))

    def find(self, values: dict[str, Any]) -> tuple[list[Any], list[int]]:
        """Return the lexical edges with `values`, and the numbers of the other edges."""
        group = self._groups.get(tuple([values[name] for name in self.rule_names]))
        return self._entries.get((group, *[values[name] for name in self._span_names]), ([], []))


class EdgeTable:
    """The edges that `strategy` finds in the input of `call`, in NLTK's order."""

    def __init__(self, call: Call, strategy: Strategy) -> None:
        budget = call.budget
        full = self._all_edges = AllEdges(call, strategy)
        self.forest = forest = full.forest
        self._rule_sides = call.tables.cached(_rule_sides, budget)
        self._graph = full.graph
        self._replay = AgendaReplay(self._graph, strategy)
        self._replay.run()

        self._spans: dict[tuple[int, int], tuple[int, int]] = {}  # so that edges share their spans
        self._nltk_edges: list[Any] = [None] * self._graph.edge_count
        #: The edges of the words and their tags. These come first, and are few.
        self._lexical: dict[Any, ChildLists] = {}
        for point, token in enumerate(budget.metered(forest.lattice.tokens or ())):
            self._lexical[LeafEdge(token, point)] = {(): True}
        self._rule_edges = self._add_lexical(budget)
        self._indexes: dict[tuple[Any, ...], _EdgeIndex] = {}
        self._by_span: dict[tuple[int, int], dict[Any, int]] = {}
        self._new_budget = budget.remainder()

    def __len__(self) -> int:
        return len(self._lexical) + len(self._rule_edges)

    def edges(self) -> list[Any]:
        return [*self._lexical, *self._edges_of(self._rule_edges, self._new_budget())]

    def select(self, restrictions: dict[str, Any]) -> list[Any]:
        """Return the edges with the given `PROPERTIES`."""
        budget = self._new_budget()
        lexical, rule_edges = self._index(tuple(sorted(restrictions)), budget).find(restrictions)
        return [*lexical, *self._edges_of(rule_edges, budget)]

    def child_lists(self, edge: Any, budget: Budget | None = None) -> ChildLists:
        budget = budget or self._new_budget()
        number = self._number_of(edge, budget)
        if number is None:
            return self._lexical.get(edge, {})
        runs = self._replay.runs
        lists = runs.lists(NONE, runs.last_run[number], budget) or [()]
        return {tuple(self._edges_of(children, budget)): True for children in lists}

    def all_child_lists(self) -> dict[Any, ChildLists]:
        budget = self._new_budget()
        return {edge: self.child_lists(edge, budget) for edge in self.edges()}

    def _add_lexical(self, budget: Budget) -> list[int]:
        """Make the edges of the units, and return the numbers of the other edges."""
        forest, graph, lattice, rule_edges = self.forest, self._graph, self.forest.lattice, []
        for place in range(self._replay.chart_size):
            edge = self._replay.chart[place]
            item, node = graph.edge_item[edge], graph.edge_node[edge]
            if node != NONE and forest.item_kind[item] == LEAF:
                budget.spend(32)
                label = forest.names.labels[forest.item_label[node]]
                tag = None if forest.is_bare_word(node, item) else as_nonterminal(label)
                unit = graph.edge_rule[edge]
                self._nltk_edges[edge] = unit_edges(lattice, unit, tag, self._lexical)
            elif not (lattice.tagged and self._duplicates_a_tag(edge, budget)):
                rule_edges.append(edge)
        return rule_edges

    def _duplicates_a_tag(self, edge: int, budget: Budget) -> bool:
        is_unary = self._graph.edge_node[edge] != NONE and self._all_edges.dot(edge) == 1
        return is_unary and self._edges_of([edge], budget)[0] in self._lexical

    def _span(self, edge: int) -> tuple[int, int]:
        span = self._graph.start_of(edge), self._graph.end_of(edge)
        return self._spans.setdefault(span, span)

    def _edges_of(self, numbers: Iterable[int], budget: Budget) -> list[Any]:
        graph, found = self._graph, []
        for edge in numbers:
            if self._nltk_edges[edge] is None:
                budget.spend(16)
                budget.charge_objects(2)
                lhs, rhs = self._rule_sides[graph.edge_rule[edge]]
                span, dot = self._span(edge), self._all_edges.dot(edge)
                self._nltk_edges[edge] = plain_edge(span, lhs, rhs, dot)
            found.append(self._nltk_edges[edge])
        return found

    def _number_of(self, edge: Any, budget: Budget) -> int | None:
        """Return the number of an NLTK edge. Only the edges with the same span are made."""
        span = edge.span()
        if span not in self._by_span:
            _, numbers = self._index(("span",), budget).find({"span": span})
            self._by_span[span] = dict(zip(self._edges_of(numbers, budget), numbers, strict=True))
        return self._by_span[span].get(edge)

    def _index(self, names: tuple[str, ...], budget: Budget) -> _EdgeIndex:
        """Index the edges. Only one NLTK edge is made for all those with the same rule and dot."""
        if names in self._indexes:
            return self._indexes[names]
        forest, graph, index = self.forest, self._graph, _EdgeIndex(names)

        def group_of(edge: Any) -> int:
            return index.group([getattr(edge, name)() for name in index.rule_names])

        for made in self._lexical:
            index.entry(group_of(made), made.span())[0].append(made)
        groups: dict[tuple[int, ...], int] = {}
        for edge in self._rule_edges:
            budget.spend(8)
            node = graph.edge_node[edge]
            label = NONE if node == NONE else forest.item_label[node]
            kind = (
                (graph.edge_rule[edge], self._all_edges.dot(edge), label)
                if index.rule_names
                else ()
            )
            if kind not in groups:
                groups[kind] = group_of(self._edges_of([edge], budget)[0])
            index.entry(groups[kind], self._span(edge))[1].append(edge)
        self._indexes[names] = index
        return index


def _rule_sides(tables: Tables, budget: Budget) -> list[tuple[Any, tuple[Any, ...]]]:
    return [(production.lhs(), production.rhs()) for production in tables.rules.productions]
