"""The coverage tables (the paper's section 3.3): where each symbol stands in the rules."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.grammar.rules import Rules

#: A rule, and the position of a symbol on its right side.
Entry = tuple[int, int]


class Coverage:
    """Four tables from a symbol to its entries. A symbol with no entry has no key.

    An entry is classified by its position alone. The paper also asks that the rest of the rule
    cannot be empty, which leaves such rules in no table and loses their parses.
    """

    def __init__(self, rules: Rules, budget: Budget) -> None:
        self.LC1: dict[int, list[Entry]] = {}  # the only symbol
        self.LC2: dict[int, list[Entry]] = {}  # the first of several
        self.MC: dict[int, list[Entry]] = {}  # in the middle
        self.RC: dict[int, list[Entry]] = {}  # the last of several
        for rule, rhs in enumerate(rules.rhs):
            budget.spend(1 + len(rhs))
            last = len(rhs) - 1
            for position, symbol in enumerate(rhs):
                if position == 0:
                    table = self.LC1 if last == 0 else self.LC2
                else:
                    table = self.RC if position == last else self.MC
                table.setdefault(symbol, []).append((rule, position))

    def entries(self, symbol: int) -> list[Entry]:
        """Return the entries of `symbol` in all four tables."""
        found: list[Entry] = []
        for table in (self.LC1, self.LC2, self.MC, self.RC):
            found += table.get(symbol, ())
        return found
