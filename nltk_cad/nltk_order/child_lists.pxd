cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.forest.packed cimport ForestBuilder
from nltk_cad.nltk_order.edge_graph cimport EdgeGraph

cdef int NONE


@cython.final
cdef class ChildListRuns:
    cdef readonly EdgeGraph graph
    cdef object _overlapping
    cdef dict _known
    cdef readonly int count
    cdef readonly int[::1] last_run
    cdef public int[::1] run_previous, run_event, run_after, run_through, run_right

    cdef bint add(self, int edge, int left, int after, int right) except -1
    @cython.locals(run=int, rest=tuple)
    cpdef list lists(self, int after, int through, Budget budget)
    cdef int _only_new_lists(self, int edge, int run) except -2
    cdef int _new_run(self, int previous, int event, int after, int through, int right) except -1


cdef class RunForestBuilder(ForestBuilder):
    cdef ChildListRuns _runs
    cdef int[::1] _nodes
    cdef dict _slices
    cdef list _unfilled

    cdef int node_of(self, int edge) except -1
    @cython.locals(item=int, after=int, run=int)
    cdef int add_runs(self) except -1
    @cython.locals(item=int, after="long long")
    cdef int _slice_of(self, int run) except -1
