cimport cython

from nltk_cad.features.chart.unification_chart cimport UnificationChart, FeatureEdge, ChartCells, FeatureNode
from nltk_cad.features.unification.states cimport State
from nltk_cad.features.unification.unifier cimport Rule

cdef int NONE


cdef class BottomUpParser(UnificationChart):
    cdef list _agenda
    cdef ChartCells _cells
    cdef readonly set overlapping
    cdef bint _looks_ahead, _has_near_duplicates
    cdef int _done_from

    cpdef bint run(self) except -1
    @cython.locals(wanted=State, node=FeatureNode)
    cpdef bint allows(self, Rule rule, int dot, int start, int end) except -1
    @cython.locals(rule=Rule, unit=int, point=int)
    cdef bint _run_from(self, int first, int stop) except -1
    @cython.locals(rule=Rule, event=int, hyperedge=int)
    cdef int _take_node(self, FeatureNode node) except -1
    cdef int _take_edge(self, FeatureEdge left) except -1
    cdef int _combine(self, FeatureEdge left, FeatureNode node) except -1
    @cython.locals(other=FeatureEdge)
    cdef FeatureEdge _edge(self, State state, Rule rule, int start, int end)
