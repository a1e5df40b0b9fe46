cimport cython

from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE


@cython.final
cdef class Lookahead:
    cdef RuleTrie _trie
    cdef EncodedLattice lattice
    cdef bytes cad, _anything
    cdef bint is_open, allows_all
    cdef int _may_end_offset, first_unit, stop_unit

    cdef int move_to(self, EncodedLattice lattice, int point, bytes cad, bint right_links) except -1
    cdef bint may_begin(self, int symbol) except -1
    cdef bint may_end(self, int symbol) except -1
    cdef bint allows(self, int state, int lhs) except -1
