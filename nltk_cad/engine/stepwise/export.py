"""Converts the paper's nodes and analyses to the binarised forest that both engines return."""

from collections.abc import Collection, Iterable

from nltk_cad.base.columns import NONE
from nltk_cad.engine.stepwise.structures import Node
from nltk_cad.forest.kinds import EVENT, LEAF, NODE, WORD
from nltk_cad.forest.packed import ForestBuilder, PackedForest
from nltk_cad.grammar.rules import Rules


def to_forest(
    nodes: Collection[Node], roots: Iterable[Node], rules: Rules, builder: ForestBuilder
) -> PackedForest:
    """Return a forest of `nodes`. An analysis becomes one event for each prefix of its rule."""
    budget = builder.budget
    items: dict[Node, int] = {}
    for node in nodes:
        budget.spend(4)
        kind = NODE if node.symbol < rules.nonterminal_count else WORD
        items[node] = builder.add_item(kind, node.symbol, node.start, node.end)
    prefixes: dict[tuple[int, int, int, int], int] = {}
    hyperedges: set[tuple[int, int, int]] = set()

    def prefix(rule: int, dot: int, start: int, end: int) -> int:
        if (rule, dot, start, end) not in prefixes:
            label = rule if dot == len(rules.rhs[rule]) else ~rule
            prefixes[rule, dot, start, end] = builder.add_item(EVENT, label, start, end)
        return prefixes[rule, dot, start, end]

    def hyperedge(item: int, left: int, right: int) -> None:
        budget.spend(8)
        if (item, left, right) not in hyperedges:
            budget.charge_objects(2)
            hyperedges.add((item, left, right))
            builder.add_hyperedge(item, left, right)

    for node, item in items.items():
        for unit in node.units:
            hyperedge(item, NONE, builder.add_item(LEAF, unit, node.start, node.end))
        for rule, children in node.analyses:
            left = NONE
            for dot, child in enumerate(children, 1):
                event = prefix(rule, dot, node.start, child.end)
                hyperedge(event, left, items[child])
                left = event
            hyperedge(item, NONE, prefix(rule, len(children), node.start, node.end))
    return builder.finish([items[root] for root in roots])
