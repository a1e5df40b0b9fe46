cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification cimport hashing
from nltk_cad.features.chart.backbone_filter cimport BackboneFilter
from nltk_cad.features.unification.cache cimport Sized
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.unifier cimport Rule, Unifier
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD


@cython.final
cdef class LazyLabels:
    cdef list _categories


@cython.final
cdef class FeatureNode:
    cdef readonly Category category
    cdef readonly int start, end, item


@cython.final
cdef class FeatureEdge:
    cdef readonly State state
    cdef readonly Rule rule
    cdef readonly int start, end, item
    cdef FeatureEdge next_in_bucket


cdef class UnificationChart:
    cdef readonly Unifier unifier
    cdef readonly EncodedLattice lattice
    cdef readonly BackboneFilter backbone_filter
    cdef readonly Budget budget
    cdef readonly ForestBuilder builder
    cdef readonly PackedForest forest
    cdef readonly list edges, nodes
    cdef readonly dict nltk_labels
    cdef list _categories
    cdef dict _buckets, _nodes, _labels, _nltk_edges
    cdef set _charged

    cpdef bint allows(self, Rule rule, int dot, int start, int end) except -1
    cpdef State begin_rule(self, Rule rule, FeatureNode node)
    cpdef State advance_edge(self, FeatureEdge left, FeatureNode node)
    @cython.locals(edge=FeatureEdge)
    cdef FeatureEdge find_edge(self, State state, int start, int end)
    cdef FeatureEdge add_edge(self, State state, Rule rule, int start, int end)
    cdef long long bucket(self, State state, int start, int end) noexcept
    cpdef object nltk_edge(self, FeatureEdge edge)
    cdef FeatureNode add_unit(self, int unit)
    @cython.locals(node=FeatureNode)
    cdef FeatureNode add_analysis(self, Category category, int start, int end, int item)
    cdef int label_number(self, Category category) except -1
    @cython.locals(n=FeatureNode, last=int)
    cpdef list spanning(self, root)
    @cython.locals(node=FeatureNode)
    cpdef dict finish(self, list roots)
    cdef int _charge(self, Sized part) except -1


@cython.final
cdef class ChartCell:
    cdef readonly list edges, nodes


@cython.final
cdef class ChartCells:
    cdef list _by_point

    @cython.locals(by_key=dict, cell=ChartCell)
    cpdef ChartCell at(self, int point, key)
