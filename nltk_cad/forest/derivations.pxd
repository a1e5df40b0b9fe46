cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.forest.fold cimport Semiring
from nltk_cad.forest.packed cimport PackedForest

cdef int NONE, LEAF


@cython.final
cdef class Derivations:
    cdef readonly PackedForest forest
    cdef readonly Budget budget
    cdef public int count
    cdef public long long max_rows
    cdef public int[::1] row_item, row_left, row_right

    @cython.locals(row=int, left=int, right=int)
    cpdef int add(self, int item, long long first_left, long long stop_left, int first_right, int stop_right) except -1
    @cython.locals(child=int, found=list)
    cpdef list children(self, int row, values)


cdef class AllDerivations(Semiring):
    cdef Derivations _derivations
    cdef int[::1] _first_row, _stop_row

    cdef int one(self, int item) except -1
    cdef int add(self, int item, int left, int right) except -1
    cdef int _extend(self, int item, int first_left, int stop_left, int first_right, int stop_right) except -1


cdef class Selector:
    cdef readonly Derivations derivations
    cdef bint _shares
    cdef dict _known

    cpdef list parts(self, tuple selection)


cdef class NumberedDerivations(Selector):
    cdef bint _is_sorted
    cdef list _counts

    cpdef list parts(self, tuple selection)
