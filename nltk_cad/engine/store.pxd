cimport cython

from nltk_cad.base.budget cimport Budget

cdef int NONE, EVENT, LEAF, NODE


cdef class Store:
    cdef readonly Budget budget
    cdef public list roots, root_ranks
    cdef readonly set overlapping
    cdef public long long event_count
    cdef public bint is_ordered, shares_prefixes
    cdef readonly int item_count, link_count
    cdef readonly signed char[::1] item_kind
    cdef readonly int[::1] item_label, item_start, item_end, item_link
    cdef readonly int[::1] link_left, link_right, link_next

    cpdef int add_item(self, int kind, int label, int start, int end) except -1
    cpdef int add_link(self, int item, int left, int right) except -1
    cpdef int add_empty_rule(self, int rule, int point) except -1
    cpdef int close_span(self) except -1
    cpdef int add_copy(self, Store source, int item) except -1
    cpdef list links(self, int item)
    cdef int _grow_items(self) except -1
    cdef int _grow_links(self) except -1
