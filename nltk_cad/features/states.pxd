cimport cython

from nltk_cad.base.budget cimport Budget

cdef object _UNTRIED


@cython.final
cdef class Category:
    cdef public object key, value, label
    cdef public tuple signature
    cdef public list candidates, renamings


@cython.final
cdef class State:
    cdef readonly int rule, dot
    cdef public object value, identity, wants, variables
    cdef public Category category
    cdef public tuple signature


cdef class Unifier:
    cdef readonly object backbone
    cdef public Budget budget
    cdef readonly long long size
    cdef set repeated_rules
    cdef dict _beginnings, _outcomes, _words, _initial

    cpdef State initial(self, rule)
    cpdef list candidates(self, Category category)
    @cython.locals(beginnings=dict)
    cpdef State begin(self, Category category, place, rule)
    @cython.locals(outcomes=dict)
    cpdef State advance(self, State state, Category category)
    cpdef State new_state(self, int rule, int dot, value, long long size)
    cdef bint _may_unify(self, State state, Category category) except -1
    cdef int _hold(self, long long size) except -1
