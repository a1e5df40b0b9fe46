"""Cuts a forest's cycles where NLTK cuts them, which leaves finitely many trees.

NLTK builds trees depth first, once for each complete edge (here, each analysis). An analysis that
NLTK meets while still building it gives no trees there, and leaves a *gap*. Trees built with a gap
are cached and reused, so the cut depends on the order of the walk. This walk has NLTK's order.
"""

from collections.abc import Iterator

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.base.recursion import Recursion, trampoline
from nltk_cad.forest.kinds import EVENT
from nltk_cad.forest.packed import ForestBuilder, PackedForest

_CUT = -2  # stands for the copy of an item that is left with no tree


def without_cycles(forest: PackedForest, is_sorted: bool, budget: Budget) -> PackedForest:
    """Return an acyclic copy of `forest`. If `is_sorted`, follow its `sorted_hyperedges`."""
    acyclic = ForestBuilder(forest.lattice, forest.names, budget)
    copies = [_CycleCutter(forest, is_sorted, acyclic).cut(root) for root in forest.roots]
    return acyclic.finish([copy for copy in copies if copy != _CUT])


class _CycleCutter:
    """One depth-first walk from one root, which copies each analysis on leaving it."""

    def __init__(self, forest: PackedForest, is_sorted: bool, acyclic: ForestBuilder) -> None:
        self._forest = forest
        self._hyperedges = forest.sorted_hyperedges if is_sorted else forest.hyperedges
        self._acyclic = acyclic
        self._budget = acyclic.budget
        self._begun: set[int] = set()  # analyses
        self._finished: dict[int, int] = {}  # analyses, and their copies
        self._walked: set[int] = set()  # nodes and events with no analysis left to begin
        self._copies: dict[int, int] = {}  # nodes and events whose copy had no gap

    def cut(self, root: int) -> int:
        trampoline(self._walk_node(root))
        return trampoline(self._copy(root, {}))

    def _walk_node(self, node: int) -> Recursion[None]:
        if node in self._walked:
            return
        for _, analysis in self._hyperedges(node):
            self._budget.spend(4)
            if analysis not in self._begun:
                self._begun.add(analysis)
                yield self._walk_event(analysis)
                self._finished[analysis] = yield self._copy(analysis, {})
        self._walked.add(node)

    def _walk_event(self, event: int) -> Recursion[None]:
        """Walk the children of `event`, one list of children after another."""
        if event in self._walked:
            return
        for left, right in self._hyperedges(event):
            self._budget.spend(8)
            if left != NONE and left not in self._walked:
                for node in reversed(list(self._first_children_backwards(left))):
                    yield self._walk_node(node)
            yield self._walk_node(right)
            if left != NONE:
                yield self._walk_event(left)
        self._walked.add(event)

    def _first_children_backwards(self, event: int) -> Iterator[int]:
        while event != NONE:
            self._budget.spend(4)
            event, node = self._hyperedges(event)[0]
            yield node

    def _copy(self, item: int, with_gaps: dict[int, int]) -> Recursion[int]:
        """Copy a node or event, down to the analyses below it.

        A copy with a gap is valid only at this moment, so it is cached in `with_gaps` alone.
        """
        known = self._copies.get(item, with_gaps.get(item))
        if known is not None:
            return known
        hyperedges = self._hyperedges(item)
        kept, has_gap = [], False
        for left, right in hyperedges:
            self._budget.spend(8)
            if self._forest.item_kind[item] == EVENT:
                left_copy = NONE if left == NONE else (yield self._copy(left, with_gaps))
                hyperedge = left_copy, (yield self._copy(right, with_gaps))
                has_gap = has_gap or left in with_gaps or right in with_gaps
            else:
                hyperedge = NONE, self._finished.get(right, _CUT)
                has_gap = has_gap or right not in self._finished
            if _CUT not in hyperedge:
                kept.append(hyperedge)
        copy = _CUT if hyperedges and not kept else self._acyclic.add_copy(self._forest, item)
        for left, right in reversed(kept):
            self._acyclic.add_hyperedge(copy, left, right)
        (with_gaps if has_gap else self._copies)[item] = copy
        return copy
