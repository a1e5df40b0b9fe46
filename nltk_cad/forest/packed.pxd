cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.base.graphs cimport Hypergraph, Walk
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD


@cython.final
cdef class PackedForest(Hypergraph):
    cdef readonly EncodedLattice lattice
    cdef readonly object names
    cdef readonly tuple roots
    cdef readonly int item_count, hyperedge_count
    cdef public int[::1] item_kind, item_label, item_start, item_end

    cpdef list hyperedges(self, int item)
    @cython.locals(item=int, total=int)
    cpdef int count_nodes(self, items, Budget budget) except -1
    @cython.locals(item=int, total=int)
    cpdef int count_events(self) except -1
    @cython.locals(place=int, item=int)
    cpdef list words_in(self, Walk walk)
    cdef bint comes_before(self, int right, int other) except -1
    cpdef bint is_bare_word(self, int node, int analysis) except -1


cdef class ForestBuilder:
    cdef readonly Budget budget
    cdef readonly PackedForest forest

    cpdef int add_item(self, int kind, int label, int start, int end) except -1
    cpdef int add_copy(self, PackedForest source, int item) except -1
    cpdef int add_empty_rule(self, int rule, int point) except -1
    cpdef int add_hyperedge(self, int item, int left, int right) except -1
    cdef bint skip_chain(self, int top, int goal, int bottom) except -1
    cpdef int close_span(self) except -1
    cpdef int rollback(self, int point) except -1


cdef class Recogniser(ForestBuilder):
    cdef bint skip_chain(self, int top, int goal, int bottom) except -1
    cpdef int add_hyperedge(self, int item, int left, int right) except -1
