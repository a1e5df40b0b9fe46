cimport cython

from nltk_cad.base.budget cimport Budget


cdef dict _ZEROS
cdef Py_ssize_t _HUGE_PAGE


@cython.final
cdef class Block:
    cdef int[::1] _rows
    cdef Py_ssize_t _taken

    cdef int[::1] take(self, Py_ssize_t size)


cpdef object new_column(Py_ssize_t size, value=*, typecode=*)
cpdef object next_capacity(capacity, needed)
@cython.locals(columns=list)
cpdef int grow_columns(table, tuple names, needed, Budget budget) except -1
