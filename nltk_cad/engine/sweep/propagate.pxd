cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.conditions cimport ConditionTable
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int OBJECT_BYTES, ANY_WORD


@cython.final
cdef class Propagation:
    cdef ConditionTable _table
    cdef object _buffer, _rightmost
    cdef bytes _last_cad
    cdef unsigned long long[::1] _blocks
    cdef unsigned char[::1] _octets
    cdef long long _stamp
    cdef long long[::1] _effect_mark, _symbol_mark
    cdef int[::1] _to_climb

    @cython.locals(point=int)
    cdef list _fill(self, list cads, EncodedLattice lattice, list later, Budget budget)
    cdef bytes _only_ends(self, dict symbols)
    cdef tuple _key(self, EncodedLattice lattice, list cads, int point, Budget budget)
    cdef bytes cad_at(self, EncodedLattice lattice, list cads, int point, Budget budget)
    @cython.locals(waiting=int)
    cdef int _climb(self, int symbol, EncodedLattice lattice, int end, bytes cad, Budget budget) except -1
    cdef int _apply(self, int effect) except -1


cdef bint _meets(int condition, bytes cad, EncodedLattice lattice, int point) except -1
