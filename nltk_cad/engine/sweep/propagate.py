"""Pass 1: propagate constraints from the last breaking point to the first.

This does the work of the paper's deletions (step 6.2) for right extremes, without making the
events. See `conditions` for the layout of a CaD, and for conditions and effects.
"""

from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.base.columns import new_column
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.grammar.bitsets import CHUNK_SIZE, BitSet
from nltk_cad.lexical.encoded import ANY_WORD, EncodedLattice

#: The bits of a CaD, or `None` at a point where anything may follow.
CaD = bytes | None

_FEW_ENTRIES = 1000


class Propagation:
    """Finds the CaD of each breaking point. Serves one parse at a time."""

    def __init__(self, table: ConditionTable) -> None:
        self._table = table
        self._rightmost: BitSet | None = None
        # The CaD in the making, as blocks and as bytes.
        self._buffer = new_column(table.ends // 32, 0, "Q")
        self._blocks = self._buffer
        self._octets = memoryview(self._buffer).cast("B")
        # A mark equal to the stamp means "already done for this unit". Nothing is ever cleared.
        self._stamp = 0
        self._effect_mark = new_column(table.effect_count, 0, "q")
        self._symbol_mark = new_column(table.nonterminal_count, 0, "q")
        self._to_climb = new_column(table.nonterminal_count + 1)

    def run(self, lattice: EncodedLattice, rightmost: BitSet | None, budget: Budget) -> list[CaD]:
        """Return the CaD of each point, given the symbols that may end at the last (RM).

        `None` means that the input is only a prefix, which anything may follow.
        """
        last = None if rightmost is None else self._only_ends(rightmost)
        cads: list[CaD] = [last] * (lattice.last_point + 1)
        self._fill(cads, lattice, cads, budget)
        return cads

    def look_ahead(self, lattice: EncodedLattice, budget: Budget) -> list[CaD]:
        """Return CaDs that go by the next units alone, so a later mistake rules nothing out."""
        cads: list[CaD] = [None] * (lattice.last_point + 1)
        self._fill(cads, lattice, list(cads), budget)
        return cads

    def _only_ends(self, symbols: BitSet) -> bytes:
        """Return the CaD where `symbols` may end and nothing may begin."""
        if symbols is not self._rightmost:  # a parser's are the same for every sentence
            ends = sum([bits << chunk * CHUNK_SIZE for chunk, bits in symbols.items()])
            self._last = (ends << self._table.ends).to_bytes(len(self._octets), "little")
            self._rightmost = symbols
        return self._last

    def _fill(
        self, cads: list[CaD], lattice: EncodedLattice, later: list[CaD], budget: Budget
    ) -> None:
        """Fill `cads` from right to left. A unit finds at its end the CaD in `with_budget`."""
        budget.charge(8 * lattice.last_point)
        # A CaD depends only on its units and what they find on their right, so in a long input
        # most are repeats. They are stored once, and found once unless that is quicker than asking.
        by_situation: dict[Any, bytes] = {}
        distinct: dict[bytes, bytes] = {}
        is_large = len(self._table.entry_condition) > _FEW_ENTRIES
        for point in range(lattice.last_point - 1, -1, -1):
            unit = lattice.first_unit[point]
            if unit < lattice.first_unit[point + 1] and lattice.unit_symbol[unit] == ANY_WORD:
                cads[point] = None
                continue
            situation = self._situation(lattice, later, point, budget) if is_large else None
            cad = by_situation.get(situation) if is_large else None
            if cad is None:
                found = self.cad_at(lattice, later, point, budget)
                cad = distinct.setdefault(found, found)
                if cad is found:
                    budget.charge(OBJECT_BYTES + len(cad))
                if situation is not None:
                    budget.charge(OBJECT_BYTES + 8 * len(situation))
                    by_situation[situation] = cad
            cads[point] = cad

    def _situation(
        self, lattice: EncodedLattice, cads: list[CaD], point: int, budget: Budget
    ) -> Any:
        """Return all that the CaD of `point` depends on, as a key."""
        parts: list[Any] = []
        end = point
        for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
            budget.spend(1)
            if lattice.unit_end[unit] != end:  # or the words there are in the key already
                end = lattice.unit_end[unit]
                first, stop = lattice.first_unit[end], lattice.first_unit[end + 1]
                budget.spend(stop - first)
                for following in range(first, stop):
                    parts.append(lattice.unit_symbol[following])
                parts.append(None)
            parts.append(lattice.unit_symbol[unit])
            parts.append(cads[end])
        return tuple(parts)

    def cad_at(
        self, lattice: EncodedLattice, cads: list[CaD] | None, point: int, budget: Budget
    ) -> bytes:
        """Return the CaD of `point`: the effects of all the units that leave it."""
        for place in range(len(self._blocks)):
            self._blocks[place] = 0
        for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
            end = lattice.unit_end[unit]
            later = None if cads is None else cads[end]
            self._climb(lattice.unit_symbol[unit], lattice, end, later, budget)
        return self._buffer.tobytes()

    def _climb(
        self, symbol: int, lattice: EncodedLattice, end: int, cad: CaD, budget: Budget
    ) -> None:
        """Take the effects of the linked entries of `symbol`, and of all that it alone can be."""
        table = self._table
        self._stamp += 1
        self._to_climb[0] = symbol
        waiting = 1
        while waiting:
            waiting -= 1
            symbol = self._to_climb[waiting]
            if symbol < table.nonterminal_count:
                self._octets[symbol >> 3] |= 1 << (symbol & 7)
            first, stop = table.first_entry[symbol], table.first_entry[symbol + 1]
            budget.spend(1 + stop - first)
            for entry in range(first, stop):
                if cad is not None and not _meets(table.entry_condition[entry], cad, lattice, end):
                    continue
                effect = table.entry_effect[entry]
                if effect >= 0:
                    if self._effect_mark[effect] != self._stamp:
                        self._effect_mark[effect] = self._stamp
                        self._take(effect)
                elif self._symbol_mark[~effect] != self._stamp:
                    self._symbol_mark[~effect] = self._stamp
                    self._to_climb[waiting] = ~effect
                    waiting += 1

    def _take(self, effect: int) -> None:
        table = self._table
        for block in range(table.first_block[effect], table.first_block[effect + 1]):
            self._blocks[table.block_place[block]] |= table.block_mask[block]


def _meets(condition: int, cad: bytes, lattice: EncodedLattice, point: int) -> bool:
    """Tell whether the CaD of `point` has the bit asked for, or the word asked for leaves it."""
    if condition >= 0:
        return cad[condition >> 3] >> (condition & 7) & 1 != 0
    for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
        if lattice.unit_symbol[unit] == ~condition:
            return True
    return False
