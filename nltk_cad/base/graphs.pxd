cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block

cdef int NONE, _UNSEEN, _PLACED


cdef class Hypergraph:
    cdef public int[::1] first_hyperedge, left_part, right_part, next_hyperedge


@cython.final
cdef class Walk:
    cdef readonly Hypergraph graph
    cdef readonly int size
    cdef readonly int[::1] order
    cdef readonly dict cycles
    cdef readonly bint is_ambiguous
    cdef Budget _budget
    cdef int _first, _stack_size
    cdef long long _capacity
    cdef int[::1] _stack, _lowlink, _cursor, _parent

    @cython.locals(row=int)
    cpdef int restart(self, int first, int stop) except -1
    cdef bint is_in_component(self, int vertex, int place) except -1
    cpdef int reach(self, int root) except -1
    cdef int _lowlink_of(self, int vertex) except -1
    cdef int _enter(self, int vertex, int parent) except -1
    @cython.locals(place=int)
    cdef int _leave(self, int vertex) except -1


@cython.locals(walk=Walk, first=int, stop=int, place=int, hyperedge=Py_ssize_t)
cpdef list components(starts, successors, Budget budget)
cpdef dict derivable(given, dict bodies, heads, Budget budget)
