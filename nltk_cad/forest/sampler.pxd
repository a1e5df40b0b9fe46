cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.forest.derivations cimport Derivations
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.forest.semirings cimport Total

cdef int NONE, EVENT


cdef class Damped(Total):
    cdef double[::1] _damping

    cpdef double own_weight(self, int item, int right) except? 1
    @cython.locals(item=int, damping=double)
    cdef int solve(self, list cycle, list links) except -1
    @cython.locals(item=int, right=int)
    cdef bint _converges(self, dict before, list links, double damping) except -1


@cython.final
cdef class Lottery:
    cdef Total _totals
    cdef PackedForest _forest
    cdef object _random
    cdef int _ticket_count
    cdef int[::1] _first_ticket, _stop_ticket, _ticket_link, _items, _links
    cdef double[::1] _ticket_sum

    @cython.locals(place=int, part=int, left=int, right=int, derivations=Derivations)
    cpdef Derivations draw(self, int root, Budget budget)
    @cython.locals(place=int, size=int, link=int)
    cdef int _choose(self, int root, Budget budget) except -1
    @cython.locals(low=int, high=int, middle=int, drawn=double)
    cdef int _link_of(self, int item) except -2
    @cython.locals(total=double, weight=double)
    cdef int _make_tickets(self, int item) except -1
