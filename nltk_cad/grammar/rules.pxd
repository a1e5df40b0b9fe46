cimport cython

from nltk_cad.base.budget cimport Budget


@cython.final
cdef class Rules:
    cdef readonly dict nonterminals, words
    cdef readonly object nonterminal_count
    cdef readonly list symbols, labels, productions, repeats, written, lhs, rhs

    cdef tuple _numbered(self, production, Budget budget)
    cdef object _enrol(self, symbol)
