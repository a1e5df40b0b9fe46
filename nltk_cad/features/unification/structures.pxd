cimport cython

from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.shapes cimport Shape
from nltk_cad.features.unification.values cimport OpaqueValue, Var


@cython.final
cdef class Structure:
    cdef readonly Shape shape
    cdef readonly list values
    cdef list added_keys
    cdef dict places
    cdef Structure forward
    cdef object mark
    cdef long long number, loose_hash, height

    cdef int add(self, name, key, value) except -1
    cdef Shape settle(self, Cache cache)


@cython.locals(variable=Var)
cdef object resolved(value, dict bindings)
@cython.locals(structure=Structure, child=Structure, opaque=OpaqueValue, has_open_value=bint)
cpdef list bind(Structure root, dict bindings)
@cython.locals(structure=Structure)
cpdef object mark_all(list values)
