cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features cimport gists
from nltk_cad.features.memory cimport Sized

cdef long long _LEAF_BYTES, _PART_BYTES, _OBJECT_BYTES, _SHALLOW
cdef tuple _NUMBERS
cdef object Variable, Expression


cpdef int check_depth(Py_ssize_t depth) except -1


@cython.final
cdef class Var:
    cdef readonly str name


cdef str name_of(Var variable)


@cython.final
cdef class Number:
    cdef readonly int value


cdef class Leaf(Sized):
    cdef readonly object value
    cdef readonly bint is_open, is_foreign, is_simplified
    cdef readonly long long gist
    cdef readonly list names
    cdef list _variables
    cdef tuple _parts
    cdef Py_hash_t _hash

    cdef int note_simplified(self, bint is_closed) except -1
    cpdef list variables(self)
    cdef bint is_fixed(self) except -1
    cdef bint is_spelt_like(self, Leaf other) except -1


@cython.final
cdef class _Spelling:
    cdef list parts, names, _todo, _paths, _starts
    cdef dict _met
    cdef Budget _budget
    cdef long long gist, objects
    cdef bint has_logic, is_foreign

    cdef int _spell(self, value, long long path) except -1
    cdef int _spell_name(self, str name, long long path) except -1
    cdef int _spell_container(self, value, long long path) except -1
    cdef int _open(self, list children, long long path, bint is_ordered) except -1
    cdef int _add(self, long long path, long long part) except -1
