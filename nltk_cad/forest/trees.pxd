cimport cython

from nltk_cad.forest.derivations cimport Derivations

cdef int EVENT, LEAF, _ROWS_PER_PAUSE
cdef object plain_tree, Tree


cdef class TreeBuilder:
    cdef readonly Derivations derivations
    cdef object _tree_class
    cdef list _made

    @cython.locals(first=int, stop=int, row=int)
    cpdef list trees(self, list chosen)
    cpdef object tree(self, int row, label, list children)
    @cython.locals(row=int)
    cdef int _look_up_labels(self, int first, int stop) except -1
    @cython.locals(row=int)
    cdef int _build(self, int first, int stop) except -1
