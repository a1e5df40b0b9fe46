cimport cython

from nltk_cad.features.memory cimport Memory
from nltk_cad.features.values cimport Leaf, Var


cpdef object feature_name(key)


@cython.final
cdef class Shape:
    cdef readonly object kind
    cdef readonly bint is_list
    cdef readonly list names, order, keys, defaults
    cdef readonly dict places
    cdef readonly set custom
    cdef readonly long long gist
    cdef tuple _identity
    cdef Py_hash_t _hash

    cdef bint is_like(self, Shape other) except -1


@cython.final
cdef class Structure:
    cdef readonly Shape shape
    cdef readonly list values
    cdef list gained
    cdef dict places
    cdef Structure forward
    cdef object mark
    cdef long long number, gist, height

    cdef int add(self, name, key, value) except -1
    cdef Shape settled(self, Memory memory)
    @cython.locals(structure=Structure)
    cdef Structure survivor(self)


cpdef Shape shape_of(kind, tuple names, list keys, Memory memory)
@cython.locals(variable=Var)
cdef object resolved(value, dict bindings)
@cython.locals(structure=Structure, child=Structure, leaf=Leaf, has_open_leaf=bint)
cpdef list bind(Structure root, dict bindings)
@cython.locals(structure=Structure)
cpdef object mark_all(list values)
