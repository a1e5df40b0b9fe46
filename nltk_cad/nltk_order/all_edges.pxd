cimport cython

from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.nltk_order.edge_graph cimport EdgeGraph

cdef int NONE, EVENT


@cython.final
cdef class RuleIndex:
    cdef list lhs, rhs
    cdef int nonterminal_count
    cdef dict continuing, by_first, by_lhs


@cython.final
cdef class AllEdges:
    cdef readonly PackedForest forest
    cdef readonly EdgeGraph graph
    cdef RuleIndex _index
    cdef object _may_begin
    cdef int[::1] _dots
    cdef dict _by_rule, _by_symbol

    cpdef int dot(self, int edge) except -1
    @cython.locals(edge=int, step=int)
    cdef object _predict(self, int prediction, start_symbol)
    @cython.locals(event=int, dot=int)
    cdef object _add_edges(self, int item)
    cdef list _predict_bottom_up(self, int node)
    @cython.locals(edge=int, symbol=int, point=int, unit=int)
    cdef int _predict_top_down(self, start_symbol) except -1
    cdef list _predict_rules(self, int symbol, int point, rules)
    cdef object _prediction(self, int rule, int point)
    cdef long long _key(self, long long number, int point) noexcept
