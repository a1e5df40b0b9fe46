cimport cython

from nltk_cad.features.unification.cache cimport Cache


cpdef object feature_name(key)


@cython.final
cdef class Shape:
    cdef readonly object kind
    cdef readonly bint is_list
    cdef readonly list names, order, keys, defaults
    cdef readonly dict places
    cdef readonly set custom
    cdef readonly long long loose_hash
    cdef readonly tuple identity
    cdef Py_hash_t _hash


cpdef Shape shape_of(kind, tuple names, list keys, Cache cache)
