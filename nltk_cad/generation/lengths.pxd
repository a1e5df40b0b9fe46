cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.forest.packed cimport ForestBuilder

cdef int NONE, EVENT, LEAF, NODE, WORD


@cython.final
cdef class LengthForest:
    cdef readonly ForestBuilder builder
    cdef readonly int next_length
    cdef Budget _budget
    cdef RuleTrie _trie
    cdef list _lhs, _agenda
    cdef long long _width, _longest
    cdef public int[::1] _items, _first_state, _next_state, _min_length, _max_length
    cdef signed char[::1] _has_empty

    cdef int _item(self, int slot, int length) except -2
    @cython.locals(symbol=int, state=int)
    cdef int _add_length(self) except -1
    @cython.locals(last=int, first=int, stop=int, before=int)
    cdef int _join_nonempty(self, int state) except -1
    @cython.locals(child=int, state=int)
    cdef int _extend(self, int slot) except -1
    @cython.locals(symbol=int, item=int)
    cdef int _add_hyperedge(self, int slot, int left, int right) except -1
