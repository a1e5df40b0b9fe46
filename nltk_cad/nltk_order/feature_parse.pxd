cimport cython

from nltk_cad.features.chart.items cimport Deduction, Node
from nltk_cad.features.unification.unifier cimport Unifier
from nltk_cad.lexical.encoded cimport CodedLattice


@cython.final
cdef class FeatureParse:
    cdef readonly CodedLattice lattice
    cdef readonly list roots
    cdef readonly Deduction deduction
    cdef readonly object layout, forest

    @cython.locals(node=Node, last=int)
    cpdef list spanning(self, root)
    @cython.locals(node=Node)
    cdef dict _root_ranks(self)


@cython.locals(unit=int, symbol=int, count=int)
cdef list _categories(backbone, CodedLattice lattice, Unifier unifier)
