cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.grammar.trie cimport RuleTrie

cdef int NONE, _MAX_KEPT_ROWS


@cython.final
cdef class Goals:
    cdef Budget _budget
    cdef RuleTrie _trie
    cdef int count, first_here, first_closed, _arrival_count, _point
    cdef long long _edge_count
    cdef int[::1] _latest
    cdef public int[::1] goal_symbol, goal_point, first_edge, stop_edge
    cdef public int[::1] goal_above, goal_height, goal_node, goal_cursor, goal_next
    cdef public long long[::1] goal_turn
    cdef public int[::1] edge_event, edge_state, edge_parent
    cdef public int[::1] _arrival_goal, _arrival_event, _arrival_state, _arrival_parent

    cdef int _allocate(self) except -1
    cdef int begin(self, long long unit_count, Budget budget) except -1
    cdef int finish(self) except -1
    cdef int find(self, int symbol) except -2
    cdef int want(self, int symbol) except -1
    cdef int wait(self, int symbol, int event, int state, int parent) except -1
    cdef int close_point(self) except -1
    cdef int rollback(self, int point) except -1
    @cython.locals(above=int, edge=int)
    cdef int _sole_parent(self, int goal) except -2
    cdef int _store_edges(self, int first, int stop) except -1
