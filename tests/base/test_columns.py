"""Growing the flat arrays."""

from array import array
from types import SimpleNamespace

import pytest

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import MAX_ROWS, grow_columns, next_capacity


def test_an_index_past_32_bits_is_an_error():
    assert next_capacity(MAX_ROWS - 1, 0) == MAX_ROWS
    with pytest.raises(OverflowError, match="2,147,483,647 rows"):
        next_capacity(MAX_ROWS, 0)


def test_a_long_column_is_copied_whole():
    column = array("i", range(5_000_000))
    table = SimpleNamespace(column=column)
    grow_columns(table, ("column",), 0, Budget())
    assert bytes(table.column) == bytes(column) + bytes(len(column) // 2 * column.itemsize)


def test_columns_that_would_pass_the_limit_stay_equally_long():
    table = SimpleNamespace(first=array("i", range(100)), second=array("d", range(100)))
    with pytest.raises(MemoryError, match="max_memory"):
        grow_columns(table, ("first", "second"), 0, Budget(max_memory=300 * 12 - 1))
    assert len(table.first) == len(table.second) == 100
    grow_columns(table, ("first", "second"), 0, Budget(max_memory=300 * 12))
    assert len(table.first) == len(table.second) == 400
