cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.forest.derivations cimport Derivations
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.forest.semirings cimport InsideSemiring

cdef int NONE, EVENT


cdef class DampedInsideSemiring(InsideSemiring):
    cdef double[::1] _damping

    cpdef double rule_log_weight(self, int item, int right) except? 1
    @cython.locals(damping=double)
    cdef int solve(self, list cycle, list hyperedges) except -1
    @cython.locals(item=int, right=int)
    cdef bint _converges(self, dict before, list hyperedges, double damping) except -1


@cython.final
cdef class Sampler:
    cdef InsideSemiring _inside
    cdef PackedForest _forest
    cdef object _random
    cdef int _entry_count
    cdef public int[::1] _first_entry, _stop_entry, _entry_hyperedge, _items, _hyperedges
    cdef double[::1] _cumulative_weight

    @cython.locals(place=int, part=int, left=int, right=int, derivations=Derivations)
    cpdef Derivations draw(self, int root, Budget budget)
    @cython.locals(place=int, size=int, hyperedge=int)
    cdef int _draw_hyperedges(self, int root, Budget budget) except -1
    @cython.locals(low=int, high=int, middle=int, drawn=double)
    cdef int _draw_hyperedge(self, int item) except -2
    @cython.locals(total=double, weight=double, left=int, right=int)
    cdef int _accumulate(self, int item) except -1
