cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.base.graphs cimport Walk
from nltk_cad.engine.sweep.goals cimport Goals
from nltk_cad.engine.sweep.trie cimport RuleTrie
from nltk_cad.forest.packed cimport PackedForest

cdef int NODE, WORD


@cython.final
cdef class Shortcuts:
    cdef RuleTrie _trie
    cdef Goals _goals
    cdef Budget _budget
    cdef list _chains
    cdef dict _onward, _taken

    @cython.locals(top=int)
    cdef tuple chain(self, int goal)
    cdef int note(self, int top_node, int goal, int node) except -1
    cdef int rollback(self) except -1
    @cython.locals(place=int, goal=int, node=int)
    cpdef set useful_nodes(self, PackedForest forest, list roots)
    @cython.locals(each=int, child=int)
    cdef frozenset _onward_from(self, int state)
