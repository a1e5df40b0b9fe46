cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest

cdef int NONE, EVENT, LEAF
cdef object _MACHINE_WORD, _HUGE


cdef class Semiring:
    cdef readonly PackedForest forest
    cdef readonly Budget budget

    cdef int zero(self, int item) except -1
    cdef int one(self, int item) except -1
    cdef int add(self, int item, int left, int right) except -1
    cdef int solve(self, list cycle, list hyperedges) except -1


@cython.locals(place=int)
cpdef int fold(Walk walk, Semiring semiring) except -1
@cython.locals(done=int, first=int, stop=int)
cdef int _sum_hyperedges(Walk walk, Semiring semiring) except -1
@cython.locals(place=int)
cdef int _sum_acyclic(Walk walk, int first, int stop, Semiring semiring) except -1
@cython.locals(place=int, item=int, cycle=list)
cdef int _sum_cycle(Walk walk, int first, Semiring semiring) except -1


cdef class FoldingBuilder(ForestBuilder):
    cdef public Semiring semiring
    cdef Walk _walk
    cdef int _first_of_span

    cpdef int add_item(self, int kind, int label, int start, int end) except -1
    cpdef int add_empty_rule(self, int rule, int point) except -1
    cpdef int add_hyperedge(self, int item, int left, int right) except -1
    cpdef int rollback(self, int point) except -1
    @cython.locals(item=int)
    cpdef int close_span(self) except -1


cdef class CountSemiring(Semiring):
    cdef readonly list counts
    cdef readonly object total
    cdef object _cap

    cdef int one(self, int item) except -1
    cdef int add(self, int item, int left, int right) except -1
    cdef object _product(self, first, second)
    @cython.locals(item=int)
    cdef int solve(self, list cycle, list hyperedges) except -1
