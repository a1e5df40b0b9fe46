cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE


@cython.final
cdef class SpanQueue:
    cdef EncodedLattice _lattice
    cdef Goals _goals
    cdef Budget _budget
    cdef int start, _unit, _heap_size
    cdef int[::1] _first_goal, _heap, _first_unit, _next_unit, unit_goal

    cdef int _allocate(self, Py_ssize_t size) except -1
    cdef bint move_to(self, int point) except -1
    cdef int add_unit(self, int unit, int goal) except -1
    @cython.locals(unit=int)
    cdef int drop_units(self, int first, int stop) except -1
    @cython.locals(place=int)
    cdef int add_goal(self, int goal, int edge, int start) except -1
    cdef bint next_span(self) except -1
    cdef int pop_unit(self) except -2
    cdef int pop_goal(self) except -2
    @cython.locals(place=int, child=int)
    cdef int _pop_heap(self) except -1
