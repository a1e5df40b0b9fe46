cimport cython


@cython.final
cdef class Guide:
    cdef dict _ends, _furthest

    cpdef bint allows(self, tuple skeleton, int dot, int start, int end) except -1
