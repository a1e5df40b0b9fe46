cimport cython

from nltk_cad.engine.store cimport Store
from nltk_cad.probabilistic.weighted cimport WeightedStore

cdef int NONE, LEAF


cdef class BestStore(WeightedStore):
    cdef bint _keeps_all
    cdef readonly int[::1] best_left
    cdef int[::1] _best_right

    cpdef int add_link(self, int item, int left, int right) except -1
    cpdef int best_right(self, int item) except -2
    @cython.locals(improved=bint)
    cpdef int settle(self) except -1
    cdef bint _is_weighed(self, int item) except -1
    cdef bint _offer(self, int item, int left, int right, double weight) except -1
    cdef int _grow_items(self) except -1
