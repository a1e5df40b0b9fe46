"""Reduces the coverage tables to the tests and updates that pass 1 applies to CaDs.

A CaD is one position's lookahead sets, as bits: bit ``n`` says that nonterminal ``n`` may begin
there, and bit ``may_end_offset + n`` that it may end there. An *entry* is an occurrence of a symbol
x in a rule. Where x spans a unit, the entry tests a *condition* on the CaD at the unit's end. If
the condition holds, the entry's *effect* sets bits in the CaD at the unit's start:

    entry        condition     effect
    A -> x C     C may begin   what A can begin (LPD) may begin; what can precede A (LA) may end
    A -> B x C   C may begin   B and its right corners may end
    A -> B x     A may end     B and its right corners may end
    A -> x       A may end     A spans the unit too, so pass 1 *climbs* to the entries of A

Nullable neighbours give an entry several conditions or effects. Each distinct pair is listed once.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable

from nltk_cad.base.budget import UNLIMITED, Budget
from nltk_cad.base.columns import NONE, grow_columns, new_column
from nltk_cad.grammar.bitsets import CHUNK_SIZE, BitSet, DistinctSets
from nltk_cad.grammar.relations import LEFT, RIGHT
from nltk_cad.grammar.rules import Rules
from nltk_cad.grammar.tables import Tables


class ConditionTable:
    """A symbol's entries are the rows from ``first_entry[symbol]`` to the next symbol's first.

    ``entry_condition`` is a bit of a CaD, or ``~word`` for a word that must come next.
    ``entry_effect`` is an effect's number, or ``~symbol`` to climb to. An effect is stored as the
    non-zero 64-bit blocks of its bits, from ``first_block[effect]`` to the next effect's first.
    """

    def __init__(self, tables: Tables, budget: Budget) -> None:
        tables.relations.build(LEFT, budget)
        self.nonterminal_count = tables.rules.nonterminal_count
        #: The bit at which a CaD's second half (what may end) begins: a multiple of 64.
        self.may_end_offset = 64 * (self.nonterminal_count // 64 + 1)
        reducer = _EntryReducer(tables, self.may_end_offset, budget)
        self._list_entries(reducer, tables.rules)
        self.effect_count = len(reducer.effects)
        self._pack(reducer.effects, reducer.sets.sets, budget)

    def _list_entries(self, reducer: _EntryReducer, rules: Rules) -> None:
        self.first_entry = new_column(len(rules.symbols) + 1)
        self.entry_condition = new_column(rules.size + 1)
        self.entry_effect = new_column(rules.size + 1)
        entry = 0
        for symbol in range(len(rules.symbols)):
            for condition, effect in reducer.pairs(symbol):
                if entry == len(self.entry_condition):
                    # A grammar's tables do not count towards `max_memory`.
                    grow_columns(self, ("entry_condition", "entry_effect"), 0, UNLIMITED)
                self.entry_condition[entry] = condition
                self.entry_effect[entry] = effect
                entry += 1
            self.first_entry[symbol + 1] = entry

    def _pack(self, effects: Iterable[tuple[int, int]], sets: list[BitSet], budget: Budget) -> None:
        first_block, places, masks = [0], array("i"), array("Q")
        for offset, number in effects:
            for chunk, bits in sets[number].items():
                budget.spend(CHUNK_SIZE // 64)
                place = (offset + chunk * CHUNK_SIZE) // 64
                for mask in array("Q", bits.to_bytes(8 * (bits.bit_length() // 64 + 1), "little")):
                    if mask:
                        places.append(place)
                        masks.append(mask)
                    place += 1
            first_block.append(len(places))
        self.first_block, self.block_place, self.block_mask = array("i", first_block), places, masks


class _EntryReducer:
    """Turns entries of the coverage tables into pairs of a condition and an effect."""

    def __init__(self, tables: Tables, may_end_offset: int, budget: Budget) -> None:
        self._may_end_offset = may_end_offset
        self._coverage = tables.coverage
        self._relations = tables.relations
        self._lhs = tables.rules.lhs
        self._nonterminal_count = tables.rules.nonterminal_count
        self._budget = budget
        #: The number of each distinct effect, by its half of the CaD and the number of its set.
        self.effects: dict[tuple[int, int], int] = {}
        self.sets = DistinctSets()
        self._after: dict[tuple[int, ...], int] = {}
        self._opening: dict[int, tuple[int, int]] = {}

    def pairs(self, symbol: int) -> list[tuple[int, int]]:
        found: set[tuple[int, int]] = set()
        for rule, position in self._coverage.entries(symbol):
            lhs = self._lhs[rule]
            before, is_first = self._relations.neighbours(rule, position, LEFT)
            after, is_last = self._relations.neighbours(rule, position, RIGHT)
            self._budget.spend(1 + len(before) + len(after))
            effect = self._effect_after(tuple(before))
            for following in after:
                condition = following if following < self._nonterminal_count else ~following
                if effect != NONE:
                    found.add((condition, effect))
                if is_first:
                    begins, ends = self._effects_opening(lhs)
                    found.add((condition, begins))
                    found.add((condition, ends))
            if is_last and effect != NONE:
                found.add((self._may_end_offset + lhs, effect))
            if is_last and is_first:
                found.add((self._may_end_offset + lhs, ~lhs))
        # An entry that follows a word has no effect, since a CaD holds only nonterminals.
        return sorted(found)

    def _effect_after(self, previous: tuple[int, ...]) -> int:
        if previous not in self._after:
            ends = self._relations.corners(previous, RIGHT)
            self._after[previous] = self._intern(self._may_end_offset, ends) if ends else NONE
        return self._after[previous]

    def _effects_opening(self, lhs: int) -> tuple[int, int]:
        if lhs not in self._opening:
            begins, ends = self._relations.LPD(lhs), self._relations.LA(lhs)
            self._opening[lhs] = self._intern(0, begins), self._intern(self._may_end_offset, ends)
        return self._opening[lhs]

    def _intern(self, offset: int, symbols: BitSet) -> int:
        self._budget.spend(len(symbols))
        return self.effects.setdefault((offset, self.sets.number(symbols)), len(self.effects))
