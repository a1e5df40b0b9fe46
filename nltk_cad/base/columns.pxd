from nltk_cad.base.budget cimport Budget


cdef dict _ZEROS

cpdef object next_capacity(capacity, needed, row_bytes, Budget budget)
