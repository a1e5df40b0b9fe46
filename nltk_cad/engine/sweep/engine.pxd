cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.conditions cimport ConditionTable
from nltk_cad.engine.sweep.fuse cimport Sweep
from nltk_cad.engine.sweep.propagate cimport Propagation
from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.forest.packed cimport ForestBuilder
from nltk_cad.lexical.encoded cimport EncodedLattice


@cython.final
cdef class SweepEngine:
    cdef ConditionTable _table
    cdef readonly RuleTrie trie
    cdef list _idle
    cdef dict _prefix_engines

    @cython.locals(propagation=Propagation, sweep=Sweep)
    cpdef list parse(self, ForestBuilder builder, roots, bint right_links=*, bint left_links=*)
    cdef Sweep new_sweep(self)
    @cython.locals(propagation=Propagation, lender=Sweep)
    cdef int advance(self, Sweep sweep, EncodedLattice lattice, int point, Budget budget) except -1
    @cython.locals(lender=Sweep)
    cdef list words_after(self, Sweep sweep, list names)
    cdef tuple _borrow(self)


cdef int _advance_all(Sweep sweep, list cads) except -1
