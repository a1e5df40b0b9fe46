cimport cython

from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest cimport weights
from nltk_cad.forest.semirings cimport InsideSemiring

cdef int NONE
cdef double _LOG_ZERO


@cython.final
cdef class Outside:
    cdef Walk _walk
    cdef InsideSemiring _inside
    cdef list _terms
    cdef readonly double[::1] log_weight

    @cython.locals(place=int, item=int)
    cdef int _finish(self, int first, int stop) except -1
    cdef int _pass_on(self, int item, int first, bint is_in_component) except -1
    cdef int _give(self, int part, int item, double beside, bint is_in_component) except -1
