cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.numbering cimport TreeNumbering
from nltk_cad.forest.packed cimport PackedForest


cdef class Order:
    cpdef TreeNumbering number(self, PackedForest forest, Walk walk, stop, Budget budget)


@cython.final
cdef class Listing:
    cdef readonly PackedForest forest
    cdef readonly object new_budget, event_count, known_count
    cdef Order _order
    cdef Walk _walk
    cdef TreeNumbering _numbering

    cpdef Walk walk(self, Budget budget=*)
    @cython.locals(known=TreeNumbering)
    cpdef TreeNumbering numbering(self, stop, Budget budget)
