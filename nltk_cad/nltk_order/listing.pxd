cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.numbering cimport TreeNumbering
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.nltk_order.replay cimport AgendaReplay


@cython.final
cdef class Listing:
    cdef readonly PackedForest forest
    cdef readonly object new_budget, known_count
    cdef object _layout, _strategy, _full_graph
    cdef Walk _walk
    cdef TreeNumbering _numbering

    cpdef Walk walk(self, Budget budget)
    @cython.locals(known=TreeNumbering)
    cpdef TreeNumbering numbering(self, stop, Budget budget)
    cdef AgendaReplay _replay(self, Budget budget)
    @cython.locals(own=TreeNumbering)
    cdef TreeNumbering _ordered(self, bint only_first, Budget budget)
