"""The edges that `ChartParser` would have, from a forest built with the constraints off."""

from collections.abc import Callable, Iterable
from typing import Any

from nltk.parse.chart import LeafEdge, TreeEdge

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.forest.packed import PackedForest
from nltk_cad.grammar.names import as_nonterminal
from nltk_cad.grammar.tables import Tables
from nltk_cad.nltk_private import Edges, UnitEdge
from nltk_cad.replay.agenda import CONTEXT_FREE, Edge, EdgeLayout, Replay

_LIST_BYTES = 150


def context_free_edges(forest: PackedForest, tables: Tables, budget: Budget) -> Edges:
    """Return the edges of `forest`, in which one event stands for all the rules that share it."""
    rules, sharing = tables.rules, tables.derived(_rules_by_prefix, budget)

    def rules_through(event: int, dot: int) -> Iterable[int]:
        label = forest.item_label[event]
        rule = label if label >= 0 else ~label
        return sharing.get((rules.lhs[rule], *rules.rhs[rule][:dot]), ())

    def tree_edge(edge: Edge, span: tuple[int, int], dot: int) -> TreeEdge:
        production = rules.productions[edge.rule]
        return TreeEdge(span, production.lhs(), production.rhs(), dot)

    return chart_edges(forest, CONTEXT_FREE, rules_through, tree_edge, budget)


def _rules_by_prefix(tables: Tables, budget: Budget) -> dict[tuple[int, ...], list[int]]:
    """Map a left side and some first symbols to the longer rules that have them."""
    found: dict[tuple[int, ...], list[int]] = {}
    for rule, rhs in enumerate(tables.rules.rhs):
        for dot in range(1, len(rhs)):
            budget.spend(dot)
            found.setdefault((tables.rules.lhs[rule], *rhs[:dot]), []).append(rule)
    return found


def chart_edges(
    forest: PackedForest,
    layout: EdgeLayout,
    rules_through: Callable[[int, int], Iterable[int]],
    tree_edge: Callable[[Edge, tuple[int, int], int], TreeEdge],
    budget: Budget,
) -> Edges:
    """Return NLTK's edges and lists of children, in the order in which NLTK finds them.

    `rules_through` gives the rules for which an event with a dot is incomplete, and `tree_edge`
    makes an edge with a span and a dot.
    """
    replay = Replay(forest, range(forest.item_count), layout, budget)
    dots = _dots(forest, budget)
    for event, dot in dots.items():
        for rule in rules_through(event, dot):
            replay.add_prefix(event, rule)
    replay.run()

    tokens = budget.each(forest.lattice.tokens or ())
    edges: Edges = {LeafEdge(t, k): {(): True} for k, t in enumerate(tokens)}
    made: dict[Edge, Any] = {}
    for edge in replay.chart:
        budget.spend(128)
        if forest.item_kind[edge.item] == LEAF:
            made[edge] = _add_unit(edge, forest, edges)
        else:
            span = forest.item_start[edge.item], forest.item_end[edge.item]
            made[edge] = tree_edge(edge, span, dots[edge.item])
            edges[made[edge]] = {} if edge.runs else {(): True}

    def dot_of(edge: Edge) -> int:
        budget.spend(4)
        return dots.get(edge.item, 0)

    lists: dict[Edge, list[list[tuple[Any, ...]]]] = {}  # for each run of each edge
    for edge in sorted(replay.chart, key=dot_of):
        budget.spend(8)
        lists[edge] = []
        if edge.lists is not None:
            lists[edge] = [[tuple(made[child] for child in each)] for each in edge.lists]
            edges[made[edge]] = {run[0]: True for run in lists[edge]}
            continue
        for left, first, stop, right in edge.runs:
            runs = [[()]] if left is None else lists[left][first:stop]
            size = sum(map(len, runs))
            budget.charge(_LIST_BYTES * size)
            budget.spend(8 * size)
            lists[edge].append([(*each, made[right]) for run in runs for each in run])
            edges[made[edge]].update(dict.fromkeys(lists[edge][-1], True))
    return edges


def _dots(forest: PackedForest, budget: Budget) -> dict[int, int]:
    """Map each event to the number of symbols that it has matched."""
    dots = {}
    for item in range(forest.item_count):
        if forest.item_kind[item] == EVENT:
            dot, event = 0, item
            while event != NONE and forest.first_link[event] != NONE:
                dot, event = dot + 1, forest.link_left[forest.first_link[event]]
            budget.spend(4 + dot)
            dots[item] = dot
    return dots


def _add_unit(edge: Edge, forest: PackedForest, edges: Edges) -> Any:
    """Add the edge of a leaf, and of its tag if it has one, and return the upper one."""
    assert edge.node is not None
    unit, node, lattice = edge.rule, edge.node.item, forest.lattice
    text, start, end = lattice.unit_text[unit], lattice.unit_start[unit], lattice.unit_end[unit]
    leaf = UnitEdge(text, start, end) if lattice.tokens is None else LeafEdge(text, start)
    edges[leaf] = {(): True}
    if forest.is_bare_word(node, edge.item):
        return leaf
    tag = TreeEdge(
        (start, end), as_nonterminal(forest.names.labels[forest.item_label[node]]), [text], 1
    )
    edges[tag] = {(leaf,): True}
    return tag
