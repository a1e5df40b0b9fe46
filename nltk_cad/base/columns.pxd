from nltk_cad.base.budget cimport Budget


cdef dict _ZEROS
cdef Py_ssize_t _HUGE_PAGE

cpdef object filled(Py_ssize_t size, value=*, typecode=*)
cpdef object next_capacity(capacity, needed, row_bytes, Budget budget)
