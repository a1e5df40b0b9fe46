"""Make `Tree` objects from an acyclic forest.

Each item has a list of *values*: trees for a node, tuples of children for an event. An event's
link gives every value of its left part followed by every value of its right part, the right
varying faster. Knowing how many values each item has, any slice of the list can be built without
the rest. Iteration builds one slice after another.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import TYPE_CHECKING, Any

from nltk.tree import Tree
from nltk.tree.parented import AbstractParentedTree

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE
from nltk_cad.engine.kinds import EVENT, LEAF, WORD

if TYPE_CHECKING:
    from nltk_cad.engine.store import Store
    from nltk_cad.lexical.coded import CodedLattice

TreeClass = Callable[[Any, Any], Any]
#: A recursive procedure written as a generator, which yields each call that it makes.
_Steps = Iterator[Any]

# How many values one batch would make if its trees shared nothing.
_BATCH_VALUES = 1 << 19
# About how many are kept for later trees to share.
_KEPT_VALUES = 1 << 17
_VALUE_BYTES = 200
# What an item takes while it waits for its parts.
_CALL_BYTES = 600
# Keeping every prefix of a very long rule would take quadratic space.
_LONGEST_KEPT = 64

# Making trees is most of the time that a parse takes, and most of that is `Tree.__init__`.
# While a label is all that it sets, plain trees are made without it.
_IS_TREE_PLAIN = vars(Tree("", [])) == {"_label": ""}
_new_list = list.__new__
_extend = list.extend


class Window:
    """Consecutive values of one item, from its `first`."""

    def __init__(self, first: int, values: list[Any]) -> None:
        self.first = first
        self.values = values


class Unpacker:
    """Builds the trees of `store`, given `counts` that are exact up to the trees asked for."""

    def __init__(
        self,
        store: Store,
        counts: list[int],
        lattice: CodedLattice,
        labels: Sequence[Any],
        tree_class: TreeClass,
    ) -> None:
        self._store = store
        self._counts = counts
        self._lattice = lattice
        self._labels = labels
        self._tree_class = tree_class
        self._is_plain = tree_class is Tree and _IS_TREE_PLAIN
        # A tree that knows its parent can be in only one place.
        self._shares = not (
            isinstance(tree_class, type) and issubclass(tree_class, AbstractParentedTree)
        )
        self._windows: dict[int, Window] = {}
        self._kept = self._made = 0

    def batches(self, first: int, stop: int, max_memory: int | None) -> Iterator[list[Any]]:
        """Yield the trees numbered from `first` to before `stop`, a growing number at a time."""
        size, largest, tree_size = 1, 1, 0
        while first < stop:
            with Budget(None, max_memory) as budget:  # like NLTK, we do not time tree making
                batch = self.trees(first, min(first + size, stop), budget)
            yield batch
            del batch
            first += size
            if not tree_size:
                tree_size = self._made
                room = min(_BATCH_VALUES, (max_memory or inf) / (4 * _VALUE_BYTES))
                largest = max(1, int(room) // tree_size) if self._shares else 1
            size = min(32 * size, largest)
            if self._kept > _KEPT_VALUES + 4 * tree_size:
                self._windows.clear()
                self._kept = 0

    def trees(self, first: int, stop: int, budget: Budget) -> list[Any]:
        """Return the trees numbered from `first` to before `stop`."""
        found: list[Any] = []
        self._budget = budget
        for root in self._store.roots:
            count = self._counts[root]
            if first < count and stop > 0:
                _run(self._build(root, max(first, 0), min(stop, count), False, found))
            first, stop = first - count, stop - count
        return found

    def _known(self, item: int, first: int, stop: int) -> list[Any] | None:
        """Return a slice of the values of `item`, if they are at hand."""
        if item == NONE:
            return [()]
        store = self._store
        if store.item_kind[item] == WORD and not self._lattice.tagged and self._counts[item] == 1:
            return [self._leaf(item, store.item_label[store.link_right[store.item_link[item]]])]
        window = self._windows.get(item)
        if window is None or first < window.first or stop > window.first + len(window.values):
            return None
        return window.values[first - window.first : stop - window.first]

    def _build(self, item: int, first: int, stop: int, keep: bool, into: list[Any]) -> _Steps:
        """Add a slice of the values of `item` to `into`, and if `keep` to those at hand."""
        window, blocks = self._plan(item, first, stop)
        values: list[Any] = []
        is_event = self._store.item_kind[item] == EVENT
        if self._store.item_link[item] == NONE:
            values.append(())  # the children of an empty rule
        for left, top, bottom, right, near, far in blocks:
            if self._store.item_kind[right] == LEAF:
                values.append(self._leaf(item, self._store.item_label[right]))
                continue
            rights = self._known(right, near, far)
            if rights is None:  # an analysis is not kept: its node's trees are
                rights = []
                yield self._build(right, near, far, is_event, rights)
            if is_event:
                lefts = self._known(left, top, bottom)
                if lefts is None:
                    lefts = []
                    yield self._build(left, top, bottom, True, lefts)
                self._join(lefts, rights, values)
            else:
                self._plant(self._labels[self._store.item_label[item]], rights, values)
        into += self._deliver(item, window, values, first, stop, keep)

    def _plan(self, item: int, first: int, stop: int) -> tuple[Window, list[tuple[int, ...]]]:
        """Return the window that is to reach `stop`, and the blocks that it lacks."""
        self._budget.spend(8)
        self._budget.charge(_CALL_BYTES)
        window = self._windows.get(item)
        if window is None or not window.first <= first <= window.first + len(window.values):
            window = Window(first, [])
        return window, self._blocks(item, window.first + len(window.values), stop)

    def _deliver(
        self, item: int, window: Window, values: list[Any], first: int, stop: int, keep: bool
    ) -> list[Any]:
        """Return the values asked for, and if `keep` have the new ones at hand for later."""
        self._made += len(values)
        self._budget.spend(8 + len(values))
        self._budget.charge(_VALUE_BYTES * len(values) - _CALL_BYTES)
        wanted = window.values[first - window.first : stop - window.first] + values
        is_long = self._store.item_kind[item] == EVENT and len(wanted[0]) > _LONGEST_KEPT
        if keep and self._shares and not is_long:
            window.values += values
            self._windows[item] = window
            self._kept += len(values)
        return wanted

    def _blocks(self, item: int, first: int, stop: int) -> list[tuple[int, ...]]:
        """Return a slice of the values of `item` as products of slices of its links' parts."""
        blocks: list[tuple[int, ...]] = []
        for left, right in self._store.links(item):
            height, width = 1 if left == NONE else self._counts[left], self._counts[right]
            size = height * width
            at, end = max(first, 0), min(stop, size)
            if at == 0 and end == size > 0:  # the whole product, which needs no division
                blocks.append((left, 0, height, right, 0, width))
                at = end
            while at < end:  # the end of a row, then whole rows, then the start of a row
                row, column = divmod(at, width)
                rows = 1 if column else max(1, (end - at) // width)
                columns = min(width - column, end - at)
                blocks.append((left, row, row + rows, right, column, column + columns))
                at += rows * columns
            if stop <= size:
                break
            first, stop = first - size, stop - size
        return blocks

    def _leaf(self, node: int, unit: int) -> Any:
        text = self._lattice.unit_text[unit]
        if self._store.item_kind[node] == WORD and unit not in self._lattice.tagged:
            return text
        return self._tree_class(self._labels[self._store.item_label[node]], (text,))

    def _join(self, lefts: list[Any], rights: list[Any], values: list[Any]) -> None:
        endings = [(child,) for child in rights]
        for children in lefts:
            for ending in endings:
                values.append(children + ending)

    def _plant(self, label: Any, families: list[Any], values: list[Any]) -> None:
        """Add to `values` a tree with `label` over each tuple of children."""
        for children in families:
            if self._is_plain:
                tree = _new_list(Tree)
                _extend(tree, children)
                tree._label = label
            else:
                tree = self._tree_class(label, children)
            values.append(tree)


def _run(steps: _Steps) -> None:
    """Run `steps` on a stack of our own. With no results to pass, this is quicker than `unwind`."""
    stack = [steps]
    while stack:
        for call in stack[len(stack) - 1]:
            stack.append(call)
            break
        else:
            stack.pop()
