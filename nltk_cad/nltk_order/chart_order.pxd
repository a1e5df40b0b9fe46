cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.forest.listing cimport Order
from nltk_cad.forest.numbering cimport TreeNumbering
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.nltk_order.replay cimport AgendaReplay


cdef class ChartOrder(Order):
    cdef object _strategy, _layout, _all_edges

    @cython.locals(numbering=TreeNumbering)
    cpdef TreeNumbering number(self, PackedForest forest, Walk walk, stop, Budget budget)
    cdef AgendaReplay _replay(self, PackedForest forest, Walk walk, Budget budget)
