cimport cython

from nltk_cad.base.budget cimport Budget


@cython.locals(path=list)
cpdef list components(starts, successors, Budget budget, list kept=*)
