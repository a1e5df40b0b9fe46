cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.fuse cimport Sweep
from nltk_cad.engine.sweep.engine cimport SweepEngine
from nltk_cad.engine.sweep.incremental cimport IncrementalSweep
from nltk_cad.lexical.incremental cimport IncrementalLattice
from nltk_cad.engine.sweep.prefix_probabilities cimport PrefixProbabilities

cdef int NONE


@cython.final
cdef class Reader:
    cdef object __weakref__
    cdef object _call, _lock
    cdef Budget _budget
    cdef SweepEngine _engine
    cdef list _symbols
    cdef IncrementalLattice _input
    cdef IncrementalSweep _recogniser
    cdef PrefixProbabilities _probabilities
    cdef frozenset _expected
    cdef bint _is_sentence

    cdef int _rewind_sweeps(self, Py_ssize_t count) except -1
    cdef int _truncate(self, Py_ssize_t count) except -1
    @cython.locals(incremental=IncrementalSweep)
    cdef IncrementalSweep _updated_recogniser(self, int extra_steps)
    @cython.locals(probabilities=PrefixProbabilities)
    cdef PrefixProbabilities _updated_probabilities(self, int extra_steps)
    cdef Budget _new_budget(self)
    cdef int _catch_up(self, IncrementalSweep incremental, int extra_steps) except -1
    @cython.locals(unit=int)
    cdef bint _accepts_last_token(self, IncrementalSweep incremental) except -1
    @cython.locals(sweep=Sweep, words=list, unit=int)
    cdef frozenset _look_ahead(self)
    cdef object _prefix_tables(self)
    cdef object _log_weight(self, PrefixProbabilities probabilities)
    cdef str _refusal(self, token)
