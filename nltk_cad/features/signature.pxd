cimport cython


@cython.final
cdef class Signatures:
    cdef object _slash, _variable
    cdef dict _paths, _values

    @cython.locals(paths=object, values=object)
    cpdef tuple of(self, structure, dict bindings)


@cython.locals(place=object)
cdef object _bit(dict bits, key)
cpdef bint clash(tuple first, tuple second) except -1
