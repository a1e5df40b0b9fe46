cimport cython

from nltk_cad.features.chart.unification_chart cimport UnificationChart, FeatureEdge, FeatureNode
from nltk_cad.features.unification.states cimport Category
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest

cdef int NONE, EVENT


@cython.final
cdef class Entry:
    cdef readonly int number, item, kept
    cdef readonly FeatureEdge edge
    cdef readonly FeatureNode node
    cdef readonly list lists
    cdef int first_equal
    cdef set offered, distinct
    cdef readonly bint is_instantiated


@cython.final
cdef class EntryForestBuilder:
    cdef UnificationChart _chart
    cdef list _entries
    cdef PackedForest _source
    cdef ForestBuilder _builder

    @cython.locals(roots=list, nodes=dict)
    cpdef PackedForest forest(self, list tops)
    @cython.locals(entry=Entry, kept=Entry)
    cdef bint _labels_may_differ(self) except -1
    @cython.locals(entry=Entry, kept=Entry, todo=list, children=tuple)
    cdef dict _labels_below(self, list tops)
    cdef bint _labels_agree(self, dict labels, dict nodes) except -1
    cdef int _add_node(self, Entry entry, int label) except -1
    cdef int _add_analysis(self, Entry entry, int node, dict nodes) except -1
    @cython.locals(
        builder=ForestBuilder, forest=PackedForest, entry=Entry, left=int, event=int, child=int
    )
    cdef int _add_children(self, int analysis, tuple children, dict nodes) except -1


cdef Category _category(FeatureNode node)
