cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest

cdef int NODE, WORD, _MAX_HYPEREDGES_PER_UNIT


cdef class BackboneBuilder(ForestBuilder):
    cpdef int close_span(self) except -1


@cython.final
cdef class _Ends:
    cdef set all
    cdef int furthest


@cython.final
cdef class BackboneFilter:
    cdef long long _points
    cdef dict _ends

    @cython.locals(ends=_Ends)
    cpdef bint allows(self, tuple skeleton, int dot, int start, int end) except -1
    @cython.locals(ends=_Ends, walk=Walk, step=int, item=int)
    cdef int _read(self, PackedForest forest, Budget budget) except -1
    cdef long long _key(self, long long symbol, int start) noexcept
