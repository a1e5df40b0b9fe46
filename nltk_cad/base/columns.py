"""A *column* is a flat array of numbers that holds one field of a table.

Compiled code declares a column as a typed memory view, so reading it is as fast as in C.
"""

from __future__ import annotations

import mmap
from array import array
from contextlib import suppress
from inspect import isfunction
from typing import Any

from nltk_cad.base.budget import Budget

#: In a column of indexes, this value means that there is no index.
NONE = -1
MAX_ROWS = 2**31 - 1  # because rows are numbered with 32-bit integers

_ZEROS = {typecode: array(typecode, [0]) for typecode in "biqQd"}
_HUGE_PAGE = 2 << 20
_HAS_HUGE_PAGES = hasattr(mmap, "MADV_HUGEPAGE")


def new_column(size: int, value: int = 0, typecode: str = "i") -> array[int]:
    """Return a column of `size` copies of `value`. No budget is charged for it."""
    zero = _ZEROS[typecode]
    if value:
        return array(typecode, (value,)) * size
    is_small = size < _HUGE_PAGE // 8  # for any type; this saves looking up `itemsize`
    if not is_small and size * zero.itemsize >= _HUGE_PAGE and _HAS_HUGE_PAGES:
        return _mapped_column(size * zero.itemsize, typecode)
    return zero * size


def float_column(size: int, budget: Budget, value: float = 0.0) -> array[float]:
    budget.charge(8 * size)
    return array("d", (value,)) * size


def _mapped_column(length: int, typecode: str) -> array[int]:
    """Return a column in newly mapped pages, which are zero and cost nothing until written."""
    try:
        pages = mmap.mmap(-1, length, mmap.MAP_PRIVATE)
    except OSError as error:
        raise MemoryError(f"The system refused more memory: {error.strerror}.") from None
    with suppress(OSError):
        pages.madvise(mmap.MADV_HUGEPAGE)
    return memoryview(pages).cast(typecode)  # type: ignore[call-overload,no-any-return]


class Block:
    """An array that is cut into columns, as compiled code takes 0.3 µs to acquire each array."""

    def __init__(self, size: int, budget: Budget, value: int = 0) -> None:
        budget.charge(4 * size)
        self._rows = new_column(size, value)
        self._taken = 0

    def take(self, size: int) -> array[int]:
        self._taken += size
        return self._rows[self._taken - size : self._taken]


def next_capacity(capacity: int, needed: int) -> int:
    """Return the number of rows to which a table should grow, which is at least `needed`."""
    if needed > MAX_ROWS or capacity >= MAX_ROWS:
        raise OverflowError(f"This parse needs a table of more than {MAX_ROWS:,} rows.")
    # Small tables grow fast to save copying, large ones slowly to save memory.
    larger = capacity * (8 if capacity < 2**14 else 4 if capacity < 2**20 else 3) // 2
    return min(max(larger, needed), MAX_ROWS)


def grow_columns(table: Any, names: tuple[str, ...], needed: int, budget: Budget) -> None:
    """Lengthen the columns that are the attributes `names` of `table`. The new rows hold zeros.

    The budget is charged first, so that a `MemoryError` leaves the columns equally long.
    A compiled class must declare these attributes as public.
    """
    columns = [memoryview(getattr(table, name)) for name in names]
    capacity = len(columns[0])
    size = next_capacity(capacity, needed)
    budget.charge((size - capacity) * sum([column.itemsize for column in columns]))
    for name in names:
        old = columns.pop(0)  # so that each old column is freed before the next is copied
        new = new_column(size, 0, old.format)
        memoryview(new)[:capacity] = old
        setattr(table, name, new)


def trimmed(column: array[Any], size: int) -> array[Any]:
    """Return the first `size` rows of `column` as a plain array, which can be pickled."""
    rows = memoryview(column)[:size]
    return array(rows.format, rows.tobytes())


#: Whether the extension modules were built.
COMPILED: bool = not isfunction(trimmed)
