"""Build `Tree` objects from the rows of a `Derivations` table."""

import gc
from collections.abc import Callable
from typing import Any

from nltk.tree import Tree

from nltk_cad.base.columns import COMPILED
from nltk_cad.forest.derivations import Derivations, Rows
from nltk_cad.forest.kinds import EVENT, LEAF
from nltk_cad.nltk_private import plain_tree

TreeClass = Callable[[Any, Any], Any]

_ROWS_PER_PAUSE = 1 << 19  # keeps each pause of the collector to hundredths of a second


class TreeBuilder:
    """Builds the tree of each node's row once. Trees share subtrees where rows share parts."""

    def __init__(self, derivations: Derivations, tree_class: TreeClass) -> None:
        self.derivations = derivations
        self._tree_class = tree_class
        self._made: list[Any] = []  # by row

    def trees(self, chosen: list[Rows]) -> list[Any]:
        derivations, trees = self.derivations, []
        while len(self._made) < derivations.count:
            first = len(self._made)
            stop = first + min(derivations.count - first, _ROWS_PER_PAUSE)
            derivations.budget.spend(stop - first)
            derivations.budget.charge_objects(stop - first)
            self._look_up_labels(first, stop)
            # The cycle collector would scan the new trees again and again, which doubles the time.
            # Compiled code runs no bytecode here, so no thread or signal handler sees the pause.
            pauses = COMPILED and self._tree_class is Tree and gc.isenabled()
            if pauses:
                gc.disable()
            try:
                self._build(first, stop)
            finally:
                if pauses:
                    gc.enable()
        for first, stop in chosen:
            for row in range(first, stop):
                trees.append(self._made[row])
        return trees

    def release(self) -> None:
        """Drop the trees, and refund their memory to the budget."""
        self.derivations.budget.charge_objects(-len(self._made))
        self._made = []

    def tree(self, row: int, label: Any, children: list[Any]) -> Any:
        if self._tree_class is Tree:
            return plain_tree(label, children)
        return self._tree_class(label, tuple(children))

    def _look_up_labels(self, first: int, stop: int) -> None:
        """Store each leaf's text and each node's label, which `_build` replaces by its tree."""
        derivations, forest = self.derivations, self.derivations.forest
        texts, labels = forest.lattice.unit_text, forest.names.labels
        for row in range(first, stop):
            item = derivations.row_item[row]
            kind, label = forest.item_kind[item], forest.item_label[item]
            self._made.append(None if kind == EVENT else (texts if kind == LEAF else labels)[label])

    def _build(self, first: int, stop: int) -> None:
        derivations, forest, made = self.derivations, self.derivations.forest, self._made
        for row in range(first, stop):
            item, analysis = derivations.row_item[row], derivations.row_right[row]
            if forest.item_kind[item] in (EVENT, LEAF):
                continue
            if forest.is_bare_word(item, derivations.row_item[analysis]):
                made[row] = made[analysis]
            else:
                made[row] = self.tree(row, made[row], derivations.children(row, made))
