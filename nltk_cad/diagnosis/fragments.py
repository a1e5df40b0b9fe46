"""The fewest constituents that cover an input."""

from typing import Any

from nltk.tree import Tree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.diagnosis.report import STRAY
from nltk_cad.forest.derivations import Derivations, FirstDerivation
from nltk_cad.forest.packed import PackedForest
from nltk_cad.forest.trees import TreeBuilder

#: A start, an end, and a node, or else `NONE` and the text of a word that is in none.
Fragment = tuple[int, int, int, Any]


def fragments(forest: PackedForest, budget: Budget) -> list[Tree]:
    """Return the trees of a shortest cover by the nodes of `forest`, with fewest stray words.

    Of the nodes over one span the first built is taken, which has the smallest tree.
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

    # For each point, the cost of the best way to it, and that way's last piece.
    best: dict[int, tuple[tuple[int, int], Fragment | None]] = {0: ((0, 0), None)}
    for start, by_end in enumerate(nodes_from):
        for end, node in budget.metered(by_end.items() if start in best else ()):
            count, strays = best[start][0]
            cost = count + 1, strays + (node == NONE)
            if end not in best or cost <= best[end][0]:  # a tie goes to the longer first pieces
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
