"""A lattice as the engines read it: numbered units in flat columns."""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from itertools import repeat
from typing import Any

from nltk_cad.base.columns import filled
from nltk_cad.base.runtime import NONE


class CodedLattice:
    """Lexical units between the breaking points 0 to `last_point`, in order of their starts.

    The units that leave a point are ``range(first_unit[point], first_unit[point + 1])``, in
    the order of their symbols.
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
        #: For each unit, its probability. Empty if all are certain.
        self.unit_prob: Sequence[float] = ()
        #: The sentence, if the lattice is no more than one.
        self.tokens: list[Any] | None = None
        #: For each point, the caller's number for it.
        self.point_names: Sequence[int] = range(last_point + 1)
        self.first_unit = filled(last_point + 2)
        self._index_points()

    def has_path(self) -> bool:
        """Tell whether some units lead from the first point to the last."""
        reached = {0}
        for unit in range(self.unit_count):
            if self.unit_start[unit] in reached:
                reached.add(self.unit_end[unit])
        return self.last_point in reached

    def _index_points(self) -> None:
        unit = 0
        for point in range(self.last_point + 2):
            while unit < self.unit_count and self.unit_start[unit] < point:
                unit += 1
            self.first_unit[point] = unit


def code_tokens(tokens: list[Any], words: Mapping[Any, int]) -> CodedLattice:
    """Return the lattice with one unit in each gap, or none for a token outside `words`."""
    symbols = array("i", map(words.get, tokens, repeat(NONE)))
    if NONE not in symbols:
        starts, ends = range(len(tokens)), range(1, len(tokens) + 1)
        lattice = CodedLattice(len(tokens), symbols, starts, ends, tokens)
    else:
        known = [point for point, symbol in enumerate(symbols) if symbol != NONE]
        kept, texts = [symbols[point] for point in known], [tokens[point] for point in known]
        lattice = CodedLattice(len(tokens), kept, known, [point + 1 for point in known], texts)
    lattice.tokens = tokens
    return lattice
