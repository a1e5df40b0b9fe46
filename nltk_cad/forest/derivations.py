"""Choose derivations from a forest, and write them in a table from which `trees` builds trees.

A *derivation* of an item is one of its hyperedges, with a derivation of each part. Each derivation
is a *row* of the table and refers to the rows of its parts, so derivations can share their parts.
"""

from collections.abc import Sequence
from sys import maxsize
from typing import Any

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, Block, grow_columns
from nltk_cad.base.graphs import Walk
from nltk_cad.base.recursion import Recursion, trampoline
from nltk_cad.forest.fold import Semiring, fold
from nltk_cad.forest.kinds import LEAF
from nltk_cad.forest.packed import PackedForest

#: Some derivations of one item: the item, then the fields by which a `Selector` identifies them.
Selection = tuple[Any, ...]
#: A range of rows: the first row, and the row after the last.
Rows = tuple[int, int]

#: The selection for an absent part.
NOTHING = (NONE,)
_NO_ROW = NONE, NONE + 1


class TooManyRowsError(Exception):
    """A `Derivations` table would grow past its `max_rows`."""


class Derivations:
    """The table. A row holds an item and the earlier rows of its left and right parts."""

    def __init__(self, forest: PackedForest, budget: Budget, size: int = 256) -> None:
        self.forest = forest
        self.budget = budget
        self.count = 0
        self.max_rows = maxsize
        block = Block(3 * size, budget)
        self.row_item = block.take(size)
        self.row_left = block.take(size)
        self.row_right = block.take(size)

    def add(
        self, item: int, first_left: int, stop_left: int, first_right: int, stop_right: int
    ) -> None:
        """Add a row of `item` for each pair of a left row and a right row in the two ranges."""
        needed = self.count + (stop_left - first_left) * (stop_right - first_right)
        if needed > self.max_rows:
            raise TooManyRowsError
        if needed > len(self.row_item):
            grow_columns(self, ("row_item", "row_left", "row_right"), needed, self.budget)
        row, self.count = self.count, needed
        for left in range(first_left, stop_left):
            for right in range(first_right, stop_right):
                self.row_item[row] = item
                self.row_left[row] = left
                self.row_right[row] = right
                row += 1

    def children(self, row: int, values: Sequence[Any]) -> list[Any]:
        """Return ``values[child]`` for the row of each child of the node or word in `row`."""
        part = self.row_right[row]
        if self.forest.item_kind[self.row_item[part]] == LEAF:
            return [values[part]]
        found = []
        while part != NONE and (child := self.row_right[part]) != NONE:
            found.append(values[child])
            part = self.row_left[part]
        found.reverse()
        return found


class AllDerivations(Semiring):
    """Writes every derivation of an acyclic walk. An item's value is its range of rows."""

    def __init__(self, derivations: Derivations, walk: Walk) -> None:
        super().__init__(derivations.forest, derivations.budget)
        self._derivations = derivations
        block = Block(2 * self.forest.item_count, self.budget)
        self._first_row = block.take(self.forest.item_count)
        self._stop_row = block.take(self.forest.item_count)
        fold(walk, self)

    def rows(self, item: int) -> Rows:
        return self._first_row[item], self._stop_row[item]

    def one(self, item: int) -> None:
        self._extend(item, NONE, NONE + 1, NONE, NONE + 1)

    def add(self, item: int, left: int, right: int) -> None:
        """Add a hyperedge's rows. `fold` finishes an item at a time, so its rows are adjacent."""
        first_left = NONE if left == NONE else self._first_row[left]
        stop_left = NONE + 1 if left == NONE else self._stop_row[left]
        self._extend(item, first_left, stop_left, self._first_row[right], self._stop_row[right])

    def _extend(
        self, item: int, first_left: int, stop_left: int, first_right: int, stop_right: int
    ) -> None:
        if not self._stop_row[item]:
            self._first_row[item] = self._derivations.count
        self._derivations.add(item, first_left, stop_left, first_right, stop_right)
        self._stop_row[item] = self._derivations.count


class Selector:
    """Writes the rows of selections from the top down. A subclass defines a selection's parts.

    If `shares` is true, a selection that occurs again reuses its rows. Otherwise it gets new rows.
    """

    def __init__(self, derivations: Derivations, shares: bool = True) -> None:
        self.derivations = derivations
        self._shares = shares
        self._known: dict[Selection, Rows] = {NOTHING: _NO_ROW}

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        """Return `selection` as a sum of products, each of a left and a right part."""
        raise NotImplementedError

    def rows(self, selection: Selection) -> Rows:
        return self._known.get(selection) or trampoline(self._derive_rows(selection))

    def _derive_rows(self, selection: Selection) -> Recursion[Rows]:
        derivations, known = self.derivations, self._known
        derivations.budget.spend(16)
        derivations.budget.charge_objects(4)  # three are freed when this call returns
        products = []
        for left, right in self.parts(selection) or [(NOTHING, NOTHING)]:
            lefts = known.get(left) or (yield self._derive_rows(left))
            products.append(lefts + (known.get(right) or (yield self._derive_rows(right))))
        first = derivations.count
        for first_left, stop_left, first_right, stop_right in products:
            derivations.add(selection[0], first_left, stop_left, first_right, stop_right)
        derivations.budget.charge_objects(-3)
        if self._shares:
            known[selection] = first, derivations.count
        return first, derivations.count


class FirstDerivation(Selector):
    """Selects ``(item,)``: the derivation that uses the oldest hyperedge of each item.

    In a forest from the sweep, the oldest hyperedges never form a cycle.
    """

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        hyperedges = self.derivations.forest.hyperedges(selection[0])
        return [((left,), (right,)) for left, right in hyperedges[len(hyperedges) - 1 :]]


class NumberedDerivations(Selector):
    """Selects ``(item, first, stop)``: the item's derivations numbered `first` to before `stop`.

    The numbers follow `hyperedges` or `sorted_hyperedges`. A hyperedge's derivations form a grid,
    with a line for each derivation of the left part and a column for each of the right part. A
    range of numbers is at most three rectangles of a grid. `counts` must be exact up to `stop`.
    """

    def __init__(
        self, derivations: Derivations, is_sorted: bool, counts: list[int], shares: bool
    ) -> None:
        super().__init__(derivations, shares)
        self._is_sorted = is_sorted
        self._counts = counts

    def parts(self, selection: Selection) -> list[tuple[Selection, Selection]]:
        (item, first, stop), forest = selection, self.derivations.forest
        hyperedges = forest.sorted_hyperedges(item) if self._is_sorted else forest.hyperedges(item)
        found: list[tuple[Selection, Selection]] = []
        for left, right in hyperedges:
            width = self._counts[right]
            size = width if left == NONE else width * self._counts[left]
            at, end = max(first, 0), min(stop, size)
            while at < end:  # the end of a line, then whole lines, then the start of a line
                line, column = divmod(at, width)
                lines = 1 if column else max(1, (end - at) // width)
                columns = min(width - column, end - at)
                lefts = NOTHING if left == NONE else (left, line, line + lines)
                found.append((lefts, (right, column, column + columns)))
                at += lines * columns
            if stop <= size:
                break
            first, stop = first - size, stop - size
        return found
