"""The fewest constituents that cover an input."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from nltk.tree import Tree

from nltk_cad.base.runtime import NONE
from nltk_cad.diagnosis.report import STRAY
from nltk_cad.engine.store import Store
from nltk_cad.forest.unpack import Unpacker

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.lexical.coded import CodedLattice

#: A start, an end, and a node, or else `NONE` and the text of a word that is in none.
Fragment = tuple[int, int, int, Any]


def fragments(
    store: Store, lattice: CodedLattice, labels: Sequence[Any], budget: Budget
) -> list[Tree]:
    """Return the trees of a shortest cover by the nodes of `store`, with fewest stray words.

    Of the nodes over one span the first built is taken, which has the smallest tree.
    """
    pieces: dict[tuple[int, int], Fragment] = {}
    for item, _, start, end in store.nodes():
        budget.spend(4)
        if start < end:
            pieces.setdefault((start, end), (start, end, item, None))
    for start, end, text in lattice.spans():
        pieces.setdefault((start, end), (start, end, NONE, text))

    # For each point, the cost of the best way to it, and that way's last piece.
    best: dict[int, tuple[tuple[int, int], Fragment | None]] = {0: ((0, 0), None)}
    for start, end in sorted(pieces):
        budget.spend(8)
        if start in best:
            (count, strays), piece = best[start][0], pieces[start, end]
            cost = count + 1, strays + (piece[2] == NONE)
            if end not in best or cost <= best[end][0]:  # a tie goes to the longer first pieces
                best[end] = cost, piece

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
    unpacker = Unpacker(chosen, [1] * chosen.item_count, lattice, labels, Tree, budget.max_memory)
    return unpacker.trees(0, len(nodes))
