cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.derivations cimport Derivations, AllDerivations
from nltk_cad.forest.fold cimport CountSemiring
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.forest.trees cimport TreeBuilder


@cython.final
cdef class TreeNumbering:
    cdef readonly PackedForest forest
    cdef readonly Walk walk
    cdef readonly object cap, total, row_count
    cdef public bint is_sorted, is_partial
    cdef list _counts

    cdef list _select_all(self, Derivations derivations, first)
