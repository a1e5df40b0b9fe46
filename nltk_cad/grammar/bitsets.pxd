cimport cython

from nltk_cad.base.budget cimport Budget


@cython.locals(total=object)
cpdef object bitset(members)
@cython.locals(total=object)
cpdef object union_of(sets)
cdef object _union(first, second)
@cython.locals(component=list, total=object, vertex=Py_ssize_t)
cpdef list gather(list order, list successors, list own, Budget budget)
