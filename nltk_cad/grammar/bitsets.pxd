cimport cython

from nltk_cad.base.budget cimport Budget


@cython.locals(total=object)
cpdef object bitset(members)
@cython.locals(total=object)
cpdef object union_of(sets)
@cython.locals(component=list)
cpdef list gather(list order, list successors, list own, Budget budget)
