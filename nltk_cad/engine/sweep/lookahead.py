"""What the input to the right of a position allows: the side conditions of pass 2's rules."""

from nltk_cad.base.columns import NONE
from nltk_cad.engine.sweep.propagate import CaD
from nltk_cad.grammar.trie import RuleTrie
from nltk_cad.lexical.encoded import EncodedLattice


class Lookahead:
    """Tests symbols against one position's CaD and the units that start there."""

    def __init__(self, trie: RuleTrie, may_end_offset: int) -> None:
        """Read CaDs in which the set of symbols that may end starts at `may_end_offset`."""
        self._trie = trie
        self._may_end_offset = may_end_offset
        self._anything = b"\xff" * (may_end_offset // 4)

    def move_to(self, lattice: EncodedLattice, point: int, cad: CaD, right_links: bool) -> None:
        """Answer for `point` from now on. Without `right_links`, every event is allowed."""
        self.lattice = lattice
        #: Whether anything may follow, as at the end of a prefix.
        self.is_open = cad is None
        self.allows_all = cad is None or not right_links
        self.cad = self._anything if cad is None else cad
        self.first_unit = lattice.first_unit[point]
        self.stop_unit = lattice.first_unit[point + 1]

    def may_begin(self, symbol: int) -> bool:
        if symbol < self._trie.nonterminal_count:
            return self.cad[symbol >> 3] >> (symbol & 7) & 1 != 0
        for unit in range(self.first_unit, self.stop_unit):
            if self.lattice.unit_symbol[unit] == symbol:
                return True
        return self.is_open

    def may_end(self, symbol: int) -> bool:
        bit = self._may_end_offset + symbol
        return self.allows_all or self.cad[bit >> 3] >> (bit & 7) & 1 != 0

    def allows(self, state: int, lhs: int) -> bool:
        """Tell whether an event of `state` could end here or go on (the paper's right link)."""
        trie = self._trie
        if self.allows_all or (trie.state_rule[state] >= 0 and self.may_end(lhs)):
            return True
        for child in range(trie.first_child[state], trie.first_word[state]):
            symbol = trie.state_symbol[child]
            if self.cad[symbol >> 3] >> (symbol & 7) & 1 or trie.is_nullable[symbol]:
                return True
        if trie.first_word[state] < trie.first_child[state + 1]:
            for unit in range(self.first_unit, self.stop_unit):
                if trie.word_child(state, self.lattice.unit_symbol[unit]) != NONE:
                    return True
        return False
