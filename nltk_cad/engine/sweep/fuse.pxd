cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.lookahead cimport Lookahead
from nltk_cad.engine.sweep.scratch cimport Scratch
from nltk_cad.engine.sweep.shortcuts cimport Constituents, Shortcuts
from nltk_cad.engine.sweep.span_queue cimport SpanQueue
from nltk_cad.forest.packed cimport ForestBuilder
from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD, ANY_WORD, SHORTCUT, _TALL


@cython.final
cdef class Sweep:
    cdef RuleTrie _trie
    cdef readonly Goals goals
    cdef public Scratch scratch
    cdef SpanQueue queue
    cdef Lookahead _lookahead
    cdef EncodedLattice _lattice
    cdef ForestBuilder _builder
    cdef Budget _budget
    cdef object _empties
    cdef tuple _roots
    cdef bint predicts_at_end, _right_links, _left_links, _may_shortcut
    cdef Constituents _useful
    cdef readonly Shortcuts shortcuts
    cdef long long _point_began, _reclimbed, _turn
    cdef int _point, _start

    cpdef int begin(self, ForestBuilder builder, tuple roots, bint right_links=*, bint left_links=*, bint may_shortcut=*, Constituents useful=*) except -1
    @cython.locals(factor=double)
    cpdef bint advance(self, bytes cad) except -1
    cpdef int rollback(self, int point) except -1
    @cython.locals(goal=int)
    cpdef list root_nodes(self)
    @cython.locals(unit=int, goal=int)
    cdef int _build_span(self) except -1
    @cython.locals(goal=int)
    cdef int _scan(self, int unit) except -1
    cdef int _reduce(self, int goal, int analysis) except -1
    cdef int _make_node(self, int goal) except -1
    @cython.locals(top=int)
    cdef int _end_shortcut(self, int goal) except -1
    cdef int _schedule(self, int goal, int edge) except -1
    cdef int _fuse_edges(self, int goal) except -1
    cdef int _fuse(self, int left, int right, int state, int parent) except -1
    @cython.locals(is_allowed=bint)
    cdef int _try_event(self, int state, int parent) except -1
    @cython.locals(is_complete=bint)
    cdef int _follow_event(self) except -1
    cdef int _wait_for_words(self, int event, int state, int parent) except -1
    cdef int _skip_empty(self, int event, int state, int parent) except -1
    cdef object _empties_here(self)
    cdef int _predict(self) except -1
    cdef int _want_everything(self) except -1
