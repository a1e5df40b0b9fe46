cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.chart.items cimport Deduction, Edge, Meetings, Node
from nltk_cad.features.chart.backbone_filter cimport Guide
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.unifier cimport Rule, Unifier
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.lexical.encoded cimport CodedLattice

cdef int NONE


cdef class Packing(Deduction):
    cdef list _agenda
    cdef Meetings _meetings
    cdef set _overlapping
    cdef bint _looks_ahead, _has_look_alikes
    cdef int _done_from

    cpdef bint run(self, list categories) except -1
    @cython.locals(wanted=State, node=Node)
    cpdef bint allows(self, Rule rule, int dot, int start, int end) except -1
    @cython.locals(rule=Rule, unit=int, point=int)
    cdef bint _run_from(self, int first, int stop, list categories) except -1
    @cython.locals(rule=Rule, event=int, link=int)
    cdef int _take_node(self, Node node) except -1
    cdef int _take_edge(self, Edge left) except -1
    cdef int _combine(self, Edge left, Node node) except -1
    @cython.locals(other=Edge)
    cdef Edge _edge(self, State state, Rule rule, int start, int end)
