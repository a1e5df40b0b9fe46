cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.packed cimport PackedForest

cdef int NONE, NODE, WORD, _FIRST_ROWS


@cython.final
cdef class EdgeGraph:
    cdef readonly PackedForest forest
    cdef readonly object layout
    cdef readonly Budget budget
    cdef bint _has_shared_events
    cdef dict _incomplete
    cdef readonly int edge_count, step_count, first_prediction
    cdef list initial, predicted
    cdef public int[::1] edge_item, edge_rule, edge_node
    cdef public int[::1] step_left, step_node, step_edge, step_rank

    cpdef int add_node(self, int item) except -1
    @cython.locals(edge=int)
    cpdef int add_incomplete(self, int event, long long rule) except -1
    @cython.locals(edge=int)
    cpdef int add_steps(self) except -1
    cdef int start_of(self, int edge) except -1
    cdef int end_of(self, int edge) except -1
    cdef int add_edge(self, int item, int rule, int node) except -1
    cdef int _add_step(self, int left, int node, int edge, int rank) except -1


@cython.locals(place=int)
cpdef EdgeGraph useful_edges(PackedForest forest, Walk walk, layout, Budget budget)
