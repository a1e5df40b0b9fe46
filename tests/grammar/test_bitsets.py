"""Bit sets, against Python's sets."""

from hypothesis import given
from hypothesis import strategies as st

from nltk_cad.grammar.bitsets import bitset, contains, union_of


@given(st.lists(st.sets(st.integers(0, 9000))))
def test_bit_sets(sets):
    total, expected = union_of(map(bitset, sets)), set().union(*sets)
    assert total == bitset(expected)
    assert all(
        contains(total, n + 1) == (n + 1 in expected) and contains(total, n) for n in expected
    )
