from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.fuse cimport Sweep
from nltk_cad.engine.sweep.engine cimport SweepEngine
from nltk_cad.lexical.encoded cimport EncodedLattice


cdef class IncrementalSweep:
    cdef SweepEngine engine
    cdef EncodedLattice lattice
    cdef Budget budget
    cdef Sweep sweep
    cdef int point

    cdef int step(self) except -1
    cdef int back_to(self, int point) except -1
