"""Covers an input with the fewest constituents, by finding a shortest path over their spans."""

from typing import Any

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.diagnosis.report import STRAY
from nltk_cad.forest.derivations import Derivations, FirstDerivation
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder

#: A start, an end, a node and a text. A *stray* word is in no constituent, and its node is `NONE`.
Fragment = tuple[int, int, int, Any]


def fragments(forest: PackedForest, budget: Budget) -> list[Tree]:
    """Return the trees of a shortest cover by the nodes of `forest`, with fewest stray words.

    Among the nodes over one span, the first one built is taken, as it has the smallest tree.
    """
    lattice = forest.lattice
    nodes_from: list[dict[int, int]] = [{} for _ in range(lattice.last_point)]
    for item, _, start, end in budget.metered(forest.nodes()):
        if start < end and end not in nodes_from[start]:
            budget.charge_objects(1)
            nodes_from[start][end] = item
    texts: dict[tuple[int, int], Any] = {}
    for start, end, text in budget.metered(lattice.spans()):
        nodes_from[start].setdefault(end, NONE)
        texts.setdefault((start, end), text)

    # For each point, the cost of the best cover up to that point, and the cover's last fragment.
    best: dict[int, tuple[tuple[int, int], Fragment | None]] = {0: ((0, 0), None)}
    for start, by_end in enumerate(nodes_from):
        for end, node in budget.metered(by_end.items() if start in best else ()):
            count, strays = best[start][0]
            cost = count + 1, strays + (node == NONE)
            if end not in best or cost <= best[end][0]:  # ties favour longer early fragments
                best[end] = cost, (start, end, node, texts.get((start, end)))

    cover: list[Fragment] = []
    point = max(best)
    while last := best[point][1]:
        cover.append(last)
        point = last[0]
    cover.reverse()
    choice = FirstDerivation(Derivations(forest, budget))
    builder = TreeBuilder(choice.derivations, Tree)
    return [
        Tree(STRAY, [text]) if node == NONE else builder.trees([choice.rows((node,))])[0]
        for _, _, node, text in cover
    ]
