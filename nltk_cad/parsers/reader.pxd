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
    cdef PrefixProbabilities _forecast
    cdef frozenset _expected
    cdef bint _is_sentence

    cdef int _back_to(self, Py_ssize_t count) except -1
    cdef int _cut(self, Py_ssize_t count) except -1
    @cython.locals(stepper=IncrementalSweep)
    cdef IncrementalSweep _recognised(self, int beyond)
    @cython.locals(forecast=PrefixProbabilities)
    cdef PrefixProbabilities _weighed(self, int beyond)
    cdef Budget _own_budget(self)
    cdef int _catch_up(self, IncrementalSweep stepper, int beyond) except -1
    @cython.locals(unit=int)
    cdef bint _is_wanted(self, IncrementalSweep stepper) except -1
    @cython.locals(sweep=Sweep, words=list, unit=int)
    cdef frozenset _look_ahead(self)
    cdef object _prefix_tables(self)
    cdef object _weight(self, PrefixProbabilities forecast)
    cdef str _refusal(self, token)
