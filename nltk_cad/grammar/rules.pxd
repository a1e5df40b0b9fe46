cimport cython

from nltk_cad.base.budget cimport Budget

cdef class _Distinct


@cython.final
cdef class Rules:
    cdef readonly dict nonterminals, words
    cdef readonly object nonterminal_count, written
    cdef readonly long long size
    cdef readonly list symbols, labels, productions, repeats, lhs, rhs

    cdef list _number_nonterminals(self, list productions, Budget budget)
    cdef object _nonterminal(self, symbol, dict by_name)
    @cython.locals(distinct=_Distinct)
    cdef int _add_rules(self, list productions, numbers, Budget budget) except -1
    cdef object _number(self, symbol, nonterminals)
    cdef int _add(self, rule, lhs, tuple rhs, production) except -1


@cython.final
cdef class _Distinct:
    cdef Rules _rules
    cdef object _first_with_word
    cdef dict _others

    cdef object rule_for(self, lhs, tuple rhs)
