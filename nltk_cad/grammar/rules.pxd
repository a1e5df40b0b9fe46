cimport cython

from nltk_cad.base.budget cimport Budget


@cython.final
cdef class Rules:
    cdef readonly dict nonterminals, words
    cdef readonly object nonterminal_count, rule_of_production, names, has_repeats
    cdef readonly long long size
    cdef readonly list symbols, labels, productions, all_productions, lhs, rhs

    cdef list _number_nonterminals(self, list productions, Budget budget)
    cdef object _number_nonterminal(self, symbol, dict by_name)
    @cython.locals(distinct=dict, rhs=tuple)
    cdef int _add_rules(self, numbers, Budget budget) except -1
    cdef object _number_symbol(self, symbol, nonterminals)
