cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification cimport hashing
from nltk_cad.features.chart.backbone_filter cimport Guide
from nltk_cad.features.unification.cache cimport Sized
from nltk_cad.features.unification.states cimport Category, State
from nltk_cad.features.unification.unifier cimport Rule, Unifier
from nltk_cad.forest.packed cimport ForestBuilder
from nltk_cad.lexical.encoded cimport CodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD, _EDGE_BYTES, _NODE_BYTES


@cython.final
cdef class Labels:
    cdef list _categories


@cython.final
cdef class Node:
    cdef readonly Category category
    cdef readonly int start, end, item


@cython.final
cdef class Edge:
    cdef readonly State state
    cdef readonly Rule rule
    cdef readonly int start, end, item
    cdef Edge next_alike


cdef class Deduction:
    cdef readonly Unifier unifier
    cdef readonly CodedLattice lattice
    cdef readonly Guide guide
    cdef readonly Budget budget
    cdef readonly ForestBuilder builder
    cdef readonly list edges, nodes
    cdef readonly dict terms
    cdef list _categories
    cdef dict _buckets, _nodes, _labels, _compared
    cdef set _charged

    cpdef bint allows(self, Rule rule, int dot, int start, int end) except -1
    cpdef State begun(self, Rule rule, Node node)
    cpdef State advanced(self, Edge left, Node node)
    @cython.locals(edge=Edge)
    cdef Edge same_edge(self, State state, int start, int end)
    cdef Edge add_edge(self, State state, Rule rule, int start, int end)
    cdef long long bucket(self, State state, int start, int end) noexcept
    cpdef object for_nltk(self, Edge edge)
    cdef Node add_unit(self, int unit, Category category)
    @cython.locals(node=Node)
    cdef Node add_analysis(self, Category category, int start, int end, int item)
    cdef int label_number(self, Category category) except -1
    cdef int _charge(self, Sized thing) except -1


@cython.final
cdef class Meeting:
    cdef readonly list lefts, rights


@cython.final
cdef class Meetings:
    cdef list _by_point

    @cython.locals(by_key=dict, meeting=Meeting)
    cpdef Meeting at(self, int point, key)
