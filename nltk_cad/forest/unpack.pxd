cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.store cimport Store
from nltk_cad.lexical.coded cimport CodedLattice

cdef int NONE, EVENT, LEAF, WORD, _VALUE_BYTES, _CALL_BYTES, _LONGEST_KEPT
cdef object _new_list, _extend


@cython.final
cdef class Window:
    cdef object first
    cdef list values


@cython.final
cdef class Unpacker:
    cdef Store _store
    cdef CodedLattice _lattice
    cdef Budget _budget
    cdef list _counts
    cdef object _labels, _tree_class
    cdef bint _is_plain, _shares
    cdef dict _windows
    cdef long long _kept, _made

    @cython.locals(window=Window)
    cdef list _known(self, int item, first, stop)
    @cython.locals(window=Window)
    cdef tuple _plan(self, int item, first, stop)
    cdef list _deliver(self, int item, Window window, list values, first, stop, bint keep)
    @cython.locals(left=int, right=int)
    cdef list _blocks(self, int item, first, stop)
    cdef object _leaf(self, int node, int unit)
    cdef int _join(self, list lefts, list rights, list values) except -1
    cdef int _plant(self, label, list families, list values) except -1


cdef int _run(steps) except -1
