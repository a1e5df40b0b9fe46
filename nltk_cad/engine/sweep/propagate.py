"""Pass 1 of the sweep: find the CaD (the lookahead sets) of each position, from right to left.

Take ``S -> A 'b' | B 'c'``, ``A -> 'a'``, ``B -> 'a'`` and the input "a b". Only S may end at 2.
So the 'b' can only finish ``S -> A 'b'``, and only A may end at 1. So the 'a' can only be an A, and
pass 2 never builds a B. The paper gets this result by making events and deleting them (step 6.2).
`conditions` defines the layout of a CaD, and the entries, conditions and effects used here.
"""

from typing import Any

from nltk_cad.base.budget import OBJECT_BYTES, Budget
from nltk_cad.base.columns import new_column
from nltk_cad.engine.sweep.conditions import ConditionTable
from nltk_cad.grammar.bitsets import CHUNK_SIZE, BitSet
from nltk_cad.lexical.encoded import ANY_WORD, EncodedLattice

#: The bits of a CaD, or `None` at a position where anything may follow.
CaD = bytes | None

_FEW_ENTRIES = 1000  # with no more entries, computing a CaD is quicker than looking it up


class Propagation:
    """Pass 1 and its working columns. It serves one parse at a time."""

    def __init__(self, table: ConditionTable) -> None:
        self._table = table
        self._rightmost: BitSet | None = None
        # The CaD being computed, viewed as 64-bit blocks and as bytes.
        self._buffer = new_column(table.may_end_offset // 32, 0, "Q")
        self._blocks = self._buffer
        self._octets = memoryview(self._buffer).cast("B")
        # A mark equal to the stamp means "already done for this unit". Nothing is ever cleared.
        self._stamp = 0
        self._effect_mark = new_column(table.effect_count, 0, "q")
        self._symbol_mark = new_column(table.nonterminal_count, 0, "q")
        self._to_climb = new_column(table.nonterminal_count + 1)

    def run(self, lattice: EncodedLattice, rightmost: BitSet | None, budget: Budget) -> list[CaD]:
        """Return each position's CaD, given the `rightmost` symbols, which can end a root (RM).

        If `rightmost` is `None`, the input is only a prefix, which anything may follow.
        """
        last = None if rightmost is None else self._only_ends(rightmost)
        cads: list[CaD] = [last] * (lattice.last_point + 1)
        return self._fill(cads, lattice, cads, budget)

    def run_local(self, lattice: EncodedLattice, budget: Budget) -> list[CaD]:
        """Return CaDs that depend only on the next units, so a later mistake rules nothing out."""
        cads: list[CaD] = [None] * (lattice.last_point + 1)
        return self._fill(cads, lattice, list(cads), budget)

    def _only_ends(self, symbols: BitSet) -> bytes:
        """Return the CaD where `symbols` may end and nothing may begin."""
        if symbols is not self._rightmost:  # a parser passes the same set for every sentence
            ends = sum([bits << chunk * CHUNK_SIZE for chunk, bits in symbols.items()])
            self._last_cad = (ends << self._table.may_end_offset).to_bytes(
                len(self._octets), "little"
            )
            self._rightmost = symbols
        return self._last_cad

    def _fill(
        self, cads: list[CaD], lattice: EncodedLattice, later: list[CaD], budget: Budget
    ) -> list[CaD]:
        """Fill `cads` from right to left, testing each unit against `later` at the unit's end."""
        budget.charge(8 * lattice.last_point)
        # Most CaDs of a long input are repeats, so equal ones are shared and cached.
        cache: dict[Any, bytes] = {}
        distinct: dict[bytes, bytes] = {}
        is_large = len(self._table.entry_condition) > _FEW_ENTRIES
        for point in range(lattice.last_point - 1, -1, -1):
            unit = lattice.first_unit[point]
            if unit < lattice.first_unit[point + 1] and lattice.unit_symbol[unit] == ANY_WORD:
                cads[point] = None
                continue
            key = self._key(lattice, later, point, budget) if is_large else None
            cad = cache.get(key) if is_large else None
            if cad is None:
                found = self.cad_at(lattice, later, point, budget)
                cad = distinct.setdefault(found, found)
                if cad is found:
                    budget.charge(OBJECT_BYTES + len(cad))
                if key is not None:
                    budget.charge(OBJECT_BYTES + 8 * len(key))
                    cache[key] = cad
            cads[point] = cad
        return cads

    def _key(self, lattice: EncodedLattice, cads: list[CaD], point: int, budget: Budget) -> Any:
        """Return everything that the CaD of `point` depends on."""
        parts: list[Any] = []
        end = point
        for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
            budget.spend(1)
            if lattice.unit_end[unit] != end:  # otherwise the key has the next words already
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
        """Return the CaD of `point`: the effects of all the units that start there."""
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
        """Apply the entries of `symbol` whose conditions `cad` meets, and climb unary rules."""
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
                        self._apply(effect)
                elif self._symbol_mark[~effect] != self._stamp:
                    self._symbol_mark[~effect] = self._stamp
                    self._to_climb[waiting] = ~effect
                    waiting += 1

    def _apply(self, effect: int) -> None:
        table = self._table
        for block in range(table.first_block[effect], table.first_block[effect + 1]):
            self._blocks[table.block_place[block]] |= table.block_mask[block]


def _meets(condition: int, cad: bytes, lattice: EncodedLattice, point: int) -> bool:
    """Tell whether an entry's condition holds at `point`, whose CaD is `cad`."""
    if condition >= 0:
        return cad[condition >> 3] >> (condition & 7) & 1 != 0
    for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
        if lattice.unit_symbol[unit] == ~condition:
            return True
    return False
