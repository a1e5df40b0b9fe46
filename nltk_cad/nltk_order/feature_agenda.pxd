cimport cython

from nltk_cad.features.chart.unification_chart cimport UnificationChart, FeatureEdge, ChartCells, FeatureNode
from nltk_cad.nltk_order.feature_entries cimport ChartEntry, EntryForestBuilder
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
    @cython.locals(e=ChartEntry)
    cpdef object ordered_forest(self, dict ranks)
    cdef int end_of(self, int edge) except -1
    @cython.locals(rule=Rule)
    cdef int predict(self, int edge) except -1
    @cython.locals(left=ChartEntry, right=ChartEntry)
    cdef int combine(self, int edge) except -1
    @cython.locals(rule=Rule)
    cdef int _predict_top_down(self, FeatureEdge edge) except -1
    cdef int _combine_pair(self, ChartEntry left, ChartEntry right) except -1
    @cython.locals(entry=ChartEntry, made=ChartEntry, lists=list)
    cdef object _insert(self, State state, Rule rule, int start, int end, ChartEntry left, ChartEntry right)
    cdef int _add_list(self, ChartEntry entry, tuple children) except -1
    cdef ChartEntry _entry(self, int number)
    cdef ChartEntry _kept(self, ChartEntry entry)
    cdef int _add_hyperedge(self, int event, int left, int right) except -1
    @cython.locals(other=FeatureEdge, entry=ChartEntry, kept=ChartEntry, instance=Category, node=FeatureNode)
    cdef ChartEntry _entry_for(self, FeatureEdge edge)
    @cython.locals(category=Category, node=FeatureNode, entry=ChartEntry)
    cdef ChartEntry _near_duplicate(self, FeatureEdge edge, ChartEntry kept)
    cdef ChartEntry _new_entry(self, int item, FeatureEdge edge, FeatureNode node)
    cdef int _enter(self, ChartEntry entry) except -1
