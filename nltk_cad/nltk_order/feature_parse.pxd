cimport cython

from nltk_cad.features.chart.items cimport UnificationChart, FeatureNode
from nltk_cad.features.unification.unifier cimport Unifier
from nltk_cad.lexical.encoded cimport EncodedLattice


@cython.final
cdef class FeatureParse:
    cdef readonly EncodedLattice lattice
    cdef readonly list roots
    cdef readonly UnificationChart chart
    cdef readonly object layout, forest

    @cython.locals(node=FeatureNode, last=int)
    cpdef list spanning(self, root)
    @cython.locals(node=FeatureNode)
    cdef dict _root_ranks(self)


@cython.locals(unit=int, symbol=int, count=int)
cdef list _categories(backbone, EncodedLattice lattice, Unifier unifier)
