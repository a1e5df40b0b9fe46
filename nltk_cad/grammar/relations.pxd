cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.grammar.coverage cimport Coverage
from nltk_cad.grammar.rules cimport Rules


@cython.final
cdef class Relations:
    cdef Rules _rules
    cdef Coverage _coverage
    cdef object _count
    cdef readonly dict empty_rule
    cdef readonly frozenset E
    cdef dict _ancestors, _descendants, _adjacent

    cpdef object LPD(self, symbol)
    cpdef object LA(self, symbol)
    cpdef object corners(self, symbols, int side)
    @cython.locals(rhs=tuple)
    cpdef tuple neighbours(self, int rule, int position, int side)
    cpdef int build_corners(self, int side, Budget budget=*) except -1
    cpdef int build(self, int side, Budget budget=*) except -1
    @cython.locals(seen=list)
    cdef tuple _context(self, symbol, int side, Budget budget)
    cdef object _partial_derivations(self, symbol, int side)
    cdef object _adjacents(self, symbol, int side)
