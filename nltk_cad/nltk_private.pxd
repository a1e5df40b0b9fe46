cdef type ProbabilisticTree, Tree, TreeEdge
cdef object _extend
cdef bint _IS_EDGE_PLAIN, _IS_PROBABILISTIC_TREE_PLAIN, _IS_TREE_PLAIN
