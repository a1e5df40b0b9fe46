cimport cython

from nltk_cad.features.chart.unification_chart cimport UnificationChart, FeatureEdge, ChartCells, FeatureNode
from nltk_cad.nltk_order.feature_entries cimport Entry, EntryForestBuilder
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.unifier cimport Rule, Unifier
from nltk_cad.nltk_order.agenda cimport Agenda

cdef int NONE, BOTTOM_UP, TOP_DOWN


cdef class FeatureAgenda(Agenda):
    cdef readonly UnificationChart chart
    cdef readonly list entries
    cdef bint _instantiates
    cdef ChartCells _cells
    cdef dict _by_edge, _passed_on
    cdef set _hyperedges, _predicted

    @cython.locals(rule=Rule, unit=int, point=int)
    cpdef int run(self, Category start) except -1
    @cython.locals(e=Entry)
    cpdef object ordered_forest(self, dict ranks)
    cdef int end_of(self, int edge) except -1
    @cython.locals(rule=Rule)
    cdef int predict(self, int edge) except -1
    @cython.locals(left=Entry, right=Entry)
    cdef int combine(self, int edge) except -1
    @cython.locals(rule=Rule)
    cdef int _predict_top_down(self, FeatureEdge edge) except -1
    cdef int _combine_pair(self, Entry left, Entry right) except -1
    @cython.locals(entry=Entry, made=Entry, lists=list, event=int, shorter=int)
    cdef object _infer(self, State state, Rule rule, int start, int end, Entry left, Entry right)
    cdef int _add_list(self, Entry entry, tuple children) except -1
    cdef Entry _entry(self, int number)
    cdef Entry _kept(self, Entry entry)
    @cython.locals(other=FeatureEdge, entry=Entry, kept=Entry, instance=Category, node=FeatureNode)
    cdef Entry _entry_for(self, FeatureEdge edge)
    @cython.locals(category=Category, node=FeatureNode, entry=Entry)
    cdef Entry _near_duplicate(self, FeatureEdge edge, Entry kept)
    cdef Entry _new_entry(self, int item, FeatureEdge edge, FeatureNode node)
    cdef int _enter(self, Entry entry) except -1
