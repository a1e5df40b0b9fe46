"""The fewest constituents that cover an input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from nltk.tree import Tree

from nltk_cad.base.columns import NONE
from nltk_cad.diagnosis.report import STRAY
from nltk_cad.engine.store import Store
from nltk_cad.forest.unpack import Unpacker

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.lexical.coded import CodedLattice

_PIECE_BYTES = 100

#: A start, an end, and a node, or else `NONE` and the text of a word that is in none.
Fragment = tuple[int, int, int, Any]


def fragments(
    store: Store, lattice: CodedLattice, labels: Sequence[Any], budget: Budget
) -> list[Tree]:
    """Return the trees of a shortest cover by the nodes of `store`, with fewest stray words.

    Of the nodes over one span the first built is taken, which has the smallest tree.
    """
    nodes_from: list[dict[int, int]] = [{} for _ in budget.each(range(lattice.last_point))]
    for item, _, start, end in store.nodes():
        if start < end and end not in nodes_from[start]:
            budget.charge(_PIECE_BYTES)
            nodes_from[start][end] = item
    texts: dict[tuple[int, int], Any] = {}
    for start, end, text in budget.each(lattice.spans()):
        nodes_from[start].setdefault(end, NONE)
        texts.setdefault((start, end), text)

    # For each point, the cost of the best way to it, and that way's last piece.
    best: dict[int, tuple[tuple[int, int], Fragment | None]] = {0: ((0, 0), None)}
    for start, by_end in enumerate(nodes_from):
        for end, node in budget.each(by_end.items() if start in best else ()):
            count, strays = best[start][0]
            cost = count + 1, strays + (node == NONE)
            if end not in best or cost <= best[end][0]:  # a tie goes to the longer first pieces
                best[end] = cost, (start, end, node, texts.get((start, end)))
        by_end.clear()

    cover: list[Fragment] = []
    point = max(best)
    while last := best[point][1]:
        cover.append(last)
        point = last[0]
    cover.reverse()
    nodes = [node for _, _, node, _ in cover if node != NONE]
    trees = iter(_earliest_trees(store, nodes, lattice, labels, budget))
    return [Tree(STRAY, [text]) if node == NONE else next(trees) for _, _, node, text in cover]


def _earliest_trees(
    store: Store, nodes: list[int], lattice: CodedLattice, labels: Sequence[Any], budget: Budget
) -> list[Tree]:
    """Return a tree for each of `nodes`, made of the first link that each item was given."""
    chosen = Store(64, budget)
    copies = {NONE: NONE, **{node: chosen.add_copy(store, node) for node in nodes}}
    items = list(nodes)
    for item in items:  # which grows
        link = store.item_link[item]
        while link != NONE and store.link_next[link] != NONE:
            link = store.link_next[link]
        if link != NONE:
            budget.spend(16)
            parts = store.link_left[link], store.link_right[link]
            for part in parts:
                if part not in copies:
                    copies[part] = chosen.add_copy(store, part)
                    items.append(part)
            chosen.add_link(copies[item], copies[parts[0]], copies[parts[1]])
    chosen.roots = [copies[node] for node in nodes]
    unpacker = Unpacker(chosen, [1] * chosen.item_count, lattice, labels, Tree)
    return unpacker.trees(0, len(nodes), budget)
