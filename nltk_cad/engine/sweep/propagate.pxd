cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.conditions cimport LinkTable
from nltk_cad.lexical.encoded cimport CodedLattice

cdef int _DICT_ENTRY_BYTES, ANY_WORD


@cython.final
cdef class Propagation:
    cdef LinkTable _links
    cdef object _buffer, _rightmost
    cdef bytes _last
    cdef unsigned long long[::1] _blocks
    cdef unsigned char[::1] _octets
    cdef long long _stamp
    cdef long long[::1] _effect_mark, _symbol_mark
    cdef int[::1] _to_climb

    @cython.locals(point=int)
    cdef int _fill(self, list cads, CodedLattice lattice, list later, Budget budget) except -1
    cdef bytes ahead_of(self, CodedLattice lattice, int point, Budget budget)
    cdef bytes _only_ends(self, dict symbols)
    cdef tuple _situation(self, CodedLattice lattice, list cads, int point, Budget budget)
    cdef bytes _collect(self, CodedLattice lattice, list cads, int point, Budget budget)
    @cython.locals(waiting=int)
    cdef int _climb(self, int symbol, CodedLattice lattice, int end, bytes cad, Budget budget) except -1
    cdef int _take(self, int effect) except -1


cdef bint _meets(int condition, bytes cad, CodedLattice lattice, int point) except -1
