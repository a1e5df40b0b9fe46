cimport cython

from nltk_cad.engine.sweep.conditions cimport LinkTable
from nltk_cad.engine.sweep.fuse cimport Sweep
from nltk_cad.engine.sweep.propagate cimport Propagation
from nltk_cad.engine.sweep.trie cimport RuleTrie
from nltk_cad.forest.packed cimport ForestBuilder


@cython.final
cdef class SweepEngine:
    cdef LinkTable _links
    cdef RuleTrie _trie
    cdef list _idle
    cdef dict _finishing

    @cython.locals(propagation=Propagation, sweep=Sweep)
    cpdef list parse(self, ForestBuilder builder, roots, bint right_links=*, bint left_links=*)
    cdef tuple _borrow(self)
    cdef int _give_back(self, Propagation propagation, Sweep sweep) except -1
