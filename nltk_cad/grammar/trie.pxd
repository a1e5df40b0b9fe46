cimport cython

from nltk_cad.base.budget cimport Budget

cdef int NONE


@cython.final
cdef class RuleTrie:
    cdef readonly int nonterminal_count, symbol_count, state_count
    cdef readonly int[::1] state_parent, state_symbol, state_rule, first_child, first_word
    cdef readonly signed char[::1] is_nullable, may_end, may_begin_empty
    cdef readonly dict empty_states

    @cython.locals(state=int)
    cdef int _propagate_nullable(self) except -1
    cdef int word_child(self, int state, int word) except -2
    @cython.locals(state=int, child=int)
    cdef list _empty_states(self, int symbol, int first_rule)


@cython.final
cdef class _TrieBuilder:
    cdef RuleTrie _trie
    cdef list _lhs, _rhs
    cdef Budget _budget
    cdef int[::1] _state_length, _first_rule, _next_rule, _bucket

    @cython.locals(symbol=int, state=int)
    cpdef int run(self, usable) except -1
    cdef int _add_to_bucket(self, int rule, int symbol) except -1
    cdef int _add_state(self, int parent, int symbol) except -1
    @cython.locals(rhs=tuple, symbol=int)
    cdef int _add_children(self, int state) except -1
