"""The coverage tables (the paper's section 3.3) list where each symbol occurs in the rules."""

from collections.abc import Sequence

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import new_column
from nltk_cad.grammar.rules import Rules

#: A rule, and the position of a symbol on its right side.
Entry = tuple[int, int]

_LC1 = 0
_LC2 = 1
_MC = 2
_RC = 3
_TABLES = 4


class Coverage:
    """Four tables that map a symbol to its entries, in the order of the rules.

    An entry's table depends only on its position in the rule. The paper also requires that the rest
    of the rule is not nullable, but that leaves some rules in no table and loses their parses.
    """

    def __init__(self, rules: Rules, budget: Budget) -> None:
        # A *cell* holds one symbol's entries in one table. A counting sort lays the cells in a row.
        self._first_entry = new_column(_TABLES * len(rules.symbols) + 1)
        self._entry_rule = new_column(rules.size)
        self._entry_position = new_column(rules.size)
        self._find_cell_ends(rules.rhs, budget)
        self._fill_backwards(rules.rhs, budget)

    def LC1(self, symbol: int) -> list[Entry]:
        """Left coverage: where `symbol` is the whole right side."""
        return self._entries(symbol, _LC1, _LC1)

    def LC2(self, symbol: int) -> list[Entry]:
        """Left coverage: where `symbol` is the first of several."""
        return self._entries(symbol, _LC2, _LC2)

    def MC(self, symbol: int) -> list[Entry]:
        """Medium coverage: where `symbol` has others on both sides."""
        return self._entries(symbol, _MC, _MC)

    def RC(self, symbol: int) -> list[Entry]:
        """Right coverage: where `symbol` is the last of several."""
        return self._entries(symbol, _RC, _RC)

    def entries(self, symbol: int) -> list[Entry]:
        """Return the entries of `symbol` in all four tables."""
        return self._entries(symbol, _LC1, _RC)

    def _entries(self, symbol: int, first_table: int, last_table: int) -> list[Entry]:
        first = self._first_entry[_TABLES * symbol + first_table]
        stop = self._first_entry[_TABLES * symbol + last_table + 1]
        return [(self._entry_rule[k], self._entry_position[k]) for k in range(first, stop)]

    def _find_cell_ends(self, right_sides: list[Sequence[int]], budget: Budget) -> None:
        for rhs in right_sides:
            budget.spend(1 + len(rhs))
            for position in range(len(rhs)):
                self._first_entry[_cell(rhs, position)] += 1
        for cell in range(1, len(self._first_entry)):
            budget.spend(1)
            self._first_entry[cell] += self._first_entry[cell - 1]

    def _fill_backwards(self, right_sides: list[Sequence[int]], budget: Budget) -> None:
        """Fill each cell from its end, which moves `_first_entry` back to the cell's start."""
        for rule in range(len(right_sides) - 1, -1, -1):
            rhs = right_sides[rule]
            budget.spend(1 + len(rhs))
            for position in range(len(rhs) - 1, -1, -1):
                cell = _cell(rhs, position)
                entry = self._first_entry[cell] = self._first_entry[cell] - 1
                self._entry_rule[entry] = rule
                self._entry_position[entry] = position


def _cell(rhs: Sequence[int], position: int) -> int:
    symbol, is_last = rhs[position], position == len(rhs) - 1
    if position == 0:
        return _TABLES * symbol + (_LC1 if is_last else _LC2)
    return _TABLES * symbol + (_RC if is_last else _MC)
