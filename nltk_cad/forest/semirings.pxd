cimport cython

from nltk_cad.base.columns cimport Block
from nltk_cad.forest.fold cimport Semiring

cdef int NONE, EVENT, LEAF, _UNWEIGHED
cdef double _LOG_ZERO


cdef class WeightedSemiring(Semiring):
    cdef readonly object weights
    cdef double[::1] _rule_log_weight
    cdef public double[::1] log_weight

    cdef int zero(self, int item) except -1
    cdef int one(self, int item) except -1
    cdef double hyperedge_log_weight(self, int item, int left, int right) except? 1
    cpdef double rule_log_weight(self, int item, int right) except? 1


cdef class ViterbiSemiring(WeightedSemiring):
    cdef public int[::1] best_left, best_right

    cdef int zero(self, int item) except -1
    cdef int one(self, int item) except -1
    cdef int add(self, int item, int left, int right) except -1
    @cython.locals(improved=bint, item=int, left=int, right=int)
    cdef int solve(self, list cycle, list hyperedges) except -1
    @cython.locals(first_hyperedge="int[::1]", item=int)
    cpdef object best_forest(self, roots)
    cdef bint has_derivation(self, int part) except -1
    cdef int set_best(self, int item, int left, int right, double weight) except -1


cdef class InsideSemiring(WeightedSemiring):
    cdef int add(self, int item, int left, int right) except -1
    cdef int solve(self, list cycle, list hyperedges) except -1
    @cython.locals(part=int)
    cdef object _monomial(self, int item, int left, int right, set members)
