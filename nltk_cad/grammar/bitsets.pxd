cimport cython

from nltk_cad.base.budget cimport Budget

cdef object _ONE


@cython.locals(bits=dict)
cpdef dict bitset(members)
@cython.locals(first=dict, total=dict, each=dict)
cpdef dict union_of(sets)


@cython.final
cdef class DistinctSets:
    cdef readonly list sets
    cdef dict _by_hash, _by_identity

    cpdef object number(self, dict members)


@cython.locals(component=list, vertex=Py_ssize_t, distinct=DistinctSets)
cpdef list transitive_union(list order, list successors, list own, Budget budget)
