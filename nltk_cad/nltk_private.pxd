cdef type ProbabilisticTree, Tree, TreeEdge
cdef object _extend
cdef bint _KNOWS_EDGE, _KNOWS_PROBABILISTIC_TREE, _KNOWS_TREE
