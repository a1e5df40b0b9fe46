cimport cython

cdef int NONE


@cython.final
cdef class Prefixes:
    cdef readonly int nonterminal_count, symbol_count, state_count
    cdef readonly int[::1] state_parent, state_symbol, state_rule, first_child, first_word
    cdef readonly signed char[::1] is_epsilon
    cdef readonly dict empty_states

    cdef int word_child(self, int state, int word) except -2
    @cython.locals(state=int, child=int)
    cdef list _empty_states(self, int symbol, int first_rule)
    @cython.locals(state=int, child=int)
    cpdef tuple next_symbols(self, states)
