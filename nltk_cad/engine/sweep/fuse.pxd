cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.engine.store cimport Store
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.prefixes cimport Prefixes
from nltk_cad.lexical.coded cimport CodedLattice

cdef int NONE, EVENT, LEAF, NODE, WORD


@cython.final
cdef class Fusion:
    cdef Prefixes _prefixes
    cdef Goals _goals
    cdef CodedLattice _lattice
    cdef Store _store
    cdef Budget _budget
    cdef object _empties
    cdef bytes _cad
    cdef list _starts
    cdef long long _clock, _point_began
    cdef int _top, _point, _start, _first_unit, _stop_unit
    cdef long long[::1] _state_mark
    cdef int[::1] _state_event, _state_owner, _state_below
    cdef int[::1] _due_goal, _arriving, _unit_next, _unit_goal

    cdef void _begin(self, CodedLattice lattice, Store store) except *
    cdef void _finish(self) except *
    cdef void _enter(self, int point, bytes cad) except *
    cdef void _fuse_spans(self) except *
    cdef void _read(self, int unit) except *
    cdef void _meet(self, int goal, int analysis) except *
    cdef void _schedule(self, int goal, int waiter) except *
    cdef void _serve_due_goal(self) except *
    @cython.locals(is_linked=bint)
    cdef void _fuse(self, int left, int right, int state, int owner) except *
    cdef int _make_event(self, int state, int owner) except -1
    cdef void _push(self, int state, int owner) except *
    cdef bint _has_right_link(self, int state, int owner) except -1
    cdef bint _may_end(self, int goal) except -1
    cdef void _open_top(self) except *
    cdef void _wait_for_words(self, int event, int state, int owner) except *
    cdef void _expand(self, int event, int state, int owner) except *
    cdef object _empties_here(self)
    cdef void _predict(self) except *
    cdef void _want_everything(self) except *
    cdef void _send_units(self) except *
    cpdef int _root_node(self, int goal) except -2
    cpdef void run(self, CodedLattice lattice, list cads, tuple roots, Store store, bint left_links) except *
