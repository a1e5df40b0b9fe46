cimport cython

from nltk_cad.features.unification cimport structures
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.values cimport Number

cdef int _MAX_DEPTH, _STRUCTURE
cdef object SLASH_NAME


@cython.final
cdef class Path:
    cdef long long bit
    cdef int depth
    cdef object _numbers
    cdef dict _extensions

    cdef Path followed_by(self, name)


@cython.final
cdef class Signature:
    cdef long long known, bit0, bit1, bit2, bit3

    @cython.locals(is_atom=bint)
    cpdef int read(self, Structure structure, Path path, dict bindings) except -1
    cpdef bint clashes(self, Signature other) except -1
    cdef int _note(self, Path path, long long code) except -1
