"""Pass 1: propagate constraints from the last breaking point to the first.

This does the work of the paper's deletions (step 6.2) for right extremes, without making the
events. See `links` for the layout of a CaD, and for needs and gifts.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from nltk_cad.base.columns import filled

if TYPE_CHECKING:
    from nltk_cad.base.budget import Budget
    from nltk_cad.engine.sweep.links import LinkTable
    from nltk_cad.lexical.coded import CodedLattice

_DICT_ENTRY_BYTES = 200


class Propagation:
    """Finds the CaD of each breaking point. Serves one parse at a time."""

    def __init__(self, links: LinkTable) -> None:
        self._links = links
        # The CaD in the making, as blocks and as bytes.
        self._buffer = filled(links.cad_blocks, 0, "Q")
        self._blocks = self._buffer
        self._octets = memoryview(self._buffer).cast("B")
        # A mark equal to the stamp means "already done for this unit". Nothing is ever cleared.
        self._stamp = 0
        self._gift_mark = filled(links.gift_count, 0, "q")
        self._symbol_mark = filled(links.nonterminal_count, 0, "q")
        self._to_climb = filled(links.nonterminal_count + 1)

    def unconstrained(self, lattice: CodedLattice) -> list[bytes]:
        """Return CaDs that allow everything."""
        return [b"\xff" * len(self._octets)] * (lattice.last_point + 1)

    def run(self, lattice: CodedLattice, rightmost: int | None, budget: Budget) -> list[bytes]:
        """Return the CaD of each point, given the symbols that may end at the last (RM).

        `None` means that the input is only a prefix, which anything may follow.
        """
        size = len(self._octets)
        if rightmost is None:
            last, self._open_end = b"\xff" * size, lattice.last_point
        else:
            last, self._open_end = _as_ends(rightmost, self._links.nonterminal_count, size), -1
        budget.charge(8 * lattice.last_point)
        cads = [last] * (lattice.last_point + 1)
        # A CaD depends only on its units and what they find on their right, so in a long input
        # most are repeats. They are found once and stored once.
        by_situation: dict[Any, bytes] = {}
        distinct: dict[bytes, bytes] = {}
        for point in range(lattice.last_point - 1, -1, -1):
            situation = self._situation(lattice, cads, point, budget)
            cad = by_situation.get(situation)
            if cad is None:
                budget.charge(len(last) + 8 * len(situation) + _DICT_ENTRY_BYTES)
                cad = self._collect(lattice, cads, point, budget)
                cad = by_situation[situation] = distinct.setdefault(cad, cad)
            cads[point] = cad
        return cads

    def _situation(
        self, lattice: CodedLattice, cads: list[bytes], point: int, budget: Budget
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

    def _collect(
        self, lattice: CodedLattice, cads: list[bytes], point: int, budget: Budget
    ) -> bytes:
        """Return the CaD of `point`: the gifts of all the units that leave it."""
        for place in range(len(self._blocks)):
            self._blocks[place] = 0
        for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
            end = lattice.unit_end[unit]
            self._climb(lattice.unit_symbol[unit], lattice, end, cads[end], budget)
        return self._buffer.tobytes()

    def _climb(
        self, symbol: int, lattice: CodedLattice, end: int, cad: bytes, budget: Budget
    ) -> None:
        """Take the gifts of the linked entries of `symbol`, and of all that it alone can be."""
        links = self._links
        self._stamp += 1
        self._to_climb[0] = symbol
        waiting = 1
        while waiting:
            waiting -= 1
            symbol = self._to_climb[waiting]
            if symbol < links.nonterminal_count:
                self._octets[symbol >> 3] |= 1 << (symbol & 7)
            first, stop = links.first_entry[symbol], links.first_entry[symbol + 1]
            budget.spend(1 + stop - first)
            for entry in range(first, stop):
                need = links.entry_need[entry]
                if need >= 0:
                    if not cad[need >> 3] >> (need & 7) & 1:
                        continue
                elif end != self._open_end and not _leaves(lattice, end, ~need):
                    continue
                gift = links.entry_gift[entry]
                if gift >= 0:
                    if self._gift_mark[gift] != self._stamp:
                        self._gift_mark[gift] = self._stamp
                        self._take(gift)
                elif self._symbol_mark[~gift] != self._stamp:
                    self._symbol_mark[~gift] = self._stamp
                    self._to_climb[waiting] = ~gift
                    waiting += 1

    def _take(self, gift: int) -> None:
        links = self._links
        for block in range(links.first_block[gift], links.first_block[gift + 1]):
            self._blocks[links.block_place[block]] |= links.block_mask[block]


def _leaves(lattice: CodedLattice, point: int, word: int) -> bool:
    """Tell whether a unit for `word` leaves `point`."""
    for unit in range(lattice.first_unit[point], lattice.first_unit[point + 1]):
        if lattice.unit_symbol[unit] == word:
            return True
    return False


def _as_ends(symbols: int, count: int, size: int) -> bytes:
    """Return the CaD where `symbols` may end and nothing may begin."""
    return (symbols << count).to_bytes(size, "little")
