from nltk_cad.base.budget cimport Budget


cpdef object next_capacity(capacity, needed, row_bytes, Budget budget)
