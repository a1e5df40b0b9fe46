cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int _OPEN_END


@cython.final
@cython.no_gc
cdef class Boundary:
    cdef int point
    cdef tuple units, open_multiwords


@cython.final
cdef class IncrementalLattice:
    cdef dict _plain_words
    cdef object _analyser
    cdef Budget _budget
    cdef readonly EncodedLattice lattice
    cdef list tokens, _boundaries

    cdef Boundary last(self)
    @cython.locals(boundary=Boundary, point=int, unit=int)
    cdef int first_unsettled_point(self, Py_ssize_t count) except -1
    cdef int add(self, token) except -1
    @cython.locals(unit=int)
    cdef int cut(self, Py_ssize_t count) except -1
    cdef Boundary _add_analysed(self, token)
    cdef int _continue_multiword(self, int unit, parts, run, Boundary boundary) except -1
    cdef int _record(self, int unit, rest, Boundary boundary) except -1
