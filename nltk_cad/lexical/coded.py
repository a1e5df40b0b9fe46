"""A lattice as the engines read it: numbered units in flat columns."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from typing import Any

from nltk_cad.base.columns import filled


class CodedLattice:
    """Lexical units between the breaking points 0 to `last_point`, in order of their starts.

    The units that leave a point are ``range(first_unit[point], first_unit[point + 1])``.
    """

    def __init__(
        self,
        last_point: int,
        symbols: Sequence[int],
        starts: Sequence[int],
        ends: Sequence[int],
        texts: Sequence[Any],
    ) -> None:
        self.last_point = last_point
        self.unit_count = len(symbols)
        self.unit_symbol = array("i", symbols)
        self.unit_start = array("i", starts)
        self.unit_end = array("i", ends)
        #: For each unit, the leaf that it puts in a tree.
        self.unit_text = texts
        #: The units that stand for a node of their symbol over their text, not for a bare leaf.
        self.tagged: frozenset[int] = frozenset()
        self.first_unit = filled(last_point + 2)
        self._index_points()

    def _index_points(self) -> None:
        unit = 0
        for point in range(self.last_point + 2):
            while unit < self.unit_count and self.unit_start[unit] < point:
                unit += 1
            self.first_unit[point] = unit


def code_tokens(tokens: list[Any], words: Mapping[Any, int]) -> CodedLattice:
    """Return the lattice with one unit in each gap, or none for a token outside `words`."""
    starts = [point for point, token in enumerate(tokens) if token in words]
    texts = [tokens[point] for point in starts]
    ends = [point + 1 for point in starts]
    return CodedLattice(len(tokens), [words[text] for text in texts], starts, ends, texts)
