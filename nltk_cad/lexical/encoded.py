"""The engines read their input as an `EncodedLattice`, which keeps numbered units in columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import Block, grow_columns, trimmed

#: The wildcard is a token that stands for any word. The symbol of its unit is `ANY_WORD`.
WILDCARD = object()
ANY_WORD = -2

Ints = Sequence[int]
_PICKLED = "tagged", "unit_prob", "tokens", "has_tags", "unknown_units", "input_points"


class EncodedLattice:
    """Units between the positions 0 to `last_point`, sorted by their starts and then by symbol.

    The units that start at a point are ``range(first_unit[point], first_unit[point + 1])``.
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
        self.unit_text = texts  # the leaf that each unit puts in a tree
        #: A tagged unit stands for a node over its text, and not for a bare leaf. This dict maps
        #: each tagged unit to its category, as the caller named it.
        self.tagged: dict[int, Any] = {}
        self.unit_prob: Sequence[float] = ()  # empty if every probability is 1
        self.tokens: list[Any] | None = None  # set only if the lattice is a plain sentence
        self.has_tags = False  # whether the caller gave any unit a category
        #: The start, end and text of each unit that matches no symbol of the grammar.
        self.unknown_units: list[tuple[int, int, Any]] = []
        #: For each position, its number in the caller's input.
        self.input_points: Ints = range(last_point + 1)
        self.first_unit = block.take(last_point + 2)
        self._index_points()

    def __reduce__(self) -> tuple[Any, ...]:
        columns = [self.unit_symbol, self.unit_start, self.unit_end]
        units = [trimmed(column, self.unit_count) for column in columns]
        state = {name: getattr(self, name) for name in _PICKLED}
        return EncodedLattice, (self.last_point, *units, self.unit_text), (None, state)

    def spans(self) -> list[tuple[int, int, Any]]:
        """Return the start, end and text of every unit, including the unknown units."""
        units = zip(self.unit_start, self.unit_end, self.unit_text, strict=True)
        return [*dict.fromkeys(units), *self.unknown_units]

    def token_texts(self) -> list[Any]:
        """Return for each position but the last the text of a unit that starts there, or ""."""
        if self.tokens is not None:
            return self.tokens
        texts = {start: text for start, _, text in reversed(self.spans())}
        return [texts.get(point, "") for point in range(self.last_point)]

    def around(self, point: int, reach: int) -> tuple[EncodedLattice, int]:
        """Return the part of the lattice within `reach` of `point`, and where that part starts."""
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
        """Tell whether `point` is a position of the caller's input, not inside a split token."""
        return point == 0 or self.input_points[point] != self.input_points[point - 1]

    def has_path(self) -> bool:
        """Tell whether some units lead from the first point to the last."""
        reached = {0}
        for unit in range(self.unit_count):
            if self.unit_start[unit] in reached:
                reached.add(self.unit_end[unit])
        return self.last_point in reached

    def add_unit(self, symbol: int, end: int, budget: Budget) -> int:
        """Add a unit with no text that starts at the last point, and return its number."""
        unit = self.unit_count
        if unit == len(self.unit_symbol):
            grow_columns(self, ("unit_symbol", "unit_start", "unit_end"), 16, budget)
        self.unit_symbol[unit] = symbol
        self.unit_start[unit] = self.last_point
        self.unit_end[unit] = end
        self.first_unit[self.last_point + 1] = self.unit_count = unit + 1
        return unit

    def add_point(self, budget: Budget) -> None:
        if self.last_point + 2 == len(self.first_unit):
            grow_columns(self, ("first_unit",), 16, budget)
        self.last_point += 1
        self.first_unit[self.last_point + 1] = self.unit_count

    def cut_at(self, point: int) -> None:
        """Make `point` the last position, and remove the units that start there or later."""
        self.last_point = point
        self.first_unit[point + 1] = self.unit_count = self.first_unit[point]

    def _index_points(self) -> None:
        unit = 0
        for point in range(self.last_point + 2):
            while unit < self.unit_count and self.unit_start[unit] < point:
                unit += 1
            self.first_unit[point] = unit


def encode_tokens(tokens: list[Any], words: dict[Any, int], budget: Budget) -> EncodedLattice:
    """Return the lattice of a plain sentence. A token outside `words` becomes an unknown unit."""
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
