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
    cdef int _finish_component(self, int first, int stop) except -1
    cdef int _pass_to_parts(self, int item, int first, bint on_cycle) except -1
    cdef int _add_to_part(self, int part, int item, double sibling, bint on_cycle) except -1
