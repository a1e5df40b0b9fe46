cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.lookahead cimport Lookahead
from nltk_cad.engine.sweep.span_queue cimport SpanQueue
from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.forest.packed cimport PackedForest

cdef int NONE, NODE, WORD
cdef object _RADIX
cdef object _key(symbol, start, end)


@cython.final
cdef class Constituents:
    cdef Budget _budget
    cdef set _keys
    cdef Py_ssize_t count

    cdef bint add(self, int symbol, int start, int end) except -1
    cdef bint has(self, int symbol, int start, int end) except -1


@cython.final
cdef class Shortcuts:
    cdef RuleTrie _trie
    cdef Goals _goals
    cdef Budget _budget
    cdef list _tops, _onward_of_chain, _taken_goal, _taken_node, _taken_before
    cdef dict _onward, _last_taken

    @cython.locals(top=int, edge=int)
    cdef tuple chain(self, int goal)
    @cython.locals(top=int, symbol=int)
    cdef bint take(self, int goal, SpanQueue queue, Lookahead ahead, bint predicts_at_end) except -1
    cdef int note(self, int top_node, int goal, int node) except -1
    cdef int rollback(self) except -1
    @cython.locals(place=int, goal=int, taken=int, edge=int)
    cpdef Constituents useful_nodes(self, PackedForest forest, list roots)
    @cython.locals(each=int, child=int)
    cdef frozenset _onward_from(self, int state)
