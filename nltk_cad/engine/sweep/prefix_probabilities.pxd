cimport cython

from nltk_cad.engine.sweep.incremental cimport IncrementalSweep
from nltk_cad.forest.fold cimport FoldingBuilder
from nltk_cad.forest cimport weights
from nltk_cad.forest.semirings cimport InsideSemiring

cdef int NONE
cdef double _LOG_ZERO


cdef class InsideBuilder(FoldingBuilder):
    cdef InsideSemiring inside
    cdef public double[::1] chain_weight

    @cython.locals(weight=double)
    cdef bint skip_chain(self, int top, int goal, int bottom) except -1


cdef class PrefixProbabilities(IncrementalSweep):
    cdef InsideBuilder _builder
    cdef InsideSemiring _inside
    cdef int _root_count
    cdef int[::1] _step_to, _step_from
    cdef public double[::1] _rest, _empty_rest, _step_weight, _by_symbol, goal_weight

    @cython.locals(count=int, symbol=int, goal=int)
    cdef int step(self) except -1
    @cython.locals(total=double, unit=int)
    cdef double weight_of_units(self, tuple units) except? 1
    @cython.locals(goal=int, word=int, node=int, weight=double, ending=double, found=dict)
    cdef dict next_word_probabilities(self, list symbols, double given)
    @cython.locals(edge=int, total=double, weight=double)
    cdef double _inherited(self, int goal, int stop_parent) except? 1
    @cython.locals(edge=int, weight=double, through=double)
    cdef double _weigh_chain(self, int goal) except? 1
    @cython.locals(step=Py_ssize_t, weight=double)
    cdef int _pass_to_left_corners(self) except -1
