cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.nltk_order.agenda cimport Agenda
from nltk_cad.nltk_order.edge_graph cimport EdgeGraph
from nltk_cad.nltk_order.child_lists cimport RunForestBuilder, ChildListRuns

cdef int NONE, LEAF, COMBINED, TOP_DOWN


cdef class AgendaReplay(Agenda):
    cdef readonly EdgeGraph graph
    cdef readonly ChildListRuns runs
    cdef readonly int[::1] chart
    cdef readonly int chart_size
    cdef Budget _budget
    cdef dict _root_ranks
    cdef object _first_rank
    cdef bint _has_first_tree
    cdef int _pair_count
    cdef int[::1] _first_beginning, _first_extension, _next_of_node
    cdef int[::1] _first_waiting, _last_waiting, _next_waiting
    cdef int[::1] _first_of_left, _next_of_left, _first_pair, _last_pair
    cdef int[::1] _pair_base, _is_done, _pair_offset
    cdef int[::1] _pair_step, _pair_right, _pair_next, _pair_last_run

    @cython.locals(step=int, node=int)
    cdef int _chain_steps(self) except -1
    @cython.locals(step=int)
    cdef int _sort_beginnings(self, int node) except -1
    cdef int _extension_count(self, int node) except -1
    @cython.locals(edge=int, total="long long")
    cdef int _allocate_pairs(self) except -1
    cpdef bint run(self, max_runs=*) except -1
    @cython.locals(edge=int, axioms=list)
    cdef int _add_axioms(self) except -1
    cdef int end_of(self, int edge) except -1
    cdef int predict(self, int edge) except -1
    @cython.locals(edge=int)
    cdef int _add_predictions(self, list group) except -1
    cdef int _begin_rules(self, int right) except -1
    cdef int combine(self, int edge) except -1
    cdef int _combine_pair(self, int pair) except -1
    cdef int _add_run(self, int edge, int left, int after, int right) except -1
    cdef int _enter(self, int edge) except -1
    cdef int _enter_incomplete(self, int left) except -1
    cdef int _enter_complete(self, int right, int node) except -1
    @cython.locals(place=int, builder=RunForestBuilder)
    cpdef PackedForest ordered_forest(self)
