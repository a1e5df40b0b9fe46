cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.grammar.bitsets cimport DistinctSets
from nltk_cad.grammar.coverage cimport Coverage
from nltk_cad.grammar.relations cimport Relations
from nltk_cad.grammar.rules cimport Rules

cdef int NONE


@cython.final
cdef class ConditionTable:
    cdef readonly int nonterminal_count, may_end_offset, effect_count
    cdef public int[::1] first_entry, entry_condition, entry_effect, first_block, block_place
    cdef unsigned long long[::1] block_mask

    @cython.locals(entry=int, symbol=int)
    cdef int _list_entries(self, _EntryReducer reducer, Rules rules) except -1
    @cython.locals(place=int)
    cdef int _pack(self, effects, list sets, Budget budget) except -1


@cython.final
cdef class _EntryReducer:
    cdef Coverage _coverage
    cdef Relations _relations
    cdef object _nonterminal_count, _may_end_offset
    cdef DistinctSets sets
    cdef list _lhs
    cdef Budget _budget
    cdef dict effects, _after, _opening

    @cython.locals(before=list, after=list)
    cdef list pairs(self, symbol)
    cdef object _effect_after(self, tuple previous)
    cdef tuple _effects_opening(self, lhs)
    cdef object _intern(self, offset, dict symbols)
