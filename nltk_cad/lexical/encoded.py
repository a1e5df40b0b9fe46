"""A lattice as the engines read it: numbered units in flat columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import Block, grow_columns, trimmed

#: A token that stands for any word of the grammar, and the symbol of its unit.
WILDCARD = object()
ANY_WORD = -2

Ints = Sequence[int]
_OPTIONAL = "tagged", "unit_prob", "tokens", "has_tags", "unknown_units", "input_points"


class EncodedLattice:
    """Lexical units between the breaking points 0 to `last_point`, in order of their starts.

    The units that leave a point are ``range(first_unit[point], first_unit[point + 1])``, in
    the order of their symbols.
    """

    def __init__(
        self, last_point: int, symbols: Ints, starts: Ints, ends: Ints, texts: Sequence[Any]
    ) -> None:
        self.last_point = last_point
        self.unit_count = len(symbols)
        block = Block(3 * self.unit_count + last_point + 2, UNLIMITED)
        self.unit_symbol = block.take(self.unit_count)
        self.unit_start = block.take(self.unit_count)
        self.unit_end = block.take(self.unit_count)
        for unit in range(self.unit_count):
            self.unit_symbol[unit] = symbols[unit]
            self.unit_start[unit] = starts[unit]
            self.unit_end[unit] = ends[unit]
        #: For each unit, the leaf that it puts in a tree.
        self.unit_text = texts
        #: The units that stand for a node of their symbol over their text, not for a bare leaf,
        #: each with its category as the caller named it.
        self.tagged: dict[int, Any] = {}
        #: For each unit, its probability. Empty if all are certain.
        self.unit_prob: Sequence[float] = ()
        #: The sentence, if the lattice is no more than one.
        self.tokens: list[Any] | None = None
        #: Whether the caller gave any unit a category.
        self.has_tags = False
        #: What the grammar cannot read: the start, end and text of each.
        self.unknown_units: list[tuple[int, int, Any]] = []
        #: For each point, the caller's number for it.
        self.input_points: Ints = range(last_point + 1)
        self.first_unit = block.take(last_point + 2)
        self._index_points()

    def __reduce__(self) -> tuple[Any, ...]:
        columns = [self.unit_symbol, self.unit_start, self.unit_end]
        units = [trimmed(column, self.unit_count) for column in columns]
        state = {name: getattr(self, name) for name in _OPTIONAL}
        return EncodedLattice, (self.last_point, *units, self.unit_text), (None, state)

    def spans(self) -> list[tuple[int, int, Any]]:
        """Return the start, end and text of each unit, and of what could not be read."""
        units = zip(self.unit_start, self.unit_end, self.unit_text, strict=True)
        return [*dict.fromkeys(units), *self.unknown_units]

    def token_texts(self) -> list[Any]:
        """Return one text for each gap: that of a unit which starts there, if one does."""
        if self.tokens is not None:
            return self.tokens
        texts = {start: text for start, _, text in reversed(self.spans())}
        return [texts.get(point, "") for point in range(self.last_point)]

    def around(self, point: int, reach: int) -> tuple[EncodedLattice, int]:
        """Return the units within `reach` of `point`, and where the first of them starts."""
        spans = [(start, end) for start, end, _ in self.spans() if abs(start - point) <= reach]
        first = min((start for start, _ in spans), default=point)
        last = max((end for _, end in spans), default=point)
        starting_inside = range(self.first_unit[first], self.first_unit[last])
        units = [unit for unit in starting_inside if self.unit_end[unit] <= last]
        part = EncodedLattice(
            last - first,
            [self.unit_symbol[unit] for unit in units],
            [self.unit_start[unit] - first for unit in units],
            [self.unit_end[unit] - first for unit in units],
            [self.unit_text[unit] for unit in units],
        )
        part.tagged = {k: self.tagged[unit] for k, unit in enumerate(units) if unit in self.tagged}
        for start, end, text in self.unknown_units:
            if first <= start < end <= last:
                part.unknown_units.append((start - first, end - first, text))
        return part, first

    def is_input_point(self, point: int) -> bool:
        """Tell whether `point` is one of the caller's own, and not inside a split word."""
        return point == 0 or self.input_points[point] != self.input_points[point - 1]

    def has_path(self) -> bool:
        """Tell whether some units lead from the first point to the last."""
        reached = {0}
        for unit in range(self.unit_count):
            if self.unit_start[unit] in reached:
                reached.add(self.unit_end[unit])
        return self.last_point in reached

    def add_unit(self, symbol: int, end: int, budget: Budget) -> int:
        """Add a unit with no text that leaves the last point, and return its number."""
        unit = self.unit_count
        if unit == len(self.unit_symbol):
            grow_columns(self, ("unit_symbol", "unit_start", "unit_end"), 16, budget)
        self.unit_symbol[unit] = symbol
        self.unit_start[unit] = self.last_point
        self.unit_end[unit] = end
        self.first_unit[self.last_point + 1] = self.unit_count = unit + 1
        return unit

    def add_point(self, budget: Budget) -> None:
        """Add a point after the last."""
        if self.last_point + 2 == len(self.first_unit):
            grow_columns(self, ("first_unit",), 16, budget)
        self.last_point += 1
        self.first_unit[self.last_point + 1] = self.unit_count

    def cut_at(self, point: int) -> None:
        """Make `point` the last, with no unit leaving it."""
        self.last_point = point
        self.first_unit[point + 1] = self.unit_count = self.first_unit[point]

    def _index_points(self) -> None:
        unit = 0
        for point in range(self.last_point + 2):
            while unit < self.unit_count and self.unit_start[unit] < point:
                unit += 1
            self.first_unit[point] = unit


def encode_tokens(tokens: list[Any], words: dict[Any, int], budget: Budget) -> EncodedLattice:
    """Return the lattice with one unit in each gap, or none for a token outside `words`."""
    symbols, starts, ends, texts, unknown_units = [], [], [], [], []
    for point, token in enumerate(tokens):
        budget.spend(4)
        symbol = ANY_WORD if token is WILDCARD else words.get(token)
        if symbol is None:
            unknown_units.append((point, point + 1, token))
        else:
            symbols.append(symbol)
            starts.append(point)
            ends.append(point + 1)
            texts.append(token)
    lattice = EncodedLattice(len(tokens), symbols, starts, ends, texts)
    lattice.tokens, lattice.unknown_units = tokens, unknown_units
    return lattice
