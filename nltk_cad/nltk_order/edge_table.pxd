cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.nltk_order.replay cimport AgendaReplay
from nltk_cad.nltk_order.edge_graph cimport EdgeGraph
from nltk_cad.nltk_order.all_edges cimport AllEdges

cdef int NONE, LEAF


@cython.final
cdef class EdgeTable:
    cdef readonly PackedForest forest
    cdef EdgeGraph _graph
    cdef AgendaReplay _replay
    cdef AllEdges _all_edges
    cdef list _rule_sides, _nltk_edges, _rule_edges
    cdef dict _spans, _lexical, _indexes, _by_span
    cdef object _new_budget

    @cython.locals(place=int)
    cdef list _add_lexical(self, Budget budget)
    cdef tuple _span(self, int edge)
    @cython.locals(edge=int)
    cdef list _edges_of(self, numbers, Budget budget)
