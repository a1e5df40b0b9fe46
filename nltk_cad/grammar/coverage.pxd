cimport cython


@cython.final
cdef class Coverage:
    cdef readonly dict LC1, LC2, MC, RC

    cpdef list entries(self, symbol)
