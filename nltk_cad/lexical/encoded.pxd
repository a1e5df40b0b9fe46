cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block


@cython.final
cdef class EncodedLattice:
    cdef readonly int last_point, unit_count
    cdef public int[::1] unit_symbol, unit_start, unit_end, first_unit
    cdef readonly object unit_text
    cdef public dict tagged
    cdef public object unit_prob, input_points, tokens, has_tags, unknown_units

    cdef int add_unit(self, int symbol, int end, Budget budget) except -1
    cdef int add_point(self, Budget budget) except -1
    cdef int cut_at(self, int point) except -1
    @cython.locals(unit=int, point=int)
    cdef int _index_points(self) except -1


cpdef EncodedLattice encode_tokens(list tokens, dict words, Budget budget)
