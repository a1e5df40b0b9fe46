cimport cython


@cython.final
cdef class Scratch:
    cdef long long clock
    cdef int top
    cdef long long[::1] state_mark, word_mark
    cdef int[::1] state_event, state_goal, state_below

    cdef int push(self, int state, int goal) except -1
