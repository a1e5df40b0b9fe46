"""The coverage tables, reduced to what pass 1 asks of each entry.

A CaD is one string of bits: bit ``n`` says that nonterminal ``n`` may begin at its breaking
point, and bit ``count + n`` that it may end there. An entry for a symbol over a lexical unit has

- a *condition*, which the CaD on its right must meet for its right extreme to have a link: the next
  symbol of its rule begins there (derivation, fusion), or the rule is over and its left side
  ends there (adjacency);
- an *effect* on the CaD on its left if it does: what can end the previous symbol of its rule may
  end there, or the rule opens and its left side's LPD may begin there and its LA may end there.

An entry whose symbol is the whole rule (LC1) sets no bits. The left side spans the unit too,
so pass 1 climbs to that symbol's entries. An entry next to epsilon symbols has several
conditions or effects, and is listed once for each pair. Entries with the same pair are listed once.
"""

from __future__ import annotations

from nltk_cad.base.budget import Budget
from nltk_cad.base.columns import NONE, filled, grown, next_capacity
from nltk_cad.grammar.relations import LEFT, RIGHT
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.tables import Tables

_UNCHARGED = 0  # the bytes of a row: a grammar's tables do not count towards `max_memory`


class LinkTable:
    """For each symbol, the entries from ``first_entry[symbol]`` to the next symbol's first.

    ``entry_condition`` is a bit of a CaD, or ``~word``. ``entry_effect`` is an effect's number, or
    ``~symbol`` to climb to. An effect is the non-zero 64-bit blocks of its bits, from
    ``first_block[effect]`` to the next effect's first.
    """

    def __init__(self, tables: Tables, budget: Budget) -> None:
        tables.relations.build(LEFT, budget)
        self.nonterminal_count = tables.rules.nonterminal_count
        #: The length of a CaD, in 64-bit blocks.
        self.cad_blocks = self.nonterminal_count // 32 + 1
        reduction = _Reduction(tables, budget)
        self._list_entries(reduction, tables.rules, budget)
        self.effect_count = len(reduction.effects)
        self._pack(list(reduction.effects), budget)

    def _list_entries(self, reduction: _Reduction, rules: Rules, budget: Budget) -> None:
        self.first_entry = filled(len(rules.symbols) + 1)
        self.entry_condition = filled(rules.size + 1)
        self.entry_effect = filled(rules.size + 1)
        entry = 0
        for symbol in range(len(rules.symbols)):
            for condition, effect in reduction.pairs(symbol):
                if entry == len(self.entry_condition):
                    size = next_capacity(entry, 0, _UNCHARGED, budget)
                    self.entry_condition = grown(self.entry_condition, size)
                    self.entry_effect = grown(self.entry_effect, size)
                self.entry_condition[entry] = condition
                self.entry_effect[entry] = effect
                entry += 1
            self.first_entry[symbol + 1] = entry

    def _pack(self, effects: list[int], budget: Budget) -> None:
        self.first_block = filled(len(effects) + 1)
        self.block_place = filled(len(effects) + 1)
        self.block_mask = filled(len(effects) + 1, 0, "Q")
        octets = memoryview(bytearray(8 * self.cad_blocks))
        blocks, block = octets.cast("Q"), 0
        for effect in range(len(effects)):
            budget.spend(self.cad_blocks)
            octets[:] = effects[effect].to_bytes(len(octets), "little")
            for place in range(self.cad_blocks):
                if blocks[place]:
                    if block == len(self.block_place):
                        size = next_capacity(block, 0, _UNCHARGED, budget)
                        self.block_place = grown(self.block_place, size)
                        self.block_mask = grown(self.block_mask, size)
                    self.block_place[block] = place
                    self.block_mask[block] = blocks[place]
                    block += 1
            self.first_block[effect + 1] = block


class _Reduction:
    """Turns entries of the coverage tables into pairs of a condition and an effect."""

    def __init__(self, tables: Tables, budget: Budget) -> None:
        self._coverage = tables.coverage
        self._relations = tables.relations
        self._lhs = tables.rules.lhs
        self._count = tables.rules.nonterminal_count
        self._budget = budget
        #: The number of each distinct effect, by its bits.
        self.effects: dict[int, int] = {}
        self._after: dict[tuple[int, ...], int] = {}
        self._opening: dict[int, tuple[int, int]] = {}

    def pairs(self, symbol: int) -> list[tuple[int, int]]:
        found: set[tuple[int, int]] = set()
        for rule, position in self._coverage.entries(symbol):
            lhs = self._lhs[rule]
            before, opens = self._relations.beside(rule, position, LEFT)
            after, closes = self._relations.beside(rule, position, RIGHT)
            self._budget.spend(1 + len(before) + len(after))
            effect = self._effect_after(tuple(before))
            for following in after:
                condition = following if following < self._count else ~following
                if effect != NONE:
                    found.add((condition, effect))
                if opens:
                    begins, ends = self._effects_opening(lhs)
                    found.add((condition, begins))
                    found.add((condition, ends))
            if closes and effect != NONE:
                found.add((self._count + lhs, effect))
            if closes and opens:
                found.add((self._count + lhs, ~lhs))
        # An entry with no effect, after a word, is dropped: no set depends on it.
        return sorted(found)

    def _effect_after(self, previous: tuple[int, ...]) -> int:
        if previous not in self._after:
            ends = self._relations.corners(previous, RIGHT)
            self._after[previous] = self._number(ends << self._count) if ends else NONE
        return self._after[previous]

    def _effects_opening(self, lhs: int) -> tuple[int, int]:
        if lhs not in self._opening:
            begins, ends = self._relations.LPD(lhs), self._relations.LA(lhs)
            self._opening[lhs] = self._number(begins), self._number(ends << self._count)
        return self._opening[lhs]

    def _number(self, bits: int) -> int:
        self._budget.spend(bits.bit_length() // 1024)
        return self.effects.setdefault(bits, len(self.effects))
