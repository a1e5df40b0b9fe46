cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.chart.items cimport UnificationChart, FeatureEdge, ChartCells, FeatureNode
from nltk_cad.nltk_order.feature_entries cimport Entry, OrderedForestBuilder
from nltk_cad.features.chart.backbone_filter cimport BackboneFilter
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.unifier cimport Rule, Unifier
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE, BOTTOM_UP, TOP_DOWN


cdef class FeatureAgenda(UnificationChart):
    cdef readonly list entries
    cdef bint _instantiates, _is_incremental, _predicts_last
    cdef int _prediction, _point
    cdef list _agenda
    cdef ChartCells _cells
    cdef dict _by_edge, _passed_on
    cdef set _added, _predicted

    @cython.locals(rule=Rule, unit=int, point=int, entry=Entry, node=FeatureNode)
    cpdef int run(self, list categories, Category start) except -1
    @cython.locals(e=Entry)
    cpdef object layout(self, list roots, list ranks)
    @cython.locals(rule=Rule, left=Entry, node=FeatureNode)
    cdef int _take_complete(self, Entry right) except -1
    @cython.locals(right=Entry, edge=FeatureEdge)
    cdef int _take_incomplete(self, Entry left) except -1
    @cython.locals(wanted=Category, rule=Rule)
    cdef int _predict(self, FeatureEdge edge) except -1
    @cython.locals(edge=FeatureEdge, node=FeatureNode)
    cdef int _combine(self, Entry left, Entry right) except -1
    @cython.locals(entry=Entry, made=Entry, lists=list)
    cdef object _insert(self, State state, Rule rule, int start, int end, Entry left, Entry right)
    cdef int _offer(self, Entry entry, tuple children) except -1
    cdef Entry _entry(self, int number)
    cdef Entry _kept(self, Entry entry)
    cdef int _add_hyperedge(self, int event, int left, int right) except -1
    @cython.locals(other=FeatureEdge, entry=Entry, kept=Entry, instance=Category, node=FeatureNode)
    cdef Entry _entry_for(self, FeatureEdge edge)
    @cython.locals(category=Category, node=FeatureNode, entry=Entry)
    cdef Entry _near_duplicate(self, FeatureEdge edge, Entry kept)
    cdef Entry _new_entry(self, int item, FeatureEdge edge, FeatureNode node)
    cdef int _enter(self, Entry entry) except -1
