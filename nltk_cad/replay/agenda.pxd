cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.forest.packed cimport ForestBuilder, PackedForest

cdef int NONE, LEAF, NODE, WORD, _EDGE_BYTES, _RUN_BYTES


@cython.final
cdef class Node:
    cdef readonly int item
    cdef list begun, extended, waiting


@cython.final
@cython.trashcan(True)
cdef class Edge:
    cdef readonly int item, rule
    cdef readonly Node node
    cdef readonly list runs
    cdef readonly dict lists
    cdef list found
    cdef dict extensions, passed_on
    cdef bint has_begun_rules
    cdef int copy


@cython.final
cdef class Replay:
    cdef PackedForest _forest
    cdef Budget _budget
    cdef dict _nodes, _prefixes
    cdef list _unlinked, _leaves, _empties, _agenda
    cdef readonly list chart
    cdef dict _root_ranks
    cdef object _first_rank, _overlapping
    cdef bint _has_first_tree, _has_shared_events
    cdef long long _run_count

    cdef int _add_analyses(self, Node node) except -1
    cpdef Edge add_prefix(self, int event, int rule)
    cdef Edge _new_edge(self, int item, int rule, Node node)
    @cython.locals(node=Node)
    cdef int _link(self, Edge edge) except -1
    @cython.locals(node=Node, edge=Edge)
    cpdef bint run(self, most_runs=*) except -1
    cpdef tuple _rule_and_place(self, Edge edge)
    cdef int _begin_rules(self, Edge right) except -1
    cdef int _combine(self, Edge left, Edge right) except -1
    cdef int _add_run(self, Edge edge, tuple run) except -1
    @cython.locals(node=Node, left=Edge)
    cdef int _enter(self, Edge edge) except -1
    @cython.locals(ordered=ForestBuilder, slices=dict, unfilled=list, edge=Edge, left=Edge, right=Edge, prefix=int)
    cpdef PackedForest ordered_forest(self)
