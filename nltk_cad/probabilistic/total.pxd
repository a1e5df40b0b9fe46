cimport cython

from nltk_cad.probabilistic.weighted cimport WeightedStore

cdef int NONE
cdef double _NEVER


@cython.locals(high=double, low=double)
cpdef double weight_sum(double first, double second) except? 1


cdef class TotalStore(WeightedStore):
    cpdef int add_link(self, int item, int left, int right) except -1
    cdef int _add(self, int item, int left, int right) except -1
    @cython.locals(place=int)
    cpdef int settle(self) except -1
    @cython.locals(part=int)
    cdef object _term(self, int item, int left, int right, set members)
