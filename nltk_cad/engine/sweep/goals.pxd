cimport cython

from nltk_cad.base.budget cimport Budget

cdef int NONE, _KEPT


@cython.final
cdef class Goals:
    cdef Budget _budget
    cdef int count, first_here, _arrival_count, _point
    cdef long long _waiter_count
    cdef int[::1] _latest
    cdef int[::1] goal_symbol, goal_point, first_waiter, stop_waiter
    cdef int[::1] goal_node, goal_cursor, goal_next
    cdef int[::1] waiter_event, waiter_state, waiter_owner
    cdef int[::1] _arrival_goal, _arrival_event, _arrival_state, _arrival_owner

    cdef void _allocate(self) except *
    cdef void begin(self, long long unit_count, Budget budget) except *
    cdef void finish(self) except *
    cdef int find(self, int symbol) except -2
    cdef int want(self, int symbol) except -1
    cdef void wait(self, int symbol, int event, int state, int owner) except *
    cdef void close_point(self) except *
    cdef void _file(self, int first, int stop) except *
    cdef void _grow_goals(self, long long needed) except *
    cdef void _grow_waiters(self, long long needed) except *
    cdef void _grow_arrivals(self) except *
