cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.columns cimport Block
from nltk_cad.forest.packed cimport ForestBuilder
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.shortcuts cimport Constituents, Shortcuts
from nltk_cad.grammar.trie cimport RuleTrie
from nltk_cad.lexical.encoded cimport EncodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD, ANY_WORD, _SHORTCUT


@cython.final
cdef class Sweep:
    cdef RuleTrie _trie
    cdef Goals goals
    cdef EncodedLattice _lattice
    cdef ForestBuilder _builder
    cdef Budget _budget
    cdef object _empties
    cdef bytes _cad, _anything
    cdef tuple _roots
    cdef bint only_lists_if_open, _is_open, _is_free, _right_links, _left_links, _may_skip
    cdef Constituents _useful
    cdef readonly Shortcuts shortcuts
    cdef long long _clock, _point_began, _repeated, _turn
    cdef int _start_count, _ends, _tall, _top
    cdef int _point, _start, _first_unit, _stop_unit
    cdef long long[::1] _state_mark, _word_mark
    cdef int[::1] _state_event, _state_goal, _state_below
    cdef int[::1] _due_goal, _starts, _arriving, _unit_next, _unit_goal

    cpdef int begin(self, ForestBuilder builder, tuple roots, bint right_links=*, bint left_links=*, bint may_skip=*, Constituents useful=*) except -1
    cpdef int run(self, list cads) except -1
    cpdef bint advance(self, bytes cad) except -1
    @cython.locals(unit=int)
    cpdef int rollback(self, int point) except -1
    @cython.locals(goal=int)
    cpdef list root_nodes(self)
    cdef int advance_with(self, Sweep lender, bytes cad) except -1
    cdef int goal_of(self, int unit) except -2
    @cython.locals(goal=int, edge=int)
    cpdef set wanted_symbols(self)
    @cython.locals(goal=int, state=int, child=int)
    cpdef list first_words(self, Sweep sweep, list names)
    cdef int _note_word(self, int word, list names, list words) except -1
    cdef int _visit(self, int state) except -1
    cdef int _grow(self, int needed) except -1
    cdef int _meet_words(self, int goal, int leaf) except -1
    cdef int _wait_for_units(self, int event, int state, int parent) except -1
    cdef int _enter(self, int point, bytes cad) except -1
    cdef int _fuse_spans(self) except -1
    @cython.locals(place=int)
    cdef int _push_start(self, int start) except -1
    @cython.locals(place=int, child=int)
    cdef int _pop_start(self) except -1
    cdef int _read(self, int unit) except -1
    cdef int _meet(self, int goal, int analysis) except -1
    cdef bint _is_useful(self, int goal) except -1
    cdef int _make_node(self, int goal) except -1
    @cython.locals(top=int, symbol=int)
    cdef bint _takes_shortcut(self, Shortcuts shortcuts, int goal) except -1
    @cython.locals(top=int)
    cdef int _end_shortcut(self, int goal) except -1
    cdef bint _may_begin(self, int symbol) except -1
    cdef bint _is_climbed_again(self, int goal) except -1
    cdef bint _needs_shortcuts(self) except -1
    cdef int _schedule(self, int goal, int edge) except -1
    cdef int _make_due(self, int goal, int edge, int start) except -1
    cdef int _serve_due_goal(self) except -1
    cdef int _serve_edges(self, int goal) except -1
    @cython.locals(is_linked=bint)
    cdef int _fuse(self, int left, int right, int state, int parent) except -1
    cdef int _make_event(self, int state, int parent) except -1
    cdef int _push(self, int state, int parent) except -1
    cdef bint _has_right_link(self, int state, int parent) except -1
    cdef bint _may_end(self, int goal) except -1
    cdef int _open_top(self) except -1
    cdef int _wait_for_words(self, int event, int state, int parent) except -1
    cdef int _expand(self, int event, int state, int parent) except -1
    cdef object _empties_here(self)
    cdef int _predict(self) except -1
    cdef int _want_everything(self) except -1
    cdef int _send_units(self) except -1
