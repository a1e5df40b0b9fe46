cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.forest.derivations cimport Derivations
from nltk_cad.forest.packed cimport PackedForest
from nltk_cad.forest.trees cimport TreeBuilder

cdef int NONE, LEAF


@cython.final
cdef class RuleExpansion:
    cdef dict nodes
    cdef list steps


@cython.final
cdef class Frame:
    cdef RuleExpansion expansion
    cdef int dot, event, row, parent


@cython.final
cdef class RecursiveDescentOrder:
    cdef PackedForest _forest
    cdef Budget _budget
    cdef Derivations _derivations
    cdef list _rule_positions, _frames, _choices
    cdef dict _expansions

    @cython.locals(parent=int, frame=Frame, builder=TreeBuilder)
    cdef object _next_tree(self)
    @cython.locals(expansions=list)
    cdef int _push_choices(self, tuple nodes, int frame) except -1
    @cython.locals(parent=Frame)
    cdef Frame _finish_rules(self, Frame frame)
    cdef int _add_row(self, int item, int left, int right) except -1
    @cython.locals(analysis=int, by_rule=dict, by_place=dict)
    cdef list _expansions_for(self, tuple nodes)
    @cython.locals(step=dict, steps=list)
    cdef list _steps_to(self, list events)
