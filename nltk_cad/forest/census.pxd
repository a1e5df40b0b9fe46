cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.store cimport Store

cdef int NONE, NODE, _UNSEEN, _OPEN, _DONE
cdef object _HUGE


@cython.final
cdef class Census:
    cdef readonly Store store
    cdef readonly object items
    cdef readonly bint is_cyclic, has_overlaps
    cdef signed char[::1] _status

    @cython.locals(item=int, count=int)
    cdef int _walk(self, list stack, int[::1] done, Budget budget) except -1
    cdef int _reach(self, int child, list stack) except -1


@cython.locals(item=int, total=object, counts=list)
cpdef list count_trees(Store store, items, cap, barred, Budget budget)

cdef object _times(first, second, Budget budget)

@cython.locals(item=int)
cpdef count_nodes(Store store, items, Budget budget)
