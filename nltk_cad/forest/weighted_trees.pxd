cimport cython

from nltk_cad.forest.trees cimport TreeBuilder

cdef int LEAF, NODE, WORD


cdef class WeightedTreeBuilder(TreeBuilder):
    cdef object _by_unit
    cdef list _by_rule, _products, _log_products

    cpdef object tree(self, int row, label, list children)
    @cython.locals(product=double, log_product=double, factor=double)
    cdef int _weigh_row(self, int row) except -1
