cimport cython

from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.derivations cimport Selector
from nltk_cad.forest.packed cimport PackedForest

cdef int NONE, LEAF, NODE, WORD


@cython.final
cdef class ScoredDerivation:
    cdef readonly int number, item, left, right
    cdef readonly double product
    cdef tuple ends


cdef class ViterbiTies(Selector):
    cdef PackedForest _forest
    cdef object _weights
    cdef dict _best, _prefixes
    cdef list _kept, _positions

    cdef ScoredDerivation _keep(self, ScoredDerivation scored)
    @cython.locals(place=int, item=int)
    cdef int _choose_all(self, Walk walk) except -1
    @cython.locals(analysis=int, label=int)
    cdef int _choose_in_span(self, list nodes) except -1
    cdef bint _is_unary(self, int event) except -1
    @cython.locals(rival=ScoredDerivation)
    cdef bint _offer(self, int node, ScoredDerivation analysis) except -1
    @cython.locals(left=ScoredDerivation, rival=ScoredDerivation, before=double, ends=tuple)
    cdef int _extend(self, int event, dict lefts, ScoredDerivation right, dict found) except -1
