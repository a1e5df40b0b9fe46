cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest
from nltk_cad.features.guide cimport Guide
from nltk_cad.features.states cimport Category, State, Unifier

cdef int NONE, EVENT, LEAF, NODE, WORD, _ITEM_BYTES


@cython.final
cdef class Deduction:
    cdef readonly ForestBuilder builder
    cdef readonly PackedForest forest
    cdef readonly set overlapping
    cdef readonly list categories, states
    cdef readonly Unifier unifier
    cdef readonly dict found, waiting
    cdef list _skeletons, _agenda, _productions
    cdef Guide _guide
    cdef bint _instantiates
    cdef Budget _budget
    cdef dict _labels, _items
    cdef set _closed

    cpdef bint allows(self, int rule, int dot, int start, int end) except -1
    cpdef State state_of(self, int event)
    @cython.locals(category=Category, state=State)
    cdef int _begin_rules(self, int node) except -1
    @cython.locals(category=Category)
    cdef int _take_node(self, int node) except -1
    @cython.locals(state=State)
    cdef int _take_event(self, int event) except -1
    @cython.locals(state=State, other=State)
    cdef int _fuse(self, int left, int node) except -1
    cdef int _link(self, int event, int left, int right) except -1
    @cython.locals(event=object)
    cdef int _event(self, State state, int start, int end) except -1
    @cython.locals(node=object)
    cdef int _add_analysis(self, Category category, int analysis) except -1
    cdef int _add(self, int kind, meaning, list meanings, int start, int end) except -1
