cimport cython

from nltk_cad.base.columns cimport Block
from nltk_cad.forest.semirings cimport ViterbiSemiring

cdef int NONE, _MAX_TIES
cdef double _LOG_ZERO, TIE_MARGIN


cdef class NearTieSemiring(ViterbiSemiring):
    cdef public int[::1] _first_tie, _ties
    cdef Py_ssize_t _tie_count
    cdef readonly bint has_given_up

    cdef int zero(self, int item) except -1
    cdef int add(self, int item, int left, int right) except -1
    @cython.locals(item=int, left=int, right=int)
    cdef int solve(self, list cycle, list hyperedges) except -1
    @cython.locals(
        first="int[::1]", lefts="int[::1]", rights="int[::1]", nexts="int[::1]",
        item=int, hyperedge=int, tie=Py_ssize_t,
    )
    cpdef object near_forest(self, roots)
    cdef int _note_tie(self, int item, int left, int right) except -1
    cdef int _push_tie(self, int item, int left, int right) except -1
