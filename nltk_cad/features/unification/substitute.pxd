cimport cython

from nltk_cad.base.budget cimport Budget
from nltk_cad.features.unification.cache cimport Cache
from nltk_cad.features.unification.structures cimport Structure
from nltk_cad.features.unification.terms cimport OpenValues, Term
from nltk_cad.features.unification.values cimport OpaqueValue, Var

cdef long long OBJECT_BYTES


@cython.final
cdef class Substitution:
    cdef Cache _cache
    cdef Budget _budget
    cdef int _depth
    cdef dict _invented, _spare
    cdef readonly long long fresh_variables, uncacheable

    @cython.locals(structure=Structure)
    cdef int into_leaves(self, list structures, dict bindings) except -1
    @cython.locals(size=cython.longlong, new=OpenValues)
    cdef OpenValues renamed(self, OpenValues old, frozenset used)
    cdef OpenValues renamed_as_in_unify(self, OpenValues old, OpenValues others)
    cdef OpenValues _with_new_names(self, OpenValues old, list names, set taken)
    cdef object _into_leaf(self, OpaqueValue leaf, dict bindings)
    cdef Py_ssize_t _uncounted_size(self, value) except -1
    cdef dict _needed(self, OpaqueValue leaf, dict bindings)
    cdef object _ask_nltk(self, OpaqueValue leaf, dict needed)
    cdef object _into_expression(self, OpaqueValue leaf, dict needed)
    cdef object _into_value(self, OpaqueValue value, dict needed)
    cdef object _into_other(self, OpaqueValue leaf, dict needed)


@cython.locals(end=Py_ssize_t, number=Py_ssize_t, stem=str)
cdef str _unused(str name, set taken)
@cython.locals(term=Term)
cdef list _names(value)
cdef Py_ssize_t _size(value) except -1
