cdef object Tree, _new_list, _extend
cdef bint _IS_TREE_PLAIN
