cimport cython

from nltk_cad.engine.store cimport Store

cdef int NONE, EVENT, LEAF
cdef double _NEVER


cdef class WeightedStore(Store):
    cdef double[::1] _rule_weight, _unit_weight
    cdef readonly double[::1] item_weight
    cdef int _span_first, _deferred_count
    cdef int[::1] _deferred_item, _deferred_left, _deferred_right

    cpdef int add_item(self, int kind, int label, int start, int end) except -1
    cpdef int add_empty_rule(self, int rule, int point) except -1
    cpdef int close_span(self) except -1
    cpdef int settle(self) except -1
    cdef double link_weight(self, int item, int left, int right) except? 1
    cpdef double own_weight(self, int item, int right) except? 1
    cdef int _defer(self, int item, int left, int right) except -1
    cdef int _grow_items(self) except -1
